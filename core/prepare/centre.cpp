#include "core/prepare/centre.h"

#include "core/barrier/dikin_ellipsoid.h"
#include "core/method/line_search.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/prepare/attempt.h"
#include "core/prepare/moderate_point.h"

namespace dikin {
namespace {

/// How far each variable moves along the chords through the point, or a few of φ's units where one has no
/// end.
Vector chordReachOf(Newton& newton, double mostUnits) {
  const Matrix axes = newton.unitAxes();
  Vector reach = Vector::Zero(newton.point().position().x.size());
  for (Index k = 0; k < 2 * axes.cols(); ++k) {
    newton.aim((k % 2 == 0 ? 1 : -1) * axes.col(k / 2));
    reach = reach.cwiseMax(std::min(newton.longestStep(), mostUnits) * newton.direction().cwiseAbs());
  }
  newton.setMu(newton.mu());
  return reach;
}

/// A point for the middle of the box, and how far the box should reach from it.
struct Middle {
  Vector x;
  Vector reach;
  double mu = kInfinity;
};

std::optional<Middle> analyticMiddle(const PathFinder& finder, const Setup& setup) {
  const Objective none(Problem{.variables = setup.problem->variables});
  Newton newton(none, *pointOf(setup.barrier, none.cost(), setup.centre->position().x), kInfinity);
  if (!finder.reachPath(newton, setup.parameter, false)) return std::nullopt;
  centre(newton, finder.monitor());
  return Middle{newton.point().position().x, 1.25 * chordReachOf(newton, 1e3)};
}

/// An open region has no size of its own, so the run begins about as far from the optimum as that is from
/// the origin. A round μ is easier to follow by hand.
Middle middleOnPath(const Descent& open, const Monitor& monitor) {
  constexpr int kMostRounds = 60;
  constexpr double kAtOrigin = 1e-3;
  const Vector& optimum = open.last().position.x;
  Newton newton(*open.setup.objective, *open.setup.centre, open.samples[0].mu);
  const double size = optimum.cwiseAbs().maxCoeff();
  const double wanted = size > kAtOrigin ? std::max(size, 1.0) : 1;
  double earlier = 0;
  for (int round = 0; round < kMostRounds; ++round) {
    const double extent =
        (newton.point().position().x - optimum).cwiseAbs().cwiseMax(chordReachOf(newton, 1)).maxCoeff();
    const double ratio = wanted / extent;
    // An extent that has stopped growing with μ is all there is.
    const bool isDone =
        extent == 0 || (ratio > 0.5 && ratio < 2) || std::abs(extent - earlier) < 0.01 * extent;
    const double mu = roundUpNicely(0.7 * newton.mu() * (isDone ? 1 : std::clamp(ratio, 0.1, 10.0)));
    if (mu < newton.mu()) newton.predict(mu);
    newton.setMu(mu);
    centre(newton, monitor, isDone ? kCentred : 0.1);
    if (isDone) break;
    earlier = extent;
  }

  const Vector x = newton.point().position().x;
  const Vector reach = 1.6 * (x - optimum).cwiseAbs().cwiseMax(chordReachOf(newton, 1));
  return {x, reach.cwiseMax(reach.maxCoeff() / 3), newton.mu()};
}

bool holdsCurvedLine(const Setup& setup, const Vector& reach) {
  constexpr double kEndless = 1e6;  // Of the box: only the trace of curvature holds it.
  const auto point = setup.centre->clone();
  for (Index k = 0; k < point->directions().cols(); ++k) {
    const Vector axis = Vector::Unit(point->directions().cols(), k);
    if (!(point->directions().col(k).norm() > kEndless * reach.norm())) continue;
    for (const double sign : {1, -1}) {
      point->aim(sign * axis);
      if (point->longestStep() > 1) return true;
    }
  }
  return false;
}

/// How far above the optimum f is round the closed region's centre, which may itself be optimal.
double typicalGap(const Setup& closed, const Vector& best) {
  const Vector& centre = closed.centre->position().x;
  const Matrix axes = ellipsoidAxes(*closed.centre);
  double highest = closed.objective->value(centre);
  for (const auto axis : axes.colwise()) {
    for (const double share : {-0.5, 0.5})
      highest = std::fmax(highest, closed.objective->value(centre + share * axis));
  }
  const double gap = highest - closed.objective->value(best);
  return gap > limits::kSmallestNumber ? std::min(gap, limits::kLargestNumber) : 1;
}

/// x(anchorMu), found from x.
Newton anchorOf(const Setup& setup, const Vector& x, const Monitor& monitor) {
  Newton newton(*setup.objective, *setup.pointAt(x), setup.anchorMu);
  centre(newton, monitor);
  return newton;
}

Setup recentred(Setup setup, Barrier barrier, const Monitor& monitor) {
  const Vector x = setup.centre->position().x;
  setup.adopt(std::move(barrier));
  setup.centre = setup.hasAnalyticCentre() ? analyticCentre(setup.pointAt(x), monitor)
                                           : anchorOf(setup, x, monitor).point().clone();
  return setup;
}

}  // namespace

Setup centred(Setup closed, const Vector& x, const Monitor& monitor) {
  closed.centre = analyticCentre(closed.pointAt(x), monitor);
  const Objective& objective = *closed.objective;
  if (objective.isLinear() || !closed.barrier->isPolyhedral()) return closed;

  const std::optional<Vector> moderate = moderatePoint({objective.expression()}, polyhedronOf(*closed.form),
                                                       closed.centre->position().x, monitor);
  if (!moderate) return closed;
  // On the path f is within νμ of its optimum, so a μ of f's own size keeps it moderate.
  closed.anchorMu =
      roundUpNicely(std::clamp(std::abs(objective.value(*moderate)), 1.0, limits::kLargestNumber));
  closed.centre = anchorOf(closed, *moderate, monitor).point().clone();
  return closed;
}

std::optional<Setup> centredInOpen(const PathFinder& finder, const Setup& closed, Box box,
                                   const Vector& best) {
  constexpr double kDecrementAtAnchor = 1e-3;  // A decrement that the floor of rounding stays far below.
  const BarrierFamily& family = *closed.barrier->family;
  Setup setup = finder.openSetup(box, family);

  // On the path the gap is νμ. A round μ is easier to follow by hand.
  const double mu = closed.hasAnalyticCentre()
                        ? roundUpNicely(typicalGap(closed, best) / std::max(1.0, setup.gapPerMu()) / 2.5)
                        : closed.anchorMu;
  setup.anchorMu = mu;
  const std::optional<Newton> anchor =
      unlessRoundingFails([&] { return anchorOf(setup, closed.centre->position().x, finder.monitor()); });
  if (!anchor || !(anchor->decrement() < kDecrementAtAnchor)) return std::nullopt;

  makeRoomFor(box, anchor->point().position().x);
  setup = finder.openSetup(box, family);
  setup.anchorMu = mu;
  return unlessRoundingFails([&] {
    setup.centre = setup.pointAt(anchor->point().position().x);
    return setup;
  });
}

Setup centredOnDescent(const PathFinder& finder, const Descent& open, const std::vector<Vector>& visited) {
  const std::optional<Middle> analytic =
      unlessRoundingFails([&] { return analyticMiddle(finder, open.setup); }).value_or(std::nullopt);
  const Middle middle = analytic ? *analytic : middleOnPath(open, finder.monitor());

  const Vector toOptimum = (open.last().position.x - middle.x).cwiseAbs();
  Box box = finder.boxAround(middle.x, middle.reach.cwiseMax(1.2 * toOptimum));
  makeRoomFor(box, visited);

  Setup setup = finder.openSetup(box);
  setup.centre = setup.pointAt(middle.x);
  setup.anchorMu = middle.mu;
  if (holdsCurvedLine(setup, setup.form->boxUpper - setup.form->boxLower)) {
    Barrier barrier = *setup.barrier;
    barrier.holdsLine = true;
    setup.adopt(std::move(barrier));
  }
  return setup;
}

Setup underFamily(Setup setup, const BarrierFamily& family, const Monitor& monitor) {
  if (setup.barrier->family == &family) return setup;
  Barrier barrier(setup.form, family, curvedTermsOf(*setup.problem, family));
  barrier.holdsLine = setup.barrier->holdsLine;
  return recentred(std::move(setup), std::move(barrier), monitor);
}

Setup withWeights(Setup setup, const Monitor& monitor) {
  if (!setup.problem->isWeighted()) return setup;
  Barrier weighted = setup.barrier->weightedAs(*setup.problem);

  // On the path the gap is μΣw, so a smaller μ keeps the anchor about where it was.
  const Eigen::ArrayXd weights = setup.problem->weights();
  const double growth = 1 + (weights - 1).max(0).sum() / std::max(1.0, setup.gapPerMu());
  if (!setup.hasAnalyticCentre()) setup.anchorMu = roundUpNicely(setup.anchorMu / growth);
  return recentred(std::move(setup), std::move(weighted), monitor);
}

}  // namespace dikin
