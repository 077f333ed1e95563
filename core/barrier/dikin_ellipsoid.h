#pragma once

#include "core/barrier/barrier_point.h"

namespace dikin {

/// The Dikin ellipsoid of Lemma 7.2 is {x + Eu : ‖u‖ < 1}. This is E: one column per free direction.
Matrix ellipsoidAxes(const BarrierPoint& point);
/// `projection` times E, for less work than E takes.
Matrix ellipsoidAxes(const BarrierPoint& point, const Matrix& projection);

}  // namespace dikin
