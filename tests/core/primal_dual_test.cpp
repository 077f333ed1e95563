#include "core/method/primal_dual.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

constexpr const char* kWithEquality =
    "max 3x + 5y\n3x + 2y + z = 18\nx <= 4\ny <= 6\nx, y, z >= 0\noptions method = primal-dual";

}  // namespace

TEST(PrimalDual, FromOutsideEachStepShrinksTheResidualsByOneLessAlpha) {
  const Prepared prepared = prepare(readDikin(kWithEquality));
  const StandardForm form = standardFormOf(*prepared.setup.barrier);
  const Vector& cost = prepared.setup.objective->cost();
  const Eigen::ArrayXd ones = Eigen::ArrayXd::Ones(form.levels.size());
  PrimalDualPoint point{vectorOf({-5, 9, -2}), ones, ones, Vector::Zero(1)};
  const Residuals first = residualsAt(form, point, cost);
  ASSERT_GT(std::min({first.dual.norm(), first.sides.norm(), first.equalities.norm()}), 1);
  for (double rest = 1; point.mu() > 1e-6;) {
    const PrimalDualPoint change = PrimalDualSystem(form, point, cost, PrimalDualSystem::factoringWith({}))
                                       .towards(0.1 * point.mu() * ones);
    const double alpha =
        std::min(stepWithin(point.slacks, change.slacks, 0.9), stepWithin(point.duals, change.duals, 0.9));
    point = {point.x + alpha * change.x, point.slacks + alpha * change.slacks,
             point.duals + alpha * change.duals, point.prices + alpha * change.prices};
    rest *= 1 - alpha;
    const Residuals now = residualsAt(form, point, cost);
    ASSERT_LT((now.dual - rest * first.dual).norm() + (now.sides - rest * first.sides).norm() +
                  (now.equalities - rest * first.equalities).norm(),
              1e-7);
  }
  EXPECT_TRUE(point.x.isApprox(vectorOf({2, 6, 0}), 1e-5));
}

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
