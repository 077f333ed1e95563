#include "ui/panels/theory_panel.h"

#include <QTimer>
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/notation/math_source.h"
#include "ui/panels/layers_panel.h"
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

struct GroupHeading {
  ClaimGroup group;
  const char* title;
  const char* remark;
};

constexpr auto kGroupHeadings = std::to_array<GroupHeading>({
    {ClaimGroup::Barrier, "The barrier at any point",
     "These hold everywhere in the region, and are checked at the iterate."},
    {ClaimGroup::Path, "The path", "These are about $x(μ)$, which is computed separately from the run."},
    {ClaimGroup::Run, "This run", "These read the recorded run, and fail if it is wrong."},
    {ClaimGroup::Errata, "Errata",
     "These are checked as the paper prints them, and so they should fail. Their corrected forms are above."},
});

std::string comparisonOf(const ClaimReport& claim, const Finding& finding) {
  int digits = 5;
  while (claim.relation != "=" && digits < 12 && finding.left != finding.right &&
         math::number(finding.left, digits) == math::number(finding.right, digits))
    ++digits;
  const std::string_view failing = claim.relation == "=" ? "≠" : ">";
  const std::string relation(finding.verdict == Verdict::Fails ? failing : claim.relation);
  return math::filled(relation == "against" ? "$#$ # $#$" : "$# # #$",
                      {math::number(finding.left, digits), relation, math::number(finding.right, digits)});
}

std::vector<Paragraph> claimParagraphs(const ClaimReport& claim, const Finding& finding, const Theme& theme) {
  constexpr std::array kSigns = {"✓ ", "✗ ", "– "};
  const auto verdict = static_cast<int>(finding.verdict);
  const QColor body = finding.verdict == Verdict::DoesNotApply ? theme.faint() : theme.ink();
  const std::string title = kSigns[verdict] + std::string(claim.name) +
                            (claim.isIdentity ? " (identity): " : ": ") +
                            std::string(nameOf(finding.verdict));
  std::vector<Paragraph> paragraphs{
      {{{title}}, finding.verdict == Verdict::Fails ? theme.error() : body, true}};
  const auto add = [&](std::string_view sentence, const QColor& colour) {
    paragraphs.push_back({.spans = spansOf(sentence), .colour = colour, .indent = 1, .spaceAbove = 0.15});
  };
  add(claim.formula, body);
  if (!std::isnan(finding.left) && !std::isnan(finding.right))
    add(comparisonOf(claim, finding), finding.verdict == Verdict::Fails ? theme.error() : theme.newton());
  if (!finding.remark.empty()) add("(" + std::string(finding.remark) + ")", theme.faint());
  return paragraphs;
}

/// The event nearest after this one, or else before it, at which the claim says something.
std::optional<std::size_t> speakingEvent(const ClaimReport& claim, std::size_t event) {
  std::optional<std::size_t> found;
  for (std::size_t k = 0; k < claim.findings.size() && !(found && *found >= event); ++k) {
    if (claim.findings[k].verdict != Verdict::DoesNotApply) found = k;
  }
  return found;
}

Layer layerOf(Topic topic, const Study& study) {
  constexpr std::array kLayers = {Layer::Geodesics, Layer::Geodesics, Layer::Ellipsoid,
                                  Layer::Ellipsoid, Layer::Path,      Layer::Optimum,
                                  Layer::Newton,    Layer::Levels,    Layer::Iterates};
  const Layer layer = kLayers[static_cast<int>(topic)];
  return whyUnavailable(layer, study).isEmpty() ? layer : Layer::Iterates;
}

/// What shows a claim at work, for those that have a picture of their own; otherwise null.
const Subject* subjectFor(Topic topic, const Study& study) {
  const Subject* subject = nullptr;
  if (topic == Topic::Geodesics) subject = &geodesicSubject();
  if (topic == Topic::Curvature) subject = &triangleSubject();
  if (topic == Topic::Move) subject = &moveSubject();
  return subject != nullptr && subject->whyNot(study).isEmpty() ? subject : nullptr;
}

}  // namespace

