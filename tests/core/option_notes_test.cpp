#include "core/method/method.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

std::vector<std::string> notesWith(const std::string& lines) {
  return sentencesOf(runOf(kPolygon + lines).notes);
}

TEST(OptionNotes, AnOptionThatTheMethodIgnoresIsNamed) {
  EXPECT_TRUE(hasNote(notesWith("options method = affine-scaling, step = damped, theta = 0.7"),
                      "The affine-scaling method ignores step = damped and theta = 0.7."));
  EXPECT_TRUE(
      hasNote(notesWith("options sigma = 0.5, fraction = 0.9"), "ignores sigma = 0.5 and fraction = 0.9."));
  EXPECT_TRUE(hasNote(notesWith("options method = simplex\nstart x = 1, y = 1"), "ignores the start."));
  EXPECT_TRUE(hasNote(notesWith("options method = ellipsoid, barrier = log"), "has no barrier"));
}

TEST(OptionNotes, AnOptionThatItUsesIsNot) {
  EXPECT_FALSE(hasNote(notesWith("options theta = 0.7, step = damped, barrier = log"), "method"));
  EXPECT_FALSE(
      hasNote(notesWith("options method = affine-scaling, step = boundary, fraction = 0.9"), "method"));
  for (const Method& method : allMethods())
    EXPECT_FALSE(hasNote(notesWith("options method = " + std::string(method.name)), "ignores"))
        << method.name;
}

TEST(OptionNotes, AdviceNamesOnlyTheMethodsOwnOptions) {
  EXPECT_TRUE(hasNote(notesWith("options theta = 0.0001, step = damped"),
                      "events. You could try the exact step, a larger θ, a larger ε or another method."));
  EXPECT_TRUE(hasNote(notesWith("options method = wide-path, sigma = 0.9999"),
                      "events. You could try a smaller σ, a smaller γ, a larger ε or another method."));
}

}  // namespace
}  // namespace dikin
