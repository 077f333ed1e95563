#pragma once

#include <QRadioButton>
#include <QSettings>

#include "tests/ui/window_fixture.h"

namespace dikin {

/// The window of a student who has done nothing yet.
class LessonTest : public WindowTest {
 protected:
  void SetUp() override {
    dataFolder("progress").removeRecursively();
    QSettings().remove("student");
    WindowTest::SetUp();
  }

  QString feedback() { return child<PageView>("feedback").text(); }
  void next() {
    QTest::mouseClick(&child<QAbstractButton>("next"), Qt::LeftButton);
    settle();
  }
  void enter(const char* field, const QString& typed) {
    ASSERT_TRUE(child<QLineEdit>(field).isVisible()) << field;
    child<QLineEdit>(field).selectAll();
    type(child<QLineEdit>(field), typed + "\n");
  }
  QList<QRadioButton*> choices() { return child<QWidget>("lesson").findChildren<QRadioButton*>(); }
  void pick(const QString& words) {
    for (QRadioButton* button : choices()) {
      if (!button->accessibleName().contains(words)) continue;
      QTest::mouseClick(button->parent()->findChild<PageView*>()->viewport(), Qt::LeftButton);
      return settle();
    }
    FAIL() << "no choice says " << words.toStdString();
  }
  /// Types over the first such piece of the text.
  void retype(const QString& piece, const QString& typed) {
    auto& editor = child<QPlainTextEdit>("editor");
    ASSERT_TRUE(editor.isVisible());
    editor.moveCursor(QTextCursor::Start);
    ASSERT_TRUE(editor.find(piece));
    type(editor, typed);
  }
};

}  // namespace dikin
