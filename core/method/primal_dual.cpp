#include "core/method/primal_dual.h"

#include <algorithm>

#include "core/algebra/products.h"

namespace dikin {

namespace {

/// Fills the matrices of a form whose constraints are chosen.
template <typename Region>
void fillNormals(SlackForm& form, const Region& region) {
  form.inequalities.resize(std::ssize(form.constraints), region.variableCount());
  form.levels.resize(form.inequalities.rows());
  for (Index k = 0; k < form.inequalities.rows(); ++k)
    form.inequalities.row(k) =
        (form.constraints[k].isUpper ? 1.0 : -1.0) * region.normalOf(form.constraints[k].form);
  form.equalities.resize(std::ssize(form.equalityForms), region.variableCount());
  form.values.resize(form.equalities.rows());
  for (Index k = 0; k < form.equalities.rows(); ++k)
    form.equalities.row(k) = region.normalOf(form.equalityForms[k]);
}

}  // namespace

SlackForm slackFormOf(const Barrier& barrier) {
  const UnitForm& unit = *barrier.form;
  SlackForm form;
  for (Index i = 0; i < unit.size(); ++i) {
    if (barrier.intervals[i].countsLower()) form.origins.push_back({i, false});
    if (barrier.intervals[i].countsUpper()) form.origins.push_back({i, true});
  }
  std::stable_partition(form.origins.begin(), form.origins.end(), [&](Inequality inequality) {
    return unit.coordinates[inequality.form].form >= unit.variableCount();
  });
  for (const auto [i, isUpper] : form.origins)
    form.constraints.push_back({unit.coordinates[i].form, isUpper});
  for (const Equality& equality : unit.equalities) form.equalityForms.push_back(equality.form);
  fillNormals(form, unit);
  for (Index k = 0; k < form.levels.size(); ++k) {
    const auto [i, isUpper] = form.origins[k];
    form.levels[k] = isUpper ? unit.coordinates[i].upper : -unit.coordinates[i].lower;
  }
  for (Index k = 0; k < form.values.size(); ++k) form.values[k] = unit.equalities[k].value;
  return form;
}

SlackForm slackFormOf(const Problem& problem) {
  SlackForm form;
  for (Index i = 0; i < problem.formCount(); ++i) {
    if (problem.isEquality(i)) form.equalityForms.push_back(i);
    for (const Inequality inequality : {Inequality{i, false}, Inequality{i, true}}) {
      if (!problem.isEquality(i) && problem.has(inequality)) form.constraints.push_back(inequality);
    }
  }
  std::stable_partition(form.constraints.begin(), form.constraints.end(),
                        [&](Inequality inequality) { return inequality.form >= problem.variableCount(); });
  fillNormals(form, problem);
  for (Index k = 0; k < form.levels.size(); ++k)
    form.levels[k] = (form.constraints[k].isUpper ? 1 : -1) * problem.level(form.constraints[k]);
  for (Index k = 0; k < form.values.size(); ++k) form.values[k] = problem.form(form.equalityForms[k]).lower;
  return form;
}

Vector slacksOf(const SlackForm& form, const Position& position) {
  return Vector::NullaryExpr(std::ssize(form.origins), [&](Index k) {
    return position.slacks(form.origins[k].form, form.origins[k].isUpper ? 1 : 0);
  });
}

Residuals residualsAt(const SlackForm& form, const PrimalDualPoint& point, const Vector& gradient) {
  return {gradient + form.inequalities.transpose() * point.multipliers.matrix() -
              form.equalities.transpose() * point.equalityMultipliers,
          form.inequalities * point.x + point.slacks.matrix() - form.levels,
          form.equalities * point.x - form.values};
}

PrimalDualSystem::PrimalDualSystem(const Matrix& inequalities, const PrimalDualPoint& point, Vector misses,
                                   Vector gradient, const LocalHessian& objective)
    : inequalities_(inequalities),
      point_(point),
      misses_(std::move(misses)),
      gradient_(std::move(gradient)),
      solver_(primalDualSolverFor(objective)) {
  solver_->setMetric(sumOverRows(inequalities, point.multipliers / point.slacks));
  solver_->factor(objective, 1);
}

// Δs and Δλ are eliminated, which leaves Δx.
PrimalDualPoint PrimalDualSystem::towards(const Eigen::ArrayXd& targets) const {
  const Eigen::ArrayXd pushes = (targets + point_.multipliers * misses_.array()) / point_.slacks;
  PrimalDualPoint change{.x = -(inequalities_.transpose() * pushes.matrix()) - gradient_};
  solver_->solveInPlace(change.x);
  if (!change.x.allFinite()) throw NumericalFailure("the primal-dual direction overflows");
  change.slacks = -misses_ - inequalities_ * change.x;
  change.multipliers = (targets - point_.multipliers * change.slacks) / point_.slacks - point_.multipliers;
  return change;
}

PrimalDualDirection PrimalDualSystem::centredBy(double centring) const {
  const Index count = point_.slacks.size();
  return {centring, towards(Eigen::ArrayXd::Zero(count)).x,
          towards(Eigen::ArrayXd::Constant(count, count > 0 ? centring * point_.mu() : 0))};
}

double stepWithin(const Eigen::ArrayXd& values, const Eigen::ArrayXd& changes, double share) {
  return values.size() == 0 ? 1 : share / std::max(share, (-changes / values).maxCoeff());
}

}  // namespace dikin