TheoryPanel::TheoryPanel(Workspace& workspace)
    : LazyPanel(workspace),
      list_(described(new QListWidget, "Claims of the paper",
                      "Select a claim to see what it is about; Escape clears that")),
      pages_(new PageDelegate(*list_)),
      ratio_(new ChartView),
      worker_(this,
              [this](const QString& reason) { showOnly("The claims could not be checked: " + reason); }) {
  setLayout(stacked(QBoxLayout::TopToBottom, {list_, ratio_}, 0, 0));
  list_->setObjectName("claims");
  list_->setItemDelegate(pages_);
  setFocusProxy(list_);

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
  for (const auto signal : {&QListWidget::itemClicked, &QListWidget::itemActivated}) {
    connect(list_, signal, this, [this](const QListWidgetItem* item) {
      // Opening may change the text, and so this list, which must first be done with the click.
      if (const ClaimReport* claim = claimAt(item))
        QTimer::singleShot(0, this, [this, topic = claim->topic] { open(topic); });
    });
  }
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
  if (worker_.isBusy()) showOnly("Checking…");
}

void TheoryPanel::setRow(int row, std::vector<Paragraph> paragraphs, const ClaimReport* claim) {
  if (row == list_->count()) list_->addItem(QString());
  QListWidgetItem& item = *list_->item(row);
  item.setText(plainTextOf(paragraphs));
  item.setFlags(claim != nullptr ? Qt::ItemIsEnabled | Qt::ItemIsSelectable : Qt::NoItemFlags);
  item.setData(Qt::UserRole, claim != nullptr ? static_cast<int>(claim - reports_.data()) : -1);
  pages_->setRow(row, std::move(paragraphs));
}

void TheoryPanel::showOnly(const QString& message) {
  reports_.clear();
  list_->clear();
  setRow(0, {{{{message.toStdString()}}, scene().theme.faint()}});
}

void TheoryPanel::followPlayhead() {
  const auto event = static_cast<std::size_t>(scene().time);
  if (reports_.empty() || std::exchange(shownEvent_, event) == event) return;
  const Theme& theme = scene().theme;
  int row = 0;
  setRow(row++, {{{{"Numbered results are those of " + std::string(kCitation) +
                    ". Click a claim to see it in the picture."}},
                  theme.ink()}});
  const auto addGroup = [&](const char* title, const char* remark, const auto& belongs) {
    if (std::ranges::none_of(reports_, belongs)) return;
    setRow(row++, {{.spans = {{title}}, .colour = theme.ink(), .isBold = true, .size = 1.15},
                   {.spans = spansOf(remark), .colour = theme.faint(), .spaceAbove = 0.1}});
    for (const ClaimReport& claim : reports_) {
      if (belongs(claim)) setRow(row++, claimParagraphs(claim, claim.findings[event], theme), &claim);
    }
  };
  for (const GroupHeading& heading : kGroupHeadings) {
    addGroup(heading.title, heading.remark, [&](const ClaimReport& claim) {
      return claim.group == heading.group && speakingEvent(claim, 0);
    });
  }
  addGroup("Not about this run", "These need another barrier, method or problem.",
           [](const ClaimReport& claim) { return !speakingEvent(claim, 0); });
  while (list_->count() > row) delete list_->takeItem(row);
  list_->doItemsLayout();
}

const ClaimReport* TheoryPanel::claimAt(const QListWidgetItem* item) const {
  const int index = item != nullptr ? item->data(Qt::UserRole).toInt() : -1;
  return index >= 0 && index < std::ssize(reports_) && scene().study ? &reports_[index] : nullptr;
}

void TheoryPanel::showSelection() {
  const ClaimReport* claim = claimAt(list_->selectedItems().value(0));
  ratio_->setVisible(claim != nullptr && claim->name.starts_with("Theorem 4.1"));

  std::optional<Layer> emphasis;
  if (claim != nullptr && subjectFor(claim->topic, *scene().study) == nullptr) {
    emphasis = layerOf(claim->topic, *scene().study);
    if (const auto event = speakingEvent(*claim, static_cast<std::size_t>(scene().time)))
      workspace().showRunAt(static_cast<double>(*event));
  }
  workspace().changeOverlay([&](Overlay& overlay) { overlay.emphasis = emphasis; });
}

void TheoryPanel::open(Topic topic) {
  const Subject* subject = workspace().hasRun() ? subjectFor(topic, *scene().study) : nullptr;
  if (subject == nullptr) return;
  workspace().choose(*subject);
  if (topic == Topic::Geodesics) workspace().changeView([](View& view) { view.runsOn = true; });
  if (topic == Topic::Curvature && whyUnavailable(Layer::Curvature, *scene().study).isEmpty())
    showLayer(workspace(), Layer::Curvature, true);
}

}  // namespace dikin
