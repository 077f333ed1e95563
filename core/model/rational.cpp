#include "core/model/rational.h"

#include <array>
#include <charconv>
#include <cmath>
#include <optional>
#include <string>

namespace dikin {
namespace {

/// By the convergents of the continued fraction.
std::optional<Rational> simpleFraction(double number) {
  constexpr double kLargestDenominator = 1e4;
  constexpr double kLargestNumerator = 1e9;
  std::array<double, 2> numerators{0, 1};
  std::array<double, 2> denominators{1, 0};
  for (double rest = number;; rest = 1 / (rest - std::floor(rest))) {
    numerators = {numerators[1], std::floor(rest) * numerators[1] + numerators[0]};
    denominators = {denominators[1], std::floor(rest) * denominators[1] + denominators[0]};
    if (!(denominators[1] <= kLargestDenominator && std::abs(numerators[1]) <= kLargestNumerator))
      return std::nullopt;
    if (numerators[1] / denominators[1] == number) return Rational(numerators[1]) / Rational(denominators[1]);
  }
}

}  // namespace

TypedNumber typedNumber(double number) {
  constexpr double kLargestWhole = 9007199254740992.0;
  constexpr std::size_t kMostTypedDigits = 15;
  if (number == std::floor(number) && std::abs(number) < kLargestWhole) return {Rational(number)};
  if (auto fraction = simpleFraction(number)) return {*std::move(fraction)};
  std::array<char, 32> buffer{};
  const std::string text(buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(),
                                                      std::abs(number), std::chars_format::scientific)
                                            .ptr);
  std::string digits = text.substr(0, text.find('e'));
  std::erase(digits, '.');
  const int exponent = std::stoi(text.substr(text.find('e') + 1)) + 1 - static_cast<int>(digits.size());
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, std::abs(exponent));
  Rational value(mpz_class(digits, 10) * (number < 0 ? -1 : 1));
  value *= exponent < 0 ? Rational(1, power) : Rational(power);
  return {value, digits.size() <= kMostTypedDigits};
}

Wide widened(const Rational& number) {
  Wide sum = 0;
  Rational rest = number;
  for (int part = 0; part < 3 && rest != 0; ++part) {
    const double leading = rest.get_d();
    sum += leading;
    if (!std::isfinite(leading)) break;
    rest -= Rational(leading);
  }
  return sum;
}

}  // namespace dikin
