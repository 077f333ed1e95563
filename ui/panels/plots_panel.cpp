#include "ui/panels/plots_panel.h"

#include "ui/panels/widgets.h"

namespace dikin {

PlotsPanel::PlotsPanel(Workspace& workspace)
    : LazyPanel(workspace), column_(stacked(QBoxLayout::TopToBottom, {}, 0, 0)) {
  setLayout(column_);
  connect(&workspace, &Workspace::subjectChanged, this, &PlotsPanel::invalidate);
  connect(&workspace, &Workspace::viewChanged, this, [this] {
    if (scene().study && !std::ranges::equal(plotsOf(scene(), parts_), shown_, {}, {}, &Shown::plot))
      invalidate();
  });
}

void PlotsPanel::showOnly(const std::set<std::string>& parts) {
  if (std::exchange(parts_, parts) != parts) invalidate();
}

ChartView& PlotsPanel::viewOf(const Plot& plot) {
  ChartView*& view = views_[plot.name];
  if (view != nullptr) return *view;

  view = new ChartView(this);
  view->setObjectName(QString::fromUtf8(plot.name));
  connect(view, &ChartView::picked, this, [this, pick = plot.pick](double x) {
    if (pick != nullptr && workspace().hasRun())
      workspace().placePlayhead([&](Scene& scene) { pick(scene, x); });
  });
  return *view;
}

void PlotsPanel::rebuild() {
  constexpr int kTallestOfFew = 380;
  const std::vector<const Plot*> plots = plotsOf(scene(), parts_);
  for (const auto& [name, view] : views_) {
    if (std::ranges::count(plots, name, &Plot::name) == 0) view->hide();
  }

  shown_.clear();
  while (const QLayoutItem* item = column_->takeAt(0)) delete item;
  for (const Plot* plot : plots) {
    ChartView& view = viewOf(*plot);
    // The runs' legend takes room from the first chart.
    column_->addWidget(&view, shown_.empty() && scene().pinned.size() > 1 ? 2 : 1);
    view.setMaximumHeight(plots.size() > 2 ? QWIDGETSIZE_MAX : kTallestOfFew);
    view.setToolTip(plot->tip(scene()) + ". The wheel zooms, and a double click enlarges the chart");
    view.show();
    shown_.push_back({plot});
  }
}

void PlotsPanel::followPlayhead() {
  for (auto& [plot, edition] : shown_) {
    ChartView& view = viewOf(*plot);
    const std::size_t now = plot->edition != nullptr ? plot->edition(scene()) : 0;
    if (std::exchange(edition, now) != now) view.setChart(plot->chart(scene()), scene().theme.forPanels());
    view.setCursorAt(plot->cursor(scene(), view.chart()));
  }
}

}  // namespace dikin
