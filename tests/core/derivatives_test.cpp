#include "core/model/derivatives.h"

#include "tests/core/support.h"

namespace dikin {

// ln(eˣ + 3eʸ) at x = y is x + ln 4, with the gradient (1, 3)/4 and the curvature 3/16 in x.
TEST(Derivatives, LogSumExpNeitherOverflowsNorUnderflows) {
  const Expression expression = readDikin("min log(exp(x) + 3exp(y))").objective;
  for (const double x : {1.0, 400.0, 5000.0, -5000.0}) {
    const Derivatives here(expression, vectorOf({x, x}));
    EXPECT_NEAR(here.value(), x + std::log(4), 1e-12);
    EXPECT_TRUE(here.gradient().isApprox(vectorOf({0.25, 0.75}))) << x;
    EXPECT_NEAR(here.hessian()(0, 0), 3.0 / 16, 1e-15) << x;
  }
}

TEST(Derivatives, SoftPlusIsLinearFarOut) {
  const Expression expression = readDikin("min log(1 + exp(x))").objective;
  EXPECT_EQ(Derivatives(expression, vectorOf({2000})).value(), 2000);
  EXPECT_EQ(Derivatives(expression, vectorOf({2000})).gradient()[0], 1);
  EXPECT_EQ(Derivatives(expression, vectorOf({-2000})).value(), 0);
}

}  // namespace dikin
