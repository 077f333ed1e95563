#include "core/geometry/ellipsoid.h"
#include "core/geometry/probe.h"
#include "core/study/landscape.h"
#include "core/study/moment.h"
#include "core/study/rays.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

std::vector<Face> facesFor(const std::string& text, const std::vector<std::string>& shown = {}) {
  const Study study = makeStudy(readDikin(text), shown);
  return facesOf(study.region.inequalities, grown(study.region.box, 0.1), study.embedding.dimension);
}

double areaOf(const Face& face) {
  Vector3 sum = Vector3::Zero();
  for (std::size_t k = 0; k < face.corners.size(); ++k)
    sum += face.corners[k].point.cross(face.corners[(k + 1) % face.corners.size()].point);
  return sum.norm() / 2;
}

}  // namespace

TEST(Geodesics, ExpAndLogInvertEachOtherAndTheSpeedIsConstant) {
  for (int seed = 0; seed < 16; ++seed) {
    Dice dice(seed);
    const Prepared prepared =
        prepare(readDikin(kPolygon + std::string(seed % 4 < 2 ? "" : "options barrier = log")));
    const GeodesicSpace within = seed % 2 == 0 ? GeodesicSpace::Box : GeodesicSpace::Feasible;
    const Vector from = dice.reals(2, 0.6, 3.4);
    const Vector to = dice.reals(2, 0.6, 3.4);
    const TracedGeodesic joined = traceGeodesic(prepared, {Construction::Kind::Geodesic, {from, to}, within});
    EXPECT_TRUE(traceGeodesic(prepared, {Construction::Kind::Shot, {from, joined.velocity}, within})
                    .at(1)
                    .isApprox(to, 1e-7));
    EXPECT_LE(joined.length, joined.straightLength * (1 + 1e-9));
    const Metric& metric = joined.metric;
    for (const double t : {0.1, 0.5, 0.8}) {
      const double piece =
          metric.segmentLength(metric.positionOf(joined.at(t)), metric.positionOf(joined.at(t + 1e-3)));
      EXPECT_NEAR(piece / 1e-3, joined.length, 1e-5 * joined.length);
    }
  }
}

TEST(Geodesics, TheBallOfTheUnitSquareIsACircleInLogits) {
  const Study study = makeStudy(readDikin("min x\n0 <= x, y <= 1"));
  const Vector3 end =
      geodesicRays(study, study.setup().centre->position(), {{1, 2, 0}}, 1.5, GeodesicSpace::Feasible)[0]
          .back();
  EXPECT_NEAR(std::hypot(std::log(end.x() / (1 - end.x())), std::log(end.y() / (1 - end.y()))), 1.5, 1e-12);
}

TEST(Ellipsoid, OnTheUnitBoxItsSemiAxesAreKnown) {
  const Probe probe = probeAt(prepare(readDikin("min x\n0 <= x, y <= 1")), vectorOf({0.1, 0.6}), 1);
  EXPECT_TRUE(probe.semiAxes.isApprox(vectorOf({0.24, 0.09})));
}

TEST(Ellipsoid, EveryDrawnOneIsFeasible) {
  int checked = 0;
  for (int seed = 0; seed < caseCount(150); ++seed) {
    Dice dice(seed);
    const Study study = makeStudy(randomProblem(dice, true));
    for (int sample = 0; sample < 40 && study.hasRun(); ++sample) {
      const Moment moment = momentAt(study, dice.real(0, static_cast<double>(study.run.events.size())));
      const Vector3 point = moment.point + moment.ellipsoid * dice.reals(3, -1, 1).normalized();
      for (const HalfSpace& inequality : study.region.inequalities) {
        ASSERT_LE(inequality.normal.dot(point) - inequality.level, 1e-11 * inequality.normal.norm()) << seed;
        ++checked;
      }
    }
  }
  EXPECT_GT(checked, 10000);
}

TEST(Polytope, DegenerateVerticesAndRepeatedRowsAddNoFaces) {
  EXPECT_EQ(facesFor("max z\nx + z <= 1\n-x + z <= 1\ny + z <= 1\n-y + z <= 1\n-1 <= x, y <= 1\n0 <= z <= 1")
                .size(),
            5);
  EXPECT_EQ(facesFor("max z\nx + y + z <= 2.5\n2x + 2y + 2z <= 5\nx + y + z <= 2.8\nx + y <= 2\n1x <= 1\n0 "
                     "<= x, y, z <= 1")
                .size(),
            7);
  EXPECT_NEAR(areaOf(facesFor("max z\nx + y + z = 1\n0 <= x, y, z <= 1").at(0)), std::sqrt(3.0) / 2, 1e-12);
}

// The faces of a closed body, each weighted by its area, have normals that cancel.
TEST(Polytope, RandomBodiesAreClosed) {
  for (int seed = 0; seed < 300; ++seed) {
    Dice dice(seed);
    std::vector<HalfSpace> inequalities(6);
    for (int k = 0; k < 6; ++k) inequalities[k] = {Vector3::Unit(k / 2) * (k % 2 == 0 ? 1 : -1), 2};
    for (int k = 0; k < 9; ++k)
      inequalities.push_back({dice.reals(3, -1.5, 1.5).array().round(), 1.0 * dice.whole(1, 4)});
    Vector3 sum = Vector3::Zero();
    for (const Face& face : facesOf(inequalities, {Vector3(-3, -4, -3), Vector3(3, 3, 5)}, 3))
      sum += areaOf(face) * inequalities[face.source].normal.normalized();
    EXPECT_TRUE(sum.isZero(1e-9)) << seed;
  }
}

