#include "core/barrier/sparse_frame.h"

#include <numeric>
#include <vector>

#include "core/algebra/fixed_size.h"

namespace dikin {
namespace {

/// The tableau's columns from `first` on, with each form in the row that `places` gives it, if any.
SparseRows blockOf(const Tableau& tableau, const std::vector<int>& places, Index rows, Index first,
                   Index count) {
  SparseRows block(rows, count);
  int* starts = block.outerIndexPtr();
  for (Index j = first; j < first + count; ++j)
    tableau.forEachInColumn(
        j, [&](Index i, double /*rate*/) { starts[places[i] + 1] += places[i] >= 0 ? 1 : 0; });
  std::partial_sum(starts, starts + rows + 1, starts);
  block.resizeNonZeros(starts[rows]);
  std::vector<int> next(starts, starts + rows);
  for (int j = 0; j < count; ++j) {
    tableau.forEachInColumn(first + j, [&](Index i, double rate) {
      if (places[i] < 0) return;
      block.innerIndexPtr()[next[places[i]]] = j;
      block.valuePtr()[next[places[i]]++] = rate;
    });
  }
  return block;
}

}  // namespace

bool SparseFrame::isThin() const {
  constexpr double kMostFilled = 0.3;
  return static_cast<double>(jacobian.nonZeros()) <= kMostFilled * static_cast<double>(jacobian.size());
}

void SparseFrame::weigh(const Vector& weights, Matrix& product) const {
  product.setZero();
  const int* columns = jacobian.innerIndexPtr();
  const double* values = jacobian.valuePtr();
  for (Index i = 0; i < jacobian.rows(); ++i) {
    const int end = jacobian.outerIndexPtr()[i + 1];
    for (int a = jacobian.outerIndexPtr()[i]; a < end; ++a) {
      const double weighted = weights[i] * values[a];
      double* column = &product(0, columns[a]);
      for (int b = a; b < end; ++b) column[columns[b]] += weighted * values[b];
    }
  }
  product.triangularView<Eigen::StrictlyUpper>() = product.transpose();
}

std::shared_ptr<const SparseFrame> sparseFrameOf(const UnitForm& form, const Tableau& tableau) {
  const Index free = form.freeDirections();
  const Index variables = form.variableCount();
  if (form.size() * free < kLeastSparseEntries || free <= kLargestFixedSize) return nullptr;
  std::vector<int> ofCoordinates(form.formCount(), -1);
  for (int i = 0; i < form.size(); ++i) ofCoordinates[form.coordinates[i].form] = i;
  auto frame = std::make_shared<SparseFrame>();
  frame->jacobian = blockOf(tableau, ofCoordinates, form.size(), 0, free);
  if (!tableau.isSparse() && !frame->isThin()) return nullptr;
  std::vector<int> ofVariables(form.formCount(), -1);
  std::iota(ofVariables.begin(), ofVariables.begin() + variables, 0);
  frame->directions = blockOf(tableau, ofVariables, variables, 0, free);
  frame->equalityTableau = blockOf(tableau, ofCoordinates, form.size(), free, variables - free);
  frame->equalityDirections = blockOf(tableau, ofVariables, variables, free, variables - free);
  return frame;
}

}  // namespace dikin
