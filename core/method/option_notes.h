#pragma once

#include <string>
#include <vector>

#include "core/model/problem.h"

// What a run tells the user about its options. Each follows from the method's own description.
namespace dikin {

/// Names whatever was chosen, in the options or as the problem's start, and has no effect on the method.
std::vector<std::string> notesOnIgnoredOptions(const Problem& problem, const Options& options);

/// A sentence on which of the method's own options would shorten its run.
std::string adviceForShorterRun(const Options& options);

}  // namespace dikin
