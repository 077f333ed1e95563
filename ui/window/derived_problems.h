#pragma once

#include <QMenu>
#include <QPointer>

#include "core/model/problem.h"
#include "ui/window/banner.h"

namespace dikin {

class MainWindow;

/// The dual and phase I, and what is offered for a start outside. Each problem opens in a window of its own,
/// so that the one that it comes from stays as it is.
class DerivedProblems : public QObject {
 public:
  explicit DerivedProblems(MainWindow& window);

  void addActions(QMenu& menu);

  static MainWindow* openText(const QString& text, const QString& name);

 private:
  /// Null, with a notice, if the problem has no such text.
  MainWindow* open(const QString& suffix, std::string (*write)(const Problem&),
                   const std::optional<Vector>& start = {});
  void openPhaseOne(const std::optional<Vector>& start);
  /// These two are called in phase I's window.
  void offerResult(const QString& message);
  void handBackStart();
  void offerWayIn(const std::optional<Vector>& start);

  MainWindow& window_;
  QAction* handBack_ = nullptr;
  QPointer<MainWindow> origin_;  ///< The window whose phase I this one shows.
  QPointer<Banner> offer_;
  QPointer<Banner> result_;
};

}  // namespace dikin
