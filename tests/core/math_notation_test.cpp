#include <gtest/gtest.h>

#include "core/lesson/lesson.h"
#include "core/notation/markup.h"
#include "core/notation/math_writer.h"

namespace dikin {

TEST(MathNotation, AlphabetsAndAccentsAreSet) {
  EXPECT_EQ(plainSentence(R"($x \in \mathbb{R}^n$, $\mathcal N_2$, $\mathbf{Ab1}$)"), "x ∈ ℝⁿ, 𝒩₂, 𝐀𝐛𝟏");
  EXPECT_EQ(plainSentence(R"($\bar x + \hat{y}$)"), "x\u0304 + y\u0302");
  EXPECT_EQ(latexSentence(R"($\bar x$)"), R"($\bar{x}$)");
  EXPECT_EQ(htmlFormula(R"(\hat x)"),
            R"(<math><mrow><mover accent="true"><mi>x</mi><mo>^</mo></mover></mrow></math>)");
}

TEST(MathNotation, AnUnknownCommandStandsAsTypedAndGetsAWarning) {
  EXPECT_EQ(plainSentence(R"($\mathfrak{g}$)"), R"(\mathfrak{g})");
  const Lesson lesson = readLesson(R"(lesson L
problem
  min x
  0 <= x <= 1
step S
say In $\mathbb{R}$, $\bar x = {x}$, and the folder C:\temp is no formula.
say But $\mathfrak{g}$ is not known,
ask nor is $\begin{cases} 1 \end{cases}$.
answer 1
)");
  ASSERT_EQ(lesson.warnings.size(), 2);
  EXPECT_EQ(lesson.warnings[0].cause, R"('\mathfrak' is not a command that formulas know)");
  EXPECT_EQ(lesson.warnings[0].place.line, 7);
  EXPECT_TRUE(lesson.warnings[1].cause.starts_with(R"('\begin{cases}')"));
}

TEST(MathNotation, FormulasSideBySideStandApart) {
  const std::string a = htmlFormula("a");
  const std::string b = htmlFormula("b");
  EXPECT_EQ(htmlSentence("$a$ $b$"),
            R"(<span class="formula">)" + a + R"(</span><span class="formula">)" + b + "</span>");
  EXPECT_EQ(htmlSentence("So $a$ $b$ and $a$."), "So " + a + "\u2003" + b + " and " + a + ".");
}

}  // namespace dikin
