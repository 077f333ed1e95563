#include "core/method/primal_dual.h"

#include <algorithm>

namespace dikin {

StandardForm standardFormOf(const Barrier& barrier) {
  const UnitForm& unit = *barrier.form;
  StandardForm form;
  for (Index i = 0; i < unit.size(); ++i) {
    if (barrier.intervals[i].countsLower()) form.origins.push_back({i, false});
    if (barrier.intervals[i].countsUpper()) form.origins.push_back({i, true});
  }
  form.sides.resize(std::ssize(form.origins), unit.variableCount());
  form.levels.resize(form.sides.rows());
  for (Index k = 0; k < form.levels.size(); ++k) {
    const auto [i, isUpper] = form.origins[k];
    form.sides.row(k) = (isUpper ? 1.0 : -1.0) * unit.normalOf(unit.coordinates[i].form);
    form.levels[k] = isUpper ? unit.coordinates[i].upper : -unit.coordinates[i].lower;
  }
  form.equalities.resize(std::ssize(unit.equalities), unit.variableCount());
  form.values.resize(form.equalities.rows());
  for (Index k = 0; k < form.values.size(); ++k) {
    form.equalities.row(k) = unit.normalOf(unit.equalities[k].form);
    form.values[k] = unit.equalities[k].value;
  }
  return form;
}

Residuals residualsAt(const StandardForm& form, const PrimalDualPoint& point, const Vector& gradient) {
  return {
      gradient + form.sides.transpose() * point.duals.matrix() - form.equalities.transpose() * point.prices,
      form.sides * point.x + point.slacks.matrix() - form.levels, form.equalities * point.x - form.values};
}

PrimalDualSystem::Factoring PrimalDualSystem::factoringWith(const Matrix& hessian) {
  return [hessian](const Matrix& metric) -> Solver {
    return [factor = Eigen::LDLT<Matrix>(hessian.size() > 0 ? Matrix(metric + hessian) : metric)](
               const Vector& right) -> Vector { return factor.solve(right); };
  };
}

PrimalDualSystem::PrimalDualSystem(const StandardForm& form, const PrimalDualPoint& point, Vector gradient,
                                   const Factoring& factor)
    : form_(form),
      point_(point),
      gradient_(std::move(gradient)),
      residuals_(residualsAt(form, point, gradient_)),
      solve_(
          factor(form.sides.transpose() * (point.duals / point.slacks).matrix().asDiagonal() * form.sides)),
      byPrices_(form.equalities.transpose()) {
  for (auto column : byPrices_.colwise()) column = solve_(column);
  if (byPrices_.cols() > 0) pricesFactor_.compute(form.equalities * byPrices_);
}

// Δs and Δλ are eliminated, which leaves Δx and the new y.
PrimalDualPoint PrimalDualSystem::towards(const Eigen::ArrayXd& targets) const {
  const Eigen::ArrayXd pushes = (targets + point_.duals * residuals_.sides.array()) / point_.slacks;
  PrimalDualPoint change{.x = solve_(-(form_.sides.transpose() * pushes.matrix()) - gradient_)};
  if (byPrices_.cols() > 0) {
    const Vector prices = pricesFactor_.solve(-residuals_.equalities - form_.equalities * change.x);
    change.x += byPrices_ * prices;
    change.prices = prices - point_.prices;
  }
  if (!change.x.allFinite()) throw NumericalFailure("the primal-dual direction overflows");
  change.slacks = -residuals_.sides - form_.sides * change.x;
  change.duals = (targets - point_.duals * change.slacks) / point_.slacks - point_.duals;
  return change;
}

double stepWithin(const Eigen::ArrayXd& values, const Eigen::ArrayXd& changes, double share) {
  return values.size() == 0 ? 1 : share / std::max(share, (-changes / values).maxCoeff());
}

}  // namespace dikin
