#include "core/edit/gestures.h"
#include "core/edit/rewrite.h"
#include "core/edit/table.h"
#include "core/syntax/dikin_writer.h"
#include "tests/core/support.h"

namespace dikin {
TEST(Rewrite, ChangesOnlyTheNumbers) {
  EXPECT_EQ(edited("max  3x+5*y # gain\n  cap :  18 ≥ 3x - y   # hours\n",
                   [](Problem& problem) {
                     problem.rows[0].coefficients << -1, 2.5;
                     problem.rows[0].upper = -4;
                     problem.objective = linearExpression({vectorOf({3, -1}), 0});
                   }),
            "max  3x-1*y # gain\n  cap :  -4 ≥ -x + 2.5y   # hours\n");
}

TEST(Rewrite, SplitsAddsAndRemovesLines) {
  const std::string text = "max x\n  x + y <= 2 # why\n  x, y >= 0\n";
  EXPECT_EQ(edited(text, [](Problem& problem) { problem.variables[1].lower = 1; }),
            "max x\n  x + y <= 2 # why\n  x >= 0\n  y >= 1\n");
  EXPECT_EQ(edited(text, [](Problem& problem) { problem.rows.clear(); }), "max x\n   # why\n  x, y >= 0\n");
  EXPECT_EQ(edited(text, [](Problem& problem) { problem.options.theta = 0.9; }),
            text + "options theta = 0.9\n");
}

namespace {

void editAtRandom(Problem& problem, Dice& dice) {
  const Inequality inequality{dice.whole(0, static_cast<int>(problem.formCount()) - 1), dice.chance(0.5)};
  const Vector point = dice.reals(2, -5, 5);
  const int kind = dice.whole(0, 4);
  if (kind == 0) slideFacet(problem, inequality, point, vectorOf({0.1, 0.1}));
  if (kind == 1) turnFacet(problem, inequality, point, point);
  if (kind == 2) removeInequality(problem, inequality);
  if (kind == 3) addCut(problem, point, point, vectorOf({0.1, 0.1}));
  if (kind == 4) aimObjective(problem, point);
}

}  // namespace

TEST(Rewrite, RandomEditsReadBackAsMeant) {
  const std::vector<std::string> texts = {
      "variables x, y\nmax x + y st x + 2y <= 4, x - y >= -1, 0 <= x, y <= 3",
      "variables x, y\nmin 2(x - y) +\n 3y\n2x <= y + 5\n1 <= x + y <= 7.\nx >= 0, y <= 9\n"};
  for (int seed = 0; seed < caseCount(400); ++seed) {
    Dice dice(seed);
    std::string text = texts[seed % 2];
    for (int step = 0; step < 6; ++step) {
      Problem meant;
      text = edited(text, [&](Problem& problem) {
        editAtRandom(problem, dice);
        meant = problem;
      });
      Problem read = readDikin(text);
      for (Problem* problem : {&read, &meant})
        problem->objective = linearExpression(affineForm(problem->objective, 2));
      ASSERT_EQ(writeDikin(read), writeDikin(meant)) << text;
    }
  }
}

TEST(Table, APastedBlockAddsRowsOrChangesNothing) {
  const std::string text = "max x + y\nx + y <= 2\n";
  EXPECT_EQ(
      edited(text,
             [](Problem& problem) { pasteBlock(problem, 1, 1, "2\t0,5\t<=\t8\r\n1\t-1\t>=\t1/4\r\n"); }),
      "max x + y\n2x + 0.5y <= 8\nx - y >= 0.25\n");
  EXPECT_NE(refusalOf([&] {
              edited(text, [](Problem& problem) { pasteBlock(problem, 1, 1, "2\tmany"); });
            }).find("row 2, column 3"),
            std::string::npos);
}

}  // namespace dikin
