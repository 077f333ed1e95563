#include "core/prepare/curved_centre.h"

#include "core/method/line_search.h"
#include "core/model/number_text.h"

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

std::optional<Vector> analyticCentreOf(const CurvedSearch& search, const Setup& setup, const Monitor& monitor,
                                       Vector& reach) {
  const Objective none(Problem{.variables = setup.problem->variables});
  try {
    Newton newton(none, *pointOf(setup.barrier, none.cost(), setup.centre->position().x), kInfinity);
    if (!search.reachPath(newton, setup.parameter, false)) return std::nullopt;
    centre(newton, monitor);
    reach = 1.25 * chordReachOf(newton, 1e3);
    return newton.point().position().x;
  } catch (const NumericalFailure&) {
    return std::nullopt;
  }
}

/// An open region has no size of its own, so the run begins about as far from the optimum as that is from
/// the origin. A round μ is easier to follow by hand.
void anchor(Newton& newton, const Vector& optimum, Vector& reach, const Monitor& monitor) {
  constexpr int kMostRounds = 60;
  constexpr double kAtOrigin = 1e-3;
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
  reach = 1.6 * (newton.point().position().x - optimum).cwiseAbs().cwiseMax(chordReachOf(newton, 1));
  reach = reach.cwiseMax(reach.maxCoeff() / 3);
}

bool holdsCurvedLine(const Setup& setup, const Vector& reach) {
  constexpr double kEndless = 1e6;  // Of the box: only the trace of curvature holds it.
  const auto point = setup.centre->clone();
  for (Index k = 0; k < point->directions().cols(); ++k) {
    const Vector axis = Vector::Unit(point->directions().cols(), k);
    if (point->directions().col(k).norm() > kEndless * reach.norm() &&
        std::max(point->aim(axis), point->aim(-axis)) > 1)
      return true;
  }
  return false;
}

}  // namespace

Setup centredSetup(const CurvedSearch& search, const CurvedSearch::Descent& open,
                   const std::vector<Vector>& visited, const Monitor& monitor) {
  monitor.report("Finding the analytic centre", 0);
  Vector reach;
  std::optional<Vector> middle = analyticCentreOf(search, open.setup, monitor, reach);
  double anchorMu = kInfinity;
  if (!middle) {
    Newton newton(*open.setup.objective, *open.setup.centre, open.firstMu);
    anchor(newton, open.last.x, reach, monitor);
    middle = newton.point().position().x;
    anchorMu = newton.mu();
  }
  Box box = search.boxAround(*middle, reach.cwiseMax(1.2 * (open.last.x - *middle).cwiseAbs()));
  for (const Vector& x : visited) {
    if (x.size() == middle->size()) makeRoomFor(box, x);
  }
  Setup setup = search.setupIn(box, true);
  setup.centre = setup.pointAt(*middle);
  setup.anchorMu = anchorMu;
  if (holdsCurvedLine(setup, setup.form->boxUpper - setup.form->boxLower)) {
    Barrier barrier = *setup.barrier;
    barrier.holdsLine = true;
    setup.adopt(std::move(barrier));
  }
  return setup;
}

}  // namespace dikin
