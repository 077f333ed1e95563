#include "ui/course/size_panel.h"

#include "ui/charts/size_chart.h"
#include "ui/panels/widgets.h"

namespace dikin {
SizePanel::SizePanel(Workspace& workspace)
    : LazyPanel(workspace), view_(new ChartView), worker_(this, [this](const QString& reason) {
        view_->setChart({.emptyText = "They could not be counted: " + reason}, scene().theme);
      }) {
  view_->setObjectName("size");
  view_->setMaximumHeight(420);
  setLayout(stacked(QBoxLayout::TopToBottom, {view_}));
}

void SizePanel::rebuild() {
  view_->setChart(sizeChart(points_, scene().theme), scene().theme.forPanels());
  if (!points_.empty() || worker_.isBusy()) return;
  worker_.start([this](const Monitor& monitor) -> Worker::Delivery {
    return [this, points = stepsAgainstSize(monitor)] {
      points_ = points;
      invalidate();
    };
  });
}

}  // namespace dikin
