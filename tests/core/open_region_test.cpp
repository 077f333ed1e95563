#include "core/geometry/probe.h"
#include "core/study/study.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

Prepared underLog(const std::string& text) {
  return prepare(readDikin(text + "\noptions barrier = log"));
}

Vector pathAt(const Prepared& prepared, double mu) {
  return pathPointsAt(prepared.setup, {mu}, {})[0].position.x;
}

}  // namespace

TEST(OpenRegion, TheLogBarriersPathIsTheBlackboards) {
  const Prepared line = underLog("min x\nx >= 0");
  const Prepared parabola = underLog("min (x + 1)^2 + (y - 2)^2\nx >= 0");
  const Prepared wedge = underLog("min x\nx + y >= 0\nx - y >= 0");
  const Prepared smooth = underLog("min x + 4/x\nx >= 0");
  for (const double mu : {1e12, 1e3, 1.0, 1e-9}) {
    EXPECT_NEAR(pathAt(line, mu)[0] / mu, 1, 1e-9);
    EXPECT_TRUE(pathAt(parabola, mu).isApprox(vectorOf({mu / (std::sqrt(1 + 2 * mu) + 1), 2}), 1e-9));
    EXPECT_TRUE(pathAt(wedge, mu).isApprox(vectorOf({2 * mu, 0}), 1e-9));
    EXPECT_NEAR(pathAt(smooth, mu)[0] / ((mu + std::sqrt(mu * mu + 16)) / 2), 1, 1e-8);
  }
  EXPECT_TRUE(hasNote(line.notes, "no analytic centre"));
  EXPECT_EQ(line.setup.parameter, 1);
  const Vector semiAxes = probeAt(parabola, vectorOf({300, 0}), 1).semiAxes;
  EXPECT_TRUE(std::isinf(semiAxes[0]) && std::abs(semiAxes[1] - 300) < 1e-9);
}

TEST(OpenRegion, MehrotrasMethodEndsOnTheSameSides) {
  const Prepared prepared = prepare(readDikin("min x\nx >= 0\noptions method = primal-dual"));
  for (const Event& event : solve(prepared).events) {
    ASSERT_EQ(event.primalDual->slacks.size(), 1);
    EXPECT_NEAR(event.position.x[0] / event.mu, 1, 1e-9);
  }
}

TEST(OpenRegion, SidesAreAddedOnlyWhereThereIsNoPathAndTheNoteSaysWhy) {
  for (const char* text :
       {"min x\nx, y >= 0", "min x + y\nx + y >= 1", "min (x - y)^2\nx >= 0", "min exp(x - y) - x + y"}) {
    const Prepared prepared = underLog(text);
    EXPECT_TRUE(hasNote(prepared.notes, "the optimal points go on for ever")) << text;
    EXPECT_TRUE(hasNote(prepared.notes, "bounds were added to close it")) << text;
    EXPECT_EQ(solve(prepared).status, Status::Optimal) << text;
  }
  EXPECT_TRUE(hasNote(underLog("min exp(-x)\nx >= 0").notes, "goes on improving"));
  EXPECT_TRUE(underLog("max x + y\nx + y <= 1\nx, y >= 0").notes.empty());
  EXPECT_FALSE(prepare(readDikin("min x\nx >= 0")).setup.form->isOpen);
}

}  // namespace dikin
