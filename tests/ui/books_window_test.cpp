#include <QClipboard>
#include <QComboBox>
#include <QSettings>

#include "tests/ui/picture_support.h"
#include "tests/ui/window_fixture.h"
#include "ui/typeset/page_view.h"

namespace dikin {

class BooksWindow : public WindowTest {
 protected:
  static constexpr const char* kStandard =
      "min -3x1 - x2\nx1 + x2 + x3 = 4\n2x1 + x2 + x4 = 6\nx1, x2, x3, x4 >= 0\nstart x1 = 1, x2 = 2, x3 = "
      "3, x4 = 1\n";

  void TearDown() override {
    for (const char* setting : {"notation", "prefers-log-barrier"}) QSettings().remove(setting);
    WindowTest::TearDown();
  }

  bool draws(const QString& words) {
    return std::ranges::any_of(window().stage().picture().drawing.marks,
                               [&](const Mark& mark) { return mark.text.contains(words); });
  }

  void pasteOverAll(const QString& problem) {
    child<QPlainTextEdit>("editor").setFocus();
    QApplication::clipboard()->setText(problem);
    key(Qt::Key_A, Qt::ControlModifier);
    key(Qt::Key_V, Qt::ControlModifier);
    settle();
  }
};

TEST_F(BooksWindow, ANotationIsChosenAndSavedWithTheFile) {
  load(kStandard + QString("options method = mehrotra\n"));
  EXPECT_TRUE(child<PageView>("work").text().contains("Aᵀy + s"));

  choose("Wright's");
  EXPECT_TRUE(child<PageView>("work").text().contains("Aᵀλ + s"));
  workspace().storeViewInText();
  const QString saved = QString::fromStdString(text());

  choose("The paper's");
  EXPECT_TRUE(child<PageView>("work").text().contains("Gx + s = h"));
  load(saved);
  EXPECT_TRUE(child<PageView>("work").text().contains("Aᵀλ + s"));
}

TEST_F(BooksWindow, TheStartsMultipliersAreTypedOrDraggedInTheDualView) {
  load(kStandard + QString("options method = mehrotra\ncamera still, beside = dual\n"));
  type(child<QLineEdit>("start-y"), "-1, -2\n");
  ASSERT_NE(text().find("start-y = (-1, -2)"), std::string::npos) << text();

  const Projector dual = window().stage().picture().beside.value_or(window().stage().picture().projector);
  drag(dual.toScreen({-1, -2, 0}).toPoint(), dual.toScreen({-0.5, -1.5, 0}).toPoint());
  EXPECT_NE(text().find("start-lambda = (0.5, 1, 0.5, 1.5), start-y = (-0.5, -1.5)"), std::string::npos)
      << text();
}

TEST_F(BooksWindow, KarmarkarsMethodHasItsSimplexAndItsPotential) {
  load(kWorkshop + QString("options method = karmarkar\ncamera beside = simplex\n"));
  EXPECT_TRUE(draws("inscribed ball") && draws("level of Φ"));
}

TEST_F(BooksWindow, AFullStepThatLeavesTheRegionIsDrawn) {
  load(kWorkshop + QString("options method = centring, step = full, mu0 = 1, barrier = log\n"));
  EXPECT_TRUE(draws("outside the region"));
  EXPECT_TRUE(child<QLabel>("narration").text().contains("leaves the region"));
}

TEST_F(BooksWindow, TheListOfMethodsHasHeadingsThatCannotBeChosen) {
  auto& methods = child<QComboBox>("method");
  EXPECT_EQ(methods.itemText(0), "Barrier methods");
  for (int k = 0; k < 3; ++k) {
    QTest::keyClick(&methods, Qt::Key_Down);
    settle();
  }
  EXPECT_EQ(workspace().problem()->options.method, "narrow-path");
}

TEST_F(BooksWindow, TheLogBarrierIsOfferedOnceAndThenWrittenIn) {
  pasteOverAll("max x + y\nx + 2y <= 4\nx, y >= 0\n");
  choose("Use the log barrier");
  EXPECT_NE(text().find("options barrier = log"), std::string::npos) << text();

  pasteOverAll("max x\nx + y <= 7\nx, y >= 0\n");
  EXPECT_TRUE(soon([this] { return text().find("options barrier = log") != std::string::npos; }));

  load(kWorkshop);
  EXPECT_EQ(text(), kWorkshop);
}

}  // namespace dikin
