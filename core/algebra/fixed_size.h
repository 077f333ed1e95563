#pragma once

#include <type_traits>

#include "core/algebra/algebra.h"

namespace dikin {

inline constexpr Index kLargestFixedSize = 3;

/// Calls `work` with `size` as a compile-time constant if it is 2 or 3, and otherwise with Eigen::Dynamic.
/// At the sizes that are drawn, setting up one of Eigen's general products costs more than its arithmetic.
template <typename Work>
decltype(auto) withFixedSize(Index size, Work work) {
  if (size == 2) return work(std::integral_constant<int, 2>());
  if (size == 3) return work(std::integral_constant<int, 3>());
  return work(std::integral_constant<int, Eigen::Dynamic>());
}

/// A vector, or a square matrix, seen as one of that size.
template <int Size, typename Dense>
auto sized(Dense& dense) {
  using Fixed = Eigen::Matrix<double, Size, Dense::IsVectorAtCompileTime ? 1 : Size>;
  return Eigen::Map<std::conditional_t<std::is_const_v<Dense>, const Fixed, Fixed>>(
      dense.data(), dense.rows(), dense.cols());
}

}  // namespace dikin
