#include "core/edit/variables.h"
#include "core/model/derivatives.h"
#include "core/notation/markup.h"
#include "core/report/latex_table.h"
#include "core/syntax/latex_writer.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

/// The objectives may be bracketed differently, so they are compared at a point.
void expectSameProblem(Problem read, Problem meant) {
  ASSERT_EQ(read.variableCount(), meant.variableCount());
  const Vector x = Vector::LinSpaced(read.variableCount(), 0.1, 0.3);
  const auto takeValue = [&](Expression& formula) {
    const double value = formula.nodes().empty() ? 0 : Derivatives(formula, x).value();
    formula = {};
    return value;
  };
  const auto expectSameValue = [&](Expression& first, Expression& second) {
    const double value = takeValue(second);
    EXPECT_NEAR(takeValue(first), value, 1e-13 * std::abs(value));
  };
  expectSameValue(read.objective, meant.objective);
  for (std::size_t k = 0; k < std::min(read.curved.size(), meant.curved.size()); ++k) {
    expectSameValue(read.curved[k].left, meant.curved[k].left);
    expectSameValue(read.curved[k].right, meant.curved[k].right);
    for (std::size_t j = 0; j < meant.curved[k].entries.size(); ++j)
      expectSameValue(read.curved[k].entries.at(j), meant.curved[k].entries[j]);
  }
  EXPECT_EQ(plainText(read), plainText(meant));
}

using Pairs = std::vector<std::pair<std::string, std::string>>;

void expectMeanings(const Pairs& cases) {
  for (const auto& [text, meant] : cases) {
    SCOPED_TRACE(text);
    ASSERT_EQ(refusalOf([&text = text] { readDikin(text); }), "accepted");
    expectSameProblem(readDikin(text), readDikin(meant));
  }
}

void expectMessages(const Pairs& cases) {
  for (const auto& [text, words] : cases)
    EXPECT_TRUE(isRefused([&text = text] { readDikin(text); }, words)) << text;
}

std::string timesOver(const std::string& piece, int count) {
  std::string text;
  for (int k = 0; k < count; ++k) text += piece;
  return text;
}

}  // namespace

TEST(Shorthand, MeansWhatItAbbreviates) {
  const std::string sum = "min x1 + x2 + x3 + x4\n";
  expectMeanings(
      {{"min x1 + … + x4\nx1, ..., x4 ≥ 0", sum + "x1, x2, x3, x4 >= 0"},
       {sum + "x2, …, xn >= 1", sum + "x2, x3, x4 >= 1"},
       {"min x1^2 + ... + x3^2\nx1 <= ... <= x3", "min x1^2 + x2^2 + x3^2\nx1 <= x2 <= x3"},
       {"min x1 + x3 + ... + x7", "min x1 + x3 + x5 + x7"},
       {"min x11 + x12 + x21 + x22\nx11, …, x22 >= 0", "min x11 + x12 + x21 + x22\nx11, x12, x21, x22 >= 0"},
       {"max x + y\nx + y <= 3, (x, y) ∈ [0,1]^2", "max x + y\nx + y <= 3\n0 <= x, y <= 1"},
       {"max x + y\nx ∈ ℝ₊, y in (-∞, 4]\nx - y ∈ [1; 2,5]", "max x + y\nx >= 0, y <= 4\n1 <= x - y <= 2.5"},
       {"2x\n+ 3y -> min\nall variables are nonnegative\nx + y >= z",
        "min 2x + 3y\nx + y >= z\nx, y, z >= 0"},
       {"max 4x\n+ 3y\n-2x +\ny <= 10\nx + 3y\n<= 15\n- x\ny is unrestricted in sign",
        "max 4x + 3y\n-2x + y <= 10\n2x + 3y <= 15"},
       {"min e^x + e^-y + x log x - √y - log2 x - log₁₀(y)",
        "min exp(x) + exp(-y) + x*log(x) - sqrt(y) - log(x)/log(2) - log(y)/log(10)"},
       {"min πr^2\n0 <= r <= 2π", "min 3.141592653589793r^2\n0 <= r <= 6.283185307179586"}});
}

