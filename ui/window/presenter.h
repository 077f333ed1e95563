#pragma once

#include <QLabel>
#include <QMenu>

#include "ui/present/blackboard.h"
#include "ui/present/clicker.h"
#include "ui/present/drawer.h"

namespace dikin {

/// What a lecturer has at hand on the full screen: the clicker, the pen, the floating controls and a slide's
/// title.
class Presenter : public QObject {
 public:
  Presenter(Workspace& workspace, Tutor& tutor, LessonPanel& panel, Stage& stage, QWidget* window);

  /// The pen, the eraser and the spotlight. They get buttons in the drawer too.
  void addActions(QMenu& menu);
  void setPresenting(bool isPresenting);
  /// For a key that no control had a use for. Returns whether it was one of the presenter's.
  bool takeKey(const QKeySequence& key);

  [[nodiscard]] Drawer& drawer() const { return *drawer_; }
  /// To stand above the stage.
  [[nodiscard]] QWidget* heading() const { return heading_; }

 private:
  void showHeading();

  Workspace& workspace_;
  Tutor& tutor_;
  Clicker* clicker_;
  Blackboard* blackboard_;
  Drawer* drawer_;
  QLabel* heading_;
  QList<QAction*> implements_;
  bool isPresenting_ = false;
};

}  // namespace dikin
