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

}  // namespace dikin
