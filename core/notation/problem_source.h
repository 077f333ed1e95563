#pragma once

#include "core/model/problem.h"
#include "core/notation/math_tree.h"

namespace dikin::math {

struct ProblemLine {
  std::vector<TextSpan> spans;  ///< A long formula comes in pieces, between which a narrow page may break it.
  bool isIndented = false;
};

/// The problem as a book would print it. Every variable's bounds are stated, and so is the lack of any, since
/// a bound that was not read should be easy to see. A large problem is abridged.
std::vector<ProblemLine> linesOf(const Problem& problem);

}  // namespace dikin::math
