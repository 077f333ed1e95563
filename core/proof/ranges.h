#pragma once

#include <vector>

#include "core/linear/polyhedron.h"
#include "core/model/monitor.h"
#include "core/proof/interval.h"

namespace dikin {

/// Intervals that hold every value on a polyhedron.
struct Ranges {
  std::vector<Interval> variables;
  std::vector<Interval> nodes;
};

/// `positive` lists nodes, in rising order, that something else keeps from being negative.
Ranges rangesOn(const Polyhedron& region, const Expression& expression, const Monitor& monitor,
                const std::vector<int>& positive = {});

}  // namespace dikin
