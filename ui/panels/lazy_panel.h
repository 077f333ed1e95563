#pragma once

#include <QWidget>

#include "ui/document/workspace.h"

namespace dikin {

/// A panel that does no work while it is hidden, and catches up when it is shown.
class LazyPanel : public QWidget {
 public:
  explicit LazyPanel(Workspace& workspace);

 protected:
  /// The study or the pinned runs changed; followPlayhead() is called next. There is a study.
  virtual void rebuild() = 0;
  virtual void followPlayhead() {}
  /// Has it rebuilt, now or when it is next shown.
  void invalidate();
  void showEvent(QShowEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  [[nodiscard]] Workspace& workspace() const { return workspace_; }
  [[nodiscard]] const Scene& scene() const { return workspace_.scene(); }

 private:
  void catchUp();
  void drawVeil();

  Workspace& workspace_;
  QWidget* veil_;
  bool isBehind_ = true;
};

}  // namespace dikin
