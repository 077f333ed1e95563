#include "core/proof/interval.h"

#include <algorithm>

namespace dikin {
namespace {

double below(double value) {
  return std::nextafter(value, -kInfinity);
}

/// `error` is the exact result less the rounded one; not a number after an overflow.
double lowered(double result, double error) {
  return error >= 0 ? result : below(result);
}

/// The values of a monotone function of the maths library, which errs by under one unit in the last place.
template <typename Function>
Interval image(const Interval& interval, Function function, double least) {
  const double first = function(interval.lower());
  const double second = function(interval.upper());
  const auto isExact = [&](double value) {
    const double argument = std::abs(value == first ? interval.lower() : interval.upper());
    return (argument == 0 || argument == 1) && (value == 0 || value == 1);
  };
  const auto [low, high] = std::minmax(first, second);
  return {std::max(least, isExact(low) ? low : below(low)), isExact(high) ? high : -below(-high)};
}

Interval logarithmOf(const Interval& base) {
  return image(
      base, [](double value) { return std::log(value); }, -kInfinity);
}

Interval powerOf(const Interval& base, double exponent) {
  constexpr double kLargestWhole = 64;
  const bool isWhole = exponent == std::floor(exponent);
  if (exponent == 0) return 1.0;
  if (isWhole && std::abs(exponent) <= kLargestWhole && !isZero(base))
    return pow(base, static_cast<int>(exponent));
  if (base.lower() < 0) return Interval::whole();
  return image(
      base, [&](double value) { return std::pow(std::abs(value), exponent); }, 0);
}

Partials partialsOfPower(const Interval& base, double exponent) {
  const Interval p = exponent;
  return {.value = powerOf(base, exponent),
          .l = p * powerOf(base, exponent - 1),
          .ll = p * (p - 1.0) * powerOf(base, exponent - 2)};
}

Interval exponentialOf(const Interval& exponent) {
  return image(
      exponent, [](double value) { return std::exp(value); }, 0);
}

}  // namespace

double OutwardRounding::add_down(double a, double b) {
  const double sum = a + b;
  const double share = sum - a;
  return lowered(sum, (a - (sum - share)) + (b - share));
}

double OutwardRounding::mul_down(double a, double b) {
  if (a == 0 || b == 0) return 0;
  const double product = a * b;
  return product == 0 ? (std::signbit(product) ? below(0) : 0) : lowered(product, std::fma(a, b, -product));
}

double OutwardRounding::div_down(double a, double b) {
  if (a == 0 || std::isinf(b)) return 0;
  const double quotient = a / b;
  return lowered(quotient, std::fma(-quotient, b, a) * (b > 0 ? 1 : -1));
}

Partials partialsOf(const std::vector<Expression::Node>& nodes, int node, const Interval& left,
                    const Interval& right) {
  const Interval any = Interval::whole();
  Partials unknown{any, any, any, any, any, any};
  switch (nodes[node].operation) {
    case Operation::Add:
      return {.value = left + right, .l = 1.0, .r = 1.0};
    case Operation::Subtract:
      return {.value = left - right, .l = 1.0, .r = -1.0};
    case Operation::Negate:
      return {.value = -left, .l = -1.0};
    case Operation::Multiply:
      return {.value = left * right, .l = right, .r = left, .lr = 1.0};
    case Operation::Divide: {
      if (isZero(right)) return unknown;
      const Partials inverse = partialsOfPower(right, -1);
      return {left / right, inverse.value, left * inverse.l, 0.0, inverse.l, left * inverse.ll};
    }
    case Operation::Exp: {
      const Interval value = exponentialOf(left);
      return {.value = value, .l = value, .ll = value};
    }
    case Operation::Log:
      if (left.lower() < 0 || isZero(left)) return unknown;
      return {.value = logarithmOf(left), .l = powerOf(left, -1), .ll = -powerOf(left, -2)};
    case Operation::Sqrt:
      return partialsOfPower(left, 0.5);
    default: {
      if (nodes[nodes[node].right].degree == 0) return partialsOfPower(left, right.lower());
      if (left.lower() < 0 || isZero(left)) return unknown;
      const Interval logarithm = logarithmOf(left);
      const Interval value = exponentialOf(right * logarithm);
      return {value,
              value * right / left,
              value * logarithm,
              value * right * (right - 1.0) / square(left),
              value * (1.0 + right * logarithm) / left,
              value * square(logarithm)};
    }
  }
}

}  // namespace dikin
