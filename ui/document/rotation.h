#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include "ui/document/workspace.h"

namespace dikin {

/// Turns a linear objective once all the way round, and keeps each central path as a trace.
class Rotation : public QObject {
  Q_OBJECT

 public:
  explicit Rotation(Workspace& workspace);

  [[nodiscard]] bool isPossible() const;
  [[nodiscard]] bool isRunning() const { return timer_.isActive(); }
  void setRunning(bool isRunning);
  /// What the clock does when so much time has passed.
  void advance(double seconds);

 signals:
  void runningChanged(bool isRunning);

 private:
  void keepTrace();

  Workspace& workspace_;
  Snapshot base_;
  int group_ = 0;
  double turns_ = 0;
  bool isEditing_ = false;
  QTimer timer_;
  QElapsedTimer clock_;
};

}  // namespace dikin
