#include "core/linear/tableau.h"
#include "core/algebra/decompositions.h"

#include <algorithm>
#include <cmath>

namespace dikin {
namespace {

/// Up to this order the inverse is refined once, which repairs the pivoting of badly scaled blocks.
constexpr Index kLargestRefinedBlock = 40;

Matrix refinedInverseOf(const Matrix& block) {
  const Vector scale = block.cwiseAbs().rowwise().maxCoeff().cwiseInverse();
  Matrix inverse = inverseOf(scale.asDiagonal() * block) * scale.asDiagonal();
  if (block.rows() <= kLargestRefinedBlock) {
    const Matrix residual = Matrix::Identity(block.rows(), block.rows()) - block * inverse;
    inverse += inverse * residual;
  }
  return inverse;
}

}  // namespace

// Variables in the basis are known outright, so only the block of basis rows and other variables is inverted.
bool Tableau::invertBasis() {
  const Index variables = rows_->cols();
  std::vector<Index> blockRows;
  std::vector<Index> rowColumns;
  blockRows.reserve(variables);
  rowColumns.reserve(variables);
  std::vector<bool> isKnown(variables, false);
  auto inverse = entries_.topRows(variables);
  inverse.setZero();
  for (Index j = 0; j < variables; ++j) {
    if (basis_[j] < variables) {
      isKnown[basis_[j]] = true;
      inverse(basis_[j], j) = 1;
    } else {
      blockRows.push_back(basis_[j] - variables);
      rowColumns.push_back(j);
    }
  }
  std::vector<Index> unknown;
  unknown.reserve(variables);
  for (Index i = 0; i < variables; ++i) {
    if (!isKnown[i]) unknown.push_back(i);
  }
  if (unknown.size() != blockRows.size()) return false;
  if (unknown.empty()) return true;

  Matrix right = Matrix::Zero(std::ssize(blockRows), variables);
  for (Index k = 0; k < right.rows(); ++k) {
    right(k, rowColumns[k]) = 1;
    for (Index j = 0; j < variables; ++j) {
      if (basis_[j] < variables) right(k, j) = -(*rows_)(blockRows[k], basis_[j]);
    }
  }
  const Matrix solved = refinedInverseOf((*rows_)(blockRows, unknown)) * right;
  for (Index k = 0; k < solved.rows(); ++k) inverse.row(unknown[k]) = solved.row(k);
  return solved.allFinite();
}

bool Tableau::factor(const Matrix& rows, const std::vector<Index>& basis) {
  rows_ = &rows;
  basis_ = basis;
  filled_.clear();
  const Index variables = rows.cols();
  entries_.resize(variables + rows.rows(), variables);
  if (const std::optional<bool> isFactored = factorIfSparse()) return *isFactored;
  if (!invertBasis()) return false;
  entries_.bottomRows(rows.rows()).noalias() = rows * entries_.topRows(variables);

  Matrix error(entries_.rows(), variables);
  error.topRows(variables) = kRoundingTolerance * entries_.topRows(variables).cwiseAbs();
  error.bottomRows(rows.rows()).noalias() = Matrix(rows.cwiseAbs()) * error.topRows(variables);
  basisError_.resize(variables, variables);
  for (Index j = 0; j < variables; ++j) {
    entries_(basis[j], j) -= 1;
    basisError_.row(j) = 2 * entries_.row(basis[j]).cwiseAbs() + error.row(basis[j]);
    entries_(basis[j], j) += 1;
  }
  if (variables > 0 && basisError_.diagonal().maxCoeff() > kLargestBasisError) return false;
  error.noalias() += Matrix(entries_.cwiseAbs()) * basisError_;

  entries_ = (entries_.array().abs() <= error.array()).select(0, entries_);
  for (Index j = 0; j < variables; ++j) {
    entries_.row(basis[j]).setZero();
    entries_(basis[j], j) = 1;
  }
  return true;
}

Vector Tableau::ratesOf(const Vector& coefficients) const {
  const auto inverse = entries_.topRows(entries_.cols());
  const Vector tableau = inverse.transpose() * coefficients;

  Vector error(tableau.size());
  for (Index j = 0; j < error.size(); ++j) {
    error[j] = kRoundingTolerance * inverse.col(j).cwiseAbs().dot(coefficients.cwiseAbs());
    if (isSparse()) {
      for (const Filled& entry : sparseBasisError_[j]) error[j] += entry.error * std::abs(tableau[entry.row]);
    } else {
      error[j] += basisError_.col(j).dot(tableau.cwiseAbs());
    }
  }
  return (tableau.array().abs() <= error.array()).select(0, tableau);
}

template <typename Visit>
void Tableau::forEachEntry(Index variable, Visit visit) const {
  if (isSparse()) {
    for (SparseColumns::InnerIterator entry(sparseRows_, variable); entry; ++entry)
      visit(rows_->cols() + entry.row(), entry.value());
  } else {
    for (Index i = 0; i < rows_->rows(); ++i) visit(rows_->cols() + i, (*rows_)(i, variable));
  }
}

void Tableau::evaluateRows() {
  std::fill(values_.begin() + rows_->cols(), values_.end(), CompensatedSum());
  for (Index j = 0; j < rows_->cols(); ++j) {
    if (values_[j].rounded() == 0) continue;
    forEachEntry(j, [&](Index i, double entry) { values_[i].addProduct(entry, values_[j]); });
  }
}

void Tableau::anchor(const Vector& basisValues) {
  const Index variables = rows_->cols();
  values_.assign(entries_.rows(), {});
  Vector residual = basisValues;
  // Refinement in extended precision leaves the rounding of the data as the only error.
  for (int pass = 0; pass < 3 && !residual.isZero(0); ++pass) {
    Vector change = Vector::Zero(variables);
    for (Index j = 0; j < variables; ++j) {
      if (residual[j] != 0) change += residual[j] * entries_.col(j).head(variables);
    }
    for (Index j = 0; j < variables; ++j) values_[j].add(change[j]);
    evaluateRows();
    for (Index j = 0; j < variables; ++j) residual[j] = -values_[basis_[j]].minus(basisValues[j]);
  }
  valueError_.setZero(entries_.rows());
  for (Index j = 0; j < variables; ++j) {
    valueError_[j] = kRoundingTolerance * std::abs(values_[j].rounded());
    forEachEntry(j, [&](Index i, double entry) { valueError_[i] += valueError_[j] * std::abs(entry); });
  }
  for (Index j = 0; j < variables; ++j) residual[j] = 2 * std::abs(residual[j]) + valueError_[basis_[j]];
  Vector passedOn = Vector::Zero(entries_.rows());
  for (Index j = 0; j < variables; ++j) {
    if (residual[j] != 0)
      forEachInColumn(j, [&](Index i, double rate) { passedOn[i] += residual[j] * std::abs(rate); });
  }
  valueError_ += passedOn;
  for (Index j = 0; j < variables; ++j) {
    values_[basis_[j]] = CompensatedSum(basisValues[j]);
    valueError_[basis_[j]] = 0;
  }
}

double Tableau::excess(Index form, double level) const {
  const double difference = values_[form].minus(level);
  return std::abs(difference) <= valueError_[form] ? 0 : difference;
}

Vector Tableau::vertex() const {
  Vector x(entries_.cols());
  for (Index i = 0; i < x.size(); ++i) x[i] = excess(i, 0);
  return x;
}

void exchange(Matrix& tableau, Index row, Index column) {
  const Vector pivotColumn = tableau.col(column) / tableau(row, column);
  std::vector<Index> filled;
  filled.reserve(tableau.rows());
  for (Index i = 0; i < tableau.rows(); ++i) {
    if (pivotColumn[i] != 0) filled.push_back(i);
  }
  for (Index j = 0; j < tableau.cols(); ++j) {
    const double factor = tableau(row, j);
    if (j == column || factor == 0) continue;
    for (const Index i : filled) {
      const double rate = tableau(i, j) - factor * pivotColumn[i];
      tableau(i, j) = std::abs(rate) <= 10 * kRoundingTolerance * std::abs(tableau(i, j)) ? 0 : rate;
    }
  }
  tableau.col(column) = pivotColumn;
}

}  // namespace dikin
