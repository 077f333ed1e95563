#pragma once

#include <vector>

#include "core/model/algebra.h"

namespace dikin {

enum class SideOrigin {
  Written,  ///< The user wrote it.
  Implied,  ///< Added beyond the region, which never touches it.
  Closing,  ///< Added where the region is open; it cuts the region but not the optimum.
};

/// The paper's coordinate z = (t − lower)/(upper − lower), where t is a variable or a row's value.
struct Coordinate {
  Index form = 0;
  double lower = 0;
  double upper = 1;
  SideOrigin lowerOrigin = SideOrigin::Written;
  SideOrigin upperOrigin = SideOrigin::Written;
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
  Vector boxLower;                      ///< The variables' sides, added ones included.
  Vector boxUpper;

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

}  // namespace dikin
