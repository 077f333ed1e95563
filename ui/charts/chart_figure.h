#pragma once

#include "ui/export/figure.h"

namespace dikin {

/// The gap, the decrement, the line search and the variables, in two rows.
Figure chartFigure(Scene scene);

}  // namespace dikin
