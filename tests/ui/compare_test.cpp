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

}  // namespace dikin