TEST(Shorthand, NamesThatWereVariablesStayVariables) {
  for (const char* text :
       {"min π + x\nπ >= 0", "max x\nx + π <= 4\nx - π <= 2", "min e^2 + x", "min 3 log2 + x", "min c'x + Ax",
        "min b + x\nb = [4]", "min b + x\nb = [1,5]", "title $5 \\ linprog(\nmin x + \"a\\b\" # \\le $",
        "min urs + all", "min cvx_begin + x\ncvx_begin >= 0", "min x\n+ 2free"}) {
    const Problem problem = readDikin(text);
    EXPECT_TRUE(problem.variableCount() == 2 && problem.isLiteral) << text;
  }
}

TEST(Shorthand, WhatCouldMeanTwoThingsIsAskedAbout) {
  expectMessages({{"min x1 + 2x2 + ... + 5x5", "1:16: which terms do the dots stand for?"},
                  {"min x1 + ... + x999", "too many variables"},
                  {"max x + y\nx <= 3\n- y\n+ x <= 4", "3:1: does this line end the constraint above it"},
                  {"max x\nLimits\n-x <= 3", "2:7: expected <="},
                  {"min e^x + e", "1:11: is e a variable or Euler's number?"},
                  {"min e^2x", "where does this exponent end?"},
                  {"min -log 2x", "where does the argument of log end?"},
                  {"min x\nx ∈ {0, 1}", "2:5: variables are continuous"},
                  {"min x1 + x2\nx >= 0\nx2 free", "3:1: x2 is called free, but line 2"},
                  {"max 2x + 3y  (y)", "is this a remark?"},
                  {"max x + y\nx + y <= 4 hours x - y <= 2", "what does 'hours' mean here?"},
                  {"max x\nx <= 1 or x >= 3", "'or' cannot be used"},
                  {"min f(x)", "unknown function 'f'"},
                  {"min x @ y", "'@' has no meaning"},
                  {"var x >= 0;\nmaximize p: 3*x;", "1:1: this looks like AMPL"},
                  {"x = quadprog(H, f)", "quadprog"}});
}

TEST(Latex, IsReadAsItStandsInNotes) {
  const std::string plain = "max 3x1 + 5x2\n-3x1 + 2x2 <= 18\n0 <= x1 <= 4\nx2 >= 0";
  expectMeanings({
      {R"(\[ \begin{array}{lrcrcl} \text{maximize} & 3x_1 &+& 5x_{2} \\[2pt]
          \text{subject to} & x_1 &&& \le & 4 \\ & -3x_1 &+& 2x_2 &\leq& 18 \\ & x_1, && x_2 & \ge & 0. \end{array} \])",
       plain},
      {R"(Maximize $3x_1 + 5x_2$ subject to $-3x_1 + 2x_2 \le 18$, $x_1 \le 4$ and $x_1, x_2 \ge 0$.)",
       plain},
      {R"(\max\{ 3x_1 + 5x_2 : -3x_1 + 2x_2 \le 18,\ 0 \le x_1 \le 4, x_2 \ge 0 \})", plain},
      {R"(\begin{alignat*}{2} \max_{x \ge 0}\; & 3x_1 + 5x_2 \label{a} \\ % profit
          \text{s.t. } & 2x_2 - 3x_1 \le 18 \qquad x_1 \le 4 && \text{(labour)} \end{alignat*})",
       plain},
      {R"(\begin{cases} 3x_1 + 5x_2 \to \max \\ 2x_2 - 3x_1 \le 18 \\ x_1 \le 4{,}0 \\ x_j \ge 0 \quad \forall j \end{cases})",
       plain},
      {R"($$\min_{x \in \mathbb{R}^3_+} \sum_{i=1}^{3} i x^2_i \quad \text{s.t.} \quad \sum_{i=1}^3 x_i = 1,\;
          x_i \le \frac{1}{2},\; i = 1, \dots, 3$$)",
       "min x1^2 + 2x2^2 + 3x3^2\nx1 + x2 + x3 = 1\n0 <= x1, x2, x3 <= 0.5"},
      {R"(\min \sum_{i=1}^2 \sum_{j=1}^2 c_{ij} x_{ij} \\ \sum_{j=1}^2 x_{ij} = a_i, \quad i = 1,2 \\
          C = \begin{bmatrix}1&2\\3&4\end{bmatrix}, a = (5, 6)^T)",
       "min x11 + 2x12 + 3x21 + 4x22\nx11 + x12 = 5\nx21 + x22 = 6"},
      {R"($$\underset{x}{\text{minimize}}\ c^\top x \quad \mathrm{s.t.} \left[\begin{array}{cc} 1 & 1 \\ 1 & -\tfrac12 \end{array}\right]
          \mathbf{x} \ge \begin{pmatrix} 1 \\ 0 \end{pmatrix} \\ c = \begin{bmatrix} 2 & 3 \end{bmatrix} $$)",
       "min 2x1 + 3x2\nx1 + x2 >= 1\nx1 - 0.5x2 >= 0"},
      {R"(\min e^{2x} + x\log x - \sqrt[3]{y} + \left| x - \left| y \right| \right| + 2xy + \max\{x, y\} + 2.5 \cdot 10^{-7} y)",
       "min exp(2x) + x*log(x) - y^(1/3) + abs(x - abs(y)) + 2x*y + max(x, y) + 2.5e-7 y"},
      {R"(\min x \\ \begin{bmatrix} 1 & x \\ x & y + 1 \end{bmatrix} \succeq 0, \|(x, y)\|_2 \le 10\,000)",
       "min x\n[1, x; x, y + 1] >= 0\nnorm(x, y) <= 10000"},
      {"max 3 tables + 2 chairs\ntables + chairs \\le 4\noptions theta = 0.7",
       "max 3tables + 2chairs\ntables + chairs <= 4\noptions theta = 0.7"},
  });
}

