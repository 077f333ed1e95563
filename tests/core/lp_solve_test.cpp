#include <cstdio>
#include <fstream>
#include <memory>

#include "tests/core/support.h"

// Debian's lp_solve is the referee: it reads the same text, and writes what it has read as MPS.
namespace dikin {
namespace {

std::string outputOfLpSolve(const std::string& model, const std::string& options) {
  const std::string file =
      testing::TempDir() + testing::UnitTest::GetInstance()->current_test_info()->name() + ".lp";
  std::ofstream(file) << model;
  const std::string command =
      "lp_solve -S1 -parse_only '" + file + "' " + options + " /dev/stdout 2>/dev/null";
  const std::unique_ptr<FILE, int (*)(FILE*)> pipe(popen(command.c_str(), "r"), pclose);
  std::string output;
  for (int c = 0; pipe && (c = std::fgetc(pipe.get())) != EOF;) output += static_cast<char>(c);
  std::filesystem::remove(file);
  return output;
}

/// The ways to write a constraint, a bound or a declaration. N is a number, V a variable and R a relation.
std::string randomStatement(Dice& dice, int row) {
  const std::vector<std::string> forms{"N V + N V R N",  "N V N V R N",        "N V + N R N V - N",
                                       "N R V - V",      "-9 <= N V + V <= 9", "V R N",
                                       "N V R N",        "-N V R N",           "V + N R N",
                                       "N R -V",         "-4 <= 2 V <= 8",     "9 >= -V >= -3",
                                       "V = -N",         "L: V R N",           "L: N V = N",
                                       "V + V >= -1e30", "V >= -1e30",         "V <= 1e30",
                                       "N N V + V R N",  "V - - N V R N",      "L: V + V <= 9;\nL: >= -N"};
  const std::vector<std::string> names{"x", "y.1", "z[2]", "title", "w_3"};
  const std::vector<std::string> relations{"<=", ">=", "<", ">"};
  std::string statement;
  for (const char c : forms[dice.whole(0, static_cast<int>(forms.size()) - 1)]) {
    if (c == 'N') statement += std::to_string(dice.whole(1, 8));
    if (c == 'V') statement += names[dice.whole(0, 4)];
    if (c == 'R') statement += relations[dice.whole(0, 3)];
    if (c == 'L') statement += "c" + std::to_string(row);
    if (std::string_view("NVRL").find(c) == std::string_view::npos) statement += c;
  }
  return statement + ";\n";
}

std::string randomLpSolveModel(Dice& dice) {
  const std::array senses{"max: ", "min: ", "/* no sense */ ", "maximise: "};
  std::string model = std::string(senses.at(dice.whole(0, 3))) +
                      "x + 2 y.1 - 3 z[2] + 4 title + 5 w_3 + 6;\nx + y.1 + z[2] + title + w_3 <= 99;\n";
  for (int row = dice.whole(1, 6); row > 0; --row) model += randomStatement(dice, row);
  return model;
}

/// The bounds of each variable and of each row that has any, with the row's coefficients by name.
std::vector<std::string> factsOf(const Problem& problem) {
  const auto boundsOf = [](const Range& range) {
    return " in " + std::to_string(range.lower + 0.0) + " " + std::to_string(range.upper + 0.0);
  };
  std::vector<std::string> facts;
  for (Index j = 0; j < problem.variableCount(); ++j) {
    const std::string& name = problem.variables[j].name;
    facts.push_back(name + boundsOf(problem.variables[j]));
    for (const Row& row : problem.rows) {
      const double factor = row.coefficients[j];
      if (factor == 0 || (std::isinf(row.lower) && std::isinf(row.upper))) continue;
      // lp_solve writes some rows with all their signs turned round.
      const Range range = factor > 0 ? Range(row) : Range{.lower = -row.upper, .upper = -row.lower};
      facts.push_back(std::to_string(std::abs(factor)) + " " + name + boundsOf(range));
    }
  }
  std::ranges::sort(facts);
  return facts;
}

/// The cost of x in the objective that is minimised.
double minimisedCostOf(const Problem& problem) {
  const Index x = std::ranges::find(problem.variables, "x", &Range::name) - problem.variables.begin();
  return affineForm(problem.objective, problem.variableCount()).coefficients[x] *
         (problem.sense == Sense::Maximize ? -1 : 1);
}

}  // namespace

TEST(LpSolve, ReadsRandomModelsAsLpSolveDoes) {
  ASSERT_NE(outputOfLpSolve("max: x;\nc: x <= 1;", "-wfmps").find("ENDATA"), std::string::npos)
      << "this test needs the package lp-solve";
  int compared = 0;
  for (int seed = 0; seed < caseCount(120); ++seed) {
    Dice dice(seed);
    const std::string model = randomLpSolveModel(dice);
    const std::string mps = outputOfLpSolve(model, "-wfmps");
    if (mps.find("ENDATA") == std::string::npos) continue;  // It refuses bounds that contradict each other.

    // A negative upper bound frees the lower one in an MPS file, but not for lp_solve.
    Problem meant = readMps(mps);
    for (Range& variable : meant.variables)
      variable.lower = variable.lowerPlace.line == 0 ? 0 : variable.lower;
    for (const std::string& text : {model, outputOfLpSolve(model, "-wlp")}) {
      SCOPED_TRACE(text);
      const Problem read = readProblem(text, FileFormat::Lp);
      EXPECT_EQ(factsOf(read), factsOf(meant));
      EXPECT_EQ(minimisedCostOf(read), minimisedCostOf(meant));
    }
    ++compared;
  }
  EXPECT_GT(compared, caseCount(120) / 2);
}

TEST(LpSolve, WhatMaySurpriseGetsANote) {
  const Problem problem = readProblem("3 x + y;\nx + y <= 4;\nx <= 2;\nx <= 3;\nint q;", FileFormat::Lp);
  EXPECT_TRUE(hasNote(problem.notes, "It is maximised, as lp_solve does"));
  EXPECT_TRUE(hasNote(problem.notes, "the tightest: x ≤ 2. That leaves out one bound."));
  EXPECT_TRUE(hasNote(readLp("max x\nst\nBounds\nx <= 2\nx <= 3\nEnd").notes,
                      "The bound on x on line 5 takes the place of the one on line 4."));
  EXPECT_TRUE(hasNote(problem.notes, "q is declared on line 5 but is no variable"));
  EXPECT_TRUE(isRefused([] { readProblem("max: x;\nx + y <= 4;\ncap: >= 1;", FileFormat::Lp); },
                        "3:1: there is no constraint named 'cap'"));
}

}  // namespace dikin
