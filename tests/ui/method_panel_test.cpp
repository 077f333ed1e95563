#include <QComboBox>

#include "tests/ui/window_fixture.h"
#include "ui/charts/chart.h"

namespace dikin {

using MethodChoice = WindowTest;

TEST_F(MethodChoice, PassesOverMethodsThatDoNotSuitTheProblemAndSaysWhy) {
  auto& methods = child<QComboBox>("method");
  const auto tipOf = [&](const char* name) {
    return methods.itemData(methods.findData(name), Qt::ToolTipRole).toString();
  };

  load("min (x - 1)^2 + y\n0 <= x, y <= 3\noptions method = affine-scaling");
  EXPECT_TRUE(tipOf("simplex").contains("it needs a linear objective")) << tipOf("simplex").toStdString();
  QTest::keyClick(&methods, Qt::Key_Down);
  settle();
  EXPECT_EQ(study().method().name, "ellipsoid");

  load(kWorkshop + QString("options method = karmarkar"));
  EXPECT_TRUE(tipOf("simplex").contains("reduced cost")) << tipOf("simplex").toStdString();
  QTest::keyClick(&methods, Qt::Key_Down);
  settle();
  EXPECT_EQ(study().method().name, "simplex");
}

TEST_F(MethodChoice, AMethodsOwnOptionAndChartComeWithIt) {
  EXPECT_FALSE(child<QLineEdit>("rho").isVisible());
  load(kWorkshop + QString("options method = potential-reduction\n"));
  ASSERT_TRUE(child<QLineEdit>("rho").isVisible());
  type(child<QLineEdit>("rho"), "40\n");
  EXPECT_NE(text().find("rho = 40"), std::string::npos) << text();

  const Chart chart = progressChart(workspace().scene());
  EXPECT_EQ(chart.title, "Potential Φ");
  EXPECT_EQ(chart.series.at(0).points.size(), study().run.events.size());
}

}  // namespace dikin