TEST(Latex, ErrorsNameTheirCauseInTheUsersOwnText) {
  expectMessages({{"\\begin{align}\n\\min & \\norm{x}\n\\end{align}", R"(2:8: the macro \norm is not known)"},
                  {R"(\begin{mini}{x}{x}\end{mini})", "the environment mini"},
                  {R"(\begin{align} \min x)", "never closed"},
                  {R"(\min \sum_{j=1}^n x_j)", "1:6: the limit n has no value"},
                  {R"(\min \sum_{j=1}^3 c_j x_j)", "1:19: the coefficient c1 has no number"},
                  {R"($\min c^T x$)", "has no numbers"},
                  {R"(\min \sum_{i=1}^2 x_i + y_i)", "the sum over i ends before this"},
                  {R"(\min 1\frac{1}{2} x)", "mixed number"},
                  {R"(\min x \\ x \le \frac{1}{0})", "1:17: division by zero"},
                  {R"(\min x \\ x \in \mathbb{Z})", "continuous"},
                  {"\\min " + timesOver(R"(\sqrt{)", 300) + "x" + timesOver("}", 300), "nested too deeply"},
                  {"\\min " + timesOver(R"(\sum_{i=1}^{99})", 9) + "x", "too large"}});
}

TEST(Latex, AListIsNotCutAtItsCommaAndAFamilyIsAVector) {
  expectMeanings(
      {{R"(\max x_1 + x_2 \text{ s.t. } x_1 \le 3,\ 0 \le x_1, x_2 \le 1)", "max x1 + x2\n0 <= x1, x2 <= 1"},
       {R"(\min \|x\|_1 + x^Tx \\ \mathbf{1}^Tx = 2 \\ x_1 \ge x_2)",
        "min abs(x1) + abs(x2) + x1^2 + x2^2\nx1 + x2 = 2\nx1 >= x2"},
       {R"(<math>{\underset{x}{\operatorname{minimize}}} x_1 + x_2 \\* g(x) = 2 - x_1 \le 0, x_j \le 5, j = \overline{1,2}</math>)",
        "min x1 + x2\n2 - x1 <= 0\nx1, x2 <= 5"}});
  expectMessages({{R"(Maximize $x$, where $x$ is at most $4$.)", "may be a constraint"},
                  {R"(Minimize $x$ with $x \ge 0$. Start from $x = 1$.)", "1:42: after the word 'start'"},
                  {R"(Minimize $x + y$ over non-negative $x$ and $y$.)", "which variables is this about?"},
                  {R"(\min x_1 + x_2 \\ x_j \ge 0 \quad \text{integer})", "continuous"}});
}

