#include "core/model/number_text.h"
#include "core/report/csv.h"
#include "core/syntax/dikin_writer.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

/// Each text is refused, with a message that starts as given.
void expectRefusals(const std::vector<std::pair<std::string, std::string>>& cases) {
  for (const auto& [text, start] : cases)
    EXPECT_EQ(refusalOf([&, &text = text] { readDikin(text); }).substr(0, start.size()), start);
}

}  // namespace

TEST(Reader, NamesThePlaceAndTheCause) {
  expectRefusals({{"max 3x +\nst x <= 1", "1:9: expected"},
                  {"max x\nx*y = 1", "2:1: an equality must be linear"},
                  {"max x\noptions theta = 1.5", "2:17: theta must lie"},
                  {"x <= 1", "1:1: there is no objective"},
                  {"max x\nstart y = 1", "2:7: the problem has no variable"}});
}

TEST(Reader, LeavesOutTheProseOfABook) {
  const auto plain = [](const std::string& text) { return plainText(readDikin(text)); };
  for (const char* text : {"max 3x + 5y  (1)\nx + y <= 4,  (2.1)\nx, y >= 0 (3)",
                           "max 3x\n + 5y\nSubject to the constraints:\nx + y <= 4\nand\nx >= 0 and y >= 0",
                           "max 3x + 5y\nx + y <= 4, where x and y >= 0."}) {
    EXPECT_EQ(plain(text), plain("max 3x + 5y\nx + y <= 4\nx, y >= 0")) << text;
  }
  EXPECT_EQ(plain("max x\n0,5 <= 0,5x + y <= 1,5\nx <= 2 y\ny <= sqrt (4)"),
            plain("max x\n0.5 <= 0.5x + y <= 1.5\nx <= 2y\ny <= 2"));
}

TEST(Reader, AsksWhereTextCouldMeanTwoThings) {
  expectRefusals({{"max x\nx <= 5,2y <= 6", "2:6: this comma"},
                  {"max x\n0<=x<=1,0<=y<=1", "2:7: this comma"},
                  {"max x\nx <= 4 hours\n2x <= 9 hours", "2:8: 'hours'"},
                  {"max x\nx <= 3 labour", "2:8: 'labour'"},
                  {"max 2e1\ne1 <= 4", "1:5: '2e1' is ambiguous"},
                  {"max x\n(2) x <= 4", "2:1: is this a factor"},
                  {"max x\n2. x <= 4", "2:1: is this a factor"},
                  {"max x(1) + x(2)", "1:5: write an index"},
                  {"max x\nx >= 0 and integer", "2:12: variables are continuous"}});
}

TEST(Import, KeepsAnIndexInItsName) {
  const Problem problem =
      readLp("Maximize\n x[0] + 2 x[a,1] + [ -2 x[0]^2 ] / 2\nSubject To\n c[0]: x[0] + x[a,1] <= 4\nEnd");
  ASSERT_EQ(problem.variableCount(), 2);
  EXPECT_EQ(problem.rows[0].name, "c[0]");
  EXPECT_EQ(readDikin(writeDikin(problem)).variables[1].name, "x[a,1]");
}

TEST(Reader, RefusesARaisedExponentThatCouldNotBeWrittenBack) {
  std::string text = "min x";
  for (int k = 0; k < 60; ++k) text += "²";
  EXPECT_EQ(refusalOf([&] { readDikin(text); }).substr(0, 4), "1:6:");
}

TEST(Reader, RefusesWhatIsBeyondTheLimits) {
  std::string variables = "max x0";
  std::string rows = "max x\n";
  for (int k = 1; k <= 501; ++k) {
    variables += " + x" + std::to_string(k);
    rows += "x + y <= 1\n";
  }
  for (const std::string& text :
       {variables, rows, "max " + std::string(201, '(') + "x" + std::string(201, ')'),
        std::string(5'000'001, ' ')}) {
    EXPECT_NE(refusalOf([&] { readDikin(text); }).find("limit"), std::string::npos);
  }
}

