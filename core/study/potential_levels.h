#pragma once

#include "core/study/study.h"

namespace dikin {

/// Why the potential has no level curves in this study; empty if it has.
std::string_view whyNoPotentialLevels(const Study& study);

/// Closed curves in the picture, on which the method's potential is higher than at the event by each of
/// `rises`. A level that the potential does not reach gives an empty curve. `corners` are those of the
/// region.
std::vector<Curve> potentialLevels(const Study& study, std::size_t event, const std::vector<double>& rises,
                                   const Curve& corners);

}  // namespace dikin