TEST(Latex, ACopiedProblemIsPastedBackAsItWas) {
  const std::vector<std::string> names = {"x",    "y2",  "x[1,2]", "α",         "π",        "e",
                                          "free", "min", "a_b",    "50% #1",    "$\\{}~^&", "st",
                                          "T",    "x'",  "Größe",  "two words", "β3",       "E"};
  Dice dice(17);
  for (int round = 0; round < caseCount(400); ++round) {
    Problem problem = randomProblem(dice);
    std::vector<std::string> unused = names;
    const auto pick = [&] {
      const auto name = unused.begin() + dice.whole(0, static_cast<int>(unused.size()) - 1);
      std::string taken = *name;
      unused.erase(name);
      return taken;
    };
    for (Range& variable : problem.variables) {
      if (round % 2 == 1) variable.name = pick();
    }
    for (Row& row : problem.rows) {
      if (dice.chance(0.5)) row.coefficients *= std::pow(10, dice.real(-25, 25));
      row.isNamed = dice.chance(0.3);
      if (row.isNamed) row.name = pick();
    }
    problem = readDikin(writeDikin(problem));
    const std::string latex = latexOfProblem(problem);
    SCOPED_TRACE(latex);
    ASSERT_EQ(refusalOf([&] { readDikin(latex); }), "accepted");
    expectSameProblem(readDikin(latex), problem);
    if (HasFailure()) return;
  }
}

TEST(Latex, EveryExampleIsPastedBackAsItWas) {
  int count = 0;
  for (const char* folder : {"/resources/examples", "/tests/data/curved"}) {
    for (const auto& file : std::filesystem::directory_iterator(DIKIN_SOURCE + std::string(folder))) {
      if (refusalOf([&] { loadProblem(file); }) != "accepted") continue;
      const std::string latex = latexOfProblem(loadProblem(file));
      SCOPED_TRACE(latex);
      expectSameProblem(readDikin(latex), loadProblem(file));
      ++count;
    }
  }
  EXPECT_GT(count, 40);
}

TEST(Latex, LabelsAreMathematicsAndUsersWordsStayText) {
  EXPECT_EQ(latexOfLabel(spansOfLabel("3x₁ − y ≤ 10⁻³", false)), R"($3x_{1} - y \le  10^{-3}$)");
  EXPECT_EQ(latexOfLabel(spansOfLabel("analytic centre", false)), "analytic centre");
  EXPECT_EQ(latexOfLabel(spansOfLabel(R"(\end{x} 5% φ 日)", true)),
            R"(\texttt{\symbol{92}}end\{x\} 5\% $\varphi $ \dikinglyph{日})");
  EXPECT_EQ(htmlSentence("<b> $x^2$"),
            "&#60;b&#62; <math><mrow><msup><mi>x</mi><mrow><mn>2</mn></mrow></msup></mrow></math>");
  const Problem problem = readDikin("min a_b\na_b >= 0\nstart a_b = 0.5\noptions barrier = log, mu0 = 2");
  const std::string table = trajectoryLatex(problem, solve(prepare(problem)));
  EXPECT_NE(table.find(R"($\textit{a\_b}$)"), std::string::npos) << table;
  EXPECT_NE(table.find(R"(0 & start & $2$ & $0.5$ & $0.5$)"), std::string::npos) << table;
}

TEST(QuotedNames, AreNotTakenForLatex) {
  const Problem problem = readDikin("min \"a“\\le\"\n\"a“\\le\" >= 1");
  ASSERT_EQ(problem.variableCount(), 1);
  EXPECT_EQ(problem.variables[0].name, "a“\\le");
}

TEST(MatrixForm, AnExponentIsNotWrittenAsATranspose) {
  for (const std::string name : {"T", "To", "\"T o\""}) {
    std::string text = "variables x, " + name;
    text.append("\nmin x^(").append(name).append(")");
    const Problem again = readDikin(writeDikin(readDikin(text)));
    EXPECT_DOUBLE_EQ(Objective(again).value(vectorOf({2, 3})), 8) << name;
  }
}

