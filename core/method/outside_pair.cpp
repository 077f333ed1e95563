#include "core/method/outside_pair.h"

#include "core/linear/polyhedron.h"
#include "core/method/central_path.h"
#include "core/method/full_start.h"
#include "core/method/worksheet.h"

namespace dikin {
namespace {

/// A residual that is no more than the rounding of its terms is none.
void dropRounding(Vector& residual, const Vector& terms) {
  constexpr double kRoundingOfResidual = 2e-15;
  residual = (residual.array().abs() > kRoundingOfResidual * terms.array()).select(residual, 0);
}

}  // namespace

OutsidePair::OutsidePair(const Setup& setup, const Vector& x, const Options& options)
    : setup_(setup),
      form_(std::make_shared<const SlackForm>(slackFormOf(*setup.problem))),
      system_(*form_, setup.objective->curvature(),
              naturalUnits(polyhedronOf(*setup.problem)).head(x.size())) {
  Vector slacks = form_->levels - form_->inequalities * x;
  dropRounding(slacks, form_->inequalities.cwiseAbs() * x.cwiseAbs());
  here_ = {x, (slacks.array() > 0).select(slacks, 1), Eigen::ArrayXd::Ones(slacks.size()),
           Vector::Zero(form_->values.size())};
  takeGivenParts(here_, *form_, options, setup.problem->lastOptionsPlace());
  evaluate();
}

OutsidePair::OutsidePair(const Setup& setup, const PrimalDualRecord& record)
    : OutsidePair(setup, record.x, {}) {
  here_ = static_cast<const PrimalDualPoint&>(record);
  evaluate();
}

void OutsidePair::evaluate() {
  const Objective& objective = *setup_.objective;
  gradient_ = objectiveDerivativesAt(objective, here_.x).gradient;
  residuals_ = residualsAt(*form_, here_, gradient_);
  const Vector size = here_.x.cwiseAbs();
  dropRounding(residuals_.inequalities, form_->inequalities.cwiseAbs() * size + here_.slacks.matrix());
  dropRounding(residuals_.equalities, form_->equalities.cwiseAbs() * size);
  dropRounding(residuals_.dual,
               gradient_.cwiseAbs() +
                   form_->inequalities.cwiseAbs().transpose() * here_.multipliers.matrix() +
                   form_->equalities.cwiseAbs().transpose() * here_.equalityMultipliers.cwiseAbs());
}

double OutsidePair::violation() const {
  if (!setup_.form) return kInfinity;
  const Vector size = setup_.form->boxLower.cwiseAbs().cwiseMax(setup_.form->boxUpper.cwiseAbs());
  double worst = 0;
  const auto weigh = [&](const Matrix& normals, const Vector& misses) {
    const Vector terms = normals.cwiseAbs() * size;
    // A form whose variables are all fixed at zero has no size but that of the others.
    for (Index k = 0; k < misses.size(); ++k)
      worst = std::fmax(worst, misses[k] / (terms[k] > 0 ? terms[k] : 1));
  };
  weigh(form_->inequalities, residuals_.inequalities - here_.slacks.matrix());
  weigh(form_->equalities, residuals_.equalities.cwiseAbs());
  // Inequalities that together leave a variable one value can each be met more closely than that value is.
  for (Index j = 0; j < size.size(); ++j) {
    if (const double only = setup_.form->boxLower[j]; only == setup_.form->boxUpper[j])
      worst = std::fmax(worst, std::abs(here_.x[j] - only) / (only != 0 ? size[j] : 1));
  }
  return worst;
}

double OutsidePair::costOfResiduals() const {
  return residuals_.dual.cwiseAbs().dot(setup_.form->boxUpper - setup_.form->boxLower) +
         residuals_.inequalities.cwiseAbs().dot(here_.multipliers.matrix());
}

// For any λ ≥ 0 and y, the Lagrangian's tangent plane at x lies below f on the region. Its least value over
// the box, which holds the optimum, is a bound.
double OutsidePair::gapToBound() const {
  // A constant f is its own bound, so the rounding at a far x need not be allowed for.
  if (setup_.objective->isLinear() && isConstantOnRegion(setup_) && violation() <= kTypedEquality) {
    const double above = gradient_.dot(here_.x - setup_.centre->position().x);
    return std::max(above, here_.multipliers.matrix().dot(here_.slacks.matrix()));
  }
  const Vector size = here_.x.cwiseAbs();
  const double terms = gradient_.cwiseAbs().dot(size) +
                       here_.multipliers.matrix().dot(form_->inequalities.cwiseAbs() * size) +
                       here_.equalityMultipliers.cwiseAbs().dot(form_->equalities.cwiseAbs() * size);
  const double aboveLagrangian =
      kRoundingTolerance * terms +
      here_.multipliers.matrix().dot(here_.slacks.matrix() - residuals_.inequalities) +
      here_.equalityMultipliers.dot(residuals_.equalities);

  const UnitForm& box = *setup_.form;
  const auto fallInBox = [&](const Vector& slope, const Vector& x) {
    return slope.cwiseProduct(x - box.boxLower).cwiseMax(slope.cwiseProduct(x - box.boxUpper)).sum();
  };
  const double fallFromHere = fallInBox(residuals_.dual, here_.x);

  // Near 10⁶, no x that a double can hold makes a quadratic's gradient small enough for a box of that size.
  // The plane at the Lagrangian's own minimum does not depend on how x is rounded.
  const auto minimum = system_.minimumFrom(residuals_.dual);
  if (!minimum) return aboveLagrangian + fallFromHere;
  const double fallFromMinimum = minimum->fall + fallInBox(minimum->slope, here_.x + minimum->move) +
                                 minimum->slopeError.dot(box.boxUpper - box.boxLower) +
                                 minimum->equalityMultipliers.dot(residuals_.equalities);
  return aboveLagrangian + std::fmin(fallFromHere, fallFromMinimum);
}

Event OutsidePair::aim(EventKind kind, StepLengths taken, const DirectionRule& rule) const {
  const Objective& objective = *setup_.objective;
  const Problem& problem = *setup_.problem;
  const double value = objective.value(here_.x);
  const bool isFeasible = violation() <= kTypedEquality;
  // A quadratic may be convex on the region alone.
  const double gap = setup_.hasOptimum && (isFeasible || objective.isLinear()) ? gapToBound() : kNotANumber;

  Vector byForm = Vector::Zero(problem.formCount());
  for (Index k = 0; k < here_.multipliers.size(); ++k)
    byForm[form_->constraints[k].form] += (form_->constraints[k].isUpper ? -1 : 1) * here_.multipliers[k];
  byForm(form_->equalityForms) = here_.equalityMultipliers;

  // A variable that has arrived at its only value is reported as that, without the rounding.
  Vector x = here_.x;
  if (isFeasible)
    x = (setup_.form->boxLower.array() == setup_.form->boxUpper.array()).select(setup_.form->boxLower, x);

  PrimalDualDirection chosen = direction(rule);
  return {
      .kind = kind,
      .mu = here_.multipliers.size() > 0 ? here_.mu() : kNotANumber,
      .alpha = taken.primal,
      .dualAlpha = taken.dual,
      .objective = objective.sign() * value,
      // What is left of a violation can put f just below the optimum.
      .gap = isFeasible ? std::abs(gap) : kNotANumber,
      .bound = objective.sign() * (value - gap),
      .position = setup_.form ? positionOf(*setup_.form, x) : Position{x},
      .direction = chosen.change.x,
      .predictor = std::move(chosen.affine),
      .multipliers = objective.sign() * byForm.tail(std::ssize(problem.rows)),
      .primalDual = std::make_shared<const PrimalDualRecord>(PrimalDualRecord{
          here_, form_, chosen.centring, chosen.change,
          std::hypot(residuals_.inequalities.norm(), residuals_.equalities.norm()), residuals_.dual.norm()})};
}

void OutsidePair::step(const PrimalDualPoint& change, StepLengths lengths) {
  here_.x += lengths.primal * change.x;
  here_.slacks += lengths.primal * change.slacks;
  here_.multipliers += lengths.dual * change.multipliers;
  here_.equalityMultipliers += lengths.dual * change.equalityMultipliers;
  evaluate();
}

}  // namespace dikin
