#pragma once

#include "ui/scene/scene.h"

namespace dikin {

struct PinnedRuns {
  std::vector<PinnedRun> runs;
  std::optional<InputError>
      fault;  ///< Why the first one that is missing has no run, at the place of its line.
};

/// The runs of the problem's further starts and pins, after those of any `guests`. One that is among the
/// `known` is not solved again. `shown` names the variables of a projection.
PinnedRuns pinnedRunsOf(const Problem& problem, const std::vector<std::string>& shown, const Monitor& monitor,
                        const std::vector<Pin>& guests = {}, const std::vector<PinnedRun>& known = {});

/// The one that a second view shows; null if there is none.
const PinnedRun* rivalOf(const Scene& scene);

}  // namespace dikin
