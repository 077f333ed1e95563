#include <QComboBox>
#include <QStatusBar>

#include "tests/ui/window_fixture.h"

namespace dikin {

using Keys = WindowTest;

TEST_F(Keys, NoShortcutEditsTheTextOrAFieldWhileItsActionIsDisabled) {
  for (QAction* action : window().findChildren<QAction*>()) {
    if (!action->shortcuts().isEmpty()) action->setEnabled(false);
  }
  auto& editor = child<QPlainTextEdit>("editor");
  auto& start = child<QLineEdit>("start");
  int tried = 0;
  for (const QAction* action : window().findChildren<QAction*>()) {
    for (const QKeySequence& shortcut : action->shortcuts()) {
      if (!shortcut[0].keyboardModifiers().testFlag(Qt::ControlModifier)) continue;
      editor.moveCursor(QTextCursor::Start);
      start.setCursorPosition(1);
      for (QWidget* field : std::initializer_list<QWidget*>{&editor, &start}) {
        field->setFocus();
        key(shortcut[0].key(), shortcut[0].keyboardModifiers());
      }
      ASSERT_EQ(text(), kWorkshop) << shortcut.toString().toStdString();
      ASSERT_EQ(start.text(), "1, 1") << shortcut.toString().toStdString();
      ++tried;
    }
  }
  EXPECT_GT(tried, 30);
}

TEST_F(Keys, AShortcutThatDoesNotApplySaysWhy) {
  child<QPlainTextEdit>("editor").setFocus();
  key(Qt::Key_K, Qt::ControlModifier);
  EXPECT_EQ(text(), kWorkshop);
  EXPECT_TRUE(window().statusBar()->currentMessage().contains("primal-dual"))
      << window().statusBar()->currentMessage().toStdString();
}

// A line edit would claim Ctrl+U, and delete its line.
TEST_F(Keys, AShortcutThatAppliesWorksFromAField) {
  child<QLineEdit>("start").setFocus();
  key(Qt::Key_U, Qt::ControlModifier);
  EXPECT_EQ(child<QLineEdit>("start").text(), "1, 1");
  EXPECT_TRUE(soon([this] { return workspace().scene().view.kind == "surface"; }));
}

TEST_F(Keys, WorkUnderARussianLayout) {
  const auto press = [this](QChar letter, quint32 keyCodeOfX11) {
    QKeyEvent event(QEvent::KeyPress, letter.toUpper().unicode(), {}, keyCodeOfX11, 0, 0, letter);
    QApplication::sendEvent(&window().stage(), &event);
  };
  press(u'ъ', 35);
  EXPECT_EQ(child<QComboBox>("speed").currentData().toDouble(), 2);
  press(u'х', 34);
  EXPECT_EQ(child<QComboBox>("speed").currentData().toDouble(), 1);
  press(u'а', 41);
  EXPECT_FALSE(workspace().scene().view.follow);

  const QList<QAction*> actions = window().findChildren<QAction*>();
  press(u'д', 46);
  EXPECT_TRUE((*std::ranges::find(actions, "&Loop", &QAction::text))->isChecked());
}

TEST_F(Keys, TheSurfaceHasAKeyThatInputMethodsLeaveAlone) {
  key(Qt::Key_I, Qt::ControlModifier | Qt::ShiftModifier);
  EXPECT_EQ(workspace().scene().view.beside.value_or(Viewport()).kind, "surface");
}

TEST_F(Keys, CtrlLeavesTheGridAsAltDoes) {
  const auto startAfterDrag = [this](Qt::KeyboardModifiers modifiers) {
    load(kWorkshop);
    drag(pixelOf({1, 1, 0}), pixelOf({2.04, 3.03, 0}), modifiers);
    return study().pointAt(0);
  };
  EXPECT_EQ(startAfterDrag({}), Vector3(2, 3, 0));
  EXPECT_NE(startAfterDrag(Qt::ControlModifier), Vector3(2, 3, 0));
  EXPECT_EQ(startAfterDrag(Qt::ControlModifier), startAfterDrag(Qt::AltModifier));
}

}  // namespace dikin
