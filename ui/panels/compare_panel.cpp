#include "ui/panels/compare_panel.h"

#include <QHeaderView>
#include <QLabel>
#include <utility>

#include "core/method/method.h"
#include "core/study/same_bounds.h"
#include "ui/panels/layers_panel.h"
#include "ui/panels/widgets.h"
#include "ui/scene/run_names.h"
#include "ui/scene/typography.h"

namespace dikin {
namespace {

Chart sweepChart(const std::vector<SweepPoint>& points, const Theme& theme) {
  Series measured{"measured", {}, {theme.newton(), 1.4}, true};
  Series bound{"Theorem 7.3", {}, {theme.path(), 1.4, Qt::DashLine}};
  for (const SweepPoint& point : points) {
    if (point.steps > 0) measured.points.emplace_back(point.theta, point.steps);
    if (point.bound > 0) bound.points.emplace_back(point.theta, point.bound);
  }
  Chart chart{.title = "Newton steps",
              .xLabel = "θ",
              .isLogY = true,
              .series = {measured},
              .emptyText = "No steps to count"};
  if (!bound.points.empty()) chart.series.push_back(bound);
  return chart;
}

/// Where runs under both barriers are compared: a warning that they differ in more than the barrier's
/// formula.
QString cautionAboutBounds(const Scene& scene) {
  std::vector<const Study*> studies{scene.study.get()};
  for (const PinnedRun& pinned : scene.pinned) studies.push_back(pinned.study.get());
  const auto isLifted = [](const Study* study) {
    return familyOf(study->problem().options).about.pairsBounds;
  };
  const auto lifted = std::ranges::find_if(studies, [&](const Study* study) {
    return isLifted(study) && study->method().isInterior() && study->prepared.hasRegion();
  });
  if (lifted == studies.end() || std::ranges::all_of(studies, isLifted)) return {};

  const std::vector<AddedBound> added = countedAddedBounds(*(*lifted)->setup().barrier);
  if (added.empty()) return {};
  return "The hypercube barrier adds bounds that you did not write, such as " +
         addedBoundText((*lifted)->problem(), added.back()) +
         ", and they often cause most of the difference. Barriers therefore also runs the log barrier with "
         "the same bounds.";
}

/// The barriers differ in their metrics too, which a geodesic and a ball show. `variant` gets the same
/// geodesic.
void showBothMetrics(Workspace& workspace, Problem& variant) {
  const std::shared_ptr<const Study> study = workspace.scene().study;
  if (!whyUnavailable(Layer::Ball, *study).isEmpty() || !geodesicSubject().whyNot(*study).isEmpty()) return;
  for (const Layer layer : {Layer::Ball, Layer::Geodesics}) showLayer(workspace, layer, true);

  if (!geodesicSubject().lacksFigure(*study)) return;
  if (const std::optional<Construction> added = suggestedFigure(workspace.scene(), geodesicSubject())) {
    variant.constructions.push_back(*added);
    workspace.edit("Add a geodesic", [&](Problem& problem) { problem.constructions.push_back(*added); });
  }
}

}  // namespace

void compareBarriers(Workspace& workspace) {
  if (!workspace.hasRun()) return;
  Options other = workspace.scene().study->problem().options;
  other.barrier = (familyOf(other).isLogarithmic() ? hypercubeBarrier() : logBarrier()).about.name;
  if (!methodOf(other).reads("barrier")) other = methodOf({}).adopt(other);

  Problem variant = workspace.variantWith(other);
  showBothMetrics(workspace, variant);
  workspace.pinRuns([variant](const Monitor& monitor) {
    std::vector<RunToPin> runs{{variant}};
    if (std::optional<Problem> bounded = withBoundsOfLift(variant, monitor)) {
      bounded->options.barrier = logBarrier().about.name;
      runs.push_back({*std::move(bounded), "same bounds"});
    }
    return runs;
  });
}

void compareMethods(Workspace& workspace) {
  if (!workspace.hasRun()) return;
  const Problem& problem = *workspace.problem();
  std::vector<RunToPin> others;
  // All of them would crowd the picture, so the other family, primal or primal-dual, sends its first.
  bool hasGuest = false;
  for (const Method& method : allMethods()) {
    if (method.name == problem.options.method || method.whyNotFor(problem)) continue;
    if (method.isPrimalDual() == methodOf(problem.options).isPrimalDual() || !std::exchange(hasGuest, true))
      others.push_back({workspace.variantWith(method.adopt(problem.options))});
  }
  workspace.pinRuns([others](const Monitor&) { return others; });
}

ComparePanel::ComparePanel(Workspace& workspace)
    : LazyPanel(workspace),
      table_(described(new QTableWidget(0, 3), "Runs", "Steps taken and the final gap, as measured")),
      caution_(plainLabel()),
      gaps_(new ChartView),
      sweep_(new ChartView),
      worker_(this, [this](const QString& reason) {
        sweep_->setChart({.title = "Newton steps", .emptyText = "They could not be counted"}, scene().theme);
        sweep_->setToolTip(reason.toHtmlEscaped());
      }) {
  auto* buttons = stacked(
      QBoxLayout::LeftToRight,
      {pushButton("Pin", "Keep this run in the picture while you change the problem or the method",
                  [&] { workspace.pinCurrentRun(); }),
       pushButton("Barriers",
                  "Compare the paper's barrier with the log barrier, both as you wrote the problem and with "
                  "the bounds that the paper's adds",
                  [&] { compareBarriers(workspace); }),
       pushButton(
           "Methods",
           "Compare with the other methods of this family, primal or primal-dual, and one of the other",
           [&] { compareMethods(workspace); }),
       pushButton("Clear", "Remove the pinned runs", [&] { workspace.pinRunsOf({}); })},
      2);
  setLayout(stacked(QBoxLayout::TopToBottom, {holding(buttons), table_, caution_, gaps_, sweep_}, 0, 2));
  table_->setObjectName("runs");
  table_->setHorizontalHeaderLabels({"run", "steps", "final gap"});
  table_->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
  table_->horizontalHeader()->setSectionResizeMode(0, QHeaderView::Stretch);
  table_->verticalHeader()->hide();
  table_->setEditTriggers({});
  makeCompact(*table_);
  caution_->setObjectName("caution");
  caution_->setMargin(4);
  caution_->hide();
  gaps_->setObjectName("gaps");
  gaps_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Expanding);
  sweep_->setObjectName("sweep");
  sweep_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Expanding);
}

