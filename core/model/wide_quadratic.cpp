#include "core/model/wide_quadratic.h"

#include "core/model/expansion.h"

namespace dikin {

std::optional<WideQuadratic> WideQuadratic::of(const Expression& expression, Index variableCount) {
  if (variableCount > kMostVariables) return std::nullopt;
  const std::optional<ExactQuadratic> exact = Expansion(expression).sumOf({{expression.root()}});
  if (!exact) return std::nullopt;
  WideQuadratic wide;
  wide.cost_.resize(variableCount);
  for (const auto& [pair, coefficient] : exact->coefficients) {
    const auto [i, j] = pair;
    const Wide value = widened(coefficient);
    if (i == ExactQuadratic::kOne) {
      (j == ExactQuadratic::kOne ? wide.constant_ : wide.cost_[j]) = value;
    } else if (i == j) {
      wide.hessian_.push_back({i, i, 2 * value});
    } else {
      wide.hessian_.insert(wide.hessian_.end(), {{i, j, value}, {j, i, value}});
    }
  }
  return wide;
}

WideQuadratic::Tangent WideQuadratic::tangentAt(const std::vector<Wide>& x) const {
  std::vector<Wide> gradient = cost_;
  for (const auto& [row, column, value] : hessian_) gradient[row] += value * x[column];
  Tangent tangent{.gradient = Vector(std::ssize(x))};
  Wide twice = 0;
  for (Index j = 0; j < std::ssize(x); ++j) {
    twice += (cost_[j] + gradient[j]) * x[j];
    tangent.gradient[j] = static_cast<double>(gradient[j]);
  }
  tangent.value = static_cast<double>(constant_ + twice / 2);
  return tangent;
}

WideQuadratic::Tangent WideQuadratic::at(const Vector& x, const Vector& step) const {
  std::vector<Wide> sum(x.begin(), x.end());
  for (Index j = 0; j < x.size(); ++j) sum[j] += step[j];
  return tangentAt(sum);
}

std::vector<Wide> WideQuadratic::hessianIn(const Matrix& directions) const {
  const Index size = directions.cols();
  std::vector<Wide> local(size * size);
  std::vector<Wide> image;
  for (Index k = 0; k < size; ++k) {
    image.assign(cost_.size(), 0);
    for (const auto& [row, column, value] : hessian_) {
      if (directions(column, k) != 0) image[row] += value * directions(column, k);
    }
    for (Index i = 0; i < size; ++i) {
      for (Index j = 0; j < directions.rows(); ++j) {
        if (directions(j, i) != 0) local[i * size + k] += image[j] * directions(j, i);
      }
    }
  }
  return local;
}

}  // namespace dikin
