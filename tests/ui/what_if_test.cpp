#include <QComboBox>
#include <QSlider>
#include <QTableWidget>

#include "tests/ui/picture_support.h"
#include "tests/ui/window_fixture.h"
#include "ui/charts/chart_view.h"
#include "ui/scene/staging.h"

namespace dikin {

class WhatIf : public WindowTest {
 protected:
  static constexpr const char* kSlid =
      "parameter a = 3 in -1..7\nmax x + 2y  # gain\nx + y <= a\n0 <= x, y <= 4\n";

  /// Moves the pointer to that share of the slider's length.
  void onSlider(QTest::MouseAction action, double share) {
    auto& slider = child<QSlider>("slider-a");
    const QPoint place(7 + static_cast<int>(share * (slider.width() - 14)), slider.height() / 2);
    QTest::mouseEvent(action, window().windowHandle(),
                      action == QTest::MouseMove ? Qt::NoButton : Qt::LeftButton, {},
                      slider.mapTo(&window(), place));
    settle();
  }

  double written() { return workspace().problem()->parameters.at(0).value; }

  void pick(const char* box, const QString& text) {
    auto& choices = child<QComboBox>(box);
    for (int tries = 0; tries < choices.count() && !choices.currentText().startsWith(text); ++tries) {
      QTest::keyClick(&choices, Qt::Key_Down);
      settle();
    }
    ASSERT_TRUE(choices.currentText().startsWith(text)) << text.toStdString();
  }

  bool shows(const QString& words) {
    return std::ranges::any_of(window().stage().picture().drawing.marks,
                               [&](const Mark& mark) { return mark.text.contains(words); });
  }

  void pressRun() { QTest::mouseClick(&child<QAbstractButton>("run-experiment"), Qt::LeftButton); }

