#pragma once

#include <QJsonObject>

#include "core/lesson/lesson.h"
#include "core/model/monitor.h"
#include "ui/scene/theme.h"

namespace dikin {

/// A `Step` of resources/page/types.js, without its key. Throws InputError, at its place in the lesson.
QJsonObject pageStep(const LessonStep& step, const Theme& theme, const QSize& panel, const Monitor& monitor);

}  // namespace dikin
