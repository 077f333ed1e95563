#include "core/syntax/dikin_writer.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

/// Minimise 2X + 3Y with X + Y ≥ 4, in the fixed layout, with `tail` before ENDATA.
std::string mpsWith(const std::string& tail) {
  return "NAME          MIX\nROWS\n N  COST\n G  NEED\nCOLUMNS\n"
         "    X         COST                 2   NEED                 1\n"
         "    Y         COST                 3   NEED                 1\n"
         "RHS\n    RHS       NEED                 4\n" +
         tail + "ENDATA\n";
}

std::string withPart(std::string text, const std::string& part, const std::string& replacement) {
  return text.replace(text.find(part), part.size(), replacement);
}

}  // namespace

TEST(Mps, TakesTheSenseFromPulpsCommentUnlessASectionGivesIt) {
  const Problem problem = readMps("*SENSE:Maximize\n" + mpsWith(""));
  EXPECT_EQ(problem.sense, Sense::Maximize);
  EXPECT_TRUE(hasNote(problem.notes, "*SENSE"));
  EXPECT_EQ(readMps("*SENSE:Minimize\n" + mpsWith("")).sense, Sense::Minimize);
  EXPECT_EQ(readMps("*SENSE:Maximize\nOBJSENSE\n MIN\n" + mpsWith("")).sense, Sense::Minimize);
}

TEST(Mps, ABlankNameRepeatsTheColumn) {
  const std::string split = withPart(mpsWith(""), "3   NEED", "3\n              NEED");
  EXPECT_EQ(plainText(readMps(split)), plainText(readMps(mpsWith(""))));
  const Problem spaced = readMps(withPart(split, "Y   ", "MY Y"));
  EXPECT_EQ(spaced.variables[1].name, "MY Y");
  EXPECT_EQ(spaced.rows[0].coefficients[1], 1);
}

TEST(Mps, LeavesOutCommentsAtTheEndOfALine) {
  const std::string clean = mpsWith("BOUNDS\n UP B         X                    3\n");
  for (const std::string comment :
       {"  $ tons a day", " $tons", "  * tons a day", " *tons", " # 2", " ! a b", " // c"}) {
    std::string text = clean;
    for (const std::string line : {"ROWS", " G  NEED", "NEED                 1", "NEED                 4",
                                   "BOUNDS", "X                    3"}) {
      text = withPart(text, std::string(line).append("\n"), std::string(line).append(comment).append("\n"));
    }
    EXPECT_EQ(plainText(readMps(text)), plainText(readMps(clean))) << comment;
  }
  EXPECT_EQ(plainText(readMps(withPart(clean, "1\n", "1  tons a day\n"))), plainText(readMps(clean)));
  const Problem odd = readMps("ROWS\n N obj\n L #1\nCOLUMNS\n x obj 1 #1 2\nRHS\n r #1 4\nENDATA\n");
  EXPECT_EQ(odd.rows[0].upper / odd.rows[0].coefficients[0], 2);
}

TEST(Mps, AColumnMayFirstBeNamedInBoundsOrQuadobj) {
  const Problem problem = readMps(mpsWith("BOUNDS\n LO B Z 2\n FR B W\nQUADOBJ\n Z Z 2\n V V 2\n"));
  EXPECT_TRUE(hasNote(problem.notes, "Z, W and V"));
  EXPECT_NEAR(optimumOf(problem), 8 + 4, 2e-5);
}

TEST(Mps, OneTriangleOrBothGiveTheSameMatrix) {
  const std::string triangle = " X X 2\n X Y 1\n Y Y 4\n";
  const std::string both = triangle + " Y X 1\n";
  for (const auto& [section, note] : {std::pair("QUADOBJ\n" + triangle, ""),
                                      {"QMATRIX\n" + both, ""},
                                      {"QMATRIX\n" + triangle, "one triangle"},
                                      {"QUADOBJ\n" + both, "both triangles"}}) {
    const Problem problem = readMps(mpsWith(section));
    EXPECT_EQ(Derivatives(problem.objective, vectorOf({1, 10})).value(), 32 + 1 + 10 + 200) << section;
    EXPECT_TRUE(*note == 0 ? problem.notes.empty() : hasNote(problem.notes, note)) << section;
  }
  EXPECT_TRUE(hasNote(readMps(mpsWith("QMATRIX\n" + triangle + " Y X 3\n")).notes, "not symmetric"));
  EXPECT_TRUE(isRefused([&] { readMps(mpsWith("QUADOBJ\n" + triangle + " Y X 3\n")); }, "mirror"));
}

