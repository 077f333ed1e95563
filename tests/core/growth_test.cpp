#include "core/proof/escape.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

/// What is proved of a function of x as x → ∞: "−∞", "+∞", "finite" or "unknown".
std::string limitOf(const std::string& function) {
  const Escape ray{vectorOf({2}), {{vectorOf({1}), {1, 1}}}};
  const GrowthRate growth = growthAlong(ray, readDikin("min " + function).objective);
  if (growth.isUnbounded()) return growth.isNegative() ? "−∞" : "+∞";
  return growth.converges() ? "finite" : "unknown";
}

}  // namespace

TEST(GrowthRates, GiveTheLimitsOfCalculus) {
  for (const char* function :
       {"-log(x)", "sqrt(1 + x^2) - 2x", "x^20 - exp(x/100)", "log(exp(-x) + exp(-2x))",
        "log(1 + exp(-x)) - x^0.01", "log(x)^3 - sqrt(x)", "x - x*log(x)", "x^9 - 2^x"})
    EXPECT_EQ(limitOf(function), "−∞") << function;
  for (const char* function : {"x - 50x^0.9", "exp(x) - 2x", "x^2/(1 + x)"})
    EXPECT_EQ(limitOf(function), "+∞") << function;
  for (const char* function :
       {"exp(-x)", "1/x - 7", "x/(1 + x)", "log(1 + exp(-x))", "x^5*exp(-x)", "log(x)/x"})
    EXPECT_EQ(limitOf(function), "finite") << function;
}

TEST(GrowthRates, ClaimNothingWhereLeadingTermsCancel) {
  for (const char* function :
       {"sqrt(1 + x^2) - x", "log(1 + exp(x)) - x", "log(x + 1) - log(x)", "exp(x) - 2exp(x - 1)"})
    EXPECT_EQ(limitOf(function), "unknown") << function;
}

}  // namespace dikin
