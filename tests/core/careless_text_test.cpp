#include "core/edit/rewrite.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

/// `text` gives the same problem as `meant`, and a note with these words says so.
void expectReading(const std::string& text, const std::string& meant, const std::string& note) {
  SCOPED_TRACE(text);
  const Problem problem = readDikin(text);
  EXPECT_EQ(plainText(problem), plainText(readDikin(meant)));
  EXPECT_TRUE(note.empty() ? testing::AssertionResult(problem.notes.empty()) : hasNote(problem.notes, note));
}

testing::AssertionResult isAskedAbout(const std::string& text, const std::string& words) {
  return isRefused([&] { readDikin(text); }, words);
}

}  // namespace

TEST(CarelessText, ABoundOnAFamilyMeansAllOfIt) {
  const std::string rows = "min 2x1 + 3x2 + x3\nx1 + x2 + x3 >= 4\n";
  for (const char* bound :
       {"x >= 0", "0 <= x", "X ≥ 0", "xj >= 0", "x_i >= 0 for all i", "xⱼ ≥ 0 ∀ j", "xj >= 0, j = 1, 2, 3.",
        "xj>=0 (j=1,2,3)", "xi >= 0, i = 1, ..., 3", "xi >= 0 for i = 1..n", "xk ≥ 0, k ∈ {1, …, 3}",
        "xj >= 0, j = 1,2\nxj >= 0, j = 2,3"}) {
    expectReading(rows + bound, rows + "x1, x2, x3 >= 0", "was read as x1");
  }
  expectReading(rows + "1 <= xj <= 5, j = 2, 3", rows + "1 <= x2, x3 <= 5", "x2 and x3");
  const std::string table = "min x11 + x12 + x21 + x22 + y1\n";
  expectReading(table + "xij, y >= 0", table + "x11, x12, x21, x22, y1 >= 0", "x11, x12, x21 and x22");
  expectReading(table + "xij >= 0, i = 1, 2; j = 2", table + "x12, x22 >= 0", "x12 and x22");
  expectReading("min xA + x_b s.t. x >= 1", "min xA + x_b\nxA, x_b >= 1", "xA");
  EXPECT_EQ(plainText(readDikin(rows + "xj + x1 <= 4, j = 2, 3")),
            plainText(readDikin(rows + "x2 + x1 <= 4\nx3 + x1 <= 4")));
}

TEST(CarelessText, ANameThatIsInUseOrDeclaredStaysAVariable) {
  for (const char* text :
       {"min x + x1 + x2\nx >= 0", "min x1 + x2\nx <= x1\nx >= 0", "variables x, x1, x2\nmin x1 + x2\nx >= 0",
        "min x1 + x2\nx >= 0\nstart x = 1, x1 = 1, x2 = 1", "min x + y + k\nx >= 0, k = 2,5"}) {
    EXPECT_EQ(readDikin(text).variableCount(), 3) << text;
  }
}

TEST(CarelessText, TwoSpellingsAreNeverSilent) {
  expectReading("min x_1 + x_2\nx1, x2 >= 0", "min x_1 + x_2\nx_1, x_2 >= 0", "was read as x_1");
  expectReading("min x + y\nх, у >= 0", "min x + y\nx, y >= 0", "was read as x");
  expectReading("min x1 + y\nxl, Y >= 0", "min x1 + y\nx1, y >= 0", "was read as y");
  EXPECT_TRUE(isAskedAbout("max x1 + x2\nx_1 + x2 <= 4", "2:1: are x1 and x_1 one variable?"));
  EXPECT_TRUE(isAskedAbout("max x + y\nх + y <= 4", "two alphabets"));
  for (const auto& [text, note] : {std::pair("max x1 + x_1", "look alike"),
                                   {"min tables\ntabels >= 0", "misspelt: tabels"},
                                   {"max x\nx <= 40h", "limits nothing: h"},
                                   {"min x + y\nx, y >= O", "For zero, write 0"},
                                   {"min logx + 1/x", "write log(x)"},
                                   {"min x + y\nx + 2y >= 1", "may be negative"}}) {
    EXPECT_TRUE(hasNote(readDikin(text).notes, note));
  }
  EXPECT_TRUE(readDikin("max x1_12 + x11_2").notes.empty());
}

TEST(CarelessText, PartsConstraintsOnOneLine) {
  for (const auto& [line, meant] : {std::pair("x >= 0 y >= 0", "x >= 0, y >= 0"),
                                    {"2x + y ≤ 10 x + 3y ≤ 15", "2x + y <= 10, x + 3y <= 15"},
                                    {"x + y = 4 2x - y = 2", "x + y = 4, 2x - y = 2"},
                                    {"0 <= x <= 4 0 <= y <= 6", "0 <= x <= 4, 0 <= y <= 6"},
                                    {"x <= 4 y >= 1", "x <= 4, y >= 1"},
                                    {"x <= 4   y <= 6", "x <= 4, y <= 6"},
                                    {"x + y <= 4   -x + y <= 2", "x + y <= 4, -x + y <= 2"}}) {
    expectReading(std::string("max x + y\n") + line, std::string("max x + y\n") + meant,
                  "separate constraints");
  }
  EXPECT_TRUE(isAskedAbout("max x + y\nx <= 4 y <= 6", "2:8: does a second constraint begin here?"));
  EXPECT_TRUE(isAskedAbout("max x + y\nx + y <= 4 - x + y <= 2", "second constraint"));
  EXPECT_TRUE(isAskedAbout("max x + y\nx <= 10 000 y <= 6", "an operator before"));
  expectReading("max x + y\n0 <= 2 x <= 4\ny <= 4 - x <= 3\ny <= 2 x",
                "max x + y\n0 <= 2x <= 4\ny <= 4 - x\n4 - x <= 3\ny <= 2x", "");
}

