#pragma once

#include "core/metric/geodesic_flow.h"

namespace dikin {

/// The geodesic that meets `to` within 1e-8 in the arc lengths, if one is found.
std::optional<Knots> shotTo(const GeodesicFlow& flow, const Slacks& from, const Slacks& to,
                            const Monitor& monitor);

}  // namespace dikin
