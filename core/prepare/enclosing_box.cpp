#include "core/prepare/enclosing_box.h"

#include <algorithm>
#include <cmath>

#include "core/model/number_text.h"

namespace dikin {
namespace {

/// A round number at least `margin` beyond `value`, in the direction of `margin`.
double roundBeyond(double value, double margin) {
  const double step = std::copysign(roundUpNicely(std::abs(margin) / 2), margin);
  return *parseNumber(roundedText(std::ceil((value + margin) / step) * step, 12));
}

/// How far one row lets `outward`·xⱼ go, with the other variables within their bounds.
double reachInRow(const Polyhedron& polyhedron, Index row, Index j, double outward) {
  const double rate = outward * polyhedron.rows(row, j);
  if (rate == 0) return kInfinity;
  const Index form = polyhedron.variableCount() + row;
  const double sign = rate > 0 ? 1 : -1;
  double room = rate > 0 ? polyhedron.upper[form] : -polyhedron.lower[form];
  for (Index k = 0; k < polyhedron.variableCount() && std::isfinite(room); ++k) {
    const double factor = sign * polyhedron.rows(row, k);
    if (k != j && factor != 0) room -= factor * (factor > 0 ? polyhedron.lower[k] : polyhedron.upper[k]);
  }
  return room / std::abs(rate);
}

/// A limit on `outward`·xⱼ over the region; infinite if there is none.
double reachOf(const Polyhedron& polyhedron, LinearOracle& oracle, Index j, double outward) {
  // A linear programme for each side would take minutes in a large problem, where any limit will do.
  constexpr Index kMostExactVariables = 100;
  if (polyhedron.variableCount() > kMostExactVariables) {
    double reach = kInfinity;
    for (Index row = 0; row < polyhedron.rows.rows(); ++row)
      reach = std::min(reach, reachInRow(polyhedron, row, j, outward));
    if (std::isfinite(reach)) return reach;
  }
  const LinearAnswer extreme = oracle.estimateMinimum(-outward * Vector::Unit(polyhedron.variableCount(), j));
  return extreme.status == LinearStatus::Optimal ? outward * extreme.x[j] : kInfinity;
}

/// Fills in one side of `interval` if it was not written, with no margin yet.
void reachSide(Coordinate& interval, bool isUpper, const Polyhedron& polyhedron, LinearOracle& oracle,
               const std::vector<Vector>& landmarks) {
  double& side = isUpper ? interval.upper : interval.lower;
  if (std::isfinite(side)) return;
  const double outward = isUpper ? 1 : -1;
  double reach = reachOf(polyhedron, oracle, interval.form, outward);
  (isUpper ? interval.upperOrigin : interval.lowerOrigin) =
      std::isfinite(reach) ? SideOrigin::Implied : SideOrigin::Closing;
  if (std::isinf(reach)) reach = -kInfinity;
  for (const Vector& landmark : landmarks) reach = std::max(reach, outward * landmark[interval.form]);
  side = outward * reach;
}

void addMargins(Coordinate& interval, double unit) {
  constexpr double kLeastShareOfSize = 1e-3;  // So that the sides differ in their first digits.
  constexpr double kPinned = 1e-9;            // A smaller range is the oracle's rounding.
  const double size = std::max(std::abs(interval.lower), std::abs(interval.upper));
  const double closingMargin =
      std::max({interval.upper - interval.lower, 2 * unit, kLeastShareOfSize * size}) / 2;
  if (interval.lowerOrigin == SideOrigin::Closing)
    interval.lower = roundBeyond(interval.lower, -closingMargin);
  if (interval.upperOrigin == SideOrigin::Closing)
    interval.upper = roundBeyond(interval.upper, closingMargin);
  // A variable that the rows pin down has no range to take a tenth of.
  const double range = interval.upper - interval.lower;
  const double margin =
      (range > kPinned * std::max(size, kLeastShareOfSize * unit) ? range : std::max(size, unit)) / 10;
  if (interval.lowerOrigin == SideOrigin::Implied) interval.lower -= margin;
  if (interval.upperOrigin == SideOrigin::Implied) interval.upper += margin;
}

}  // namespace

Box enclosingBox(const Polyhedron& polyhedron, LinearOracle& oracle, const std::vector<Vector>& landmarks,
                 const Monitor& monitor) {
  Box box;
  for (Index j = 0; j < polyhedron.variableCount(); ++j) {
    monitor.report("Finding bounds",
                   static_cast<double>(j) / static_cast<double>(polyhedron.variableCount()));
    Coordinate interval{.form = j, .lower = polyhedron.lower[j], .upper = polyhedron.upper[j]};
    reachSide(interval, false, polyhedron, oracle, landmarks);
    reachSide(interval, true, polyhedron, oracle, landmarks);
    addMargins(interval, oracle.units()[j]);
    box.push_back(interval);
  }
  return box;
}

std::vector<Side> closingSides(const Box& box) {
  std::vector<Side> sides;
  for (const Coordinate& interval : box) {
    if (interval.lowerOrigin == SideOrigin::Closing) sides.push_back({interval.form, false});
    if (interval.upperOrigin == SideOrigin::Closing) sides.push_back({interval.form, true});
  }
  return sides;
}

void widen(Box& box, Side side) {
  Coordinate& interval = box[side.form];
  const double width = interval.upper - interval.lower;
  if (side.isUpper) {
    interval.upper = roundBeyond(interval.upper + 8 * width, width);
  } else {
    interval.lower = roundBeyond(interval.lower - 8 * width, -width);
  }
}

void makeRoomFor(Box& box, const Vector& x) {
  for (const Side side : closingSides(box)) {
    Coordinate& interval = box[side.form];
    const double value = x[side.form];
    if (side.isUpper && value >= interval.upper)
      interval.upper = roundBeyond(value, (value - interval.lower) / 4);
    if (!side.isUpper && value <= interval.lower)
      interval.lower = roundBeyond(value, (value - interval.upper) / 4);
  }
}

UnitForm lift(const Polyhedron& polyhedron, const Box& box) {
  const Index variables = polyhedron.variableCount();
  UnitForm form{.rows = polyhedron.rows, .boxLower = Vector(variables), .boxUpper = Vector(variables)};
  for (const Coordinate& interval : box) {
    form.boxLower[interval.form] = interval.lower;
    form.boxUpper[interval.form] = interval.upper;
  }
  for (Index i = 0; i < polyhedron.formCount(); ++i) {
    Coordinate coordinate = i < variables ? box[i] : Coordinate{i, polyhedron.lower[i], polyhedron.upper[i]};
    if (coordinate.lower == coordinate.upper) {
      form.equalities.push_back({i, coordinate.lower});
      continue;
    }
    if (i >= variables) {
      const Eigen::ArrayXd atLower = polyhedron.normalOf(i).cwiseProduct(form.boxLower);
      const Eigen::ArrayXd atUpper = polyhedron.normalOf(i).cwiseProduct(form.boxUpper);
      const bool isConstant = (atLower == atUpper).all();
      if (isConstant || (std::isinf(coordinate.lower) && std::isinf(coordinate.upper))) continue;
      if (std::isinf(coordinate.lower)) {
        coordinate.lower = atLower.min(atUpper).sum();
        coordinate.lowerOrigin = SideOrigin::Implied;
      }
      if (std::isinf(coordinate.upper)) {
        coordinate.upper = atLower.max(atUpper).sum();
        coordinate.upperOrigin = SideOrigin::Implied;
      }
    }
    form.coordinates.push_back(coordinate);
  }
  return form;
}

UnitForm opened(UnitForm form) {
  for (Coordinate& coordinate : form.coordinates) {
    const SideOrigin added =
        coordinate.form < form.variableCount() ? SideOrigin::Closing : SideOrigin::Implied;
    if (coordinate.lowerOrigin == added) coordinate.lowerOrigin = SideOrigin::Open;
    if (coordinate.upperOrigin == added) coordinate.upperOrigin = SideOrigin::Open;
  }
  form.isOpen = true;
  return form;
}

}  // namespace dikin
