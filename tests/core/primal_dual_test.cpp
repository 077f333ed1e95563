#include "core/method/primal_dual.h"
#include <map>
#include <set>
#include "core/dual/answer.h"
#include "core/dual/dual_problem.h"
#include "core/dual/dual_study.h"
#include "core/dual/forces.h"
#include "core/dual/multipliers.h"
#include "core/dual/phase_one.h"
#include "core/method/option_table.h"
#include "core/report/csv.h"
#include "core/theory/claim.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

constexpr const char* kWithEquality = "max 3x + 5y\n3x + 2y + z = 18\nx <= 4\ny <= 6\nx, y, z >= 0";

constexpr const char* kCover = "min x + y\n2x + y >= 8\nx + 2y >= 10\nx, y >= 0\n";
constexpr const char* kBowl = "min (x - 3)^2 + (y - 2)^2\nx + y <= 3\nx, y >= 0\n";
constexpr std::array kPairMethods = {"narrow-path", "wide-path", "predictor-corrector", "infeasible-start"};

Study studyWith(const std::string& text, const std::string& method) {
  return makeStudy(readDikin(text + "\noptions method = " + method));
}

}  // namespace

TEST(PrimalDual, MehrotrasLastIterateMeetsTheOptimalityConditions) {
  const Prepared prepared = studyWith(kWithEquality, "primal-dual").prepared;
  const Event last = solve(prepared).events.back();
  const Residuals residuals =
      residualsAt(slackFormOf(*prepared.setup.barrier), *last.primalDual, prepared.setup.objective->cost());
  EXPECT_LT(residuals.dual.norm() + residuals.inequalities.norm() + residuals.equalities.norm(), 1e-6);
  EXPECT_NEAR(last.primalDual->equalityMultipliers[0], -1, 1e-5);
  EXPECT_EQ(last.primalDual->mu(), last.mu);
}

TEST(PrimalDual, FromOutsideEachStepShrinksTheResidualsByOneLessAlpha) {
  const Study study = studyWith(std::string(kWithEquality) + "\nstart x = -5, y = 9, z = -2",
                                "infeasible-start, fraction = 0.6");
  const auto residualsOf = [&](const Event& event) {
    return residualsAt(slackFormOf(study.problem()), *event.primalDual, study.setup().objective->cost());
  };
  const Residuals first = residualsOf(study.run.events[0]);
  ASSERT_GT(std::min({first.dual.norm(), first.inequalities.norm(), first.equalities.norm()}), 1);
  double rest = 1;
  for (const Event& event : study.run.events) {
    rest *= 1 - event.alpha;
    const Residuals now = residualsOf(event);
    ASSERT_LT((now.dual - rest * first.dual).norm() + (now.inequalities - rest * first.inequalities).norm() +
                  (now.equalities - rest * first.equalities).norm(),
              1e-7);
    EXPECT_NEAR(event.primalDual->dualResidual, rest * first.dual.norm(), 1e-7);
    EXPECT_GE(event.bound, 36 - 1e-9);
  }
  EXPECT_TRUE(study.run.events.back().position.x.isApprox(vectorOf({2, 6, 0}), 1e-5));
}

TEST(PrimalDual, AVariableThatRunsOffLeavesTheOthersResidualsAlone) {
  const Trajectory run = runOf(
      "variables x, y, z\nmin y\ny + 2z = -3\nx >= -1\ny >= -4\nz >= -2\n"
      "options method = infeasible-start, epsilon = 1e-10");
  ASSERT_TRUE(run.status == Status::Optimal && run.events.back().position.x[0] > 1e6);
  for (std::size_t k = 1; k < run.events.size(); ++k)
    EXPECT_LE(run.events[k].primalDual->primalResidual, run.events[k - 1].primalDual->primalResidual + 1e-14);
}

TEST(PrimalDual, WithNoOptimumTheRunDivergesAndTheStatusIsRight) {
  const Study empty = studyWith("max x\nx + y >= 6\n2x + y <= 6\nx + 2y <= 7\nx, y >= 0", "infeasible-start");
  EXPECT_EQ(empty.run.status, Status::Infeasible);
  EXPECT_GT(empty.run.events.back().primalDual->multipliers.maxCoeff(), 100);
  EXPECT_GT(empty.run.events.back().primalDual->primalResidual, 0.1);
  EXPECT_TRUE(outcomeOf(empty.run.notes).starts_with("The problem is infeasible"));
  const Study endless = studyWith("max x + y\nx - 2y <= 1\nx, y >= 0", "infeasible-start");
  EXPECT_EQ(endless.run.status, Status::Unbounded);
  EXPECT_GT(endless.run.events.back().objective, 100);
  EXPECT_FALSE(endless.run.hasResult());
  EXPECT_EQ(dualStudyOf(empty)->study->prepared.status(), Status::Unbounded);
  EXPECT_EQ(dualStudyOf(endless)->study->prepared.status(), Status::Infeasible);
}

