#pragma once

#include "core/model/expression.h"

namespace dikin {

/// How a function of t behaves as t → ∞, to its leading order.
///
/// The arithmetic below is exact as far as it goes: where leading terms cancel, the result is unknown, and so
/// is everything that is made of it.
class GrowthRate {
 public:
  /// c·tᵖ·(ln t)^q
  struct Term {
    double c = 0;
    double p = 0;
    double q = 0;
  };

  /// An unknown one.
  GrowthRate() = default;
  /// term·(1 + o(1)). With c = 0 the function is exactly zero.
  explicit GrowthRate(Term term) : kind_(Kind::Power), term_(term) {}

  /// Whether the function is in the end below zero, or above.
  [[nodiscard]] bool isNegative() const { return sign() < 0; }
  [[nodiscard]] bool isPositive() const { return sign() > 0; }
  [[nodiscard]] bool isZero() const { return kind_ == Kind::Power && term_.c == 0; }
  /// Whether its size tends to infinity, or to a finite limit.
  [[nodiscard]] bool isUnbounded() const { return trend() > 0; }
  [[nodiscard]] bool converges() const { return kind_ != Kind::Unknown && trend() <= 0; }

  [[nodiscard]] GrowthRate toThe(double power) const;
  /// `right` is not read by an operation of one argument.
  static GrowthRate of(Operation operation, const GrowthRate& left, const GrowthRate& right);

 private:
  enum class Kind {
    Unknown,
    Power,
    Exponential,  ///< ±exp(term·(1 + o(1))), where the term grows at least like ln t.
    Vanishing,    ///< It tends to zero, with a sign that is not known.
  };

  GrowthRate(Kind kind, Term exponent, double sign) : kind_(kind), term_(exponent), sign_(sign) {}

  [[nodiscard]] double sign() const;
  /// The sign of ln|g| in the limit; zero if g tends to a constant.
  [[nodiscard]] double trend() const;
  /// The leading term of ln|g|; zero if that grows more slowly than ln t.
  [[nodiscard]] Term exponent() const;

  [[nodiscard]] GrowthRate plus(const GrowthRate& other) const;
  [[nodiscard]] GrowthRate times(const GrowthRate& other) const;
  [[nodiscard]] GrowthRate exponential() const;
  [[nodiscard]] GrowthRate logarithm() const;

  Kind kind_ = Kind::Unknown;
  Term term_;
  double sign_ = 0;  ///< Of an exponential.
};

}  // namespace dikin
