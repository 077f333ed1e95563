#include "tests/monkey/monkey.h"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMenuBar>
#include <QPlainTextEdit>
#include <QProgressDialog>
#include <QTest>
#include <iostream>

#include "tests/monkey/phrases.h"
#include "tests/ui/soundness.h"
#include "ui/stage/stage.h"

namespace dikin {
namespace {

void announce(const QString& action) {
  std::cout << action.toStdString() << '\n' << std::flush;
}

QString wordsFor(const QPoint& point) {
  return QString("(%1, %2)").arg(point.x()).arg(point.y());
}

QString wordsFor(const QWidget& widget) {
  return QString("%1 '%2'").arg(widget.metaObject()->className(), widget.accessibleName());
}

QList<QAction*> usable(QList<QAction*> actions) {
  actions.removeIf(
      [](QAction* action) { return action->isSeparator() || !action->isEnabled() || !action->isVisible(); });
  return actions;
}

QList<MainWindow*> openWindows() {
  QList<MainWindow*> windows;
  for (QWidget* widget : QApplication::topLevelWidgets()) {
    auto* window = qobject_cast<MainWindow*>(widget);
    if (window != nullptr && window->isVisible()) windows << window;
  }
  return windows;
}

}  // namespace

Monkey::Monkey(MainWindow& window, const QDir& folder, unsigned seed)
    : first_(window), window_(&window), folder_(folder), dice_(seed), dialogDice_(seed + 1) {
  // An answer may open another dialog, and a timer does not fire while its own slot runs.
  QObject::connect(&lookingUp_, &QTimer::timeout,
                   [this] { QTimer::singleShot(0, &lookingUp_, [this] { answerWhatPoppedUp(); }); });
  lookingUp_.start(20);
}

void Monkey::act() {
  struct Habit {
    void (Monkey::*action)();
    int weight;
  };
  static constexpr std::array kHabits{
      Habit{&Monkey::clickOnStage, 10}, Habit{&Monkey::dragOnStage, 18},    Habit{&Monkey::turnWheel, 5},
      Habit{&Monkey::openStageMenu, 3}, Habit{&Monkey::clickOnControl, 18}, Habit{&Monkey::dragOnControl, 3},
      Habit{&Monkey::pressKey, 12},     Habit{&Monkey::typeIntoField, 3},   Habit{&Monkey::editText, 5},
      Habit{&Monkey::pasteProblem, 3},  Habit{&Monkey::pickMenuItem, 16},   Habit{&Monkey::resizeWindow, 1},
      Habit{&Monkey::letTimePass, 3}};
  std::vector<void (Monkey::*)()> lots;
  for (const auto& [action, weight] : kHabits) lots.insert(lots.end(), weight, action);

  chooseWindow();
  (this->*dice_.oneOf(lots))();

  // Now and then the next action comes while the last one is still being solved.
  if (!dice_.oneIn(8)) awaitSolver();
  QApplication::processEvents();
  inspect();
}

void Monkey::chooseWindow() {
  QList<MainWindow*> others = openWindows();
  others.removeAll(&first_);
  const bool isTiredOfOthers = dice_.oneIn(20) || others.size() > 1;
  if (isTiredOfOthers) {
    for (MainWindow* other : others) other->close();
  }
  QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);

  window_ = isTiredOfOthers || others.isEmpty() ? &first_ : others[0];
  window_->show();
  window_->activateWindow();
  QApplication::processEvents();
}

void Monkey::awaitSolver() {
  constexpr int kPatience = 300'000;  // In milliseconds, for a slow machine under the sanitizers.
  const auto isCalm = [this] {
    const bool isAsking =
        QApplication::activePopupWidget() != nullptr || QApplication::activeModalWidget() != nullptr;
    return !isAsking && (window_ == nullptr || !window_->workspace().solver().isBusy());
  };
  if (!QTest::qWaitFor(isCalm, kPatience)) throw std::runtime_error("the window hangs");
}

