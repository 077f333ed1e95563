#include "core/geometry/geodesic.h"

#include <cmath>

#include "core/algebra/decompositions.h"
#include "core/barrier/dikin_ellipsoid.h"
#include "core/model/epigraph.h"
#include "core/prepare/point_checks.h"

namespace dikin {
namespace {

void requireMetricOnBox(const Prepared& prepared, SourcePlace place) {
  const UnitForm& form = *prepared.setup.form;
  for (Index i = 0; i < form.size() && form.coordinates[i].form < form.variableCount(); ++i) {
    const IntervalBarrier& term = prepared.setup.barrier->intervals[i];
    if (term.countsLower() || term.countsUpper()) continue;
    throw InputError("the " + prepared.problem->options.barrier + " barrier has no term for " +
                         prepared.problem->variables[form.coordinates[i].form].name +
                         ", which has no bounds, so the box has no metric; take the geodesic within the "
                         "feasible set",
                     place);
  }
}

/// Of the equalities among the first `formCount` forms.
void requireWithinEqualities(const Prepared& prepared, Index formCount, const WrittenPoint& vector,
                             const std::string& what) {
  const UnitForm& form = *prepared.setup.form;
  for (const Equality& equality : form.equalities) {
    const Vector normal = form.normalOf(equality.form);
    const double rounding = kTypedEquality * normal.cwiseAbs().dot(vector.x.cwiseAbs());
    if (equality.form >= formCount || std::abs(normal.dot(vector.x)) <= rounding) continue;
    throw InputError(what + " must leave " + prepared.problem->form(equality.form).name + " unchanged",
                     vector.place);
  }
}

/// What messages call `points[k]`.
std::string nameOfPoint(const Construction& construction, std::size_t k) {
  if (construction.kind == Construction::Kind::Triangle) return "the triangle's corner";
  if (construction.kind == Construction::Kind::Move) return k == 0 ? "the point" : "the move";
  if (k == 0) return "the geodesic's start";
  return construction.isVector(k) ? "the velocity" : "the geodesic's end";
}

}  // namespace

std::string_view whyNoGeodesics(const Prepared& prepared) {
  const bool holdsLine = prepared.hasRegion() && prepared.setup.barrier->holdsLine;
  return holdsLine ? "the region holds a whole line, along which this barrier measures no length" : "";
}

Metric metricOf(const Prepared& prepared, GeodesicSpace space) {
  const Metric whole = prepared.setup.metric();
  return spaceFor(prepared, space) == GeodesicSpace::Box ? whole.ofBounds() : whole;
}

Vector slowestVelocity(const Prepared& prepared, const Position& from, const Vector& velocity) {
  if (prepared.problem->epigraphVariables.empty()) return velocity;
  const auto point = prepared.setup.centre->clone();
  point->moveTo(from);
  const Matrix axes = ellipsoidAxes(*point);
  const Index own = prepared.problem->ownVariableCount();
  return axes * shortestSolution(axes.topRows(own), velocity.head(own));
}

Construction checkedConstruction(const Prepared& prepared, const Construction& asked) {
  if (const std::string_view reason = whyNoGeodesics(prepared); !reason.empty())
    throw InputError(std::string(reason), asked.place);

  Construction checked = withEpigraphVariables(*prepared.problem, asked);
  checked.within = spaceFor(prepared, asked.within);
  const bool isInBox = checked.within == GeodesicSpace::Box;
  const UnitForm& form = *prepared.setup.form;
  const Polyhedron region = polyhedronOf(form);
  const Index forms = isInBox ? form.variableCount() : form.formCount();

  for (std::size_t k = 0; k < checked.points.size(); ++k) {
    const WrittenPoint point{checked.points[k], asked.place};
    const std::string what = nameOfPoint(checked, k);
    requireStrictlyInside(*prepared.problem, region, checked.isVector(k) ? 0 : forms, point, what);
    if (checked.isVector(k)) {
      requireWithinEqualities(prepared, forms, point, what);
      checked.points[k] = slowestVelocity(prepared, positionOf(form, checked.points[0]), point.x);
    } else if (!isInBox) {
      requireInsideCurved(*prepared.setup.barrier, point, what);
    }
  }
  if (isInBox) requireMetricOnBox(prepared, asked.place);
  return checked;
}

bool leavesRegion(const Prepared& prepared, const TracedGeodesic& geodesic, double until) {
  constexpr int kSamples = 256;
  if (!geodesic.hasOtherMetric) return false;

  const Barrier& barrier = *prepared.setup.barrier;
  const Polyhedron region = polyhedronOf(*barrier.form);
  for (int k = 0; k <= kSamples; ++k) {
    const Vector x = geodesic.at(until * k / kSamples);
    if (!barrier.curvedFaultAt(x).empty()) return true;

    const Eigen::ArrayXd values = (region.rows * x).array();
    const Eigen::ArrayXd rounding = kTypedEquality * (region.rows.cwiseAbs() * x.cwiseAbs()).array();
    if ((values + rounding < region.lower.tail(values.size()).array()).any()) return true;
    if ((values - rounding > region.upper.tail(values.size()).array()).any()) return true;
  }
  return false;
}

TracedGeodesic traceGeodesic(const Prepared& prepared, const Construction& asked, const Monitor& monitor) {
  const Construction checked = checkedConstruction(prepared, asked);
  const Metric metric = metricOf(prepared, checked.within);
  const Position from = metric.positionOf(checked.points[0]);
  TracedGeodesic traced{checked.isVector(1)
                            ? metric.shoot(from, checked.points[1], monitor)
                            : metric.join(from, metric.positionOf(checked.points[1]), monitor),
                        metric};

  const Position end = traced.pointAt(1).position;
  if (!end.x.allFinite() || !std::isfinite(traced.length))
    throw InputError("the velocity is too large: the geodesic overflows", asked.place);
  traced.straightLength = metric.segmentLength(from, end);
  traced.hasOtherMetric = checked.within == GeodesicSpace::Box && !prepared.setup.metric().isSeparable();
  traced.leavesRegion = leavesRegion(prepared, traced, 1);
  return traced;
}

const Continuation& continuationOf(const TracedGeodesic& geodesic) {
  return geodesic.continuation.get([&]() -> Continuation {
    constexpr double kLeastLength = 1e-6;  // A shorter geodesic has no direction to speak of.
    for (const double length : {12.0, 6.0, 3.0, 1.0}) {
      const double span = length / std::max(geodesic.length, kLeastLength);
      try {
        const Geodesic whole = geodesic.metric.extend(geodesic, -span, 1 + span);
        if (whole.at(-span).allFinite() && whole.at(1 + span).allFinite()) return {whole, -span, 1 + span};
      } catch (const NumericalFailure&) {
        continue;  // Double precision may reach less far.
      }
    }
    return {geodesic};
  });
}

}  // namespace dikin
