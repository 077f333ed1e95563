#include "core/lesson/quantities.h"
#include "core/report/csv.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

Study potentialStudy(const std::string& options = "") {
  return makeStudy(readDikin(kPolygon + std::string("options method = potential-reduction") + options));
}

/// Φ at a step of α from an event.
double potentialAlong(const Event& event, double rho, double alpha) {
  const PrimalDualRecord& here = *event.primalDual;
  double gap = 0;
  double logarithms = 0;
  for (Index i = 0; i < here.slacks.size(); ++i) {
    const double product = (here.slacks[i] + alpha * here.change.slacks[i]) *
                           (here.multipliers[i] + alpha * here.change.multipliers[i]);
    gap += product;
    logarithms += std::log(product);
  }
  return rho * std::log(gap) - logarithms;
}

}  // namespace

// With ρ ≥ m + √m, every step lowers Φ by 0.15 at least, as in Wright's Primal-Dual Interior-Point Methods.
TEST(PotentialReduction, EachStepMinimisesThePotentialAndGainsWhatTheTheoryPromises) {
  constexpr double kChosenRho = 60;
  const Study study = potentialStudy(", rho = 60");
  const std::vector<Event>& events = study.run.events;
  ASSERT_EQ(study.run.status, Status::Optimal);
  EXPECT_TRUE(
      std::ranges::any_of(events, [](const Event& event) { return event.isMove() && event.alpha < 1; }));
  for (std::size_t k = 0; k + 1 < events.size(); ++k) {
    const double alpha = events[k + 1].alpha;
    const double reached = potentialAlong(events[k], kChosenRho, alpha);
    EXPECT_NEAR(events[k].primalDual->centring,
                static_cast<double>(events[k].primalDual->slacks.size()) / kChosenRho, 1e-15);
    EXPECT_LE(reached, potentialAlong(events[k], kChosenRho, 0) - 0.15);
    for (const double other : {alpha - 1e-4, std::min(1.0, alpha + 1e-4)})
      EXPECT_LE(reached, potentialAlong(events[k], kChosenRho, other));
  }
}

TEST(PotentialReduction, ItsOptionAndItsQuantityReachFilesAndLessons) {
  const Study study = potentialStudy(", rho = 60");
  EXPECT_NE(writeDikin(study.written()).find("rho = 60"), std::string::npos);
  EXPECT_NE(trajectoryCsv(study.prepared, study.run).find(",potential\r\n"), std::string::npos);
  const Quantities quantities = quantitiesOf(study, nullptr, 1, std::nullopt);
  EXPECT_EQ(quantities.at("rho"), 60);
  EXPECT_NEAR(quantities.at("potential"), potentialAlong(study.run.events[1], 60, 0), 1e-9);
}

TEST(PotentialReduction, RefusesARhoThatIsTooSmall) {
  EXPECT_TRUE(isRefused([] { potentialStudy(", rho = 3"); }, "greater than the number of inequalities"));
}

}  // namespace dikin
