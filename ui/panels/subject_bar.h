#pragma once

#include <QAbstractButton>
#include <QAction>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>

#include "ui/document/workspace.h"

namespace dikin {

/// The buttons that choose what the playhead plays, and beside them the few controls of that subject.
class SubjectBar : public QWidget {
 public:
  explicit SubjectBar(Workspace& workspace);

  /// For the menu. Their keys work while the stage has the focus.
  [[nodiscard]] QList<QAction*> subjectActions() const { return choices_ + QList<QAction*>{runOn_}; }

  /// A lesson may offer the typed value without the buttons.
  void showParts(bool hasButtons, bool hasValue);
  [[nodiscard]] bool showsValue() const { return !isHidden() && !value_->isHidden(); }

 private:
  void goToTypedValue();
  void toggleMark();
  void refresh();
  void showFigures(const Subject& subject);
  void showValue();

  Workspace& workspace_;
  QList<QAction*> choices_;  ///< One for each subject,
  QList<QWidget*> buttons_;  ///< and its button.
  QAction* runOn_;
  QWidget* runOnButton_;
  QAbstractButton* mark_;
  QComboBox* figures_;
  QLabel* name_;
  QLineEdit* value_;
  bool hasButtons_ = true;
  bool hasValue_ = true;
};

}  // namespace dikin
