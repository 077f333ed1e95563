#include <gtest/gtest.h>

#include "core/edit/annotations.h"
#include "core/edit/rewrite.h"
#include "core/edit/variables.h"
#include "core/io/readers.h"
#include "core/lesson/lesson.h"
#include "core/notation/markup.h"
#include "core/syntax/dikin_writer.h"
#include "core/syntax/latex_writer.h"

namespace dikin {
namespace {

constexpr const char* kPlainBox = "parameter a = 2\nmaximize x + y\n0 <= x, y <= 4\n";
constexpr const char* kAnnotations = R"(style slide
style second-sides colour "#0072b2" width 1.5 dashed
style grid hidden
label "x*" as "the ""best"" # $x^*$" offset (20, -12)
label "analytic centre" hidden
label "$\mu_1$" at (a, 1) offset (0, 0)
label "here" at iterate
arrow from (1, a) to optimum
)";

}  // namespace

TEST(Annotations, AreWrittenAsTheyWereRead) {
  const Problem problem = readDikin(std::string(kPlainBox) + kAnnotations);
  EXPECT_TRUE(problem.isLiteral && problem.notes.empty());
  EXPECT_TRUE(writeDikin(problem).ends_with(kAnnotations)) << writeDikin(problem);
  EXPECT_EQ(problem.labels.at(0).newText, R"(the "best" # $x^*$)");
  EXPECT_EQ(readDikin(latexOfProblem(problem)).labels.size(), 4);
}

TEST(Annotations, TheirKeywordsMayStillNameVariables) {
  const Problem problem = readDikin(
      "max label + arrow + style\nlabel + arrow <= 1\nstyle <= 2\narrow >= 0\nlabel >= 0\nstyle free");
  EXPECT_EQ(problem.variableCount(), 3);
  EXPECT_FALSE(problem.isAnnotated());
}

TEST(Annotations, AFaultNamesItsLineAndItsCause) {
  for (const auto& [line, cause] :
       {std::pair(R"(label "a" at (1, 2, 3))", "one coordinate for each variable"),
        {R"(label "a" at home)", "iterate"},
        {R"(label "a")", "'at', 'as', 'offset' or 'hidden'"},
        {R"(label "a" offset (1))", "two numbers"},
        {"arrow from (1, 1)", "'to'"},
        {"style path width 0", "from 0.1 to 10"},
        {"style path wavy", "'dashed'"}}) {
    try {
      readDikin(std::string(kPlainBox) + line);
      ADD_FAILURE() << line;
    } catch (const InputError& error) {
      EXPECT_EQ(error.place().line, 4) << line;
      EXPECT_NE(std::string(error.what()).find(cause), std::string::npos) << error.what();
    }
  }
}

TEST(Annotations, ALineThatSaysNothingMoreIsTakenAway) {
  const std::string text = std::string(kPlainBox) + "style grid hidden\nlabel \"x*\" hidden\n";
  Problem edited = readDikin(text);
  changeStyle(edited, "grid", [](WrittenStyle& style) { style.isHidden = false; });
  changeLabel(edited, "x*", [](WrittenLabel& label) { label.isHidden = false; });
  EXPECT_EQ(rewrite(text, readDikin(text), edited), kPlainBox);
}

TEST(Annotations, TheirPointsGainACoordinateWithTheProblem) {
  Problem problem = readDikin(std::string(kPlainBox) + kAnnotations);
  appendVariable(problem);
  EXPECT_EQ(readDikin(writeDikin(problem)).arrows.at(0).from.point.size(), 3);
}

TEST(Annotations, AnOwnLabelRunsNoCommandInLatex) {
  const std::string latex = latexOfOwnLabel(R"(50% \input{a} and $\input{b} + x^2$)");
  EXPECT_EQ(latex.find(R"(\input)"), std::string::npos) << latex;
  EXPECT_NE(latex.find("x^{2}"), std::string::npos) << latex;
}

TEST(Decks, AreWrittenAsTheyWereRead) {
  const std::string text =
      "deck Week 3\n\nstep First\nproblem\n  # a comment\n  max x\n  0 <= x <= 1\ncompare theta = 0.9\nat "
      "2\nthrough 5\n"
      "say Here $x = {x}$.\n\nstep Second\nproblem\n  min x\n  0 <= x <= 1\nat end\nat mu 0.5\nshow "
      "explain\n";
  EXPECT_EQ(writeDeck(readLesson(text)), text);
  EXPECT_THROW(readLesson(text + "ask What?\nanswer 1\n"), InputError);
}

}  // namespace dikin
