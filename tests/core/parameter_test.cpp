#include "core/edit/start_values.h"
#include "core/edit/table.h"
#include "core/syntax/latex_writer.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

/// A parameter in every place where a number can stand. `#` is what stands for it.
constexpr std::string_view kEverywhere =
    "maximize #*x + y - #\n"
    "subject to\n"
    "  cap: x + 2*#*y <= 3*# + 1\n"
    "  x^2 + (y - #)^2 <= #^4 + 9\n"
    "  [#, x; x, 4] >= 0\n"
    "  -# <= x <= #\n"
    "  y >= 0\n"
    "start x = #/8, y = 0.25\n"
    "options theta = #/5, mu0 = #\n"
    "geodesic from (0, #/4) to (1, 1)\n"
    "camera radius = #\n";

std::string everywhereWith(const std::string& word) {
  std::string text;
  for (const char c : kEverywhere) text += c == '#' ? word : std::string(1, c);
  return text;
}

/// The problem with its parameters' values in their places, as a text that can be compared.
std::string inNumbers(Problem problem) {
  problem.parameters.clear();
  problem.formulas.clear();
  for (Index i = 0; i < problem.formCount(); ++i)
    problem.form(i).lowerFormula = problem.form(i).upperFormula = {};
  for (Row& row : problem.rows) row.coefficientFormulas.clear();
  return plainText(problem);
}

std::string withValue(const std::string& text, double value) {
  return edited(text, [&](Problem& problem) { setParameter(problem, "a", value); });
}

}  // namespace

TEST(Parameters, StandWhereverANumberMay) {
  const std::string text = "parameter a = 2 in 0..4\n" + everywhereWith("a");
  const Problem problem = readDikin(text);
  ASSERT_EQ(problem.parameters.size(), 1);
  EXPECT_TRUE(problem.parameters[0].lower == 0 && problem.parameters[0].upper == 4);
  EXPECT_EQ(inNumbers(problem), plainText(readDikin(everywhereWith("2"))));

  EXPECT_EQ(withValue(text, 3), "parameter a = 3 in 0..4\n" + everywhereWith("a"));
  EXPECT_EQ(inNumbers(readDikin(withValue(text, 3))), plainText(readDikin(everywhereWith("3"))));
}

// If a writer put a value in a name's place, that number would not follow the parameter.
TEST(Parameters, SurviveRewritingAndCopyingAsLatex) {
  const std::string text = "parameter a = 1 in 0..4\n" + everywhereWith("a");
  const Problem meant = readDikin(everywhereWith("3"));
  for (const std::string& written :
       {rewritePlainly(text, readDikin(text)), latexOfProblem(readDikin(text))}) {
    SCOPED_TRACE(written);
    const Problem read = readDikin(withValue(written, 3));
    EXPECT_NEAR(optimumOf(read), optimumOf(meant), 1e-9);
    EXPECT_TRUE(read.options == meant.options && read.start->x == meant.start->x);
    EXPECT_EQ(read.constructions.at(0).points[0], meant.constructions[0].points[0]);
    EXPECT_EQ(read.camera->entries, meant.camera->entries);
    EXPECT_EQ(read.variables[0].lower, -3);
  }
}

TEST(Parameters, AnEditAddsToThemAndNeverReplacesThem) {
  const std::string opening = "parameter b = 4\nmax b*x + y\n";
  const std::string text = opening + "x + 2y <= b\n0 <= x, y <= 3\n";
  const std::string moved = edited(text, [](Problem& problem) { problem.rows[0].upper = 5.5; });
  EXPECT_EQ(moved, opening + "x + 2y <= b + 1.5\n0 <= x, y <= 3\n");
  EXPECT_EQ(edited(moved, [](Problem& problem) { problem.rows[0].upper = 4; }), text);
  EXPECT_EQ(edited(text, [](Problem& problem) { problem.rows[0].coefficients[1] = 3; }),
            opening + "x + 3y <= b\n0 <= x, y <= 3\n");

  const std::string started = edited(text, [](Problem& problem) { setStartText(problem, "b/8, 1"); });
  EXPECT_EQ(started, text + "start x = b/8, y = 1\n");
  EXPECT_EQ(startValuesText(readDikin(started)), "b/8, 1");
}

