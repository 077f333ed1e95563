#pragma once

#include "core/prepare/curved_search.h"

namespace dikin {

/// From a way down the path with the written sides alone: a setup with the analytic centre, or for an open
/// region with a point of the path, and with a box that holds that point, the optimum and the `visited` ones.
Setup centredSetup(const CurvedSearch& search, const CurvedSearch::Descent& open,
                   const std::vector<Vector>& visited, const Monitor& monitor);

}  // namespace dikin
