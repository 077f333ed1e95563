#pragma once

#include "core/model/problem.h"

namespace dikin {

/// The dual, with the same optimal value. Its variables are the primal's shadow prices.
struct DualProblem {
  Problem problem;
  std::string letter;              ///< Of its variables.
  std::vector<Inequality> priced;  ///< The primal's inequality for each variable.
  /// Each inequality of the primal, with the dual's that is complementary to it.
  std::vector<std::pair<Inequality, Inequality>> partners;
};

/// The objective must be linear or a convex quadratic, and the region a polyhedron. A linear programme's is
/// the books': a sign restriction on a variable has no multiplier, but makes a row an inequality.
DualProblem dualOf(const Problem& primal);

/// The same as text. Throws InputError unless the problem is a linear programme whose dual can be read.
std::string writeDual(const Problem& primal);

/// The first of the stems that, numbered or not, is none of the problem's names; or the last, lengthened.
std::string unusedStem(const Problem& problem, std::initializer_list<const char*> stems);

/// Throws InputError if a derived problem is beyond the limits of size. `what` is its name.
void requireReadableSize(const Problem& derived, const std::string& what);

}  // namespace dikin
