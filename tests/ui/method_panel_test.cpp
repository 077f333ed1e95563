#include <QComboBox>

#include "tests/ui/window_fixture.h"

namespace dikin {

using MethodChoice = WindowTest;

TEST_F(MethodChoice, PassesOverMethodsThatDoNotSuitTheProblemAndSaysWhy) {
  auto& methods = child<QComboBox>("method");
  const auto tipOf = [&](const char* name) {
    return methods.itemData(methods.findData(name), Qt::ToolTipRole).toString();
  };

  load("min (x - 1)^2 + y\n0 <= x, y <= 3\noptions method = infeasible-start");
  EXPECT_TRUE(tipOf("simplex").contains("it needs a linear objective")) << tipOf("simplex").toStdString();
  QTest::keyClick(&methods, Qt::Key_Down);
  settle();
  EXPECT_EQ(study().method().name, "ellipsoid");

  load(kWorkshop + QString("options method = infeasible-start"));
  EXPECT_TRUE(tipOf("simplex").contains("reduced cost")) << tipOf("simplex").toStdString();
  QTest::keyClick(&methods, Qt::Key_Down);
  settle();
  EXPECT_EQ(study().method().name, "simplex");
}

}  // namespace dikin
