#include "core/study/same_bounds.h"

#include "core/prepare/prepare.h"

namespace dikin {

std::optional<Problem> withBoundsOfLift(const Problem& problem, const Monitor& monitor) {
  Problem lifted = problem;
  lifted.options.barrier = hypercubeBarrier().about.name;
  const Prepared prepared = prepare(std::move(lifted), monitor);
  if (!prepared.hasRegion()) return std::nullopt;

  std::optional<Problem> bounded;
  for (const AddedBound& added : countedAddedBounds(*prepared.setup.barrier)) {
    const std::optional<Inequality> inequality = prepared.writtenInequality(added.inequality);
    if (!inequality) continue;
    if (!bounded) bounded = problem;
    Range& range = bounded->form(inequality->form);
    (inequality->isUpper ? range.upper : range.lower) = added.level;
  }
  return bounded;
}

bool lacksBoundsOfLift(const Problem& problem) {
  const auto lacksOne = [](const Range& range) { return std::isinf(range.upper - range.lower); };
  return (!problem.matrix && !problem.hasBox()) || std::ranges::any_of(problem.rows, lacksOne);
}

}  // namespace dikin
