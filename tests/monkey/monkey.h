#pragma once

#include <QDir>
#include <QMenu>
#include <QTimer>

#include "tests/monkey/dice.h"
#include "ui/window/main_window.h"

class QDialog;
class QFileDialog;

namespace dikin {

/// Uses the window at random, with real mouse and key events. It names each action on the standard output
/// before it takes it, so the last lines of a run that crashed say what led there.
class Monkey {
 public:
  /// It saves and opens files in `folder` only.
  Monkey(MainWindow& window, const QDir& folder, unsigned seed);

  /// Throws std::runtime_error if the window then hangs, or shows something that is not a number.
  void act();

 private:
  void clickOnStage();
  void dragOnStage();
  void turnWheel();
  void openStageMenu();
  void clickOnControl();
  void dragOnControl();
  void pressKey();
  void typeIntoField();
  void editText();
  void returnToText();
  void pasteProblem();
  void pickMenuItem();
  void resizeWindow();
  void letTimePass();

  void answerWhatPoppedUp();
  void answerDialog(QDialog& dialog);
  void answerFileDialog(QFileDialog& dialog);
  void answerPopup(QWidget& popup);

  void chooseWindow();
  void awaitSolver();
  void inspect();

  [[nodiscard]] QPoint pointOnStage();
  [[nodiscard]] Qt::KeyboardModifiers someModifiers();
  template <typename Widget>
  [[nodiscard]] Widget* someVisible();
  void drag(const QPoint& from, const QPoint& to, Qt::MouseButton button);
  void type(const QString& text);

  MainWindow& first_;
  QPointer<MainWindow> window_;  ///< The one in use: the dual and phase I open in windows of their own.
  QDir folder_;
  Dice dice_;
  Dice dialogDice_;  ///< How often a dialog is looked at depends on the clock, which must not shift `dice_`.
  QTimer lookingUp_;
};

}  // namespace dikin
