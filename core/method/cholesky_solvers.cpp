#include "core/method/cholesky_solvers.h"

#include <algorithm>
#include <utility>

namespace dikin {
namespace {

constexpr const char* kSingularHessian = "the Hessian is singular in double precision";

bool haveSamePattern(const SparseColumns& a, const SparseColumns& b) {
  return a.cols() == b.cols() && a.nonZeros() == b.nonZeros() &&
         std::equal(a.outerIndexPtr(), a.outerIndexPtr() + a.cols() + 1, b.outerIndexPtr()) &&
         std::equal(a.innerIndexPtr(), a.innerIndexPtr() + a.nonZeros(), b.innerIndexPtr());
}

/// Cholesky's factor of the matrix whose rows are `entries`; nothing if it is not positive definite.
std::optional<Matrix> roundedFactorOf(std::vector<Wide> entries, Index size) {
  const auto entry = [&](Index row, Index column) -> Wide& { return entries[row * size + column]; };
  Matrix lower = Matrix::Zero(size, size);
  for (Index j = 0; j < size; ++j) {
    lower(j, j) = std::sqrt(static_cast<double>(entry(j, j)));
    if (!(lower(j, j) > 0)) return std::nullopt;
    for (Index i = j + 1; i < size; ++i) {
      if (entry(i, j) == 0) continue;
      const Wide ratio = entry(i, j) / entry(j, j);
      lower(i, j) = static_cast<double>(ratio) * lower(j, j);
      for (Index k = j + 1; k <= i; ++k) entry(i, k) -= ratio * entry(k, j);
    }
  }
  return lower;
}

}  // namespace

void CholeskySolver::factor(const LocalHessian& objective, double weight) {
  if (objective.rounded.size() == 0) {
    if (!tryToFactor(metric_)) throw NumericalFailure(kSingularHessian);
    return;
  }

  // Where f is flat, rounding in w∇²f can outweigh the metric. A slight shift restores definiteness.
  Matrix matrix = metric_ + weight * objective.rounded;
  for (int digits = 15; !tryToFactor(matrix); --digits) {
    if (digits == 0) throw NumericalFailure(kSingularHessian);
    matrix.diagonal().array() += std::pow(10.0, -digits) * matrix.diagonal().cwiseAbs().maxCoeff();
  }
}

bool DenseSolver::tryToFactor(const Matrix& matrix) {
  factor_ = Cholesky(matrix);
  return factor_.isPositiveDefinite();
}

Matrix DenseSolver::unitAxes() const {
  return factor_.solveUpper(Matrix::Identity(factor_.order(), factor_.order()));
}

void WideSolver::factor(const LocalHessian& objective, double weight) {
  const Index size = metric_.rows();
  std::vector<Wide> entries(objective.wide.size());
  for (Index i = 0; i < size; ++i) {
    for (Index k = 0; k <= i; ++k)
      entries[i * size + k] = metric_(i, k) + weight * objective.wide[i * size + k];
  }

  std::optional<Matrix> lower = roundedFactorOf(std::move(entries), size);
  if (!lower) return DenseSolver::factor(objective, weight);
  factor_ = Cholesky::fromFactor(*std::move(lower));
}

bool SparseSolver::tryToFactor(const Matrix& matrix) {
  constexpr double kMostFilledHessian = 0.3;
  const std::optional<SparseColumns> before =
      std::exchange(entries_, sparseIfItPays(matrix, kMostFilledHessian));
  if (!entries_) return DenseSolver::tryToFactor(matrix);

  // The ordering serves for as long as the pattern stays, which it does near one vertex.
  if (!before || !haveSamePattern(*before, *entries_)) sparseFactor_.analyzePattern(*entries_);
  sparseFactor_.factorize(*entries_);
  return sparseFactor_.info() == Eigen::Success;
}

double SparseSolver::solveInPlace(Vector& vector) {
  if (!entries_) return DenseSolver::solveInPlace(vector);
  Vector half = sparseFactor_.permutationP() * vector;
  sparseFactor_.matrixL().solveInPlace(half);
  const double norm = half.norm();
  sparseFactor_.matrixU().solveInPlace(half);
  vector = sparseFactor_.permutationPinv() * half;
  return norm;
}

Matrix SparseSolver::unitAxes() const {
  if (!entries_) return DenseSolver::unitAxes();
  Matrix axes = Matrix::Identity(entries_->rows(), entries_->cols());
  sparseFactor_.matrixU().solveInPlace(axes);
  return sparseFactor_.permutationPinv() * axes;
}

}  // namespace dikin
