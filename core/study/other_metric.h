#pragma once

#include "core/study/study.h"

namespace dikin {

/// Whether `other` measures the same variables by another barrier, so that its geodesics and balls are worth
/// laying over those of `study`.
bool hasOtherMetric(const Study& study, const Study& other);

}  // namespace dikin
