#include <cmath>

#include "core/linear/sparse.h"
#include "core/linear/tableau.h"

namespace dikin {
namespace {

struct RateEntry {
  int row = 0;
  double error = 0;  ///< Of its own sum, without what the basis passes on.
};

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

// The same rates and the same bounds on their errors as the dense way gives.
std::optional<bool> Tableau::factorIfSparse() {
  constexpr double kMostFilled = 0.1;
  const std::optional<SparseColumns> rows = sparseIfItPays(*rows_, kMostFilled);
  if (!rows) return std::nullopt;
  const Index variables = rows->cols();
  std::vector<Index> unknown;
  const std::optional<Matrix> solved = solvedBlock(*rows, basis_, unknown);
  if (!solved) return false;

  rates_.setZero();
  basisError_.resize(variables, variables);
  std::vector<std::vector<RateEntry>> columns(variables);
  Vector largest = Vector::Zero(rates_.rows());
  Vector error(rates_.rows());
  for (Index j = 0; j < variables; ++j) {
    auto rates = rates_.col(j);
    error.setZero();
    const auto spread = [&](Index variable, double rate) {
      rates[variable] = rate;
      const double own = error[variable] = kRoundingTolerance * std::abs(rate);
      for (SparseColumns::InnerIterator entry(*rows, variable); entry; ++entry) {
        rates[variables + entry.row()] += entry.value() * rate;
        error[variables + entry.row()] += std::abs(entry.value()) * own;
      }
    };
    if (basis_[j] < variables) spread(basis_[j], 1);
    for (Index k = 0; k < solved->rows(); ++k) {
      if ((*solved)(k, j) != 0) spread(unknown[k], (*solved)(k, j));
    }
    for (Index k = 0; k < variables; ++k)
      basisError_(k, j) = 2 * std::abs(rates[basis_[k]] - (k == j ? 1 : 0)) + error[basis_[k]];
    for (int i = 0; i < rates.size(); ++i) {
      if (rates[i] == 0) continue;
      columns[j].push_back({i, error[i]});
      largest[i] = std::max(largest[i], std::abs(rates[i]));
    }
  }
  if (basisError_.diagonal().maxCoeff() > kLargestBasisError) return false;

  // Most entries are far above a rough bound, and so need not have their errors summed.
  std::vector<double*> lost;
  std::vector<Index> sources;
  for (Index j = 0; j < variables; ++j) {
    const double passedOn = basisError_.col(j).sum();
    sources.clear();
    for (const auto [i, own] : columns[j]) {
      double left = std::abs(rates_(i, j)) - own;
      if (left > largest[i] * passedOn) continue;
      for (Index k = sources.empty() && left > 0 ? 0 : variables; k < variables; ++k) {
        if (basisError_(k, j) != 0) sources.push_back(k);
      }
      for (auto k = sources.begin(); k != sources.end() && left > 0; ++k)
        left -= std::abs(rates_(i, *k)) * basisError_(*k, j);
      if (left <= 0) lost.push_back(&rates_(i, j));
    }
  }
  std::vector<bool> isInBasis(rates_.rows(), false);
  for (const Index form : basis_) isInBasis[form] = true;
  for (Index j = 0; j < variables; ++j) {
    for (const RateEntry& entry : columns[j]) {
      if (isInBasis[entry.row]) lost.push_back(&rates_(entry.row, j));
    }
  }
  for (double* rate : lost) *rate = 0;
  for (Index j = 0; j < variables; ++j) rates_(basis_[j], j) = 1;
  return true;
}

}  // namespace dikin
