#include "core/dual/answer.h"

#include <algorithm>

#include "core/algebra/decompositions.h"
#include "core/dual/multipliers.h"
#include "core/method/primal_dual.h"
#include "core/method/recorder.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

/// A slack that is heading for zero shrinks like the gap, or like its root; any other settles.
constexpr double kGapRatio = 100;
constexpr double kVanishing = 3;

/// The carried slack where there is one, since subtraction would lose a small one.
double slackOf(const Prepared& prepared, const Position& position, Inequality inequality) {
  const Problem& problem = *prepared.problem;
  if (const auto& form = prepared.setup.form) {
    const auto own = std::ranges::lower_bound(form->coordinates, inequality.form, {}, &Coordinate::form);
    if (own != form->coordinates.end() && own->form == inequality.form &&
        (inequality.isUpper ? own->upper : own->lower) == problem.level(inequality))
      return position.slacks(own - form->coordinates.begin(), inequality.isUpper ? 1 : 0);
  }
  const Vector normal = problem.normalOf(inequality.form);
  const double slack = (inequality.isUpper ? 1 : -1) * (problem.level(inequality) - normal.dot(position.x));
  return std::abs(slack) > kRoundingTolerance * normal.cwiseAbs().dot(position.x.cwiseAbs()) ? slack : 0;
}

/// Each curved constraint's least slack, and its term.
std::vector<std::pair<double, Index>> curvedSlacksOf(const Prepared& prepared, const Position& position) {
  std::vector<std::pair<double, Index>> slacks(prepared.problem->curved.size());
  if (slacks.empty()) return slacks;
  const BarrierTerms& terms = prepared.setup.barrier->curved;
  for (Index k = 0, row = prepared.setup.form->size(); k < std::ssize(terms);
       row += terms[k++]->slacks().rows())
    slacks[terms[k]->constraint().value_or(0)] = {position.slacks(row, 0), k};
  return slacks;
}

std::vector<bool> vanishingInequalities(const Prepared& prepared, const Position& before,
                                        const Position& after) {
  const Problem& problem = *prepared.problem;
  std::vector<bool> active;
  for (const Inequality inequality : writtenInequalities(problem)) {
    const double slack = slackOf(prepared, after, inequality);
    const double rounding =
        kRoundingTolerance * problem.normalOf(inequality.form).cwiseAbs().dot(after.x.cwiseAbs());
    active.push_back(problem.isEquality(inequality.form) ||
                     std::ranges::count(prepared.tightInequalities, inequality) > 0 ||
                     (&before == &after ? slack <= rounding
                                        : kVanishing * slack <= slackOf(prepared, before, inequality)));
  }
  const auto earlier = curvedSlacksOf(prepared, before);
  const auto later = curvedSlacksOf(prepared, after);
  for (std::size_t k = 0; k < later.size(); ++k)
    active.push_back(kVanishing * later[k].first <= earlier[k].first);
  return active;
}

std::vector<ConstraintState> statesOf(const Prepared& prepared, const Event& event,
                                      const Multipliers& multipliers, const std::vector<bool>& active) {
  const Problem& problem = *prepared.problem;
  Eigen::MatrixX2d ownSlacks = Eigen::MatrixX2d::Constant(problem.formCount(), 2, kNotANumber);
  for (Index k = 0; event.primalDual && k < event.primalDual->slacks.size(); ++k) {
    const Inequality inequality = event.primalDual->form->constraints[k];
    ownSlacks(inequality.form, inequality.isUpper ? 1 : 0) = event.primalDual->slacks[k];
  }
  std::vector<ConstraintState> states;
  for (const Inequality inequality : writtenInequalities(problem)) {
    const bool isEquality = problem.isEquality(inequality.form);
    const double own = ownSlacks(inequality.form, inequality.isUpper ? 1 : 0);
    const double slack = std::isnan(own) ? slackOf(prepared, event.position, inequality) : own;
    states.push_back({inequality, isEquality, slack, multipliers.shadowPrice(inequality),
                      isEquality ? 0 : slack * multipliers.of(inequality) + 0.0,
                      !active.empty() && active[states.size()]});
  }
  std::size_t k = 0;
  for (const auto& [slack, term] : curvedSlacksOf(prepared, event.position)) {
    const double multiplier = event.curvedMultipliers[term];
    const double sign = prepared.setup.objective->sign() * (problem.curved[k].isGreater ? 1 : -1);
    states.push_back({.slack = slack,
                      .multiplier = sign * multiplier + 0.0,
                      .product = slack * multiplier,
                      .isActive = !active.empty() && active[states.size()],
                      .curved = k++});
  }
  return states;
}

Multipliers settledMultipliers(const Prepared& prepared, const Event& event) {
  Multipliers multipliers(prepared, event);
  multipliers.settleTightInequalities();
  return multipliers;
}

