#include <QClipboard>
#include <QTableView>
#include <QTextBlock>
#include <QWheelEvent>
#include <random>

#include "tests/ui/window_fixture.h"
#include "ui/document/rotation.h"
#include "ui/typeset/page_view.h"

namespace dikin {
namespace {

constexpr const char* kCube =
    "maximize x + 2y + 3z\n  x + y + z <= 2.5\n  0 <= x, y, z <= 1\ncamera still, yaw = 120\n";

class Gestures : public WindowTest {
 protected:
  /// The text holds `expected`, the run is of that text, and one Undo takes it all back.
  void expectEdit(const std::string& expected, const std::string& original = kWorkshop) {
    EXPECT_NE(text().find(expected), std::string::npos) << text();
    EXPECT_TRUE(workspace().isCurrent() && text() != original);
    key(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(text(), original);
  }

  /// The window as it stands on the screen. Unlike `QWidget::grab`, this paints nothing anew.
  QImage onScreen() { return window().screen()->grabWindow(window().winId()).toImage(); }

  QPoint handle(HandleKind kind, Index form = -1) {
    for (const Handle& each : pointHandles(workspace().scene(), window().stage().picture().projector)) {
      if (each.kind == kind && (form < 0 || each.inequalities[0].form == form)) return each.pixel.toPoint();
    }
    ADD_FAILURE() << "no such handle";
    return {};
  }
};

}  // namespace

TEST_F(Gestures, TheEditorOnScreenKeepsUpWithChangesFromElsewhere) {
  auto& editor = child<QPlainTextEdit>("editor");
  const QString wrapping = "<= 17" + QString(" + 0").repeated(30);
  for (const auto& [piece, changed] : {std::pair<QString, QString>("<= 18", "<= 17"),
                                       {"<= 4\n  0 <= y <= 6", "<= 3\n  0 <= y <= 5"},
                                       {"<= 17", wrapping},
                                       {wrapping, "<= 16"},
                                       {"<= 16", "<= 16\n  x <= y + 9"},
                                       {"y + 9", "y +"},
                                       {"y +", "y + 8"}}) {
    workspace().document().setText(QString::fromStdString(text()).replace(piece, changed), "Change");
    settle();
    const QRect place(editor.mapTo(&window(), QPoint()), editor.size());
    const QImage shown = onScreen().copy(place);
    for (QWidget* part : editor.findChildren<QWidget*>()) part->repaint();
    EXPECT_EQ(shown, onScreen().copy(place)) << text();
    EXPECT_FALSE(shown.isGrayscale());
  }
}

TEST_F(Gestures, TheWorkedStepOnScreenKeepsUpWithDragsAndSteps) {
  const QList<PageView*> pages = window().findChildren<PageView*>();
  const auto isLikeARepaint = [&] {
    settle();
    const QImage shown = onScreen();
    for (const PageView* page : pages) page->viewport()->repaint();
    return shown == onScreen();
  };

  for (const double height : {1, 2, 3}) {
    drag(pixelOf({1, height, 0}), pixelOf({1, height + 1, 0}));
    EXPECT_TRUE(isLikeARepaint()) << text();
  }
  EXPECT_NE(text().find("start x = 1, y = 4\n"), std::string::npos) << text();
  for (int step = 1; step <= 4; ++step) {
    workspace().playback().seek(step);
    EXPECT_TRUE(isLikeARepaint()) << step;
  }
}

TEST_F(Gestures, DragAnEdgeASideOfTheBoxAVertexAndTheStart) {
  drag(pixelOf({3, 4.5, 0}), pixelOf({2.5, 4.25, 0}));
  EXPECT_NEAR(optimalValueOf(study()), 34, 1e-6);
  expectEdit("  cap: 3x + 2y <= 16  # hours\n");
  drag(pixelOf({4, 1, 0}), pixelOf({3, 1.3, 0}));
  expectEdit("0 <= x <= 3\n");
  drag(pixelOf({4, 3, 0}), pixelOf({4.5, 1, 0}));
  expectEdit("cap: 2x + y <= 10  # hours\n  0 <= x <= 4.5\n");
  drag(pixelOf({1, 1, 0}), pixelOf({2, 3, 0}));
  EXPECT_EQ(colourAt({2, 3, 0}), workspace().scene().theme.ink());
  expectEdit("start x = 2, y = 3\n");
}

TEST_F(Gestures, DragTheObjectiveAndAnEquality) {
  drag(handle(HandleKind::Objective), pixelOf({2, 6, 0}) + QPoint(100, 100));
  EXPECT_TRUE(optimumOf(study()).isApprox(Eigen::Vector2d(4, 0), 1e-6));
  expectEdit("x - 4.");
  const char* line = "max x\nx + y = 4\n0 <= x, y <= 5\ncamera still\n";
  load(line);
  drag(pixelOf({1, 3, 0}), pixelOf({1.5, 3.5, 0}));
  expectEdit("x + y = 5\n", line);
}

TEST_F(Gestures, DraggingThroughAnEmptyRegionIsHarmlessAndThePlayheadStays) {
  workspace().changeView([](View& view) { view.follow = false; });
  workspace().playback().seek(7);
  const std::array places = {pixelOf({3, 4.5, 0}), pixelOf({0, 0, 0}), pixelOf({-0.5, -0.5, 0}),
                             pixelOf({3, 4, 0})};
  mouse(QTest::MousePress, places[0]);
  mouse(QTest::MouseMove, places[1]);
  mouse(QTest::MouseMove, places[2]);
  EXPECT_EQ(study().run.status, Status::Infeasible);
  EXPECT_FALSE(extentOf(Layer::Verdict).isEmpty());
  mouse(QTest::MouseMove, places[3]);
  mouse(QTest::MouseRelease, places[3]);
  EXPECT_EQ(workspace().scene().time, 7);
  expectEdit("<= 17  # hours");
}

TEST_F(Gestures, DrawAPolygonAddAndDeleteAConstraint) {
  choose("Polygon");
  for (const Vector3& corner : {Vector3(0, 0, 0), {4, 1, 0}, {1, 5, 0}, {0, 0, 0}}) click(pixelOf(corner));
  EXPECT_NEAR(optimalValueOf(study()), 28, 1e-6);
  expectEdit("4x + 3y <= 19");
  choose("Cut");
  click(pixelOf({0, 4, 0}));
  click(pixelOf({2, 5, 0}));
  expectEdit("# hours\n  -x + 2y <= 8\n");
  mouse(QTest::MouseMove, pixelOf({3, 4.5, 0}));
  key(Qt::Key_Delete);
  EXPECT_NEAR(optimalValueOf(study()), 42, 1e-6);
  expectEdit("5y\n    # hours");
}

TEST_F(Gestures, PlaceDragAndShootGeodesicsAndProbe) {
  key(Qt::Key_4, Qt::ControlModifier);
  click(pixelOf({0.5, 2, 0}));
  click(pixelOf({3.5, 0.5, 0}));
  const std::string placed = text();
  drag(pixelOf({3.5, 0.5, 0}), pixelOf({3, 2, 0}));
  expectEdit("geodesic from (0.5, 2) to (3, 2) within feasible region", placed);
  EXPECT_GT(extentOf(Layer::Geodesics).width(), 100);
  expectEdit("geodesic from (0.5, 2) to (3.5, 0.5) within feasible region");
  choose("Velocity");
  drag(pixelOf({2, 2, 0}), pixelOf({3, 4, 0}));
  expectEdit("geodesic from (2, 2) velocity (1, 2) within feasible region");
  choose("Probe");
  mouse(QTest::MouseMove, pixelOf({2, 3, 0}));
  EXPECT_TRUE(extentOf(Layer::Probe).contains(pixelOf({2, 3, 0})));
}

TEST_F(Gestures, PushTiltAndCutInSpace) {
  load(kCube);
  const QPoint knob = handle(HandleKind::Inequality, 3);
  drag(knob, knob + pixelOf({0.6, 0.6, 0.6}) - pixelOf({0.83, 0.83, 0.83}));
  EXPECT_LT(study().problem().rows[0].upper, 2.3);
  expectEdit("  x + y + z <= ", kCube);
  drag(knob, knob + QPoint(40, 0), Qt::ShiftModifier);
  EXPECT_GT(study().problem().rows[0].coefficients[1], study().problem().rows[0].coefficients[0]);
  expectEdit("z <= ", kCube);
  choose("Cut");
  click(pixelOf({1, 0, 0}));
  expectEdit("-x + y + z >= -0.7", kCube);
  drag(handle(HandleKind::Start), handle(HandleKind::Start) + QPoint(0, 50));
  expectEdit("start x = ", kCube);
  drag(handle(HandleKind::Objective), handle(HandleKind::Objective) + QPoint(-60, 60));
  expectEdit("maximize ", kCube);
}

TEST_F(Gestures, ZoomAtThePointerPanAndOrbit) {
  const QPoint at = pixelOf({3, 2, 0});
  const QPointF exactly = window().stage().picture().projector.toScreen({3, 2, 0});
  QWheelEvent wheel(exactly, exactly, {}, {0, 360}, {}, {}, Qt::NoScrollPhase, false);
  QApplication::sendEvent(&window().stage(), &wheel);
  EXPECT_LE((pixelOf({3, 2, 0}) - at).manhattanLength(), 1);
  drag(at, at + QPoint(40, -20));
  EXPECT_LE((pixelOf({3, 2, 0}) - at - QPoint(40, -20)).manhattanLength(), 2);
  load(kCube);
  drag({60, 300}, {110, 300});
  EXPECT_NEAR(workspace().scene().view.yaw, 100, 1);
}

TEST_F(Gestures, HoveringLinksALineToItsConstraint) {
  auto& editor = child<QPlainTextEdit>("editor");
  mouse(QTest::MouseMove, pixelOf({3, 4.5, 0}));
  EXPECT_EQ(editor.extraSelections().value(0).cursor.selectedText(), "cap: 3x + 2y <= 18");
  const QPoint line =
      editor.cursorRect(QTextCursor(editor.document()->findBlockByNumber(3))).center() + QPoint(30, 0);
  QTest::mouseMove(window().windowHandle(), editor.viewport()->mapTo(&window(), line));
  EXPECT_EQ(colourAt({4, 1, 0}), workspace().scene().theme.newton());
}

TEST_F(Gestures, TypeAndPasteInTheTable) {
  key(Qt::Key_F3);
  auto& table = child<QTableView>("coefficients");
  QTest::mouseClick(table.viewport(), Qt::LeftButton, {},
                    table.visualRect(table.model()->index(1, 1)).center());
  for (const Qt::Key code : {Qt::Key_4, Qt::Key_Return}) key(code);
  expectEdit("cap: 4x + 2y <= 18");
  QApplication::clipboard()->setText("1\t1\t<=\t7\n2\t-1\t>=\t-3\n");
  key(Qt::Key_V, Qt::ControlModifier);
  expectEdit("cap: x + y <= 7  # hours\n  2x - y >= -3\n");
}

TEST_F(Gestures, RotatingTheObjectiveLeavesAFanAndTheSameText) {
  key(Qt::Key_R, Qt::ControlModifier);
  auto* rotation = window().findChild<Rotation*>();
  while (rotation->isRunning()) {
    rotation->advance(0.3);
    settle();
  }
  EXPECT_GT(workspace().scene().traces.size(), 15);
  EXPECT_TRUE(text() == kWorkshop &&
              extentOf(Layer::Path).width() > 0.95 * (pixelOf({4, 0, 0}) - pixelOf({0, 0, 0})).x());
}

TEST_F(Gestures, RandomEditsUndoToTheExactText) {
  std::mt19937 dice(5);
  for (int edit = 0; edit < 40; ++edit) {
    const auto handles = pointHandles(workspace().scene(), window().stage().picture().projector);
    if (handles.empty() || dice() % 5 == 0) {
      type(child<QPlainTextEdit>("editor"), " ");
      continue;
    }
    const QPoint from = handles[dice() % handles.size()].pixel.toPoint();
    drag(from, from + QPoint(static_cast<int>(dice() % 100) - 50, static_cast<int>(dice() % 100) - 50));
  }
  EXPECT_GT(workspace().document().history().count(), 20);
  while (workspace().document().history().canUndo()) key(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_EQ(text(), kWorkshop);
  EXPECT_EQ(child<QPlainTextEdit>("editor").toPlainText(), kWorkshop);
}

}  // namespace dikin