void Monkey::inspect() {
  if (window_ == nullptr || !window_->workspace().scene().study) return;
  QString flaw = flawOf(window_->stage().picture().drawing);
  for (const QLabel* label : window_->findChildren<QLabel*>()) {
    if (label->isVisible() && isGarbled(label->text())) flaw = "a label says " + label->text();
  }
  if (!flaw.isEmpty()) throw std::runtime_error(flaw.toStdString());
}

/// Mostly on something that is drawn, since that is where the handles are.
QPoint Monkey::pointOnStage() {
  Stage& stage = window_->stage();
  Dice dice(dice_.below(1'000'000));
  const QPoint anywhere = dice.pointIn(stage.rect());
  if (dice.oneIn(3) || !window_->workspace().scene().study || stage.picture().drawing.marks.empty())
    return anywhere;

  const QPolygonF points = dice.oneOf(stage.picture().drawing.marks).points;
  if (points.isEmpty()) return anywhere;
  const QPointF point = (dice.oneOf(points) + dice.oneOf(points)) / 2;
  return QRectF(stage.rect()).contains(point) ? point.toPoint() : anywhere;
}

Qt::KeyboardModifiers Monkey::someModifiers() {
  const Qt::KeyboardModifier one =
      dice_.oneOf(std::array{Qt::ShiftModifier, Qt::ControlModifier, Qt::AltModifier});
  return dice_.oneIn(4) ? one : Qt::NoModifier;
}

template <typename Widget>
Widget* Monkey::someVisible() {
  QList<Widget*> widgets = window_->findChildren<Widget*>();
  widgets.removeIf([this](Widget* widget) {
    return widget->window() != window_ || widget->visibleRegion().isEmpty() || !widget->isEnabled() ||
           widget->focusPolicy() == Qt::NoFocus;
  });
  Dice dice(dice_.below(1'000'000));
  return widgets.isEmpty() ? nullptr : dice.oneOf(widgets);
}

/// The points are in the window's coordinates.
void Monkey::drag(const QPoint& from, const QPoint& to, Qt::MouseButton button) {
  constexpr int kMoves = 3;
  const Qt::KeyboardModifiers modifiers = someModifiers();
  const bool isInterrupted = dice_.oneIn(10);
  const auto send = [&](QTest::MouseAction action, Qt::MouseButton which, const QPoint& point) {
    if (window_ != nullptr) QTest::mouseEvent(action, window_->windowHandle(), which, modifiers, point);
  };

  send(QTest::MouseMove, Qt::NoButton, from);
  send(QTest::MousePress, button, from);
  for (int k = 1; k <= kMoves && from != to; ++k) {
    send(QTest::MouseMove, Qt::NoButton, from + (to - from) * k / kMoves);
    if (isInterrupted && k == 1) pressKey();
  }
  send(QTest::MouseRelease, button, to);
}

void Monkey::type(const QString& text) {
  for (const QChar c : text) {
    if (window_ == nullptr) return;
    if (c == '\n') {
      QTest::keyClick(window_->windowHandle(), Qt::Key_Return);
    } else {
      QTest::keyClick(window_->windowHandle(), c.toLatin1());
    }
  }
}

void Monkey::clickOnStage() {
  const QPoint point = window_->stage().mapTo(window_, pointOnStage());
  const bool isDouble = dice_.oneIn(6);
  announce((isDouble ? "double-click on the stage at " : "click on the stage at ") + wordsFor(point));
  if (isDouble) return QTest::mouseDClick(window_->windowHandle(), Qt::LeftButton, {}, point);
  drag(point, point, Qt::LeftButton);
}

