#include <QMessageBox>

#include "tests/ui/window_fixture.h"
#include "ui/window/dialogs.h"

namespace dikin {

class Saving : public WindowTest {
 protected:
  QString path() { return folder().filePath("mine.dikin"); }
  void open(const QByteArray& contents) {
    window().load(fileWith(folder(), "mine.dikin", contents));
    settle();
  }
  void append(const QString& typed) {
    child<QPlainTextEdit>("editor").moveCursor(QTextCursor::End);
    type(child<QPlainTextEdit>("editor"), typed);
  }
  void save() { choose("Save"); }
};

TEST_F(Saving, WritesWhatTheEditorShowsWhileItHasAnError) {
  for (const char* line : {"camera still, yaw = 50, pich = 30", "layers region, pth", "x + <= 2",
                           "camera   yaw = 32.0  # usual"}) {
    open(kWorkshop);
    append(line);
    save();
    EXPECT_EQ(contentsOf(path()).toStdString(), kWorkshop + std::string(line));
    EXPECT_EQ(text(), kWorkshop + std::string(line));
  }
}

TEST_F(Saving, NeitherSolvesAgainNorMovesTheCamera) {
  open(kWorkshop);
  key(Qt::Key_Plus, Qt::ControlModifier);
  const auto solved = workspace().scene().study;
  save();
  EXPECT_TRUE(contentsOf(path()).contains("camera still"));
  EXPECT_EQ(workspace().scene().study, solved);
  key(Qt::Key_Plus, Qt::ControlModifier);
  const QPoint zoomed = pixelOf({1.5, 1.5, 0});
  append("#");
  EXPECT_EQ(pixelOf({1.5, 1.5, 0}), zoomed);
}

TEST_F(Saving, AddsTheEndingBeforeItAsksAboutReplacing) {
  const QString earlier = fileWith(folder(), "Exercise 3.2.dikin", "earlier");
  const auto cancelInThatFolder = [this](QDialog& dialog) {
    EXPECT_EQ(dynamic_cast<QFileDialog&>(dialog).directory().path(), folder().path());
    dialog.reject();
  };
  answering({fileNamed("Exercise 3.2"), pressing(QMessageBox::No), cancelInThatFolder}, [this] { save(); });
  EXPECT_EQ(contentsOf(earlier), "earlier");
  answering({cancelInThatFolder}, [this] { save(); });
  answering({fileNamed("Exercise 3.2"), pressing(QMessageBox::Yes)}, [this] { save(); });
  EXPECT_EQ(contentsOf(earlier), kWorkshop);
}

// GTK's chooser leaves the offered name as it is when the filter changes.
TEST_F(Saving, TheChosenFilterDecidesUnlessAnotherEndingWasTyped) {
  const QStringList filters = {"PNG (*.png)", "PDF (*.pdf)", "SVG (*.svg)"};
  EXPECT_EQ(withEnding("a.png", filters, 1), "a.pdf");
  EXPECT_EQ(withEnding("a 1.5", filters, 2), "a 1.5.svg");
  EXPECT_EQ(withEnding("a.SVG", filters, 0), "a.SVG");
}

TEST_F(Saving, AsksBeforeItReplacesAnotherProgramsChanges) {
  open(kWorkshop);
  append("# mine");
  fileWith(folder(), "mine.dikin", "max y # theirs");
  QTest::qWait(400);
  EXPECT_TRUE(text().ends_with("# mine"));
  answering({pressing(QMessageBox::No), &QDialog::reject}, [this] { save(); });
  EXPECT_TRUE(contentsOf(path()).endsWith("# theirs") && workspace().document().isModified());
  answering({pressing(QMessageBox::Yes)}, [this] { save(); });
  EXPECT_TRUE(contentsOf(path()).endsWith("# mine"));
  EXPECT_FALSE(workspace().document().isChangedOnDisk());
}

TEST_F(Saving, AFileWithNoEditsFollowsAnotherEditor) {
  open(kWorkshop);
  for (const int level : {1, 2, 3}) {
    QTest::qWait(200);
    // Some editors write in place, and others put a new file there.
    if (level == 2) QFile::remove(path());
    fileWith(folder(), "mine.dikin", "max x\n0 <= x <= " + QByteArray::number(level));
    ASSERT_TRUE(QTest::qWaitFor(
        [&] { return workspace().hasRun() && std::abs(optimalValueOf(study()) - level) < 1e-6; }));
    EXPECT_FALSE(workspace().document().isModified());
  }
}

TEST_F(Saving, AnAssumedEncodingIsMentioned) {
  open("max x # caf\xe9\n0 <= x <= 1");
  EXPECT_TRUE(notice().contains("saved as UTF-8"));
  open(kWorkshop);
  EXPECT_TRUE(notice().isEmpty());
}

// As the desktop portal's chooser does, this changes the filter with no signal.
TEST_F(Saving, TheFilterCountsThoughTheChooserNeverAnnouncedIt) {
  const auto withSemicolons = [this](QDialog& dialog) {
    auto& chooser = dynamic_cast<QFileDialog&>(dialog);
    chooser.selectNameFilter(chooser.nameFilters().at(1));
    fileNamed("run.csv")(dialog);
  };
  answering({withSemicolons}, [this] { choose("Export the run as"); });
  EXPECT_TRUE(contentsOf(folder().filePath("run.csv")).startsWith("event;outer;"));
}

}  // namespace dikin
