#pragma once

#include <array>

#include <optional>
#include "core/model/expression.h"

namespace dikin {

/// A function's value and its first three derivatives at one point.
using Taylor = std::array<double, 4>;

/// A smooth formula of one variable t, differentiated exactly.
class UnivariateFunction {
 public:
  explicit UnivariateFunction(Expression formula);

  [[nodiscard]] Taylor at(double t) const { return evaluate(t, std::nullopt); }

  /// At a t between 0 and 1, where `rest` is 1 − t to full precision. Parts such as 1 − t and t − t² then
  /// keep their digits even where t itself has been rounded to 1.
  [[nodiscard]] Taylor at(double t, double rest) const { return evaluate(t, rest); }

 private:
  [[nodiscard]] std::vector<Taylor> nodesAt(double t, std::optional<double> rest) const;
  [[nodiscard]] Taylor evaluate(double t, std::optional<double> rest) const {
    return nodesAt(t, rest).back();
  }

  Expression formula_;
  /// For each node of degree 2 at most, the coefficients of (1 − t)², 2t(1 − t) and t².
  std::vector<std::array<double, 3>> bernstein_;
};

}  // namespace dikin
