#pragma once

#include <QByteArray>
#include <QSize>

#include "core/model/monitor.h"
#include "ui/scene/scene.h"

namespace dikin {

inline constexpr int kLargestAnimation = 2048;

// Both play the whole of the scene's subject, report their progress, and throw Cancelled if told to stop.

QByteArray animatedGif(const Scene& played, const QSize& size, const Monitor& monitor);

/// name-0001.png for frame 0 of `name.png`.
QString frameFile(const QString& file, int frame);

/// Writes the frames in place of all earlier ones of that name. Returns the reason if it fails, and then, as
/// when it is cancelled, leaves none of them.
[[nodiscard]] std::optional<QString> writeFrames(const Scene& played, const QSize& size, const QString& file,
                                                 const Monitor& monitor);

}  // namespace dikin
