#include <QInputDialog>
#include <QRegularExpression>
#include <QSettings>
#include <QTreeWidget>

#include "tests/ui/lesson_fixture.h"
#include "ui/export/atomic_write.h"
#include "ui/panels/layers_panel.h"

namespace dikin {

class Homework : public LessonTest {
 protected:
  QString copyOfSample() {
    QString file = folder().filePath("own.lesson");
    QFile::copy(sourcePath("tests/data/format-2/everything.lesson"), file);
    return file;
  }
  void open(const QString& file) {
    answering({[&](QDialog& dialog) {
                auto* line = dialog.findChild<QLineEdit*>("fileNameEdit");
                line->setText(file);
                QTest::keyClick(line, Qt::Key_Return);
              }},
              [this] { choose("Open a lesson"); });
  }
  /// The five columns that the file has had since version 0.2.0.
  QString handInFirstColumns() {
    QSettings().setValue("student", "Student A");
    answering({fileNamed("answers")}, [this] { choose("Hand in"); });
    return QString(contentsOf(folder().filePath("answers.csv")))
        .replace(QRegularExpression("(,[^,\r\n]*){4}\r\n"), "\r\n");
  }
  static void restoreProgress(const QDir& saved) {
    const QDir progress = dataFolder("progress");
    progress.mkpath(".");
    for (const QString& name : saved.entryList({"*.json"}))
      ASSERT_FALSE(writeAtomically(progress.filePath(name), contentsOf(saved.filePath(name))));
  }
  bool isShown(const char* name) { return child<QWidget>(name).isVisible(); }
};

TEST_F(Homework, AWrongNumberGetsAHintAndThenTheWorkedAnswer) {
  open(copyOfSample());
  EXPECT_TRUE(extentOf(Layer::Optimum).isEmpty() && isShown("narration"));
  EXPECT_FALSE(isShown("work") || isShown("editor") || isShown("playhead") || isShown("theta"));
  const std::string given = text();
  drag(pixelOf({1.5, 1.5, 0}), pixelOf({1, 1, 0}));
  EXPECT_EQ(text(), given);
  enter("reply", "three {");
  EXPECT_TRUE(feedback().startsWith("That cannot be read"));
  enter("reply", "3.01");
  EXPECT_EQ(feedback(), "✗ Not yet. Look at the row. Try once more.");
  EXPECT_FALSE(isShown("work"));
  enter("reply", "4");
  EXPECT_EQ(feedback(), "The answer is 3. The row is tight.");
  EXPECT_TRUE(!extentOf(Layer::Optimum).isEmpty() && isShown("work"));
  enter("reply", "3");
  EXPECT_TRUE(feedback().startsWith("✓ Right. It still counts as an answer that was shown."));
}

TEST_F(Homework, AStepShowsOnlyTheChartAndTheCentreThatItNames) {
  choose("2. The analytic centre");
  EXPECT_TRUE(extentOf(Layer::Centre).isEmpty());
  enter("reply", "5/3");
  const auto& marks = window().stage().picture().drawing.marks;
  EXPECT_EQ(std::ranges::count(marks, QString("analytic centre (1.667, 0.8333)"), &Mark::text), 1);
  choose("4. The Newton step");
  next();
  next();
  enter("reply", "20%");
  EXPECT_TRUE(soon(
      [&] { return window().findChild<QWidget*>("search-chart") != nullptr && isShown("search-chart"); }));
  for (const char* other : {"gap-chart", "variables-chart"})
    EXPECT_TRUE(window().findChild<QWidget*>(other) == nullptr || !isShown(other));
}

TEST_F(Homework, ALessonThatWasLeftOpenIsOfferedOnce) {
  choose("3. The central path");
  next();
  for (const bool isOffered : {true, false}) {
    MainWindow later;
    later.load({});
    later.greet();
    const QList<QAbstractButton*> buttons = later.findChildren<QAbstractButton*>();
    const auto goOn = std::ranges::find(buttons, "Go on", &QAbstractButton::text);
    ASSERT_EQ(goOn != buttons.end(), isOffered);
    if (!isOffered) break;
    QTest::mouseClick(*goOn, Qt::LeftButton);
    EXPECT_EQ(later.tutor().step().title, "Along the path");
    later.tutor().stop();
  }
}

TEST_F(Homework, ATaskIsNotPassedByChangingWhatItKeeps) {
  open(copyOfSample());
  next();
  next();
  choose("Hint");
  EXPECT_EQ(feedback(), "Repeat one.");
  retype("<= 3", "<= 3\nx - y <= 1");
  EXPECT_TRUE(feedback().startsWith("The region has changed"));
  retype("<= 1", "<= 9");
  EXPECT_EQ(feedback(), "✓ Done.");
}

TEST_F(Homework, AnswersOutliveTheWindowAndAreHandedIn) {
  const QString file = copyOfSample();
  open(file);
  enter("reply", "1/3");
  next();
  EXPECT_EQ(choices()[0]->parent()->findChild<PageView*>()->text(), "R&D");
  pick("R&D");
  EXPECT_EQ(feedback(), "✗ No. Not <b>them</b>.");
  pick("Sales");
  next();
  retype("<= 3", "<= 3 # mine");
  choose("Back");
  EXPECT_TRUE(choices()[1]->isChecked() && feedback() == "✓ Right. They do.");
  choose("Back");
  {
    // The first window still runs, so nothing was written on closing.
    MainWindow other;
    other.load(file);
    EXPECT_EQ(other.findChild<QLineEdit*>("reply")->text(), "1/3");
    EXPECT_EQ(other.tutor().record().attempts, 1);
    other.tutor().goTo(2);
    EXPECT_TRUE(other.workspace().document().text().contains("# mine"));
  }
  EXPECT_EQ(handInFirstColumns().remove('\r').remove("Everything a lesson can say,"),
            "lesson,question,answer,attempts,result\nA number: What is the optimal value?,'1/3,1,wrong\n"
            "A choice: Who pays?,'=Sales,2,right\nA task: Add a row.,,0,not answered\n");
}

TEST_F(Homework, TheOverviewShowsWhatIsDoneAndGoesOnFromThere) {
  choose("1. Why");
  pick("slack tends");
  next();
  choose("Close");
  answering({[](QDialog& dialog) {
              auto* tree = dialog.findChild<QTreeWidget*>();
              EXPECT_EQ(tree->topLevelItemCount(), 8);
              EXPECT_EQ(tree->currentItem()->text(1), "1 of 4 answered");
              QTest::keyClick(tree, Qt::Key_Return);
            }},
            [this] { choose("The course"); });
  EXPECT_TRUE(child<QLabel>("heading").text().contains("2 of 5"));
}

TEST_F(Homework, ALessonLeavesTheUsersDocumentAlone) {
  retype("18", "17");
  workspace().playback().seek(3);
  const std::string own = text();
  choose("2. The analytic");
  next();
  drag(pixelOf({2.5, 1.25, 0}), pixelOf({2, 1, 0}));
  for (int k = 0; k < 3; ++k) key(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_TRUE(text().find("x + 2y <= 5") != std::string::npos);
  QTest::qWait(600);
  EXPECT_TRUE(contentsOf(recoveryCopy()).contains("<= 17"));
  choose("Close");
  EXPECT_TRUE(text() == own && workspace().document().isModified() && workspace().scene().time == 3 &&
              isShown("editor"));
  key(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_EQ(text(), kWorkshop);
  key(Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
  choose("2. The analytic");
  answering({pressing(QMessageBox::Cancel)}, [this] { EXPECT_FALSE(window().close()); });
  EXPECT_EQ(text(), own);
}

TEST_F(Homework, AnOwnLessonIsReadAgainAsItIsEdited) {
  const QString file = copyOfSample();
  const QString original = contentsOf(file);
  open(file);
  next();
  const auto rewrite = [&](const char* from, const char* to, const std::function<bool()>& isSeen) {
    ASSERT_FALSE(writeAtomically(file, QString(original).replace(from, to).toUtf8()));
    EXPECT_TRUE(QTest::qWaitFor(isSeen, 10'000)) << to;
  };
  const auto& faults = child<QLabel>("faults");
  rewrite("ask Who pays?", "aks Who pays?",
          [&] { return faults.text().startsWith("Line 22: unknown keyword 'aks'"); });
  EXPECT_EQ(child<PageView>("prompt").text(), "Who pays?");
  rewrite("Who pays?", "Who pays {best_z}?",
          [&] { return faults.text().startsWith("Line 22: 'best_z' is no quantity"); });
  rewrite("text, drag", "text, drug",
          [&] { return faults.text().startsWith("Line 29: 'drug' is no panel"); });
  rewrite("Who pays?", "Who else?",
          [&] { return child<PageView>("prompt").text() == "Who else?" && faults.isHidden(); });
}

TEST_F(Homework, ALessonCanBePresented) {
  choose("1. Why");
  const int size = child<PageView>("prompt").font().pixelSize();
  key(Qt::Key_F11);
  key(Qt::Key_PageDown);
  key(Qt::Key_PageDown);
  EXPECT_TRUE(child<QLabel>("heading").text().contains("3 of 5") && isShown("lesson") && isShown("value"));
  EXPECT_GT(child<PageView>("prompt").font().pixelSize(), size);
}

TEST_F(Homework, ReleasedLessonsStillWork) {
  open(sourcePath("tests/data/format-1/lessons/long-and-short-steps.lesson"));
  EXPECT_TRUE(isShown("editor") && isShown("work") && !isShown("faults"));
  pick("Short steps");
  EXPECT_TRUE(feedback().startsWith("✓ Right. Theory favours"));
  next();
  enter("theta", "0.95");
  EXPECT_TRUE(feedback().startsWith("✓ Done"));
  for (const char* name : {"newton-step", "geodesics", "two-barriers"}) {
    open(sourcePath("tests/data/format-1/lessons/") + name + ".lesson");
    while (window().tutor().isActive()) {
      EXPECT_FALSE(isShown("faults") || child<PageView>("explanation").text().contains(" –") ||
                   extentOf(Layer::Region).isEmpty());
      next();
    }
  }
}

TEST_F(Homework, AHiddenLayerIsRevealedThoughAnotherWasSwitched) {
  open(copyOfSample());
  showLayer(workspace(), Layer::Region, false);
  enter("reply", "3");
  EXPECT_FALSE(extentOf(Layer::Optimum).isEmpty());
}

TEST_F(Homework, TheSameWrongNumberTwiceIsOneAttempt) {
  open(copyOfSample());
  enter("reply", "4");
  choose("Check");
  EXPECT_EQ(window().tutor().record().attempts, 1);
  EXPECT_TRUE(feedback().endsWith("Try once more."));
}

TEST_F(Homework, ALessonThatIsTooLongForAPageOpensButIsNotExported) {
  QByteArray lesson = "lesson Long\nproblem\n  max x\n  0 <= x <= 1\n";
  for (int k = 0; k < 51; ++k) lesson += "step Again\n";
  const QString file = fileWith(folder(), "long.lesson", lesson);
  const Outcome outcome = runDikin({"render", file, "--out", folder().filePath("long.html")});
  EXPECT_TRUE(outcome.code == 2 && outcome.err.contains("has 51 steps, and a web page can hold 50"))
      << outcome.err.toStdString();

  open(file);
  EXPECT_TRUE(child<QLabel>("heading").text().contains("1 of 51"));
  answering({pressing(QMessageBox::Ok)}, [this] { choose("Export the lesson"); });
}

TEST_F(Homework, AnAnswerDoesNotCountOnceTheStepAsksForAnotherNumber) {
  const auto lessonWith = [this](const QByteArray& firstLine, const QByteArray& secondLine) {
    const QByteArray step = "step Same\nask What is μ?\nanswer mu\n";
    return fileWith(folder(), "twins.lesson",
                    "lesson Twins\nproblem\n  max x\n  0 <= x <= 1\n" + step + firstLine + "\n" + step +
                        secondLine + "\n");
  };
  const auto resultOfStep = [this](std::size_t index) {
    window().tutor().goTo(index);
    return window().tutor().record().result;
  };
  open(lessonWith("at mu 2", "at mu 3"));
  enter("reply", "2");
  EXPECT_EQ(resultOfStep(1), Result::Open);
  choose("Close");

  open(lessonWith("at mu 5", "at mu 2"));
  EXPECT_EQ(resultOfStep(0), Result::Open);
  EXPECT_EQ(resultOfStep(1), Result::Right);
}

TEST_F(Homework, ProgressThatTheReleaseSavedIsKept) {
  const QDir saved(sourcePath("tests/data/progress-1"));
  restoreProgress(saved);
  open(copyOfSample());
  EXPECT_TRUE(child<QLabel>("heading").text().contains("2 of"));
  EXPECT_EQ(handInFirstColumns().toStdString(), contentsOf(saved.filePath("answers.csv")).toStdString());
}

TEST_F(Homework, ProgressWithPointsAndWordsIsKept) {
  restoreProgress(sourcePath("tests/data/progress-2"));
  open(sourcePath("tests/data/format-3/everything.lesson"));
  EXPECT_TRUE(child<PageView>("summary").text().startsWith("Your score is 2 out of 7.5."));
  choose("Back");
  EXPECT_EQ(child<QPlainTextEdit>("words").toPlainText(), "One row, and four bounds.");
}

TEST_F(Homework, AnAnswerStillCountsAfterItsStepIsReworded) {
  restoreProgress(sourcePath("tests/data/progress-1"));
  QByteArray lesson = contentsOf(copyOfSample());
  lesson.replace("step A number", "step The best value\nformerly A number");
  open(fileWith(folder(), "reworded.lesson", lesson));
  window().tutor().goTo(0);
  EXPECT_GT(window().tutor().record().attempts, 0);
  EXPECT_FALSE(handInFirstColumns().contains("earlier version"));
}

TEST_F(Homework, IsScoredHandedInUnderANameAndCollected) {
  open(fileWith(
      folder(), "marked.lesson",
      "lesson Marked\nproblem\n  max x\n  0 <= x <= 1\nstep Number\npoints 4\nask What is it?\nanswer 2\n"
      "step Why\npoints 3\nwrite Explain it.\nstep More\nask Again?\nanswer 1\nrecap That is all.\n"));
  EXPECT_TRUE(window().windowTitle().startsWith("Marked"));
  enter("reply", "5");
  enter("reply", "2");
  next();
  QTest::keyClicks(&child<QPlainTextEdit>("words"), "It is, as I see it, so.");
  next();
  next();
  EXPECT_EQ(child<PageView>("summary").text(),
            "Your score is 2 out of 8. Your answers in words can earn 3 more. Step 3 is still open.");

  QDir(folder().path()).mkdir("class");
  const auto giveName = [](QDialog& dialog) {
    QTest::keyClicks(dialog.findChild<QLineEdit*>(), "Student A/B");
    dialog.accept();
  };
  const auto saveAsOffered = [this](QDialog& dialog) {
    EXPECT_EQ(dialog.findChild<QLineEdit*>("fileNameEdit")->text(), "answers-Student-A-B.csv");
    fileNamed("class/a")(dialog);
  };
  answering({giveName, saveAsOffered}, [this] { choose("Hand in"); });
  answering({saveAsOffered, pressing(QMessageBox::Yes)}, [this] { choose("Hand in"); });

  fileWith(folder(), "class/broken.csv", "x,y\n");
  const Outcome outcome = runDikin({"marks", folder().filePath("class")});
  EXPECT_EQ(outcome.code, 1);
  EXPECT_TRUE(outcome.err.contains("broken.csv:1:1: this is not a hand-in")) << outcome.err.toStdString();
  const auto chooseClass = [this](QDialog& dialog) {
    dialog.findChild<QLineEdit*>("fileNameEdit")->setText(folder().filePath("class"));
    dialog.accept();
  };
  answering({chooseClass, pressing(QMessageBox::Ok), fileNamed("marks")},
            [this] { choose("Collect the marks"); });
  for (const QString& table : {QString(outcome.out), QString(contentsOf(folder().filePath("marks.csv")))}) {
    EXPECT_TRUE(table.contains("\r\nStudent A/B,") &&
                table.endsWith(",2,8,1,2,,\"It is, as I see it, so.\",\r\n"))
        << table.toStdString();
  }
}

}  // namespace dikin
