#pragma once

#include <QMenu>
#include <QPointer>

#include "ui/window/banner.h"

namespace dikin {

class MainWindow;

/// A problem that names no barrier gets the paper's. For one that is new or pasted, this says so and offers
/// the log barrier. If the user has chosen that, it is written into the text of each such problem.
class BarrierOffer : public QObject {
 public:
  BarrierOffer(MainWindow& window, QMenu& menu);

  /// The text has just been made or pasted.
  void expectProblem();

 private:
  void consider();
  void choose(bool prefersLog);
  void writeLogBarrier();

  MainWindow& window_;
  QAction* prefersLog_;
  QPointer<Banner> banner_;
  bool isExpecting_ = false;
};

}  // namespace dikin
