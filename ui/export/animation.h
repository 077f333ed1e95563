#pragma once

#include <QByteArray>

#include "ui/export/reel.h"

// Each of these reports its progress, and throws Cancelled if told to stop.

namespace dikin {

inline constexpr int kLargestAnimation = 2048;

/// An export failed, for a reason that the user should be told.
struct ExportFailure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

QByteArray animatedGif(const Scene& played, const Clip& clip, const FigureSize& size, const Monitor& monitor);

/// Why no video can be made on this computer; empty if one can.
QString whyNoVideo();

/// MP4 or WebM, encoded by ffmpeg. Throws ExportFailure.
QByteArray video(const Scene& played, const Clip& clip, const FigureSize& size, FigureFormat format,
                 const Monitor& monitor);

/// A PDF with one page for each whole beat, for the overlays of Beamer. Throws ExportFailure.
QByteArray overlayPages(const Scene& played, const Clip& clip, const FigureSize& size,
                        const Monitor& monitor);

/// name-0001.png for frame 0 of `name.png`.
QString frameFile(const QString& file, int frame);

/// Writes the film in any of these forms. Frames of PNG take the place of all earlier ones of that name.
/// Returns the reason if it fails, and then, as when it is cancelled, what was there before stays whole.
[[nodiscard]] std::optional<QString> writeFilm(const Scene& played, const Clip& clip, const FigureSize& size,
                                               const QString& file, const Monitor& monitor);

}  // namespace dikin
