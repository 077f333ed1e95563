#pragma once

#include "core/study/study.h"

namespace dikin {

/// Whether `other` measures the same variables by another barrier, so that its geodesics and balls are worth
/// laying over those of `study`.
bool hasOtherMetric(const Study& study, const Study& other);

/// `other`, with the figures that the text of `study` asks for in the place of its own.
Study withFiguresOf(const Study& study, Study other, const Monitor& monitor);

}  // namespace dikin
