#pragma once

#include <optional>

#include "core/model/monitor.h"
#include "core/model/problem.h"

namespace dikin {

/// The problem with every bound that the paper's lift would add written into it; nothing if the lift adds
/// none.
///
/// The paper's barrier and the log barrier differ in two ways: in the formula of a term, and in the bounds
/// that have one. On the problem that this returns, only the first is left. Throws InputError, as prepare()
/// does.
std::optional<Problem> withBoundsOfLift(const Problem& problem, const Monitor& monitor = {});

/// Whether a variable or a row lacks one of its two bounds, which the paper's barrier would then add.
bool lacksBoundsOfLift(const Problem& problem);

}  // namespace dikin
