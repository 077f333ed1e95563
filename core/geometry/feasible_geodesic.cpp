#include "core/geometry/feasible_geodesic.h"

#include <cmath>

#include "core/algebra/decompositions.h"
#include "core/geometry/curved_space.h"
#include "core/geometry/shooting.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

/// The flow, and the way back from its coordinates to the user's variables.
class Space {
 public:
  Space(const Prepared& prepared, const Position& from) : prepared_(prepared), from_(from) {
    const auto point = prepared.setup.centre->clone();
    point->moveTo(from);
    directions_ = point->directions();
    rates_ = point->coordinateJacobian();
    flow_.emplace(prepared.setup.barrier->intervals, rates_);
    // Fits local coordinates to the coordinates that the barrier sees; the others do not take part in the
    // flow.
    const Vector seen = (flow_->stiffness(from.slacks).array() > 0).cast<double>();
    toLocal_ = pivotedQr(seen.asDiagonal() * rates_).solve(Matrix(seen.asDiagonal()));
  }

  [[nodiscard]] const IntervalFlow& flow() const { return *flow_; }

  [[nodiscard]] static Slacks stateOf(const Position& position) { return position.slacks; }
  [[nodiscard]] Vector ratesOf(const Vector& velocity) const {
    const UnitForm& form = *prepared_.setup.form;
    return Vector::NullaryExpr(form.size(),
                               [&](Index i) { return form.valueOf(form.coordinates[i].form, velocity); });
  }

  [[nodiscard]] Geodesic curveThrough(Knots knots) const {
    constexpr double kCloseToBound = 1e-3;  // Of the way travelled: the sum then loses three digits.
    const UnitForm& form = *prepared_.setup.form;
    const Matrix toVariables = directions_ * toLocal_;
    Geodesic geodesic{
        .length = flow_->speed(from_.slacks, knots.front().velocity),
        .velocity = toVariables * knots.front().velocity,
        .straightLength = segmentLength(prepared_, from_.slacks, knots.back().slacks, form.size())};
    geodesic.at = [knots = std::move(knots), toVariables, from = from_, form = prepared_.setup.form,
                   terms = prepared_.setup.barrier->intervals](double t) {
      if (t == 0) return from.x;
      const Slacks slacks = slacksAt(knots, t);
      Vector x = from.x + toVariables * (slacks.col(0) - from.slacks.col(0));
      // Close to a bound, the slack says more than the sum does.
      for (Index i = 0; i < form->size() && form->coordinates[i].form < x.size(); ++i) {
        const Coordinate& interval = form->coordinates[i];
        const double near = kCloseToBound * std::abs(x[interval.form] - from.x[interval.form]);
        if (terms[i].countsLower() && slacks(i, 0) < near) x[interval.form] = interval.lower + slacks(i, 0);
        if (terms[i].countsUpper() && slacks(i, 1) < near) x[interval.form] = interval.upper - slacks(i, 1);
      }
      return x;
    };
    return geodesic;
  }

 private:
  const Prepared& prepared_;
  const Position& from_;
  Matrix directions_;
  Matrix rates_;
  Matrix toLocal_;
  std::optional<IntervalFlow> flow_;
};

Geodesic standingStill(const Vector& x) {
  return {.at = [x](double) { return x; }, .velocity = Vector::Zero(x.size())};
}

template <typename AnySpace>
Geodesic shotIn(const AnySpace& space, const Position& from, const Vector& velocity, double tolerance,
                const Monitor& monitor) {
  auto knots = space.flow().integrate(space.stateOf(from), space.ratesOf(velocity), tolerance, monitor);
  if (!knots)
    throw NumericalFailure("the geodesic runs closer to the boundary than double precision can follow");
  return space.curveThrough(*std::move(knots));
}

template <typename AnySpace>
Geodesic joinedIn(const AnySpace& space, const Position& from, const Position& to, const Monitor& monitor) {
  auto knots = shotTo(space.flow(), space.stateOf(from), space.stateOf(to), monitor);
  if (!knots) throw NumericalFailure("no geodesic was found that meets the end point " + pointText(to.x));
  return space.curveThrough(*std::move(knots));
}

}  // namespace

Geodesic shootGeodesic(const Prepared& prepared, const Position& from, const Vector& velocity,
                       const Monitor& monitor, double tolerance) {
  if (prepared.setup.form->freeDirections() == 0 || velocity.isZero(0)) return standingStill(from.x);
  return prepared.isCurved() ? shotIn(CurvedSpace(prepared.setup, from.x), from, velocity, tolerance, monitor)
                             : shotIn(Space(prepared, from), from, velocity, tolerance, monitor);
}

Geodesic joinByGeodesic(const Prepared& prepared, const Position& from, const Position& to,
                        const Monitor& monitor) {
  if (prepared.setup.form->freeDirections() == 0 || from.x == to.x) return standingStill(from.x);
  return prepared.isCurved() ? joinedIn(CurvedSpace(prepared.setup, from.x), from, to, monitor)
                             : joinedIn(Space(prepared, from), from, to, monitor);
}

}  // namespace dikin
