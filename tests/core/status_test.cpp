#include "core/dual/phase_one.h"
#include "tests/core/support.h"

// Seeded families of problems whose status and best value are known in closed form.
namespace dikin {
namespace {

struct Known {
  std::string text;
  Status status = Status::Optimal;
  double value = 0;
};

/// Whole numbers for the blanks of a problem.
class Blanks {
 public:
  explicit Blanks(int seed) : engine_(seed) {}
  int between(int least, int most) { return least + static_cast<int>(engine_() % (most - least + 1)); }

 private:
  std::mt19937 engine_;
};

/// Each # takes the next number.
std::string withNumbers(std::string text, std::initializer_list<int> numbers) {
  for (const int number : numbers) text.replace(text.find('#'), 1, "(" + std::to_string(number) + ")");
  return text;
}

void expectKnownOutcomes(std::vector<Known> (*family)(Blanks&)) {
  for (int seed = 0; seed < 6; ++seed) {
    Blanks blanks(seed);
    for (const auto& [text, status, value] : family(blanks)) {
      const Trajectory run = runOf(text);
      ASSERT_EQ(nameOf(run.status), nameOf(status)) << text << "\n" << outcomeOf(run.notes);
      EXPECT_FALSE(hasNote(run.notes, "appears")) << text;
      if (status != Status::Optimal) continue;
      EXPECT_NEAR(run.events.back().objective, value, 1.01e-6 * std::max(1.0, std::abs(value))) << text;
    }
  }
}

}  // namespace

TEST(Statuses, ShiftedAndScaledExponentialsReachTheirOptima) {
  expectKnownOutcomes([](Blanks& blanks) -> std::vector<Known> {
    const int shift = blanks.between(-3000, 3000);
    const int rate = blanks.between(1, 9);
    const int cap = blanks.between(8, 40);
    const double k = rate;
    return {
        {withNumbers("min exp(#*(x - #)) + exp(#*(# - x))", {rate, shift, rate, shift}), Status::Optimal, 2},
        {withNumbers("min log(exp(x) + exp(y))\nx + y >= 2*#", {shift}), Status::Optimal,
         shift + std::log(2)},
        {withNumbers("min exp(x) - #*x\n-50 <= x <= 100*#", {rate, cap}), Status::Optimal,
         k - k * std::log(k)},
        {withNumbers("min y\nexp(x - #) + exp(# - x) <= y", {shift, shift}), Status::Optimal, 2},
        {withNumbers("min exp(x - 10*#) + exp(10*# - x)\nx^2 <= y", {cap, cap}), Status::Optimal, 2},
        {withNumbers("max u\nu <= log(x)\nu <= #", {cap}), Status::Optimal, static_cast<double>(cap)}};
  });
}

TEST(Statuses, OptimalPointsThatGoOnForEverAreOptimal) {
  expectKnownOutcomes([](Blanks& blanks) -> std::vector<Known> {
    const int a = blanks.between(1, 9);
    const int b = blanks.between(1, 9);
    return {{withNumbers("min t\n[t, #, 0; #, #*t, 0; 0, 0, y] >= 0", {a, a, b}), Status::Optimal,
             a / std::sqrt(b)},
            {withNumbers("min t - x\nnorm(x - #, y) <= t", {a}), Status::Optimal, -1.0 * a},
            {withNumbers("min x\n(x - #)^2 <= 1\nx^2 <= y", {b}), Status::Optimal, b - 1.0}};
  });
}

TEST(Statuses, ABestValueThatIsNeverAttainedIsOptimalInEverySpelling) {
  expectKnownOutcomes([](Blanks& blanks) {
    const int a = blanks.between(1, 9);
    const int best = blanks.between(-9, 9);
    std::vector<Known> problems;
    for (const char* text :
         {"min exp(-#*x) + #", "min #/x + #\nx >= 1", "min log(1 + exp(-#*x)) + #",
          "min y\nexp(-#*x) + # <= y", "min y\n#/x + # <= y\nx >= 0", "min y\n[#*x, 2; 2, y - #] >= 0"})
      problems.push_back({withNumbers(text, {a, best}), Status::Optimal, 1.0 * best});
    return problems;
  });
  EXPECT_TRUE(hasNote(runOf("min 1/x\nx >= 1").notes, "may never be attained"));
}

TEST(Statuses, EmptyConesAreProvedInfeasible) {
  expectKnownOutcomes([](Blanks& blanks) -> std::vector<Known> {
    const int a = blanks.between(1, 9);
    const int b = blanks.between(1, 9);
    return {{withNumbers("min x\nnorm(x - #, y) <= x - # - #", {a, a, b}), Status::Infeasible},
            {withNumbers("min x\nnorm(x + #*y, x - y) <= x + #*y - #", {a, a, b}), Status::Infeasible},
            {withNumbers("min x\n[x, y; y, z] >= 0\n#*x <= -#", {a, b}), Status::Infeasible}};
  });
}

// Moving the variables by 10⁶ changes nothing in the problem, and takes six digits from every slack.
TEST(Statuses, AQuadraticFarFromTheOriginHasTheOptimumOfOneNearIt) {
  for (int seed = 0; seed < 60; ++seed) {
    const auto textAt = [seed](int offset) {
      Blanks blanks(seed);
      const auto term = [&](const std::string& name) {
        return withNumbers("#*(" + name + " - # - #)^2",
                           {blanks.between(1, 9), offset, blanks.between(-5, 5)});
      };
      std::string text = "min " + term("x");
      for (const char* name : {"y", "z"}) text += " + " + term(name);
      for (int row = 0; row < 3; ++row) {
        const std::array a{blanks.between(1, 4), blanks.between(-4, 4), blanks.between(-4, 4)};
        text += withNumbers("\n#*x + #*y + #*z <= #",
                            {a[0], a[1], a[2], (a[0] + a[1] + a[2]) * offset + blanks.between(1, 6)});
      }
      return text;
    };
    const double optimum = runOf(textAt(0)).events.back().objective;
    for (const char* method : {"infeasible-start", "affine-scaling"}) {
      const std::string text = textAt(1'000'000) + "\noptions method = " + method;
      const Trajectory run = runOf(text);
      ASSERT_EQ(nameOf(run.status), "optimal") << text;
      EXPECT_NEAR(run.events.back().objective, optimum, 2e-6 * std::max(1.0, optimum)) << text;
    }
  }
}

TEST(Statuses, UnboundedIsProvedAlongACurveWhereThereIsNoRay) {
  for (const char* text :
       {"max u\nu <= log(x)", "max x\nx^2 <= y", "max u\nexp(u) <= x", "max x\n[1, x; x, y] >= 0"})
    EXPECT_EQ(nameOf(runOf(text).status), "unbounded") << text;
}

// Chvátal's example, on which Dantzig's rule returns to its basis after six pivots.
TEST(Statuses, SimplexShowsACycleOnceAndGoesOn) {
  const Trajectory run = runOf(
      "max 10a - 57b - 9c - 24d\n0.5a - 5.5b - 2.5c + 9d <= 0\n0.5a - 1.5b - 0.5c + d <= 0\nlast: a <= 1\n"
      "a, b, c, d >= 0\noptions method = simplex");
  ASSERT_EQ(run.status, Status::Optimal);
  EXPECT_NEAR(run.events.back().objective, 1, 1e-12);
  EXPECT_EQ(run.events.back().cycle.value_or(Cycle()).length, 6);
  EXPECT_TRUE(hasNote(run.notes, "Bland's rule"));
  EXPECT_FALSE(hasNote(run.notes, "ended its walk early"));
}

TEST(Statuses, PhaseOneAsTextSolvesForCurvedProblems) {
  for (const char* text : {"max x\n(x - 100)^4 + y^4 <= 1", "min x + y\n1/x + 1/y <= 1\nx, y >= 0"}) {
    const std::string phaseOne = writePhaseOne(readDikin(text));
    const Trajectory run = runOf(phaseOne);
    ASSERT_EQ(nameOf(run.status), "optimal") << phaseOne;
    EXPECT_NEAR(run.events.back().objective, -1, 1e-6) << phaseOne;
  }
}

}  // namespace dikin
