#pragma once

#include <array>
#include <string_view>

#include "core/model/options.h"

namespace dikin {

/// The names used by the command line and by a file's `options` line.
inline constexpr std::array<std::string_view, 10> kOptionNames = {
    "barrier", "method", "step", "theta", "tau", "mu0", "epsilon", "fraction", "sigma", "gamma"};

/// Sets an option from its text. Throws InputError, without a place, naming the option and the cause.
void setOption(Options& options, std::string_view name, std::string_view value);

/// The option's value as setOption reads it; "auto" for one that the program chooses.
std::string optionText(const Options& options, std::string_view name);

}  // namespace dikin
