#include "core/prepare/open_path.h"

#include "core/barrier/dikin_ellipsoid.h"
#include "core/method/line_search.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/prepare/point_checks.h"

namespace dikin {
namespace {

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

}  // namespace

std::optional<Setup> openSetup(const Prepared& prepared, const Polyhedron& region, Box box,
                               const Vector& best, const Monitor& monitor) {
  constexpr double kNearPath = 1e-3;  // A decrement that the floor of rounding stays far below.
  const Problem& problem = *prepared.problem;
  Setup setup = prepared.setup;
  const auto openBox = [&] {
    setup.adopt({std::make_shared<const UnitForm>(opened(lift(region, box))), familyOf(problem.options)});
  };
  try {
    openBox();
    // On the path the gap is νμ. A round μ is easier to follow by hand.
    setup.anchorMu = roundUpNicely(typicalGap(prepared.setup, best) / std::max(1.0, setup.gapPerMu()) / 2.5);
    Newton newton(*setup.objective, *setup.pointAt(prepared.setup.centre->position().x), setup.anchorMu);
    centre(newton, monitor);
    if (!(newton.decrement() < kNearPath)) return std::nullopt;
    makeRoomFor(box, newton.point().position().x);
    openBox();
    setup.centre = setup.pointAt(newton.point().position().x);
    setup.start = hasInnerStart(problem) ? setup.pointAt(problem.start->x) : setup.centre;
    return setup;
  } catch (const NumericalFailure&) {
    return std::nullopt;
  }
}

}  // namespace dikin
