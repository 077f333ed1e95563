#pragma once

#include <map>
#include "core/lesson/formulas.h"
#include "core/lesson/lesson.h"
#include "core/model/problem.h"

namespace dikin {

/// A wrong number gets a hint first, and the worked answer at this many.
inline constexpr int kMostWrongNumbers = 2;

/// Written is an answer in words, which only the lecturer can mark.
enum class Result { Open, Wrong, Right, Shown, Written };

/// A student's work on one step.
struct StepRecord {
  std::string question;
  std::string answer;  ///< The last one typed or chosen.
  int attempts = 0;
  Result result = Result::Open;
  double points = 1;  ///< What the question is worth.

  [[nodiscard]] bool isSettled() const { return result != Result::Open && result != Result::Wrong; }
  /// All the points for a right answer at the first attempt, and half of them at the second. Without this,
  /// trying every choice would earn full marks. An answer in words has no score until it is marked.
  [[nodiscard]] std::optional<double> score() const;
  /// Counts an attempt, unless the step is settled, or the same wrong reply comes twice, as from a double
  /// click.
  void attempt(const LessonStep& step, const std::string& reply, bool isRight);
};

std::string_view nameOf(Result result);
std::optional<Result> resultNamed(std::string_view name);

/// A number as a student types it: 0.5, 0,5, 1/2 or a formula. Throws InputError, which says what is wrong.
double valueOfReply(const std::string& reply);
/// How far a reply may be from the answer.
double toleranceOf(const LessonStep& step, double answer);

/// The reason that goes with a right number which comes after the answer has been shown.
inline constexpr const char* kRightTooLate = "It still counts as an answer that was shown.";

/// What to tell the student, with its formulas not filled in. `reason` is that of the choice taken.
std::string feedbackOn(const LessonStep& step, Result result, const std::string& reason = {});

/// What the step asks to keep and `edited` has changed, as a sentence; empty if nothing.
std::string whatWasNotKept(const LessonStep& step, const Problem& given, const Problem& edited);

/// The score so far, and the steps that are still open. There is a record for each step that asks something.
std::string summaryOf(const std::map<std::size_t, StepRecord>& recordsByStep);

}  // namespace dikin
