#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/input_error.h"

namespace dikin {

/// A formula over the quantities of a run, such as `gap / mu`.
struct Formula {
  std::string text;
  SourcePlace place;
};

struct Choice {
  std::string text;
  bool isRight = false;
};

/// Texts may hold formulas in braces, which are replaced by their values.
struct LessonStep {
  std::string title;
  std::string problem;                   ///< With the step's options, layers and camera.
  std::vector<std::string> comparisons;  ///< The same with other options, to be pinned.
  std::optional<int> event = 0;          ///< Where the playhead stands; nothing for the end.
  std::optional<double> mu;              ///< Shows x(μ) in place of the run.
  std::string explanation;
  std::string prompt;  ///< A question or a task, which has one of the next three.
  std::vector<Choice> choices;
  std::optional<Formula> answer;
  std::optional<Formula> goal;  ///< A comparison that the student is to make true.
  std::string conclusion;       ///< Shown on success.
};

struct Lesson {
  std::string title;
  std::vector<LessonStep> steps;
};

/// A lesson is only text and problems: it can name no file, address or command. Throws InputError.
Lesson readLesson(std::string_view text);

}  // namespace dikin
