#include <QListWidget>
#include <QTableView>
#include <numeric>

#include "tests/ui/window_fixture.h"
#include "ui/charts/chart_view.h"

namespace dikin {
namespace {

/// By hand: x* = (3, 1) and y* = (0.5, 1.5). The dual is y₁ + y₂ ≤ 2, 3y₁ + y₂ ≤ 3, y ≥ 0.
constexpr const char* kTwoPolygons = "min 2x + 3y\nx + 3y >= 6\nx + y >= 4\nx, y >= 0\n";

double lengthOf(const QPointF& span) {
  return std::hypot(span.x(), span.y());
}

}  // namespace

class DualHalf : public WindowTest {
 protected:
  void TearDown() override { delete otherWindow(); }

  void loadWith(const QString& lines) { load(kTwoPolygons + lines); }
  MainWindow* otherWindow() {
    for (QWidget* widget : QApplication::topLevelWidgets()) {
      if (auto* other = qobject_cast<MainWindow*>(widget); other != nullptr && other != &window())
        return other;
    }
    return nullptr;
  }
  /// Those of the view beside the stage, or of the stage.
  std::vector<Mark> marksOf(Layer layer, Shape shape, bool isBeside) {
    std::vector<Mark> marks = window().stage().picture().drawing.marks;
    std::erase_if(marks, [&](const Mark& mark) {
      return mark.layer != layer || mark.shape != shape || mark.tier == Tier::Inset || mark.points.empty() ||
             (window().stage().picture().beside && mark.points[0].x() > window().stage().width() / 2.0) !=
                 isBeside;
    });
    return marks;
  }
  QPointF iterateBeside() { return marksOf(Layer::Iterates, Shape::Dot, true).back().points[0]; }
  QString cell(int row, int column) {
    const QAbstractItemModel& model = *child<QTableView>("answer").model();
    return model.index(row, column).data().toString();
  }
  void pointAtRow(int row) {
    auto& table = child<QTableView>("answer");
    QTest::mouseMove(window().windowHandle(),
                     table.viewport()->mapTo(&window(), QPoint(20, table.rowViewportPosition(row) + 5)));
    settle();
  }
  /// From the foot to the tip of each arrow's head.
  std::vector<QPointF> arrowsOf(Layer layer, const QPointF& foot) {
    std::vector<QPointF> arrows;
    for (const Mark& head : marksOf(layer, Shape::Area, false))
      arrows.push_back(std::ranges::max(head.points, {},
                                        [&](const QPointF& point) {
                                          return QPointF::dotProduct(
                                              point - foot, head.points.boundingRect().center() - foot);
                                        }) -
                       foot);
    return arrows;
  }
};

TEST_F(DualHalf, TheDualIsDrawnBesideThePrimalOnOnePlayhead) {
  loadWith("options barrier = log, mu0 = 2\ncamera still");
  key(Qt::Key_J, Qt::ControlModifier | Qt::ShiftModifier);
  ASSERT_TRUE(window().stage().picture().beside);
  const Projector dual = *window().stage().picture().beside;
  const QPolygonF outline = marksOf(Layer::Region, Shape::Area, true)[0].points;
  for (const Vector3& corner : {Vector3(0, 0, 0), Vector3(1, 0, 0), Vector3(0.5, 1.5, 0), Vector3(0, 2, 0)})
    EXPECT_TRUE(std::ranges::any_of(
        outline, [&](const QPointF& point) { return lengthOf(point - dual.toScreen(corner)) < 1; }));
  const Vector x = study().run.events[0].position.x;
  EXPECT_LT(lengthOf(iterateBeside() - dual.toScreen({2 / (x[0] + 3 * x[1] - 6), 2 / (x[0] + x[1] - 4), 0})),
            1);
  key(Qt::Key_End);
  EXPECT_LT(lengthOf(iterateBeside() - dual.toScreen({0.5, 1.5, 0})), 1);

  key(Qt::Key_F8);
  const Chart& values = child<ChartView>("values-chart").chart();
  ASSERT_TRUE(child<ChartView>("values-chart").isVisible());
  EXPECT_NEAR(values.series[0].points[0].y() - values.series[1].points[0].y(), 4 * 2, 1e-2);
  EXPECT_NEAR(values.series[1].points.back().y(), 9, 1e-5);
}

TEST_F(DualHalf, ALargerDualIsALabelledProjection) {
  load(
      "max x + y\nx + 2y <= 9\n2x + y <= 9\nx - y <= 3\ny - x <= 3\nx, y >= 0\noptions method = "
      "wide-path\ncamera dual");
  const std::vector<Mark> notes = marksOf(Layer::Legend, Shape::Text, false);
  EXPECT_EQ(std::ranges::count(notes, "Dual: projection from 4 variables", &Mark::text), 1);
}

TEST_F(DualHalf, ThePredictorRunsToTheEdgeAndTheCorrectorReturns) {
  const auto distanceToEdge = [&](std::size_t which) {
    const QLineF edge(marksOf(Layer::Neighbourhood, Shape::Line, true)[which].points.first(),
                      marksOf(Layer::Neighbourhood, Shape::Line, true)[which].points.last());
    const QLineF normal = edge.normalVector().unitVector();
    return std::abs(QPointF::dotProduct(iterateBeside() - edge.p1(), normal.p2() - normal.p1()));
  };
  const auto distanceToPath = [&] {
    const QPolygonF path = marksOf(Layer::Path, Shape::Line, true).back().points;
    const QLineF normal = QLineF(path.first(), path.last()).normalVector().unitVector();
    return std::abs(QPointF::dotProduct(iterateBeside() - path.first(), normal.p2() - normal.p1()));
  };
  // In the plane of two products, and in the distance against μ, whose edges follow the four of the bands.
  for (const auto& [text, firstEdge] : {std::pair("min x\nx + y = 1\nx, y >= 0\n", 0), {kTwoPolygons, 4}}) {
    load(QString(text) + "options method = predictor-corrector, mu0 = 1");
    key(Qt::Key_K, Qt::ControlModifier | Qt::ShiftModifier);
    EXPECT_LT(distanceToPath(), 0.5);
    key(Qt::Key_Right);
    workspace().playback().seek(1);
    EXPECT_LT(std::min(distanceToEdge(firstEdge), distanceToEdge(firstEdge + 1)), 0.5);
    const double away = distanceToPath();
    EXPECT_GT(away, 10);
    workspace().playback().seek(2);
    EXPECT_LT(distanceToPath(), away / 2);
  }
}

TEST_F(DualHalf, TheForcesBalanceOnThePathAndIdleOnesFade) {
  loadWith("options barrier = log, mu0 = 2\ncamera still");
  choose("Forces");
  const auto arrowsAt = [&](double mu) {
    workspace().showOnPath(mu);
    return arrowsOf(Layer::Forces,
                    window().stage().picture().projector.toScreen(momentOnPath(study(), mu).point));
  };
  const std::vector<QPointF> arrows = arrowsAt(2);
  ASSERT_EQ(arrows.size(), 5);
  EXPECT_LT(lengthOf(std::accumulate(arrows.begin(), arrows.end(), QPointF())), 1);
  EXPECT_NEAR(arrows[0].y() / arrows[0].x(), -1.5, 1e-6);
  EXPECT_EQ(arrowsAt(1e-4).size(), 3);
}

TEST_F(DualHalf, TheDirectionIsTheSumOfItsParts) {
  loadWith("options method = wide-path, sigma = 0.5, mu0 = 2");
  choose("Affine and centring parts");
  const Projector projector = window().stage().picture().projector;
  const QPointF foot = projector.toScreen(study().pointAt(0));
  const std::vector<Mark> shafts = marksOf(Layer::Parts, Shape::Line, false);
  ASSERT_EQ(shafts.size(), 2);
  // On the path the direction is 1 − σ times the affine one.
  EXPECT_LT(lengthOf(shafts[0].points[0] - foot), 0.5);
  EXPECT_LT(lengthOf(shafts[1].points[0] - foot - 2 * (projector.toScreen(study().pointAt(1)) - foot)), 0.5);
}

TEST_F(DualHalf, TheAnswerIsTheBlackboardsAndARowLightsItsSideInEveryView) {
  loadWith("options method = wide-path, mu0 = 2\ncamera beside = dual");
  key(Qt::Key_F12);
  QStringList table;
  for (int k = 0; k < 20; ++k) table << cell(k / 5, k % 5);
  EXPECT_EQ(table.join('|').toStdString(),
            "x + 3y ≥ 6|0|0.5|0|yes|x + y ≥ 4|0|1.5|0|yes|x ≥ 0|3|0|0||y ≥ 0|1|0|0|");
  choose("At the present step");
  EXPECT_EQ(cell(2, 3), "2");

  pointAtRow(0);
  const auto litEdge = [&](bool isBeside) {
    const std::vector<Mark> edges = marksOf(Layer::Region, Shape::Line, isBeside);
    const auto lit = std::ranges::find(edges, 4, [](const Mark& mark) { return mark.ink.width; });
    return lit == edges.end() ? QLineF() : QLineF(lit->points.first(), lit->points.last());
  };
  EXPECT_NEAR(litEdge(false).dy() / litEdge(false).dx(), 1.0 / 3, 1e-6);
  EXPECT_TRUE(std::abs(litEdge(true).dx()) < 1e-6 && litEdge(true).length() > 50) << "y₁ ≥ 0";
  choose("Products");
  EXPECT_EQ(marksOf(Layer::Iterates, Shape::Text, false).at(0).text, "x + 3y ≥ 6");
}

TEST_F(DualHalf, AnInfeasibleProblemShowsItsFarkasWeights) {
  load("max x + y\nx + y >= 6\n2x + y <= 6\nx + 2y <= 7\nx, y >= 0");
  key(Qt::Key_F12);
  EXPECT_EQ(cell(0, 1) + cell(1, 1) + cell(2, 1), "311");
  EXPECT_TRUE(child<QLabel>("summary").text().contains("0 ≤ −5"));
}

TEST_F(DualHalf, AStartDraggedOutsideIsOfferedTheMethodThatCanTakeIt) {
  drag(pixelOf({1, 1, 0}), pixelOf({-0.5, 2, 0}));
  EXPECT_GT(study().run.events[0].position.x[0], 0);
  choose("Infeasible start");
  EXPECT_EQ(study().run.events[0].position.x, Eigen::Vector2d(-0.5, 2));
  drag(pixelOf({-0.5, 2, 0}), pixelOf({4.5, 6.5, 0}));
  EXPECT_EQ(study().run.events[0].position.x, Eigen::Vector2d(4.5, 6.5));
  EXPECT_NEAR(study().run.events.back().objective, 36, 1e-4);

  key(Qt::Key_F8);
  const Chart& residuals = child<ChartView>("progress-chart").chart();
  ASSERT_EQ(residuals.series.size(), 3);
  // x ≤ 4, y ≤ 6 and the row are missed by 0.5, 0.5 and 8.5, and each has the slack 1.
  EXPECT_NEAR(residuals.series[0].points[0].y(), std::sqrt(2 * 1.5 * 1.5 + 9.5 * 9.5), 1e-12);
  EXPECT_NEAR(residuals.series[2].points[0].y(), (4.5 + 6.5 + 3) / 5, 1e-12);
}

TEST_F(DualHalf, SigmaAndGammaShowWhereTheyApplyAndAreChecked) {
  EXPECT_FALSE(child<QLineEdit>("sigma").isVisible());
  loadWith("options method = wide-path");
  child<QLineEdit>("sigma").clear();
  type(child<QLineEdit>("sigma"), "0.5\n");
  EXPECT_NEAR(study().run.events[1].mu / study().run.events[0].mu, 0.5, 1e-9);
  child<QLineEdit>("gamma").clear();
  type(child<QLineEdit>("gamma"), "2\n");
  EXPECT_EQ(text().find("gamma"), std::string::npos);
}

TEST_F(DualHalf, TheDualOpensAsTextAndLeavesTheProblemAlone) {
  const std::string before = text();
  choose("Write the dual");
  ASSERT_NE(otherWindow(), nullptr);
  Workspace& dual = otherWindow()->workspace();
  ASSERT_TRUE(soon([&] { return dual.hasRun(); }));
  EXPECT_NEAR(optimalValueOf(*dual.scene().study), 36, 1e-7);
  EXPECT_EQ(dual.document().name(), "test-dual.dikin");
  EXPECT_EQ(text(), before);
  load("min x^2");
  choose("Write the dual");
  EXPECT_TRUE(notice().contains("not linear"));
}

TEST_F(DualHalf, PhaseOnesResultBecomesTheStart) {
  loadWith("start x = 1, y = 1");
  ASSERT_FALSE(workspace().isCurrent());
  choose("Phase I");
  const QPointer<MainWindow> phase = otherWindow();
  ASSERT_TRUE(phase && soon([&] { return phase->workspace().hasRun(); }));
  EXPECT_EQ(phase->workspace().scene().study->problem().start->x.head(2), Eigen::Vector2d(1, 1));
  QTest::mouseClick(phase->findChild<QFrame*>("banner")->findChild<QAbstractButton*>(), Qt::LeftButton);
  settle();
  ASSERT_TRUE(workspace().hasRun());
  EXPECT_GT(study().problem().start->x.sum(), 4);
  EXPECT_TRUE(!phase || !phase->isVisible());
}

TEST_F(DualHalf, ARunWithNoOptimumPlaysInEveryViewAndTab) {
  for (const char* problem :
       {"max x\nx + y >= 6\nx + y <= 5\nx, y >= 0", "max x + y\nx - 2y <= 1\nx, y >= 0", "min x",
        "max x\nx >= 2\nx <= 1", "max x\nx + y + z = 1\nx + y + z = 2\nx, y, z >= 0",
        "min a^2\na + b + c + d <= -1\na, b, c, d >= 0"}) {
    load(QString(problem) + "\noptions method = infeasible-start");
    ASSERT_TRUE(study().hasRun()) << problem;
    for (const Qt::Key tab : {Qt::Key_F7, Qt::Key_F8, Qt::Key_F9, Qt::Key_F10, Qt::Key_F12}) {
      key(tab);
      workspace().changeView([&](View& view) { view.showBeside(viewKinds()[tab % viewKinds().size()].key); });
      for (std::size_t half = 0; half < 2 * study().run.events.size(); half += 3) {
        workspace().playback().seek(static_cast<double>(half) / 2);
        for (const Mark& mark : window().stage().picture().drawing.marks) {
          ASSERT_FALSE(mark.text.contains("nan") || mark.text.contains("inf ")) << problem;
          ASSERT_TRUE(std::isfinite(mark.points.boundingRect().width())) << problem;
        }
        EXPECT_FALSE(marksOf(Layer::Iterates, Shape::Dot, false).empty()) << problem << " at " << half;
      }
    }
  }
}

TEST_F(DualHalf, TheoryPutsClaimsAboutOtherMethodsLast) {
  load("max 3x + 5y\n3x + 2y <= 18\nx, y >= 0\noptions method = wide-path");
  key(Qt::Key_F10);
  auto& claims = child<QListWidget>("claims");
  ASSERT_TRUE(soon([&] { return claims.count() > 30; }));
  const auto rowOf = [&](const char* start) {
    return claims.row(claims.findItems(start, Qt::MatchStartsWith).value(0));
  };
  EXPECT_GT(rowOf("This run"), 0);
  EXPECT_GT(rowOf("Not about this run"), rowOf("This run"));
  EXPECT_GT(rowOf("– Lemma 7.8"), rowOf("Not about this run"));
}

}  // namespace dikin
