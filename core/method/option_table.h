#pragma once

#include <span>

#include "core/method/option.h"

namespace dikin {

/// The options that methods share, and every method's own, in the order of the panel.
std::span<const Option> allOptions();
/// Null if there is none.
const Option* optionNamed(std::string_view name);

/// Sets an option from its text. Throws InputError, without a place, naming the option and the cause.
void setOption(Options& options, std::string_view name, std::string_view value);

/// The option's value as setOption reads it; "auto" for one that the program chooses.
std::string optionText(const Options& options, std::string_view name);

/// Whether the two give the option the same value, or both leave it to the program.
bool agreeOn(const Option& option, const Options& first, const Options& second);

/// Nothing if the option is a choice or a list, or is left to the program.
std::optional<double> numberOf(const Options& options, const Option& option);

}  // namespace dikin
