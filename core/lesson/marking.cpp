#include "core/lesson/marking.h"

#include <cmath>

#include "core/lesson/sameness.h"
#include "core/model/number_text.h"
#include "core/report/csv_writer.h"

namespace dikin {
namespace {

/// A spreadsheet would run =A1 or -A1, and take 1/3 for a date. An apostrophe marks a cell as text.
std::string asText(const std::string& cell, bool isTyped) {
  const bool isRisky =
      cell.find_first_of("=+-@\t\r") == 0 || (isTyped && cell.find_first_of("0123456789 ") == 0);
  return isRisky && !parseNumber(cell) ? "'" + cell : cell;
}

}  // namespace

void StepRecord::attempt(const LessonStep& step, const std::string& reply, bool isRight) {
  const bool isRepeated = attempts > 0 && reply == answer && !isRight;
  if (isSettled() || isRepeated) return;
  answer = reply;
  ++attempts;
  const bool givesUp = step.answer && attempts >= kMostWrongNumbers;
  result = isRight ? Result::Right : (givesUp ? Result::Shown : Result::Wrong);
}

std::string_view nameOf(Result result) {
  return std::array{"not answered", "wrong", "right", "answer shown"}[static_cast<int>(result)];
}

double valueOfReply(const std::string& reply) {
  const bool isPercentage = reply.ends_with('%');
  const double value =
      evaluate(isPercentage ? "(" + reply.substr(0, reply.size() - 1) + ")/100" : reply,
               [](const std::string& name) -> double { throw InputError("'" + name + "' is no number"); });
  if (!std::isfinite(value)) throw InputError("it has no value");
  return value;
}

double toleranceOf(const LessonStep& step, double answer) {
  constexpr double kSlackOfComputedAnswer = 1e-9;  // A computed zero is seldom exact.
  return step.tolerance.value_or(0.02 * std::abs(answer)) + kSlackOfComputedAnswer;
}

std::string feedbackOn(const LessonStep& step, Result result, const std::string& reason) {
  const auto joined = [](const std::string& a, const std::string& b) { return b.empty() ? a : a + " " + b; };
  if (result == Result::Right)
    return joined(joined(step.goal ? "✓ Done." : "✓ Right.", reason), step.conclusion);
  if (result == Result::Shown && step.answer)
    return joined("The answer is {" + step.answer->text + "}.", step.conclusion);
  if (result == Result::Open) return {};
  if (step.answer) return joined(joined("✗ Not yet.", step.hint), "Try once more.");
  return joined("✗ No.", reason.empty() ? step.hint : reason);
}

std::string whatWasNotKept(const LessonStep& step, const Problem& given, const Problem& edited) {
  if (step.kept.contains(Kept::Region) && !haveSameRegion(given, edited))
    return "The region has changed, so this does not count. Undo that, or press Reset.";
  if (step.kept.contains(Kept::Objective) && !haveSameObjective(given, edited))
    return "The objective has changed, so this does not count. Undo that, or press Reset.";
  return {};
}

std::string handInCsv(const std::vector<LessonRecord>& lessons) {
  CsvWriter csv(CsvStyle::Standard);
  csv.addAll(std::array{"lesson", "question", "answer", "attempts", "result"});
  csv.endRow();
  for (const LessonRecord& lesson : lessons) {
    for (const StepRecord& record : lesson.questions) {
      csv.addAll(std::array{asText(lesson.title, false), asText(record.question, false),
                            asText(record.answer, true), std::to_string(record.attempts)});
      csv.add(nameOf(record.result));
      csv.endRow();
    }
  }
  // Without the byte order mark, Excel reads φ and μ in the local code page.
  return "\uFEFF" + csv.take();
}

}  // namespace dikin
