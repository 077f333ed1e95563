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

}  // namespace dikin
