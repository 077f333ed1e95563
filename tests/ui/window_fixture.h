#pragma once

#include <QAbstractButton>
#include <QApplication>
#include <QComboBox>
#include <QDialog>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPlainTextEdit>
#include <QTest>

#include "tests/app/program.h"
#include "ui/document/user_files.h"
#include "ui/stage/stage.h"
#include "ui/window/main_window.h"

namespace dikin {

inline constexpr const char* kWorkshop =
    "# gain\nmaximize 3x + 5y\n  cap: 3x + 2y <= 18  # hours\n  0 <= x <= 4\n  0 <= y <= 6\nstart x = 1, y = "
    "1\n";

/// The real window, driven by mouse and key events.
class WindowTest : public testing::Test {
 protected:
  void SetUp() override {
    window_.showNormal();
    window_.resize(1366, 768);
    ASSERT_TRUE(QTest::qWaitForWindowActive(&window_));
    load(kWorkshop);
  }

  MainWindow& window() { return window_; }
  Workspace& workspace() { return window_.workspace(); }
  FileActions& files() { return *window_.findChild<FileActions*>(); }
  const Study& study() { return *workspace().scene().study; }
  std::string text() { return workspace().document().text().toStdString(); }
  const QTemporaryDir& folder() { return folder_; }
  template <typename Widget>
  Widget& child(const char* name) {
    return *window_.findChild<Widget*>(name);
  }

  static bool soon(const std::function<bool()>& isTrue) { return QTest::qWaitFor(isTrue, 120'000); }
  void settle() {
    EXPECT_TRUE(soon([this] { return !files().isReading() && !workspace().solver().isBusy(); }));
    QApplication::processEvents();
  }
  void load(const QString& problem) {
    workspace().document().reset(problem, "test.dikin");
    settle();
  }

  static QDir recoveryFolder() { return dataFolder("recovery"); }
  static QString recoveryCopy() {
    return recoveryFolder().filePath(recoveryFolder().entryList({"*.json"}).value(0));
  }
  /// A killed process leaves its copy with no lock on it.
  void restoreAfterKill() {
    QFile::copy(recoveryCopy(), recoveryFolder().filePath("killed.json"));
    load("max x");
    window_.greet();
    settle();
    choose("Restore");
  }
  QString notice() {
    const auto* banner = window_.findChild<QFrame*>("notice");
    return banner != nullptr && banner->isVisible() ? banner->findChild<QLabel*>()->text() : QString();
  }

  void key(Qt::Key code, Qt::KeyboardModifiers modifiers = {}) {
    QTest::keyClick(window_.windowHandle(), code, modifiers);
    settle();
  }
  void type(QWidget& widget, const QString& typed) {
    widget.setFocus();
    for (const QChar c : typed)
      c == '\n' ? QTest::keyClick(&widget, Qt::Key_Return) : QTest::keyClicks(&widget, c);
    settle();
  }
  /// A menu's action or a button, by the beginning of its text.
  void choose(const QString& name) {
    for (QAbstractButton* button : window_.findChildren<QAbstractButton*>()) {
      if (!button->isVisible() || button->text() != name) continue;
      QTest::mouseClick(button, Qt::LeftButton, {}, QPoint(8, button->height() / 2));
      return settle();
    }
    for (QAction* action : window_.findChildren<QAction*>()) {
      if (!action->text().remove('&').startsWith(name)) continue;
      action->trigger();
      return settle();
    }
    FAIL() << "nothing is called " << name.toStdString();
  }

  /// Answers the next modal dialogs, in order, while `open` runs.
  static void answering(QList<std::function<void(QDialog&)>> answers, const std::function<void()>& open) {
    QTimer timer;
    QObject::connect(&timer, &QTimer::timeout, [&] {
      auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
      if (dialog != nullptr && !answers.isEmpty()) answers.takeFirst()(*dialog);
    });
    timer.start(20);
    open();
    EXPECT_TRUE(answers.isEmpty());
  }
  std::function<void(QDialog&)> fileNamed(const QString& name) {
    return [path = folder_.filePath(name)](QDialog& dialog) {
      auto* line = dialog.findChild<QLineEdit*>("fileNameEdit");
      line->setText(path);
      QTest::keyClick(line, Qt::Key_Return);
    };
  }

  template <typename Widget>
  static Widget& control(QWidget& dialog, const QString& name) {
    const QList<Widget*> all = dialog.findChildren<Widget*>();
    return **std::ranges::find(all, name, &QWidget::accessibleName);
  }

  /// For the export dialogue.
  static std::function<void(QDialog&)> inFormat(const QString& format) {
    return [format](QDialog& dialog) {
      auto& formats = control<QComboBox>(dialog, "Format");
      formats.setCurrentIndex(formats.findText(format, Qt::MatchStartsWith));
      dialog.accept();
    };
  }

  static std::function<void(QDialog&)> pressing(QMessageBox::StandardButton button) {
    return [button](QDialog& dialog) {
      auto* box = qobject_cast<QMessageBox*>(&dialog);
      if (box != nullptr && box->button(button) != nullptr)
        return QTest::mouseClick(box->button(button), Qt::LeftButton);
      ADD_FAILURE() << "another dialog came: " << dialog.windowTitle().toStdString();
      dialog.reject();
    };
  }

  QPoint pixelOf(const Vector3& point) {
    return window_.stage().picture().projector.toScreen(point).toPoint();
  }
  void mouse(QTest::MouseAction action, const QPoint& pixel, Qt::KeyboardModifiers modifiers = {}) {
    const Qt::MouseButton button = action == QTest::MouseMove ? Qt::NoButton : Qt::LeftButton;
    QTest::mouseEvent(action, window_.windowHandle(), button, modifiers,
                      window_.stage().mapTo(&window_, pixel));
    settle();
  }
  void click(const QPoint& pixel) {
    for (const QTest::MouseAction action : {QTest::MouseMove, QTest::MousePress, QTest::MouseRelease})
      mouse(action, pixel);
  }
  void drag(const QPoint& from, const QPoint& to, Qt::KeyboardModifiers modifiers = {}) {
    mouse(QTest::MouseMove, from, modifiers);
    mouse(QTest::MousePress, from, modifiers);
    for (int k = 1; k <= 4; ++k) mouse(QTest::MouseMove, from + (to - from) * k / 4, modifiers);
    mouse(QTest::MouseRelease, to, modifiers);
  }

  QColor colourAt(const Vector3& point) {
    const QImage image = window_.stage().grab().toImage();
    return image.pixelColor(pixelOf(point) * image.devicePixelRatio());
  }
  QRectF extentOf(Layer layer) {
    QRectF extent;
    for (const Mark& mark : window_.stage().picture().drawing.marks) {
      if (mark.layer == layer && mark.shape != Shape::Text) extent |= mark.points.boundingRect();
    }
    return extent;
  }

 private:
  QTemporaryDir folder_;
  MainWindow window_;
};

}  // namespace dikin
