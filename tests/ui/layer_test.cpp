#include <gtest/gtest.h>
#include <numeric>
#include <set>

#include "core/io/readers.h"
#include "ui/scene/scene.h"
#include "ui/scene/typography.h"

namespace dikin {
namespace {

// The paper's barrier on [0, 1], written out again so that the pictures are not checked against themselves.

double logit(double z) {
  return std::log(z / (1 - z));
}
double barrierOf(double z) {
  return (2 * z - 1) * logit(z);
}
double barrierSlope(double z) {
  return 2 * logit(z) + (2 * z - 1) / (z * (1 - z));
}
Eigen::Array2d semiAxesAt(const Vector3& p) {
  return {p.x() * (1 - p.x()), p.y() * (1 - p.y())};
}
double radiusIn(const Vector3& middle, const Vector3& p) {
  return ((p - middle).head<2>().array() / semiAxesAt(middle)).matrix().norm();
}
double geodesicDistance(const Vector3& a, const Vector3& b) {
  return std::hypot(logit(a.x()) - logit(b.x()), logit(a.y()) - logit(b.y()));
}

/// min x + 2y on the unit square, from (0.6, 0.7) at μ = 1.
class Layers : public testing::Test {
 protected:
  static constexpr const char* kSquare =
      "min x + 2y\n0 <= x, y <= 1\nstart x = 0.6, y = 0.7\noptions mu0 = 1\n";

  static Vector3 start() { return {0.6, 0.7, 0}; }
  static double phi(const Vector3& p) { return p.x() + 2 * p.y() + barrierOf(p.x()) + barrierOf(p.y()); }
  static Eigen::Array2d gradientOfPhi(const Vector3& p) {
    return {1 + barrierSlope(p.x()), 2 + barrierSlope(p.y())};
  }
  static Vector3 newtonTip(const Vector3& p) {
    const Eigen::Array2d step = -semiAxesAt(p).square() * gradientOfPhi(p);
    return p + Vector3(step.x(), step.y(), 0);
  }
  static std::shared_ptr<const Study> studyOf(const std::string& text) {
    return std::make_shared<const Study>(makeStudy(readDikin(text), {}));
  }

  void SetUp() override { show(kSquare); }
  void show(const std::string& text) {
    scene_ = {.study = studyOf(text)};
    scene_.view.follow = false;
  }
  Scene& scene() { return scene_; }

  /// The layer's marks of one shape, turned back into points of the plane. There must be some.
  std::vector<Curve> marksOf(Layer layer, Shape shape) {
    scene_.view.layers = LayerSet{layer, Layer::Path};
    const Picture picture = composePicture(scene_, {1400, 1400});
    std::vector<Curve> curves;
    for (const Mark& mark : picture.drawing.marks) {
      if (mark.layer != layer || mark.shape != shape) continue;
      curves.emplace_back();
      for (const QPointF& pixel : mark.points) curves.back().push_back(inPlane(picture, pixel));
    }
    EXPECT_FALSE(curves.empty());
    curves.resize(std::max<std::size_t>(curves.size(), 1), {Vector3::Constant(kNotANumber)});
    return curves;
  }
  static Vector3 inPlane(const Picture& picture, const QPointF& pixel) {
    return picture.projector.sightThrough(pixel).origin.cwiseProduct(Vector3(1, 1, 0));
  }
  static Extent extentOf(const Curve& curve) {
    Extent extent;
    for (const Vector3& point : curve) extent.extend(point);
    return extent;
  }
  static void expectAt(const Vector3& drawn, const Vector3& point, double tolerance = 1e-6) {
    EXPECT_LT((drawn - point).norm(), tolerance) << drawn.transpose() << " for " << point.transpose();
  }
  static void expectEllipse(const Curve& curve, const Vector3& middle, double scale = 1) {
    for (const Vector3& point : curve) ASSERT_NEAR(radiusIn(middle, point), scale, 2e-3);
    EXPECT_TRUE(extentOf(curve).sizes().head<2>().array().isApprox(2 * scale * semiAxesAt(middle), 0.02));
  }
  /// On the path the barrier's slopes are in the ratio of the costs.
  static void expectPath(const Curve& curve, double (*slope)(double)) {
    for (const Vector3& p : curve) {
      if (p.y() > 0.01) {
        ASSERT_NEAR(2 * slope(p.x()), slope(p.y()), 1e-3 * (1 - slope(p.y())));
      }
    }
    expectAt(curve.front(), {0.5, 0.5, 0});
    expectAt(curve.back(), {0, 0, 0}, 1e-3);
  }

