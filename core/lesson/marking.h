#pragma once

#include "core/lesson/formulas.h"
#include "core/lesson/lesson.h"
#include "core/model/problem.h"

namespace dikin {

/// A wrong number gets a hint first, and the worked answer at this many.
inline constexpr int kMostWrongNumbers = 2;

enum class Result { Open, Wrong, Right, Shown };

/// A student's work on one step.
struct StepRecord {
  std::string question;
  std::string answer;  ///< The last one typed or chosen.
  int attempts = 0;
  Result result = Result::Open;

  [[nodiscard]] bool isSettled() const { return result == Result::Right || result == Result::Shown; }
  /// Counts an attempt, unless the step is settled, or the same wrong reply comes twice, as from a double
  /// click.
  void attempt(const LessonStep& step, const std::string& reply, bool isRight);
};

std::string_view nameOf(Result result);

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

struct LessonRecord {
  std::string title;
  std::vector<StepRecord> questions;
};

/// In UTF-8 with a byte order mark, and with the columns lesson, question, answer, attempts and result.
std::string handInCsv(const std::vector<LessonRecord>& lessons);

}  // namespace dikin
