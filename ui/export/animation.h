#pragma once

#include <QByteArray>
#include <QSize>

#include "core/model/monitor.h"
#include "ui/scene/scene.h"

namespace dikin {

inline constexpr int kLargestAnimation = 2048;

// Both play the scene's whole run, report their progress, and throw Cancelled if told to stop.

QByteArray animatedGif(const Scene& scene, const QSize& size, const Monitor& monitor);

/// Writes name-0001.png, name-0002.png, … for `name.png`. Returns the reason if it fails, and then, as when
/// it is cancelled, leaves none of them.
[[nodiscard]] std::optional<QString> writeFrames(const Scene& scene, const QSize& size, const QString& file,
                                                 const Monitor& monitor);

}  // namespace dikin
