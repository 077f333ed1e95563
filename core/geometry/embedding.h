#pragma once

#include <array>
#include <string>
#include <vector>

#include "core/prepare/prepare.h"

namespace dikin {

enum class EmbeddingKind {
  Graph,       ///< One variable; the second axis is free for φ.
  Variables,   ///< Two or three variables, as they are.
  Hull,        ///< The true shape within the equalities, which leave three directions at most.
  Basis,       ///< The same region, drawn in two or three of the variables, which fix the others.
  Projection,  ///< The shadow on two or three chosen variables.
};

/// How the problem's variables become the coordinates of a picture.
struct Embedding {
  EmbeddingKind kind = EmbeddingKind::Variables;
  int dimension = 2;
  Eigen::Matrix<double, 3, Eigen::Dynamic> axes;  ///< Its unused rows are zero.
  Eigen::Matrix<double, Eigen::Dynamic, 3> back;  ///< The move that each axis stands for.
  Vector origin;
  std::array<std::string, 3> names;

  /// x need not have the epigraph variables.
  [[nodiscard]] Vector3 toView(const Vector& x) const;
  /// A direction, or a step, has no origin.
  [[nodiscard]] Vector3 moveInView(const Vector& move) const;
  /// The same for each column.
  [[nodiscard]] Matrix movesInView(const Matrix& moves) const;

  /// Whether it shows the region within its equalities, which the picture's axes then span.
  [[nodiscard]] bool isWithinEqualities() const {
    return kind == EmbeddingKind::Hull || kind == EmbeddingKind::Basis;
  }
  /// A projection loses the other variables, so it has no way back.
  [[nodiscard]] bool isFaithful() const { return kind != EmbeddingKind::Projection; }
  [[nodiscard]] Vector fromView(const Vector3& point) const;
  [[nodiscard]] Vector moveFromView(const Vector3& move) const;
  /// A gradient or a normal, which does not turn as a move does.
  [[nodiscard]] Vector3 normalInView(const Vector& normal) const;
};

/// `shown` names the variables of a projection or a basis. Those that it leaves open, the program chooses.
Embedding embeddingOf(const Prepared& prepared, const std::vector<std::string>& shown);

}  // namespace dikin
