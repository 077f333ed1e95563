#include "core/model/number_text.h"

// The standard from_chars cannot read a double in libc++ before version 20.
#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace dikin {
namespace {

constexpr std::size_t kLongestList = 8;

template <typename... Format>
std::string printed(double value, Format... format) {
  std::array<char, 40> buffer{};
  const double withoutNegativeZero = value == 0 ? 0 : value;
  char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), withoutNegativeZero, format...).ptr;
  return {buffer.data(), end};
}

}  // namespace

std::string exactText(double value) {
  constexpr double kSmallestPlain = 1e-4;  // Smaller numbers read better with an exponent.
  const bool everyday = std::abs(value) >= kSmallestPlain && std::abs(value) < 1e9;
  return everyday ? printed(value, std::chars_format::fixed) : printed(value);
}

std::string roundedText(double value, int digits) {
  return printed(value, std::chars_format::general, digits);
}

std::string pointText(const Vector& point, int digits) {
  std::string text = "(";
  for (Index i = 0; i < point.size(); ++i) {
    if (i > 0) text += ", ";
    if (i == kLongestList) return text + "…)";
    text += roundedText(point[i], digits);
  }
  return text + ")";
}

std::string listText(const std::vector<std::string>& items) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i == kLongestList && i + 1 < items.size())
      return text + " and " + std::to_string(items.size() - i) + " more";
    if (i > 0) text += i + 1 == items.size() ? " and " : ", ";
    text += items[i];
  }
  return text;
}

std::optional<double> parseNumber(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;

  const bool hasUnderflowed = value == 0 && text.find_first_of("123456789") < text.find_first_of("eE");
  return hasUnderflowed ? std::nullopt : std::optional(value);
}

std::optional<double> parseFraction(std::string_view text) {
  const std::size_t slash = text.find('/');
  const auto numerator = parseNumber(text.substr(0, slash));
  const auto denominator = slash == std::string_view::npos ? 1.0 : parseNumber(text.substr(slash + 1));
  if (!numerator || !denominator || !std::isfinite(*numerator / *denominator)) return std::nullopt;
  return *numerator / *denominator;
}

std::string lowerCase(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

double roundUpNicely(double value) {
  constexpr double kPowerRounding = 1e-12;  // So that 0.1 does not round up to 0.2.
  const double power = std::pow(10.0, std::floor(std::log10(value)));
  for (const double factor : {1.0, 2.0, 5.0}) {
    if (factor * power >= value * (1 - kPowerRounding)) return factor * power;
  }
  return 10 * power;
}

std::string upperCase(std::string_view text) {
  std::string upper(text);
  for (char& c : upper) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return upper;
}

}  // namespace dikin
