#include "core/geometry/solid.h"

#include <numbers>

#include "core/study/slice.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

double areaInPlane(const Curve& outline) {
  double twice = 0;
  for (std::size_t k = 0; k < outline.size(); ++k)
    twice += outline[k].cross(outline[(k + 1) % outline.size()]).z();
  return std::abs(twice) / 2;
}

/// The square from −1 to 1, in cells.
Mesh squareMesh(int cells) {
  Curve nodes;
  std::vector<Mesh::Polygon> polygons;
  for (int row = 0; row <= cells; ++row) {
    for (int column = 0; column <= cells; ++column) {
      const int node = static_cast<int>(nodes.size());
      nodes.emplace_back(2.0 * column / cells - 1, 2.0 * row / cells - 1, 0);
      if (row < cells && column < cells)
        polygons.push_back({node, node + 1, node + cells + 2, node + cells + 1});
    }
  }
  return {nodes, polygons};
}

}  // namespace

TEST(Mesh, ALevelSetHasTheAreaOfItsIslandsLessItsHoles) {
  const Mesh mesh = squareMesh(60);
  std::vector<double> radii;
  std::vector<double> stripes;
  for (const Vector3& node : mesh.nodes()) {
    radii.push_back(node.norm());
    stripes.push_back(std::abs(node.x()));
  }
  EXPECT_NEAR(areaInPlane(mesh.setAbove(radii, 0.51)), 4 - std::numbers::pi * 0.51 * 0.51, 2e-3);
  EXPECT_NEAR(areaInPlane(mesh.setAbove(stripes, 0.75)), 1, 1e-12);
}

TEST(Solid, AWindowCutsItWithWallsOfItsOwn) {
  const Study study = makeStudy(readDikin("max x + y + z\n0 <= x, y, z <= 1"), {});
  const Extent corner(Vector3::Constant(0.8), Vector3::Constant(1.1));
  const auto solid = study.region.solidIn(corner, 3);
  const auto isCut = [&](const Face& face) { return solid->inequalities[face.source].isCut; };

  EXPECT_EQ(solid->faces.size(), 6);
  EXPECT_EQ(std::ranges::count_if(solid->faces, isCut), 3);
  EXPECT_EQ(study.region.solidIn(corner, 3), solid);
}

TEST(Solid, TheNormalsOfABallsSkinPointAwayFromItsCentre) {
  const Study study = makeStudy(readDikin("min z\nx^2 + y^2 + z^2 <= 1"), {});
  const auto solid = study.region.solidIn(around(Vector3::Zero(), Vector3::Constant(1.2)), 3);

  ASSERT_GT(solid->skin.nodes().size(), 100);
  EXPECT_TRUE(solid->tips.empty());
  for (std::size_t k = 0; k < solid->skin.nodes().size(); ++k)
    EXPECT_GT(solid->normalsOfSkin[k].normalized().dot(solid->skin.nodes()[k].normalized()), 0.99) << k;
}

// At (0.9, 0.5, 0.5) the log barrier's semi-axis along x is (1/0.9² + 1/0.1²)^(−1/2).
TEST(Solid, TheEllipsoidIsNearTheFacetThatItAlmostTouches) {
  const Study study = makeStudy(
      readDikin("max x\n0 <= x, y, z <= 1\nstart x = 0.9, y = 0.5, z = 0.5\noptions barrier = log"), {});
  const Moment start = momentAt(study, 0);
  const std::vector<Approach> nearest =
      nearestFacets(study.region.inequalities, start.point, start.ellipsoid);

  ASSERT_EQ(nearest.size(), 1);
  EXPECT_LT((nearest[0].onFacet - Vector3(1, 0.5, 0.5)).norm(), 1e-12);
  EXPECT_NEAR(nearest[0].onEllipsoid.x(), 0.9 + 1 / std::hypot(1 / 0.9, 1 / 0.1), 1e-12);
}

// At the cube's centre the paper's ellipsoid is the ball of radius 1/4.
TEST(Slice, ADiagonalPlaneCutsTheCubeInAHexagonAndTheBallInACircle) {
  const Study study = makeStudy(readDikin("max x + y + z\n0 <= x, y, z <= 1"), {});
  const Moment start = momentAt(study, 0);
  const Vector3 across = Vector3(1, -1, 0).normalized();
  const Vector3 up = Vector3(1, 1, -2).normalized();

  const Slice central(study, {start.point, across, up});
  const Solid section = central.regionIn(around(Vector3::Zero(), {2, 2, 0}));
  ASSERT_EQ(section.faces.size(), 1);
  EXPECT_NEAR(areaInPlane(section.faces[0].outline()), 0.75 * std::numbers::sqrt3, 1e-9);

  const Ellipse circle = Slice(study, {start.point + 0.15 * across.cross(up), across, up})
                             .ellipseOf(start)
                             .value_or(Ellipse{across, across, up});
  EXPECT_NEAR(circle.u.norm(), 0.2, 1e-9);
  EXPECT_NEAR(circle.v.norm(), 0.2, 1e-9);
  EXPECT_FALSE(Slice(study, {start.point + 0.26 * across.cross(up), across, up}).ellipseOf(start));
}

// The barrier of the unit ball is −ln(1 − r²), so it is h above its least value where r² = 1 − exp(−h).
TEST(Slice, TheLevelsOfABallsBarrierAreCircles) {
  const Study study = makeStudy(readDikin("min z\nx^2 + y^2 + z^2 <= 1"), {});
  const Slice slice(study, {Vector3::Zero(), Vector3::UnitX(), Vector3::UnitZ()});
  const Solid section = slice.regionIn(around(Vector3::Zero(), {1.5, 1.5, 0}));
  ASSERT_EQ(section.faces.size(), 1);
  const std::vector<Curve> levels = slice.levelsOn(section.faces[0], kNotANumber, {1});

  ASSERT_EQ(levels.size(), 1);
  for (const Vector3& point : levels[0]) EXPECT_NEAR(point.squaredNorm(), 1 - std::exp(-1.0), 5e-3);
}

}  // namespace dikin