  void runExperimentToItsEnd() {
    pressRun();
    ASSERT_TRUE(soon([this] { return child<QLabel>("message").text().startsWith("There were"); }))
        << child<QLabel>("message").text().toStdString();
  }
};

TEST_F(WhatIf, NoControlComesBeforeTheTextAsksForIt) {
  const auto visibleControls = [this] {
    const QList<QWidget*> all = window().findChildren<QWidget*>();
    return std::ranges::count_if(all, [](const QWidget* widget) {
      return widget->isVisible() && widget->focusPolicy() != Qt::NoFocus;
    });
  };
  const auto before = visibleControls();
  EXPECT_FALSE(child<QComboBox>("trace").isVisible() || child<QAbstractButton>("play-race").isVisible() ||
               child<QAbstractButton>("play-parameter").isVisible());

  load(kSlid);
  EXPECT_GT(visibleControls(), before);
  load(kWorkshop);
  EXPECT_EQ(visibleControls(), before);
}

TEST_F(WhatIf, ADragPassesThroughAnEmptyRegionWithAStillCameraAndIsOneStep) {
  load(kSlid);
  onSlider(QTest::MousePress, 0.5);
  const QPoint corner = pixelOf({4, 4, 0});

  onSlider(QTest::MouseMove, 0.03);
  EXPECT_LT(written(), 0);
  EXPECT_TRUE(shows("Infeasible"));
  EXPECT_EQ(pixelOf({4, 4, 0}), corner);

  onSlider(QTest::MouseMove, 0.8);
  EXPECT_EQ(pixelOf({4, 4, 0}), corner);
  onSlider(QTest::MouseRelease, 0.8);
  EXPECT_NEAR(study().run.events.back().objective, 4 + written(), 1e-4);

  key(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_EQ(text(), kSlid);
}

TEST_F(WhatIf, ADragGoesOnThroughValuesThatAreRefused) {
  load("parameter a = 3 in -1..7\nmin a*x^2 + y\n0 <= x, y <= 4\nx + y <= 5, weight a + 0.5\n");
  onSlider(QTest::MousePress, 0.5);
  onSlider(QTest::MouseMove, 0.095);
  EXPECT_TRUE(child<QLabel>("narration").text().contains("convex")) << text();
  onSlider(QTest::MouseMove, 0);
  EXPECT_TRUE(child<QLabel>("narration").text().contains("weight must be positive")) << text();
  onSlider(QTest::MouseMove, 1);
  onSlider(QTest::MouseRelease, 1);
  EXPECT_TRUE(workspace().hasRun());
  EXPECT_EQ(written(), 7);
}

TEST_F(WhatIf, ASelectedNumberBecomesASliderWhoseValueCanBeTyped) {
  auto& editor = child<QPlainTextEdit>("editor");
  editor.setFocus();
  editor.moveCursor(QTextCursor::Start);
  ASSERT_TRUE(editor.find("18"));
  key(Qt::Key_P, Qt::ControlModifier | Qt::ShiftModifier);
  ASSERT_TRUE(soon([this] { return window().findChild<QSlider*>("slider-b") != nullptr; })) << text();

  child<QLineEdit>("value-b").selectAll();
  type(child<QLineEdit>("value-b"), "30/2\n");
  EXPECT_NE(text().find("parameter b = 15 in 0..50\nmaximize 3x + 5y\n  cap: 3x + 2y <= b  # hours"),
            std::string::npos)
      << text();
}

TEST_F(WhatIf, AParameterPlaysLeavesATraceAndIsExported) {
  load(kSlid);
  pick("trace", "Trace the optimum");
  ASSERT_TRUE(soon([this] { return workspace().scene().locus != nullptr; }));
  EXPECT_LT(QLineF(extentOf(Layer::Trace).topRight(), pixelOf({3, 4, 0})).length(), 2);

  QTest::mouseClick(&child<QAbstractButton>("slide-a"), Qt::LeftButton);
  const QPoint corner = pixelOf({4, 4, 0});
  for (int frame = 0; frame < 40; ++frame) workspace().playback().advance(0.2);
  settle();
  EXPECT_EQ(written(), 7);
  EXPECT_EQ(pixelOf({4, 4, 0}), corner);
  EXPECT_EQ(child<QLabel>("narration").text(),
            "With a = 7, the optimum is (3, 4), where the objective is 11.");

  EXPECT_EQ(sceneAtBeat(workspace().scene(), 0).study->run.status, Status::Infeasible);
  EXPECT_TRUE(subjectOf(workspace().scene())
                  .csv(workspace().scene(), CsvStyle::Standard)
                  .starts_with("a,status,objective"));
  key(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_EQ(text(), kSlid);
  EXPECT_EQ(workspace().playback().time(), 5);
}

TEST_F(WhatIf, AnOwnBarrierIsChosenAndMeasured) {
  auto& tabs = child<QTabWidget>("results");
  EXPECT_FALSE(tabs.isTabVisible(tabs.count() - 1));
  pick("barrier", "Your own");
  EXPECT_NE(text().find("barrier b(s) = 1/s"), std::string::npos);

  QTest::mouseClick(tabs.tabBar(), Qt::LeftButton, {}, tabs.tabBar()->tabRect(tabs.count() - 1).center());
  tabs.setCurrentIndex(tabs.count() - 1);
  settle();
  EXPECT_TRUE(child<QLabel>("findings").text().contains("not self-concordant"));

  load(kWorkshop + QString("barrier b(z) = (2z - 1) log(z/(1 - z))"));
  tabs.setCurrentIndex(tabs.count() - 1);
  settle();
  EXPECT_TRUE(child<QLabel>("findings").text().contains("1.4392 at z = 0.08322") &&
              child<QLabel>("findings").text().contains("no proof"));
}

TEST_F(WhatIf, APinIsRenamedSavedAndUndone) {
  key(Qt::Key_F9);
  key(Qt::Key_P, Qt::ControlModifier);
  auto& runs = child<QTableWidget>("runs");
  runs.setFocus();
  runs.setCurrentCell(1, 0);
  runs.editItem(runs.currentItem());
  type(*QApplication::focusWidget(), "=Before\n");
  ASSERT_TRUE(soon([this] { return shows("=Before"); })) << text();

  const QString saved = QString::fromStdString(text());
  key(Qt::Key_Z, Qt::ControlModifier);
  key(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_EQ(text(), kWorkshop);
  EXPECT_TRUE(workspace().scene().pinned.empty());

  load(saved + "camera play = race\n");
  EXPECT_TRUE(shows("=Before"));
  EXPECT_NE(raceSubject().csv(workspace().scene(), CsvStyle::Standard).find("\n'=Before,0,8,"),
            std::string::npos);
}

TEST_F(WhatIf, StartsRaceStepForStepAndCanBeDragged) {
  load(kWorkshop + QString("start x = 3, y = 1\npin with theta = 0.1\ncamera still\n"));
  drag(pixelOf({3, 1, 0}), pixelOf({3, 2, 0}));
  EXPECT_NE(text().find("start x = 1, y = 1\nstart x = 3, y = 2\n"), std::string::npos) << text();

  QTest::mouseClick(&child<QAbstractButton>("play-race"), Qt::LeftButton);
  const Study& slowest = *workspace().scene().pinned.at(1).study;
  EXPECT_EQ(workspace().playback().last(), slowest.run.newtonSteps);

  workspace().playback().seek(2);
  const Study& second = *workspace().scene().pinned[0].study;
  const QPointF wanted = pixelOf(
      second.pointAt(std::ranges::find(second.run.events, 2, &Event::steps) - second.run.events.begin()));
  EXPECT_TRUE(std::ranges::any_of(window().stage().picture().drawing.marks, [&](const Mark& mark) {
    return mark.layer == Layer::Pinned && mark.size == 5 && QLineF(mark.points[0], wanted).length() < 1;
  }));

  load(QString::fromStdString(text()).replace("camera still", "camera beside = pinned"));
  EXPECT_TRUE(window().stage().picture().beside && shows("From (3, 2)"));
}

TEST_F(WhatIf, AFurtherStartOutsideIsNamedWithItsLine) {
  load(kWorkshop + QString("start x = 9, y = 1\n"));
  EXPECT_TRUE(workspace().hasRun());
  EXPECT_EQ(workspace().diagnostic().value_or(Diagnostic()).place.line, 7);
}

TEST_F(WhatIf, AnExperimentChartsAParameterAndAClickOpensItsRun) {
  load(kSlid);
  key(Qt::Key_X, Qt::ControlModifier | Qt::ShiftModifier);
  pick("curves", "Each barrier");
  runExperimentToItsEnd();
  pick("result", "Objective");

  auto& chart = child<ChartView>("experiment-chart");
  ASSERT_EQ(chart.chart().series.size(), 2);
  for (const QPointF& point : chart.chart().series[1].points)
    EXPECT_NEAR(point.y(), std::min(2 * point.x(), 4 + point.x()), 1e-4);

  QTest::mouseClick(chart.findChild<QWidget*>(), Qt::LeftButton, {}, chart.pixelOf({6, 10}));
  settle();
  EXPECT_EQ(written(), 6);
}

TEST_F(WhatIf, RandomProblemsCompareTheBarriersAsTheyGrow) {
  key(Qt::Key_X, Qt::ControlModifier | Qt::ShiftModifier);
  pick("source", "Random");
  child<QLineEdit>("first-values").setText("2, 8");
  runExperimentToItsEnd();

  const std::vector<Series>& series = child<ChartView>("experiment-chart").chart().series;
  ASSERT_EQ(series.size(), 6);
  EXPECT_EQ(series[0].name + series[1].name, "hypercubelog");
  EXPECT_LE(series[2].points[1].y(), series[0].points[1].y());
  EXPECT_LT(series[2].points[1].y(), series[3].points[1].y());

  child<QLineEdit>("first-values").setText("200:250:51");
  pressRun();
  EXPECT_EQ(child<QAbstractButton>("run-experiment").text(), "Cancel");
  pressRun();
  EXPECT_EQ(child<QLabel>("message").text(), "The experiment was cancelled.");
}

TEST_F(WhatIf, AChartIsZoomedAndEnlarged) {
  key(Qt::Key_F8);
  auto& chart = child<ChartView>("progress-chart");
  QWidget& plot = *chart.findChild<QWidget*>();
  const auto spacing = [&] { return chart.pixelOf({8, 1}).x() - chart.pixelOf({4, 1}).x(); };
  const int before = spacing();
  QWheelEvent turn(plot.rect().center(), plot.mapToGlobal(plot.rect().center()), {}, {0, 480}, {}, {},
                   Qt::NoScrollPhase, false);
  QApplication::sendEvent(&plot, &turn);
  EXPECT_GT(spacing(), 1.5 * before);

  QTest::mouseDClick(&plot, Qt::LeftButton);
  const auto* large = chart.findChild<ChartView*>();
  ASSERT_NE(large, nullptr);
  EXPECT_TRUE(large->isWindow() && large->isVisible() && large->height() > 400);
  EXPECT_EQ(large->chart().title, chart.chart().title);
}

}  // namespace dikin
