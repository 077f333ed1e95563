#include "core/method/primal_dual.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

constexpr const char* kWithEquality =
    "max 3x + 5y\n3x + 2y + z = 18\nx <= 4\ny <= 6\nx, y, z >= 0\noptions method = primal-dual";

}  // namespace

TEST(PrimalDual, MehrotrasLastIterateMeetsTheOptimalityConditions) {
  const Prepared prepared = prepare(readDikin(kWithEquality));
  const Event last = solve(prepared).events.back();
  const Residuals residuals = residualsAt(standardFormOf(*prepared.setup.barrier), *last.primalDual,
                                          prepared.setup.objective->cost());
  EXPECT_LT(residuals.dual.norm() + residuals.sides.norm() + residuals.equalities.norm(), 1e-6);
  EXPECT_NEAR(last.primalDual->prices[0], -1, 1e-5);
  EXPECT_EQ(last.primalDual->mu(), last.mu);
}

}  // namespace dikin
