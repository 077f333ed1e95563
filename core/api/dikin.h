#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace dikin {

// The installed interface of the library. It needs nothing beyond the standard library.

/// The state after one event of a run. Values that the method does not have are not numbers.
struct Iterate {
  std::string event;  ///< start, reduce, newton, step or pivot
  double mu = 0;
  double objective = 0;
  double bound = 0;  ///< Certified: the optimum lies between this and the objective, or else NaN.
  double decrement = 0;
  std::vector<double> x;
};

struct Solution {
  std::string status;  ///< optimal, centred, infeasible, unbounded, iteration-limit or numerical-failure
  std::vector<std::string> variables;
  std::vector<Iterate> iterates;  ///< Empty if the problem is infeasible or unbounded.
  std::vector<std::string> notes;
};

// Both throw std::invalid_argument, with "line:column: cause", for bad input.

/// Solves a problem written as in a .dikin file, with the method that its `options` line names.
Solution solveText(const std::string& text);
/// The same for a .dikin, .lp, .mps or .qps file.
Solution solveFile(const std::string& path);

}  // namespace dikin