TEST(Parameters, TheTableShowsAndTakesThem) {
  const std::string text = "parameter a = 2\nmax a*x + y\nx + 2a*y <= a + 1\n0 <= x <= a\n0 <= y <= 1\n";
  const Problem problem = readDikin(text);
  EXPECT_EQ(copyBlock(problem, 0, 1, 4, 2), "a\t1\n1\t2a\n0\t0\na\t1\n");
  EXPECT_EQ(cellText(problem, 1, 4), "a + 1");

  const std::string typed = edited(text, [](Problem& each) {
    setCell(each, 0, 2, "3");
    setCell(each, 1, 3, ">=");
    setCell(each, 3, 2, "a/2");
  });
  EXPECT_EQ(typed, "parameter a = 2\nmax a*x + 3y\nx + 2a*y >= a + 1\n0 <= x <= a\n0 <= y <= a/2\n");
}

TEST(Parameters, BoundsThatMeetOrCrossAtOneValueKeepTheirFormulas) {
  const std::string text = "parameter a = 2\nmax x + y\na <= x + y <= 2\nx <= a\nx <= 3\n";
  const Problem later = readDikin(withValue(rewritePlainly(text, readDikin(text)), 5));
  EXPECT_TRUE(later.rows[0].lower == 5 && later.rows[0].upper == 2);
  EXPECT_EQ(later.variables[0].upper, 3);
}

TEST(Parameters, MayTouchTheVariableThatTheyMultiply) {
  const Problem glued = readDikin("parameter a = 3\nmin ax^2 + ay\nx + y >= 1");
  EXPECT_EQ(inNumbers(glued), plainText(readDikin("min 3x^2 + 3y\nx + y >= 1")));
  EXPECT_TRUE(hasNote(glued.notes, "ay was read as the parameter a times y."));
  EXPECT_EQ(readDikin("parameter a = 3\nmin ax + x\nax >= a").variableCount(), 2);
}

TEST(Parameters, StandInVectorsAndIndices) {
  const Problem problem = readDikin("parameter a = 2\nA = [1 2; 3 4]\nb = [1 -a]\nmax x1\nAx <= b");
  EXPECT_TRUE(problem.rows.at(0).upper == 1 && problem.rows.at(1).upper == -2);
  EXPECT_EQ(readDikin("parameter n = 3\n\\min x_1 + \\dots + x_n").variableCount(), 3);
}

TEST(Parameters, StandInAScriptWhichThenStaysAScript) {
  const std::string script = "parameter a = 2\nb = 2*a;\nx = linprog([1 2], [1 1], b);\n";
  EXPECT_EQ(readDikin(withValue(script, 5)).rows.at(0).upper, 10);
  EXPECT_FALSE(hasNote(readDikin(script).notes, "not used"));
  EXPECT_TRUE(isRefused([&] { rewritePlainly(script, readDikin(script)); }, "stands in a script"));
  EXPECT_TRUE(isRefused([&] { readDikin("a = 1;\n" + script); }, "1:1: a is a parameter"));
}

TEST(Parameters, WhatCannotBeKeptIsRefusedOrNoted) {
  const std::string sized = "parameter n = 3\n$\\min \\sum_{j=1}^{n} x_j^2$\n";
  EXPECT_EQ(readDikin(sized).variableCount(), 3);
  EXPECT_TRUE(isRefused([&] { rewritePlainly(sized, readDikin(sized)); }, "the parameter n sets a size"));
  EXPECT_TRUE(isRefused([&] { withValue(sized, 1); }, "no parameter 'a'; it has n"));
  EXPECT_TRUE(
      isRefused([] { readDikin("parameter a = 1\nparameter a = 2\nmin a*x"); }, "2:11: there is already"));
  EXPECT_TRUE(isRefused([] { readDikin("parameter a = 1 in 4..0\nmin a*x"); }, "from the smaller number"));
  EXPECT_TRUE(hasNote(readDikin("parameter a = 1\nmin x").notes, "The parameter a is not used"));
  EXPECT_TRUE(hasNote(readDikin("parameter a = 9 in 0..4\nmin a*x").notes, "outside its range"));
  EXPECT_EQ(readDikin("min parameter + x\nparameter >= 1").variableCount(), 2);
}

}  // namespace dikin
