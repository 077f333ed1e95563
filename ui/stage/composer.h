#pragma once

#include <QTimer>

#include "ui/document/workspace.h"

namespace dikin {

/// Keeps the stage's picture, and what one frame must know of the last so that labels do not jump.
class Composer : public QObject {
  Q_OBJECT

 public:
  explicit Composer(Workspace& workspace);

  /// The workspace must have a study.
  const Picture& picture(const QSize& size, bool isGripped);
  void forgetLabels();

 signals:
  void outdated();

 private:
  void outdate();

  Workspace& workspace_;
  std::optional<Picture> picture_;
  PictureMemory memory_;
  double drawnTime_ = 0;
  QTimer settling_;  ///< Draws the picture at rest once nothing moves.
  bool isSettling_ = false;
};

}  // namespace dikin