void ComparePanel::addRun(const Study& study, const QString& name, const QColor& colour) {
  const int row = table_->rowCount();
  table_->insertRow(row);
  const QString gap = study.run.status == Status::Optimal ? numberText(study.run.events.back().gap, 2)
                                                          : QString::fromUtf8(nameOf(study.run.status));
  int column = 0;
  for (const QString& text : {name, QString::number(study.run.newtonSteps), gap}) {
    auto* item = new QTableWidgetItem(text);
    if (column == 0) item->setData(Qt::DecorationRole, colour);
    if (column > 0) item->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
    item->setToolTip(text);
    table_->setItem(row, column++, item);
  }
}

void ComparePanel::rebuild() {
  table_->setRowCount(0);
  addRun(*scene().study, nameOfPresentRun(scene()), scene().theme.ink());
  for (std::size_t k = 0; k < scene().pinned.size(); ++k)
    addRun(*scene().pinned[k].study, scene().pinned[k].name, scene().theme.run(k));
  table_->setFixedHeight(table_->horizontalHeader()->sizeHint().height() +
                         table_->rowCount() * table_->verticalHeader()->defaultSectionSize() + 6);
  caution_->setText(cautionAboutBounds(scene()));
  caution_->setHidden(caution_->text().isEmpty());
  gaps_->setChart(gapChart(scene()), scene().theme);
  sweep_->setToolTip("The long-step method's Newton steps on this problem for each θ, and the paper's bound");
  sweep_->setChart({.title = "Newton steps", .emptyText = "Counting…"}, scene().theme);
  worker_.start(
      [this, study = scene().study](const Monitor& monitor) -> Worker::Delivery {
        return [this, points = sweepTheta(study->prepared, monitor)] {
          sweep_->setChart(sweepChart(points, scene().theme), scene().theme);
        };
      },
      std::chrono::milliseconds(15));
}

}  // namespace dikin
