#include <QLineF>
#include <QTableView>

#include "tests/ui/window_fixture.h"

namespace dikin {
namespace {

constexpr const char* kDisc =
    "minimize x + y\n  x^2 + y^2 <= 4  # rim\nstart x = 0.5, y = -1\ncamera still\n";

class CurvedWindow : public WindowTest {
 protected:
  bool says(const QString& words) {
    return std::ranges::any_of(window().stage().picture().drawing.marks,
                               [&](const Mark& mark) { return mark.text.contains(words); });
  }
  void expectText(const std::string& expected, const std::string& original = kDisc) {
    EXPECT_NE(text().find(expected), std::string::npos) << text();
    EXPECT_TRUE(workspace().isCurrent());
    key(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(text(), original);
  }
};

}  // namespace

TEST_F(CurvedWindow, ADiscIsOneSmoothLabelledLine) {
  load(kDisc);
  const QPointF centre = window().stage().picture().projector.toScreen(Vector3::Zero());
  const double radius = QLineF(centre, window().stage().picture().projector.toScreen({2, 0, 0})).length();
  int lines = 0;
  for (const Mark& mark : window().stage().picture().drawing.marks) {
    if (mark.layer != Layer::Region || mark.shape != Shape::Line) continue;
    ++lines;
    for (const QPointF& point : mark.points) EXPECT_NEAR(QLineF(centre, point).length(), radius, 0.4);
  }
  EXPECT_EQ(lines, 1);
  EXPECT_TRUE(says("x² + y² ≤ 4"));
  EXPECT_NE(colourAt({-1.3, 1.3, 0}), colourAt({-1.7, 1.7, 0}));
}

TEST_F(CurvedWindow, AnEllipseIsDraggedByItsCentreRimAndAxes) {
  load(kDisc);
  drag(pixelOf({0, 0, 0}), pixelOf({0.5, -0.5, 0}));
  expectText("(x - 0.5)^2 + (y + 0.5)^2 <= 4  # rim");
  drag(pixelOf({1.2, 1.6, 0}), pixelOf({1.7, 1.6, 0}));
  expectText("(x - 0.5)^2 + y^2 <= 4");
  drag(pixelOf({2, 0, 0}), pixelOf({1.5, 0, 0}));
  expectText("x^2 + y^2 <= 2.25");
  drag(pixelOf({0, 2, 0}), pixelOf({0, 1.5, 0}), Qt::ShiftModifier);
  expectText("(x/2)^2 + (y/1.5)^2 <= 1");
  mouse(QTest::MouseMove, pixelOf({1.2, 1.6, 0}));
  window().stage().setFocus();
  key(Qt::Key_Delete);
  EXPECT_TRUE(study().problem().curved.empty());
  expectText("# rim");
}

TEST_F(CurvedWindow, ACircleIsDrawnWithTheMouse) {
  key(Qt::Key_7, Qt::ControlModifier);
  drag(pixelOf({2, 3, 0}), pixelOf({2, 4.5, 0}));
  EXPECT_EQ(study().problem().options.barrier, "log");
  EXPECT_NEAR(study().run.events.back().objective, 21 + 1.5 * std::sqrt(34), 1e-4);
  expectText("(x - 2)^2 + (y - 3)^2 <= 2.25", kWorkshop);
}

TEST_F(CurvedWindow, ARowIsDraggedBesideExtraVariables) {
  const char* kinked = "minimize |x - 3| + |y - 3|\n  x + y <= 2\n  -2 <= x, y <= 4\ncamera still\n";
  load(kinked);
  EXPECT_TRUE(says("Epigraph variables are left out") && study().embedding.dimension == 2);
  drag(pixelOf({-1, 3, 0}), pixelOf({-0.5, 3.5, 0}));
  expectText("x + y <= 3", kinked);
}

TEST_F(CurvedWindow, AGeodesicIsDrawnBesideExtraVariables) {
  load("minimize |x - 3| + |y - 3|\n  x + y <= 2\n  -2 <= x, y <= 4\ncamera still\n");
  key(Qt::Key_4, Qt::ControlModifier);
  click(pixelOf({-1, 2, 0}));
  click(pixelOf({2, -1, 0}));
  ASSERT_EQ(study().figures.size(), 1);
  EXPECT_EQ(study().written().constructions[0].points[1], Eigen::Vector2d(2, -1));
  EXPECT_TRUE(says(", line "));
}

TEST_F(CurvedWindow, ASolidHasItsSilhouetteAndItsCrease) {
  load("min z\nx^2 + y^2 + z^2 <= 1\nz <= 0.6\ncamera still, orthographic");
  const Projector& projector = window().stage().picture().projector;
  const auto isOnLine = [&](const Vector3& point) {
    return std::ranges::any_of(window().stage().picture().drawing.marks, [&](const Mark& mark) {
      if (mark.layer != Layer::Region || mark.shape != Shape::Line || mark.tier != Tier::FrontFaces)
        return false;
      const QRectF box = mark.points.boundingRect().adjusted(-3, -3, 3, 3);
      return box.contains(projector.toScreen(point));
    });
  };
  EXPECT_TRUE(isOnLine(projector.screenAxis(0).normalized()));
  EXPECT_TRUE(isOnLine({0.8, 0, 0.6}) && isOnLine({-0.8, 0, 0.6}));
  EXPECT_FALSE(isOnLine({0, 0, -0.3}));
}

TEST_F(CurvedWindow, WhatHasNoInteriorIsDrawnAndNamed) {
  load("min y\n(x - 1)^2 + y^2 <= 1\n(x + 1)^2 + y^2 <= 1");
  EXPECT_TRUE(says("No interior") && says("no interior") && says("(x + 1)² + y² ≤ 1"));
  load("min y\nx^2 + y^2 <= 1\nx + y >= 2");
  EXPECT_TRUE(says("Infeasible") && says("x + y ≥ 2"));
  EXPECT_NE(colourAt({0.3, 0.3, 0}), colourAt({0.85, 0.85, 0}));
}

TEST_F(CurvedWindow, TheAnswerLightsACurveAndWhatCannotWorkSaysWhy) {
  load(kDisc);
  key(Qt::Key_F12);
  auto& table = child<QTableView>("answer");
  ASSERT_EQ(table.model()->rowCount(), 1);
  EXPECT_EQ(table.model()->index(0, 2).data().toString(), "−0.3536");
  QTest::mouseMove(window().windowHandle(),
                   table.viewport()->mapTo(&window(), table.visualRect(table.model()->index(0, 0)).center()));
  settle();
  EXPECT_TRUE(std::ranges::any_of(window().stage().picture().drawing.marks, [](const Mark& mark) {
    return mark.layer == Layer::Region && mark.ink.width == 4;
  }));
  EXPECT_TRUE(viewKindNamed("logit").whyNot(study()).contains("both bounds"));
  load("min x + y\nx^2 + y^2 <= 4\n-1 <= x, y <= 3");
  EXPECT_TRUE(viewKindNamed("logit").whyNot(study()).isEmpty());
}

}  // namespace dikin
