#include <QComboBox>
#include <QRegularExpression>
#include <QScrollBar>
#include <QSlider>
#include <QTableView>

#include "tests/ui/lesson_fixture.h"
#include "ui/charts/chart_view.h"

namespace dikin {

/// Works the built-in course. Every number was derived apart from the program, as its comment says.
class Course : public LessonTest {
 protected:
  void begin(const QString& title) {
    choose(title);
    ASSERT_TRUE(child<QLabel>("heading").text().startsWith(title.section(". ", 1)));
  }

  /// All the words and numbers on the screen, but for the axes' scales and the steps' count.
  QString screen() {
    QStringList texts{child<QLabel>("heading").text().remove(QRegularExpression(R"(\d+ of \d+)"))};
    for (const Mark& mark : window().stage().picture().drawing.marks) {
      if (mark.layer != Layer::Axes) texts << mark.text;
    }
    for (const QWidget* widget : window().findChildren<QWidget*>()) {
      if (!widget->isVisible() || widget->objectName() == "heading") continue;
      EXPECT_EQ(qobject_cast<const QTableView*>(widget), nullptr);
      if (const auto* page = qobject_cast<const PageView*>(widget)) texts << page->text();
      if (const auto* label = qobject_cast<const QLabel*>(widget)) texts << label->text();
      if (const auto* editor = qobject_cast<const QPlainTextEdit*>(widget)) texts << editor->toPlainText();
    }
    return texts.join('\n');
  }

  void step(const std::function<void()>& work) {
    SCOPED_TRACE(child<QLabel>("heading").text().toStdString());
    ASSERT_TRUE(soon([&] {
      return workspace().hasRun() &&
             workspace().scene().pinned.size() == window().tutor().step().comparisons.size();
    }));
    EXPECT_EQ(feedback(), "");
    EXPECT_FALSE(screen().contains(" –") || screen().contains('\\') || screen().contains('$'))
        << screen().toStdString();
    const QScrollBar* bar = child<QWidget>("lesson").findChild<QScrollArea*>()->verticalScrollBar();
    EXPECT_TRUE(QTest::qWaitFor([&] { return bar->maximum() == 0; }, 500))
        << "must scroll by " << bar->maximum();
    work();
    EXPECT_TRUE(feedback().startsWith("✓") && !feedback().contains(" –") && !feedback().contains('\\'))
        << feedback().toStdString();
    next();
  }

  /// A small whole number cannot be kept off the screen.
  void number(const QString& typed) {
    step([&] {
      const double value = std::abs(valueOfReply(typed.toStdString()));
      auto numbers = QRegularExpression(R"(\d+(\.\d+)?)").globalMatch(screen());
      while (numbers.hasNext() && (value > 9 || value != std::floor(value)))
        EXPECT_GT(std::abs(numbers.next().captured().toDouble() - value), 0.005 * value)
            << screen().toStdString();
      enter("reply", "77");
      EXPECT_TRUE(soon([this] { return !feedback().isEmpty(); }));
      EXPECT_GT(feedback().size(), QString("✗ Not yet. Try once more.").size());
      enter("reply", typed);
    });
  }

  void choice(const QString& words) {
    step([&] {
      QSet<QString> reasons{"✗ No."};
      for (QRadioButton* button : choices()) {
        if (button->accessibleName().contains(words)) continue;
        QTest::keyClick(button, Qt::Key_Space);
        EXPECT_TRUE(feedback().startsWith("✗") && !reasons.contains(feedback())) << feedback().toStdString();
        reasons << feedback();
      }
      pick(words);
    });
  }

