#include "core/lesson/directives.h"
#include "core/lesson/lesson.h"
#include "core/model/number_text.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

/// Each slide has its whole problem, so that slides can be moved about in the file too.
std::string slideText(const LessonStep& slide) {
  std::string text = "\nstep " + paragraphOf(slide.title) + "\nproblem\n";
  for (const std::string_view line : splitLines(slide.problem)) {
    if (!line.empty()) text.append("  ").append(line).append("\n");
  }

  // A comparison is the slide's problem with one more line of options.
  constexpr std::string_view kOptions = "options ";
  for (const std::string& comparison : slide.comparisons)
    text += "compare " + comparison.substr(comparison.rfind(kOptions) + kOptions.size());

  text += "at " + (slide.event ? std::to_string(*slide.event) : "end") + "\n";
  if (slide.mu) text += "at mu " + exactText(*slide.mu) + "\n";
  if (slide.lastEvent) text += "through " + std::to_string(*slide.lastEvent) + "\n";

  if (slide.shown) {
    std::string names;
    for (const std::string& name : slide.shown->names) names += (names.empty() ? "" : ", ") + name;
    text += "show " + (names.empty() ? "nothing" : names) + "\n";
  }
  for (const std::string& paragraph : slide.paragraphs) text += "say " + paragraph + "\n";
  return text;
}

}  // namespace

std::string writeDeck(const Lesson& deck) {
  std::string text = "deck " + paragraphOf(deck.title) + "\n";
  if (!deck.chapter.empty()) text += "chapter " + deck.chapter + "\n";
  for (const LessonStep& slide : deck.steps) text += slideText(slide);
  return text;
}

}  // namespace dikin
