#pragma once

#include <functional>
#include <string>

// The formulas in a lesson. All throw InputError for bad syntax.
namespace dikin {

/// The value of a name.
using Lookup = std::function<double(const std::string& name)>;

double evaluate(const std::string& formula, const Lookup& lookup);
/// Comparisons such as `steps <= 10`, separated by commas; all must be true.
bool isMet(const std::string& goal, const Lookup& lookup);
/// Replaces each {formula} by its value.
std::string fillIn(const std::string& text, const Lookup& lookup,
                   const std::function<std::string(double)>& print = {});

}  // namespace dikin
