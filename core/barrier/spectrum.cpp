#include "core/barrier/spectrum.h"
#include "core/algebra/decompositions.h"

#include <Eigen/Jacobi>
#include <algorithm>
#include <cmath>
#include <numeric>

namespace dikin {
namespace {

/// λᵢ − λⱼ, from the end that both are nearer to.
double separation(const Slacks& values, Index i, Index j) {
  const bool isLow = values(i, 0) + values(j, 0) < values(i, 1) + values(j, 1);
  return isLow ? values(i, 0) - values(j, 0) : values(j, 1) - values(i, 1);
}

/// Makes entry (i, j) zero, unless it is negligible already.
bool rotateAway(Spectrum& spectrum, Matrix& offDiagonal, Index i, Index j) {
  constexpr double kSquaredRounding = 1e-34;  // A rotation by less changes no digit.
  Slacks& values = spectrum.values;
  const double entry = offDiagonal(i, j);
  if (!(entry * entry > kSquaredRounding * values.row(i).cwiseProduct(values.row(j)).cwiseAbs().minCoeff()))
    return false;
  const double ratio = separation(values, j, i) / (2 * entry);
  const double tangent = std::copysign(1.0, ratio) / (std::abs(ratio) + std::hypot(1.0, ratio));
  const double cosine = 1 / std::hypot(1.0, tangent);
  const Eigen::JacobiRotation<double> rotation(cosine, tangent * cosine);
  offDiagonal(i, j) = offDiagonal(j, i) = 0;
  offDiagonal.applyOnTheLeft(i, j, rotation.adjoint());
  offDiagonal.applyOnTheRight(i, j, rotation);
  spectrum.vectors.applyOnTheRight(i, j, rotation);
  const Eigen::RowVector2d shift(tangent * entry, -tangent * entry);
  values.row(i) -= shift;
  values.row(j) += shift;
  return true;
}

}  // namespace

Spectrum perturbed(const Slacks& values, Matrix change) {
  constexpr int kMostSweeps = 40;
  const Index size = values.rows();
  Spectrum spectrum{Matrix::Identity(size, size), values};
  spectrum.values.col(0) += change.diagonal();
  spectrum.values.col(1) -= change.diagonal();
  change.diagonal().setZero();
  for (int sweep = 0, rotations = 1; sweep < kMostSweeps && rotations > 0; ++sweep) {
    rotations = 0;
    for (Index i = 0; i < size; ++i) {
      for (Index j = i + 1; j < size; ++j) rotations += rotateAway(spectrum, change, i, j) ? 1 : 0;
    }
  }
  std::vector<Index> order(size);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Index i) {
    return spectrum.values(i, 1) > 0 ? spectrum.values(i, 0) / spectrum.values(i, 1) : kInfinity;
  });
  return {spectrum.vectors(Eigen::indexing::all, order), spectrum.values(order, Eigen::indexing::all)};
}

Matrix turningOf(const Matrix& vectors) {
  const Index size = vectors.cols();
  Matrix turning(size * (size + 1) / 2, size * (size + 1) / 2);
  for (Index i = 0, row = 0; i < size; ++i) {
    for (Index j = i; j < size; ++j, ++row) {
      for (Index a = 0, column = 0; a < size; ++a) {
        for (Index b = a; b < size; ++b)
          turning(row, column++) =
              vectors(a, i) * vectors(b, j) + (a == b ? 0 : vectors(b, i) * vectors(a, j));
      }
    }
  }
  return turning;
}

double spectralExcess(const Vector& entries) {
  const Vector eigenvalues = eigenvaluesOf(symmetricOf(entries));
  return std::max(-eigenvalues.minCoeff(), eigenvalues.maxCoeff() - 1);
}

}  // namespace dikin
