#include "core/barrier/simple_term.h"
#include "core/barrier/sum_point.h"
#include "core/method/line_search.h"
#include "core/method/method.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

/// −ln(1 − ‖x‖²), as a new term would be written.
class DiscTerm final : public SimpleTerm {
 public:
  [[nodiscard]] std::unique_ptr<BarrierTerm> clone() const override {
    return std::make_unique<DiscTerm>(*this);
  }
  [[nodiscard]] double parameter() const override { return 1; }
  [[nodiscard]] std::vector<WrittenTerm> written(const Problem& /*problem*/) const override {
    return {{R"(\ln(1 − ‖x‖²))", true}};
  }

  [[nodiscard]] bool isInside(const Vector& x) const override { return slackAt(x) > 0; }
  [[nodiscard]] double value(const Vector& x) const override { return -std::log(slackAt(x)); }
  [[nodiscard]] Vector gradient(const Vector& x) const override { return 2 * x / slackAt(x); }
  [[nodiscard]] Matrix hessian(const Vector& x) const override {
    return 2 * Matrix::Identity(2, 2) / slackAt(x) + gradient(x) * gradient(x).transpose();
  }

 private:
  static double slackAt(const Vector& x) { return 1 - x.squaredNorm(); }
};

}  // namespace

TEST(Terms, EveryInteriorMethodRunsOnANewOne) {
  const Prepared prepared =
      prepare(readDikin("max x + y\n-2 <= x <= 0.6\n-2 <= y <= 2\noptions barrier = log"));
  auto setup = prepared.setup;
  setup.adopt({setup.form, logBarrier(), {std::make_shared<DiscTerm>()}});
  setup.start = setup.centre = analyticCentre(setup.pointAt(vectorOf({0, 0})), {});
  EXPECT_EQ(setup.parameter, 5);
  for (const Method& method : allMethods()) {
    if (method.needs.polyhedron || !method.seeksOptimum) continue;
    const Trajectory run = method.run(setup, {.epsilon = 1e-4}, {});
    ASSERT_EQ(nameOf(run.status), "optimal") << method.name;
    EXPECT_NEAR(run.events.back().objective, 0.6 + 0.8, 1e-4) << method.name;
    for (const Event& event : run.events) EXPECT_GE(event.bound, 1.4 - 1e-9) << method.name;
  }
}

TEST(Terms, ASimpleOneHasTheGeodesicsAndChordsOfTheExactOne) {
  const auto exact = prepare(readDikin("max x + y\nx^2 + y^2 <= 1")).setup;
  const auto simple =
      std::make_shared<const Barrier>(exact.form, logBarrier(), BarrierTerms{std::make_shared<DiscTerm>()});
  const Vector x = vectorOf({0.3, -0.8});
  const Vector velocity = vectorOf({1, 2});
  SumPoint derived(simple, exact.objective->cost(), x);
  SumPoint known(exact.barrier, exact.objective->cost(), x);
  EXPECT_TRUE(derived.geodesicAcceleration(velocity).isApprox(known.geodesicAcceleration(velocity), 1e-8));
  derived.aim(derived.toLocal(velocity));
  known.aim(known.toLocal(velocity));
  EXPECT_NEAR(derived.longestStep(), known.longestStep(), 1e-12);
}

TEST(Terms, TheGeneralSumTakesTheSameStepsAsTheVertexFrames) {
  for (const BarrierFamily* family : barrierFamilies()) {
    Problem problem = readDikin("max 3x + 5y + z\n3x + 2y <= 18\nx + y + z = 7\n0 <= x, y <= 6\nz >= -2");
    problem.options = {.barrier = std::string(family->about.name), .mu0 = 4, .epsilon = 1e-3};
    auto setup = prepare(problem).setup;
    const Trajectory framed = longStep().run(setup, problem.options, {});
    setup.start =
        std::make_shared<SumPoint>(setup.barrier, setup.objective->cost(), setup.start->position().x);
    const Trajectory summed = longStep().run(setup, problem.options, {});
    ASSERT_EQ(summed.events.size(), framed.events.size());
    for (std::size_t k = 0; k < framed.events.size(); ++k)
      EXPECT_TRUE(summed.events[k].position.x.isApprox(framed.events[k].position.x, 1e-8));
    EXPECT_TRUE(summed.events.back().multipliers.isApprox(framed.events.back().multipliers, 1e-6));
  }
}

}  // namespace dikin
