#include "core/geometry/geodesic.h"

#include <algorithm>
#include <cmath>

#include "core/algebra/decompositions.h"
#include "core/barrier/dikin_ellipsoid.h"
#include "core/geometry/box_geodesic.h"
#include "core/geometry/feasible_geodesic.h"
#include "core/model/epigraph.h"
#include "core/prepare/point_checks.h"

namespace dikin {
namespace {

bool leavesRegion(const Geodesic& geodesic, const Polyhedron& region, const Barrier& barrier) {
  constexpr int kSamples = 256;
  for (int k = 0; k <= kSamples; ++k) {
    const Vector x = geodesic.at(static_cast<double>(k) / kSamples);
    if (!barrier.curvedFaultAt(x).empty()) return true;
    const Vector values = region.rows * x;
    const Vector rounding = kTypedEquality * (region.rows.cwiseAbs() * x.cwiseAbs());
    if ((values + rounding - region.lower.tail(values.size()))
            .unaryExpr([](double s) { return s < 0; })
            .any() ||
        (region.upper.tail(values.size()) + rounding - values)
            .unaryExpr([](double s) { return s < 0; })
            .any()) {
      return true;
    }
  }
  return false;
}

}  // namespace

// The speed has a pole just beyond an end that is near an inequality. In the logit of the segment's own
// parameter the integrand is smooth and dies away at both ends, and there the trapezoidal rule converges
// fastest.
double segmentLength(const Prepared& prepared, const Slacks& from, const Slacks& to, Index terms) {
  constexpr double kStep = 0.25;
  constexpr double kNearest = 1e-120;  // Limits the number of nodes.
  const std::vector<IntervalBarrier>& barriers = prepared.setup.barrier->intervals;
  double nearness = 1;
  for (Index i = 0; i < terms; ++i) {
    const double change = std::abs(to(i, 0) - from(i, 0));
    nearness = std::min(
        nearness, std::min(from.row(i).cwiseAbs().minCoeff(), to.row(i).cwiseAbs().minCoeff()) / change);
  }
  const int reach = static_cast<int>((30 - std::log(std::max(nearness, kNearest))) / kStep);
  double length = 0;
  for (int k = -reach; k <= reach; ++k) {
    const double t = 1 / (1 + std::exp(-k * kStep));
    const double rest = 1 / (1 + std::exp(k * kStep));
    double squaredSpeed = 0;
    for (Index i = 0; i < terms; ++i) {
      const int side = from(i, 0) < from(i, 1) ? 0 : 1;
      const double rate = to(i, side) - from(i, side);
      squaredSpeed +=
          barriers[i].curvature(rest * from(i, 0) + t * to(i, 0), rest * from(i, 1) + t * to(i, 1)) * rate *
          rate;
    }
    length += kStep * t * rest * std::sqrt(squaredSpeed);
  }
  return length;
}

std::string_view whyNoGeodesics(const Prepared& prepared) {
  if (prepared.problem->matrix) return "geodesics are not available for the matrix barrier";
  const bool holdsLine = prepared.hasRegion() && prepared.setup.barrier->holdsLine;
  return holdsLine ? "the region holds a whole line, along which this barrier measures no length" : "";
}

Vector slowestVelocity(const Prepared& prepared, const Position& from, const Vector& velocity) {
  if (prepared.problem->epigraphVariables.empty()) return velocity;
  const auto point = prepared.setup.centre->clone();
  point->moveTo(from);
  const Matrix axes = ellipsoidAxes(*point);
  const Index own = prepared.problem->ownVariableCount();
  return axes * shortestSolution(axes.topRows(own), velocity.head(own));
}

Geodesic traceGeodesic(const Prepared& prepared, const GeodesicRequest& asked, const Monitor& monitor) {
  const GeodesicRequest request = withEpigraphVariables(*prepared.problem, asked);
  const UnitForm& form = *prepared.setup.form;
  if (const std::string_view reason = whyNoGeodesics(prepared); !reason.empty())
    throw InputError(std::string(reason), request.place);
  const Polyhedron region = polyhedronOf(form);
  const bool isInBox = spaceFor(prepared, request.within) == GeodesicSpace::Box;
  const Index forms = isInBox ? form.variableCount() : form.formCount();
  requireStrictlyInside(*prepared.problem, region, forms, {request.from, request.place},
                        "the geodesic's start");
  const WrittenPoint target{request.target, request.place};
  requireStrictlyInside(*prepared.problem, region, request.byVelocity ? 0 : forms, target,
                        request.byVelocity ? "the velocity" : "the geodesic's end");
  if (!isInBox)
    requireInsideCurved(*prepared.setup.barrier, {request.from, request.place}, "the geodesic's start");
  if (!isInBox && !request.byVelocity)
    requireInsideCurved(*prepared.setup.barrier, target, "the geodesic's end");
  for (const Equality& equality : form.equalities) {
    const Vector normal = form.normalOf(equality.form);
    if (request.byVelocity && equality.form < forms &&
        std::abs(normal.dot(request.target)) >
            kTypedEquality * normal.cwiseAbs().dot(request.target.cwiseAbs())) {
      throw InputError("the velocity must leave " + prepared.problem->form(equality.form).name + " unchanged",
                       request.place);
    }
  }

  Geodesic geodesic;
  if (isInBox) {
    geodesic = boxGeodesic(prepared, request);
    geodesic.leavesRegion = leavesRegion(geodesic, region, *prepared.setup.barrier);
  } else if (request.byVelocity) {
    const Position from = positionOf(form, request.from);
    geodesic = shootGeodesic(prepared, from, slowestVelocity(prepared, from, request.target), monitor);
  } else {
    geodesic =
        joinByGeodesic(prepared, positionOf(form, request.from), positionOf(form, request.target), monitor);
  }
  return geodesic;
}

}  // namespace dikin
