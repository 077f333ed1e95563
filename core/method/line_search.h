#pragma once

#include <functional>
#include <memory>

#include "core/method/newton.h"
#include "core/model/monitor.h"

namespace dikin {

/// The step to the boundary; or, where the line stays inside for ever, one well past where `isShort` ends.
double stepLimit(const Newton& newton, const std::function<bool(const Jet& phi)>& isShort);

/// The minimiser of φ along the Newton direction, to about ten digits.
double exactStep(const Newton& newton);

/// 1/(1 + ‖p‖), the step of Lemma 7.8 as corrected.
double dampedStep(const Newton& newton);

/// A decrement at which a point is x(μ) for all purposes.
inline constexpr double kCentred = 1e-12;

/// Newton steps until the decrement is `goal`, or as small as rounding allows. Throws NumericalFailure
/// otherwise.
void centre(Newton& newton, const Monitor& monitor, double goal = kCentred);

/// The minimiser of the barrier alone, found from `point`.
std::unique_ptr<BarrierPoint> analyticCentre(std::unique_ptr<BarrierPoint> start, const Monitor& monitor);

}  // namespace dikin
