#include "ui/typeset/formula.h"

#include <gtest/gtest.h>

namespace dikin {

TEST(Formulas, AnAccentLiesOverItsLetter) {
  constexpr double kPixels = 40;
  for (const std::string accent : {"bar", "overline", "hat", "tilde", "dot", "ddot"}) {
    const SetFormula low = setFormula("\\" + accent + " x", kPixels);
    const SetFormula tall = setFormula("\\" + accent + "{A}", kPixels);
    ASSERT_EQ(low.glyphs.size(), 1) << accent;
    for (const SetFormula& formula : {low, tall}) {
      const auto& [letter, at] = formula.glyphs[0];
      const QRectF shape = letter->glyphs.at(0).font.boundingRect(letter->glyphs[0].index);
      const QRectF mark = formula.strokes.at(0).path.boundingRect();
      EXPECT_LT(mark.bottom(), shape.top()) << accent;
      EXPECT_GT(mark.bottom(), shape.top() - kPixels / 3) << accent;
      EXPECT_TRUE(mark.center().x() > 0 && mark.center().x() < formula.width) << accent;
    }
  }
}

TEST(Formulas, AnAlignedEquationIsSpacedLikeAnOrdinaryOne) {
  EXPECT_NEAR(setFormula(R"(\begin{aligned} x &= 1 \end{aligned})", 40).width, setFormula("x = 1", 40).width,
              1e-9);
}

TEST(Formulas, TheFontsHaveEveryAlphabet) {
  for (const char* source :
       {R"(\mathbb{R})", R"(\mathbb{S})", R"(\mathcal{N})", R"(\mathbf{x})", R"(\boldsymbol{x})"}) {
    const SetFormula formula = setFormula(source, 20);
    ASSERT_EQ(formula.glyphs.size(), 1) << source;
    EXPECT_NE(formula.glyphs[0].shape->glyphs.at(0).index, 0) << source;
  }
}

}  // namespace dikin