std::vector<ConstraintState> constraintsAtLimit(const Study& study) {
  const auto eventAt = [&](const Position& position, double mu) {
    const auto point = barrierAt(study, position);
    if (!point) throw NumericalFailure("the path is not strictly inside");
    return eventOf(EventKind::Start, Newton(*study.setup().objective, *point, mu));
  };
  const PathPoint& end = study.path.points.back();
  const Event limit = eventAt(end.position, end.mu);
  const Event earlier = eventAt(study.path.at(kGapRatio * end.mu), kGapRatio * end.mu);
  const std::vector<ConstraintState> before =
      statesOf(study.prepared, earlier, settledMultipliers(study.prepared, earlier), {});
  std::vector<ConstraintState> states =
      statesOf(study.prepared, limit, settledMultipliers(study.prepared, limit),
               vanishingInequalities(study.prepared, earlier.position, limit.position));
  // A multiplier that is still falling with μ has the limit zero, even on an active inequality.
  for (std::size_t k = 0; k < states.size(); ++k) {
    if (kVanishing * std::abs(states[k].multiplier) <= std::abs(before[k].multiplier))
      states[k].multiplier = 0;
  }
  return states;
}

}  // namespace

std::vector<Inequality> writtenInequalities(const Problem& problem) {
  std::vector<Inequality> inequalities;
  for (Index k = 0; k < problem.formCount(); ++k) {
    const Index form = (k + problem.variableCount()) % problem.formCount();
    if (problem.has({form, false})) inequalities.push_back({form, false});
    if (problem.has({form, true}) && !problem.isEquality(form)) inequalities.push_back({form, true});
  }
  return inequalities;
}

std::vector<bool> activeInequalities(const Prepared& prepared, const Trajectory& run,
                                     const Monitor& monitor) {
  constexpr double kNearEnough = 1e-5;  // Of the first gap.
  if (run.status != Status::Optimal || run.events.empty()) return {};
  const Method& method = methodOf(prepared.problem->options);
  const Event& last = run.events.back();
  if (method.walksVertices() || isConstantOnRegion(prepared.setup))
    return vanishingInequalities(prepared, last.position, last.position);
  const auto earlier = std::find_if(run.events.rbegin(), run.events.rend(),
                                    [&](const Event& event) { return event.mu >= kGapRatio * last.mu; });
  if (method.minimisesPhi() && earlier != run.events.rend() && last.gap <= kNearEnough * run.events[0].gap)
    return vanishingInequalities(prepared, earlier->position, last.position);
  // The run has not come near enough to tell, or not along the path.
  const double mu = kNearEnough * kNearEnough * muForDecrement(prepared.setup, 1);
  try {
    const std::vector<PathPoint> points = pathPointsAt(prepared.setup, {kGapRatio * mu, mu}, monitor);
    return vanishingInequalities(prepared, points[0].position, points[1].position);
  } catch (const NumericalFailure&) {
    return vanishingInequalities(prepared, last.position, last.position);
  }
}

std::vector<ConstraintState> constraintsAt(const Prepared& prepared, const Event& event,
                                           const std::vector<bool>& active) {
  return statesOf(prepared, event, multipliersShownAt(prepared, event), active);
}

std::vector<ConstraintState> finalConstraints(const Prepared& prepared, const Trajectory& run) {
  const Event& last = run.events.back();
  // With nothing to improve, most runs end at their first μ, and have no multipliers to speak of.
  Event priced = last;
  if (isConstantOnRegion(prepared.setup)) {
    priced = eventOf(EventKind::Start,
                     Newton(*prepared.setup.objective, *prepared.setup.centre, limits::kSmallestMu));
    priced.position = last.position;
    priced.multipliers =
        (priced.multipliers.array().abs() < limits::kSmallestNumber).select(0, priced.multipliers);
    priced.mu = 0;
  }
  return statesOf(prepared, priced, settledMultipliers(prepared, priced), activeInequalities(prepared, run));
}

std::vector<ConstraintState> optimalConstraints(const Study& study) {
  if (study.run.status != Status::Optimal) return {};
  std::vector<ConstraintState> states;
  try {
    if (!study.path.points.empty() && !isConstantOnRegion(study.setup())) states = constraintsAtLimit(study);
  } catch (const NumericalFailure&) {
    // The run's end must do.
  }
  if (states.empty()) states = finalConstraints(study.prepared, study.run);
  for (ConstraintState& state : states) {
    (state.isActive ? state.slack : state.multiplier) = 0;
    state.product = 0;
  }
  return states;
}

// No inequality of a conflict can be spared, so their normals have just one dependence.
FarkasProof farkasProofOf(const Prepared& prepared) {
  const Problem& problem = *prepared.problem;
  const Index count = std::ssize(prepared.conflict());
  Matrix normals(problem.variableCount(), count);
  Vector levels(count);
  for (Index k = 0; k < count; ++k) {
    const Inequality inequality = prepared.conflict()[k];
    normals.col(k) = (inequality.isUpper ? 1.0 : -1.0) * problem.normalOf(inequality.form);
    levels[k] = (inequality.isUpper ? 1.0 : -1.0) * problem.level(inequality);
  }
  const auto inverse = [](double length) { return length > 0 ? 1 / length : 1; };
  const Vector scales = normals.colwise().norm().unaryExpr(inverse);
  normals *= scales.asDiagonal();
  normals = normals.rowwise().norm().unaryExpr(inverse).eval().asDiagonal() * normals;
  Vector weights = Vector::Ones(count);
  if (count > 1) weights.tail(count - 1) = Qr(normals.rightCols(count - 1)).solve(-normals.col(0));
  weights = weights.cwiseProduct(scales);
  weights /= weights.minCoeff();
  // Whole weights come out whole.
  for (double& weight : weights) weight = parseNumber(roundedText(weight, 14)).value_or(weight);
  return {weights, weights.dot(levels)};
}

}  // namespace dikin
