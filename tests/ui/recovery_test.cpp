#include "tests/ui/window_fixture.h"
#include "ui/export/atomic_write.h"

namespace dikin {

class Recovering : public WindowTest {
 protected:
  void TearDown() override { recoveryFolder().removeRecursively(); }

  /// What a window that starts now would offer to restore; empty if nothing.
  static QString textOffered() {
    Document document;
    Recovery recovery(document);
    if (!recovery.findAbandoned()) return {};
    recovery.restoreAbandoned();
    return document.text();
  }
  static void leaveBehind(const QString& name, const QByteArray& contents) {
    ASSERT_TRUE(recoveryFolder().mkpath("."));
    ASSERT_FALSE(writeAtomically(recoveryFolder().filePath(name), contents));
  }
};

// The copy is taken at the moment when the solver first gets the new text, as a crash there would leave it.
TEST_F(Recovering, KeepsTheVeryEditThatEndsTheProgram) {
  QByteArray atCrash;
  const QObject watcher;
  QObject::connect(&workspace(), &Workspace::statusChanged, &watcher, [&] {
    if (atCrash.isEmpty()) atCrash = contentsOf(recoveryCopy());
  });
  auto& editor = child<QPlainTextEdit>("editor");
  for (const char* typed : {"#", "é", "\n"}) {
    atCrash.clear();
    editor.insertPlainText(typed);
    settle();
    leaveBehind("killed.json", atCrash);
    EXPECT_EQ(textOffered().toStdString(), text());
  }

  atCrash.clear();
  workspace().document().history().undo();
  settle();
  leaveBehind("killed.json", atCrash + "\x1e{\"position\":0,\"remo");
  EXPECT_EQ(textOffered().toStdString(), text());
}

TEST_F(Recovering, NeverAppliesAnEditToTheProblemBefore) {
  type(child<QPlainTextEdit>("editor"), "#old");
  load("max x");
  child<QPlainTextEdit>("editor").insertPlainText("#new\n");
  leaveBehind("killed.json", contentsOf(recoveryCopy()));
  EXPECT_EQ(textOffered().toStdString(), text());
}

}  // namespace dikin
