#include "ui/scene/sketch.h"

#include "tests/ui/picture_support.h"

namespace dikin {

TEST(Sketches, LeaveOutWhatIsNotFinite) {
  const Theme theme;
  PixelSketch sketch(theme);
  sketch.pixelLine(QPolygonF({QPointF(0, 0), QPointF(kNotANumber, 1)}), {}, Tier::Curves);
  sketch.pixelSymbol({kInfinity, 0}, Symbol::Star, 5, {}, Tier::Points);
  sketch.pixelSymbol({1, 1}, Symbol::Dot, kNotANumber, {}, Tier::Points);
  sketch.pixelArrow({0, 0}, {kInfinity, kInfinity}, {});
  EXPECT_TRUE(sketch.marks().empty());

  sketch.add(Label{.text = "a",
                   .anchors = {{{kNotANumber, 0}, {1, 0}}, {{0, 0}, {kInfinity, 0}}, {{3, 4}, {1, 0}}}});
  ASSERT_EQ(sketch.labels().at(0).anchors.size(), 1);
  EXPECT_EQ(sketch.labels()[0].anchors[0].point, QPointF(3, 4));
}

// max x + y on the quadrant. The ray that is found runs along one of the axes.
TEST(Sketches, ShowARayOnlyWhereItPassesThroughTheView) {
  Scene scene = sceneOfText("maximize x + y\nx, y >= 0\ncamera still");
  const Vector3 origin = scene.study->embedding.toView(scene.study->setup().centre->position().x);
  const Vector3 ray = (scene.study->embedding.axes * scene.study->prepared.ray()).normalized();
  const auto labelsAround = [&](const Vector3& middle) {
    scene.view.window = around(middle, {5, 5, 0});
    return labelsIn(scene, Layer::Verdict).size();
  };
  EXPECT_EQ(labelsAround(origin + 100 * ray), 1);
  EXPECT_EQ(labelsAround(origin - 100 * ray), 0);
  EXPECT_EQ(labelsAround(origin + 100 * ray.cross(Vector3::UnitZ())), 0);
}

TEST(Sketches, ShowNoAnalyticCentreWhereThereIsNone) {
  const std::string view = "\noptions method = infeasible-start\nlayers region, centre";
  EXPECT_TRUE(marksIn(sceneOfText("max x + y\nx + y >= 6\n0 <= x, y <= 2" + view), Layer::Centre).empty());
  EXPECT_TRUE(marksIn(sceneOfText("max x + y\nx, y >= 0" + view), Layer::Centre).empty());
  EXPECT_FALSE(marksIn(sceneOfText("max x + y\n0 <= x, y <= 2" + view), Layer::Centre).empty());
}

}  // namespace dikin
