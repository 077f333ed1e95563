#include "core/lesson/lesson.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

#include "core/io/readers.h"
#include "core/lesson/directives.h"
#include "core/lesson/quantities.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/notation/math_tree.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

/// A step adds a line that begins with one of these to its problem.
constexpr std::array kLinesOfProblem{"options",  "layers", "camera", "start", "geodesic", "move",
                                     "triangle", "mark",   "label",  "arrow", "style"};

/// Adds the indented lines, moved to the margin, to a step's problem.
void addBlock(LessonStep& step, const Directive& directive) {
  std::size_t indent = std::string::npos;
  int number = directive.place.line - 1;
  for (const std::string_view line : splitLines(directive.rest)) {
    ++number;
    const std::size_t first = line.find_first_not_of(" \t");
    if (first == std::string_view::npos) continue;
    indent = std::min(indent, first);
    step.problem.append(line.substr(indent)).append("\n");
    step.lines.push_back(number);
  }
}

NameList namesOf(const std::string& text, SourcePlace place) {
  NameList list{.place = place};
  std::string spaced = lowerCase(text);
  std::ranges::replace(spaced, ',', '\n');
  for (const std::string_view name : splitLines(spaced)) list.names.insert(paragraphOf(std::string(name)));
  list.names.erase("");
  list.names.erase("nothing");
  return list;
}

std::optional<int> eventNumberIn(const std::string& text) {
  const double value = parseNumber(text).value_or(-1);
  if (value < 0 || value >= 1e6 || value != std::floor(value)) return std::nullopt;
  return static_cast<int>(value);
}

Problem problemOf(const LessonStep& step) {
  try {
    return readDikin(step.problem);
  } catch (const InputError& error) {
    throw InputError(error.what(), step.placeOf(error.place()));
  }
}

class LessonReader {
 public:
  Lesson run(std::string_view text) {
    requireSizeWithinLimit(text.size());
    for (const Directive& directive : directivesOf(text)) {
      if (directive.keyword == "problem") {
        readProblem(directive);
        continue;
      }
      try {
        read(directive);
      } catch (const InputError& error) {
        throw InputError(error.what(), directive.place);
      }
    }
    if (lesson_.title.empty() || lesson_.steps.empty())
      throw InputError("a lesson needs a 'lesson' line and at least one 'step'", {1, 1, 0});
    for (std::size_t k = 0; k < lesson_.steps.size(); ++k) finish(lesson_.steps[k], extras_[k]);
    addRecap();
    return lesson_;
  }

 private:
  /// What is settled only once the step's problem is known.
  struct Extras {
    SourcePlace place;
    std::vector<Directive> lines;
    std::vector<SourcePlace> comparisons;
    std::vector<std::pair<std::string, SourcePlace>> names;
  };

  LessonStep& step(const Directive& directive) {
    if (lesson_.steps.empty()) throw InputError("'" + directive.keyword + "' must come after a 'step'");
    return lesson_.steps.back();
  }

  void readProblem(const Directive& directive) {
    base_ = LessonStep();
    addBlock(base_, directive);
    if (base_.problem.empty()) throw InputError("the problem's lines follow, indented", directive.place);
    problemOf(base_);
    if (lesson_.steps.empty()) return;
    lesson_.steps.back().problem = base_.problem;
    lesson_.steps.back().lines = base_.lines;
  }

  void read(const Directive& directive) {
    const std::string& keyword = directive.keyword;
    const std::string text = paragraphOf(directive.rest);
    if (keyword == "lesson" || keyword == "deck") {
      lesson_.title = text;
      lesson_.isDeck = keyword == "deck";
    } else if (keyword == "chapter") {
      lesson_.chapter = text;
    } else if (keyword == "step") {
      lesson_.steps.push_back({.title = text, .problem = base_.problem, .lines = base_.lines});
      extras_.push_back({directive.place});
    } else if (std::ranges::count(kLinesOfProblem, keyword) > 0) {
      step(directive);
      extras_.back().lines.push_back({keyword, text, directive.place});
    } else if (keyword == "compare") {
      step(directive).comparisons.push_back("options " + text + "\n");
      extras_.back().comparisons.push_back(directive.place);
    } else if (keyword == "at") {
      placePlayhead(step(directive), text);
    } else if (keyword == "through") {
      step(directive).lastEvent = eventNumberIn(text);
      if (!step(directive).lastEvent) throw InputError("expected the number of the last event to play");
    } else if (keyword == "show") {
      step(directive).shown = namesOf(text, directive.place);
    } else if (keyword == "reveal") {
      step(directive).revealed = namesOf(text, directive.place);
    } else if (keyword == "keep") {
      readKept(step(directive), text);
    } else {
      readMarking(directive, text);
    }
  }

  void readMarking(const Directive& directive, const std::string& text) {
    constexpr double kMostPoints = 1000;
    const std::string& keyword = directive.keyword;
    if (keyword == "formerly") {
      step(directive).formerTitle = text;
    } else if (keyword == "points") {
      const double points = parseNumber(text).value_or(-1);
      if (points < 0 || points > kMostPoints) throw InputError("expected a number of points from 0 to 1000");
      step(directive).points = points;
    } else if (keyword == "within") {
      step(directive).tolerance = parseNumber(text);
      if (step(directive).tolerance.value_or(-1) < 0) throw InputError("expected a number, such as 0.01");
    } else {
      readText(directive, text);
    }
  }

