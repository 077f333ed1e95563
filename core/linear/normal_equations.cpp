#include "core/linear/normal_equations.h"

#include <cmath>
#include <utility>

namespace dikin {
namespace {

SparseColumns linksOf(const Matrix& rows, const std::vector<Index>& kept) {
  std::vector<Eigen::Triplet<double>> entries;
  for (int j = 0; j < rows.cols(); ++j) {
    for (int k = 0; k < std::ssize(kept); ++k) {
      if (rows(kept[k], j) != 0) entries.emplace_back(k, j, rows(kept[k], j));
    }
  }
  for (int k = 0; k < std::ssize(kept); ++k)
    entries.emplace_back(k, static_cast<int>(rows.cols() + kept[k]), -1);
  SparseColumns links(std::ssize(kept), rows.cols() + rows.rows());
  links.setFromTriplets(entries.begin(), entries.end());
  return links;
}

double squaredColumnCounts(const SparseColumns& matrix) {
  double sum = 0;
  for (Index j = 0; j < matrix.cols(); ++j) sum += std::pow(static_cast<double>(matrix.col(j).nonZeros()), 2);
  return sum;
}

SparseRows sharesOf(const SparseColumns& links, SparseColumns& upper) {
  std::vector<Eigen::Triplet<double>> entries;
  for (int form = 0; form < links.cols(); ++form) {
    for (SparseColumns::InnerIterator high(links, form); high; ++high) {
      for (SparseColumns::InnerIterator low = high; low; ++low) {
        entries.emplace_back(static_cast<int>(&upper.coeffRef(high.row(), low.row()) - upper.valuePtr()),
                             form, high.value() * low.value());
      }
    }
  }
  SparseRows shares(upper.nonZeros(), links.cols());
  shares.setFromTriplets(entries.begin(), entries.end());
  return shares;
}

}  // namespace

std::shared_ptr<const NormalPattern> normalPatternOf(const Matrix& rows, const std::vector<Index>& kept,
                                                     double mostWork) {
  constexpr double kCostOfShare = 4;  // In multiplications, since it is scattered.
  const SparseColumns links = linksOf(rows, kept);
  const double forming = kCostOfShare * squaredColumnCounts(links) / 2;
  if (kept.empty() || forming > mostWork) return nullptr;
  const SparseColumns sizes = links.cwiseAbs();
  SparseColumns product = sizes * sizes.transpose();
  product.diagonal() *= 2 * static_cast<double>(product.rows());  // So that no pivot of this trial vanishes.
  const Eigen::SimplicialLDLT<SparseColumns> trial(product);
  if (trial.info() != Eigen::Success ||
      forming + squaredColumnCounts(trial.matrixL().nestedExpression()) / 2 > mostWork)
    return nullptr;
  auto pattern = std::make_shared<NormalPattern>();
  pattern->links = trial.permutationP() * links;
  const SparseRows ordered = (trial.permutationP() * sizes).eval();
  pattern->upper = SparseColumns(ordered * ordered.transpose()).triangularView<Eigen::Upper>();
  pattern->shares = sharesOf(pattern->links, pattern->upper);
  return pattern;
}

NormalEquations::NormalEquations(std::shared_ptr<const NormalPattern> pattern, Vector weights)
    : pattern_(std::move(pattern)), weights_(std::move(weights)) {
  constexpr double kShift = 1e-14;  // Of the diagonal: above the rounding of a pivot.
  SparseColumns matrix = pattern_->upper;
  matrix.coeffs() = (pattern_->shares * weights_).array();
  factor_.setShift(0, 1 + kShift);
  factor_.compute(matrix);
}

Vector NormalEquations::responseTo(const Vector& right) const {
  const Vector multipliers = factor_.solve(pattern_->links * weights_.cwiseProduct(right));
  return weights_.cwiseProduct(right - pattern_->links.transpose() * multipliers);
}

}  // namespace dikin
