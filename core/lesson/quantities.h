#pragma once

#include <functional>
#include <map>
#include <string>

#include "core/study/study.h"

namespace dikin {

/// The numbers that a lesson can speak of, by name. docs/lessons.md lists them.
using Quantities = std::map<std::string, double>;

/// At an event of the run, or on the path if `mu` is given. Each name is given the prefix.
Quantities quantitiesOf(const Study& study, std::size_t event, std::optional<double> mu,
                        const std::string& prefix = "");

// These throw InputError for bad syntax. A quantity that does not exist is not a number.
double evaluate(const std::string& formula, const Quantities& quantities);
/// Comparisons such as `steps <= 10`, separated by commas; all must be true.
bool isMet(const std::string& goal, const Quantities& quantities);
/// Replaces each {formula} by its value.
std::string fillIn(const std::string& text, const Quantities& quantities,
                   const std::function<std::string(double)>& print = {});

/// Whether a student's reply, which may itself be a formula of numbers, is within 2% of the answer.
bool isRightAnswer(const std::string& reply, double answer);

}  // namespace dikin
