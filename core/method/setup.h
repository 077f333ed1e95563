#pragma once

#include <memory>

#include "core/barrier/barrier_point.h"
#include "core/model/objective.h"

namespace dikin {

/// What a method needs to begin.
struct Setup {
  std::shared_ptr<const Objective> objective;
  std::shared_ptr<const UnitForm> form;
  std::shared_ptr<const BarrierPoint> centre;  ///< The analytic centre.
  std::shared_ptr<const BarrierPoint> start;   ///< The user's start, or the centre.
};

}  // namespace dikin
