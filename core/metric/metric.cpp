#include "core/metric/metric.h"

#include <algorithm>
#include <cmath>

#include "core/metric/curved_flow.h"
#include "core/metric/flat_geodesic.h"
#include "core/metric/interval_flow.h"
#include "core/metric/shooting.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

std::shared_ptr<const GeodesicFlow> flowFrom(const std::shared_ptr<const Barrier>& barrier,
                                             const BarrierPoint& inside, const Position& from) {
  if (!barrier->isPolyhedral()) return std::make_shared<const CurvedFlow>(barrier, from.x);
  const auto point = inside.clone();
  point->moveTo(from);
  return std::make_shared<const IntervalFlow>(barrier, *point, from);
}

Geodesic geodesicThrough(std::shared_ptr<const GeodesicFlow> flow, Knots knots) {
  const GeodesicFlow::Knot& first = knots.front();
  Geodesic geodesic{.length = flow->speed(first.slacks, first.velocity),
                    .velocity = flow->pointOf(first).velocity};
  geodesic.pointAt = [flow = std::move(flow), shared = std::make_shared<const Knots>(std::move(knots))](
                         double t) { return flow->pointOf(knotAt(*shared, t)); };
  return geodesic;
}

Geodesic standingStill(const UnitForm& form, const Position& position) {
  const Vector atRest = Vector::Zero(position.x.size());
  const auto pointAt = [position, atRest, logits = logitsAt(form, position)](double) {
    return GeodesicPoint{position, atRest, logits};
  };
  return {.pointAt = pointAt, .velocity = atRest};
}

}  // namespace

Metric Metric::ofBounds() const {
  auto box = std::make_shared<UnitForm>(*barrier_->form);
  const Index variables = box->variableCount();
  box->rows.resize(0, variables);
  std::erase_if(box->coordinates, [&](const Coordinate& each) { return each.form >= variables; });
  std::erase_if(box->equalities, [&](const Equality& each) { return each.form >= variables; });

  // The variables' coordinates come first.
  const auto barrier = std::make_shared<Barrier>(box, *barrier_->family);
  for (Index i = 0; i < box->size(); ++i) barrier->intervals[i].setWeight(barrier_->intervals[i].weight());
  return {barrier, pointOf(barrier, Vector::Zero(variables), inside_->position().x)};
}

bool Metric::isSeparable() const {
  const UnitForm& form = *barrier_->form;
  const auto isOfVariable = [&](const auto& each) { return each.form < form.variableCount(); };
  return barrier_->isPolyhedral() && !barrier_->holdsLine &&
         std::ranges::all_of(form.coordinates, isOfVariable) &&
         std::ranges::all_of(form.equalities, isOfVariable);
}

LocalMetric Metric::at(const Position& position) const {
  LocalMetric local(barrier_, inside_->position().x);
  local.moveTo(position);
  return local;
}

std::unique_ptr<BarrierPoint> Metric::barrierAt(const Position& position) const {
  auto point = inside_->clone();
  point->moveTo(position);
  return point;
}

double Metric::speed(const Position& position, const Vector& velocity) const {
  if (!barrier_->isPolyhedral()) return at(position).norm(velocity);
  const UnitForm& form = *barrier_->form;
  double squared = 0;
  for (Index i = 0; i < form.size(); ++i) {
    const double rate = form.valueOf(form.coordinates[i].form, velocity);
    squared += barrier_->intervals[i].curvature(position.slacks(i, 0), position.slacks(i, 1)) * rate * rate;
  }
  return std::sqrt(squared);
}

Geodesic Metric::shoot(const Position& from, const Vector& velocity, const Monitor& monitor,
                       double tolerance) const {
  if (barrier_->form->freeDirections() == 0 || velocity.isZero(0))
    return standingStill(*barrier_->form, from);
  if (isSeparable()) return flatGeodesicWith(barrier_, from, velocity);

  auto flow = flowFrom(barrier_, *inside_, from);
  std::optional<Knots> knots =
      flow->integrate(flow->stateOf(from), flow->ratesOf(velocity), tolerance, monitor);
  if (!knots)
    throw NumericalFailure("the geodesic runs closer to the boundary than double precision can follow");
  return geodesicThrough(std::move(flow), *std::move(knots));
}

Geodesic Metric::join(const Position& from, const Position& to, const Monitor& monitor) const {
  if (barrier_->form->freeDirections() == 0 || from.x == to.x) return standingStill(*barrier_->form, from);
  if (isSeparable()) return flatGeodesicTo(barrier_, from, to);

  auto flow = flowFrom(barrier_, *inside_, from);
  std::optional<Knots> knots = shotTo(*flow, flow->stateOf(from), flow->stateOf(to), monitor);
  if (!knots) throw NumericalFailure("no geodesic was found that meets the end point " + pointText(to.x));
  return geodesicThrough(std::move(flow), *std::move(knots));
}

Geodesic Metric::extend(const Geodesic& geodesic, double first, double last, const Monitor& monitor) const {
  if (isSeparable()) return geodesic;

  // Each continuation is shot from an end, with its own parameter from 0 to 1 over this span of t.
  const double backwards = std::min(first, 0.0);
  const double forwards = std::max(last - 1, 0.0);
  const GeodesicPoint start = geodesic.pointAt(0);
  const GeodesicPoint end = geodesic.pointAt(1);
  const Geodesic before = shoot(start.position, backwards * start.velocity, monitor);
  const Geodesic after = shoot(end.position, forwards * end.velocity, monitor);

  Geodesic whole = geodesic;
  whole.pointAt = [=](double t) {
    if (t >= 0 && t <= 1) return geodesic.pointAt(t);
    GeodesicPoint point = t < 0 ? before.pointAt(t / backwards) : after.pointAt((t - 1) / forwards);
    point.velocity /= t < 0 ? backwards : forwards;
    return point;
  };
  return whole;
}

// ẇ = −Γ(ẋ, w), by the classical Runge–Kutta method. The Christoffel symbols of a self-concordant barrier are
// at most 1 in the metric, so even steps of length serve everywhere.
Vector Metric::transport(const Geodesic& geodesic, Vector vector, double from, double to) const {
  constexpr double kLengthOfStep = 0.04;
  const int steps = 1 + static_cast<int>(std::abs(to - from) * geodesic.length / kLengthOfStep);
  const double h = (to - from) / steps;

  GeodesicPoint point = geodesic.pointAt(from);
  LocalMetric local = at(point.position);
  const auto goTo = [&](double t) {
    point = geodesic.pointAt(t);
    local.moveTo(point.position);
  };
  const auto rateOf = [&](const Vector& carried) -> Vector {
    return -local.christoffel(point.velocity, carried);
  };

  for (int step = 0; step < steps; ++step) {
    const Vector first = rateOf(vector);
    goTo(from + (step + 0.5) * h);
    const Vector second = rateOf(vector + h / 2 * first);
    const Vector third = rateOf(vector + h / 2 * second);
    goTo(step + 1 == steps ? to : from + (step + 1) * h);
    const Vector fourth = rateOf(vector + h * third);
    vector += h / 6 * (first + 2 * second + 2 * third + fourth);
  }
  return vector;
}

double Metric::segmentLength(const Position& from, const Position& to) const {
  if (barrier_->form->freeDirections() == 0) return 0;
  return flowFrom(barrier_, *inside_, from)->segmentLength(from, to);
}

}  // namespace dikin
