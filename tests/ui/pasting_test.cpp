#include <QClipboard>
#include <QMimeData>
#include <QTableView>

#include "tests/ui/window_fixture.h"
#include "ui/typeset/page_view.h"

namespace dikin {

class Pasting : public WindowTest {
 protected:
  static constexpr const char* kLatex =
      R"($$\max x + 2y \quad \text{s.t.} \quad x + y \le 3,\ 0 \le x, y \le 2$$)";

  void paste(const QString& pasted) {
    QApplication::clipboard()->setText(pasted);
    key(Qt::Key_F2);
    key(Qt::Key_A, Qt::ControlModifier);
    key(Qt::Key_V, Qt::ControlModifier);
  }
  bool offersRewriting() {
    return std::ranges::any_of(window().findChildren<QAbstractButton*>(), [](const QAbstractButton* button) {
      return button->isVisible() && button->text() == "Rewrite as plain text";
    });
  }
};

TEST_F(Pasting, LatexIsSolvedAndRewrittenInOneStep) {
  EXPECT_FALSE(offersRewriting());
  paste(kLatex);
  EXPECT_TRUE(child<QPlainTextEdit>("messages").toPlainText().startsWith("Optimum 5 at x = 1, y = 2"));
  ASSERT_TRUE(offersRewriting());
  choose("Rewrite as plain text");
  EXPECT_EQ(text(),
            "variables x, y\nmaximize x + 2y\nsubject to\n  x + y <= 3\n  0 <= x <= 2\n  0 <= y <= 2\n");
  EXPECT_FALSE(offersRewriting());
  key(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_EQ(text(), kLatex);
}

TEST_F(Pasting, AnEmptyClipboardChangesNothing) {
  QApplication::clipboard()->setMimeData(new QMimeData);
  key(Qt::Key_F2);
  key(Qt::Key_V, Qt::ControlModifier);
  EXPECT_EQ(text(), kWorkshop);
}

TEST_F(Pasting, TheProblemIsCopiedByItsMnemonics) {
  QApplication::clipboard()->setText("");
  key(Qt::Key_E, Qt::AltModifier);
  for (const Qt::Key letter : {Qt::Key_L, Qt::Key_P}) {
    ASSERT_NE(QApplication::activePopupWidget(), nullptr);
    QTest::keyClick(QApplication::activePopupWidget(), letter);
  }
  EXPECT_TRUE(QApplication::clipboard()->text().startsWith(R"(\begin{align*})"));
}

TEST_F(Pasting, TheProblemIsShownAsItWasReadAndTheRestIsGrey) {
  const auto& asRead = child<PageView>("asRead");
  EXPECT_FALSE(asRead.isVisible());
  paste("c = [1; 2]\nmax x + 2y\nx + y <= 3 (labour)\nx >= 0\ny - x <= 1");
  ASSERT_TRUE(asRead.isVisible());
  const QString shown =
      asRead.text().remove(QRegularExpression("\\s", QRegularExpression::UseUnicodePropertiesOption));
  EXPECT_TRUE(shown.endsWith("maximizex+2ysubjecttox+y≤3−x+y≤1x≥0yfree")) << shown.toStdString();

  const auto greyText = [this] {
    QStringList grey;
    for (const QTextEdit::ExtraSelection& mark : child<QPlainTextEdit>("editor").extraSelections())
      grey << mark.cursor.selectedText();
    return grey.join('|').toStdString();
  };
  EXPECT_EQ(greyText(), "c = [1; 2]|(labour)");

  choose("Rewrite as plain text");
  EXPECT_FALSE(asRead.isVisible());
  choose("Undo");
  EXPECT_EQ(greyText(), "c = [1; 2]|(labour)");
}

TEST_F(Pasting, ADragKeepsAParametersName) {
  paste("parameter b = 3\nmax x + 2y\nx + y <= b\n0 <= x, y <= 2");
  drag(pixelOf({1.5, 1.5, 0}), pixelOf({1.25, 1.25, 0}));
  EXPECT_NE(text().find("\nx + y <= b - 0.5\n"), std::string::npos) << text();
}

TEST_F(Pasting, ADragRewritesItFirst) {
  paste(kLatex);
  drag(pixelOf({1.5, 1.5, 0}), pixelOf({1.25, 1.25, 0}));
  EXPECT_NE(text().find("  x + y <= 2.5\n"), std::string::npos) << text();
  choose("Undo");
  EXPECT_EQ(text(), kLatex);
}

TEST_F(Pasting, WhatIsCopiedAsLatexComesBack) {
  choose("The problem");
  paste(QApplication::clipboard()->text());
  EXPECT_TRUE(text().starts_with(R"(\begin{align*})"));
  EXPECT_NEAR(optimalValueOf(study()), 36, 1e-4);
  EXPECT_EQ(study().run.events[0].position.x, Vector::Ones(2));
  choose("The iteration table");
  EXPECT_EQ(QApplication::clipboard()->text().count(R"(\\)"), study().run.events.size() + 1);
}

TEST_F(Pasting, TheTableAddsAndDeletesAVariable) {
  key(Qt::Key_F3);
  EXPECT_TRUE(child<QTableView>("coefficients").hasFocus());
  choose("Add variable");
  EXPECT_EQ(study().embedding.dimension, 3);
  auto& table = child<QTableView>("coefficients");
  QTest::mouseClick(table.viewport(), Qt::LeftButton, {},
                    table.visualRect(table.model()->index(0, 1)).center());
  choose("Delete variable");
  EXPECT_EQ(study().written().variables[0].name + study().written().variables[1].name, "yz");
  EXPECT_TRUE(text().starts_with("# gain\n# hours\n"));
}

TEST_F(Pasting, TheFileMenuWritesAPageAndAFigureForLatex) {
  load("title Own\nmax x\n0 <= x <= 1\noptions theta = 0.99");
  answering({fileNamed("run")}, [this] { choose("Export a web page"); });
  EXPECT_TRUE(contentsOf(folder().filePath("run.html")).contains("<h1>Own</h1>"));
  answering({inFormat("TikZ"), fileNamed("figure.tex")}, [this] { choose("Export the picture"); });
  EXPECT_TRUE(contentsOf(folder().filePath("figure.tex")).contains(R"({$x \le  1$})"));
  choose("1. Why a barrier");
  answering({fileNamed("lesson")}, [this] { choose("Export the lesson"); });
  EXPECT_TRUE(contentsOf(folder().filePath("lesson.html")).contains("The price of staying inside"));
}

}  // namespace dikin
