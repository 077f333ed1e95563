#include <QImageReader>
#include <QListWidget>
#include <QToolTip>

#include "tests/ui/picture_support.h"
#include "tests/ui/window_fixture.h"
#include "ui/charts/chart_view.h"
#include "ui/typeset/page_view.h"

namespace dikin {
namespace {

constexpr const char* kTypedSolid = "max x + y + 2z\nx + y + z <= 2\n0 <= x, y, z <= 1\n";

class Subjects : public WindowTest {
 protected:
  void play(const std::string& key) {
    QTest::mouseClick(&child<QAbstractButton>(("play-" + key).c_str()), Qt::LeftButton);
    settle();
  }
  QString sentence() { return child<QLabel>("narration").text(); }
  QString work() { return child<PageView>("work").text(); }

  /// Of the one in the picture itself, and not of that in the inset.
  QPointF ellipsoidsMiddle() {
    const std::vector<Mark>& marks = window().stage().picture().drawing.marks;
    const auto disc = std::ranges::find(marks, Layer::Ellipsoid, &Mark::layer);
    return disc != marks.end() ? disc->points.boundingRect().center() : QPointF();
  }

  void typeValue(const QString& value) {
    child<QLineEdit>("value").selectAll();
    type(child<QLineEdit>("value"), value + "\n");
    window().stage().setFocus();
  }

  bool isWritten(const QString& beginning) {
    return std::ranges::any_of(window().stage().picture().drawing.marks,
                               [&](const Mark& mark) { return mark.text.startsWith(beginning); });
  }

