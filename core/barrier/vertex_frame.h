#pragma once

#include <memory>
#include <vector>

#include "core/barrier/interval_barrier.h"
#include "core/linear/tableau.h"

namespace dikin {

using RowMajorMatrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

struct SparseFrame;

/// Local coordinates near a point: the offsets of the nearest independent coordinates from their bounds.
///
/// Near a vertex these offsets are the small slacks themselves, and every other small slack is a short
/// combination of them, so all keep their relative precision however small μ becomes. The Hessian in them
/// is a diagonal plus bounded terms, so Cholesky's method is as accurate as a QR factorisation would be.
struct VertexFrame {
  std::vector<Index> axes;  ///< The coordinates that serve as local ones.
  Vector axisOrigins;       ///< Their values at the frame's origin.
  Position origin;
  RowMajorMatrix jacobian;         ///< Change in each coordinate per unit of each local one.
  Matrix directions;               ///< The same for the user's variables.
  RowMajorMatrix equalityTableau;  ///< Change in each coordinate per unit of each equality's value.
  Matrix equalityDirections;
  Vector reducedCost;
  /// If that pays. Of the matrices above, only `directions` is then filled in.
  std::shared_ptr<const SparseFrame> sparse;

  [[nodiscard]] Matrix wholeRates() const;
};

/// A frame fit for `position`. `previous`, if any, is where the search for its axes starts.
std::shared_ptr<const VertexFrame> chooseFrame(const UnitForm& form,
                                               const std::vector<IntervalBarrier>& terms, const Vector& cost,
                                               const Position& position, const VertexFrame* previous);

/// Whether the frame still serves at `position`, where the terms have these second derivatives.
bool frameFits(const VertexFrame& frame, const UnitForm& form, const Position& position,
               const Vector& offsets, const Vector& curvatures);

/// The local coordinates of `position`, each from the most precise source.
Vector offsetsIn(const VertexFrame& frame, const UnitForm& form, const Position& position);

}  // namespace dikin
