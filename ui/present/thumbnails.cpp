#include "ui/present/thumbnails.h"

#include "ui/course/step_scene.h"
#include "ui/export/figure.h"

namespace dikin {
namespace {

QString thumbnailKey(const LessonStep& step) {
  return QString("%1 %2 ").arg(step.event.value_or(-1)).arg(step.mu.value_or(0)) +
         QString::fromStdString(step.problem);
}

/// Words would be too small to read, so it has none.
QImage thumbnailOf(const LessonStep& step, const Theme& theme, const Monitor& monitor) {
  Scene scene = sceneOfStep(step, theme, monitor);
  scene.view.layers = scene.view.chosenFor(*scene.study).without({Layer::Labels, Layer::Axes, Layer::Legend});
  scene.view.isAlone = true;
  return previewImage(stageFigure(scene), FigureSize::ofPixels(2 * kThumbnailSize), 2 * kThumbnailSize);
}

}  // namespace

Thumbnails::Thumbnails(const Theme& theme, QObject* parent)
    : QObject(parent), theme_{theme.isDark}, worker_(this, [this](const QString&) { keep({}); }) {}

QPixmap Thumbnails::of(const LessonStep& step) {
  QPixmap& picture = pictures_[thumbnailKey(step)];
  if (!picture.isNull()) return picture;

  picture = QPixmap(kThumbnailSize);
  picture.fill(theme_.paper());
  waiting_.push_back(step);
  if (waiting_.size() == 1) QMetaObject::invokeMethod(this, &Thumbnails::drawNext, Qt::QueuedConnection);
  return picture;
}

void Thumbnails::drawNext() {
  worker_.start([this, step = waiting_.front(), theme = theme_](const Monitor& monitor) -> Worker::Delivery {
    return [this, image = thumbnailOf(step, theme, monitor)] { keep(image); };
  });
}

void Thumbnails::keep(const QImage& image) {
  if (!image.isNull()) pictures_[thumbnailKey(waiting_.front())] = QPixmap::fromImage(image);
  waiting_.pop_front();
  if (!waiting_.empty()) QMetaObject::invokeMethod(this, &Thumbnails::drawNext, Qt::QueuedConnection);
  emit drawn();
}

}  // namespace dikin
