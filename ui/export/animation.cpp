#include "ui/export/animation.h"

#include <QDir>
#include <QFileInfo>
#include <QTemporaryDir>

#include "ui/export/atomic_write.h"
#include "ui/scene/staging.h"

namespace dikin {
namespace {

std::optional<QString> writeFrames(const Scene& played, const Clip& clip, const FigureSize& size,
                                   const QString& file, const Monitor& monitor) {
  constexpr double kFramesPerSecond = 50.0 / 3;
  // The frames gather in a folder beside their place, and move there only when all are whole.
  const QFileInfo target(file);
  const QTemporaryDir gathering(target.dir().filePath(".frames-XXXXXX"));
  if (!gathering.isValid()) return gathering.errorString();

  Reel reel(played, clip, kFramesPerSecond, monitor);
  QStringList names;
  for (int frame = 0; frame < reel.count(); ++frame) {
    names << QFileInfo(frameFile(file, frame)).fileName();
    if (auto failure = writeAtomically(gathering.filePath(names.back()),
                                       figureBytes(reel.next(), size, FigureFormat::Png)))
      return failure;
  }

  // An earlier run may have been longer.
  for (int frame = 0; frame <= kLongestFilm * kFramesPerSecond + 1; ++frame)
    QFile::remove(frameFile(file, frame));
  for (const QString& name : names) {
    if (QFile frame(gathering.filePath(name)); !frame.rename(target.dir().filePath(name)))
      return frame.errorString();
  }
  return std::nullopt;
}

}  // namespace

QByteArray overlayPages(const Scene& played, const Clip& clip, const FigureSize& size,
                        const Monitor& monitor) {
  constexpr int kMostPages = 500;
  const Scene scene = preparedScene(played, monitor);
  const double last = std::min(clip.last, subjectOf(scene).lastBeat(scene));
  const double first = std::min(std::ceil(clip.first), last);
  const int count = 1 + static_cast<int>(last - first);
  if (count > kMostPages)
    throw ExportFailure("that would make " + std::to_string(count) + " pages, and the limit is " +
                        std::to_string(kMostPages) + "; choose a shorter range");

  // With one memory, a label stays where it is from one overlay to the next.
  PictureMemory memory;
  const auto pageOf = [&](int page) {
    monitor.report("Drawing the pages", static_cast<double>(page) / count);
    return stageFigure(sceneAtBeat(scene, first + page), &memory);
  };
  return pdfPages(count, pageOf, size);
}

QString frameFile(const QString& file, int frame) {
  const QFileInfo target(file);
  return target.dir().filePath(target.completeBaseName() + "-" +
                               QString::number(frame + 1).rightJustified(4, '0') + ".png");
}

std::optional<QString> writeFilm(const Scene& played, const Clip& clip, const FigureSize& size,
                                 const QString& file, const Monitor& monitor) {
  const std::optional<FigureFormat> format = figureFormatOf(file);
  try {
    if (format == FigureFormat::Png) return writeFrames(played, clip, size, file, monitor);
    if (format == FigureFormat::Gif) return writeAtomically(file, animatedGif(played, clip, size, monitor));
    if (format == FigureFormat::Pdf) return writeAtomically(file, overlayPages(played, clip, size, monitor));
    if (format == FigureFormat::Mp4 || format == FigureFormat::Webm)
      return writeAtomically(file, video(played, clip, size, *format, monitor));
  } catch (const ExportFailure& failure) {
    return failure.what();
  }
  return "the name must end in .mp4, .webm, .gif, .pdf or .png";
}

}  // namespace dikin
