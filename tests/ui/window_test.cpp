#include <QClipboard>
#include <QComboBox>
#include <QLabel>
#include <QListWidget>
#include <QMessageBox>
#include <QMimeData>
#include <QRadioButton>
#include <QSlider>
#include <QStatusBar>
#include <QTableWidget>
#include <QTextBrowser>
#include <QWheelEvent>

#include "core/study/moment.h"
#include "tests/ui/window_fixture.h"
#include "ui/charts/chart_view.h"
#include "ui/scene/painting.h"
#include "ui/typeset/page_view.h"

namespace dikin {

using Window = WindowTest;
using Background = WindowTest;

TEST_F(Window, ATypedProblemPlaysAndExportsWhatTheCommandLineGives) {
  load("");
  const QByteArray problem = "max 2x + y\nx + 2y <= 4\n0 <= x, y <= 3\noptions theta = 0.9, epsilon = 0.01";
  type(child<QPlainTextEdit>("editor"), problem);
  EXPECT_EQ(colourAt({3, 0.5, 0}), workspace().scene().theme.optimum());
  key(Qt::Key_F6);
  for (int faster = 0; faster < 3; ++faster) key(Qt::Key_BracketRight);
  key(Qt::Key_Space);
  EXPECT_TRUE(soon([this] { return child<QLabel>("narration").text().startsWith("Done"); }));
  answering({fileNamed("run.csv")}, [this] { key(Qt::Key_E, Qt::ControlModifier); });
  EXPECT_EQ(contentsOf(folder().filePath("run.csv")).toStdString(),
            runDikin({"solve", fileWith(folder(), "p.dikin", problem), "--csv", "-"}).out.toStdString());
}

TEST_F(Window, AnErrorIsMarkedAndTheLastPictureStaysDimmed) {
  auto& editor = child<QPlainTextEdit>("editor");
  const QColor before = colourAt({1, 1, 0});
  editor.moveCursor(QTextCursor::End);
  type(editor, "x + <= 2");
  EXPECT_TRUE(child<QPlainTextEdit>("messages").toPlainText().startsWith("Line 7, column 5: expected"));
  EXPECT_EQ(editor.extraSelections().value(0).cursor.selectedText(), "<=");
  EXPECT_TRUE(colourAt({1, 1, 0}).lightness() > before.lightness() && colourAt({1, 1, 0}) != Qt::white);
  while (workspace().document().isModified()) key(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_EQ(editor.toPlainText(), kWorkshop);
}

TEST_F(Window, TheControlsRewriteTheOptionsLine) {
  auto& theta = child<QLineEdit>("theta");
  for (const char* value : {"0.9\n", "1.5\n"}) {
    theta.selectAll();
    type(theta, value);
    EXPECT_EQ(text(), kWorkshop + std::string("options theta = 0.9\n"));
  }
}

TEST_F(Window, FollowKeepsTheLastStepAsLegibleAsTheFirst) {
  const double first = extentOf(Layer::Ellipsoid).width();
  workspace().playback().seek(workspace().playback().last() - 1);
  settle();
  EXPECT_GT(extentOf(Layer::Ellipsoid).width(), first / 2);
  key(Qt::Key_F);
  EXPECT_LT(extentOf(Layer::Ellipsoid).width(), 1);
}

TEST_F(Window, TheTableTheChartsAndTheSliderShareThePlayhead) {
  key(Qt::Key_F8);
  auto& gap = child<ChartView>("gap-chart");
  QTest::mouseClick(gap.childAt(50, 50), Qt::LeftButton, {}, gap.pixelOf(gap.chart().series[0].points[12]));
  const int steps = study().run.events[12].steps;
  const auto event = static_cast<int>(workspace().scene().time);
  EXPECT_TRUE(study().run.events[event].isMove() && study().run.events[event].steps == steps);
  key(Qt::Key_T, Qt::ControlModifier);
  auto& table = child<QTableView>("iterations");
  EXPECT_EQ(table.currentIndex().row(), event);
  EXPECT_EQ(table.model()->headerData(event, Qt::Vertical).toInt(), steps);
  QTest::mouseClick(table.viewport(), Qt::LeftButton, {},
                    table.visualRect(table.model()->index(event - 1, 1)).center());
  EXPECT_EQ(workspace().scene().time, event - 1);
  auto& variables = child<ChartView>("variables-chart");
  QTest::mouseClick(variables.childAt(50, 50), Qt::LeftButton, {}, variables.pixelOf({0.1, 2}));
  EXPECT_TRUE(child<QLabel>("narration").text().startsWith("On the central path"));
}

TEST_F(Window, LayersAndCameraAreSavedAndComeBack) {
  choose("Dikin ellipsoid");
  key(Qt::Key_Plus, Qt::ControlModifier);
  const QPoint before = pixelOf({1.5, 1.5, 0});
  answering({fileNamed("kept.dikin")}, [this] { key(Qt::Key_S, Qt::ControlModifier); });
  load("max x");
  window().load(folder().filePath("kept.dikin"));
  settle();
  EXPECT_TRUE(extentOf(Layer::Ellipsoid).isEmpty());
  EXPECT_LE((pixelOf({1.5, 1.5, 0}) - before).manhattanLength(), 2);
}

TEST_F(Window, UnsavedWorkIsAskedAboutAndAFailedSaveLosesNothing) {
  type(child<QPlainTextEdit>("editor"), "#");
  answering({[](QDialog& dialog) { QTest::keyClick(&dialog, Qt::Key_Escape); }},
            [this] { EXPECT_FALSE(window().close()); });
  EXPECT_TRUE(workspace().document().saveAs(folder().filePath("no/such.dikin")).has_value());
  EXPECT_TRUE(workspace().document().isModified());
}

TEST_F(Window, ADroppedFileIsImportedAndNeverOverwritten) {
  QMimeData files;
  files.setUrls({QUrl::fromLocalFile(
      fileWith(folder(), "a.lp", "Maximize\n obj: x\nSubject To\n c: x + y <= 7\nEnd\n"))});
  QDragEnterEvent enter(QPoint(600, 300), Qt::CopyAction, &files, Qt::LeftButton, {});
  QDropEvent drop({600, 300}, Qt::CopyAction, &files, Qt::LeftButton, {});
  QApplication::sendEvent(&window(), &enter);
  QApplication::sendEvent(&window(), &drop);
  EXPECT_TRUE(
      soon([this] { return child<QPlainTextEdit>("messages").toPlainText().startsWith("Optimum 7 "); }));
  EXPECT_TRUE(workspace().document().file().isEmpty() &&
              workspace().document().saveAs(folder().filePath("a.lp")).has_value());
}

TEST_F(Window, WhatIsTypedWhileAFileIsReadIsNotLostUnasked) {
  const QString file = fileWith(folder(), "a.lp", "Maximize\n obj: x\nSubject To\n c: x + y <= 7\nEnd\n");
  const auto hasEnded = [this] { return window().statusBar()->currentMessage().isEmpty(); };
  files().open(file);
  EXPECT_TRUE(text() == kWorkshop && window().statusBar()->currentMessage() == "Reading a.lp…");
  workspace().document().setText("max x\n0 <= x <= 9", "Typing");
  answering({pressing(QMessageBox::Cancel)}, [&] { EXPECT_TRUE(soon(hasEnded)); });
  EXPECT_EQ(text(), "max x\n0 <= x <= 9");

  load(kWorkshop);
  files().open(fileWith(folder(), "bad.lp", "Maximize\n obj: x ^ ^\nEnd"));
  const auto read = [](QDialog& dialog) {
    EXPECT_TRUE(dynamic_cast<QMessageBox&>(dialog).text().contains("bad.lp, line 2"));
    dialog.accept();
  };
  answering({read}, [&] { EXPECT_TRUE(soon(hasEnded)); });
  EXPECT_EQ(text(), kWorkshop);
}

TEST_F(Window, AnotherProblemEndsTheReadingOfAFile) {
  files().open(fileWith(folder(), "slow.dikin", "max x\n0 <= x <= 7"));
  EXPECT_TRUE(text() == kWorkshop && window().statusBar()->currentMessage() == "Reading slow.dikin…");
  load("max x\n0 <= x <= 9");
  EXPECT_EQ(text(), "max x\n0 <= x <= 9");
  EXPECT_TRUE(window().statusBar()->currentMessage().isEmpty());
}

TEST_F(Window, TheHelpShowsTheManualsPictures) {
  key(Qt::Key_F1);
  const auto* browser = window().findChild<QTextBrowser*>();
  ASSERT_NE(browser, nullptr);
  const auto picture =
      browser->document()->resource(QTextDocument::ImageResource, QUrl("pictures/dual.png")).value<QImage>();
  EXPECT_TRUE(picture.width() > 300 &&
              picture.deviceIndependentSize().width() < browser->viewport()->width());
}

TEST_F(Window, WorkThatWasNotSavedIsOfferedAgain) {
  type(child<QPlainTextEdit>("editor"), "#precious");
  ASSERT_TRUE(soon([] { return contentsOf(recoveryCopy()).contains("precious"); }));
  restoreAfterKill();
  EXPECT_TRUE(text().starts_with("#precious") && workspace().document().isModified());
}

TEST_F(Window, ATextWrittenAfreshStartsAtTheFirstEventWithTheWholeRegion) {
  key(Qt::Key_End);
  auto& editor = child<QPlainTextEdit>("editor");
  editor.selectAll();
  type(editor, "min 2x + 3y\nx + y >= 4\nx + 3y >= 6\nx, y >= 0");
  EXPECT_EQ(workspace().scene().time, 0);
  EXPECT_TRUE(window().stage().picture().projector.visible().contains(Vector3(0, 4, 0)));
}

TEST_F(Window, ComparesRunsAndShowsTheClaims) {
  key(Qt::Key_F9);
  choose("Methods");
  EXPECT_TRUE(soon([this] { return child<QTableWidget>("runs").rowCount() == 5; }));
  EXPECT_FALSE(extentOf(Layer::Pinned).isEmpty());
  const Chart& gaps = child<ChartView>("gaps").chart();
  EXPECT_TRUE(gaps.isLogX && gaps.series[1].name == "Short step");
  for (const Mark& mark : window().stage().picture().drawing.marks) {
    for (std::size_t k = 0;
         k < workspace().scene().pinned.size() && mark.layer != Layer::Pinned && mark.layer != Layer::Labels;
         ++k)
      EXPECT_NE(mark.ink.line.rgb(), gaps.series[k + 1].ink.line.rgb());
  }
  key(Qt::Key_F10);
  auto& claims = child<QListWidget>("claims");
  ASSERT_TRUE(soon([&] { return claims.count() > 30; }));
  EXPECT_TRUE(claims.item(0)->text().contains("Papa Quiroz") &&
              claims.item(1)->text().startsWith("The barrier at any point"));
  EXPECT_GT(claims.row(claims.findItems("✗", Qt::MatchStartsWith).value(0)),
            claims.row(claims.findItems("Errata", Qt::MatchStartsWith).value(0)));
  const auto clickOn = [&](const char* name) {
    const QListWidgetItem* item = claims.findItems(name, Qt::MatchContains).value(0);
    claims.scrollToItem(item);
    QTest::mouseClick(claims.viewport(), Qt::LeftButton, {}, claims.visualItemRect(item).center());
    return item->text();
  };
  EXPECT_FALSE(claims.findItems("Theorem 3.1 (identity): holds", Qt::MatchContains).isEmpty());
  // It says nothing at the start, so the playhead goes to where it does.
  EXPECT_TRUE(clickOn("Lemma 7.4").contains("holds") && workspace().scene().time > 0);
}

TEST_F(Window, CopiesExportsAndPresents) {
  choose("Copy the picture");
  EXPECT_EQ(QApplication::clipboard()->image().size(), 2 * window().stage().size());
  answering({&QDialog::accept, fileNamed("a.pdf")}, [this] { choose("Export the picture"); });
  EXPECT_TRUE(contentsOf(folder().filePath("a.pdf")).startsWith("%PDF"));
  answering({inFormat("Animated GIF"), fileNamed("a.gif"), &QDialog::reject},
            [this] { choose("Export the animation"); });
  EXPECT_FALSE(QFile::exists(folder().filePath("a.gif")));
  window().activateWindow();
  ASSERT_TRUE(QTest::qWaitForWindowActive(&window()));
  key(Qt::Key_F11);
  EXPECT_TRUE(window().stage().width() == window().width() && workspace().scene().theme.scale > 1.5);
  key(Qt::Key_Escape);
  EXPECT_TRUE(child<QPlainTextEdit>("editor").isVisible());
}

TEST_F(Window, EveryControlHasANameAndTheStageHasHalfTheWidth) {
  EXPECT_EQ(window().width(), 1366);
  EXPECT_EQ(window().height(), 768);
  EXPECT_GE(window().stage().width(), 683);
  for (const QWidget* widget : window().findChildren<QWidget*>()) {
    const bool isControl =
        widget->inherits("QAbstractButton") || widget->inherits("QSlider") || widget->inherits("QComboBox");
    if (!isControl || !widget->isVisible()) continue;
    EXPECT_FALSE(widget->accessibleName().isEmpty() || widget->toolTip().isEmpty())
        << widget->metaObject()->className();
  }
}

TEST_F(Window, EveryExampleDrawsCleanlyWithEveryLayer) {
  for (const BuiltIn& example : builtInExamples()) {
    load(example.text);
    ASSERT_TRUE(workspace().isCurrent()) << example.name.toStdString();
    Scene scene = workspace().scene();
    for (int variant = 0; variant < 6; ++variant) {
      LayerSet all;
      for (const LayerInfo& info : switchableLayers()) all.set(info.layer, true);
      if (variant == 1) scene.view.layers = all;
      scene.time = workspace().playback().last() * variant / 5;
      scene.view.showOnStage(std::array{"", "", "", "surface", "logit", ""}[variant], variant == 4 ? 0.6 : 1);
      scene.view.showBeside(std::array{"", "", "logit", "", "", "surface"}[variant]);
      std::vector<QRectF> texts;
      for (const Mark& mark : composePicture(scene, {900, 650}).drawing.marks) {
        const QRectF box = mark.points.boundingRect();
        ASSERT_TRUE(std::isfinite(box.width() + box.height()) && !mark.text.contains("nan"))
            << example.name.toStdString();
        if (mark.shape != Shape::Text || mark.tier != Tier::Labels) continue;
        EXPECT_TRUE(std::ranges::none_of(texts, [&](const QRectF& other) { return other.intersects(box); }))
            << example.name.toStdString() << mark.text.toStdString();
        texts.push_back(box);
      }
    }
  }
}

TEST_F(Background, ASlowResultNeverReplacesANewerOneAndCanBeCancelled) {
  QString slow = "matrix X 10\nmax X11 + X12\nX11 + X22 = 1\noptions method = short-step\n";
  workspace().document().setText(slow, "Typing");
  EXPECT_FALSE(workspace().isCurrent());
  QTest::mouseClick(child<QWidget>("progress").findChild<QAbstractButton*>(), Qt::LeftButton);
  EXPECT_TRUE(child<QPlainTextEdit>("messages").toPlainText().contains("cancelled"));
  key(Qt::Key_F10);
  for (int k = 1; k <= 20; ++k) {
    workspace().document().setText(slow += "#", "Typing");
    workspace().document().setText(QString("max x\n0 <= x <= %1").arg(k), "Typing");
  }
  settle();
  QTest::qWait(200);
  EXPECT_NEAR(optimalValueOf(study()), 20, 1e-9);
}

TEST_F(Background, ALongTextIsReadOnceAndItsControlsOutlastACancel) {
  QString slow = "matrix X 10\noptions method = short-step\nmax X11 + X12\nX11 + X22 = 1\nX33 >= 0";
  slow += QString(" + 0").repeated(100'000);
  workspace().document().setText(slow, "Typing");
  workspace().cancelSolving();
  ASSERT_TRUE(soon([this] { return workspace().problem() != nullptr; }));
  EXPECT_EQ(workspace().problem()->options.method, "short-step");

  workspace().document().setText(slow + " + 0", "Typing");
  const Snapshot during = workspace().snapshot();
  workspace().cancelSolving();
  EXPECT_EQ(workspace().problem(), during.problem);
}

TEST_F(Window, EveryTabStopShowsThatItHasTheFocus) {
  const auto isRinged = [](QWidget& control) {
    const QImage image = control.grab().toImage();
    return image.pixelColor(0, image.height() / 2) == control.palette().link().color();
  };
  QSet<QWidget*> stops;
  for (key(Qt::Key_Tab); !stops.contains(window().focusWidget());) {
    QWidget& stop = *window().focusWidget();
    stops.insert(&stop);
    EXPECT_TRUE(isRinged(stop)) << stop.metaObject()->className();
    key(Qt::Key_Tab);
    EXPECT_FALSE(isRinged(stop)) << stop.metaObject()->className();
  }
  EXPECT_TRUE(stops.size() > 10 && stops.contains(&window().stage()));
}

TEST_F(Window, BracketsWorkWhereTheyNeedAltGr) {
  const auto& speed = child<QComboBox>("speed");
  QTest::sendKeyEvent(QTest::Click, window().windowHandle(), Qt::Key_9, "]",
                      Qt::ControlModifier | Qt::AltModifier);
  EXPECT_GT(speed.currentData().toDouble(), 1);
  QKeyEvent press(QEvent::KeyPress, Qt::Key_BracketLeft, Qt::GroupSwitchModifier, "[");
  QApplication::sendEvent(&window().stage(), &press);
  EXPECT_EQ(speed.currentData().toDouble(), 1);
}

TEST_F(Background, EveryWorkerShowsItsFailure) {
  const auto breakWorkerOf = [](QObject* owner) {
    auto* worker = owner->findChild<Worker*>();
    worker->start([](const Monitor&) -> Worker::Delivery { throw std::runtime_error("out of luck"); });
    EXPECT_TRUE(soon([&] { return !worker->isBusy(); }));
  };
  key(Qt::Key_F10);
  breakWorkerOf(child<QListWidget>("claims").parent());
  ASSERT_EQ(child<QListWidget>("claims").count(), 1);
  EXPECT_TRUE(child<QListWidget>("claims").item(0)->text().endsWith("out of luck"));
  key(Qt::Key_F9);
  breakWorkerOf(child<ChartView>("sweep").parent());
  EXPECT_TRUE(child<ChartView>("sweep").chart().emptyText.contains("could not"));
  breakWorkerOf(&workspace());
  EXPECT_EQ(child<QPlainTextEdit>("messages").toPlainText(), "out of luck");
}

TEST_F(Window, AnUnprovedObjectiveIsWarnedOfAndNeverCalledCertified) {
  load("min x^4 - 4x^3 + 6x^2\n0 <= x <= 3");
  key(Qt::Key_End);
  key(Qt::Key_F8);
  EXPECT_TRUE(child<QPlainTextEdit>("messages")
                  .toPlainText()
                  .contains("\nWarning: the objective could not be proved convex"));
  EXPECT_TRUE(child<QLabel>("narration").text().contains("Warning"));
  EXPECT_FALSE((child<QLabel>("narration").text() + child<ChartView>("gap-chart").chart().title)
                   .contains("certified", Qt::CaseInsensitive));
}

TEST_F(Window, AFileThatCannotBeOpenedAtTheStartStillGetsAWindow) {
  window().load(fileWith(folder(), "bad.lp", "Maximize\n obj: x ^ ^\nEnd"));
  settle();
  EXPECT_TRUE(notice().contains("bad.lp, line 2") && workspace().hasRun()) << notice().toStdString();
  QProcess program;
  program.start(DIKIN_PROGRAM, {folder().filePath("missing.dikin")});
  EXPECT_TRUE(program.waitForStarted() && !program.waitForFinished(1500));
  program.kill();
  program.waitForFinished();
}

TEST_F(Window, TheViewBesideHasItsOwnCameraAndTheSamePlayhead) {
  key(Qt::Key_U, Qt::ControlModifier | Qt::ShiftModifier);
  const auto besidePixel = [this](const Vector3& point) {
    const std::optional<Projector> beside = window().stage().picture().beside;
    return beside ? beside->toScreen(point).toPoint() : QPoint();
  };
  const QPoint onStage = pixelOf({4, 0, 0});
  const QPoint before = besidePixel({4, 0, 0});
  drag(before, before + QPoint(-60, 10));
  const QPoint turned = besidePixel({4, 0, 0});
  EXPECT_TRUE(pixelOf({4, 0, 0}) == onStage && (turned - before).manhattanLength() > 10);
  answering({fileNamed("two.dikin")}, [this] { key(Qt::Key_S, Qt::ControlModifier); });
  load(contentsOf(folder().filePath("two.dikin")));
  EXPECT_LE((besidePixel({4, 0, 0}) - turned).manhattanLength(), 1);
  workspace().playback().seek(1);
  int iterates = 0;
  for (const Mark& mark : window().stage().picture().drawing.marks) {
    const QPoint pixel = mark.points.value(0).toPoint();
    const bool isThere = pixel == pixelOf(study().pointAt(1)) || pixel == besidePixel(study().pointAt(1));
    iterates += mark.layer == Layer::Iterates && mark.size == 5 && isThere ? 1 : 0;
  }
  EXPECT_EQ(iterates, 2);
}

TEST_F(Window, TheStartAndTheBoundaryStepHaveControls) {
  child<QLineEdit>("start").selectAll();
  type(child<QLineEdit>("start"), "2,1/2\n");
  EXPECT_NE(text().find("start x = 2, y = 0.5"), std::string::npos) << text();
  EXPECT_FALSE(child<QLineEdit>("fraction").isVisible());
  type(child<QComboBox>("method"), "A");
  type(child<QComboBox>("step"), "B");
  type(child<QLineEdit>("fraction"), "0.5\n");
  EXPECT_TRUE(text().ends_with("options method = affine-scaling, step = boundary, fraction = 0.5\n"))
      << text();
  QTest::keyClick(&child<QComboBox>("method"), Qt::Key_Home);
  settle();
  EXPECT_TRUE(workspace().hasRun() && child<QComboBox>("step").count() == 5) << text();
}

TEST_F(Window, TCanStandInPlaceOfMu) {
  choose("Boyd and");
  load("min x\nx >= 0\noptions barrier = log");
  type(child<QLineEdit>("mu0"), "4\n");
  EXPECT_TRUE(text().ends_with("mu0 = 0.25") || text().ends_with("mu0 = 0.25\n")) << text();
  EXPECT_EQ(child<QLineEdit>("mu0").text(), "4");
  EXPECT_TRUE(child<QLabel>("narration").text().startsWith("Start at t = 4,"));
  EXPECT_FALSE((child<PageView>("algorithm").text() + child<PageView>("work").text()).contains("μ"));
  key(Qt::Key_F8);
  key(Qt::Key_T, Qt::ControlModifier);
  EXPECT_EQ(child<QTableView>("iterations").model()->index(0, 3).data().toString(), "4");
  for (const QPointF& point : child<ChartView>("variables-chart").chart().series[0].points)
    EXPECT_NEAR(point.x() * point.y(), 1, 1e-6);
  for (const QLabel* label : window().findChildren<QLabel*>()) EXPECT_FALSE(label->text().contains("μ"));
  for (const Mark& mark : window().stage().picture().drawing.marks) EXPECT_FALSE(mark.text.contains("μ"));
  EXPECT_TRUE(MainWindow().workspace().scene().notation().invertsMu());
  choose("Standard form where");
  EXPECT_TRUE(child<QLabel>("narration").text().startsWith("Start at μ = 0.25,"));
}

TEST_F(Window, TheStageShowsWhatAnExportDoes) {
  const QImage shown = window().stage().grab().toImage().convertToFormat(QImage::Format_RGB32);
  QImage exported(shown.size(), QImage::Format_RGB32);
  QPainter painter(&exported);
  paintDrawing(painter, window().stage().picture().drawing);
  painter.end();
  EXPECT_TRUE(shown == exported);
}

}  // namespace dikin
