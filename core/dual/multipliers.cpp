#include "core/dual/multipliers.h"

#include <algorithm>

#include "core/algebra/decompositions.h"
#include "core/linear/linear_oracle.h"
#include "core/linear/pivots.h"
#include "core/method/method.h"
#include "core/method/primal_dual.h"

namespace dikin {
namespace {

/// Rows whose unit vectors complete the columns to a basis.
std::vector<Index> rowsBeyondSpan(const Matrix& columns) {
  constexpr double kDependent = 1e-12;
  if (columns.rows() <= kMostVariablesOfASmallProblem) return rowsWithoutPivot(columns);

  const std::vector<Index> pivots = pivotRows(columns, kDependent);
  std::vector<Index> rows;
  for (Index i = 0; i < columns.rows(); ++i) {
    if (std::ranges::count(pivots, i) == 0) rows.push_back(i);
  }
  return rows;
}

}  // namespace

Multipliers::Multipliers(const Prepared& prepared, const Event& event)
    : prepared_(prepared), event_(event), values_(prepared.problem->formCount(), 2) {
  const Problem& problem = *prepared.problem;
  const Objective& objective = *prepared.setup.objective;
  gradient_ = objective.isLinear() ? objective.cost() : objective.at(event.position.x).wideGradient();

  takeFromRows();
  const bool hasNewtonEstimate = methodOf(problem.options).minimisesPhi() &&
                                 !familyOf(problem.options).about.pairsBounds && !prepared.isCurved();
  if (event.primalDual) {
    takeFromPair();
  } else if (hasNewtonEstimate) {
    takeNewtonEstimates();
  }
}

// The bounds get ∇f − Σ yᵢaᵢ, less the share of the curved constraints.
void Multipliers::takeFromRows() {
  const Problem& problem = *prepared_.problem;
  const Objective& objective = *prepared_.setup.objective;
  const Index variables = problem.variableCount();
  Vector rest = gradient_;
  Vector terms = gradient_.cwiseAbs();
  for (Index i = 0; i < event_.multipliers.size(); ++i) {
    double multiplier = objective.sign() * event_.multipliers[i];
    // The paper's implied bound of a row follows from the bounds, so its multiplier is theirs.
    if (familyOf(problem.options).about.pairsBounds && std::isfinite(multiplier) &&
        !problem.has({variables + i, multiplier < 0}) &&
        std::ranges::count(prepared_.tightInequalities, variables + i, &Inequality::form) == 0)
      multiplier = 0;
    setNet(variables + i, multiplier);
    rest -= multiplier * problem.rows[i].coefficients;
    terms += (multiplier * problem.rows[i].coefficients).cwiseAbs();
  }
  if (event_.curvedShare.size() > 0) {
    rest -= event_.curvedShare;
    terms += event_.curvedShare.cwiseAbs();
  }
  rest = (rest.array().abs() <= kRoundingTolerance * terms.array()).select(0, rest);
  for (Index j = 0; j < variables; ++j) setNet(j, rest[j]);
}

void Multipliers::takeFromPair() {
  const auto& pair = *event_.primalDual;
  const auto& constraints = pair.form->constraints;
  for (const Inequality inequality : constraints) values_.row(inequality.form).setZero();
  for (Index k = 0; k < pair.multipliers.size(); ++k)
    values_(constraints[k].form, constraints[k].isUpper ? 1 : 0) = pair.multipliers[k];

  if (!methodOf(prepared_.problem->options).startsAnywhere()) return;
  for (Index k = 0; k < pair.equalityMultipliers.size(); ++k)
    setNet(pair.form->equalityForms[k], pair.equalityMultipliers[k]);
}

// λ = −μb′(s), to first order at the end of the Newton step: λ = μ(b″(s)·(−Δs) − b′(s)).
void Multipliers::takeNewtonEstimates() {
  const auto estimate = [&](const IntervalBarrier& term, double slack, double slackChange) {
    const Jet b = term.ofSlack(slack);
    return event_.mu * (b.curvature * -slackChange - b.slope);
  };
  const UnitForm& form = *prepared_.setup.form;
  for (Index i = 0; i < form.size(); ++i) {
    const IntervalBarrier& term = prepared_.setup.barrier->intervals[i];
    const Index place = form.coordinates[i].form;
    const double change = form.valueOf(place, event_.direction);
    values_(place, 0) = term.countsLower() ? estimate(term, event_.position.slacks(i, 0), change) : 0;
    values_(place, 1) = term.countsUpper() ? estimate(term, event_.position.slacks(i, 1), -change) : 0;
  }
}

void Multipliers::setNet(Index form, double multiplier) {
  const Problem& problem = *prepared_.problem;
  const bool hasLower = problem.has({form, false});
  // The paper's barrier gives every form two sides. In the books', a lone inequality keeps an estimate of
  // either sign.
  const bool isLone = !familyOf(problem.options).about.pairsBounds && hasLower != problem.has({form, true});
  const bool isLower = isLone ? hasLower : multiplier > 0;
  values_.row(form) << (isLower ? multiplier : 0), (isLower ? 0 : -multiplier);
  if (std::isnan(multiplier)) values_.row(form).fill(kNotANumber);
}

// The cone of the tight inequalities is a subspace, on which their combination vanishes. The multipliers that
// prove this are the ones wanted.
void Multipliers::settleTightInequalities() {
  if (prepared_.tightInequalities.empty() || !values_.allFinite()) return;
  const Problem& problem = *prepared_.problem;
  Polyhedron cone = polyhedronOf(problem);
  Vector share = Vector::Zero(problem.variableCount());
  std::vector<Index> forms;
  for (Index i = 0; i < problem.formCount(); ++i) {
    const auto isTight = [&](bool isUpper) {
      return problem.isEquality(i) ||
             std::ranges::count(prepared_.tightInequalities, Inequality{i, isUpper}) > 0;
    };
    cone.lower[i] = isTight(false) ? 0 : -kInfinity;
    cone.upper[i] = isTight(true) ? 0 : kInfinity;
    if (!isTight(false) && !isTight(true)) continue;
    forms.push_back(i);
    share += (values_(i, 0) - values_(i, 1)) * problem.normalOf(i);
  }
  const Monitor unwatched;
  try {
    const Matrix normals = Matrix::NullaryExpr(share.size(), std::ssize(forms), [&](Index j, Index k) {
      return forms[k] < share.size() ? static_cast<double>(forms[k] == j)
                                     : cone.rows(forms[k] - share.size(), j);
    });
    // Rounding leaves a slope along the subspace, so the directions that it could tilt are held still.
    for (const Index held : rowsBeyondSpan(normals)) cone.lower[held] = cone.upper[held] = 0;
    const LinearAnswer answer = LinearOracle(std::move(cone), unwatched).minimize(share);
    if (answer.status != LinearStatus::Optimal) return;
    for (const Index form : forms) setNet(form, answer.multipliers[form]);
  } catch (const NumericalFailure&) {
    // They stay as the method found them.
  }
}

double Multipliers::shadowPrice(Inequality inequality) const {
  const double net = prepared_.problem->isEquality(inequality.form)
                         ? of({inequality.form, false}) - of({inequality.form, true})
                         : (inequality.isUpper ? -of(inequality) : of(inequality));
  return prepared_.setup.objective->sign() * net + 0.0;  // The sum turns −0 into 0.
}

double Multipliers::dualValue() const {
  const Problem& problem = *prepared_.problem;
  const Objective& objective = *prepared_.setup.objective;
  const Polyhedron region = methodOf(problem.options).startsAnywhere() ? polyhedronOf(problem)
                                                                       : polyhedronOf(*prepared_.setup.form);
  double value = objective.sign() * event_.objective - gradient_.dot(event_.position.x);
  for (Index i = 0; i < problem.formCount(); ++i) {
    if (std::isfinite(region.lower[i])) value += values_(i, 0) * region.lower[i];
    if (std::isfinite(region.upper[i])) value -= values_(i, 1) * region.upper[i];
  }
  return objective.sign() * value;
}

Multipliers multipliersShownAt(const Prepared& prepared, const Event& event) {
  Multipliers multipliers(prepared, event);
  if (!methodOf(prepared.problem->options).startsAnywhere()) multipliers.settleTightInequalities();
  return multipliers;
}

}  // namespace dikin
