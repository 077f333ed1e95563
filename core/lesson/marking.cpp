#include "core/lesson/marking.h"

#include <array>
#include <cmath>

#include "core/lesson/sameness.h"
#include "core/model/number_text.h"

namespace dikin {

std::optional<double> StepRecord::score() const {
  if (result == Result::Written) return std::nullopt;
  if (result != Result::Right || attempts > 2) return 0;
  return attempts == 2 ? points / 2 : points;
}

void StepRecord::attempt(const LessonStep& step, const std::string& reply, bool isRight) {
  const bool isRepeated = attempts > 0 && reply == answer && !isRight;
  if (isSettled() || isRepeated) return;
  answer = reply;
  ++attempts;
  const bool givesUp = step.answer && attempts >= kMostWrongNumbers;
  result = isRight ? Result::Right : (givesUp ? Result::Shown : Result::Wrong);
}

std::string_view nameOf(Result result) {
  return std::array{"not answered", "wrong", "right", "answer shown",
                    "to be marked"}[static_cast<int>(result)];
}

std::optional<Result> resultNamed(std::string_view name) {
  for (const Result result : {Result::Open, Result::Wrong, Result::Right, Result::Shown, Result::Written}) {
    if (nameOf(result) == name) return result;
  }
  return std::nullopt;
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
  if (result == Result::Written)
    return joined("✓ Your answer is saved, and your lecturer will mark it.", step.conclusion);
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

std::string summaryOf(const std::map<std::size_t, StepRecord>& recordsByStep) {
  double score = 0;
  double points = 0;
  double unmarked = 0;
  std::vector<std::string> open;
  for (const auto& [step, record] : recordsByStep) {
    points += record.points;
    score += record.score().value_or(0);
    if (!record.score()) unmarked += record.points;
    if (!record.isSettled()) open.push_back(std::to_string(step + 1));
  }

  std::string summary = "Your score is " + roundedText(score) + " out of " + roundedText(points) + ". ";
  if (unmarked > 0) summary += "Your answers in words can earn " + roundedText(unmarked) + " more. ";
  if (open.empty()) return summary + "You have answered every question.";
  return summary + (open.size() == 1 ? "Step " + open[0] + " is" : "Steps " + listText(open) + " are") +
         " still open.";
}

}  // namespace dikin
