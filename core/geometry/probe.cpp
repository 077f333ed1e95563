#include "core/geometry/probe.h"

#include "core/barrier/dikin_ellipsoid.h"
#include "core/geometry/ellipsoid.h"
#include "core/method/recorder.h"
#include "core/model/epigraph.h"
#include "core/prepare/point_checks.h"

namespace dikin {

Probe probeAt(const Prepared& prepared, const Vector& own, double mu) {
  const Vector x = withEpigraphVariables(*prepared.problem, own);
  const Setup& setup = prepared.setup;
  if (x.size() == setup.form->variableCount()) requireInsideCurved(*setup.barrier, {x, {}}, "the point");
  requireStrictlyInside(*prepared.problem, polyhedronOf(*setup.form), setup.form->formCount(), {x, {}},
                        "the point");
  const auto point = setup.centre->clone();
  point->moveTo(positionOf(*setup.form, x));
  Event state = eventOf(EventKind::Start, Newton(*setup.objective, *point, mu));
  prepared.certificate().correct(state, setup.objective->sign());
  constexpr double kEndless = 1e6;  // Of the box: see IntervalBarrier.
  Vector semiAxes = principalAxes(ellipsoidAxes(*point)).colwise().norm();
  const double box = (setup.form->boxUpper - setup.form->boxLower).norm();
  if (setup.barrier->holdsLine) semiAxes = (semiAxes.array() > kEndless * box).select(kInfinity, semiAxes);

  Probe probe{std::move(state), semiAxes};
  if (setup.form->freeDirections() == 2) probe.curvature = setup.metric().curvatureAt(point->position());
  return probe;
}

}  // namespace dikin
