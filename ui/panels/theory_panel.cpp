#include "ui/panels/theory_panel.h"

#include <array>
#include <cmath>
#include <utility>

#include "ui/panels/heading_delegate.h"
#include "ui/panels/widgets.h"
#include "ui/scene/typography.h"

namespace dikin {
namespace {

Chart ratioChart(const Theme& theme) {
  Series ratio{.ink = {theme.newton(), 1.6}};
  double peak = 0;
  for (int k = -2000; k <= 2000; ++k) {
    const double z = 1 / (1 + std::exp(-k / 250.0));
    peak = std::max(peak, gradientRatio(z));
    if (k % 20 == 0) ratio.points.emplace_back(z, gradientRatio(z));
  }
  const Series bound{"√(3/2)", {{0, std::sqrt(1.5)}, {1, std::sqrt(1.5)}}, {theme.path(), 1, Qt::DashLine}};
  return {.title = "|b′|/√b″ peaks at " + numberText(peak, 6), .xLabel = "z", .series = {ratio, bound}};
}

QString claimText(const ClaimReport& claim, const Finding& finding) {
  constexpr std::array kSigns = {"✓ ", "✗ ", "– "};
  QString text = kSigns[static_cast<int>(finding.verdict)] + QString::fromUtf8(claim.name) + ": " +
                 QString::fromUtf8(nameOf(finding.verdict)) + "\n" + QString::fromUtf8(claim.formula);
  if (!std::isnan(finding.left) && !std::isnan(finding.right)) {
    const QString relation = QString::fromUtf8(claim.relation);
    int digits = 5;
    while (relation != "=" && digits < 12 && finding.left != finding.right &&
           numberText(finding.left, digits) == numberText(finding.right, digits))
      ++digits;
    const QString failing = relation == "=" ? "≠" : ">";
    text += "\n" + numberText(finding.left, digits) + " " +
            (finding.verdict == Verdict::Fails ? failing : relation) + " " +
            numberText(finding.right, digits);
  }
  if (!finding.remark.empty()) text += "\n(" + QString::fromUtf8(finding.remark) + ")";
  return text;
}

Layer layerOf(Subject subject, const Study& study) {
  constexpr std::array kLayers = {Layer::Fan,    Layer::Ellipsoid, Layer::Path,    Layer::Optimum,
                                  Layer::Newton, Layer::Levels,    Layer::Iterates};
  const Layer layer = kLayers[static_cast<int>(subject)];
  return whyUnavailable(layer, study).isEmpty() ? layer : Layer::Iterates;
}

}  // namespace

TheoryPanel::TheoryPanel(Workspace& workspace)
    : LazyPanel(workspace),
      list_(described(new QListWidget, "Claims of the paper",
                      "Select a claim to see what it is about; Escape clears that")),
      ratio_(new ChartView),
      worker_(this, [this](const QString& reason) {
        reports_.clear();
        list_->clear();
        list_->addItem("The claims could not be checked\n" + reason);
      }) {
  setLayout(stacked(QBoxLayout::TopToBottom, {list_, ratio_}, 0, 0));
  list_->setObjectName("claims");
  list_->setItemDelegate(new HeadingDelegate(*list_));
  list_->setAlternatingRowColors(true);

  list_->setResizeMode(QListView::Adjust);
  list_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
  list_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
  list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  list_->addAction("Clear the selection", Qt::Key_Escape, list_, &QListWidget::clearSelection)
      ->setShortcutContext(Qt::WidgetShortcut);
  ratio_->setObjectName("ratio");
  ratio_->setToolTip("One coordinate's share of the barrier's parameter, and the paper's bound on it");
  ratio_->setFixedHeight(135);
  ratio_->hide();
  connect(list_, &QListWidget::itemSelectionChanged, this, &TheoryPanel::showSelection);
}

void TheoryPanel::hideEvent(QHideEvent* /*event*/) {
  list_->clearSelection();
}

void TheoryPanel::rebuild() {
  reports_.clear();
  ratio_->setChart(ratioChart(scene().theme), scene().theme);
  worker_.start(
      [this, study = scene().study](const Monitor& monitor) -> Worker::Delivery {
        return [this, study, reports = checkClaims(*study, monitor)] {
          if (study != scene().study) return;
          reports_ = reports;
          shownEvent_.reset();
          followPlayhead();
        };
      },
      std::chrono::milliseconds(15));
  if (!worker_.isBusy()) return;
  for (int row = 0; row < list_->count(); ++row) list_->item(row)->setText(row == 0 ? "Checking…" : "");
}

void TheoryPanel::followPlayhead() {
  const auto event = static_cast<std::size_t>(scene().time);
  if (reports_.empty() || std::exchange(shownEvent_, event) == event) return;
  if (list_->count() != std::ssize(reports_)) {
    list_->clear();
    list_->addItems(QStringList(std::ssize(reports_), ""));
  }
  for (int row = 0; row < list_->count(); ++row) {
    const Finding& finding = reports_[row].findings[event];
    const Theme& theme = scene().theme;
    list_->item(row)->setText(claimText(reports_[row], finding));
    list_->item(row)->setForeground(
        std::array{theme.ink(), theme.error(), theme.faint()}[static_cast<int>(finding.verdict)]);
  }
}

void TheoryPanel::showSelection() {
  const int row = list_->selectedItems().isEmpty() ? -1 : list_->row(list_->selectedItems()[0]);
  const ClaimReport* claim =
      row >= 0 && row < std::ssize(reports_) && scene().study ? &reports_[row] : nullptr;
  ratio_->setVisible(claim != nullptr && claim->name.starts_with("Theorem 4.1"));
  workspace().changeOverlay([&](Overlay& overlay) {
    overlay.emphasis =
        claim != nullptr ? std::optional(layerOf(claim->subject, *scene().study)) : std::nullopt;
  });
}

}  // namespace dikin
