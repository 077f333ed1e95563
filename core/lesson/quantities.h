#pragma once

#include <map>
#include <string>

#include "core/lesson/formulas.h"
#include "core/study/study.h"

namespace dikin {

/// The numbers that a lesson can speak of, by name. docs/lessons.md lists them.
using Quantities = std::map<std::string, double>;

/// At an event of the run, or on the path if `mu` is given. `pinned` may be null.
Quantities quantitiesOf(const Study& study, const Study* pinned, std::size_t event, std::optional<double> mu);

/// Whether some run of this problem has a quantity of that name.
bool isQuantity(const std::string& name, const Problem& problem);

/// A quantity that does not exist is not a number.
Lookup lookupIn(Quantities quantities);

}  // namespace dikin