 private:
  Scene scene_;
};

}  // namespace

TEST_F(Layers, EachTickStandsAtItsValue) {
  scene().view.layers = LayerSet{Layer::Axes};
  const Picture picture = composePicture(scene(), {900, 900});
  int ticks = 0;
  for (const Mark& mark : picture.drawing.marks) {
    bool isNumber = false;
    const double value = QString(mark.text).replace("−", "-").toDouble(&isNumber);
    if (!isNumber) continue;
    const QPointF pixel = mark.points.boundingRect().center();
    EXPECT_NEAR(inPlane(picture, pixel)[pixel.y() > picture.projector.area().bottom() ? 0 : 1], value, 2e-3);
    ++ticks;
  }
  EXPECT_GE(ticks, 6);
}

TEST_F(Layers, TheBoxAndTheRegionHaveTheirSides) {
  show("max x + y\nx + y <= 3\n0 <= x <= 2\n0 <= y <= 2.5");
  double perimeter = 0;
  for (const Curve& inequality : marksOf(Layer::Box, Shape::Line))
    perimeter += (inequality.front() - inequality.back()).norm();
  EXPECT_NEAR(perimeter, 9, 1e-6);
  const Curve region = marksOf(Layer::Region, Shape::Area)[0];
  double area = 0;
  for (std::size_t k = 0; k < region.size(); ++k)
    area += region[k].cross(region[(k + 1) % region.size()]).z() / 2;
  EXPECT_NEAR(std::abs(area), 5 - 1.5 * 1.5 / 2, 1e-6);
}

TEST_F(Layers, TheObjectivesLevelPassesThroughTheIterate) {
  const Curve level = marksOf(Layer::Objective, Shape::Line)[0];
  for (const Vector3& p : level) EXPECT_NEAR(p.x() + 2 * p.y(), 2, 1e-6);
  expectAt(marksOf(Layer::Objective, Shape::Area)[0][0].normalized(), Vector3(-1, -2, 0).normalized());
  show("min (x - 0.5)^2 + (y - 0.5)^2\n0 <= x, y <= 1\nstart x = 0.8, y = 0.5");
  const Curve circle = marksOf(Layer::Objective, Shape::Line).back();
  for (const Vector3& p : circle) EXPECT_NEAR((p - Vector3(0.5, 0.5, 0)).norm(), 0.3, 2e-3);
}

TEST_F(Layers, ALevelCurveHasOneValueOfPhi) {
  const std::vector<Curve> levels = marksOf(Layer::Levels, Shape::Line);
  ASSERT_EQ(levels.size(), 7);
  for (std::size_t k = 0; k < 5; ++k) {
    for (const Vector3& p : levels[k]) ASSERT_NEAR(phi(p), phi(levels[k][0]), 0.02 * std::pow(2.0, k));
    EXPECT_GT(phi(levels[k + 1][0]), phi(levels[k][0]) + 0.2);
  }
}

TEST_F(Layers, TheNeighbourhoodEndsWhereTheDecrementIsTau) {
  const Curve edge = marksOf(Layer::Neighbourhood, Shape::Line)[0];
  for (const Vector3& p : edge) EXPECT_NEAR(radiusIn(p, newtonTip(p)), 1.0 / 3, 2e-3);
}

TEST_F(Layers, TheEllipsesHaveTheSemiAxesXTimesOneLessX) {
  expectEllipse(marksOf(Layer::Ellipsoid, Shape::Line)[0], start());
  const std::vector<Curve> field = marksOf(Layer::Field, Shape::Line);
  EXPECT_EQ(field.size(), 81);
  for (const Curve& ellipse : field) {
    const Vector3 node = ((extentOf(ellipse).center().array() * 9).floor() + 0.5) / 9;
    expectEllipse(ellipse, node, 1.9 / 9);
  }
}

TEST_F(Layers, TheProbeShowsItsOwnEllipseAndDirection) {
  const Vector3 probe(0.3, 0.8, 0);
  scene().overlay.probe = probe;
  expectEllipse(marksOf(Layer::Probe, Shape::Line)[0], probe);
  expectAt(marksOf(Layer::Probe, Shape::Area).back()[0], newtonTip(probe));
}

TEST_F(Layers, TheArrowIsNewtonsDirectionAndTheStepEndsWherePhiIsLeast) {
  expectAt(marksOf(Layer::Newton, Shape::Area)[0][0], newtonTip(start()));
  const Vector3 landing = marksOf(Layer::Newton, Shape::Dot)[0][0];
  const Vector3 direction = newtonTip(start()) - start();
  EXPECT_NEAR((landing - start()).cross(direction).norm(), 0, 1e-6);
  EXPECT_NEAR(gradientOfPhi(landing).matrix().dot(direction.head<2>()), 0, 1e-5);
  scene().time = 1;
  const std::vector<Curve> iterates = marksOf(Layer::Iterates, Shape::Dot);
  expectAt(iterates.front()[0], start());
  expectAt(iterates.back()[0], landing);
}

TEST_F(Layers, ThePathsBalanceTheCostsAndEndAtTheOptimum) {
  expectPath(marksOf(Layer::Path, Shape::Line)[0], barrierSlope);
  const Curve star = marksOf(Layer::Optimum, Shape::Area)[0];
  expectAt(std::accumulate(star.begin(), star.end(), Vector3(0, 0, 0)) / 10, {0, 0, 0});
  scene().pinned = {{studyOf(kSquare + std::string("options barrier = log")), "log"}};
  expectPath(marksOf(Layer::Pinned, Shape::Line)[0], [](double z) { return 1 / (1 - z) - 1 / z; });
}

TEST_F(Layers, GeodesicsAreStraightInTheLogits) {
  const Vector3 from(0.1, 0.2, 0);
  const Vector3 to(0.9, 0.4, 0);
  show(kSquare + std::string("geodesic from (0.1, 0.2) to (0.9, 0.4)"));
  const Curve geodesic = marksOf(Layer::Geodesics, Shape::Line).back();
  EXPECT_GT(geodesic.size(), 8);
  for (const Vector3& p : geodesic)
    EXPECT_NEAR(geodesicDistance(from, p) + geodesicDistance(p, to), geodesicDistance(from, to), 1e-6);
}

TEST_F(Layers, TheFanAndTheBallEndAtOneDistance) {
  const std::vector<Curve> tips = marksOf(Layer::Fan, Shape::Dot);
  EXPECT_EQ(tips.size(), 20);
  for (const Curve& tip : tips) EXPECT_NEAR(geodesicDistance(start(), tip[0]), 3, 1e-3);
  const Curve ball = marksOf(Layer::Ball, Shape::Line)[0];
  for (const Vector3& p : ball) EXPECT_NEAR(geodesicDistance(start(), p), 1, 1e-3);
}

TEST_F(Layers, TheGraphIsPhiUpToItsScale) {
  show("min x\n0 <= x <= 1\noptions mu0 = 1");
  const Curve graph = marksOf(Layer::Surface, Shape::Line)[0];
  const auto phiAt = [](const Vector3& p) { return p.x() + barrierOf(p.x()); };
  const Vector3& low = graph[graph.size() / 2];
  const Vector3& high = graph[graph.size() / 4];
  const double scale = (phiAt(high) - phiAt(low)) / (high.y() - low.y());
  EXPECT_GT(scale, 1);
  for (std::size_t k = 1; k + 1 < graph.size(); ++k)
    EXPECT_NEAR(phiAt(graph[k]) - phiAt(low), scale * (graph[k].y() - low.y()), 1e-4);
}

TEST_F(Layers, TheVerdictDrawsTheRayOrTheSidesInConflict) {
  show("max x + y\nx - y = 1\nx >= 0");
  const Curve ray = marksOf(Layer::Verdict, Shape::Line)[0];
  expectAt((ray.back() - ray.front()).normalized(), Vector3(1, 1, 0).normalized());
  show("max x\nx + y >= 6\nx + y <= 5\n0 <= x, y <= 9");
  std::set<long> levels;
  for (const Curve& line : marksOf(Layer::Verdict, Shape::Line)) {
    if (std::abs(line.front().sum() - line.back().sum()) < 1e-6)
      levels.insert(std::lround(1000 * line.front().sum()));
  }
  EXPECT_EQ(levels, std::set<long>({5000, 6000}));
}

TEST_F(Layers, AnOpenRegionRunsOffThePictureAndItsPathComesFromAfar) {
  show("min x + 2y\nx, y >= 0\noptions barrier = log");
  scene().view.layers = LayerSet{Layer::Path, Layer::Labels, Layer::Region};
  const Picture picture = composePicture(scene(), {1400, 1400});
  for (const Mark& mark : picture.drawing.marks)
    EXPECT_TRUE(mark.text != "analytic centre" && mark.text != "artificial bound");
  const Extent& visible = picture.projector.visible();
  EXPECT_TRUE((extentOf(marksOf(Layer::Region, Shape::Area)[0]).max() - visible.max()).head<2>().minCoeff() >=
              0);
  const Curve path = marksOf(Layer::Path, Shape::Line)[0];
  EXPECT_GE(path.front().x(), visible.max().x());
  for (const Vector3& p : path) EXPECT_NEAR(p.x(), 2 * p.y(), 1e-6);
  const double mu = scene().study->run.events[0].mu;
  const auto height = [&](const Vector3& p) { return (p.x() + 2 * p.y()) / mu - std::log(p.x() * p.y()); };
  const Curve level = marksOf(Layer::Levels, Shape::Line)[0];
  for (const Vector3& p : level) EXPECT_NEAR(height(p) - height({mu, mu / 2, 0}), 0.1, 2e-3);
}

TEST_F(Layers, ARowsSecondSideIsItsExtremeOverTheBox) {
  show("max x\nx - 2y <= 1\n0 <= x <= 4\n0 <= y <= 3");
  const Curve inequality = marksOf(Layer::SecondSides, Shape::Line)[0];
  for (const Vector3& p : inequality) EXPECT_NEAR(p.x() - 2 * p.y(), -6, 1e-6);
  EXPECT_TRUE(barrierText(scene().study->prepared).endsWith("x − 2y ≥ −6"));
  show("max x\nx - 2y <= 1\n0 <= x <= 4\n0 <= y <= 3\noptions barrier = log");
  EXPECT_FALSE(whyUnavailable(Layer::SecondSides, *scene().study).isEmpty());
  EXPECT_EQ(barrierText(scene().study->prepared), "B = −Σ ln(slack)");
}

TEST_F(Layers, TheEllipsoidMethodShowsItsOwnEllipseAndItsCut) {
  show("min x + 2y\n0 <= x, y <= 1\noptions method = ellipsoid");
  const Vector3 middle(0.5, 0.5, 0);
  const std::vector<Curve> lines = marksOf(Layer::Enclosure, Shape::Line);
  for (const Vector3& p : lines.front()) EXPECT_NEAR((p - middle).norm(), std::sqrt(0.5), 1e-6);
  for (const Vector3& p : lines.back()) EXPECT_NEAR(p.x() + 2 * p.y(), 1.5, 1e-6);
  const Curve discarded = marksOf(Layer::Enclosure, Shape::Area)[0];
  for (const Vector3& p : discarded) EXPECT_GE(p.x() + 2 * p.y(), 1.5 - 1e-6);
}

TEST_F(Layers, HandlesStandOnTheirPoints) {
  scene().overlay.handles = {{1, 0.25, 0}};
  expectAt(marksOf(Layer::Handles, Shape::Dot)[0][0], {1, 0.25, 0});
}

}  // namespace dikin