TEST(MatrixForm, IsMultipliedOut) {
  const std::string data = "A = [1 2\n3 -4]\nb = [5; 6]\n";
  expectMeanings(
      {{data + "c = [1, -1]\nmax c'x subject to Ax <= b, x >= 0",
        "max x1 - x2\nx1 + 2x2 <= 5\n3x1 - 4x2 <= 6\nx1, x2 >= 0"},
       {data + "min b^T y\ncap: A^T y + s = [1; 0] (2)\ns >= 0",
        "min 5y1 + 6y2\ncap_1: y1 + 3y2 + s1 = 1\ncap_2: 2y1 - 4y2 + s2 = 0\ns1, s2 >= 0"},
       {data + "min t\n-t <= Ax - b <= t", "min t\n-t <= x1 + 2x2 - 5 <= t\n-t <= 3x1 - 4x2 - 6 <= t"},
       {data + "min ‖Ax - b‖_1 + norm(x)", "min abs(x1 + 2x2 - 5) + abs(3x1 - 4x2 - 6) + norm(x1, x2)"},
       {"Q = [[2, 1], [1, 3]]\nmin 0.5 x'Qx\n1'x = 1\n0 <= x <= [1; inf]",
        "min x1^2 + x1*x2 + 1.5x2^2\nx1 + x2 = 1\n0 <= x1 <= 1\nx2 >= 0"},
       {"Q = eye(2)\nmin x'Qx\nsum(x) = 1", "min x1^2 + x2^2\nx1 + x2 = 1"},
       {"c = ones(2, 1)\nmin c'x\nx >= 0", "min x1 + x2\nx1, x2 >= 0"},
       {"Q = diag([1, 2])\nmin x'Qx\n1'x = 1", "min x1^2 + 2x2^2\nx1 + x2 = 1"},
       {data + "min yb\nyA >= 1", "min 5y1 + 6y2\ny1 + 3y2 >= 1\n2y1 - 4y2 >= 1"},
       {"c^T = [2,3]\nmin cᵀx\nx ∈ [0, 1]", "min 2x1 + 3x2\n0 <= x1, x2 <= 1"},
       {"F = [1, 0; 0, -1]\nmax t\neye(2) + t F >= 0", "max t\n[1 + t, 0; 0, 1 - t] >= 0"}});
  expectMessages(
      {{"A = [1, 2; 3, 4]\nmin x1\nAx <= b", "3:7: b has no numbers"},
       {"c = [1; 2]\nmin c'x\nGx <= 1", "3:1: G has no numbers"},
       {"A = [1, 2; 3, 4]\nc = [1; 2; 3]\nmin c'x\nAx <= 1", "2×2 and 3×1 cannot be multiplied"},
       {"A = [1, 2; 3]\nmin x1", "1:5: the parts of this matrix differ in size"},
       {"A = zeros(600, 2)\nc = [1; 2]\nmin c'x", "too large"},
       {"A = ones(500, 500)\nc = [1; 2]\nmin " + timesOver("A*", 400) + "x", "too much to work out"},
       {"c = [1; 2]\nmin " + timesOver("(", 300) + "c'x" + timesOver(")", 300), "nested too deeply"}});
}

TEST(Notes, ListsRowsTagsAndMacrosAreReadWhole) {
  const std::string meant = "max 3x1 + 2x2\nx1 + x2 <= 4\nx1, x2 >= 0";
  const std::string opening = R"(Maximize $3x_1 + 2x_2$ subject to $x_1 + x_2 \le 4$ and )";
  expectMeanings(
      {{opening + R"($x_1$, $x_2 \ge 0$.)", meant},
       {opening + R"($x_{1,2} \ge 0$)", meant},
       {opening + R"($x_j \ge 0$, $j = \overline{1,2}$)", meant},
       {opening + R"($x \in \mathbb{R}^2$, $x \ge 0$)", meant},
       {R"(\newcommand{\v}[1]{x_{#1}} \def\cap{4} \maxi 3\v1 + 2\v2 \\ \st \v1 + \v2 \le \cap \\ \v1, \v2 \ge 0)",
        meant},
       {R"(\max 3x_1 + 2x_2 \\ x_1 + x_2 \le 4 && (x_1) \\ x_1, x_2 \ge 0)", meant},
       {"max 3x1 + 2x2 (profit)\nConstraints\ng_1(x) = x1 + x2 - 4 <= 0\nx1 >= 0 e x2 >= 0", meant},
       {"+ The objective: max 3x1 + 2x2\n- Labour hours: x1 + x2 <= 4\n- Non-negativity: x1, x2 >= 0", meant},
       {"A = [1 2; 3 4]\nmin y1 + y2\nAy = [5; 1]", "min y1 + y2\ny1 + 2y2 = 5\n3y1 + 4y2 = 1"}});
  expectMessages({{R"(\min \cost + x)", "paste its definition"},
                  {R"(\def\a{\a\a} \min \a)", "never stops expanding"},
                  {"VER\n3\n\nOBJSENSE\nMIN", "CBF"}});
}

