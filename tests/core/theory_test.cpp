#include <map>
#include <set>
#include "core/syntax/dikin_writer.h"
#include "core/theory/claim.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

Finding findingOf(const Study& study, std::string_view name) {
  const std::vector<ClaimReport> reports = checkClaims(study);
  return std::ranges::find(reports, name, &ClaimReport::name)->overall();
}

}  // namespace

TEST(Theory, NoCorrectClaimFailsOnRandomProblems) {
  int held = 0;
  for (int seed = 0; seed < caseCount(1000); ++seed) {
    Dice dice(seed);
    Problem problem = randomProblem(dice, seed % 2 == 0);
    problem.options = {.barrier = seed % 3 == 0 ? "log" : "hypercube",
                       .step = seed % 5 == 0 ? "damped" : "exact",
                       .theta = dice.real(0.5, 0.95)};
    for (const ClaimReport& claim : checkClaims(makeStudy(problem))) {
      const Finding finding = claim.overall();
      held += finding.verdict == Verdict::Holds ? 1 : 0;
      EXPECT_NE(finding.verdict, claim.isAsPrinted() ? Verdict::Holds : Verdict::Fails)
          << seed << " " << claim.name << ": " << finding.left << ", " << finding.right << "\n"
          << writeDikin(problem);
    }
  }
  EXPECT_GT(held, 10 * caseCount(1000));
}

TEST(Theory, EveryClaimAboutTheRunFailsOnACorruptedOne) {
  using Corruption = std::function<void(Event&)>;
  const Corruption moved = [](Event& event) { event.position.x[0] -= 1e-3; };
  const Corruption tooNear = [](Event& event) { event.decrement /= 50; };
  const std::map<std::string_view, Corruption> corruptions = {
      {"Equation (5.5)", moved},
      {"Equation (5.6)", [](Event& event) { event.position.slacks(0, 0) *= 1.01; }},
      {"Equation (5.7)", [](Event& event) { event.position.slacks(0, 1) *= 1.01; }},
      {"Lemma 7.1, dual", [](Event& event) { event.bound -= 1e-3; }},
      {"Lemma 7.3", tooNear},
      {"Lemma 7.4", tooNear},
      {"Lemma 7.5", moved},
      {"Lemma 7.8", [](Event& event) { event.position.x[1] -= 1e-3 * event.steps; }},
      {"Theorem 7.1, count", [](Event& event) { event.outer *= 3; }},
      {"Theorem 7.1, accuracy", moved},
      {"Theorem 7.2", [](Event& event) { event.inner *= 5000; }},
      {"Theorem 7.3", [](Event& event) { event.steps *= 5000; }},
      {"Newton's equation", [](Event& event) { event.direction[0] *= 1.01; }},
      {"The step", [](Event& event) { event.alpha *= 1.001; }},
      {"Weak duality", [](Event& event) { event.multipliers *= 1.001; }},
      {"Dual feasibility", [](Event& event) { event.mu *= 0.2; }},
      {"Quadratic convergence", tooNear}};
  std::set<std::string_view> tried;
  for (const char* options : {"", "options barrier = log"}) {
    const Study sound = makeStudy(readDikin(std::string(kPolygon) + options));
    for (const ClaimReport& claim : checkClaims(sound)) {
      if (claim.group != ClaimGroup::Run || claim.overall().verdict != Verdict::Holds) continue;
      ASSERT_TRUE(corruptions.contains(claim.name)) << claim.name;
      Study study = sound;
      std::ranges::for_each(study.run.events, corruptions.at(claim.name));
      EXPECT_EQ(findingOf(study, claim.name).verdict, Verdict::Fails) << claim.name;
      tried.insert(claim.name);
    }
  }
  EXPECT_EQ(tried.size(), corruptions.size());
}

TEST(Theory, RandomIteratesLeaveOnlyIdentitiesCountsAndTheirFeasibility) {
  Study study = makeStudy(readDikin(kPolygon));
  Dice dice(3);
  for (Event& event : study.run.events)
    event.position = positionOf(*study.setup().form, vectorOf({dice.real(0.1, 2), dice.real(0.1, 5)}));
  std::set<std::string_view> holding;
  for (const ClaimReport& claim : checkClaims(study)) {
    if (claim.group == ClaimGroup::Run && !claim.isIdentity && claim.overall().verdict == Verdict::Holds)
      holding.insert(claim.name);
  }
  EXPECT_EQ(holding, std::set<std::string_view>({"Equation (5.5)", "Lemma 7.1, dual", "Theorem 7.1, count",
                                                 "Theorem 7.2", "Theorem 7.3"}));
}

TEST(Theory, PointsOutsideBreakTheEllipsoidsClaims) {
  for (const auto& [options, name] : {std::pair("", "Lemma 7.2"),
                                      {"options barrier = log", "Inner ellipsoid"},
                                      {"options barrier = log", "Outer ellipsoid"}}) {
    Study study = makeStudy(readDikin(std::string(kPolygon) + options));
    EXPECT_EQ(findingOf(study, name).verdict, Verdict::Holds) << name;
    for (Event& event : study.run.events) event.position = positionOf(*study.setup().form, vectorOf({50, 1}));
    EXPECT_EQ(findingOf(study, name).verdict, Verdict::Fails) << name;
  }
}

TEST(Theory, TheBooksClaimsAreTightWhereTheyShouldBe) {
  // With one side, the gap is x(μ) = μ, and every inequality is tight.
  const Study line = makeStudy(readDikin("min x\nx >= 0\noptions barrier = log"));
  EXPECT_NEAR(findingOf(line, "Gap on the path").left / line.run.events.back().mu, 1, 1e-9);
  EXPECT_NEAR(findingOf(line, "Self-concordance").left, 2, 1e-12);
  EXPECT_NEAR(findingOf(line, "Parameter ν = m").left, 1, 1e-12);
  EXPECT_NEAR(findingOf(line, "Inner ellipsoid").left, 1, 1e-12);
  // A triangle's vertices lie on the outer ellipsoid.
  EXPECT_NEAR(findingOf(makeStudy(readDikin("max x\nx + y <= 1\nx, y >= 0\noptions barrier = log")),
                        "Outer ellipsoid")
                  .left,
              std::sqrt(6.0), 1e-9);
}

TEST(Theory, TheKnownFiguresComeOut) {
  EXPECT_NEAR(gradientRatio(0.0832217202), std::sqrt(1.4392288399), 1e-10);
  const Finding dual = findingOf(makeStudy(readDikin("min x\n0 <= x <= 1")), "Lemma 7.1, dual, as printed");
  EXPECT_NEAR(dual.left, -0.743, 1e-3);
  EXPECT_NEAR(dual.right, -0.920, 1e-3);
  for (const SweepPoint& point : sweepTheta(prepare(readDikin(kPolygon))))
    EXPECT_LT(point.steps, point.bound);
}

}  // namespace dikin
