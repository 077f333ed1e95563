#pragma once

#include <optional>
#include <set>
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
  std::string reason;  ///< Shown to a student who takes it.
};

/// Names of panels, controls or layers, which the window interprets.
struct NameList {
  std::set<std::string> names;
  SourcePlace place;
};

/// What a task may not be solved by changing.
enum class Kept { Region, Objective };

/// Texts may hold formulas in braces, which are replaced by their values.
struct LessonStep {
  std::string title;
  /// The title that it had before it was reworded. Answers that were given to that step still count.
  std::string formerTitle;
  std::string problem;                   ///< With the step's options, layers and camera.
  std::vector<int> lines;                ///< Where each of its lines stands in the lesson.
  std::vector<std::string> comparisons;  ///< The same with other options, to be pinned.
  std::optional<int> event = 0;          ///< Where the playhead stands; nothing for the end.
  std::optional<double> mu;              ///< Shows x(μ) in place of the run.
  std::optional<int> lastEvent;   ///< Of a slide: Page Down plays up to here. Otherwise it plays to the end.
  std::optional<NameList> shown;  ///< Otherwise the whole window.
  NameList revealed;              ///< Hidden until the step is settled.
  std::vector<std::string> paragraphs;
  std::string prompt;       ///< A question or a task, which has one of the next four.
  bool isFreeText = false;  ///< The student answers in words, and the lecturer marks the answer.
  std::vector<Choice> choices;
  std::optional<Formula> answer;
  std::optional<Formula> goal;      ///< A comparison that the student is to make true.
  std::optional<double> tolerance;  ///< Of the answer. Otherwise 2% of it.
  std::set<Kept> kept;
  double points = 1;
  std::string hint;
  std::string conclusion;  ///< Shown on success, and as the worked answer.

  /// The place in the lesson of a place in `problem`.
  [[nodiscard]] SourcePlace placeOf(SourcePlace inProblem) const;
};

struct LessonWarning {
  std::string cause;
  SourcePlace place;
};

struct Lesson {
  std::string title;
  std::string chapter;
  bool isDeck = false;            ///< Then its steps are slides: they ask nothing, and no progress is kept.
  std::vector<LessonStep> steps;  ///< The recap is the last.
  std::vector<LessonWarning> warnings;
};

/// A lesson is only text and problems: it can name no file, address or command. Throws InputError.
Lesson readLesson(std::string_view text);

/// The text of a deck's file.
std::string writeDeck(const Lesson& deck);

}  // namespace dikin
