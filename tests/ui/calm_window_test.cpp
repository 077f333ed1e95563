#include <QCheckBox>
#include <QClipboard>
#include <QSettings>
#include <QSlider>

#include "core/study/moment.h"
#include "tests/ui/window_fixture.h"
#include "ui/charts/chart_view.h"
#include "ui/typeset/page_view.h"

namespace dikin {

class Teaching : public WindowTest {
 protected:
  void pointAtTerm(const char* key) {
    auto& work = child<PageView>("work");
    ASSERT_FALSE(work.boxOf(key).isNull()) << key;
    QTest::mouseMove(window().windowHandle(),
                     work.viewport()->mapTo(&window(), work.boxOf(key).center().toPoint()));
    settle();
  }
  QColor behindTerm(const char* key) {
    auto& work = child<PageView>("work");
    return work.viewport()->grab().toImage().pixelColor(
        (work.boxOf(key).topLeft() - QPointF(1, 0)).toPoint());
  }
  int opacityOf(Layer layer) {
    int most = 0;
    for (const Mark& mark : window().stage().picture().drawing.marks)
      most = std::max(most, mark.layer == layer ? mark.ink.line.alpha() : 0);
    return most;
  }
  QString markedLine() {
    for (const Paragraph& line : child<PageView>("algorithm").paragraphs()) {
      if (line.isMarked) return plainTextOf({line});
    }
    return {};
  }
  void seek(double time) {
    workspace().playback().seek(time);
    settle();
  }
};

TEST_F(Teaching, TheMarkedLineIsTheOneThatActsNext) {
  const std::vector<Event>& events = study().run.events;
  for (std::size_t k = 0; k + 1 < events.size(); ++k) {
    seek(static_cast<double>(k));
    EXPECT_EQ(markedLine(), events[k + 1].isMove() ? "x ← x + αp" : "μ ← (1 − θ)μ");
  }
  key(Qt::Key_End);
  EXPECT_TRUE(markedLine().startsWith("stop if"));
}

TEST_F(Teaching, StepsAreCountedAlikeEverywhere) {
  key(Qt::Key_End);
  const QString steps = QString::number(study().run.newtonSteps);
  EXPECT_EQ(child<QLabel>("counter").text(), "step " + steps + " / " + steps);
  EXPECT_TRUE(child<QLabel>("narration").text().startsWith("Done after " + steps + " steps"));
  EXPECT_TRUE(child<PageView>("work").text().contains("After step " + steps + "\n"));
  key(Qt::Key_F8);
  EXPECT_EQ(child<ChartView>("gap-chart").chart().series[0].points.back().x(), study().run.newtonSteps);
}

TEST_F(Teaching, ATermLightsItsObject) {
  pointAtTerm("ellipsoid");
  EXPECT_TRUE(opacityOf(Layer::Ellipsoid) == 255 && opacityOf(Layer::Path) < 100);
  pointAtTerm("side:2");
  EXPECT_EQ(opacityOf(Layer::Path), 255);
  EXPECT_EQ(colourAt({3, 4.5, 0}), workspace().scene().theme.newton());
}

TEST_F(Teaching, AnObjectLightsItsTerm) {
  const QColor paper = workspace().scene().theme.paper();
  EXPECT_TRUE(behindTerm("ellipsoid") == paper && behindTerm("side:2") == paper);
  const Moment start = momentAt(study(), 0);
  mouse(QTest::MouseMove,
        pixelOf(start.point - start.ellipsoid.col(1) * (start.ellipsoid(0, 1) > 0 ? 1 : -1)));
  EXPECT_TRUE(behindTerm("ellipsoid") != paper && behindTerm("side:2") == paper);
  mouse(QTest::MouseMove, pixelOf({3, 4.5, 0}));
  EXPECT_TRUE(behindTerm("ellipsoid") == paper && behindTerm("side:2") != paper);
}

TEST_F(Teaching, AStepIsCopiedAsLatexWithNamesAsText) {
  load("max 2 net_gain + y\n0 <= net_gain, y <= 1\noptions barrier = log");
  choose("This step");
  const QString latex = QApplication::clipboard()->text();
  EXPECT_TRUE(latex.contains(R"(\left(1 - \textit{net\_gain}\right))") &&
              latex.contains(R"(\begin{bmatrix})"))
      << latex.toStdString();
  EXPECT_TRUE(std::ranges::all_of(latex, [](QChar c) { return c.unicode() < 128; }) &&
              !latex.contains(R"(\term)"));
}

TEST_F(Teaching, ALargeProblemIsWorkedOnceThePlayheadRests) {
  QString sum = "x0";
  QString bounds = "\n0 <= x0 <= 1";
  for (int j = 1; j < 40; ++j) {
    sum += QString(" + %1x%1").arg(j);
    bounds += QString("\n0 <= x%1 <= 1").arg(j);
  }
  load("max " + sum + bounds);
  EXPECT_TRUE(child<PageView>("work").text().contains("It is 40 × 40, and 40 of its entries"));
  key(Qt::Key_End);
  EXPECT_TRUE(soon([this] { return child<PageView>("work").text().contains("so the run ends here"); }));
}

TEST_F(Teaching, TheHintLeavesOnTheFirstStep) {
  QSettings().remove("greeted");
  window().greet();
  settle();
  const auto& banner = child<QFrame>("banner");
  EXPECT_TRUE(banner.isVisible());
  key(Qt::Key_Right);
  EXPECT_TRUE(soon([&] { return !banner.isVisible(); }));
}

TEST_F(Teaching, TheOpeningPictureHasFewLabelsUntilTheFirstStep) {
  const auto isLabelled = [this](const QString& text) {
    return std::ranges::count(window().stage().picture().drawing.marks, text, &Mark::text) > 0;
  };
  window().greet();
  settle();
  EXPECT_TRUE(isLabelled("Dikin ellipse"));
  EXPECT_FALSE(isLabelled("x ≥ 0"));
  key(Qt::Key_Right);
  EXPECT_TRUE(soon([&] { return isLabelled("x ≥ 0"); }));
}

TEST_F(Teaching, ControlsShowOnlyWhereTheyApply) {
  EXPECT_FALSE(child<QCheckBox>("ellipsoid").isVisible() || child<QSlider>("morph").isVisible());
  choose("Layers");
  EXPECT_TRUE(child<QCheckBox>("ellipsoid").isVisible() && child<QLineEdit>("tau").isVisible());
  load("max x\n0 <= x <= 1\noptions method = simplex");
  EXPECT_FALSE(child<QLineEdit>("tau").isVisible() || child<QLineEdit>("start").isVisible());
  for (const QAbstractButton* button : window().findChildren<QAbstractButton*>()) {
    EXPECT_FALSE(button->text() == "Polygon" && button->isVisible());
    EXPECT_FALSE(button->text() == "Probe" && button->icon().isNull());
  }
  key(Qt::Key_F4);
  key(Qt::Key_F5);
  EXPECT_EQ(window().stage().width(), window().width());
}

TEST_F(Teaching, ThePathsSliderLeavesTheCameraAlone) {
  const QPoint corner = pixelOf({4, 0, 0});
  choose("Path");
  for (int page = 0; page < 22; ++page) QTest::keyClick(&child<QSlider>("playhead"), Qt::Key_PageUp);
  EXPECT_TRUE(child<PageView>("work").text().contains("On the central path"));
  EXPECT_EQ(pixelOf({4, 0, 0}), corner);
  EXPECT_GT(extentOf(Layer::Ellipsoid).width(), 30);  // In the magnifier.
}

TEST_F(Teaching, ExplainOrThePlotsCanBePresented) {
  const int width = child<PageView>("work").width();
  key(Qt::Key_F11);
  key(Qt::Key_F7);
  EXPECT_TRUE(child<PageView>("work").isVisible() && child<PageView>("work").font().pixelSize() > 16);
  key(Qt::Key_F8);
  EXPECT_TRUE(child<ChartView>("gap-chart").isVisible() && !child<QPlainTextEdit>("editor").isVisible());
  key(Qt::Key_F8);
  EXPECT_EQ(window().stage().width(), window().width());
  key(Qt::Key_Escape);
  window().resize(1366, 768);
  settle();
  EXPECT_EQ(child<QTabWidget>("results").currentWidget()->width(), width);
}

TEST_F(Teaching, TheFrameMorphsInAndTakesNoEdits) {
  key(Qt::Key_D, Qt::ControlModifier);
  ASSERT_TRUE(soon([this] { return workspace().scene().view.morph == 1; }));
  const QRectF ball = extentOf(Layer::Ellipsoid);
  EXPECT_NEAR(ball.width(), ball.height(), 1);
  drag(pixelOf({1, 1, 0}), pixelOf({1.5, 1.5, 0}));
  EXPECT_TRUE(text() == kWorkshop && child<QSlider>("morph").isVisible());
}

TEST_F(Teaching, APlaneOpensFaceOnAndTurnsFromThere) {
  load("min x + 2y + 4z\nx + y + z = 1\n0 <= x, y, z <= 1");
  const auto side = [this](int from, int to) {
    return QLineF(pixelOf(Vector3::Unit(from)), pixelOf(Vector3::Unit(to))).length();
  };
  EXPECT_TRUE(std::abs(side(0, 1) - side(1, 2)) < 2 && std::abs(side(0, 1) - side(0, 2)) < 2);
  const QPoint before = pixelOf({1, 0, 0});
  drag({20, 200}, {28, 200});
  EXPECT_TRUE(pixelOf({1, 0, 0}) != before && (pixelOf({1, 0, 0}) - before).manhattanLength() < 30);
}

TEST(Pages, AFormulaIsStackedRaisedAndNeverBroken) {
  const SetFormula formula = setFormula(R"(\frac{a}{b} + x_1^2)", 20);
  const auto glyph = [&](const char* text) {
    return *std::ranges::find(formula.glyphs, QString(text),
                              [](const PlacedText& each) { return each.shape->text; });
  };
  EXPECT_TRUE(glyph("a").at.y() < 0 && glyph("b").at.y() > 0 &&
              std::abs(glyph("a").at.x() - glyph("b").at.x()) < 2);
  EXPECT_TRUE(glyph("x").shape->isItalic && !glyph("2").shape->isItalic &&
              glyph("2").shape->pixels < glyph("x").shape->pixels);
  EXPECT_TRUE(glyph("2").at.y() < 0 && glyph("1").at.y() > 0 && formula.strokes.size() == 1);
  QImage image(80, 60, QImage::Format_RGB32);
  image.fill(Qt::white);
  QPainter painter(&image);
  painter.translate(0, 40);
  setFormula("•", 40).paint(painter, Qt::red);
  EXPECT_EQ(image.pixelColor(qRound(setFormula("•", 40).width / 2), 30), QColor(Qt::red));
  for (int width = 60; width < 400; width += 17) {
    const Page page({{spansOf(R"(some words $\term{l}{a} + b + c = \term{r}{d}$ and more)")}}, Theme().font(),
                    width);
    EXPECT_EQ(page.terms()[0].box.top(), page.terms()[1].box.top());
    EXPECT_LE(page.terms()[1].box.right(), page.size().width() + 0.01);
  }
}

}  // namespace dikin
