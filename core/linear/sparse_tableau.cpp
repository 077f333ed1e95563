#include <cmath>
#include <utility>

#include "core/linear/sparse.h"
#include "core/linear/tableau.h"

namespace dikin {
namespace {

/// The inverse's rows for the variables outside the basis, which `unknown` lists. Nothing if it is singular.
std::optional<Matrix> solvedBlock(const SparseColumns& rows, const std::vector<Index>& basis,
                                  std::vector<Index>& unknown) {
  const Index variables = rows.cols();
  std::vector<int> blockRow(rows.rows(), -1);
  std::vector<bool> isKnown(variables, false);
  int order = 0;
  for (const Index form : basis) {
    if (form < variables) isKnown[form] = true;
    if (form >= variables) blockRow[form - variables] = order++;
  }
  std::vector<Eigen::Triplet<double>> entries;
  for (Index j = 0; j < variables; ++j) {
    if (isKnown[j]) continue;
    for (SparseColumns::InnerIterator entry(rows, j); entry; ++entry) {
      if (blockRow[entry.row()] >= 0)
        entries.emplace_back(blockRow[entry.row()], static_cast<int>(unknown.size()), entry.value());
    }
    unknown.push_back(j);
  }
  if (std::ssize(unknown) != order) return std::nullopt;
  Matrix right = Matrix::Zero(order, variables);
  if (order == 0) return right;
  for (Index j = 0; j < variables; ++j) {
    if (basis[j] >= variables) {
      right(blockRow[basis[j] - variables], j) = 1;
      continue;
    }
    for (SparseColumns::InnerIterator entry(rows, basis[j]); entry; ++entry) {
      if (blockRow[entry.row()] >= 0) right(blockRow[entry.row()], j) = -entry.value();
    }
  }
  SparseColumns block(order, order);
  block.setFromTriplets(entries.begin(), entries.end());
  return solveSparse(block, right) ? std::optional(std::move(right)) : std::nullopt;
}

}  // namespace

// The same entries and the same bounds on their errors as the dense way gives.
std::optional<bool> Tableau::factorIfSparse() {
  constexpr double kMostFilled = 0.1;
  std::optional<SparseColumns> rows = sparseIfItPays(*rows_, kMostFilled);
  if (!rows) return std::nullopt;
  sparseRows_.swap(*rows);
  const Index variables = rows_->cols();
  std::vector<Index> unknown;
  const std::optional<Matrix> solved = solvedBlock(sparseRows_, basis_, unknown);
  if (!solved) return false;

  basisError_.resize(variables, variables);
  filled_.resize(variables);
  Vector error(entries_.rows());
  std::vector<Filled> filled(entries_.rows() + 1);
  for (Index j = 0; j < variables; ++j) {
    auto tableau = entries_.col(j).setZero();
    error.setZero();
    const auto spread = [&](Index variable, double coefficient) {
      const double own = kRoundingTolerance * std::abs(coefficient);
      tableau[variable] = coefficient;
      error[variable] = own;
      for (SparseColumns::InnerIterator entry(sparseRows_, variable); entry; ++entry) {
        tableau[variables + entry.row()] += entry.value() * coefficient;
        error[variables + entry.row()] += std::abs(entry.value()) * own;
      }
    };
    if (basis_[j] < variables) spread(basis_[j], 1);
    for (Index k = 0; k < solved->rows(); ++k) {
      if ((*solved)(k, j) != 0) spread(unknown[k], (*solved)(k, j));
    }
    tableau[basis_[j]] -= 1;
    for (Index k = 0; k < variables; ++k)
      basisError_(k, j) = 2 * std::abs(std::exchange(tableau[basis_[k]], 0)) + error[basis_[k]];
    // With no branch, since the zeros follow no pattern.
    auto end = filled.begin();
    for (int i = 0; i < tableau.size(); ++i) {
      *end = {i, error[i]};
      end += static_cast<int>(tableau[i] != 0);
    }
    filled_[j].reserve(end - filled.begin() + 1);
    filled_[j].assign(filled.begin(), end);
    tableau[basis_[j]] = 1;
  }
  if (basisError_.diagonal().maxCoeff() > kLargestBasisError) return false;
  clearLostEntries();
  for (Index j = 0; j < variables; ++j) filled_[j].push_back({static_cast<int>(basis_[j])});
  return true;
}

// The basis passes on the error Σₖ |Tᵢₖ|·Eₖⱼ to the entry Tᵢⱼ.
bool Tableau::isUsedUpByBasis(double margin, Index i, Index j, std::vector<Index>& sources) const {
  if (margin > 0 && sources.empty()) {
    for (Index k = 0; k < entries_.cols(); ++k) {
      if (basisError_(k, j) != 0) sources.push_back(k);
    }
  }
  for (auto k = sources.begin(); k != sources.end() && margin > 0; ++k)
    margin -= std::abs(entries_(i, *k)) * basisError_(*k, j);
  return margin <= 0;
}

// Most entries are far above a rough bound, and so need not have their errors summed.
void Tableau::clearLostEntries() {
  Vector largest = Vector::Zero(entries_.rows());
  for (Index j = 0; j < entries_.cols(); ++j)
    forEachInColumn(
        j, [&](Index i, double coefficient) { largest[i] = std::max(largest[i], std::abs(coefficient)); });
  std::vector<double*> lost;
  std::vector<Index> sources;
  for (Index j = 0; j < entries_.cols(); ++j) {
    const double passedOn = basisError_.col(j).sum();
    sources.clear();
    for (const auto [i, own] : filled_[j]) {
      const double margin = std::abs(entries_(i, j)) - own;
      if (margin > largest[i] * passedOn) continue;
      if (isUsedUpByBasis(margin, i, j, sources)) lost.push_back(&entries_(i, j));
    }
  }
  for (double* coefficient : lost) *coefficient = 0;
}

}  // namespace dikin
