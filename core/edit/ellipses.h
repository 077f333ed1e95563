#pragma once

#include "core/model/problem.h"

// Circles and ellipses in a problem of two variables, or balls and ellipsoids in one of three, as the mouse
// handles them.
namespace dikin {

struct WrittenEllipsoid {
  Vector centre;
  Matrix directions;  ///< Of its axes, in the order of the variables that they are nearest to.
  Vector lengths;     ///< Of its semi-axes.

  [[nodiscard]] bool isRound() const { return lengths.minCoeff() == lengths.maxCoeff(); }
  /// Where the ray from the centre through x meets it.
  [[nodiscard]] Vector rimTowards(const Vector& x) const {
    return centre + (x - centre) / (directions.transpose() * (x - centre)).cwiseQuotient(lengths).norm();
  }
};

/// Nothing unless the constraint is a quadratic or a norm whose set is an ellipse.
std::optional<WrittenEllipsoid> ellipseOf(const Problem& problem, std::size_t curved);

/// The formula keeps its form.
void moveEllipse(Problem& problem, std::size_t curved, const Vector& centre);
/// It keeps its centre and directions. Lengths that are not positive change nothing.
void resizeEllipse(Problem& problem, std::size_t curved, const Vector& lengths);
void addEllipse(Problem& problem, const Vector& centre, const Vector& lengths);

}  // namespace dikin
