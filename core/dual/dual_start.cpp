#include "core/dual/dual_start.h"

#include "core/method/primal_dual.h"
#include "core/method/worksheet.h"
#include "core/model/number_text.h"

namespace dikin {

bool setDualStart(Options& options, const Study& primal, const DualStudy& dual, const Vector& prices) {
  const PrimalDualRecord& first = *primal.run.events[0].primalDual;
  const SlackForm& form = *first.form;
  const Objective& objective = *primal.setup().objective;

  // A price is the optimum's rate of change with a right-hand side, in the user's sense.
  Vector multipliers = Vector::Zero(form.levels.size());
  Vector equalityMultipliers = Vector::Zero(form.values.size());
  for (Index k = 0; k < std::ssize(dual.priced); ++k) {
    const Inequality inequality = dual.priced[k];
    const double rate = objective.sign() * prices[k];
    if (const auto row = std::ranges::find(form.equalityForms, inequality.form);
        row != form.equalityForms.end())
      equalityMultipliers[row - form.equalityForms.begin()] = rate;
    if (const auto row = std::ranges::find(form.constraints, inequality); row != form.constraints.end())
      multipliers[row - form.constraints.begin()] = inequality.isUpper ? -rate : rate;
  }

  // A sign restriction has no price. Its multiplier is the slack of its variable's dual constraint, and
  // outside the dual region it keeps the value that it had.
  const Vector left = objectiveDerivativesAt(objective, first.x).gradient +
                      form.inequalities.transpose() * multipliers -
                      form.equalities.transpose() * equalityMultipliers;
  for (Index k = 0; k < multipliers.size(); ++k) {
    const Inequality inequality = form.constraints[k];
    if (std::ranges::count(dual.priced, inequality) > 0 || inequality.form >= left.size()) continue;
    const double slack = inequality.isUpper ? -left[inequality.form] : left[inequality.form];
    multipliers[k] = slack > 0 || !primal.method().startsAnywhere() ? slack : first.multipliers[k];
  }
  if ((multipliers.array() <= 0).any()) return false;

  const auto listOf = [](const Vector& values) {
    constexpr int kDigitsBeforeRounding = 12;
    std::vector<double> list;
    for (const double value : values)
      list.push_back(parseNumber(roundedText(value, kDigitsBeforeRounding)).value_or(value) + 0.0);
    return list;
  };
  options.startMultipliers = listOf(multipliers);
  if (primal.method().reads("start-y")) options.startEqualityMultipliers = listOf(equalityMultipliers);
  return true;
}

}  // namespace dikin
