#pragma once

#include "core/study/study.h"

namespace dikin {

/// The worst kind of constraint that a point breaks. A picture can hide either: a point that breaks an
/// equality is drawn as its shadow on their plane, and that shadow may well lie in the region.
enum class Violation { None, Inequality, Equality };

/// For a point on the way of the study's run.
Violation violationAt(const Study& study, const Vector& x);

}  // namespace dikin
