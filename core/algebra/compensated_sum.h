#pragma once

#include <cmath>

namespace dikin {

/// A sum that carries its own rounding error along, and so has about twice the digits of a double. It runs in
/// hardware, so it suits long sums for which `Wide` would be too slow.
class CompensatedSum {
 public:
  CompensatedSum() = default;
  explicit CompensatedSum(double value) : leading_(value) {}

  // Knuth's two-sum: the error of a + b is (a − (s − t)) + (b − t), where s = a + b and t = s − a.
  void add(double term) {
    const double sum = leading_ + term;
    const double taken = sum - leading_;
    error_ += (leading_ - (sum - taken)) + (term - taken);
    leading_ = sum;
  }

  void addProduct(double factor, const CompensatedSum& other) {
    const double product = factor * other.leading_;
    add(product);
    error_ += std::fma(factor, other.leading_, -product) + factor * other.error_;
  }

  [[nodiscard]] double rounded() const { return leading_ + error_; }
  /// The sum less `level`, which keeps its digits even if the two nearly cancel.
  [[nodiscard]] double minus(double level) const { return (leading_ - level) + error_; }

 private:
  double leading_ = 0;
  double error_ = 0;
};

}  // namespace dikin
