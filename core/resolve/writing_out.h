#pragma once

#include "core/syntax/account.h"
#include "core/syntax/tree.h"

namespace dikin {

/// Writes out what a book abbreviates: x₁ + … + x₄, ∑ over an index, and a constraint "for j = 1, …, 3". A
/// name with an index below it becomes a plain name, such as x1 or x[1,2]. Afterwards only a bound can have a
/// range, as in xj ≥ 0 for all j. Marks the parameters that serve as limits. Throws InputError.
void writeOut(SyntaxTree& tree, std::vector<Parameter>& parameters, Account& account);

/// Whether the clause only compares bare names with numbers, or says in which set they lie.
bool isPlainBound(const Clause& clause, const std::vector<Parameter>& parameters);

/// Counts what writing out adds to a tree, and throws InputError beyond what the largest text could hold.
class GrowthLimit {
 public:
  void count(std::size_t nodes, SourcePlace place);

 private:
  std::size_t nodes_ = 0;
};

}  // namespace dikin
