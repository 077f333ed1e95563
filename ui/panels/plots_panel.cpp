#include "ui/panels/plots_panel.h"

#include <cmath>
#include <utility>

#include "ui/panels/widgets.h"

namespace dikin {
namespace {

constexpr int kTallestChosenChart = 380;

}  // namespace

PlotsPanel::PlotsPanel(Workspace& workspace)
    : LazyPanel(workspace),
      gap_(new ChartView),
      decrement_(new ChartView),
      search_(new ChartView),
      values_(new ChartView),
      variables_(new ChartView),
      column_(stacked(QBoxLayout::TopToBottom, {gap_, decrement_, search_, values_, variables_}, 0, 0)) {
  setLayout(column_);
  for (int k = 0; k < column_->count(); ++k) column_->setStretch(k, 1);
  gap_->setObjectName("gap");
  gap_->setToolTip(
      "How far from optimal the iterate can be. The paper's method goes on past ε, until μ ≤ ε/(6n). Click "
      "to go to a step");
  decrement_->setObjectName("decrement");
  search_->setObjectName("search");
  search_->setToolTip("φ along the Newton direction, and the quadratic model that p comes from");
  values_->setObjectName("values");
  values_->setToolTip(
      "Where both points are feasible, the optimum lies between the two. Click to go to a step");
  values_->hide();
  connect(&workspace, &Workspace::viewChanged, this, [this] {
    if (scene().study && chosen_.empty() && showsValues(scene()) == values_->isHidden()) invalidate();
  });
  for (const ChartView* view : {gap_, decrement_, values_}) {
    connect(view, &ChartView::picked, this, [&workspace](double steps) {
      if (workspace.hasRun())
        workspace.playback().seek(static_cast<double>(eventAfter(*workspace.scene().study, steps)));
    });
  }
  variables_->setObjectName("variables");
  connect(variables_, &ChartView::picked, this, [this](double picked) {
    if (!this->workspace().hasRun() || scene().study->path.points.empty()) return;
    const std::vector<PathPoint>& points = scene().study->path.points;
    this->workspace().setFreeMu(std::clamp(scene().notation.of(picked), points.back().mu, points.front().mu));
  });
}

void PlotsPanel::showOnly(const std::set<std::string>& parts) {
  std::vector<const ChartView*> chosen;
  for (const auto& [view, name] : {std::pair(gap_, "gap-chart"),
                                   {decrement_, "progress-chart"},
                                   {search_, "search-chart"},
                                   {values_, "values-chart"},
                                   {variables_, "variables-chart"}}) {
    if (parts.contains(name)) chosen.push_back(view);
  }
  if (std::exchange(chosen_, chosen) != chosen) invalidate();
}

void PlotsPanel::rebuild() {
  variables_->setToolTip(scene().worded("x⟨(μ)⟩ as ⟨μ⟩ ⟨falls⟩. Click to show that point of the path"));
  variables_->setChart(variablesChart(scene()), scene().theme.forPanels());
  gap_->setChart(gapChart(scene()), scene().theme.forPanels());
  decrement_->setChart(progressChart(scene()), scene().theme.forPanels());
  const std::optional<QuantityChart>& own = scene().study->method().chart;
  decrement_->setToolTip(
      QString::fromUtf8(own ? own->explanation : "The length of the Newton direction in φ's metric") +
      ". Click to go to a step");
  const ChartView* unusual = showsValues(scene()) ? search_ : values_;
  for (ChartView* view : {gap_, decrement_, search_, values_, variables_}) {
    view->setVisible(chosen_.empty() ? view != unusual : std::ranges::count(chosen_, view) > 0);
    view->setMaximumHeight(chosen_.empty() ? QWIDGETSIZE_MAX : kTallestChosenChart);
  }
  if (!values_->isHidden()) values_->setChart(valuesChart(scene()), scene().theme.forPanels());
  // The runs' legend takes room from the first chart.
  column_->setStretch(0, scene().pinned.size() > 1 ? 2 : 1);
  searchEvent_.reset();
}

void PlotsPanel::followPlayhead() {
  const std::size_t event = scene().study->hasRun() ? lineSearchEvent(scene()) : 0;
  if (std::exchange(searchEvent_, event) != event)
    search_->setChart(lineSearchChart(scene(), event), scene().theme.forPanels());
  gap_->setCursorAt({stepsAtPlayhead(scene())});
  decrement_->setCursorAt({stepsAtPlayhead(scene())});
  values_->setCursorAt({stepsAtPlayhead(scene())});
  search_->setCursorAt(lineSearchCursor(scene(), search_->chart()));
  variables_->setCursorAt({scene().notation.of(muAtPlayhead(scene()))});
}

}  // namespace dikin
