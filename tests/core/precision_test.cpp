#include <gtest/gtest.h>

#include <gmpxx.h>

#include <random>

#include "core/algebra/compensated_sum.h"
#include "core/algebra/wide.h"

namespace dikin {

TEST(Precision, AWideNumberHas113Bits) {
  EXPECT_TRUE(Wide(1) + std::ldexp(1.0, -112) != 1);
  EXPECT_TRUE(Wide(1) + std::ldexp(1.0, -113) == 1);
}

// Σ aᵢbᵢ, less its own rounded value, against GMP's exact fractions.
TEST(Precision, ACompensatedSumKeepsWhatRoundingLoses) {
  std::mt19937 engine(1);
  std::uniform_real_distribution<double> entry(-1, 1);
  CompensatedSum sum;
  mpq_class exact;
  for (int k = 0; k < 100; ++k) {
    const double a = entry(engine);
    const double b = entry(engine);
    sum.addProduct(a, CompensatedSum(b));
    exact += mpq_class(a) * mpq_class(b);
  }
  const double rounded = exact.get_d();
  EXPECT_NEAR(sum.minus(rounded), mpq_class(exact - rounded).get_d(), 1e-28);
}

}  // namespace dikin
