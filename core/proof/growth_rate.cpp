#include "core/proof/growth_rate.h"

#include <cmath>
#include <optional>

namespace dikin {
namespace {

using PowerTerm = GrowthRate::Term;

double signOfCoefficient(double value) {
  return value == 0 ? 0 : std::copysign(1.0, value);
}

/// 1 if a grows faster than b, −1 if more slowly, and 0 if they differ only in their coefficients.
double compareOrders(const PowerTerm& a, const PowerTerm& b) {
  constexpr double kSameOrder = 1e-12;  // Powers such as 3·(1/3) are rounded.
  if (std::abs(a.p - b.p) > kSameOrder) return signOfCoefficient(a.p - b.p);
  return std::abs(a.q - b.q) > kSameOrder ? signOfCoefficient(a.q - b.q) : 0;
}

/// Nothing if the two cancel.
std::optional<PowerTerm> leadingTermOfSum(const PowerTerm& a, const PowerTerm& b) {
  constexpr double kCancelled = 1e-9;  // Of a coefficient: well above the rounding of a long formula.
  if (a.c == 0 || b.c == 0) return a.c == 0 ? b : a;
  if (const double order = compareOrders(a, b); order != 0) return order > 0 ? a : b;
  if (std::abs(a.c + b.c) <= kCancelled * std::abs(a.c)) return std::nullopt;
  return PowerTerm{a.c + b.c, a.p, a.q};
}

}  // namespace

double GrowthRate::sign() const {
  return kind_ == Kind::Power ? signOfCoefficient(term_.c) : sign_;
}

double GrowthRate::trend() const {
  if (kind_ == Kind::Unknown) return 0;
  if (kind_ == Kind::Vanishing || isZero()) return -1;
  return kind_ == Kind::Power ? compareOrders(term_, {}) : signOfCoefficient(term_.c);
}

GrowthRate::Term GrowthRate::exponent() const {
  return kind_ == Kind::Power ? Term{.c = term_.p, .q = 1} : term_;
}

GrowthRate GrowthRate::plus(const GrowthRate& other) const {
  if (kind_ == Kind::Unknown || other.kind_ == Kind::Unknown) return {};
  if (isZero() || other.isZero()) return isZero() ? other : *this;
  const GrowthRate vanishing(Kind::Vanishing, {}, 0);
  const GrowthRate ifCancelled = converges() && other.converges() ? vanishing : GrowthRate();
  if (kind_ == Kind::Vanishing || other.kind_ == Kind::Vanishing) {
    const GrowthRate& rest = kind_ == Kind::Vanishing ? other : *this;
    return rest.trend() >= 0 ? rest : vanishing;
  }
  if (kind_ == Kind::Power && other.kind_ == Kind::Power) {
    const std::optional<Term> sum = leadingTermOfSum(term_, other.term_);
    return sum ? GrowthRate(*sum) : ifCancelled;
  }

  // The one with the larger logarithm wins. If that cannot be told, only a common sign survives.
  const Term theirs = other.exponent();
  if (const auto lead = leadingTermOfSum(exponent(), {-theirs.c, theirs.p, theirs.q}))
    return lead->c > 0 ? *this : other;
  return sign() == other.sign() ? GrowthRate(Kind::Exponential, exponent(), sign()) : ifCancelled;
}

GrowthRate GrowthRate::times(const GrowthRate& other) const {
  if (kind_ == Kind::Unknown || other.kind_ == Kind::Unknown) return {};
  if (isZero() || other.isZero()) return GrowthRate(Term());
  if (kind_ == Kind::Vanishing || other.kind_ == Kind::Vanishing)
    return converges() && other.converges() ? GrowthRate(Kind::Vanishing, {}, 0) : GrowthRate();
  if (kind_ == Kind::Power && other.kind_ == Kind::Power)
    return GrowthRate({term_.c * other.term_.c, term_.p + other.term_.p, term_.q + other.term_.q});

  const std::optional<Term> sum = leadingTermOfSum(exponent(), other.exponent());
  return sum ? GrowthRate(Kind::Exponential, *sum, sign() * other.sign()) : GrowthRate();
}

GrowthRate GrowthRate::toThe(double power) const {
  if (power == 0) return GrowthRate(Term{1});
  if (isZero() || kind_ == Kind::Vanishing)
    return power > 0 && (isZero() || power == std::floor(power)) ? *this : GrowthRate();
  const double sign = std::pow(this->sign(), power);
  if (kind_ == Kind::Unknown || std::isnan(sign)) return {};
  if (kind_ == Kind::Exponential) return {Kind::Exponential, {power * term_.c, term_.p, term_.q}, sign};

  const double coefficient = std::pow(term_.c, power);
  return std::isnormal(coefficient) ? GrowthRate({coefficient, power * term_.p, power * term_.q})
                                    : GrowthRate();
}

GrowthRate GrowthRate::exponential() const {
  if (trend() < 0) return GrowthRate(Term{1});
  if (kind_ != Kind::Power) return {};
  if (trend() == 0)
    return std::isnormal(std::exp(term_.c)) ? GrowthRate(Term{std::exp(term_.c)}) : GrowthRate();
  return compareOrders(term_, {.q = 1}) >= 0 ? GrowthRate(Kind::Exponential, term_, 1) : GrowthRate();
}

GrowthRate GrowthRate::logarithm() const {
  if (!isPositive()) return {};
  if (trend() == 0) return GrowthRate(Term{std::log(term_.c)}).plus({Kind::Vanishing, {}, 0});
  return exponent().c != 0 ? GrowthRate(exponent()) : GrowthRate();
}

GrowthRate GrowthRate::of(Operation operation, const GrowthRate& left, const GrowthRate& right) {
  const GrowthRate minusOne(Term{-1});
  switch (operation) {
    case Operation::Add:
      return left.plus(right);
    case Operation::Subtract:
      return left.plus(minusOne.times(right));
    case Operation::Multiply:
      return left.times(right);
    case Operation::Divide:
      return left.times(right.toThe(-1));
    case Operation::Power:
      return right.times(left.logarithm()).exponential();
    case Operation::Negate:
      return minusOne.times(left);
    case Operation::Exp:
      return left.exponential();
    case Operation::Log:
      return left.logarithm();
    case Operation::Sqrt:
      return left.toThe(0.5);
    case Operation::Norm:
      return left.toThe(2).plus(right.toThe(2)).toThe(0.5);
    default:
      return {};
  }
}

}  // namespace dikin
