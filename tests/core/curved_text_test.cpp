#include "core/dual/dual_problem.h"
#include "core/dual/phase_one.h"
#include "core/edit/ellipses.h"
#include "core/edit/rewrite.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

std::string firstCurveOf(const Problem& problem) {
  return problem.curved.empty() ? "none" : curvedLine(problem.curved[0], problem);
}

}  // namespace

TEST(CurvedText, EverySpellingIsReadAndWrittenBack) {
  const std::vector<std::pair<std::string, std::string>> spellings = {
      {"disc: x² + y² ≤ 1", "disc: x^2 + y^2 <= 1"},
      {"‖(x - 1, y)‖ <= 2 + z", "norm(x - 1, y) <= 2 + z"},
      {"||x, y||_2 <= z", "norm(x, y) <= z"},
      {"‖(x - 1) + y‖₂ <= 3", "norm(x - 1 + y) <= 3"},
      {"2|x| + |y - 3| <= 4", "2abs(x) + abs(y - 3) <= 4"},
      {"max(x, y, 3 - x) <= 5", "max(x, y, 3 - x) <= 5"},
      {"min(x, y) >= norm", "min(x, y) >= \"norm\""},
      {"[1,0.5;0.5,x] ⪰ 0", "[1, 0.5; 0.5, x] >= 0"},
      {"0 ⪯ [1, x;\n x, y]", "[1, x; x, y] >= 0"},
      {"[x, 0; 0, y] <= [1, 0; 0, 1]", "[x - 1, 0; 0, y - 1] <= 0"}};
  for (const auto& [typed, plain] : spellings) {
    const Problem problem = readDikin("min x + y\n" + typed);
    EXPECT_EQ(firstCurveOf(problem), plain);
    EXPECT_EQ(problem.options.barrier, "log");
    EXPECT_EQ(plainText(readDikin(plainText(problem))), plainText(problem));
  }
  const Problem chosen = readDikin("min x\nx^2 <= 1\noptions barrier = hypercube");
  EXPECT_EQ(readDikin(writeDikin(chosen)).options.barrier, "hypercube");
  EXPECT_EQ(readDikin("max(3x + 5y)\nx <= 1").sense, Sense::Maximize);
}

TEST(CurvedText, WhatIsNotConvexOrNotClearIsRefusedAtItsPlace) {
  const std::vector<std::pair<std::string, std::string>> refusals = {
      {"(x - 3)^2 + (y - 1)^2 >= 4",
       "2:1: this constraint is not convex: (1, 1) and (5, 1) meet it, but their midpoint (3, 1)"},
      {"x*y >= 1, x >= 0, y >= 0", "2:1: this constraint is not written as convex <= concave"},
      {"x^3 <= y", "convex"},
      {"1/x <= y", "undefined"},
      {"x^2 + y^2 = 1", "2:1: an equality must be linear"},
      {"abs(x) >= 1", "2:1: this constraint is not convex as written: abs"},
      {"min(x, y) <= 1", "min is concave"},
      {"abs(x^2 - 1) <= 2", "keep their sign"},
      {"x*abs(y) <= 1", "not convex"},
      {"[x, 1; 2, y] >= 0", "2:8: the matrix must be symmetric"},
      {"[x, 1; 1] >= 0", "must be square"},
      {"[x^2, 1; 1, y] >= 0", "2:2: a matrix's entries must be linear"},
      {"[x, 1; 1, y] >= 1", "compare a matrix with 0"},
      {"[1,0,0,0,0,0,0,0,0,0,0; x] >= 0", "the limit is 10"},
      {"max(0,1 - x) + y <= 1, y <= max(2, 3)", "comma"},
      {"‖(x, y)‖_3 <= 1", "Euclidean"},
      {"|x <= 1", "expected '|'"}};
  for (const auto& refusal : refusals)
    EXPECT_TRUE(isRefused([&] { runOf("min x + y\n" + refusal.first); }, refusal.second)) << refusal.first;
}

TEST(CurvedText, TheLimitsOfSizeHold) {
  std::string nonSmoothTerms = "min 0";
  for (int k = 0; k < 600; ++k) nonSmoothTerms += " + abs(x - " + std::to_string(k) + ")";
  EXPECT_TRUE(isRefused([&] { runOf(nonSmoothTerms); }, "the limit is 500"));
  std::string squares = "x0^2";
  for (int k = 1; k < 100; ++k) squares += " + x" + std::to_string(k) + "^2";
  std::string balls = "min x0";
  for (int k = 0; k < 31; ++k) balls += "\n" + squares + " <= 1";
  EXPECT_TRUE(isRefused([&] { runOf(balls); }, "32:1: the curved constraints are too large"));
}