TEST(Notes, WhatStandsBesideAFormulaIsNoPartOfIt) {
  const std::string opening = R"(\max 2x + 3y \\ )";
  const std::string meant = "max 2x + 3y\nx + y <= 4";
  expectMeanings({{opening + R"(x + y &\le 4 & -x + y &\le 2)", meant + "\n-x + y <= 2"},
                  {opening + R"(\text{Labour} \quad & x + y \le 4)", meant},
                  {opening + R"(x + y \le 4 & \text{machine } A)", meant},
                  {opening + R"(x + y \le 4 && u_2)", meant},
                  {R"(\text{Maximize profit } & 2x + 3y \\ x + y \le 4)", meant},
                  {meant + "\n<!-- $y \\le 1$ -->", meant},
                  {"C = [1 2; 2 4]\nminimize trace(C*X)\nX ⪰ 0\nX_{11} = 1",
                   "min X11 + 4X12 + 4X22\n[X11, X12; X12, X22] >= 0\nX11 = 1"},
                  {"max 2x + 3y s.t.1x + y <= 4", meant},
                  {"c = [1; 2]\nminimize c'x\nx_{1} >= 3", "min x1 + 2x2\nx1 >= 3"},
                  {"A = [1 2; 3 4]\nmax x1\nAx <= [1 -2/4]", "max x1\nx1 + 2x2 <= 1\n3x1 + 4x2 <= -0.5"}});
  expectMessages({{"maximize revenue x + 3y\nx + y <= 4", "1:10: 'revenue' is used nowhere else"},
                  {opening + R"(x \le 2 \text{ million})", "write this number out"},
                  {R"(\max x_1 + x_2 \\ x_i \ge 0, i = 1, \dots, n-1)", "where the range ends"},
                  {"Maximize $x$ with $x \\le 4$. Die Lösung ist $x = 4$.", "this may be no constraint"},
                  {"A = [1 2; 3 4]\nmaximize cx\nAx <= [1; 1]", "2:10: "}});
  EXPECT_TRUE(hasNote(readDikin(meant + "\nSolution: x = 0, y = 4").notes, "Line 3 speaks of a solution"));
}

TEST(Notes, TheWordsOfSixMoreLanguagesAreKnown) {
  for (const auto& [most, least, heading] : {std::tuple("Maximizar", "minimizar", "sujeto a"),
                                             {"Maximize", "minimizar", "sujeito a"},
                                             {"Maximiser", "minimiser", "sous les contraintes"},
                                             {"Maximiere", "minimiere", "u.d.N."},
                                             {"Massimizzare", "minimizzare", "soggetto a"},
                                             {"Максимизировать", "минимизировать", "при ограничениях"}}) {
    const std::string rest = std::string(" x + y\n") + heading + " x - y <= 1";
    expectMeanings({{most + rest, "max x + y\nx - y <= 1"}, {least + rest, "min x + y\nx - y <= 1"}});
  }
}

TEST(Notes, AnUnusedDefinitionIsNotedAndGrey) {
  const Problem problem = readDikin("b = [1; 2]\nmin x\nx >= 0");
  EXPECT_TRUE(hasNote(problem.notes, "b is defined on line 1 but is not used"));
  EXPECT_EQ(problem.leftOut, (std::vector<SourcePlace>{{1, 1, 10}}));
}

