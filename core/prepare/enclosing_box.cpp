#include "core/prepare/enclosing_box.h"

#include <algorithm>
#include <cmath>

#include "core/linear/pivots.h"
#include "core/model/number_text.h"
#include "core/prepare/implied_bounds.h"

namespace dikin {
namespace {

/// A round number at least `margin` beyond `value`, in the direction of `margin`.
double roundBeyond(double value, double margin) {
  const double step = std::copysign(roundUpNicely(std::abs(margin) / 2), margin);
  return *parseNumber(roundedText(std::ceil((value + margin) / step) * step, 12));
}

/// A limit on `outward`·xⱼ over the region; infinite if there is none.
double reachOf(const ImpliedBounds& implied, LinearOracle& oracle, Index j, double outward) {
  if (const double reach = implied.reach(j, outward > 0 ? 1 : 0); !std::isnan(reach)) return reach;
  const LinearAnswer extreme = oracle.estimateMinimum(-outward * Vector::Unit(implied.reach.rows(), j));
  return extreme.status == LinearStatus::Optimal ? outward * extreme.x[j] : kInfinity;
}

/// Fills in one side of `interval` if it was not written, with no margin yet.
void reachBound(Coordinate& interval, bool isUpper, const ImpliedBounds& implied, LinearOracle& oracle,
                const std::vector<Vector>& landmarks) {
  double& side = isUpper ? interval.upper : interval.lower;
  if (std::isfinite(side)) return;
  const double outward = isUpper ? 1 : -1;
  double reach = reachOf(implied, oracle, interval.form, outward);
  (isUpper ? interval.upperOrigin : interval.lowerOrigin) =
      std::isfinite(reach) ? BoundOrigin::Implied : BoundOrigin::Artificial;
  if (std::isinf(reach)) reach = -kInfinity;
  for (const Vector& landmark : landmarks) reach = std::max(reach, outward * landmark[interval.form]);
  side = outward * reach;
}

void addMargins(Coordinate& interval, double unit) {
  constexpr double kLeastShareOfSize = 1e-3;  // So that the bounds differ in their first digits.
  constexpr double kPinned = 1e-9;            // A smaller range is the oracle's rounding.
  const double size = std::max(std::abs(interval.lower), std::abs(interval.upper));
  const double closingMargin =
      std::max({interval.upper - interval.lower, 2 * unit, kLeastShareOfSize * size}) / 2;
  if (interval.lowerOrigin == BoundOrigin::Artificial)
    interval.lower = roundBeyond(interval.lower, -closingMargin);
  if (interval.upperOrigin == BoundOrigin::Artificial)
    interval.upper = roundBeyond(interval.upper, closingMargin);
  // A variable that the rows pin down has no range to take a tenth of.
  const double range = interval.upper - interval.lower;
  const double margin =
      (range > kPinned * std::max(size, kLeastShareOfSize * unit) ? range : std::max(size, unit)) / 10;
  if (interval.lowerOrigin == BoundOrigin::Implied) interval.lower -= margin;
  if (interval.upperOrigin == BoundOrigin::Implied) interval.upper += margin;
}

struct RangeOnBox {
  double least = 0;
  double greatest = 0;
  bool isConstant = true;
};

/// Each term of a row is least at one end of its variable's interval, and greatest at the other.
RangeOnBox rangeOnBox(const UnitForm& form, Index row) {
  RangeOnBox range;
  for (Index j = 0; j < form.rows.cols(); ++j) {
    const double atLower = form.rows(row, j) * form.boxLower[j];
    const double atUpper = form.rows(row, j) * form.boxUpper[j];
    range.least += std::min(atLower, atUpper);
    range.greatest += std::max(atLower, atUpper);
    range.isConstant = range.isConstant && atLower == atUpper;
  }
  return range;
}

}  // namespace

Box enclosingBox(const Polyhedron& polyhedron, LinearOracle& oracle, const std::vector<Vector>& landmarks,
                 const Monitor& monitor) {
  // A small problem's box is drawn, and so has the closest limits. In a large one any will do.
  const Index variables = polyhedron.variableCount();
  const ImpliedBounds implied = variables > kMostVariablesOfASmallProblem
                                    ? impliedBounds(polyhedron, oracle, monitor)
                                    : ImpliedBounds{Eigen::MatrixX2d::Constant(variables, 2, kNotANumber)};
  Box box;
  for (Index j = 0; j < polyhedron.variableCount(); ++j) {
    monitor.report("Finding bounds",
                   static_cast<double>(j) / static_cast<double>(polyhedron.variableCount()));
    Coordinate interval{.form = j, .lower = polyhedron.lower[j], .upper = polyhedron.upper[j]};
    reachBound(interval, false, implied, oracle, landmarks);
    reachBound(interval, true, implied, oracle, landmarks);
    addMargins(interval, oracle.units()[j]);
    box.push_back(interval);
  }
  return box;
}

std::vector<Inequality> artificialBounds(const Box& box) {
  std::vector<Inequality> inequalities;
  for (const Coordinate& interval : box) {
    if (interval.lowerOrigin == BoundOrigin::Artificial) inequalities.push_back({interval.form, false});
    if (interval.upperOrigin == BoundOrigin::Artificial) inequalities.push_back({interval.form, true});
  }
  return inequalities;
}

void widen(Box& box, Inequality inequality) {
  Coordinate& interval = box[inequality.form];
  const double width = interval.upper - interval.lower;
  if (inequality.isUpper) {
    interval.upper = roundBeyond(interval.upper + 8 * width, width);
  } else {
    interval.lower = roundBeyond(interval.lower - 8 * width, -width);
  }
}

void makeRoomFor(Box& box, const Vector& x) {
  for (const Inequality inequality : artificialBounds(box)) {
    Coordinate& interval = box[inequality.form];
    const double value = x[inequality.form];
    if (inequality.isUpper && value >= interval.upper)
      interval.upper = roundBeyond(value, (value - interval.lower) / 4);
    if (!inequality.isUpper && value <= interval.lower)
      interval.lower = roundBeyond(value, (value - interval.upper) / 4);
  }
}

void makeRoomFor(Box& box, const std::vector<Vector>& points) {
  for (const Vector& x : points) {
    if (x.size() == std::ssize(box)) makeRoomFor(box, x);
  }
}

UnitForm lift(const Polyhedron& polyhedron, const Box& box) {
  const Index variables = polyhedron.variableCount();
  UnitForm form{.rows = polyhedron.rows, .boxLower = Vector(variables), .boxUpper = Vector(variables)};
  for (const Coordinate& interval : box) {
    form.boxLower[interval.form] = interval.lower;
    form.boxUpper[interval.form] = interval.upper;
  }

  form.coordinates.reserve(polyhedron.formCount());
  for (Index i = 0; i < polyhedron.formCount(); ++i) {
    Coordinate coordinate = i < variables ? box[i] : Coordinate{i, polyhedron.lower[i], polyhedron.upper[i]};
    if (coordinate.lower == coordinate.upper) {
      form.equalities.push_back({i, coordinate.lower});
      continue;
    }
    if (i >= variables) {
      const RangeOnBox range = rangeOnBox(form, i - variables);
      if (range.isConstant || (std::isinf(coordinate.lower) && std::isinf(coordinate.upper))) continue;
      if (std::isinf(coordinate.lower)) {
        coordinate.lower = range.least;
        coordinate.lowerOrigin = BoundOrigin::Implied;
      }
      if (std::isinf(coordinate.upper)) {
        coordinate.upper = range.greatest;
        coordinate.upperOrigin = BoundOrigin::Implied;
      }
    }
    form.coordinates.push_back(coordinate);
  }
  return form;
}

UnitForm opened(UnitForm form) {
  for (Coordinate& coordinate : form.coordinates) {
    const BoundOrigin added =
        coordinate.form < form.variableCount() ? BoundOrigin::Artificial : BoundOrigin::Implied;
    if (coordinate.lowerOrigin == added) coordinate.lowerOrigin = BoundOrigin::Open;
    if (coordinate.upperOrigin == added) coordinate.upperOrigin = BoundOrigin::Open;
  }
  form.isOpen = true;
  return form;
}

}  // namespace dikin
