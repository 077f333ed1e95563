#pragma once

#include <QHash>
#include <QImage>
#include <QPixmap>
#include <deque>

#include "core/lesson/lesson.h"
#include "ui/document/worker.h"
#include "ui/scene/theme.h"

namespace dikin {

inline constexpr QSize kThumbnailSize(208, 140);

/// Small pictures of problems, which are solved and drawn in the background, one after another.
class Thumbnails : public QObject {
  Q_OBJECT

 public:
  Thumbnails(const Theme& theme, QObject* parent);

  /// A blank one, until the real one has been drawn.
  QPixmap of(const LessonStep& step);

 signals:
  void drawn();

 private:
  void drawNext();
  void keep(const QImage& image);

  Theme theme_;
  QHash<QString, QPixmap> pictures_;
  std::deque<LessonStep> waiting_;
  Worker worker_;
};

}  // namespace dikin
