#pragma once

#include "ui/stage/stage.h"

namespace dikin {

/// Asks for the ends of each axis, and keeps them in the text's `camera` line.
void askAxisRanges(Stage& stage, Workspace& workspace);

}  // namespace dikin
