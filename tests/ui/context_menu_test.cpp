#include <QMenu>

#include "tests/ui/window_fixture.h"

namespace dikin {

class StageMenu : public WindowTest {
 protected:
  static constexpr const char* kEverything =
      "max x + y\nx^2 + y^2 <= 16\nx - y <= 3\n-5 <= x, y <= 5\nstart x = 1, y = 1\ngeodesic from (-2, 1) to "
      "(-1, -2)\n";

  /// Opens the menu there, and returns the text of its first item, which `use` may choose.
  QString firstItemAt(const Vector3& point, const std::function<void(QMenu&)>& use) {
    QString first;
    QTimer::singleShot(0, [&] {
      auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
      ASSERT_NE(menu, nullptr);
      first = menu->actions().at(0)->text();
      use(*menu);
    });
    QContextMenuEvent event(QContextMenuEvent::Mouse, pixelOf(point),
                            window().stage().mapToGlobal(pixelOf(point)));
    QApplication::sendEvent(&window().stage(), &event);
    settle();
    return first;
  }
  static void clickFirst(QMenu& menu) {
    const QRect item = menu.actionGeometry(menu.actions().at(0));
    // Qt 6.8 ignores a click in a menu until the mouse has moved there.
    for (int x = item.left(); x <= item.center().x(); x += 2)
      QTest::mouseMove(menu.windowHandle(), QPoint(x, item.center().y()));
    QTest::mouseClick(menu.windowHandle(), Qt::LeftButton, {}, item.center());
  }
};

TEST_F(StageMenu, DeletesWhatItNames) {
  struct Case {
    Vector3 point;
    const char* item;
    const char* line;
  };
  for (const auto& [point, item, line] :
       {Case{{-2.4, 3.2, 0}, "Delete this constraint", "x^2 + y^2 <= 16\n"},
        {{0, 0, 0}, "Delete this constraint", "x^2 + y^2 <= 16\n"},
        {{0, 4, 0}, "Delete this constraint", "x^2 + y^2 <= 16\n"},
        {{1.5, -1.5, 0}, "Delete this constraint", "x - y <= 3\n"},
        {{1, 1, 0}, "Delete this start", "start x = 1, y = 1\n"},
        {{-1, -2, 0}, "Delete this geodesic", "geodesic from (-2, 1) to (-1, -2)\n"}}) {
    load(kEverything);
    EXPECT_EQ(firstItemAt(point, clickFirst).toStdString(), item);
    EXPECT_EQ(text().find(line), std::string::npos) << text();
    EXPECT_EQ(study().written().curved.size() + study().written().rows.size() +
                  study().written().constructions.size() + (study().written().start ? 1 : 0),
              3)
        << text();
  }
}

TEST_F(StageMenu, OffersNoStartToDeleteIfTheTextHasNone) {
  load("max x + y\n0 <= x, y <= 4\n");
  EXPECT_EQ(firstItemAt({2, 2, 0}, &QMenu::close), "Start here");
}

TEST_F(StageMenu, ClosesIfTheProblemChangesUnderIt) {
  load(kEverything);
  firstItemAt({0, 4, 0}, [this](QMenu& menu) {
    workspace().document().setText(kWorkshop, "Reload");
    EXPECT_FALSE(menu.isVisible());
    menu.close();
  });
}

}  // namespace dikin
