#pragma once

#include <QByteArray>

#include "core/lesson/lesson.h"
#include "core/model/monitor.h"
#include "ui/scene/scene.h"

// One HTML file that needs no network. It replays pictures and numbers that were computed here.
namespace dikin {

/// The layout of each view, which the page scales to its room.
inline constexpr QSize kPagePanel(560, 470);

QByteArray runPage(const Scene& scene, const QString& text, const QSize& panel, const Monitor& monitor);

/// Every step is solved and drawn, and takes up to half a megabyte.
inline constexpr std::size_t kMostStepsInPage = 50;
/// Throws InputError for a lesson with more.
void requireFitForPage(const Lesson& lesson);

/// Throws InputError for too many steps, and for a step that cannot be solved.
QByteArray lessonPage(const Lesson& lesson, const Theme& theme, const QSize& panel, const Monitor& monitor);

}  // namespace dikin
