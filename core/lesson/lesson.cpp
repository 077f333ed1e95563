#include "core/lesson/lesson.h"

#include <algorithm>
#include <cmath>

#include "core/io/readers.h"
#include "core/io/text.h"
#include "core/lesson/quantities.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

/// A keyword at the start of a line, and the rest of it with the indented lines below.
struct Directive {
  std::string keyword;
  std::string rest;
  SourcePlace place;
};

std::vector<Directive> directivesOf(std::string_view text) {
  std::vector<Directive> directives;
  int number = 0;
  for (const std::string_view line : splitLines(text)) {
    ++number;
    if (!line.empty() && line[0] != ' ' && line[0] != '\t' && line[0] != '#') {
      const std::size_t end = std::min(line.find_first_of(" \t"), line.size());
      directives.push_back({lowerCase(line.substr(0, end)),
                            std::string(line.substr(end)),
                            {number, 1, static_cast<int>(end)}});
    } else if (!directives.empty()) {
      directives.back().rest.append("\n").append(line.starts_with('#') ? "" : line);
    } else if (!line.starts_with('#') && line.find_first_not_of(" \t") != std::string_view::npos) {
      throw InputError("a lesson begins with a line such as: lesson The central path", {number, 1, 1});
    }
  }
  return directives;
}

std::string paragraphOf(const std::string& text) {
  std::string joined;
  for (const char c : text) {
    const bool isSpace = c == ' ' || c == '\t' || c == '\n';
    if (!isSpace || (!joined.empty() && joined.back() != ' ')) joined += isSpace ? ' ' : c;
  }
  if (joined.ends_with(' ')) joined.pop_back();
  return joined;
}

/// The indented lines, moved to the margin.
std::string blockOf(const std::string& text) {
  std::string block;
  std::size_t indent = std::string::npos;
  for (const std::string_view line : splitLines(text)) {
    const std::size_t first = line.find_first_not_of(" \t");
    if (first == std::string_view::npos) continue;
    indent = std::min(indent, first);
    block.append(line.substr(indent)).append("\n");
  }
  return block;
}

class LessonReader {
 public:
  Lesson run(std::string_view text) {
    requireSizeWithinLimit(text.size());
    for (const Directive& directive : directivesOf(text)) {
      try {
        read(directive);
      } catch (const InputError& error) {
        throw InputError(error.what(), directive.place);
      }
    }
    if (lesson_.title.empty() || lesson_.steps.empty())
      throw InputError("a lesson needs a 'lesson' line and at least one 'step'", {1, 1, 0});
    for (std::size_t k = 0; k < lesson_.steps.size(); ++k) finish(lesson_.steps[k], extras_[k]);
    return lesson_;
  }

 private:
  struct Extras {
    std::string lines;
    SourcePlace place;
  };

  LessonStep& step(const Directive& directive) {
    if (lesson_.steps.empty()) throw InputError("'" + directive.keyword + "' must come after a 'step'");
    return lesson_.steps.back();
  }

  void read(const Directive& directive) {
    const std::string& keyword = directive.keyword;
    const std::string text = paragraphOf(directive.rest);
    if (keyword == "lesson") {
      lesson_.title = text;
    } else if (keyword == "step") {
      lesson_.steps.push_back({.title = text, .problem = problem_});
      extras_.push_back({"", directive.place});
    } else if (keyword == "problem") {
      problem_ = blockOf(directive.rest);
      readDikin(problem_);
      if (!lesson_.steps.empty()) lesson_.steps.back().problem = problem_;
    } else if (keyword == "options" || keyword == "layers" || keyword == "camera" || keyword == "geodesic" ||
               keyword == "start") {
      step(directive);
      extras_.back().lines += keyword + " " + text + "\n";
    } else if (keyword == "compare") {
      step(directive).comparisons.push_back("options " + text + "\n");
    } else if (keyword == "at") {
      placePlayhead(step(directive), text);
    } else {
      readText(directive, text);
    }
  }

  static void placePlayhead(LessonStep& step, const std::string& text) {
    const bool isMu = text.starts_with("mu ");
    const std::optional<double> value = parseNumber(isMu ? text.substr(3) : text);
    if (text == "end") {
      step.event.reset();
    } else if (isMu && value && *value > limits::kSmallestNumber && *value < limits::kLargestNumber) {
      step.mu = value;
    } else if (!isMu && value && *value >= 0 && *value < 1e6 && *value == std::floor(*value)) {
      step.event = static_cast<int>(*value);
    } else {
      throw InputError("expected an event's number, 'end', or 'mu' and a positive number");
    }
  }

  void readText(const Directive& directive, const std::string& text) {
    const std::string& keyword = directive.keyword;
    fillIn(text, {});
    if (keyword == "say") {
      std::string& explanation = step(directive).explanation;
      explanation += (explanation.empty() ? "" : "\n\n") + text;
    } else if (keyword == "ask" || keyword == "do") {
      step(directive).prompt = text;
    } else if (keyword == "right" || keyword == "wrong") {
      step(directive).choices.push_back({text, keyword == "right"});
    } else if (keyword == "answer") {
      evaluate(text, {});
      step(directive).answer = {text, directive.place};
    } else if (keyword == "until") {
      isMet(text, {});
      step(directive).goal = {text, directive.place};
    } else if (keyword == "then") {
      step(directive).conclusion = text;
    } else {
      throw InputError("unknown keyword '" + keyword +
                       "'; lines that continue the one above must be indented");
    }
  }

  static void finish(LessonStep& step, const Extras& extras) {
    if (step.problem.empty()) throw InputError("this step has no problem", extras.place);
    const int checks = static_cast<int>(!step.choices.empty()) + static_cast<int>(step.answer.has_value()) +
                       static_cast<int>(step.goal.has_value());
    if (checks != (step.prompt.empty() ? 0 : 1) ||
        (!step.choices.empty() && std::ranges::none_of(step.choices, &Choice::isRight))) {
      throw InputError("'ask' needs an 'answer' or choices with a 'right' one, and 'do' needs an 'until'",
                       extras.place);
    }
    step.problem += extras.lines;
    try {
      readDikin(step.problem);
      for (std::string& comparison : step.comparisons) readDikin(comparison.insert(0, step.problem));
    } catch (const InputError& error) {
      throw InputError(std::string("in this step: ") + error.what(), extras.place);
    }
  }

  Lesson lesson_;
  std::vector<Extras> extras_;
  std::string problem_;
};

}  // namespace

Lesson readLesson(std::string_view text) {
  return LessonReader().run(text);
}

}  // namespace dikin
