#include "core/algebra/decompositions.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <Eigen/QR>
#include <Eigen/SVD>
#include <optional>

namespace dikin {

struct Qr::Factors {
  Eigen::HouseholderQR<Matrix> plain;
  std::optional<Eigen::ColPivHouseholderQR<Matrix>> pivoted;
};

Qr::Qr(const Matrix& matrix, Pivoting pivoting) {
  auto factors = std::make_shared<Factors>();
  if (pivoting == Pivoting::Columns) {
    factors->pivoted.emplace(matrix);
  } else {
    factors->plain.compute(matrix);
  }
  factors_ = std::move(factors);
}

const Matrix& Qr::packed() const {
  const auto& [plain, pivoted] = *factors_;
  return pivoted ? pivoted->matrixQR() : plain.matrixQR();
}

Matrix Qr::q(Index columns) const {
  const auto& [plain, pivoted] = *factors_;
  Matrix product = Matrix::Identity(packed().rows(), columns);
  product.applyOnTheLeft(pivoted ? pivoted->householderQ() : plain.householderQ());
  return product;
}

Index Qr::pivot(Index place) const {
  const auto& pivoted = factors_->pivoted;
  return pivoted ? pivoted->colsPermutation().indices()[place] : place;
}

Index Qr::rank() const {
  const auto& pivoted = factors_->pivoted;
  return pivoted ? pivoted->rank() : packed().diagonalSize();
}

Matrix Qr::solve(const Matrix& right) const {
  const auto& [plain, pivoted] = *factors_;
  if (pivoted) return pivoted->solve(right);
  return plain.solve(right);
}

namespace {

Matrix shortestSolutions(const Matrix& matrix, const Matrix& right) {
  return Eigen::CompleteOrthogonalDecomposition<Matrix>(matrix).solve(right);
}

SingularSystem singularSystemWith(const Matrix& matrix, unsigned leftColumns) {
  const Eigen::JacobiSVD<Matrix> svd(matrix, leftColumns | Eigen::ComputeThinV);
  return {svd.matrixU(), svd.singularValues(), svd.matrixV()};
}

}  // namespace

Vector shortestSolution(const Matrix& matrix, const Vector& right) {
  return shortestSolutions(matrix, right);
}

Matrix pseudoInverseOf(const Matrix& matrix) {
  return shortestSolutions(matrix, Matrix::Identity(matrix.rows(), matrix.rows()));
}

Matrix inverseOf(const Matrix& square) {
  return Eigen::PartialPivLU<Matrix>(square).inverse();
}

std::vector<Index> rowsWithoutPivot(const Matrix& matrix) {
  const Eigen::FullPivLU<Matrix> elimination(matrix);
  std::vector<Index> rows;
  for (Index i = 0; i < matrix.rows(); ++i) {
    if (elimination.permutationP().indices()[i] >= elimination.rank()) rows.push_back(i);
  }
  return rows;
}

Cholesky::Cholesky(Matrix symmetric) : lower_(std::move(symmetric)) {
  isPositiveDefinite_ = Eigen::LLT<Eigen::Ref<Matrix>>(lower_).info() == Eigen::Success;
}

Cholesky Cholesky::fromFactor(Matrix lower) {
  Cholesky factored;
  factored.lower_ = std::move(lower);
  return factored;
}

Matrix Cholesky::solveLower(Matrix right) const {
  lower_.triangularView<Eigen::Lower>().solveInPlace(right);
  return right;
}

Matrix Cholesky::solveUpper(Matrix right) const {
  lower_.transpose().triangularView<Eigen::Upper>().solveInPlace(right);
  return right;
}

double Cholesky::solveInPlace(Vector& vector) const {
  const auto lower = lower_.triangularView<Eigen::Lower>();
  vector = lower.solve(vector);
  const double norm = vector.norm();
  vector = lower.transpose().solve(vector);
  return norm;
}

struct Ldlt::Factors {
  Eigen::LDLT<Matrix> ldlt;
};

Ldlt::Ldlt(const Matrix& symmetric)
    : factors_(std::make_shared<const Factors>(Factors{Eigen::LDLT<Matrix>(symmetric)})) {}

Vector Ldlt::solve(const Vector& right) const {
  return factors_->ldlt.solve(right);
}

Eigensystem eigensystemOf(const Matrix& symmetric) {
  const Eigen::SelfAdjointEigenSolver<Matrix> solver(symmetric);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

Vector eigenvaluesOf(const Matrix& symmetric) {
  return Eigen::SelfAdjointEigenSolver<Matrix>(symmetric, Eigen::EigenvaluesOnly).eigenvalues();
}

SingularSystem singularSystemOf(const Matrix& matrix) {
  return singularSystemWith(matrix, Eigen::ComputeThinU);
}

SingularSystem fullSingularSystemOf(const Matrix& matrix) {
  return singularSystemWith(matrix, Eigen::ComputeFullU);
}

}  // namespace dikin
