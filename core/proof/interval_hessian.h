#pragma once

#include <vector>

#include "core/model/expansion.h"
#include "core/proof/ranges.h"

namespace dikin {

/// Encloses the Hessian of some summands of an expression over boxes, by interval arithmetic.
class IntervalHessian {
 public:
  /// The Hessian is taken in the columns of `directions`. The first two arguments must outlive this object.
  IntervalHessian(const Expression& expression, const Ranges& ranges, const std::vector<Summand>& summands,
                  Matrix directions);

  /// Interval operations for one box.
  [[nodiscard]] double cost() const { return static_cast<double>(used_.size() * (1 + size_ * size_)); }

  /// Row by row. Empty if the box misses the region on which the ranges hold.
  [[nodiscard]] std::vector<Interval> over(const std::vector<Interval>& box);

 private:
  struct Enclosure {
    Interval value;
    std::vector<Interval> gradient;
    std::vector<Interval> hessian;
  };

  void chain(const Partials& partials, const Enclosure& left, const Enclosure& right,
             Enclosure& result) const;

  const std::vector<Expression::Node>& nodes_;
  const Ranges& ranges_;
  std::vector<std::pair<int, double>> summands_;
  Matrix directions_;
  std::size_t size_;
  std::map<int, Enclosure> used_;
};

/// The nodes that these summands are computed from, and they themselves.
std::vector<int> nodesUnder(const Expression& expression, const std::vector<Summand>& summands);

/// The first pivot of Cholesky's method that may be too low; nothing if every such matrix is semidefinite.
std::optional<double> doubtfulPivot(std::vector<Interval> matrix, std::size_t size);

}  // namespace dikin
