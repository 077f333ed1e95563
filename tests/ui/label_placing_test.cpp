#include "ui/scene/label_placing.h"

#include <gtest/gtest.h>

namespace dikin {

TEST(LabelPlacing, ALabelOnALeaderKeepsAwayFromAnotherDotOfItsKind) {
  const QPointF iterate(200, 100);
  const QPointF neighbour(160, 117);
  const auto dot = [](Layer layer, const QPointF& point, double radius) {
    return Mark{layer, Tier::Points, Shape::Dot, QPolygonF({point}), {.fill = Qt::black}, radius};
  };
  const auto standsBesideNeighbourIn = [&](Layer layer) {
    // The large dot leaves no room next to the iterate.
    std::vector<Mark> marks{dot(Layer::Optimum, iterate, 20), dot(layer, neighbour, 2)};
    const Label label{.layer = Layer::Iterates, .text = "x", .anchors = {{iterate, {-1, 0}}}};
    const QRectF panel(0, 0, 400, 300);
    LabelMemory memory;
    placeLabels({label}, marks, {panel, panel}, Theme(), memory);

    EXPECT_EQ(marks.back().text, "x");
    return marks.back().points.boundingRect().adjusted(-10, -10, 10, 10).contains(neighbour);
  };

  EXPECT_TRUE(standsBesideNeighbourIn(Layer::Path));
  EXPECT_FALSE(standsBesideNeighbourIn(Layer::Iterates));
}

}  // namespace dikin