TEST(PrimalDual, AStartIsBroughtToThePathFirst) {
  const Trajectory run = studyWith(std::string(kCover) + "start x = 9, y = 1", "narrow-path, mu0 = 2").run;
  EXPECT_EQ(run.events[0].position.x, vectorOf({9, 1}));
  const auto arrived =
      std::ranges::find_if(run.events, [](const Event& event) { return event.primalDual->centring == 0.8; });
  ASSERT_NE(arrived, run.events.end());
  EXPECT_TRUE(arrived->position.x.isApprox(vectorOf({5.710110609433317, 6.324444297170928}), 1e-7));
  EXPECT_NEAR(arrived[1].mu, 1.6, 1e-7);
}

TEST(PrimalDual, BadInputNamesTheCauseAndWhatWouldWork) {
  Options options;
  EXPECT_TRUE(isRefused([&] { setOption(options, "sigma", "1"); }, "μ never falls. Try 0.1"));
  EXPECT_TRUE(isRefused([&] { setOption(options, "gamma", "0"); }, "between 0 and 1, not 0"));
  EXPECT_TRUE(isRefused([] { studyWith("min exp(x)\n0 <= x <= 1", "wide-path"); },
                        "quadratic objective; long-step, short-step"));
  EXPECT_TRUE(isRefused([] { studyWith(std::string(kCover) + "start x = 1, y = 1", "wide-path"); },
                        "infeasible-start method can start"));
  EXPECT_TRUE(isRefused([] { writeDual(readDikin(kBowl)); }, "this objective is not linear"));
  EXPECT_TRUE(isRefused([] { writePhaseOne(readDikin("matrix X 2\nmax X11")); }, "the paper's matrix"));
}

TEST(PrimalDual, EachMethodsTheoryHoldsOnRandomProblems) {
  int held = 0;
  for (int seed = 0; seed < caseCount(60); ++seed) {
    Dice dice(seed);
    Problem problem = randomProblem(dice, seed % 2 == 0);
    if (seed % 3 == 0) {
      problem.sense = Sense::Minimize;
      problem.objective = readDikin("variables x1\nmin (x1 - 1.5)^2").objective;
    }
    for (const char* method : kPairMethods) {
      problem.options = {.method = method, .sigma = dice.real(0.05, 0.5), .gamma = dice.real(0.001, 0.5)};
      for (const ClaimReport& claim : checkClaims(makeStudy(problem))) {
        const Finding finding = claim.overall();
        held += finding.verdict == Verdict::Holds ? 1 : 0;
        EXPECT_TRUE(claim.isAsPrinted() || finding.verdict != Verdict::Fails)
            << seed << " " << claim.name << ": " << finding.left << ", " << finding.right << "\n"
            << writeDikin(problem);
      }
    }
  }
  EXPECT_GT(held, 10 * caseCount(60));
}

TEST(PrimalDual, EachOfItsClaimsFailsOnACorruptedRun) {
  std::set<std::string_view> failed;
  for (const char* method : kPairMethods) {
    Study study = studyWith(kPolygon, method);
    for (Event& event : study.run.events) {
      PrimalDualRecord record = *event.primalDual;
      record.multipliers[0] *= event.steps % 2 == 0 ? 1e-6 : 3;
      event.primalDual = std::make_shared<const PrimalDualRecord>(record);
      event.alpha *= 1e-7;
    }
    for (const ClaimReport& claim : checkClaims(study)) {
      if (claim.name == "Gap on the path") break;  // The method's own come first.
      EXPECT_EQ(claim.overall().verdict, Verdict::Fails) << method << ": " << claim.name;
      failed.insert(claim.name);
    }
  }
  EXPECT_EQ(failed.size(), 10);
}

// By hand: (2, 4) with the prices 1/3 and 1/3; and (2, 1), where raising the side by 1 saves 2.
TEST(Answer, IsTheBlackboardsWhateverTheMethodAndAccuracy) {
  for (const Method& method : allMethods()) {
    if (!method.seeksOptimum || method.name == "karmarkar") continue;  // The region is open.
    const Study study = studyWith(kCover, std::string(method.name) + ", epsilon = 0.1");
    const std::vector<ConstraintState> states = optimalConstraints(study);
    ASSERT_EQ(states.size(), 4);
    for (std::size_t k = 0; k < 4; ++k) {
      EXPECT_NEAR(states[k].multiplier, k < 2 ? 1.0 / 3 : 0, 1e-9) << method.name;
      EXPECT_NEAR(states[k].slack, k < 2 ? 0 : 2.0 * static_cast<double>(k - 1), 1e-9) << method.name;
    }
    EXPECT_EQ(activeInequalities(study.prepared, study.run), std::vector<bool>({true, true, false, false}))
        << method.name;
  }
  EXPECT_NEAR(optimalConstraints(studyWith(kBowl, "wide-path"))[0].multiplier, -2, 1e-9);
  const ConstraintState touching = optimalConstraints(makeStudy(readDikin("min x^2\n0 <= x <= 1")))[0];
  EXPECT_TRUE(touching.isActive && touching.multiplier == 0);
}

