#include "core/proof/interval_hessian.h"

namespace dikin {

std::vector<int> nodesUnder(const Expression& expression, const std::vector<Summand>& summands) {
  std::vector<int> under;
  under.reserve(summands.size());
  for (const Summand& summand : summands) under.push_back(summand.node);
  for (std::size_t k = 0; k < under.size(); ++k) {
    const Expression::Node& node = expression.nodes()[under[k]];
    if (node.degree == 0 || node.operation == Operation::Variable) continue;
    under.push_back(node.left);
    if (node.right >= 0) under.push_back(node.right);
  }
  return under;
}

IntervalHessian::IntervalHessian(const Expression& expression, const Ranges& ranges,
                                 const std::vector<Summand>& summands, Matrix directions)
    : nodes_(expression.nodes()),
      ranges_(ranges),
      directions_(std::move(directions)),
      size_(directions_.cols()) {
  for (const auto& [node, factor] : summands) summands_.emplace_back(node, rounded(factor));
  for (const int index : nodesUnder(expression, summands)) {
    Enclosure& enclosure = used_[index] = {ranges.nodes[index], std::vector<Interval>(size_),
                                           std::vector<Interval>(size_ * size_)};
    if (nodes_[index].operation != Operation::Variable) continue;
    for (std::size_t k = 0; k < size_; ++k) enclosure.gradient[k] = directions_(nodes_[index].left, k);
  }
}

void IntervalHessian::chain(const Partials& partials, const Enclosure& left, const Enclosure& right,
                            Enclosure& result) const {
  const auto& a = left.gradient;
  const auto& b = right.gradient;
  for (std::size_t i = 0; i < size_; ++i) {
    result.gradient[i] = partials.l * a[i] + partials.r * b[i];
    for (std::size_t j = 0; j <= i; ++j) {
      const std::size_t at = i * size_ + j;
      result.hessian[at] = result.hessian[j * size_ + i] =
          partials.l * left.hessian[at] + partials.r * right.hessian[at] +
          partials.ll * (i == j ? square(a[i]) : a[i] * a[j]) +
          partials.rr * (i == j ? square(b[i]) : b[i] * b[j]) + partials.lr * (a[i] * b[j] + a[j] * b[i]);
    }
  }
}

std::vector<Interval> IntervalHessian::over(const std::vector<Interval>& box) {
  for (auto& [index, enclosure] : used_) {
    const Expression::Node& node = nodes_[index];
    if (node.degree == 0) continue;
    if (node.operation == Operation::Variable) {
      enclosure.value = box[node.left];
      continue;
    }
    // An operation of one operand has zero partials by the second.
    const Enclosure& left = used_.at(node.left);
    const Enclosure& right = node.right < 0 ? left : used_.at(node.right);
    const Partials partials = partialsOf(nodes_, index, left.value, right.value);
    const Interval& range = ranges_.nodes[index];
    if (partials.value.upper() < range.lower() || partials.value.lower() > range.upper()) return {};
    enclosure.value = empty(partials.value) ? range : intersect(partials.value, range);
    chain(partials, left, right, enclosure);
  }
  std::vector<Interval> sum(size_ * size_);
  for (const auto& [node, factor] : summands_) {
    for (std::size_t k = 0; k < sum.size(); ++k) sum[k] += factor * used_.at(node).hessian[k];
  }
  return sum;
}

std::optional<double> doubtfulPivot(std::vector<Interval> matrix, std::size_t size) {
  for (std::size_t j = 0; j < size; ++j) {
    const Interval pivot = matrix[j * size + j];
    if (!(pivot.lower() >= 0)) return std::isnan(pivot.lower()) ? -kInfinity : pivot.lower();
    for (std::size_t i = j + 1; i < size; ++i) {
      const Interval entry = matrix[i * size + j];
      if (isZero(entry)) continue;
      if (pivot.lower() == 0) return 0;
      matrix[i * size + i] -= square(entry) / pivot;
      for (std::size_t k = j + 1; k < i; ++k) matrix[i * size + k] -= entry * matrix[k * size + j] / pivot;
    }
  }
  return std::nullopt;
}

}  // namespace dikin
