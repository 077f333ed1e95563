#include "ui/course/size_panel.h"

#include "ui/panels/widgets.h"

namespace dikin {
namespace {

Chart sizeChart(const std::vector<GrowthPoint>& points, const Theme& theme) {
  Series shortSteps{"short steps", {}, {theme.path(), 1.6}, true};
  Series longSteps{"long steps, θ = 0.9", {}, {theme.newton(), 1.6}, true};
  for (const GrowthPoint& point : points) {
    shortSteps.points.emplace_back(point.sides, point.shortSteps);
    longSteps.points.emplace_back(point.sides, point.longSteps);
  }
  return {.title = "Newton steps for m sides",
          .xLabel = "m",
          .isLogX = true,
          .isLogY = true,
          .series = {shortSteps, longSteps},
          .emptyText = "Counting…"};
}

}  // namespace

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
