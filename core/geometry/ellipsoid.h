#pragma once

#include "core/barrier/barrier_point.h"

namespace dikin {

/// The Dikin ellipsoid of Lemma 7.2 is {x + Eu : ‖u‖ < 1}. This is E: one column per free direction.
Matrix ellipsoidAxes(const BarrierPoint& point);

/// The principal semi-axes of {Eu : ‖u‖ < 1} as columns, longest first.
Matrix principalAxes(const Matrix& axes);

}  // namespace dikin
