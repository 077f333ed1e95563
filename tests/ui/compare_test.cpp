#include <QTableWidget>

#include "tests/ui/window_fixture.h"

namespace dikin {

class Comparing : public WindowTest {
 protected:
  QStringList runNames() {
    QApplication::processEvents();
    const auto& table = child<QTableWidget>("runs");
    QStringList names;
    for (int row = 0; row < table.rowCount(); ++row) names << table.item(row, 0)->text();
    return names;
  }
};

TEST_F(Comparing, NoTwoRunsHaveTheSameName) {
  key(Qt::Key_F9);
  key(Qt::Key_P, Qt::ControlModifier);
  drag(pixelOf({1, 1, 0}), pixelOf({2, 2, 0}));
  key(Qt::Key_P, Qt::ControlModifier);
  const QStringList expected{"Long step θ=0.5 (now)", "Long step θ=0.5", "Long step θ=0.5 (2)"};
  EXPECT_TRUE(QTest::qWaitFor([&] { return runNames() == expected; })) << runNames().join("; ").toStdString();
}

// On the edge x + y = 5, each end is where the derivative of the barrier's terms that stay finite is zero.
TEST_F(Comparing, BarriersSeparatesTheFormulaFromTheAddedBounds) {
  const std::string manyOptima = "max x + y\nx + y <= 5\nx - 2y <= 1\n0 <= x <= 4\n0 <= y <= 4.5\n";
  const auto endOfPinned = [this](std::size_t k) {
    return optimumOf(*workspace().scene().pinned.at(k).study)[0];
  };
  const auto compare = [this](const std::string& problem, std::size_t count) {
    load(QString::fromStdString(problem));
    key(Qt::Key_F9);
    key(Qt::Key_B, Qt::ControlModifier);
    return QTest::qWaitFor(
        [&] {
          return runNames().size() == std::ssize(workspace().scene().pinned) + 1 &&
                 workspace().scene().pinned.size() == count;
        },
        30'000);
  };

  ASSERT_TRUE(compare(manyOptima, 2));
  EXPECT_NEAR(optimumOf(study())[0], 2.188, 1e-3);
  EXPECT_NEAR(endOfPinned(0), 1.815, 1e-3);
  EXPECT_NEAR(endOfPinned(1), 2.191, 1e-3);
  EXPECT_EQ(runNames().back(), "Long step θ=0.5, log, same bounds");
  EXPECT_TRUE(child<QLabel>("caution").isVisible() &&
              child<QLabel>("caution").text().contains("x − 2y ≥ −9"));

  ASSERT_TRUE(compare(manyOptima + "options barrier = log", 2));
  EXPECT_NEAR(endOfPinned(0), 2.188, 1e-3);
  EXPECT_NEAR(endOfPinned(1), 2.191, 1e-3);

  ASSERT_TRUE(compare("max x + y\n0 <= x, y <= 1", 1));
  EXPECT_FALSE(child<QLabel>("caution").isVisible());
}

}  // namespace dikin
