#include "core/study/moment.h"
#include "tests/ui/picture_support.h"
#include "ui/scene/subject.h"

namespace dikin {

// On the unit square under the log barrier, x(μ) tends to the middle as μ grows. There H = 8I, so the
// decrement is about √8 times the distance.
TEST(RunPictures, TheNeighbourhoodIsTheMethodsOwn) {
  const auto sceneWith = [](const std::string& method) {
    return sceneOfText(
        "min x + y\n0 <= x, y <= 1\ncamera still\nlayers labels, neighbourhood\n"
        "options barrier = log, mu0 = 1000, tau = 0.05, method = " +
        method);
  };
  const auto radiusIn = [](const Scene& scene) {
    const double width = marksIn(scene, Layer::Neighbourhood).at(0).points.boundingRect().width();
    return width / 2 * composePicture(scene, {1000, 800}).projector.pixelSize().x();
  };
  EXPECT_NEAR(std::sqrt(8) * radiusIn(sceneWith("long-step")), 0.05, 0.002);
  EXPECT_NEAR(std::sqrt(8) * radiusIn(sceneWith("short-step")), 1.0 / 9, 0.002);
  EXPECT_EQ(labelsIn(sceneWith("short-step"), Layer::Neighbourhood), QStringList{"‖p‖ ≤ 1/9"});
  for (const char* method : {"wide-path", "narrow-path", "predictor-corrector", "primal-dual"})
    EXPECT_TRUE(marksIn(sceneWith(method), Layer::Neighbourhood).empty()) << method;
}

TEST(RunPictures, ArtificialBoundsAreDrawnOnlyIfTheRunHasThem) {
  const auto dashedLines = [](const std::string& text) {
    const std::vector<Mark> marks = marksIn(sceneOfText(text + "\ncamera still"), Layer::Box);
    return std::ranges::count_if(marks, [](const Mark& mark) { return mark.ink.style == Qt::DashLine; });
  };
  // A triangle, and a simplex that is seen in projection.
  for (const std::string problem :
       {"max x + 2y\nx + y <= 4\nx, y >= 0\n", "max a + 2b + c + d\na + b + c + d <= 4\na, b, c, d >= 0\n"}) {
    EXPECT_EQ(dashedLines(problem + "options barrier = hypercube"), 2) << problem;
    EXPECT_EQ(dashedLines(problem + "options barrier = log"), 0) << problem;
    EXPECT_EQ(dashedLines(problem + "options method = wide-path"), 0) << problem;
    EXPECT_EQ(marksIn(sceneOfText(problem + "options barrier = log\ncamera still"), Layer::Box).size(), 2)
        << problem;
  }
}

TEST(RunPictures, CopiesOfAConstraintShareOneLabel) {
  const auto repeating = [](std::string text, const std::string& constraint, int copies) {
    for (int k = 0; k < copies; ++k) text += constraint + "\n";
    return sceneOfText(text + "camera still\nlayers region, labels, forces, second-sides");
  };
  const std::string square = "max x + 2y\n0 <= x, y <= 4\n";
  const Scene thirty = repeating(square, "x + y <= 6", 30);
  EXPECT_EQ(labelsIn(thirty, Layer::Region).filter("x + y"), QStringList{"x + y ≤ 6  ×30"});
  EXPECT_EQ(labelsIn(thirty, Layer::SecondSides), QStringList{"added: x + y ≥ 0  ×30"});
  EXPECT_EQ(
      labelsIn(repeating(square + "x + y <= 6\n", "0.1x + 0.1y <= 0.6", 59), Layer::Region).filter("y ≤ 6"),
      QStringList{"x + y ≤ 6  ×60"});
  EXPECT_EQ(labelsIn(repeating("max x + y + z\n0 <= x, y, z <= 4\n", "x + y + z <= 9", 3), Layer::Region),
            QStringList{"x + y + z ≤ 9  ×3"});

  const Scene discs = repeating("max x\noptions mu0 = 0.5\n", "x^2 + y^2 <= 4", 3);
  EXPECT_EQ(labelsIn(discs, Layer::Region), QStringList{"x² + y² ≤ 4  ×3"});
  Scene onPath = discs;
  showOnPath(onPath, 0.5);
  EXPECT_EQ(labelsIn(onPath, Layer::Forces).filter("λ").size(), 1);
}

// min −x₁ − 2x₂ in standard form, from (1, 1, 1, 1). There f = −3 and Ax = (3, 5), but b = (4, 6).
TEST(RunPictures, AnIterateThatBreaksAnEqualityIsMarkedAndHasItsOwnValue) {
  Scene scene = sceneOfText(
      "min -x1 - 2x2\nx1 + x2 + x3 = 4\nx1 + 3x2 + x4 = 6\nx1, x2, x3, x4 >= 0\n"
      "start x1 = 1, x2 = 1, x3 = 1, x4 = 1\noptions method = infeasible-start\ncamera still");
  const auto isHollow = [&] {
    const std::vector<Mark> marks = marksIn(scene, Layer::Iterates);
    return std::ranges::find(marks, 5.0, &Mark::size)->ink.fill == scene.theme.paper();
  };
  EXPECT_EQ(labelsIn(scene, Layer::Iterates), QStringList{"x⁽⁰⁾, where Ax ≠ b"});
  EXPECT_TRUE(isHollow());
  EXPECT_TRUE(labelsIn(scene, Layer::Objective).contains("f = −3"));

  const Projector projector = composePicture(scene, {1000, 800}).projector;
  const Mark level = marksIn(scene, Layer::Objective).at(0);
  for (const QPointF& end : level.points) {
    const Vector x = scene.study->embedding.fromView(projector.sightThrough(end).origin);
    EXPECT_NEAR(-x[0] - 2 * x[1], -3, 1e-9);
  }

  scene.time = static_cast<double>(scene.study->run.events.size() - 1);
  EXPECT_TRUE(labelsIn(scene, Layer::Iterates).filter("Ax").isEmpty());
  EXPECT_FALSE(isHollow());
}

TEST(RunPictures, TheLogitChartShowsAnOptimumOnlyIfItIsInsideTheBox) {
  const auto starsIn = [](const std::string& objective, Layer layer) {
    const std::string text = objective + "\n0 <= x, y <= 1\ncamera still, logit\n";
    Scene scene = sceneOfText(text);
    scene.pinned = {{sceneOfText(text + "options barrier = log").study, "log"}};
    const std::vector<Mark> marks = marksIn(scene, layer);
    return std::ranges::count_if(
        marks, [](const Mark& mark) { return mark.shape == Shape::Area && mark.points.size() == 10; });
  };
  for (const Layer layer : {Layer::Pinned, Layer::Optimum}) {
    EXPECT_EQ(starsIn("min x + 2y", layer), 0);
    EXPECT_EQ(starsIn("min (x - 0.2)^2 + (y - 0.7)^2", layer), 1);
  }
}

TEST(RunPictures, ACurvedMoveIsDrawnAndPlayedAsTheCurveItIs) {
  Scene scene = sceneOfText(
      "max x + y\n0 <= x, y <= 4\nstart x = 1, y = 1\noptions method = affine-scaling\ncamera still");
  Study bent = *scene.study;
  bent.run.events[1].arc = {positionOf(*bent.setup().form, Eigen::Vector2d(3, 1))};
  scene.study = std::make_shared<const Study>(bent);
  EXPECT_EQ(momentAt(bent, 0.5).point, Vector3(3, 1, 0));

  const auto passesCorner = [&](Layer layer) {
    const QPointF corner = composePicture(scene, {1000, 800}).projector.toScreen({3, 1, 0});
    return std::ranges::any_of(marksIn(scene, layer),
                               [&](const Mark& mark) { return mark.points.contains(corner); });
  };
  EXPECT_TRUE(passesCorner(Layer::Newton));
  EXPECT_FALSE(passesCorner(Layer::Iterates));
  scene.time = 2;
  EXPECT_TRUE(passesCorner(Layer::Iterates));
}

}  // namespace dikin
