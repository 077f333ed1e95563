#include <qcustomplot.h>
#include <QTest>

#include "tests/ui/picture_support.h"
#include "ui/charts/chart_view.h"

namespace dikin {

TEST(Charts, FollowThePixelRatioOfTheirScreen) {
  ChartView view;
  view.setChart(gapChart(sceneOfText("max x\n0 <= x <= 1")), {});
  view.resize(300, 200);
  view.show();
  ASSERT_TRUE(QTest::qWaitForWindowExposed(&view));
  auto& plot = *view.findChild<QCustomPlot*>();
  plot.replot();
  const QImage sharp = view.grab().toImage();

  // As if it had been made on a screen of half the density, and moved here.
  plot.setBufferDevicePixelRatio(view.devicePixelRatio() / 2);
  plot.replot();
  EXPECT_TRUE(view.grab().toImage() == sharp);
}

TEST(Charts, TheDecrementsShowsAllOfAQuadraticConvergence) {
  const Scene scene = sceneOfText(
      "min x\nx >= 0\nstart x = 0.5\noptions barrier = log, mu0 = 1, tau = 1e-6, step = backtracking, "
      "epsilon = 100");
  // For x − ln x a whole step squares the decrement, 1 − x: from 1/2 down to 2⁻³².
  const Chart chart = decrementChart(scene);
  ASSERT_EQ(chart.series[0].points.size(), 6);
  EXPECT_NEAR(std::log2(chart.series[0].points.back().y()), -32, 1e-3);

  ChartView view;
  view.resize(300, 200);
  view.setChart(chart, {});
  view.grab();
  view.findChild<QCustomPlot*>()->replot();
  for (const QPointF& point : chart.series[0].points)
    EXPECT_TRUE(view.rect().contains(view.pixelOf(point))) << point.y();
}

TEST(Charts, TheDecrementsIsNotFlattenedByAnExactStep) {
  const Chart chart = decrementChart(sceneOfText("min x\nx >= 0\noptions barrier = log"));
  EXPECT_EQ(chart.leastFittedY, kUnseenDecrement);
}

}  // namespace dikin
