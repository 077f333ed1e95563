#pragma once

#include "core/model/objective.h"
#include "core/proof/interval_hessian.h"

namespace dikin {

/// Proves summands of the objective convex by halving boxes until the Hessian is semidefinite on each.
class Subdivision {
 public:
  /// `centre` lies inside the region, and the columns of `free` span the directions that its equalities
  /// allow. The arguments must outlive this object.
  Subdivision(const Objective& objective, const Polyhedron& region, const Ranges& ranges,
              const Vector& centre, const Matrix& free, const Monitor& monitor)
      : objective_(objective),
        region_(region),
        ranges_(ranges),
        centre_(centre),
        free_(free),
        monitor_(monitor) {}

  /// Whether their sum is convex along `directions`, which move these variables only.
  /// Throws InputError if it comes upon a point at which the whole objective is not.
  bool proves(const std::vector<Summand>& summands, const std::vector<int>& variables,
              const Matrix& directions);

 private:
  struct Cell {
    std::vector<Interval> box;
    int depth = 0;
  };

  enum class Order { WidestFirst, LowestPivotFirst };
  enum class Outcome { Proved, Refuted, Open };

  [[nodiscard]] Outcome search(IntervalHessian& hessian, const std::vector<int>& variables,
                               const Matrix& directions, Order order);
  [[nodiscard]] bool meetsRegion(const std::vector<Interval>& box) const;
  [[nodiscard]] std::optional<Vector> innerPoint(const std::vector<Interval>& box,
                                                 const std::vector<int>& variables) const;
  [[nodiscard]] bool bendsDownAt(const Vector& x, IntervalHessian& hessian, const Matrix& directions) const;

  const Objective& objective_;
  const Polyhedron& region_;
  const Ranges& ranges_;
  const Vector& centre_;
  const Matrix& free_;
  const Monitor& monitor_;
  double workLeft_ = 4e6;  ///< In interval operations of the Hessian, for all calls together.
};

}  // namespace dikin
