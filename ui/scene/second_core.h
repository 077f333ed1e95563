#pragma once

#include "core/study/side_thread.h"

namespace dikin {

/// For a share of a frame's work. It stays, so that its fonts and buffers are ready for the next frame.
SideThread& secondCore();

}  // namespace dikin