  static void readKept(LessonStep& step, const std::string& text) {
    for (const std::string& name : namesOf(text, {}).names) {
      if (name != "region" && name != "objective")
        throw InputError("a task can keep the 'region' or the 'objective', not '" + name + "'");
      step.kept.insert(name == "region" ? Kept::Region : Kept::Objective);
    }
  }

  static void placePlayhead(LessonStep& step, const std::string& text) {
    const bool isMu = text.starts_with("mu ");
    const std::optional<double> value = parseNumber(isMu ? text.substr(3) : text);
    if (text == "end") {
      step.event.reset();
    } else if (isMu && value && *value > limits::kSmallestNumber && *value < limits::kLargestNumber) {
      step.mu = value;
    } else if (eventNumberIn(text)) {
      step.event = eventNumberIn(text);
    } else {
      throw InputError("expected an event's number, 'end', or 'mu' and a positive number");
    }
  }

  void readText(const Directive& directive, const std::string& text) {
    const std::string& keyword = directive.keyword;
    const Lookup note = [&](const std::string& name) {
      if (!extras_.empty()) extras_.back().names.emplace_back(name, directive.place);
      return kNotANumber;
    };
    fillIn(text, note);
    for (const std::string& command : unknownCommandsIn(text))
      lesson_.warnings.push_back({"'" + command + "' is not a command that formulas know", directive.place});
    if (keyword == "say") {
      step(directive).paragraphs.push_back(text);
    } else if (keyword == "ask" || keyword == "do" || keyword == "write") {
      step(directive).prompt = text;
      step(directive).isFreeText = keyword == "write";
    } else if (keyword == "right" || keyword == "wrong") {
      step(directive).choices.push_back({text, keyword == "right"});
    } else if (keyword == "because") {
      if (step(directive).choices.empty()) throw InputError("'because' must follow a choice");
      step(directive).choices.back().reason = text;
    } else if (keyword == "answer") {
      evaluate(text, note);
      step(directive).answer = {text, directive.place};
    } else if (keyword == "until") {
      isMet(text, note);
      step(directive).goal = {text, directive.place};
    } else if (keyword == "hint") {
      step(directive).hint = text;
    } else if (keyword == "then") {
      step(directive).conclusion = text;
    } else if (keyword == "recap") {
      recap_.push_back("• " + text);
    } else {
      throw InputError("unknown keyword '" + keyword +
                       "'; lines that continue the one above must be indented");
    }
  }

  void finish(LessonStep& step, const Extras& extras) {
    if (step.problem.empty()) throw InputError("this step has no problem", extras.place);
    if (lesson_.isDeck && !step.prompt.empty())
      throw InputError("a deck asks no questions; begin the file with 'lesson' in place of 'deck'",
                       extras.place);
    const int checks = static_cast<int>(!step.choices.empty()) + static_cast<int>(step.answer.has_value()) +
                       static_cast<int>(step.goal.has_value()) + static_cast<int>(step.isFreeText);
    if (step.isFreeText && checks > 1)
      throw InputError("'write' asks for an answer in words, so it takes no 'answer', choices or 'until'",
                       extras.place);
    if (checks != (step.prompt.empty() ? 0 : 1) ||
        (!step.choices.empty() && std::ranges::none_of(step.choices, &Choice::isRight))) {
      throw InputError("'ask' needs an 'answer' or choices with a 'right' one, and 'do' needs an 'until'",
                       extras.place);
    }
    for (const Directive& line : extras.lines) {
      step.problem += line.keyword + " " + line.rest + "\n";
      step.lines.push_back(line.place.line);
    }
    const Problem problem = problemOf(step);
    for (std::size_t k = 0; k < step.comparisons.size(); ++k) {
      problemOf(
          {.problem = step.comparisons[k].insert(0, step.problem), .lines = {extras.comparisons[k].line}});
    }
    for (const auto& [name, place] : extras.names) {
      if (!isQuantity(name, problem))
        lesson_.warnings.push_back({"'" + name + "' is no quantity of this step's problem", place});
    }
  }

  /// It keeps the last step's picture.
  void addRecap() {
    if (recap_.empty()) return;
    const LessonStep last = lesson_.steps.back();
    LessonStep& recap = lesson_.steps.emplace_back();
    recap.title = "Recap";
    recap.paragraphs = recap_;
    recap.shown.emplace();
    std::tie(recap.problem, recap.lines, recap.comparisons, recap.event, recap.mu) =
        std::tie(last.problem, last.lines, last.comparisons, last.event, last.mu);
  }

  Lesson lesson_;
  std::vector<Extras> extras_;
  std::vector<std::string> recap_;
  LessonStep base_;  ///< It has only the last problem.
};

}  // namespace

SourcePlace LessonStep::placeOf(SourcePlace inProblem) const {
  return lines.empty()
             ? SourcePlace()
             : SourcePlace{lines[std::clamp<int>(inProblem.line, 1, static_cast<int>(lines.size())) - 1], 1,
                           0};
}

Lesson readLesson(std::string_view text) {
  return LessonReader().run(text);
}

}  // namespace dikin
