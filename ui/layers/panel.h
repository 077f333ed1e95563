#pragma once

#include "core/study/moment.h"
#include "ui/scene/scene.h"

namespace dikin {

std::optional<Moment> momentOf(const Scene& scene);

/// Draws the layers of one view. Its labels are returned to be placed once everything else is there.
std::vector<Label> drawView(const Scene& scene, const Viewport& view, const Projector& projector,
                            const std::optional<Moment>& moment, LayerSet layers, std::vector<Mark>& marks);

/// Beside a close-up, the whole region in small; beside the whole path, a close-up of x(μ).
void drawInset(const Scene& scene, Viewport view, const Projector& main, const std::optional<Moment>& moment,
               std::vector<Mark>& marks);

}  // namespace dikin