TEST(CurvedText, QuadraticRowsAreImported) {
  EXPECT_EQ(firstCurveOf(readLp("Maximize\n x\nSubject To\n q: y + [ x^2 + 2 x*y + 3 y^2 ] <= 2\nEnd")),
            "q: x^2 + 2x*y + 3y^2 + y <= 2");
  const std::string head =
      "NAME\nROWS\n N obj\n L q\n G r\nCOLUMNS\n x obj -1 r 1\n y obj -1\nRHS\n rhs q 3\n";
  const Problem whole = readMps(head + "QCMATRIX q\n x x 1\n x y 0.5\n y x 0.5\n y y 1\nENDATA");
  EXPECT_EQ(firstCurveOf(whole), "q: x^2 + x*y + y^2 <= 3");
  EXPECT_EQ(whole.rows.size(), 1);
  EXPECT_NEAR(optimumOf(whole), -2, 1e-5);
  EXPECT_EQ(firstCurveOf(readMps(head + "QSECTION q\n x x 2\n x y 1\n y y 2\nENDATA")), firstCurveOf(whole));
  EXPECT_TRUE(
      isRefused([] { readLp("Minimize\n x\nSubject To\n [ x^2 ] = 2\nEnd"); }, "4:2: a quadratic row"));
}

TEST(CurvedText, PhaseOneAndTheDualAreWrittenWhereTheyExist) {
  EXPECT_NEAR(optimumOf(readDikin(writePhaseOne(readDikin("min x\n(x - 5)^2 + y^2 <= 4")))), -4, 1e-5);
  EXPECT_NEAR(optimumOf(readDikin(writeDual(readDikin("min |x - 1| + |x - 4|")))), 3, 1e-5);
  EXPECT_TRUE(
      isRefused([] { writeDual(readDikin("min x\nx^2 <= 1")); }, "2:1: the dual is written for linear"));
}

TEST(CurvedText, EllipsesAreMovedAndResizedInPlace) {
  const std::string text = "min x\n  rim: (x - 1)^2 + 4y^2 <= 4  # a remark\n  x >= 0\n";
  const WrittenEllipsoid ellipse = ellipseOf(readDikin(text), 0).value_or(WrittenEllipsoid());
  EXPECT_EQ(ellipse.centre, vectorOf({1, 0}));
  EXPECT_EQ(ellipse.lengths, vectorOf({2, 1}));
  EXPECT_EQ(edited(text,
                   [](Problem& problem) {
                     moveEllipse(problem, 0, vectorOf({0.3, -2}));
                   }),
            "min x\n  rim: (x - 0.3)^2 + 4(y + 2)^2 <= 4  # a remark\n  x >= 0\n");
  EXPECT_EQ(edited(text,
                   [](Problem& problem) {
                     resizeEllipse(problem, 0, vectorOf({2, 3}));
                   }),
            "min x\n  rim: ((x - 1)/2)^2 + (y/3)^2 <= 1  # a remark\n  x >= 0\n");
  EXPECT_EQ(edited("min x\nnorm(x, y) <= 1\n",
                   [](Problem& problem) {
                     resizeEllipse(problem, 0, vectorOf({2, 2}));
                   }),
            "min x\nnorm(x, y) <= 2\n");
  EXPECT_EQ(edited("min x + y\n  x >= 0\n",
                   [](Problem& problem) {
                     addEllipse(problem, vectorOf({1, 0}), vectorOf({0.3, 0.3}));
                   }),
            "min x + y\n  x >= 0\n  (x - 1)^2 + y^2 <= 0.09\n");
  const Problem tilted = readDikin(edited("min x\nx^2 + x*y + y^2 <= 1\n", [](Problem& problem) {
    resizeEllipse(problem, 0, vectorOf({3, 1}));
  }));
  const WrittenEllipsoid turned = ellipseOf(tilted, 0).value_or(ellipse);
  EXPECT_NEAR(turned.lengths.prod(), 3, 1e-4);
  EXPECT_NEAR(std::abs(turned.directions(0, 0)), std::sqrt(0.5), 1e-5);
  EXPECT_FALSE(ellipseOf(readDikin("min x\nx^2 <= y"), 0));
}

}  // namespace dikin