TEST(Reader, GivesTheSameProblemInEveryEncoding) {
  const std::u16string text = u"max 3é + y\r\nst\r\n\té + y <= 4\r\né, y >= 0\r\n";
  std::string latin;
  std::string little = "\xFF\xFE";
  std::string big = "\xFE\xFF";
  for (const char16_t unit : text) {
    latin += static_cast<char>(unit);
    little.append({static_cast<char>(unit), '\0'});
    big.append({'\0', static_cast<char>(unit)});
  }
  const std::string clean = writeDikin(readDikin("max 3é + y\né + y <= 4\né, y >= 0"));
  for (const std::string& bytes :
       {latin, little, big, std::string("\xEF\xBB\xBFmax 3·é + y,\ré + y ≤ 4,\ré, y ≥ 0.")}) {
    Problem problem = readProblem(bytes, FileFormat::Dikin);
    problem.notes.clear();
    EXPECT_EQ(writeDikin(problem), clean);
  }
}

TEST(Import, ReadsBoundTypesMarkersAndQuadraticTerms) {
  const Problem problem = readMps(
      "NAME T\nOBJSENSE\n MAX\nROWS\n N obj\n L c\nCOLUMNS\n M 'MARKER' 'INTORG'\n a obj 1D1 c 1\n M "
      "'MARKER' 'INTEND'\n b c 1\n d c 1\n e c 1\n"
      "RHS\n r c 9 obj -2\nRANGES\n r c 4\nBOUNDS\n UP B a 3\n FR B b\n FX B d 2\n BV B e\nQUADOBJ\n b b "
      "-2\nENDATA\n");
  EXPECT_EQ(problem.rows[0].lower, 5);
  EXPECT_EQ(problem.variables[1].lower, -kInfinity);
  EXPECT_EQ(problem.variables[3].upper, 1);
  EXPECT_NE(problem.notes.back().find("relaxed"), std::string::npos);
  EXPECT_NEAR(runOf(writeDikin(problem)).events.back().objective, 32, 4e-5);
}

TEST(Writer, WhatIsWrittenReadsBackTheSame) {
  const std::vector<std::string> names = {"x", "e1", "C---1", "max", "a b", "\"q\"", "μ", "1", "log", "s.t."};
  for (int seed = 0; seed < caseCount(500); ++seed) {
    Dice dice(seed);
    Problem problem = randomProblem(dice);
    for (Index j = 0; j < problem.variableCount(); ++j)
      problem.variables[j].name = names[(seed + j) % names.size()];
    for (Row& row : problem.rows) row.coefficients *= dice.chance(0.5) ? 1 : std::exp(dice.real(-40, 40));
    problem.options.theta = dice.real(0.1, 0.9);
    const Problem again = readDikin(writeDikin(problem));
    ASSERT_EQ(again.formCount(), problem.formCount()) << writeDikin(problem);
    for (Index i = 0; i < problem.formCount(); ++i) {
      EXPECT_EQ(std::tie(again.form(i).name, again.form(i).lower, again.form(i).upper),
                std::tie(problem.form(i).name, problem.form(i).lower, problem.form(i).upper));
      EXPECT_TRUE(again.normalOf(i) == problem.normalOf(i));
    }
    const Vector x = dice.reals(problem.variableCount(), -1, 1);
    EXPECT_EQ(Derivatives(again.objective, x).value(), Derivatives(problem.objective, x).value());
    EXPECT_TRUE(again.options == problem.options && again.sense == problem.sense);
  }
}

TEST(Csv, KeepsNamesApartFromColumnsAndFormulas) {
  const Prepared prepared =
      prepare(readDikin("variables mu, \"=A1\"\nmax mu + \"=A1\"\n0 <= mu, \"=A1\" <= 1\noptions mu0 = 0.5"));
  const Trajectory run = solve(prepared);
  EXPECT_TRUE(
      trajectoryCsv(prepared, run)
          .starts_with(
              "event,outer,inner,mu,var_mu,var_=A1,objective,barrier,phi,decrement,alpha,bound,p_var_mu,"));
  EXPECT_NE(trajectoryCsv(prepared, run, CsvStyle::Semicolons).find("\r\nstart;0;0;0,5;0,5;0,5;1;"),
            std::string::npos);
}

}  // namespace dikin