void Monkey::dragOnStage() {
  const QPoint from = window_->stage().mapTo(window_, pointOnStage());
  const int reach = dice_.oneOf(std::array{10, 60, 300, 1500});
  const QPoint to = from + dice_.pointIn({-reach, -reach, 2 * reach, 2 * reach});
  announce("drag on the stage from " + wordsFor(from) + " to " + wordsFor(to));
  drag(from, to, dice_.oneIn(5) ? Qt::MiddleButton : Qt::LeftButton);
}

void Monkey::turnWheel() {
  constexpr int kNotch = 120;
  Stage& stage = window_->stage();
  const QPoint point = pointOnStage();
  const int reach = dice_.oneIn(5) ? 200 : 8;
  const int notches = dice_.between(-reach, reach);
  announce(QString("turn the wheel by %1 at %2").arg(notches).arg(wordsFor(point)));
  QWheelEvent event(point, stage.mapToGlobal(point), {}, {0, kNotch * notches}, Qt::NoButton, {},
                    Qt::NoScrollPhase, false);
  QApplication::sendEvent(&stage, &event);
}

void Monkey::openStageMenu() {
  const QPoint point = pointOnStage();
  announce("open the stage's menu at " + wordsFor(point));
  QContextMenuEvent event(QContextMenuEvent::Mouse, point, window_->stage().mapToGlobal(point));
  QApplication::sendEvent(&window_->stage(), &event);
}

void Monkey::clickOnControl() {
  const auto* control = someVisible<QWidget>();
  if (control == nullptr) return;
  const QPoint point = control->mapTo(window_, dice_.pointIn(control->visibleRegion().boundingRect()));
  announce("click on " + wordsFor(*control) + " at " + wordsFor(point));
  drag(point, point, Qt::LeftButton);
}

void Monkey::dragOnControl() {
  const QPoint from = dice_.pointIn(window_->centralWidget()->geometry());
  const QPoint to = from + dice_.pointIn({-200, -60, 400, 120});
  announce("drag from " + wordsFor(from) + " to " + wordsFor(to));
  drag(from, to, Qt::LeftButton);
}

void Monkey::pressKey() {
  if (window_ == nullptr) return;
  QList<QKeySequence> shortcuts;
  for (const QAction* action : window_->findChildren<QAction*>()) shortcuts << action->shortcuts();
  const QKeySequence plain = dice_.oneOf(std::array{Qt::Key_Tab, Qt::Key_Escape, Qt::Key_Return,
                                                    Qt::Key_Delete, Qt::Key_Left, Qt::Key_Right, Qt::Key_Up,
                                                    Qt::Key_Down, Qt::Key_Space, Qt::Key_Home, Qt::Key_End});
  const QKeySequence keys = dice_.oneIn(2) ? plain : dice_.oneOf(shortcuts);
  announce("press " + keys.toString());
  QTest::keySequence(window_->windowHandle(), keys);
}

void Monkey::typeIntoField() {
  auto* field = someVisible<QLineEdit>();
  if (field == nullptr) return;
  const QString text =
      dice_.oneOf(std::array{"0", "0.5", "1", "-3", "1e-300", "1e300", "0.999999", "x", "2/3"});
  announce("type " + text + " into " + wordsFor(*field));
  field->setFocus();
  field->selectAll();
  type(text + "\n");
}

void Monkey::editText() {
  auto* editor = window_->findChild<QPlainTextEdit*>("editor");
  if (!editor->isVisible()) return;
  const bool isWholeLine = !dice_.oneIn(3);
  const QString text = isWholeLine ? QString("\n") + dice_.oneOf(kLines) : QString(dice_.oneOf(kScraps));
  QTextCursor cursor(editor->document());
  cursor.setPosition(dice_.below(editor->document()->characterCount()));
  if (isWholeLine) cursor.movePosition(QTextCursor::EndOfBlock);
  announce(QString("type '%1' at character %2").arg(text.trimmed()).arg(cursor.position()));
  editor->setTextCursor(cursor);
  editor->setFocus();
  type(text);
}