  void slide() {
    step([&] {
      ASSERT_TRUE(child<QSlider>("playhead").hasFocus());
      for (int k = 0; k < 200 && feedback().isEmpty(); ++k)
        QTest::keyClick(&child<QSlider>("playhead"), Qt::Key_Right);
    });
  }
  void pushSlider(const QString& parameter) {
    step([&] {
      for (int k = 0; k < 100 && feedback().isEmpty(); ++k) {
        QTest::keyClick(&child<QSlider>(qPrintable("slider-" + parameter)), Qt::Key_Right);
        settle();
      }
    });
  }
  void play() {
    step([&] { key(Qt::Key_End); });
  }
  void stepOn() {
    step([&] {
      for (int k = 0; k < 12 && feedback().isEmpty(); ++k) {
        key(Qt::Key_Right);
        workspace().playback().advance(10);
      }
    });
  }
  void move(const Vector3& from, const Vector3& to) {
    step([&] { drag(pixelOf(from), pixelOf(to), Qt::AltModifier); });
  }
  void set(const char* field, const QString& value) {
    step([&] { enter(field, value); });
  }
  void edit(const QString& piece, const QString& typed) {
    step([&] { retype(piece, typed); });
  }
  /// The recap leads on to that lesson.
  void recap(const QString& following) {
    EXPECT_TRUE(child<QLabel>("heading").text().endsWith("Recap"));
    EXPECT_TRUE(child<PageView>("explanation").text().endsWith(following));
    EXPECT_TRUE(progressOf(QString::fromStdString(window().tutor().lesson().title)).isDone());
    EXPECT_TRUE(warningsOf(window().tutor().lesson()).empty());
    next();
  }
};

TEST_F(Course, BarriersAndThePath) {
  begin("1. Why a barrier");
  choice("slack tends to 0");
  number("1,35");  // 1 + 0.7/2
  slide();
  number("0.006");  // f = 2 + μ
  recap("The analytic centre");
  number("5/3");  // x = 2y = s, with the sum 5
  move({2.5, 1.25, 0}, {1.5, 0.75, 0});
  choice("Farther");
  edit("x, y >= 0", "x, y >= 0\nx + 2y <= 5\n2x + 4y <= 10");  // x = 5/6
  recap("The central path");
  number("0.45");  // μ/2
  slide();
  choice("μ → ∞");
  step([&] {
    const auto [tail, tip] =
        objectiveArrow(study(), window().stage().picture().projector, workspace().scene().theme)
            .value_or(std::pair(Vector3(0, 0, 0), Vector3(0, 0, 0)));
    drag(pixelOf(tip), pixelOf(tail + Vector3(1, 0.2, 0)));
  });
  number("0.008");  // 0.04/5
  recap("The Newton step");
}

TEST_F(Course, NewtonsMethod) {
  begin("4. The Newton step");
  number("0.24");  // 0.4 − 0.4²
  choice("Outside");
  number("1/5");    // (5 − 1)/20
  number("0.105");  // 0.15 − 2·0.15²
  recap("The Newton decrement");
  number("0.35");    // 1 − 1.3/2
  number("0.1225");  // 1 − 1.755/2
  number("2/7");     // 1/(1 + 2.5)
  step([&] { drag(pixelOf({0.6, 1, 0}), pixelOf(study().path.xAt(8).homogeneous() - Vector3::UnitZ())); });
  recap("The Dikin ellipsoid");
  number("0.3082");  // (0.35⁻² + 0.65⁻²)^(−1/2)
  choice("never");
  move({0.5, 0.35, 0}, {0.5, 0.05, 0});
  play();
  recap("Affine invariance");
  number("45.5");  // 130 − 130²/200
  choice("Just as many");
  stepOn();
  choice("Never nearer than 1");
  recap("Self-concordance");
  number("2");  // (2/x³)/(1/x²)^(3/2)
  choice("far from");
  number("0.111");  // (0.25/0.75)²
  number("7");      // Three rows and four bounds.
  recap("The barrier method");
}

TEST_F(Course, TheAlgorithmAndItsCost) {
  begin("9. The barrier method");
  number("0.08");  // 10·0.2³
  stepOn();
  number("8/7");  // 2 + 2 − 2²/1.4
  number("5/6");  // Cramer's rule: (5·6 − 10)/24
  step([&] {
    QTest::keyClick(&child<QComboBox>("barrier"), Qt::Key_Down);
    settle();
  });
  number("8");  // 50·10⁻⁸ ≤ 10⁻⁶ < 50·10⁻⁷
  recap("and size");
  number("0.0497");  // 1/(9√5)
  set("theta", "0.95");
  number("4");  // √16
  ASSERT_TRUE(soon([&] { return !child<ChartView>("size").chart().series.at(0).points.empty(); }));
  choice("slowly");
  recap("ellipsoid method");
  play();
  number("1023");  // 2¹⁰ − 1
  play();
  stepOn();
  number("27%");  // 0.7698⁵
  recap("Forces and multipliers");
}

TEST_F(Course, Duality) {
  begin("12. Forces");
  number("6");  // 12/(10 − 8)
  choice("remain");
  slide();
  number("0.45");  // The optimum moves from (1.5, 3.5) to (1.65, 3.65).
  recap("KKT");
  number("7.2");  // 6·0.4 + 4·1.2
  number("1.4");  // 4·0.35
  play();
  choice("Complementarity");
  number("7/2");  // 4 − (5 − 4)/2
  recap("The primal-dual step");
  choice("too small");
  number("3/8");    // 0.25·1.5 = 0.75·0.5
  number("-0.12");  // Cramer's rule: −0.15/1.25
  number("0.075");  // (0.13·1.02 + 0.87·0.02)/2
  number("20/3");   // 6 + 2/3
  number("0.833");  // 0.5/0.6
  choice("very short");
  recap("and corrector");
  number("0.269");  // 0.14/0.52
  set("gamma", "0.01");
  choice("evens out");
  stepOn();
  recap("phase I");
  number("2.25");  // 7.5·(1 − 0.7)
  move({1, 0.5, 0}, {8, 7, 0});
  number("-0.35");  // At x = 3.35.
  choice("No point");
  recap("Quadratic constraints");
}

TEST_F(Course, BeyondPolygons) {
  begin("17. Quadratic");
  number("-0.414");  // 1 − √2
  number("0.707");   // 1/√2
  move({0.3, 0.3, 0}, {0.68, 0.68, 0});
  choice("≥ 1");
  recap("Cones and matrices");
  number("-0.3646");  // −2 ln 1.2
  number("-1.5");     // Three unit vectors at 120°.
  play();
  number("13");
  recap("the lift");
}

TEST_F(Course, TheHypercubeBarrier) {
  begin("19. The hypercube");
  number("0.832");  // 0.6·1.3863
  EXPECT_TRUE(screen().contains("about 1.44n"));
  EXPECT_TRUE(screen().contains("The new barrier therefore does not promise fewer steps"));
  number("0.21");  // 0.3·0.7
  number("0.44");  // 2.2/5
  EXPECT_GT(study().setup().centre->position().x.sum(), 3);
  choice("Towards");
  recap("geodesics");
  number("ln 9");  // ln(0.9/0.1)
  choice("straight in the logits");
  choice("In the middle");
  step([&] {
    key(Qt::Key_4, Qt::ControlModifier);
    click(pixelOf({0.2, 0.8, 0}));
    click(pixelOf({0.8, 0.6, 0}));
  });
  number("2.3035");  // ln(9999/999)
  recap("completeness");
  number("0.742");  // √(0.625² + 0.4²)
  move({0.9, 0.6, 0}, {1.05, 0.6, 0});
  number("6.907");  // ln 999
  choice("at least as far");
  recap("Flat and curved");
  choice("Exactly");
  edit("y <= 1", "y <= 1\nx + y <= 1.3");
  number(QString::number(degreesOf(std::get<Triangle>(study().figures.at(0)).excess())));
  recap("Steps along geodesics");
  number("0.7311");  // 1/(1 + 1/e)
  choice("come together");
  number("37");  // 25/ln 2 = 36.07
  recap("Where the path ends");
  choice("Inside");
  EXPECT_GT(optimumOf(study())[0] - 2, 0.6);
  choice("wider");
  const auto distanceOfEnds = [this] {
    EXPECT_TRUE(soon([this] { return !workspace().scene().pinned.empty(); }));
    return std::abs(optimumOf(study())[0] - optimumOf(*workspace().scene().pinned.at(0).study)[0]);
  };
  const double asWritten = distanceOfEnds();
  choice("Neither");
  EXPECT_NEAR(1 - distanceOfEnds() / asWritten, 0.99, 0.005);
  choice("bound that the lift added");
  edit("maximize x + y", "maximize x + 1.01y");
  recap("The matrix barrier");
  number("1.664");  // 2·0.832
  number("3.618");  // (5 + √5)/2
  edit("X33 = 1", "X33 = 2");
  recap("shadow prices");
}

TEST_F(Course, WhatIf) {
  begin("26. Sensitivity");
  pushSlider("hours");
  number("38.4");  // x = (20.4 − 12)/3 and y = 6
  pushSlider("hours");
  number("5/2");  // y = hours/2
  pushSlider("profit");
  recap("bends the path");
  number("4/5");  // 4/x = 1/(1 − x)
  pushSlider("w");
  choice("The optimum");
  number("0.66");  // (4 + 40)·0.015
  slide();
  recap("Designing a barrier");
  number("3");  // (6/8⁴)/(2·(2/8³)^(3/2))
  pushSlider("k");
  number("3");  // √9
  set("value-k", "2");
  choice("probably");
  recap("Mehrotra's method");
}

TEST_F(Course, ThreeMethodsFromTheBooks) {
  begin("29. Mehrotra");
  number("0.027");  // 0.3³
  choice("mostly centring");
  number("3/8");  // 1.5·0.25
  play();
  choice("a little higher");
  recap("Potential reduction");
  number("1.386");  // −2 ln ½
  choice("higher");
  stepOn();
  number("13.82");  // 6 ln 10
  recap("Karmarkar's method");
  number("7/9");    // 2.8/(0.4 + 0.4 + 2.8)
  number("0.125");  // (1/√72)/(√8/3)
  stepOn();
  choice("optimal value");
  recap("hand in your answers.");
  EXPECT_EQ(text(), kWorkshop);
}

}  // namespace dikin