  void clickClaim(const QString& name) {
    key(Qt::Key_F10);
    auto& claims = child<QListWidget>("claims");
    ASSERT_TRUE(soon([&] { return !claims.findItems(name, Qt::MatchContains).isEmpty(); }));
    QListWidgetItem* item = claims.findItems(name, Qt::MatchContains).front();
    claims.scrollToItem(item);
    QTest::mouseClick(claims.viewport(), Qt::LeftButton, {}, claims.visualItemRect(item).center());
    settle();
    settle();  // The click's work is queued, and may start a solution of its own.
  }
};

/// The farthest that any point of the widest line lies from the straight line between its ends, in pixels.
double bowOfWidest(const std::vector<Mark>& marks) {
  const QPolygonF& points = std::ranges::max_element(marks, {}, [](const Mark& mark) {
                              return mark.shape == Shape::Line ? mark.ink.width : 0;
                            })->points;
  const QPointF normal = [&] {
    const QLineF unit = QLineF(points.front(), points.back()).normalVector().unitVector();
    return QPointF(unit.dx(), unit.dy());
  }();
  double bow = 0;
  for (const QPointF& point : points)
    bow = std::max(bow, std::abs(QPointF::dotProduct(point - points.front(), normal)));
  return bow;
}

}  // namespace

TEST_F(Subjects, OneClickChoosesEachAndTheNextPlaysItInThePlaneAndInSpace) {
  for (const char* problem : {kWorkshop, kTypedSolid}) {
    load(problem);
    for (const auto& [name, words] : {std::pair("path", "On the central path"),
                                      {"geodesic", "At t = "},
                                      {"ellipsoid", "‖d‖ = 0."},
                                      {"run", ""}}) {
      play(name);
      const QImage before = window().stage().grab().toImage();
      key(Qt::Key_Space);
      EXPECT_TRUE(workspace().playback().isPlaying());
      workspace().playback().advance(3);
      key(Qt::Key_Space);
      EXPECT_TRUE(sentence().startsWith(words)) << name << ": " << sentence().toStdString();
      EXPECT_NE(window().stage().grab().toImage(), before) << name;
      EXPECT_TRUE(child<QAbstractButton>(("play-" + std::string(name)).c_str()).isChecked());
    }
  }
}

TEST_F(Subjects, EachKeepsItsOwnPlaceAndTheKeysWorkWhilePresenting) {
  workspace().playback().seek(4);
  key(Qt::Key_F11);
  key(Qt::Key_2);
  key(Qt::Key_End);
  EXPECT_TRUE(sentence().startsWith("On the central path") &&
              child<QAbstractButton>("play-path").isVisible());
  key(Qt::Key_1);
  EXPECT_EQ(workspace().playback().time(), 4);
}

TEST_F(Subjects, AValueOfMuCanBeTypedAndMarkedAndSurvivesAnEdit) {
  play("path");
  typeValue("1/4");
  const Vector3 point = study().embedding.toView(pathPointsAt(study().setup(), {0.25}, {})[0].position.x);
  EXPECT_LT((ellipsoidsMiddle() - pixelOf(point)).manhattanLength(), 3);
  EXPECT_TRUE(work().contains("(5.4)"));

  choose("Mark point");
  EXPECT_TRUE(text().ends_with("mark mu = 0.25\n") && isWritten("μ = 0.25")) << text();
  EXPECT_TRUE(sentence().contains("μ = 0.25:"));
  choose("Unmark");
  EXPECT_EQ(text(), kWorkshop);

  typeValue("-1");
  EXPECT_TRUE(QToolTip::text().contains("between") && sentence().contains("μ = 0.25:"));
}

TEST_F(Subjects, ThePathIsHeldAgainstItsGeodesicInThePictureAndTheCharts) {
  play("path");
  key(Qt::Key_F8);
  ASSERT_TRUE(soon([&] { return isWritten("Riemannian length: geodesic "); }));
  const Chart& length = child<ChartView>("length-chart").chart();
  EXPECT_GT(length.series.at(0).points.back().y(), length.series.at(1).points.back().y());
  EXPECT_GT(child<ChartView>("turning-chart").chart().series.at(0).points.back().y(), 10);
}

TEST_F(Subjects, TheEllipsoidRidesAlongAGeodesicThatCanBeDraggedAndRunsOn) {
  load("max x + y\n0 <= x, y <= 1\n");
  play("geodesic");
  const std::vector<Vector> ends = study().written().constructions.at(0).points;
  drag(pixelOf({ends[0][0], ends[0][1], 0}), pixelOf({0.1, 0.5, 0}));
  drag(pixelOf({ends[1][0], ends[1][1], 0}), pixelOf({0.9, 0.8, 0}));
  EXPECT_TRUE(text().ends_with("geodesic from (0.1, 0.5) to (0.9, 0.8) within feasible region\n")) << text();

  // Halfway between the logits is (0.5, 2/3).
  typeValue("0.5");
  EXPECT_LT((ellipsoidsMiddle() - pixelOf({0.5, 2.0 / 3, 0})).manhattanLength(), 3);
  EXPECT_TRUE(work().contains("(3.2)") && isWritten("direction of travel"));

  choose("Extend the curve");
  key(Qt::Key_End);
  EXPECT_TRUE(sentence().contains("never will")) << sentence().toStdString();
  EXPECT_TRUE(window().stage().picture().beside.has_value());
  EXPECT_LT(window().stage().picture().projector.visible().sizes().x(), 0.1);
}

TEST_F(Subjects, ManyVariablesAreChartedAgainstT) {
  load("max a + b + c + 2d + e\na + b + c + d + e <= 3\n0 <= a, b, c, d, e <= 1\n");
  play("geodesic");
  key(Qt::Key_F8);
  EXPECT_EQ(child<ChartView>("coordinates-chart").chart().series.size(), 5);
  const Series& speed = child<ChartView>("speed-chart").chart().series.at(1);
  for (const QPointF& point : speed.points) EXPECT_NEAR(point.y(), speed.points[0].y(), 1e-6);
}

TEST_F(Subjects, AVectorDraggedFromAnyPointShowsLemma72) {
  key(Qt::Key_8, Qt::ControlModifier);
  drag(pixelOf({1, 2, 0}), pixelOf({1.2, 2.5, 0}));
  EXPECT_TRUE(text().ends_with("move from (1, 2) by (0.2, 0.5)\n")) << text();
  EXPECT_TRUE(sentence().contains("by Lemma 7.2") && isWritten("expₓ(d)") &&
              isWritten("geodesic distance ‖d‖"));

  drag(pixelOf({1.2, 2.5, 0}), pixelOf({-0.5, 2, 0}));
  EXPECT_TRUE(isWritten("x + d is not inside") && sentence().contains("is still inside"));
}

TEST_F(Subjects, ATriangleIsFlatUntilAConstraintIsAdded) {
  load("max x + y\n0 <= x, y <= 1\n");
  EXPECT_FALSE(child<QAbstractButton>("play-triangle").isVisible());
  key(Qt::Key_9, Qt::ControlModifier);
  for (const Vector3& corner : {Vector3(0.1, 0.1, 0), Vector3(0.9, 0.2, 0), Vector3(0.3, 0.9, 0)})
    click(pixelOf(corner));
  key(Qt::Key_End);
  EXPECT_TRUE(isWritten("sum of the angles 180°") && sentence().contains("unchanged"))
      << sentence().toStdString();

  workspace().document().setText(workspace().document().text() + "x + y <= 1.3\n", "Type", 0);
  settle();
  EXPECT_TRUE(!isWritten("sum of the angles 180°") && sentence().contains("turned by"))
      << sentence().toStdString();
}

TEST_F(Subjects, AClickInTheoryOpensTheClaimsPicture) {
  clickClaim("Lemma 7.2:");
  EXPECT_TRUE(isWritten("‖d‖ = "));
  clickClaim("Theorem 3.1 (");
  EXPECT_TRUE(isWritten("direction of travel") && child<QAbstractButton>("run-on").isChecked());
  clickClaim("Theorem 3.2");
  EXPECT_TRUE(isWritten("sum of the angles") && isWritten("Curvature"));
  EXPECT_GT(extentOf(Layer::Curvature).width(), 100);
}

TEST_F(Subjects, TheCsvAndTheAnimationFollowTheChoice) {
  load(kTypedSolid);
  for (const auto& [name, table, header] :
       {std::tuple("path", "central path", "mu,x,y,z,objective,barrier,length,turning"),
        {"geodesic", "geodesic", "t,x,y,z,length,v_x"},
        {"ellipsoid", "ellipsoid", "degrees,x,y,z,d_x"}}) {
    play(name);
    answering({fileNamed(name + QString(".csv"))},
              [&, table = table] { choose("Export the " + QString(table)); });
    EXPECT_TRUE(contentsOf(folder().filePath(name + QString(".csv"))).startsWith(header)) << name;
  }

  play("geodesic");
  answering({inFormat("Animated GIF"), fileNamed("geodesic.gif")},
            [this] { choose("Export the animation"); });
  EXPECT_EQ(QImageReader(folder().filePath("geodesic.gif")).imageCount(), 101);
}

TEST_F(Subjects, ComparingBarriersOverlaysBothGeodesicsAndTheyFollowADrag) {
  key(Qt::Key_B, Qt::ControlModifier);
  ASSERT_TRUE(soon([&] { return !workspace().scene().pinned.empty(); }));
  const Vector end = study().written().constructions.at(0).points[1];
  drag(pixelOf({end[0], end[1], 0}), pixelOf({2, 2, 0}));

  const auto& own = std::get<TracedGeodesic>(study().figures.at(0));
  const auto& other = std::get<TracedGeodesic>(workspace().scene().pinned[0].study->figures.at(0));
  EXPECT_LT((other.at(1) - Eigen::Vector2d(2, 2)).norm(), 1e-7);
  EXPECT_GT(std::abs(own.length - other.length), 0.05);

  Scene scene = workspace().scene();
  const auto pinnedMarksWithout = [&](Layer layer) {
    scene.view.layers = scene.view.chosenFor(study()).without({layer});
    return marksIn(scene, Layer::Pinned).size();
  };
  const std::size_t all = pinnedMarksWithout(Layer::Legend);
  const std::size_t withoutBall = pinnedMarksWithout(Layer::Ball);
  EXPECT_LT(withoutBall, all);
  EXPECT_LT(pinnedMarksWithout(Layer::Geodesics), withoutBall);
}

TEST(GeodesicPictures, AreStraightInTheLogitChartHoweverFarTheyGo) {
  for (const char* shot : {"(0.03, 0.05) velocity (0.89, 0.36)", "(0.5, 0.5) velocity (20, 8)"}) {
    const Scene scene =
        sceneOfText("max x\n0 <= x, y <= 1\ncamera logit\ngeodesic from " + std::string(shot));
    EXPECT_LT(bowOfWidest(marksIn(scene, Layer::Geodesics)), 0.01) << shot;
  }
  const Scene distant =
      sceneOfText("max x\n0 <= x, y <= 1\ncamera logit\ngeodesic from (0.5, 0.5) velocity (20, 8)");
  EXPECT_TRUE(composePicture(distant, {1000, 800}).projector.room().contains(Vector3(80, 32, 0)));
}

TEST(GeodesicPictures, ALabelNamesTheMetricOnlyWhenItIsAnother) {
  const std::string line = "\n0 <= x, y <= 1\noptions barrier = log\ngeodesic from (0.1, 0.2) to (0.8, 0.6)";
  const auto isNamed = [](const std::string& text) {
    return labelsIn(sceneOfText(text), Layer::Geodesics).contains("in the metric of the bounds alone");
  };
  EXPECT_TRUE(isNamed("max x\nx + y <= 1.5" + line));
  EXPECT_FALSE(isNamed("max x\nx + y <= 1.5" + line + " within feasible"));
  EXPECT_FALSE(isNamed("max x" + line));
}

TEST(GeodesicPictures, AGeodesicStepStandsBesideTheStraightOne) {
  const std::string text =
      "max x + y\n0 <= x, y <= 1\nstart x = 0.3, y = 0.2\ncamera still\noptions method = ";
  EXPECT_TRUE(labelsIn(sceneOfText(text + "geodesic-descent"), Layer::Newton).contains("x + αp"));
  EXPECT_FALSE(labelsIn(sceneOfText(text + "affine-scaling"), Layer::Newton).contains("x + αp"));
}

}  // namespace dikin
