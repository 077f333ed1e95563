#include "ui/panels/sliders_panel.h"

#include <QLabel>
#include <QMouseEvent>
#include <QToolTip>

#include "core/explore/sliding.h"
#include "core/lesson/marking.h"
#include "core/model/number_text.h"
#include "ui/panels/icons.h"
#include "ui/panels/widgets.h"
#include "ui/scene/typography.h"

namespace dikin {
namespace {

constexpr int kSliderTicks = 1000;

/// A press beside the handle moves it before QSlider says that it is pressed. That move belongs to the drag.
class EagerSlider : public QSlider {
 public:
  EagerSlider() : QSlider(Qt::Horizontal) {}

 protected:
  void mousePressEvent(QMouseEvent* event) override {
    if (event->button() == Qt::LeftButton) setSliderDown(true);
    QSlider::mousePressEvent(event);
  }

  void mouseReleaseEvent(QMouseEvent* event) override {
    QSlider::mouseReleaseEvent(event);
    if (event->button() == Qt::LeftButton) setSliderDown(false);
  }
};

}  // namespace

SlidersPanel::SlidersPanel(Workspace& workspace)
    : workspace_(workspace),
      keeper_(workspace),
      area_(new QScrollArea),
      trace_(described(new QComboBox, "Trace",
                       "Draw its track for all values of the parameter whose slider you moved last")) {
  area_->setWidgetResizable(true);
  area_->setFrameShape(QFrame::NoFrame);
  area_->setFocusPolicy(Qt::NoFocus);
  area_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

  trace_->setObjectName("trace");
  for (const auto& [title, key] : {std::pair("No trace", ""),
                                   {"Trace the optimum", "optimum"},
                                   {"Trace the analytic centre", "centre"},
                                   {"Trace the whole path", "path"}})
    trace_->addItem(title, key);
  connect(trace_, &QComboBox::activated, this, [this] {
    workspace_.changeView(
        [this](View& view) { view.trace = trace_->currentData().toString().toStdString(); });
  });
  setLayout(stacked(QBoxLayout::TopToBottom, {area_, trace_}, 2, 2));
  setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);

  connect(&keeper_, &SliderKeeper::changed, this, &SlidersPanel::refresh);
  connect(&workspace, &Workspace::viewChanged, this, &SlidersPanel::refresh);
  connect(&workspace.playback(), &Playback::playingChanged, this, &SlidersPanel::refresh);
}

void SlidersPanel::addRow(QGridLayout& grid, const std::string& name) {
  const std::size_t k = rows_.size();
  const QString shown = symbolText(name);
  const SliderRow row = rows_.emplace_back(SliderRow{
      name, described(new EagerSlider, shown, "Drag to change the parameter"),
      described(new QLineEdit, "Value of " + shown, "Type a value and press Enter"),
      described(new QToolButton, "Play " + shown, "Play the parameter through its range, or pause it")});
  row.slider->setObjectName("slider-" + QString::fromStdString(name));
  row.slider->setRange(0, kSliderTicks);
  row.slider->setSingleStep(kSliderTicks / 100);
  row.slider->setPageStep(kSliderTicks / 10);
  row.value->setObjectName("value-" + QString::fromStdString(name));
  row.value->setFixedWidth(fontMetrics().horizontalAdvance("-8888.88") + 10);
  row.play->setObjectName("slide-" + QString::fromStdString(name));
  row.play->setAutoRaise(true);
  row.play->setCheckable(true);
  row.play->setFocusPolicy(Qt::TabFocus);
  row.play->setIcon(iconOf(Icon::Play, workspace_.scene().theme));

  const auto choose = [this, k] {
    if (workspace_.scene().view.parameter != k)
      workspace_.changeView([k](View& view) { view.parameter = k; });
  };
  connect(row.slider, &QSlider::sliderPressed, this, [this, choose] {
    choose();
    keeper_.grip();
  });
  connect(row.slider, &QSlider::sliderReleased, &keeper_, &SliderKeeper::release);
  connect(row.slider, &QSlider::valueChanged, this, [this, k, choose](int tick) {
    const Parameter slid = slidTo(keeper_.parameters()[k], static_cast<double>(tick) / kSliderTicks);
    choose();
    keeper_.set(slid);
  });
  connect(row.value, &QLineEdit::editingFinished, this, [this, k] { takeTypedValue(k); });
  connect(row.play, &QToolButton::clicked, this, [this, k] { keeper_.togglePlaying(k); });

  QLabel* label = plainLabel(fontMetrics().elidedText(shown, Qt::ElideRight, 90));
  label->setWordWrap(false);
  int column = 0;
  for (QWidget* part : std::initializer_list<QWidget*>{label, row.slider, row.value, row.play})
    grid.addWidget(part, static_cast<int>(k), column++);
}

void SlidersPanel::takeTypedValue(std::size_t row) {
  if (row >= rows_.size() || !rows_[row].value->isModified()) return;
  QLineEdit& field = *rows_[row].value;
  field.setModified(false);
  try {
    Parameter typed = keeper_.parameters()[row];
    typed.value = valueOfReply(field.text().toStdString());
    keeper_.set(typed);
  } catch (const InputError& error) {
    QToolTip::showText(field.mapToGlobal(field.rect().bottomLeft()),
                       Qt::convertFromPlainText("The value stays as it is: " + QString(error.what()) + "."),
                       &field);
  }
  refresh();
}

void SlidersPanel::rebuild() {
  constexpr std::size_t kMostRowsInView = 4;
  const bool wasEmpty = rows_.empty();
  rows_.clear();
  if (QWidget* old = area_->takeWidget()) {
    for (QObject* control : old->children()) control->disconnect(this);
    old->deleteLater();
  }

  auto* grid = new QGridLayout;
  grid->setContentsMargins(2, 0, 2, 0);
  grid->setVerticalSpacing(2);
  for (const Parameter& parameter : keeper_.parameters()) addRow(*grid, parameter.name);
  area_->setWidget(holding(grid));
  if (!rows_.empty())
    area_->setFixedHeight(grid->sizeHint().height() *
                          static_cast<int>(std::min(rows_.size(), kMostRowsInView)) /
                          static_cast<int>(rows_.size()));
  if (wasEmpty != rows_.empty()) emit emptinessChanged();
}

void SlidersPanel::refresh() {
  const std::vector<Parameter>& parameters = keeper_.parameters();
  if (!std::ranges::equal(parameters, rows_, {}, &Parameter::name, &SliderRow::name)) rebuild();

  const Scene& scene = workspace_.scene();
  const bool isPlaying = workspace_.playback().isPlaying() && plays(scene, parameterSubject());
  for (std::size_t k = 0; k < rows_.size(); ++k) {
    const auto& [name, slider, value, play] = rows_[k];
    const QSignalBlocker quiet(slider);
    if (!slider->isSliderDown())
      slider->setValue(static_cast<int>(std::lround(shareOfRange(parameters[k]) * kSliderTicks)));
    if (!value->isModified()) value->setText(QString::fromStdString(roundedText(parameters[k].value)));
    play->setChecked(isPlaying && scene.view.parameter == k);
  }
  trace_->setCurrentIndex(trace_->findData(QString::fromStdString(scene.view.trace)));
}

}  // namespace dikin
