#include <QFile>
#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>

#include "ui/export/animation.h"

namespace dikin {
namespace {

constexpr int kVideoFramesPerSecond = 30;

QStringList encoderArguments(const QSize& size, FigureFormat format, const QString& file) {
  QStringList arguments{"-loglevel",
                        "error",
                        "-f",
                        "rawvideo",
                        "-pixel_format",
                        "rgb0",
                        "-video_size",
                        QString("%1x%2").arg(size.width()).arg(size.height()),
                        "-framerate",
                        QString::number(kVideoFramesPerSecond),
                        "-i",
                        "pipe:0"};
  // Players expect this format of pixels, whose sides must be even.
  arguments << "-vf"
            << "crop=trunc(iw/2)*2:trunc(ih/2)*2"
            << "-pix_fmt"
            << "yuv420p";
  arguments << (format == FigureFormat::Mp4
                    ? QStringList{"-movflags", "+faststart"}
                    : QStringList{"-crf", "32", "-b:v", "0", "-deadline", "realtime", "-cpu-used", "6"});
  return arguments << "file:" + file;
}

[[noreturn]] void failEncoding(QProcess& encoder) {
  encoder.waitForFinished();
  const QString said = QString::fromLocal8Bit(encoder.readAllStandardError()).trimmed();
  throw ExportFailure(("ffmpeg failed: " + (said.isEmpty() ? encoder.errorString() : said)).toStdString());
}

void sendFrame(QProcess& encoder, const QImage& image) {
  encoder.write(reinterpret_cast<const char*>(image.constBits()), image.sizeInBytes());
  while (encoder.bytesToWrite() > 0) {
    if (!encoder.waitForBytesWritten()) failEncoding(encoder);
  }
}

}  // namespace

QString whyNoVideo() {
  if (!QStandardPaths::findExecutable("ffmpeg").isEmpty()) return {};
  return "a video needs the program ffmpeg, which is not installed; install it, or export a GIF";
}

QByteArray video(const Scene& played, const Clip& clip, const FigureSize& size, FigureFormat format,
                 const Monitor& monitor) {
  if (const QString why = whyNoVideo(); !why.isEmpty()) throw ExportFailure(why.toStdString());
  const QTemporaryDir folder;
  if (!folder.isValid()) throw ExportFailure(folder.errorString().toStdString());
  QFile file(folder.filePath(format == FigureFormat::Mp4 ? "film.mp4" : "film.webm"));

  QProcess encoder;
  encoder.start(QStandardPaths::findExecutable("ffmpeg"),
                encoderArguments(size.pixels(), format, file.fileName()));
  if (!encoder.waitForStarted()) failEncoding(encoder);

  // The film rests for a second at each end, so that one can take in the picture.
  Reel reel(played, clip, kVideoFramesPerSecond, monitor);
  for (int frame = 0; frame < reel.count(); ++frame) {
    const QImage image = figureImage(reel.next(), size).convertToFormat(QImage::Format_RGBX8888);
    const bool isAtRest = frame == 0 || frame + 1 == reel.count();
    for (int copy = 0; copy < (isAtRest ? kVideoFramesPerSecond : 1); ++copy) sendFrame(encoder, image);
  }

  encoder.closeWriteChannel();
  encoder.waitForFinished(-1);
  if (encoder.exitStatus() != QProcess::NormalExit || encoder.exitCode() != 0 ||
      !file.open(QIODevice::ReadOnly))
    failEncoding(encoder);
  return file.readAll();
}

}  // namespace dikin
