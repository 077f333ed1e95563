#include "core/io/dikin_writer.h"
#include "core/lesson/lesson.h"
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
      EXPECT_NE(finding.verdict, claim.isAsPrinted ? Verdict::Holds : Verdict::Fails)
          << seed << " " << claim.name << ": " << finding.left << ", " << finding.right << "\n"
          << writeDikin(problem);
    }
  }
  EXPECT_GT(held, 10 * caseCount(1000));
}

TEST(Theory, CorruptedRunsFail) {
  const std::vector<std::pair<const char*, std::function<void(Event&)>>> corruptions = {
      {"Equation (5.5)", [](Event& event) { event.position.x[0] += 1e-3; }},
      {"Equation (5.6)", [](Event& event) { event.position.slacks(0, 0) *= 1.01; }},
      {"Lemma 7.1, dual", [](Event& event) { event.bound -= 1e-3; }},
      {"Lemma 7.2", [](Event& event) { event.position.slacks(0, 1) *= -1; }},
      {"Lemma 7.3", [](Event& event) { event.decrement /= 50; }},
      {"Lemma 7.4", [](Event& event) { event.decrement /= 50; }},
      {"Lemma 7.5", [](Event& event) { event.objective += 1e-3; }},
      {"Lemma 7.8", [](Event& event) { event.phi = 0; }},
      {"Theorem 7.1, count", [](Event& event) { event.outer *= 3; }},
      {"Theorem 7.1, accuracy", [](Event& event) { event.objective -= 1e-3; }},
      {"Theorem 7.2", [](Event& event) { event.inner *= 5000; }}};
  const Study sound = makeStudy(readDikin(kPolygon));
  for (const auto& [name, corrupt] : corruptions) {
    Study study = sound;
    std::ranges::for_each(study.run.events, corrupt);
    EXPECT_EQ(findingOf(sound, name).verdict, Verdict::Holds) << name;
    EXPECT_EQ(findingOf(study, name).verdict, Verdict::Fails) << name;
  }
}

TEST(Theory, TheBooksClaimsHoldUnderTheLogBarrierAndFailOnACorruptedRun) {
  const std::vector<std::pair<const char*, std::function<void(Event&)>>> corruptions = {
      {"Dual feasibility", [](Event& event) { event.mu *= 0.2; }},
      {"Inner ellipsoid", [](Event& event) { event.position.slacks(0, 1) *= -1; }},
      {"Outer ellipsoid", [](Event& event) { event.position.x[0] += 50; }},
      {"Quadratic convergence", [](Event& event) { event.decrement /= 50; }}};
  const Study sound = makeStudy(readDikin(std::string(kPolygon) + "options barrier = log"));
  for (const auto& [name, corrupt] : corruptions) {
    Study study = sound;
    std::ranges::for_each(study.run.events, corrupt);
    EXPECT_EQ(findingOf(sound, name).verdict, Verdict::Holds) << name;
    EXPECT_EQ(findingOf(study, name).verdict, Verdict::Fails) << name;
  }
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

TEST(LessonFiles, FaultsAreNamedWithTheirLine) {
  const std::string head = "lesson L\nproblem\n  max x\nstep S\n";
  EXPECT_EQ(refusalOf([&] { readLesson(head + "run ls"); }).substr(0, 26), "5:1: unknown keyword 'run'");
  EXPECT_EQ(refusalOf([&] { readLesson(head + "say {mu"); }), "5:1: a '{' has no '}'");
  EXPECT_EQ(refusalOf([&] { readLesson(head + "ask Why?"); }).substr(0, 16), "4:1: 'ask' needs");
}

}  // namespace dikin
