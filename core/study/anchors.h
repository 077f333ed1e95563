#pragma once

#include "core/study/moment.h"

namespace dikin {

/// Where an anchor is in the study's picture. Nothing if the study has no such object.
std::optional<Vector3> pointOf(const Anchor& anchor, const Study& study, const std::optional<Moment>& moment);

}  // namespace dikin
