#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/algebra/algebra.h"

namespace dikin {

enum class BoundOrigin {
  Written,     ///< The user wrote it.
  Implied,     ///< Added beyond the region, which never touches it.
  Artificial,  ///< Added where the region is open; it cuts the region but not the optimum.
  Open,        ///< As Artificial, but only for pictures and bounds. A point may pass it, and its slack turns
               ///< negative.
};

/// The paper's coordinate z = (t − lower)/(upper − lower), where t is a variable or a row's value.
struct Coordinate {
  Index form = 0;
  double lower = 0;
  double upper = 1;
  BoundOrigin lowerOrigin = BoundOrigin::Written;
  BoundOrigin upperOrigin = BoundOrigin::Written;

  [[nodiscard]] bool isEnforced(bool isUpper) const {
    return (isUpper ? upperOrigin : lowerOrigin) != BoundOrigin::Open;
  }
  /// The distance to a bound, where an open one is never near.
  [[nodiscard]] double distanceTo(bool isUpper, double slack) const {
    return isEnforced(isUpper) ? slack : std::max(std::abs(slack), upper - lower);
  }
};

struct Equality {
  Index form = 0;
  double value = 0;
};

/// The region in the paper's form, Az = b and 0 ≤ z ≤ 1, with a strict interior and full rank.
/// It is held in the user's units, since dividing by the widths would round the data.
struct UnitForm {
  Matrix rows;  ///< Form i is variable i, or row i − variableCount() of this matrix.
  std::vector<Coordinate> coordinates;  ///< In order of their forms. Fixed variables have none.
  std::vector<Equality> equalities;     ///< Independent ones only.
  Vector boxLower;                      ///< The variables' bounds, added ones included.
  Vector boxUpper;
  bool isOpen = false;  ///< Whether any bound is.

  [[nodiscard]] Index variableCount() const { return rows.cols(); }
  [[nodiscard]] Index formCount() const { return rows.cols() + rows.rows(); }
  [[nodiscard]] Index size() const { return std::ssize(coordinates); }  ///< The paper's n.
  [[nodiscard]] Index freeDirections() const { return variableCount() - std::ssize(equalities); }

  [[nodiscard]] double valueOf(Index form, const Vector& x) const {
    return form < variableCount() ? x[form] : rows.row(form - variableCount()).dot(x);
  }
  [[nodiscard]] Vector normalOf(Index form) const {
    if (form < variableCount()) return Vector::Unit(variableCount(), form);
    return rows.row(form - variableCount());
  }
};

/// For each coordinate, the distance to its lower and to its upper side: z and 1 − z in the user's units.
/// Both are carried, because a small one cannot be had from the other by subtraction.
using Slacks = Eigen::Matrix<double, Eigen::Dynamic, 2, Eigen::RowMajor>;

struct Position {
  Vector x;
  Slacks slacks;
};

inline Position positionOf(const UnitForm& form, const Vector& x) {
  Position position{x, Slacks(form.size(), 2)};
  for (Index i = 0; i < form.size(); ++i) {
    const Coordinate& coordinate = form.coordinates[i];
    const double value = form.valueOf(coordinate.form, x);
    position.slacks.row(i) << value - coordinate.lower, coordinate.upper - value;
  }
  return position;
}

/// Rows beyond the coordinates' belong to curved terms.
inline bool isInside(const UnitForm& form, const Slacks& slacks) {
  if (!form.isOpen) return (slacks.array() > 0).all();
  for (Index i = 0; i < slacks.rows(); ++i) {
    for (const int side : {0, 1}) {
      if (!(slacks(i, side) > 0) && (i >= form.size() || form.coordinates[i].isEnforced(side == 1)))
        return false;
    }
  }
  return slacks.allFinite();
}

}  // namespace dikin
