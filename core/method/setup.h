#pragma once

#include <memory>

#include "core/barrier/barrier_point.h"
#include "core/model/objective.h"
#include "core/model/options.h"

namespace dikin {

/// What a method needs to begin.
struct Setup {
  std::shared_ptr<const Objective> objective;
  std::shared_ptr<const UnitForm> form;
  std::shared_ptr<const BarrierPoint> centre;  ///< The analytic centre.
  std::shared_ptr<const BarrierPoint> start;   ///< The user's start, or the centre.
  double size = 0;                             ///< The paper's n: coordinates, and a matrix's eigenvalues.
  double parameter = 0;  ///< The barrier's ν: 3n/2 for the paper's, the number of sides for the log barrier.

  [[nodiscard]] bool hasMatrix() const { return size > static_cast<double>(form->size()); }
};

/// Fills in the size and the parameter, once the form is set.
void measureBarrier(Setup& setup, BarrierKind kind, Index eigenvalues);

}  // namespace dikin