TEST(Linprog, EachLanguageKeepsItsOwnDefaultBounds) {
  const std::string rows = "min x1 + 2x2\nx1 - x2 <= 4\n";
  expectMeanings(
      {{"b = 4;\n%{\nb = 8;\n%}\nx = linprog([1 2], [1 -1], b);", rows},
       {"r = scipy.optimize.linprog([1, 2], [[1, -1]], [4])", rows + "x1, x2 >= 0"},
       {"% LP\nf = -[-1; -2];\nA = [1 ...\n -1]; b = [4]';\no = optimoptions('linprog', 'Display', 'off');\n"
        "[x, v] = linprog(f, A, b, [1 1], 3, zeros(2, 1), [Inf 4], o)\nfprintf('%d!', v)\noptions theta = "
        "0.7",
        rows + "x1 + x2 = 3\nx1 >= 0\n0 <= x2 <= 4\noptions theta = 0.7"},
       {"import numpy as np\nc = np.array([1, 2, 0], dtype=float)  # costs\nfree = (None, None)\n"
        "r = linprog(c, A_ub=[[1, -1, 0]],\n  b_ub=[8/2], bounds=[free] + [(0, 5)] * 2, method='highs', "
        "options={\"disp\": True})",
        rows + "0 <= x2, x3 <= 5"},
       {"c = [1, 2]\nlinprog(c, bounds=[(-1, None) for _ in range(len(c))])", "min x1 + 2x2\nx1, x2 >= -1"}});
  expectMessages(
      {{"c = [2, 3]\nlinprog(c)", "2:1: is this MATLAB's linprog"},
       {"A = rand(2);\nlinprog([1 2], A, [1 2])", "1:5: 'rand' has no value here. Nothing is executed"},
       {"A = [1 2]; A(1) = 3; linprog([1 2], A, 1)", "1:12: nothing is executed"},
       {"linprog([1 2], [1 2 3], 1)", "A is 1×3"},
       {"linprog([1 2], [], [], [], [], 0)", "lb needs one entry for each"},
       {"linprog([1, 2], bounds=(0, 1), integrality=1)", "continuous"}});
}

TEST(LpSolve, AFileIsReadWithItsConventions) {
  const Problem problem = readProblem(
      "/* no sense */ 3 x + 2 y\n - z;\ncap: x y + z < 4;\ncap: >= 1;\n-2 x <= 6;\nr: 2 y >= -2;\nint "
      "y;\nbin z;",
      FileFormat::Lp);
  expectSameProblem(
      problem,
      readDikin("max 3x + 2y - z\ncap: 1 <= x + y + z <= 4\nr: 2y >= -2\nx >= -3\ny >= 0\n0 <= z <= 1"));
  EXPECT_TRUE(hasNote(problem.notes, "relaxed to continuous ones: y and z"));
}

TEST(PastedText, IsRewrittenPlainlyWithItsComments) {
  const std::string latex = "% mine\n\\max x \\\\ 0 \\le x \\le 2\n";
  const std::string plain = "# mine\nvariables x\nmaximize x\nsubject to\n  0 <= x <= ";
  EXPECT_EQ(rewritePlainly(latex, readDikin(latex)), plain + "2\n");
  EXPECT_EQ(edited(latex, [](Problem& problem) { problem.variables[0].upper = 3; }), plain + "3\n");
  const std::string tuned = edited(latex, [](Problem& problem) { problem.options.theta = 0.25; });
  EXPECT_TRUE(tuned.starts_with(latex) && readDikin(tuned).options.theta == 0.25) << tuned;
}

TEST(TableVariables, ComeAndGoWithTheirColumns) {
  const std::string text = "max x + 2y\nx + y <= 3\n2x <= 5\n0 <= x, y <= 2\nstart x = 1, y = 1";
  expectSameProblem(readDikin(edited(text, appendVariable)), readDikin(text + ", z = 0.5\n0 <= z <= 1"));
  expectSameProblem(readDikin(edited(text, [](Problem& problem) { removeVariable(problem, 0); })),
                    readDikin("max 2y\n1y <= 3\n0 <= y <= 2"));
  EXPECT_EQ(readDikin(edited("min x1 + x2", appendVariable)).variables.back().name, "x3");
  Problem curved = readDikin("min x + y\ny^2 <= 1");
  EXPECT_TRUE(isRefused([&] { removeVariable(curved, 1); }, "y stands in a formula that is not linear"));
  removeVariable(curved, 0);
  EXPECT_NEAR(optimumOf(curved), -1, 1e-5);
}

}  // namespace dikin
