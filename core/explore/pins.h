#pragma once

#include "core/model/monitor.h"
#include "core/model/problem.h"

namespace dikin {

/// A pin that keeps the problem as it is now, whatever is edited later. Throws InputError if it is too large
/// for one line.
Pin frozenPin(Problem problem);

/// Makes room if the text has as many runs as it may, by dropping the oldest pin.
void addPin(Problem& problem, Pin pin);

void replacePins(Problem& problem, const std::vector<Pin>& pins);

/// The problem of a pinned run. It has the figures of `problem` where they fit, so that two metrics can be
/// compared on them, and it loses a start that its method cannot take. Throws InputError.
Problem problemOfPin(const Problem& problem, const Pin& pin, const Monitor& monitor);

Problem problemFromStart(Problem problem, const WrittenPoint& start);

}  // namespace dikin
