#include "ui/window/export_dialog.h"

#include <QDialogButtonBox>
#include <QPushButton>
#include <QStandardItemModel>

#include "ui/charts/chart_figure.h"
#include "ui/export/animation.h"
#include "ui/panels/widgets.h"
#include "ui/scene/staging.h"

namespace dikin {
namespace {

constexpr QSize kPreviewRoom(600, 430);
constexpr int kPreviewPositions = 100;
enum Unit { kPixels, kCentimetres };

QStringList filtersFor(ExportDialog::Kind kind) {
  if (kind == ExportDialog::Kind::Animation)
    return {"MP4 video (*.mp4)", "WebM video (*.webm)", "Animated GIF (*.gif)",
            "PDF pages, for Beamer's overlays (*.pdf)", "Numbered PNG frames (*.png)"};
  QStringList filters{"PDF, as vectors (*.pdf)", "PNG image (*.png)", "SVG, as vectors (*.svg)"};
  if (kind == ExportDialog::Kind::Picture) filters << "TikZ, for LaTeX (*.tex)";
  return filters;
}

std::vector<NamedSize> presetsFor(ExportDialog::Kind kind, const QSize& stageSize) {
  const int fineness = kind == ExportDialog::Kind::Animation ? 1 : 2;
  std::vector<NamedSize> presets{{"As on the screen", FigureSize::ofPixels(fineness * stageSize)}};
  presets.insert(presets.end(), kPrintedSizes.begin(), kPrintedSizes.end());
  presets.push_back({"Video, 720p", {1280, 720}});
  return presets;
}

}  // namespace

ExportDialog::ExportDialog(Kind kind, Workspace& workspace, const QSize& stageSize, QWidget* parent)
    : QDialog(parent),
      kind_(kind),
      workspace_(workspace),
      presets_(presetsFor(kind, stageSize)),
      preview_(described(new QLabel, "Preview", {})),
      remark_(plainLabel()),
      format_(described(new QComboBox, "Format", {})),
      preset_(described(new QComboBox, "Size", {})),
      unit_(described(new QComboBox, "Unit",
                      "If you give the size in centimetres, the labels keep their size in points")),
      width_(described(new QDoubleSpinBox, "Width", {})),
      height_(described(new QDoubleSpinBox, "Height", {})) {
  refreshing_.setSingleShot(true);
  connect(&refreshing_, &QTimer::timeout, this, &ExportDialog::refresh);
  connect(&workspace, &Workspace::sceneChanged, &refreshing_, qOverload<>(&QTimer::start));
  connect(&workspace.document(), &Document::replaced, this, &QDialog::reject);

  preview_->setFixedSize(kPreviewRoom + QSize(24, 24));
  preview_->setAlignment(Qt::AlignCenter);
  preview_->setAutoFillBackground(true);
  preview_->setBackgroundRole(QPalette::Mid);

  auto* form = new QFormLayout;
  form->setVerticalSpacing(10);
  addFormatRow(*form);
  addSizeRows(*form);
  if (kind != Kind::Charts) addStyleRow(*form);
  if (kind == Kind::Animation) addFilmRows(*form);
  form->addRow(remark_);

  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
  QPushButton* accepting = buttons->addButton("Export…", QDialogButtonBox::AcceptRole);
  connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

  QBoxLayout* left = stacked(QBoxLayout::TopToBottom, {preview_, position_});
  setLayout(stacked(
      QBoxLayout::LeftToRight,
      {holding(left), holding(stacked(QBoxLayout::TopToBottom, {holding(form), nullptr, buttons}))}, 14, 12));
  accepting->setDefault(true);  // That takes effect only once the button is in the dialogue.

  // If the stage has been given the size of a figure, that is the size which is wanted.
  setSize(presets_[0].size);
  for (const NamedSize& printed : kPrintedSizes) {
    if (printed.size.layout().toSize() == stageSize) preset_->setCurrentText(printed.title);
  }
  workspace.playback().setPlaying(false);
  refresh();
}

void ExportDialog::addFormatRow(QFormLayout& form) {
  for (const QString& filter : filtersFor(kind_)) format_->addItem(filter.section(" (", 0, 0), filter);
  if (kind_ == Kind::Animation && !whyNoVideo().isEmpty()) {
    for (const int row : {0, 1}) {
      qobject_cast<QStandardItemModel*>(format_->model())->item(row)->setEnabled(false);
      format_->setItemText(row, format_->itemText(row) + ", which needs ffmpeg");
    }
    format_->setCurrentIndex(2);
  }
  connect(format_, &QComboBox::currentIndexChanged, this, &ExportDialog::takeFormat);
  form.addRow("&Format", format_);
}

void ExportDialog::takeFormat() {
  // A figure for LaTeX has no pixels.
  const bool isTikz = format_->currentData().toString().endsWith(".tex)");
  if (isTikz && !figureSize().isInCentimetres) {
    preset_->setCurrentIndex(1);
    setSize(presets_[1].size);
  }
  refreshing_.start();
}

void ExportDialog::addSizeRows(QFormLayout& form) {
  for (const NamedSize& preset : presets_) preset_->addItem(preset.title);
  preset_->addItem("Your own");
  connect(preset_, &QComboBox::currentIndexChanged, this, [this](int index) {
    if (index < std::ssize(presets_)) setSize(presets_[index].size);
  });
  form.addRow("&Size", preset_);

  const auto leavePresets = [this] { preset_->setCurrentIndex(preset_->count() - 1); };
  for (QDoubleSpinBox* side : {width_, height_}) {
    connect(side, &QDoubleSpinBox::valueChanged, this, leavePresets);
    connect(side, &QDoubleSpinBox::valueChanged, &refreshing_, qOverload<>(&QTimer::start));
  }

  // Another unit keeps the figure's shape.
  unit_->addItems({"pixels", "cm"});
  connect(unit_, &QComboBox::currentIndexChanged, this, [this, leavePresets](int unit) {
    const double width = unit == kCentimetres ? 12 : 1200;
    leavePresets();
    setSize({width, width * height_->value() / width_->value(), unit == kCentimetres});
  });
  form.addRow({}, stacked(QBoxLayout::LeftToRight, {width_, new QLabel("×"), height_, unit_}));
}

void ExportDialog::setSize(const FigureSize& size) {
  const int largest = kind_ == Kind::Animation ? kLargestAnimation : kLargestFigure;
  const QSignalBlocker quietUnit(unit_);
  unit_->setCurrentIndex(size.isInCentimetres ? kCentimetres : kPixels);
  for (const auto& [side, length] : {std::pair(width_, size.width), {height_, size.height}}) {
    const QSignalBlocker quiet(side);
    side->setDecimals(size.isInCentimetres ? 1 : 0);
    side->setSingleStep(size.isInCentimetres ? 0.5 : 20);
    size.isInCentimetres ? side->setRange(kSmallestCentimetres, largestCentimetres(largest))
                         : side->setRange(kSmallestFigure, largest);
    side->setValue(length);
  }
  refreshing_.start();
}

void ExportDialog::addStyleRow(QFormLayout& form) {
  auto* style = described(new QComboBox, "Style", "This is kept in the problem's text");
  for (const ReadyStyle& ready : readyStyles()) style->addItem(ready.title);
  style->setCurrentText(Styling(workspace_.scene().study->written()).ready().title);
  connect(style, &QComboBox::currentIndexChanged, this, [this](int index) {
    workspace_.edit("Choose a style",
                    [&](Problem& problem) { chooseReadyStyle(problem, readyStyles()[index]); });
  });
  form.addRow("St&yle", style);
}

void ExportDialog::addFilmRows(QFormLayout& form) {
  auto* subject = described(new QComboBox, "Subject", "What the animation plays");
  for (const Subject* each : allSubjects()) {
    if (each->whyNot(*workspace_.scene().study).isEmpty())
      subject->addItem(each->about.title, QString::fromUtf8(each->about.key));
  }
  subject->setCurrentText(subjectOf(workspace_.scene()).about.title);
  connect(subject, &QComboBox::currentIndexChanged, this, [this, subject] {
    workspace_.choose(subjectNamed(subject->currentData().toString().toStdString()));
  });
  form.addRow("&Play", subject);

  first_ = described(new QSpinBox, "From",
                     "Where the animation begins, counted in presses of the right arrow key");
  last_ = described(new QSpinBox, "To", "Where the animation ends");
  seconds_ = described(new QDoubleSpinBox, "Duration", {});
  seconds_->setRange(kShortestFilm, kLongestFilm);
  seconds_->setDecimals(1);
  seconds_->setSuffix(" s");
  form.addRow("F&rom", stacked(QBoxLayout::LeftToRight, {first_, new QLabel("to"), last_, nullptr}));
  form.addRow("&Duration", seconds_);

  position_ =
      described(new QSlider(Qt::Horizontal), "Preview's position", "Drag to look through the animation");
  position_->setRange(0, kPreviewPositions);
  connect(position_, &QSlider::valueChanged, &refreshing_, qOverload<>(&QTimer::start));
  for (QSpinBox* end : {first_, last_}) {
    connect(end, &QSpinBox::valueChanged, this, [this] {
      if (workspace_.isCurrent()) seconds_->setValue(usualSeconds(workspace_.scene(), clip()));
      refreshing_.start();
    });
  }
  for (const auto signal : {&Workspace::subjectChanged, &Workspace::studyChanged})
    connect(&workspace_, signal, this, &ExportDialog::takeSubject);
  takeSubject();
}

void ExportDialog::takeSubject() {
  const auto last = static_cast<int>(workspace_.playback().last());
  if (last == last_->maximum() && last_->value() > 0) return;
  for (QSpinBox* end : {first_, last_}) end->setMaximum(last);
  first_->setValue(0);
  last_->setValue(last);
}

QStringList ExportDialog::filters() const {
  QStringList filters = filtersFor(kind_);
  filters.move(format_->currentIndex(), 0);
  return filters;
}

FigureSize ExportDialog::figureSize() const {
  return {width_->value(), height_->value(), unit_->currentIndex() == kCentimetres};
}

Clip ExportDialog::clip() const {
  const double one = first_->value();
  const double other = last_->value();
  return {std::min(one, other), std::max(one, other), seconds_->value()};
}

Figure ExportDialog::figure() const {
  const Scene& scene = workspace_.scene();
  if (kind_ == Kind::Charts) return chartFigure(scene);
  if (kind_ == Kind::Picture) return stageFigure(scene);
  const double share = static_cast<double>(position_->value()) / kPreviewPositions;
  return stageFigure(sceneAtBeat(
      scene, std::min(std::lerp(clip().first, clip().last, share), workspace_.playback().last())));
}

QString ExportDialog::remark() const {
  if (format_->currentData().toString().endsWith(".tex)"))
    return "The labels will take the font and the size of your document.";
  if (!figureSize().isInCentimetres)
    return "With a size in pixels, the labels grow and shrink with the figure.";
  const double scale = kind_ == Kind::Charts ? 1 : workspace_.scene().stageTheme().scale;
  return QString("The labels are %1 pt at any size.").arg(std::round(13 * scale * kPointsPerPixel));
}

void ExportDialog::refresh() {
  if (!workspace_.scene().study) return;
  QImage image = previewImage(figure(), figureSize(), kPreviewRoom * devicePixelRatio());
  image.setDevicePixelRatio(devicePixelRatio());
  preview_->setPixmap(QPixmap::fromImage(image));
  remark_->setText(remark());
}

}  // namespace dikin
