#pragma once

#include <QString>

#include "ui/scene/scene.h"

namespace dikin {

/// One sentence on what the scene shows at its time, with the actual numbers.
QString narrationOf(const Scene& scene);

}  // namespace dikin
