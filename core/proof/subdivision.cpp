#include "core/proof/subdivision.h"
#include "core/algebra/decompositions.h"
#include "core/algebra/products.h"

#include <algorithm>

namespace dikin {
namespace {

/// An infinite interval is cut ever farther out.
double middleOf(const Interval& side) {
  const bool isOpenBelow = std::isinf(side.lower());
  const bool isOpenAbove = std::isinf(side.upper());
  if (isOpenBelow && isOpenAbove) return 0;
  if (isOpenAbove) return side.lower() + 1 + std::abs(side.lower());
  return isOpenBelow ? side.upper() - 1 - std::abs(side.upper()) : side.lower() / 2 + side.upper() / 2;
}

}  // namespace

bool Subdivision::meetsRegion(const std::vector<Interval>& box) const {
  const Index count = region_.variableCount();
  for (Index i = 0; i < region_.rows.rows(); ++i) {
    Interval value;
    for (Index j = 0; j < count; ++j) value += region_.rows(i, j) * box[j];
    if (value.upper() < region_.lower[count + i] || value.lower() > region_.upper[count + i]) return false;
  }
  return true;
}

std::optional<Vector> Subdivision::innerPoint(const std::vector<Interval>& box,
                                              const std::vector<int>& variables) const {
  Vector x = centre_;
  for (const int j : variables) x[j] = middleOf(box[j]);
  if (free_.cols() < free_.rows()) {
    const Ldlt gram(sumOverRows(free_, Vector::Ones(free_.rows())));
    x = centre_ + free_ * gram.solve(free_.transpose() * (x - centre_));
  }
  const Eigen::ArrayXd values = region_.valuesAt(x);
  const auto lower = region_.lower.array();
  const auto upper = region_.upper.array();
  return (lower == upper || (values > lower && values < upper)).all() ? std::optional(x) : std::nullopt;
}

bool Subdivision::bendsDownAt(const Vector& x, IntervalHessian& hessian, const Matrix& directions) const {
  const std::vector<Interval> entries = hessian.over(std::vector<Interval>(x.data(), x.data() + x.size()));
  const Index size = directions.cols();
  if (entries.empty() || !doubtfulPivot(entries, size)) return false;
  const Matrix middle =
      Matrix::NullaryExpr(size, size, [&](Index i, Index j) { return middleOf(entries[i * size + j]); });
  const Vector lowest = eigensystemOf(middle).vectors.col(0);
  Interval curvature;
  for (Index k = 0; k < size * size; ++k) curvature += entries[k] * lowest[k / size] * lowest[k % size];
  if (!(curvature.upper() < 0)) return false;
  // These summands bend down, but the others may make up for it, or the equalities forbid that direction.
  if (objective_.at(x).along(directions * lowest).curvature < 0)
    objective_.requireConvex(x, free_, formInBasis(objective_.at(x).hessian(), free_));
  return true;
}

Subdivision::Outcome Subdivision::search(IntervalHessian& hessian, const std::vector<int>& variables,
                                         const Matrix& directions, Order order) {
  constexpr int kMostHalvings = 48;
  constexpr double kLargestShare = 5e5;
  const auto count = static_cast<int>(variables.size());
  const auto dimension = static_cast<double>(centre_.size());
  const double cost = hessian.cost() + static_cast<double>(region_.formCount()) * dimension / 8 + 20;
  const double workKept = std::max(0.0, workLeft_ - kLargestShare);
  std::multimap<std::pair<double, int>, Cell> open{{{}, Cell{ranges_.variables}}};
  Outcome outcome = Outcome::Proved;
  for (; !open.empty(); workLeft_ -= cost) {
    if (workLeft_ < workKept + cost) return Outcome::Open;
    monitor_.throwIfCancelled();
    const Cell cell = std::move(open.extract(open.begin()).mapped());
    const std::vector<Interval> entries =
        meetsRegion(cell.box) ? hessian.over(cell.box) : std::vector<Interval>();
    const std::optional<double> pivot =
        entries.empty() ? std::nullopt : doubtfulPivot(entries, directions.cols());
    if (!pivot) continue;
    if (const auto x = innerPoint(cell.box, variables); x && bendsDownAt(*x, hessian, directions))
      return Outcome::Refuted;
    if (cell.depth >= kMostHalvings * count) {
      outcome = Outcome::Open;
      continue;
    }
    const int cut = variables[cell.depth % count];
    const Interval& side = cell.box[cut];
    for (const Interval& half :
         {Interval(side.lower(), middleOf(side)), Interval(middleOf(side), side.upper())}) {
      Cell part{cell.box, cell.depth + 1};
      part.box[cut] = half;
      open.emplace(std::pair(order == Order::WidestFirst ? 0 : *pivot, part.depth), std::move(part));
    }
  }
  return outcome;
}

// The first order finds a wide dent, and the second a narrow one.
bool Subdivision::proves(const std::vector<Summand>& summands, const std::vector<int>& variables,
                         const Matrix& directions) {
  if (workLeft_ <= 0) return false;
  IntervalHessian hessian(objective_.expression(), ranges_, summands, directions);
  const Outcome outcome = search(hessian, variables, directions, Order::WidestFirst);
  return (outcome == Outcome::Open ? search(hessian, variables, directions, Order::LowestPivotFirst)
                                   : outcome) == Outcome::Proved;
}

}  // namespace dikin
