#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/algebra/algebra.h"

// Numbers to text and back. Nothing here depends on the locale.
namespace dikin {

/// The shortest digits that read back exactly.
std::string exactText(double value);

std::string roundedText(double value, int digits = 6);

/// "(1, 2.5)", shortened when there are many entries.
std::string pointText(const Vector& point, int digits = 6);

/// "a, b and c", shortened when there are many items.
std::string listText(const std::vector<std::string>& items);

/// The whole of `text` as a finite number.
std::optional<double> parseNumber(std::string_view text);

/// The same, or a quotient of two such as 1/3.
std::optional<double> parseFraction(std::string_view text);

std::string lowerCase(std::string_view text);
std::string upperCase(std::string_view text);

/// The least of 1, 2 and 5 times a power of ten that is not below `value`.
double roundUpNicely(double value);

}  // namespace dikin
