#pragma once

#include <QTimer>
#include <future>

#include "ui/document/workspace.h"

namespace dikin {

/// Keeps the stage's picture, and what one frame must know of the last so that labels do not jump.
class Composer : public QObject {
  Q_OBJECT

 public:
  explicit Composer(Workspace& workspace);
  ~Composer() override;

  /// Starts on the picture in the background, unless it is there. The workspace must have a study.
  void prepare(const QSize& size, bool isGripped);
  const Picture& picture(const QSize& size, bool isGripped);
  void forgetLabels();

 signals:
  void outdated();

 private:
  std::function<Picture()> nextFrame(const QSize& size, bool isGripped);
  void collect();
  void outdate();

  Workspace& workspace_;
  std::optional<Picture> picture_;
  PictureMemory memory_;
  std::future<Picture> coming_;  ///< While it is valid, the memory is the background's.
  double drawnTime_ = 0;
  QTimer settling_;  ///< Draws the picture at rest once nothing moves.
  bool isSettling_ = false;
};

}  // namespace dikin
