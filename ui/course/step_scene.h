#pragma once

#include "core/lesson/lesson.h"
#include "ui/scene/scene.h"

namespace dikin {

/// A step's picture as the lesson gives it, with the playhead at the step's own place. Throws InputError.
Scene sceneOfStep(const LessonStep& step, const Theme& theme, const Monitor& monitor);

/// A slide that shows this scene. `text` is the problem's, and must already hold the view.
LessonStep slideOf(const Scene& scene, const std::string& text);

}  // namespace dikin
