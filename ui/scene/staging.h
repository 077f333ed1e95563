#pragma once

#include "core/explore/locus.h"
#include "ui/scene/subject.h"

namespace dikin {

// The window solves in the background and shows what is ready. A figure or a film needs all of it, and waits.

/// The view's parameter, as the scene's study has it. Nothing if the problem has none.
std::optional<Parameter> parameterOf(const Scene& scene);

bool needsLocus(const Scene& scene);

/// The scene with all that its subject needs beyond the study.
Scene preparedScene(Scene scene, const Monitor& monitor);

/// The scene with its playhead there. If that moves a parameter, the problem is solved again.
Scene sceneAtBeat(Scene scene, double beat);

}  // namespace dikin