TEST(Pictures, HullsKeepTheirShapeAndShadowsAreExact) {
  // With three entries fixed by equalities, what is left of this simplex is an equilateral triangle.
  EXPECT_NEAR(areaOf(facesFor("max a\na + b + c + d = 1.5\nd = 0.5\n0 <= a, b, c, d <= 2").at(0)),
              std::sqrt(3.0) / 2, 1e-9);
  const std::string five = "max a\na + b + c + d + e <= 1.5\n0 <= a, b, c, d, e <= 1";
  EXPECT_NEAR(areaOf(facesFor(five).at(0)), 0.875, 1e-9);
  EXPECT_EQ(facesFor(five, {"a", "c", "e"}).size(), 7);
}

TEST(Landscape, LevelCurvesAndTheNeighbourhoodAreWhereTheySay) {
  const Study study = makeStudy(readDikin(kPolygon));
  const auto landscape = Landscape::of(study, 0.5);
  const auto state = [&](const Vector3& point) {
    return probeAt(study.prepared, point.head<2>(), 0.5).state;
  };
  const auto rays = landscape->rays(12, Vector3::UnitZ());
  const std::vector<Curve> curves = landscape->levelCurves({0.5, 2}, rays);
  for (const Vector3& point : curves[1])
    EXPECT_NEAR(state(point).phi - state(landscape->bottom()).phi, 2, 0.01);
  for (const Vector3& point : landscape->neighbourhood(0.3, rays))
    EXPECT_NEAR(state(point).decrement, 0.3, 1e-3);
}

// t − |u| > 0 has the terms −log(t² − u²), and t/μ plus those is least at t = μ + √(μ² + u²).
TEST(Landscape, ExtraVariablesTakeTheirBestValues) {
  constexpr double kMu = 0.5;
  const Study study = makeStudy(readDikin("min |x - 1| + y\n-2 <= x, y <= 2\noptions barrier = log"));
  const auto phi = [&](const Vector3& p) {
    const double t = kMu + std::hypot(kMu, p.x() - 1);
    return (t + p.y()) / kMu - std::log(2 * kMu * t * (4 - p.x() * p.x()) * (4 - p.y() * p.y()));
  };
  const auto landscape = Landscape::of(study, kMu);
  const double least = phi(landscape->bottom());
  const std::vector<double> heights{0.1, 2, 8};
  const std::vector<Curve> curves = landscape->levelCurves(heights, landscape->rays(12, Vector3::UnitZ()));
  for (std::size_t k = 0; k < heights.size(); ++k) {
    for (const Vector3& point : curves[k]) EXPECT_NEAR(phi(point) - least, heights[k], 0.005 * heights[k]);
  }
  EXPECT_NEAR(landscape->heightAt({-1.5, 1, 0}), phi({-1.5, 1, 0}) - least, 0.002);
  EXPECT_EQ(landscape->heightAt({2.5, 1, 0}), kInfinity);
}

TEST(Geodesics, WithExtraVariablesAreThoseOfTheProblemWrittenOut) {
  const Prepared kinked = prepare(readDikin("min y\n|x| + |y| <= 1\noptions barrier = log"));
  ASSERT_FALSE(kinked.problem->epigraphVariables.empty());
  const Vector from = Eigen::Vector2d(-0.5, 0.2);
  const Geodesic joined = traceGeodesic(kinked, {.points = {from, Eigen::Vector2d(0.3, 0.4)}});
  const Prepared written =
      prepare(readDikin("min 0x + y + 0s + 0t\ns + t <= 1\nx - s <= 0\n-x - s <= 0\ny - t <= 0\n-y - t <= "
                        "0\noptions barrier = log"));
  const auto reordered = [&](const Vector& x) {
    Vector point(4);
    for (Index j = 0; j < 4; ++j)
      point[j] = x[static_cast<Index>(std::string("xyst").find(written.problem->variables[j].name))];
    return point;
  };
  const Geodesic truth = traceGeodesic(written, {.points = {reordered(joined.at(0)), reordered(joined.at(1))},
                                                 .within = GeodesicSpace::Feasible});
  EXPECT_LT((joined.at(1).head<2>() - Eigen::Vector2d(0.3, 0.4)).norm(), 1e-7);
  EXPECT_NEAR(joined.length, truth.length, 1e-6);
  const Geodesic shot = traceGeodesic(kinked, {Construction::Kind::Shot, {from, joined.velocity.head<2>()}});
  EXPECT_LT((shot.velocity - joined.velocity).head<2>().norm(), 1e-9);
  EXPECT_LT(shot.length, joined.length);
}

TEST(Study, FindsTheOptimumOfAFlatObjectiveAndTellsAnOptimalFace) {
  for (const char* power : {"4", "10"}) {
    EXPECT_NEAR(optimumOf(makeStudy(readDikin(std::string("0 <= x <= 3\nmin (x - 1)^") + power)))[0], 1,
                1e-12);
  }
  EXPECT_TRUE(hasManyOptima(makeStudy(readDikin("max x + y\nx + y <= 5\n0 <= x, y <= 4"))));
  EXPECT_FALSE(hasManyOptima(makeStudy(readDikin("max x + 1.001y\nx + y <= 5\n0 <= x, y <= 4"))));
}

}  // namespace dikin
