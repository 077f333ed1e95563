#include "ui/panels/compare_panel.h"

#include <QHeaderView>
#include <QLabel>
#include <utility>

#include <QTimer>
#include "core/explore/pins.h"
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
         ", and they often cause most of the difference. So the comparison also runs the log barrier with "
         "the same bounds.";
}

/// The barriers differ in their metrics too, which a geodesic and a ball show. Returns the geodesic to add.
std::optional<Construction> showBothMetrics(Workspace& workspace) {
  const std::shared_ptr<const Study> study = workspace.scene().study;
  if (!whyUnavailable(Layer::Ball, *study).isEmpty() || !geodesicSubject().whyNot(*study).isEmpty())
    return std::nullopt;
  for (const Layer layer : {Layer::Ball, Layer::Geodesics}) showLayer(workspace, layer, true);
  return geodesicSubject().lacksFigure(*study) ? suggestedFigure(workspace.scene(), geodesicSubject())
                                               : std::nullopt;
}

std::vector<Pin> pinsOfOtherBarriers(const Study& study) {
  const Options& options = study.problem().options;
  const auto under = [&](const BarrierFamily& family) {
    Pin pin{.settings = {{"barrier", std::string(family.about.name)}}};
    if (!study.method().reads("barrier")) pin.settings.push_back({"method", Options().method});
    return pin;
  };

  std::vector<Pin> pins;
  const bool hasBothBounds = !study.prepared.isCurved() || study.problem().matrix || study.problem().hasBox();
  if (&familyOf(options) != &logBarrier()) pins.push_back(under(logBarrier()));
  if (&familyOf(options) != &hypercubeBarrier() && hasBothBounds) pins.push_back(under(hypercubeBarrier()));
  if (hasBothBounds && lacksBoundsOfLift(study.written()))
    pins.emplace_back(under(logBarrier())).hasSameBounds = true;
  return pins;
}

}  // namespace

void compareBarriers(Workspace& workspace) {
  if (!workspace.hasRun()) return;
  const std::vector<Pin> pins = pinsOfOtherBarriers(*workspace.scene().study);
  const std::optional<Construction> geodesic = showBothMetrics(workspace);
  workspace.edit("Compare the barriers", [&](Problem& problem) {
    if (geodesic) problem.constructions.push_back(*geodesic);
    replacePins(problem, pins);
  });
}

void compareMethods(Workspace& workspace) {
  if (!workspace.hasRun()) return;
  const Problem& present = *workspace.problem();
  std::vector<Pin> pins;
  // All of them would crowd the picture, so every group but the present one sends only its first.
  std::set<std::string_view> groups;
  for (const Method& method : allMethods()) {
    if (!method.seeksOptimum || method.whyNotFor(present)) continue;
    const bool isFirstOfGroup = groups.insert(method.group).second;
    if (method.name != present.options.method &&
        (isFirstOfGroup || method.group == methodOf(present.options).group))
      pins.push_back({.settings = {{"method", std::string(method.name)}}});
  }
  workspace.edit("Compare the methods", [&](Problem& problem) { replacePins(problem, pins); });
}

ComparePanel::ComparePanel(Workspace& workspace)
    : LazyPanel(workspace),
      table_(described(
          new QTableWidget(0, 3), "Runs",
          "The number of steps and the final gap of each run. Double-click a pinned run to rename it")),
      caution_(plainLabel()),
      gaps_(new ChartView),
      sweep_(new ChartView),
      worker_(this, [this](const QString& reason) {
        sweep_->setChart({.title = "Newton steps", .emptyText = "They could not be counted"}, scene().theme);
        sweep_->setToolTip(reason.toHtmlEscaped());
      }) {
  auto* buttons =
      stacked(QBoxLayout::LeftToRight,
              {pushButton("Pin", "Keep this run in the picture while you change the problem or the method",
                          [&] { workspace.pinCurrentRun(); }),
               pushButton("Barriers",
                          "Run the problem under the hypercube barrier and under the log barrier. If the "
                          "hypercube barrier adds bounds, a third run gives them to the log barrier too",
                          [&] { compareBarriers(workspace); }),
               pushButton("Methods",
                          "Run the other methods that are, like this one, primal or primal-dual, and also "
                          "one method of the other kind",
                          [&] { compareMethods(workspace); }),
               pushButton("Clear", "Remove the pinned runs and the further starts",
                          [&] { workspace.clearPinnedRuns(); })},
              2);
  QAbstractButton* experiment = pushButton(
      "Experiment…", "Vary a parameter or an option, or the size of random problems, and chart the results",
      [this] { emit experimentWanted(); });
  setLayout(stacked(QBoxLayout::TopToBottom, {holding(buttons), table_, caution_, gaps_, sweep_, experiment},
                    0, 2));
  table_->setObjectName("runs");
  table_->setHorizontalHeaderLabels({"run", "steps", "final gap"});
  table_->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
  table_->horizontalHeader()->setSectionResizeMode(0, QHeaderView::Stretch);
  table_->verticalHeader()->hide();
  table_->setEditTriggers(QAbstractItemView::DoubleClicked | QAbstractItemView::EditKeyPressed);
  connect(table_, &QTableWidget::itemChanged, this, &ComparePanel::rename);
  connect(table_, &QTableWidget::currentCellChanged, this, [&workspace](int row) {
    if (row > 0) workspace.changeView([&](View& view) { view.rival = row - 1; });
  });
  makeCompact(*table_);
  caution_->setObjectName("caution");
  caution_->setMargin(4);
  caution_->hide();
  gaps_->setObjectName("gaps");
  gaps_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Expanding);
  sweep_->setObjectName("sweep");
  sweep_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Expanding);
}

void ComparePanel::rename(const QTableWidgetItem* item) {
  const std::size_t row = item->row();
  if (item->column() != 0 || row == 0 || row > scene().pinned.size() || !workspace().isCurrent()) return;
  // The edit builds the table anew, and so must wait until the table has finished with its item.
  QTimer::singleShot(0, this,
                     [this, place = scene().pinned[row - 1].place, name = item->text().simplified()] {
                       workspace().edit("Rename a run", [&](Problem& problem) {
                         const auto pin = std::ranges::find(problem.pins, place, &Pin::place);
                         if (pin != problem.pins.end()) pin->name = name.toStdString();
                       });
                     });
}

void ComparePanel::addRun(const Study& study, const QString& name, const QColor& colour, bool hasPinLine) {
  const int row = table_->rowCount();
  table_->insertRow(row);
  const QString gap = study.run.status == Status::Optimal ? numberText(study.run.events.back().gap, 2)
                                                          : QString::fromUtf8(nameOf(study.run.status));
  int column = 0;
  for (const QString& text : {name, QString::number(study.run.newtonSteps), gap}) {
    auto* item = new QTableWidgetItem(text);
    if (column == 0) item->setData(Qt::DecorationRole, colour);
    if (column > 0) item->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
    item->setFlags(item->flags().setFlag(Qt::ItemIsEditable, column == 0 && hasPinLine));
    item->setToolTip(Qt::convertFromPlainText(text));
    table_->setItem(row, column++, item);
  }
}

void ComparePanel::rebuild() {
  const QSignalBlocker quiet(table_);
  table_->setRowCount(0);
  addRun(*scene().study, nameOfPresentRun(scene()), scene().theme.ink(), false);
  for (std::size_t k = 0; k < scene().pinned.size(); ++k) {
    const PinnedRun& run = scene().pinned[k];
    addRun(*run.study, run.name, scene().theme.run(k),
           std::ranges::count(scene().study->written().pins, run.place, &Pin::place) > 0);
  }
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