/// Lessons and presentations hide the text, and chance alone seldom leads out of them.
void Monkey::returnToText() {
  announce("leave any presentation or lesson");
  if (window_->isFullScreen()) QTest::keyClick(window_->windowHandle(), Qt::Key_F11);
  window_->tutor().stop();
}

void Monkey::pasteProblem() {
  returnToText();
  auto* editor = window_->findChild<QPlainTextEdit*>("editor");
  if (!editor->isVisible()) return;
  const QString text = dice_.oneOf(kAwkwardProblems);
  announce("paste " + QString(text).replace('\n', "; "));
  QApplication::clipboard()->setText(text);
  editor->setFocus();
  for (const Qt::Key key : {Qt::Key_A, Qt::Key_V})
    QTest::keyClick(window_->windowHandle(), key, Qt::ControlModifier);
}

void Monkey::pickMenuItem() {
  QStringList path;
  for (QList<QAction*> items = usable(window_->menuBar()->actions()); !items.isEmpty();) {
    QAction* item = dice_.oneOf(items);
    path << item->text().remove('&');
    if (item->menu() == nullptr) {
      announce("pick " + path.join(" > "));
      return item->trigger();
    }
    emit item->menu()->aboutToShow();
    items = usable(item->menu()->actions());
  }
}

void Monkey::resizeWindow() {
  const QPoint corner = dice_.pointIn({500, 400, 1100, 600});
  announce("resize the window to " + wordsFor(corner));
  window_->resize(corner.x(), corner.y());
}

void Monkey::letTimePass() {
  announce("wait");
  QTest::qWait(300);
}

void Monkey::answerWhatPoppedUp() {
  if (QWidget* popup = QApplication::activePopupWidget()) return answerPopup(*popup);
  if (auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget())) answerDialog(*dialog);
}

void Monkey::answerPopup(QWidget& popup) {
  if (dialogDice_.oneIn(6)) {
    popup.close();
    return;
  }
  const auto* list = popup.findChild<QAbstractItemView*>();
  QWidget* target = list != nullptr ? list->viewport() : &popup;
  const QPoint point = dialogDice_.pointIn(target->rect());
  announce("  click in the popup at " + wordsFor(point));
  QTest::mouseClick(target, Qt::LeftButton, {}, point);
}

void Monkey::answerDialog(QDialog& dialog) {
  if (auto* chooser = qobject_cast<QFileDialog*>(&dialog)) return answerFileDialog(*chooser);

  // An export may finish, if it is quick.
  if (qobject_cast<QProgressDialog*>(&dialog) != nullptr && !dialogDice_.oneIn(25)) return;

  QList<QAbstractButton*> buttons = dialog.findChildren<QAbstractButton*>();
  buttons.removeIf([](QAbstractButton* button) { return !button->isVisible() || !button->isEnabled(); });
  if (buttons.isEmpty() || dialogDice_.oneIn(6)) return dialog.reject();
  QAbstractButton* button = dialogDice_.oneOf(buttons);
  announce("  answer '" + dialog.windowTitle() + "' with " + button->text());
  button->click();
}

void Monkey::answerFileDialog(QFileDialog& dialog) {
  const QStringList files = folder_.entryList(QDir::Files);
  const bool isSaving = dialog.acceptMode() == QFileDialog::AcceptSave;
  if (dialogDice_.oneIn(4) || (!isSaving && files.isEmpty())) return static_cast<QDialog&>(dialog).reject();

  const QString name = isSaving ? QString("file%1").arg(dialogDice_.below(5)) : dialogDice_.oneOf(files);
  const QString filter = dialogDice_.oneOf(dialog.nameFilters());
  announce("  answer '" + dialog.windowTitle() + "' with " + name + ", as " + filter);
  dialog.selectNameFilter(filter);
  auto* line = dialog.findChild<QLineEdit*>("fileNameEdit");
  line->setText(folder_.filePath(name));
  QTest::keyClick(line, Qt::Key_Return);
}

}  // namespace dikin