TEST(Mps, NotesTheSignOfTheObjectivesConstant) {
  EXPECT_TRUE(hasNote(readMps(mpsWith(" RHS COST 5\n")).notes, "the constant -5"));
}

TEST(Lp, AVariableMayBearAHeadingsName) {
  for (const std::string name : {"st", "bin", "gen", "end", "bounds", "max", "int"}) {
    for (std::string text :
         {"Maximize\n obj: x + @\nSubject To\n @ + x <= 4\nBounds\n x <= 3\n @ <= 3\nEnd",
          "Maximize\n @\n + x\nSubject To\n @\n + x <= 4\nBounds\n 0 <= @ <= 3\n x <= 3\nGenerals\n@\nx\nEnd",
          "max\n @ + x\nst\n @: x + 1\n @ <= 4\nbounds\n x <= 3\n @ <= 3\ngen\n @\nend",
          "Maximize obj: x + @ Subject To @ + x <= 4 Bounds x <= 3 @ <= 3 General @ End"}) {
      while (text.find('@') != std::string::npos) text = withPart(text, "@", name);
      SCOPED_TRACE(text);
      const Problem problem = readLp(text);
      ASSERT_EQ(problem.formCount(), 3);
      EXPECT_TRUE(problem.variables[0].upper == 3 && problem.variables[1].upper == 3);
      EXPECT_TRUE(problem.rows[0].coefficients == vectorOf({1, 1}) && problem.rows[0].upper == 4);
      EXPECT_EQ(Derivatives(problem.objective, vectorOf({1, 10})).value(), 11);
    }
  }
}

TEST(Lp, AFileMayStandOnOneLine) {
  EXPECT_EQ(plainText(readLp("Minimize obj: 2 x + 3 y + 1 st a: x + y >= 4 x - y <= 6 - x + y <= 9 Bounds -1 "
                             "<= x <= 5 y free End")),
            plainText(readLp("Minimize\n obj: 2 x + 3 y + 1\nst\n a: x + y >= 4\n x - y <= 6\n - x + y <= "
                             "9\nBounds\n -1 <= x <= 5\n y free\nEnd\n§")));
  EXPECT_TRUE(isRefused([] { readLp("Maximize\n x\nSubject To\n x <= 4 y\n y <= 1\nEnd"); },
                        "4:9: expected the line to end"));
}

TEST(Encoding, ACommentInGbkOrShiftJisDoesNoHarm) {
  // 目标函数 in GBK, whose first two bytes are valid UTF-8; and 表の利益 in Shift-JIS, which holds a
  // backslash.
  for (const std::string words :
       {"\xC4\xBF\xB1\xEA\xBA\xAF\xCA\xFD", "\x95\x5C\x82\xCC\x97\x98\x89\x76\xC2\x85 x"}) {
    EXPECT_NEAR(optimumOf(readProblem("* " + words + "\r\n" + mpsWith(""), FileFormat::Mps)), 8, 1e-5);
    EXPECT_NEAR(optimumOf(readProblem("Maximize\n x \\ " + words + "\nst\n x <= 2\nEnd", FileFormat::Lp)), 2,
                1e-5);
    const Problem problem = readProblem("max é  # " + words + "\n0 ≤ é ≤ 2", FileFormat::Dikin);
    EXPECT_TRUE(problem.variables[0].name == "é" && hasNote(problem.notes, "comment"));
  }
  EXPECT_TRUE(isRefused([] { readProblem("max é\n\xE9 <= 2", FileFormat::Dikin); }, "mixes"));
}

}  // namespace dikin
