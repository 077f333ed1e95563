#pragma once

#include "ui/scene/scene.h"

namespace dikin {

/// What Explain shows at the scene's playhead: the algorithm with its marked line, and the step worked out.
QString explanationHtml(const Scene& scene);

}  // namespace dikin