TEST(Answer, NewColumnsComeLastAndRenameNoVariable) {
  const Prepared prepared = prepare(readDikin("min slack_r1 + y\nslack_r1 + y >= 1\n0 <= slack_r1, y <= 2"));
  const std::string csv = trajectoryCsv(prepared, solve(prepared));
  EXPECT_TRUE(csv.starts_with("event,outer,inner,mu,slack_r1,y,"));
  EXPECT_NE(csv.find(",y_r1,slack_r1_,multiplier_r1,product_r1,active_r1,slack_slack_r1_min,"),
            std::string::npos);
}

TEST(Dual, IsWrittenAsInTheBooks) {
  EXPECT_EQ(
      plainText(
          readDikin(writeDual(readDikin("max 3x + 5y + 1\nx + 2y <= 4\nx - y >= -1\nx + y = 3\nx >= 0")))),
      "title The dual\nvariables y1, y2, y3\nminimize 4y1 - y2 + 3y3 + 1\nsubject to\n  y1 + y2 + y3 >= 3\n"
      "  2y1 - y2 + y3 = 5\n  y1 >= 0\n  y2 <= 0\noptions barrier = log\n");
}

TEST(Dual, ItsOwnPathIsMuOverTheSlacksAndItsValueIsMMuBelow) {
  for (const char* text : {kCover, kBowl, "max x - (y - 1)^2\nx + y <= 3\nx >= 0\ny >= 0"}) {
    const Study primal = studyWith(text, "long-step, barrier = log");
    const Study& dual = *dualStudyOf(primal)->study;
    const SlackForm form = slackFormOf(primal.problem());
    const double sign = primal.setup().objective->sign();
    const Vector x = momentOnPath(primal, 0.3).position.x;
    const Vector y = momentOnPath(dual, 0.3).position.x;
    const Vector row = primal.problem().rows[0].coefficients;
    EXPECT_NEAR(
        std::abs(y[0] * (row.dot(x) - primal.problem().level(writtenInequalities(primal.problem())[0]))), 0.3,
        1e-8)
        << text;
    EXPECT_NEAR(primal.setup().objective->value(x) + dual.setup().objective->value(y),
                0.3 * static_cast<double>(form.levels.size()), 1e-8);
    for (std::size_t k = 0; k < primal.run.events.size() && primal.setup().objective->isLinear(); ++k) {
      const Event& event = primal.run.events[k];
      if (event.kind == EventKind::Reduce) continue;
      EXPECT_NEAR(dual.run.events[k].objective, Multipliers(primal.prepared, event).dualValue(), 1e-9);
      EXPECT_TRUE(event.decrement >= 1 || isInside(*dual.setup().form, dual.run.events[k].position.slacks));
    }
    EXPECT_NEAR(sign * dual.run.events.back().objective, sign * primal.run.events.back().objective, 1e-5);
  }
}

TEST(Forces, BalanceOnThePathAndNotOffIt) {
  for (const char* method : {"long-step", "long-step, barrier = log", "wide-path"}) {
    const Study study = studyWith(
        "max 3x + 5y\n3x + 2y + z = 18\nx <= 4\ny <= 6\nx, y, z >= 0\nstart x = 1, y = 1, z = 13", method);
    const auto missOf = [](const Forces& forces) {
      Vector sum = forces.descent + forces.reaction;
      for (const Force& force : forces.inequalities) sum += force.push;
      return sum.norm();
    };
    EXPECT_LT(missOf(forcesAt(study, momentOnPath(study, 0.7), true)), 1e-8) << method;
    EXPECT_GT(missOf(forcesAt(study, momentAt(study, 0), false)), 1) << method;
  }
}

TEST(PrimalDual, InfeasibleStartNeitherStopsEarlyNorTrustsAFarPoint) {
  const Prepared line = prepare(readDikin("min -5x\nx <= 2\noptions method = infeasible-start"));
  EXPECT_NEAR(solve(line).events.back().primalDual->multipliers[0], 5, 1e-4);
  const Trajectory distant = solve(prepare(readDikin(
      "max -4a + b - 4c - 2d - 3e\n-4a + b - 4c - 2d - 3e <= 2\n-4a + b - 4c - 2d - 3e >= -1\n-6 <= a <= -1\n"
      "b >= -6\nc >= -2\n-3 <= e <= 4\noptions method = infeasible-start, sigma = 0.4634145503281616")));
  EXPECT_TRUE(distant.status == Status::Optimal
                  ? std::abs(distant.events.back().objective - 2) < 1e-5
                  : outcomeOf(distant.notes).find("runs off") != std::string::npos);
}

}  // namespace dikin
