#include <cmath>
#include <span>
#include <utility>

#include "core/linear/sparse.h"
#include "core/linear/tableau.h"

namespace dikin {
namespace {

/// Returns the variables outside the basis, and writes the inverse's rows for them at the top of `room`.
/// Nothing if the basis is singular.
std::optional<std::vector<Index>> solveBlock(const SparseColumns& rows, const std::vector<Index>& basis,
                                             Matrix& room) {
  const Index variables = rows.cols();
  std::vector<int> blockRow(rows.rows(), -1);
  std::vector<bool> isKnown(variables, false);
  int order = 0;
  for (const Index form : basis) {
    if (form < variables) isKnown[form] = true;
    if (form >= variables) blockRow[form - variables] = order++;
  }

  std::vector<Index> unknown;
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
  if (order == 0) return unknown;

  auto right = room.topRows(order);
  right.setZero();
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
  return solveSparse(block, right) ? std::optional(std::move(unknown)) : std::nullopt;
}

/// Sums up a column of the tableau from the variables' entries, and keeps a bound on each sum's rounding
/// error.
class ColumnSum {
 public:
  explicit ColumnSum(const SparseColumns& rows)
      : rows_(rows), errors_(Vector::Zero(rows.cols() + rows.rows())), touched_(errors_.size() + 1) {}

  void add(Index variable, double coefficient, Matrix::ColXpr column) {
    const double own = kRoundingTolerance * std::abs(coefficient);
    column[variable] = coefficient;
    errors_[variable] = own;
    for (SparseColumns::InnerIterator entry(rows_, variable); entry; ++entry) {
      const Index form = rows_.cols() + entry.row();
      column[form] += entry.value() * coefficient;
      errors_[form] += std::abs(entry.value()) * own;
    }
  }

  /// The forms to which anything was added. The loop has no branch, since they follow no pattern.
  std::span<const int> touchedForms() {
    auto end = touched_.begin();
    for (int i = 0; i < errors_.size(); ++i) {
      *end = i;
      end += static_cast<int>(errors_[i] > 0);
    }
    return {touched_.begin(), end};
  }

  [[nodiscard]] double errorOf(Index form) const { return errors_[form]; }
  /// Once all the errors are taken, the next column can begin.
  double takeErrorOf(Index form) { return std::exchange(errors_[form], 0); }

 private:
  const SparseColumns& rows_;
  Vector errors_;
  std::vector<int> touched_;
};

}  // namespace

// The same entries and the same bounds on their errors as the dense way gives.
std::optional<bool> Tableau::factorIfSparse() {
  constexpr double kMostFilled = 0.1;
  std::optional<SparseColumns> rows = sparseIfItPays(*rows_, kMostFilled);
  if (!rows) return std::nullopt;
  sparseRows_.swap(*rows);
  const Index variables = rows_->cols();
  const std::optional<std::vector<Index>> unknown = solveBlock(sparseRows_, basis_, entries_);
  if (!unknown) return false;

  std::vector<int> placeInBasis(entries_.rows(), -1);
  for (int k = 0; k < variables; ++k) placeInBasis[basis_[k]] = k;
  filled_.resize(variables);
  sparseBasisError_.assign(variables, {});

  Vector solved;
  ColumnSum sum(sparseRows_);
  for (Index j = 0; j < variables; ++j) {
    // The column of the tableau takes the place of the block's.
    solved = entries_.col(j).head(std::ssize(*unknown));
    auto column = entries_.col(j).setZero();
    if (basis_[j] < variables) sum.add(basis_[j], 1, column);
    for (Index k = 0; k < solved.size(); ++k) {
      if (solved[k] != 0) sum.add((*unknown)[k], solved[k], column);
    }

    // The basis's own rows should be those of the identity. What they miss is the error of the inverse.
    column[basis_[j]] -= 1;
    if (2 * std::abs(column[basis_[j]]) + sum.errorOf(basis_[j]) > kLargestBasisError) return false;
    const std::span<const int> touched = sum.touchedForms();
    filled_[j].reserve(touched.size() + 1);
    sparseBasisError_[j].reserve(touched.size());
    for (const int i : touched) {
      const double error = sum.takeErrorOf(i);
      if (placeInBasis[i] >= 0) {
        sparseBasisError_[j].push_back({placeInBasis[i], 2 * std::abs(column[i]) + error});
        column[i] = 0;
      } else if (column[i] != 0) {
        filled_[j].push_back({i, error});
      }
    }
    column[basis_[j]] = 1;
  }

  clearLostEntries();
  for (Index j = 0; j < variables; ++j) filled_[j].push_back({static_cast<int>(basis_[j])});
  return true;
}

// The basis passes on the error Σₖ |Tᵢₖ|·Eₖⱼ to the entry Tᵢⱼ.
bool Tableau::isUsedUpByBasis(double margin, Index i, Index j) const {
  for (const auto [k, error] : sparseBasisError_[j]) {
    if (margin <= 0) break;
    margin -= std::abs(entries_(i, k)) * error;
  }
  return margin <= 0;
}

// Most entries are far above a rough bound, and so need not have their errors summed.
void Tableau::clearLostEntries() {
  Vector largest = Vector::Zero(entries_.rows());
  for (Index j = 0; j < entries_.cols(); ++j)
    forEachInColumn(
        j, [&](Index i, double coefficient) { largest[i] = std::max(largest[i], std::abs(coefficient)); });
  std::vector<double*> lost;
  for (Index j = 0; j < entries_.cols(); ++j) {
    double passedOn = 0;
    for (const Filled& entry : sparseBasisError_[j]) passedOn += entry.error;
    for (const auto [i, own] : filled_[j]) {
      const double margin = std::abs(entries_(i, j)) - own;
      if (margin > largest[i] * passedOn) continue;
      if (isUsedUpByBasis(margin, i, j)) lost.push_back(&entries_(i, j));
    }
  }
  for (double* coefficient : lost) *coefficient = 0;
}

}  // namespace dikin
