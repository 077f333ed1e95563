#pragma once

#include <QShortcut>

#include "ui/course/lesson_panel.h"

namespace dikin {

/// Page Down and Page Up, which are the keys of a presenter's remote control. They go through the events, and
/// then on to a deck's next slide. In a lesson, and with Ctrl, they turn the step at once.
class Clicker : public QObject {
 public:
  Clicker(Workspace& workspace, Tutor& tutor, LessonPanel& panel, QWidget* window);

  /// While presenting, it takes the keys whatever has the focus. So it does in a lesson.
  void setPresenting(bool isPresenting);
  /// Forwards for 1, and backwards for −1.
  void click(int direction);

 private:
  void turn(int direction);
  void claimKeys();
  /// The first and the last beat that the present slide plays.
  [[nodiscard]] std::pair<double, double> playedBeats() const;

  Workspace& workspace_;
  Tutor& tutor_;
  LessonPanel& panel_;
  QList<QShortcut*> keys_;
  bool isPresenting_ = false;
};

}  // namespace dikin
