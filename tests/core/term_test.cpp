#include "core/barrier/sum_point.h"
#include "core/method/line_search.h"
#include "core/method/method.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

/// −ln(1 − ‖x‖²) in the plane, as a new term would be written. Its parts are radial and tangential.
class DiscTerm final : public BarrierTerm {
 public:
  [[nodiscard]] std::unique_ptr<BarrierTerm> clone() const override {
    return std::make_unique<DiscTerm>(*this);
  }
  [[nodiscard]] double parameter() const override { return 1; }
  [[nodiscard]] std::vector<WrittenTerm> written(const Problem& /*problem*/) const override {
    return {{R"(\ln(1 − ‖x‖²))", true}};
  }
  [[nodiscard]] std::string faultAt(const Vector& x) const override {
    return x.norm() < 1 ? "" : "off the disc";
  }
  void moveTo(const Vector& x, const Slacks& /*known*/) override {
    radius_ = x.norm();
    const Eigen::Vector2d out = radius_ > 0 ? Eigen::Vector2d(x / radius_) : Eigen::Vector2d(1, 0);
    axes_ << out.x(), out.y(), -out.y(), out.x();
    slacks_ << 1 + radius_, 1 - radius_;
  }
  [[nodiscard]] const Slacks& slacks() const override { return slacks_; }
  [[nodiscard]] Parts parts() const override {
    const double room = slacks_.prod();
    const double slope = 2 * radius_ / room;
    return {-std::log(room), vectorOf({slope, 0}), vectorOf({2 / room + slope * slope, 2 / room})};
  }
  [[nodiscard]] Matrix rates() const override { return axes_; }
  [[nodiscard]] double longestStep(const Vector& v) const override {
    return slacks_.prod() /
           (radius_ * v[0] + std::sqrt(std::pow(radius_ * v[0], 2) + v.squaredNorm() * slacks_.prod()));
  }
  [[nodiscard]] Jet along(const Vector& v, double alpha) const override {
    const double room = slacks_.prod() - alpha * (2 * radius_ * v[0] + alpha * v.squaredNorm());
    const double slope = 2 * (radius_ * v[0] + alpha * v.squaredNorm()) / room;
    return {-std::log(room), slope, 2 * v.squaredNorm() / room + slope * slope};
  }
  [[nodiscard]] Vector slackRates(const Vector& v) const override { return v.head(1); }
  void advance(const Vector& /*v*/, double /*alpha*/, const Vector& x) override { moveTo(x, {}); }
  [[nodiscard]] double gapFor(Vector& prices) const override { return prices[0] * radius_ + prices.norm(); }

 private:
  double radius_ = 0;
  Eigen::Matrix2d axes_ = Eigen::Matrix2d::Identity();
  Slacks slacks_ = Slacks::Ones(1, 2);
};

}  // namespace

TEST(Terms, EveryInteriorMethodRunsOnANewOne) {
  const Prepared prepared =
      prepare(readDikin("max x + y\n-2 <= x <= 0.6\n-2 <= y <= 2\noptions barrier = log"));
  auto setup = prepared.setup;
  setup.adopt({setup.form, logBarrier(), {std::make_shared<DiscTerm>()}});
  setup.start = setup.centre = analyticCentre(*setup.pointAt(vectorOf({0, 0})), {});
  EXPECT_EQ(setup.parameter, 5);
  for (const Method& method : allMethods()) {
    if (method.needs.polyhedron) continue;
    const Trajectory run = method.run(setup, {.epsilon = 1e-4}, {});
    ASSERT_EQ(nameOf(run.status), "optimal") << method.name;
    EXPECT_NEAR(run.events.back().objective, 0.6 + 0.8, 1e-4) << method.name;
    for (const Event& event : run.events) EXPECT_GE(event.bound, 1.4 - 1e-9) << method.name;
  }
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