TEST(CarelessText, TheObjectivesNameStandsForTheObjective) {
  expectReading("max z = 4x + 3y + 1\nz - x <= 20\nx, y, z >= 0",
                "max z = 4x + 3y + 1\n3x + 3y <= 19\n4x + 3y >= -1\nx, y >= 0", "as the objective");
  EXPECT_TRUE(isAskedAbout("min f = x^2\nf >= 1", "2:1: f names the objective"));
  EXPECT_EQ(readDikin("max z = x + z\nz <= 1").variableCount(), 2);
}

TEST(CarelessText, LeavesOutEquationLabels) {
  const std::string meant = "max 4a + 3b\n2a + b <= 10\na + 3b <= 15\na, b >= 0";
  for (const char* text : {"max 4a + 3b (1a)\n2a + b <= 10 (1b)\na + 3b <= 15 (1c)\na, b >= 0 (1d)",
                           "max 4a + 3b (P)\n2a + b <= 10  (2.1a)\na + 3b <= 15 (2.1b).\na, b >= 0 [3]",
                           "max 4a + 3b\n2a + b <= 10 ---(1)\na + 3b <= 15 ... (ii)\na, b >= 0 … (iii)"}) {
    expectReading(text, meant, "label");
  }
  expectReading("max x + y\nx <= 3 (2y)\ny <= 10 - (1)\nx >= 0", "max x + y\nx <= 6y\ny <= 9\nx >= 0", "");
}

TEST(CarelessText, TellsBulletsFromMinusSigns) {
  const std::string meant = "max 4x + 3y\n2x + y <= 10\n-x + 3y <= 15\nx, y >= 0";
  expectReading("max 4x + 3y\n- 2x + y <= 10\n- -x + 3y <= 15\n- x, y >= 0", meant, "bullets");
  expectReading("– max 4x + 3y\n– 2x + y <= 10\n– -x + 3y <= 15\n– x >= 0\n– y >= 0", meant, "bullets");
  expectReading("max 4x + 3y\n• 2x + y <= 10\n• -x + 3y <= 15\n• x, y >= 0", meant, "");
  expectReading("max 4x + 3y\n2x + y <= 10\n- x + 3y <= 15\nx, y >= 0", meant, "");
  expectReading("max x\n- x - y <= -4\n- x + y <= 1", "max x\n-x - y <= -4\n-x + y <= 1", "minus sign");
  EXPECT_TRUE(isAskedAbout("max x\n- 2x + y <= 10\n- x + 3y <= 15\nx, y >= 0", "2:1: is this dash a bullet"));
}

TEST(CarelessText, TextForAnotherSolverKeepsItsImpliedBounds) {
  const std::string meant = "min 2x + 3y + w\nc1: x + y >= 4\nx - y + w <= 6\nx >= 0\n-1 <= w <= 5";
  for (const char* text :
       {"! diet\nMIN 2 x + 3 y + w\nST\nc1) x + y > 4\nx - y\n + w < 6\nEND\nFREE y\nSLB w -1\nSUB w 5",
        "\\ diet\nMinimize\n 2 x + 3 y\n + w\nSubject To\n c1: x\n + y >= 4\n x - y + w <= 6\nBounds\n -inf "
        "<= y <= 1e30\n -1 <= w <= 5\nEnd",
        "/* a\n diet */ min: +2 x +3 y +w;\nc1: x + y\n >= 4; x - y + w <= 6; // rest\n-1 <= w <= 5;\nfree "
        "y;"}) {
    expectReading(text, meant, "implies x ≥ 0.");
  }
  expectReading("max: x;\nx <= 3;\nint x;", "max x\n0 <= x <= 3", "relaxed to continuous ones: x.");
  EXPECT_TRUE(isAskedAbout("MAX x\nST\nx < 3\nEND\nGIN x", "5:1: variables are continuous"));
  for (const char* ours :
       {"min: x + y\nx + y >= 1", "min (x + 1)^2\nst\nx <= 4\nend", "min x + y + z\nst\ny, z >= 0\nend"}) {
    EXPECT_EQ(readDikin(ours).variables[0].lower, -kInfinity) << ours;
  }
}

TEST(CarelessText, AnEditRewritesItPlainlyAndOptionsLeaveItAlone) {
  for (const std::string text :
       {"MIN x1 + x2 ! cost\nST\nx1 + x2 > 4\nEND\n", "min x1 + x2 # cost\nxj >= 0, j = 1, 2\n",
        "min x1 + x2 # cost\nx1 >= 0 x2 >= 0\n"}) {
    const Problem before = readDikin(text);
    Problem after = before;
    after.options.theta = 0.7;
    EXPECT_EQ(rewrite(text, before, after), text + "options theta = 0.7\n");
    after.variables[0].lower = 1;
    const std::string edited = rewrite(text, before, after);
    EXPECT_EQ(plainText(readDikin(edited)), plainText(after));
    EXPECT_NE(edited.find("cost"), std::string::npos);
  }
}

TEST(RepeatedBounds, CountOnceWithANoteUnlessTheyAreNamed) {
  const std::string opening = "max x\noptions barrier = log\nx >= 0\nx <= 5\n";
  const Prepared merged = prepare(readDikin(opening + "x <= 5\nx <= 7\n"));
  EXPECT_EQ(merged.setup.parameter, 2);
  EXPECT_TRUE(hasNote(merged.notes, "count as one, the tightest: x ≤ 5."));

  const Prepared named = prepare(readDikin(opening + "copy1: x ≤ 5\ncopy2: x <= 7\n"));
  EXPECT_EQ(named.setup.parameter, 4);
  EXPECT_FALSE(hasNote(named.notes, "count as one"));
}

}  // namespace dikin
