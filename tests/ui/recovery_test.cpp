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

// Both files are as version 0.2.0 wrote them.
TEST_F(Recovering, OffersWorkThatWasLeftOnAnotherComputer) {
  leaveBehind("lab.json",
              "{\n    \"file\": \"\",\n    \"fingerprint\": \"\",\n    \"name\": \"a.dikin\",\n    \"text\": "
              "\"max x\"\n}\n");
  leaveBehind("lab.json.lock", "1\ndikin\nlab-07\n0123456789abcdef0123456789abcdef\nanother-boot\n");
  EXPECT_EQ(textOffered(), "max x");
  EXPECT_EQ(textOffered(), "");
}

TEST_F(Recovering, LeavesTheWorkOfAnOpenWindowAlone) {
  type(child<QPlainTextEdit>("editor"), "#mine");
  ASSERT_TRUE(contentsOf(recoveryCopy()).contains("gain"));
  EXPECT_EQ(textOffered(), "");
}

}  // namespace dikin
