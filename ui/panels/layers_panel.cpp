#include "ui/panels/layers_panel.h"

#include <QGridLayout>
#include <QToolButton>
#include <utility>

#include "ui/layers/legend.h"
#include "ui/panels/widgets.h"
#include "ui/scene/painting.h"
#include "ui/scene/typography.h"

namespace dikin {
namespace {

QIcon swatchIcon(Layer layer, const Theme& theme) {
  constexpr int kSharpness = 4;
  QPixmap pixmap(22 * kSharpness, 16 * kSharpness);
  pixmap.fill(Qt::transparent);
  QPainter painter(&pixmap);
  painter.scale(kSharpness, kSharpness);
  paintMarks(painter, swatchOf(layer, QRectF(1.5, 2.5, 19, 11), theme), theme);
  painter.end();
  return pixmap;
}

}  // namespace

void showLayer(Workspace& workspace, Layer layer, bool isShown) {
  if (!workspace.scene().study) return;
  workspace.changeView([&](View& view) {
    LayerSet layers = view.chosenFor(*workspace.scene().study);
    layers.set(layer, isShown);
    view.layers = layers;
    // A saved fan keeps the metric of the bounds, but a new one takes the metric that is on the screen.
    if (layer == Layer::Fan && isShown) view.within = GeodesicSpace::Feasible;
  });
}

LayersPanel::LayersPanel(Workspace& workspace)
    : workspace_(workspace),
      within_(described(new QCheckBox("Fan in the metric of all constraints"),
                        "The fan within the feasible set",
                        "Draw the fan's geodesics in the metric of the whole barrier. Otherwise only the "
                        "variables' bounds count")),
      radius_(described(new QDoubleSpinBox, "Radius",
                        "The radius of the Riemannian ball. The fan's rays are three times as long")),
      projection_(makeProjectionRow()) {
  auto* grid = new QGridLayout;
  grid->setContentsMargins({});
  grid->setSpacing(0);
  const int rows = static_cast<int>(switchableLayers().size() + 1) / 2;
  for (const LayerInfo& info : switchableLayers()) {
    auto* box = described(new QCheckBox(info.title), info.title, Scene().worded(info.explanation));
    box->setObjectName(QString::fromUtf8(info.key));
    box->setIconSize({22, 16});
    box->setFocusPolicy(Qt::TabFocus);
    connect(box, &QCheckBox::clicked, this,
            [this, layer = info.layer](bool isOn) { showLayer(workspace_, layer, isOn); });
    const int count = static_cast<int>(boxes_.size());
    grid->addWidget(box, count % rows, count / rows);
    boxes_.push_back(box);
  }
  within_->setFocusPolicy(Qt::TabFocus);
  radius_->setRange(0.1, 5);
  radius_->setSingleStep(0.25);
  radius_->setPrefix("radius ");
  geodesicRow_ = holding(stacked(QBoxLayout::LeftToRight, {within_, nullptr, radius_}));
  QWidget* legend = holding(stacked(QBoxLayout::TopToBottom, {holding(grid), geodesicRow_}, 2, 2));
  legend->hide();
  auto* fold = described(new QToolButton, "Layers", "Show the legend, whose entries switch their layers");
  fold->setText("Layers");
  fold->setCheckable(true);
  fold->setAutoRaise(true);
  fold->setArrowType(Qt::RightArrow);
  fold->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  fold->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
  fold->setFocusPolicy(Qt::TabFocus);
  connect(fold, &QToolButton::toggled, this, [fold, legend](bool isOpen) {
    fold->setArrowType(isOpen ? Qt::DownArrow : Qt::RightArrow);
    legend->setVisible(isOpen);
  });
  setLayout(stacked(QBoxLayout::TopToBottom, {projection_, fold, legend}, 2, 2));
  connect(within_, &QCheckBox::clicked, this, [this](bool isOn) {
    workspace_.changeView(
        [&](View& view) { view.within = isOn ? GeodesicSpace::Feasible : GeodesicSpace::Box; });
  });
  connect(radius_, &QDoubleSpinBox::valueChanged, this,
          [this](double radius) { workspace_.changeView([&](View& view) { view.radius = radius; }); });
  connect(&workspace, &Workspace::studyChanged, this, &LayersPanel::refresh);
  connect(&workspace, &Workspace::viewChanged, this, &LayersPanel::refresh);
  refresh();
}

QWidget* LayersPanel::makeProjectionRow() {
  QBoxLayout* row = stacked(QBoxLayout::LeftToRight, {new QLabel("Axes")});
  for (std::size_t k = 0; k < axes_.size(); ++k) {
    axes_[k] =
        described(new QComboBox, QString("Axis %1").arg(k + 1), "The variable on this axis of the picture");
    axes_[k]->setObjectName(QString("axis%1").arg(k + 1));
    axes_[k]->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    row->addWidget(axes_[k], 1);
    connect(axes_[k], &QComboBox::activated, this, [this, k] {
      workspace_.changeView([&](View& view) {
        const auto& names = workspace_.scene().study->embedding.names;
        view.shown.assign(names.begin(), names.end());
        // Choosing a variable that is on another axis swaps the two.
        const std::string chosen = axes_[k]->currentData().toString().toStdString();
        std::ranges::replace(view.shown, chosen, std::string(view.shown[k]));
        view.shown[k] = chosen;
        std::erase(view.shown, "");
        view.window.reset();
      });
    });
  }
  return holding(row);
}

void LayersPanel::refreshProjection(const Study& study) {
  for (std::size_t k = 0; k < axes_.size(); ++k) {
    axes_[k]->clear();
    if (k == 2) axes_[k]->addItem("none", "");
    for (const Range& variable : study.written().variables)
      axes_[k]->addItem(symbolText(variable.name), QString::fromStdString(variable.name));
    axes_[k]->setCurrentIndex(axes_[k]->findData(QString::fromStdString(study.embedding.names[k])));
    axes_[k]->setVisible(!study.embedding.isFaithful() || static_cast<int>(k) < study.embedding.dimension);
  }
}

void LayersPanel::refresh() {
  const Scene& scene = workspace_.scene();
  const bool needsIcons = std::exchange(wasDark_, scene.theme.isDark) != scene.theme.isDark;
  for (std::size_t k = 0; k < boxes_.size(); ++k) {
    const LayerInfo& info = switchableLayers()[k];
    const QString reason =
        scene.study ? whyUnavailable(info.layer, *scene.study) : "There is no picture yet.";
    if (needsIcons) boxes_[k]->setIcon(swatchIcon(info.layer, {.isDark = scene.theme.isDark}));
    boxes_[k]->setEnabled(reason.isEmpty());
    boxes_[k]->setChecked(reason.isEmpty() && scene.view.layersFor(*scene.study).has(info.layer));
    boxes_[k]->setToolTip(scene.worded(reason.isEmpty() ? info.explanation : reason));
  }
  const LayerSet chosen = scene.view.layers.value_or(LayerSet());
  geodesicRow_->setVisible((chosen.has(Layer::Fan) || chosen.has(Layer::Ball)) && scene.study &&
                           whyUnavailable(Layer::Fan, *scene.study).isEmpty());
  within_->setVisible(chosen.has(Layer::Fan));
  within_->setChecked(scene.view.within == GeodesicSpace::Feasible);
  const QSignalBlocker quiet(radius_);
  if (radius_->value() != scene.view.radius) radius_->setValue(scene.view.radius);
  const bool isProjection = scene.study && (!scene.study->embedding.isFaithful() ||
                                            scene.study->embedding.kind == EmbeddingKind::Basis);
  projection_->setVisible(isProjection);
  if (isProjection && scene.study != projected_.lock()) refreshProjection(*scene.study);
  projected_ = scene.study;
}

}  // namespace dikin
