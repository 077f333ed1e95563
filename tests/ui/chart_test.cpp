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

}  // namespace dikin
