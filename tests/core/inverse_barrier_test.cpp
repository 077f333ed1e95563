#include "core/dual/answer.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

Study underInverse(const std::string& text) {
  return makeStudy(readDikin(text + "\noptions barrier = inverse"));
}

}  // namespace

// min x with x ≥ 0: the slope of x/μ + 1/x vanishes at √μ.
TEST(InverseBarrier, FollowsTheRootOfMuOnAHalfLine) {
  const Study study = underInverse("min x\nx >= 0");
  for (const PathPoint& point : pathPointsAt(study.setup(), {4, 1e-2, 1e-14}, {}))
    EXPECT_NEAR(point.position.x[0] / std::sqrt(point.mu), 1, 1e-9);
  EXPECT_EQ(optimalValueOf(study), 0);
}

// An example of Bazaraa, Sherali and Shetty. On the path ∇f = μ∇s/s², where s = y − x².
TEST(InverseBarrier, ServesACurvedConstraintToo) {
  const Study study = underInverse("min (x - 2)^4 + (x - 2y)^2\nx^2 <= y");
  ASSERT_EQ(study.run.status, Status::Optimal);
  for (const PathPoint& point : pathPointsAt(study.setup(), {10, 0.1, 0.001}, {})) {
    const Vector& x = point.position.x;
    const Vector push = point.mu * vectorOf({-2 * x[0], 1}) / std::pow(x[1] - x[0] * x[0], 2);
    EXPECT_TRUE(study.setup().objective->at(x).gradient().isApprox(push, 1e-8)) << point.mu;
  }
}

TEST(InverseBarrier, GivesTheSameOptimumAndMultipliersAsThePapers) {
  for (const std::string text :
       {kPolygon, "max x + y\nx^2 + y^2 <= 2", "min (x - 3)^2 + y\nx + y <= 2\nx, y >= 0"}) {
    const Study inverse = underInverse(text);
    const Study usual = makeStudy(readDikin(text));
    EXPECT_NEAR(optimalValueOf(inverse), optimalValueOf(usual), 1e-8) << text;
    const std::vector<ConstraintState> states = optimalConstraints(inverse);
    const std::vector<ConstraintState> known = optimalConstraints(usual);
    ASSERT_EQ(states.size(), known.size()) << text;
    for (std::size_t k = 0; k < known.size(); ++k)
      EXPECT_NEAR(states[k].multiplier, known[k].multiplier, 1e-5) << text;
  }
}

// Under b″ = 2/s³, the distance from s = 1 to s = 4 is 2√2·(1 − 1/2).
TEST(InverseBarrier, HasGeodesics) {
  const Study study = underInverse("min x + y\nx, y >= 0\ngeodesic from (1, 1) to (4, 1)");
  const auto& curve = std::get<TracedGeodesic>(study.figures.at(0));
  ASSERT_NEAR(curve.length, std::sqrt(2), 1e-10);
  EXPECT_NEAR(curve.at(0.5)[0], 16.0 / 9, 1e-10);
}

TEST(InverseBarrier, SaysWhatItCannotPromise) {
  EXPECT_TRUE(hasNote(underInverse(kPolygon).run.notes, "may leave the region"));
  EXPECT_TRUE(isRefused([] { underInverse(kPolygon + std::string("options method = short-step")); },
                        "needs the parameter ν"));
}

}  // namespace dikin
