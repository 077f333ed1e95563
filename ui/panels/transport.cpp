#include "ui/panels/transport.h"

#include <QComboBox>
#include <utility>

#include "ui/panels/icons.h"
#include "ui/panels/widgets.h"

namespace dikin {
namespace {

constexpr int kTicksPerBeat = 50;
enum Button { kFirst, kBack, kPlay, kForward, kLast, kLoop };

/// Holds a label outside the layouts, so that a new text does not have the whole window laid out again.
class LabelHolder : public QWidget {
 public:
  explicit LabelHolder(QLabel* label) : label_(label) { label->setParent(this); }

 protected:
  void resizeEvent(QResizeEvent* /*event*/) override { label_->resize(size()); }

 private:
  QLabel* label_;
};

}  // namespace

Transport::Transport(Workspace& workspace)
    : workspace_(workspace),
      subjects_(new SubjectBar(workspace)),
      follow_(new QAction("&Follow the point", this)),
      scrubber_(described(new QSlider(Qt::Horizontal), "Playhead", "Drag through what is playing")),
      counter_(new QLabel),
      narration_(plainLabel()) {
  Playback& playback = workspace.playback();
  addPlayback("&Start", Qt::Key_Home, [&](bool) { playback.seek(0); });
  addPlayback("Step &back", Qt::Key_Left, [&](bool) { playback.step(-1); });
  addPlayback("&Play", Qt::Key_Space, [&](bool isOn) { playback.setPlaying(isOn); })->setCheckable(true);
  addPlayback("Step f&orward", Qt::Key_Right, [&](bool) { playback.step(1); });
  addPlayback("&End", Qt::Key_End, [&](bool) { playback.seek(playback.last()); });
  addPlayback("&Loop", Qt::Key_L, [&](bool isOn) { playback.setLooping(isOn); })->setCheckable(true);
  follow_->setCheckable(true);
  follow_->setShortcut(Qt::Key_F);
  follow_->setShortcutContext(Qt::WidgetShortcut);
  follow_->setToolTip("Zoom in as the steps shrink (F)");
  connect(follow_, &QAction::triggered, this, [this](bool isOn) {
    workspace_.changeView([&](View& view) {
      view.forEachViewport([&](Viewport& viewport) {
        viewport.follow = isOn;
        viewport.window.reset();
      });
    });
  });

  QBoxLayout* controls = controls_ = stacked(QBoxLayout::LeftToRight, {}, 0, 2);
  for (const int button : {kFirst, kBack, kPlay, kForward, kLast})
    controls->addWidget(actionButton(playback_[button]));
  controls->addWidget(scrubber_, 1);
  for (QWidget* widget : std::initializer_list<QWidget*>{
           counter_, makeSpeedChoice(), actionButton(playback_[kLoop]), actionButton(follow_)})
    controls->addWidget(widget);
  setLayout(
      stacked(QBoxLayout::TopToBottom, {subjects_, holding(controls), new LabelHolder(narration_)}, 4, 2));

  narration_->setObjectName("narration");
  narration_->setAccessibleName("What is happening");
  narration_->setAlignment(Qt::AlignCenter);

  counter_->setAlignment(Qt::AlignCenter);
  counter_->setObjectName("counter");
  counter_->setFixedSize(fontMetrics().size(0, "step 8888 / 8888"));
  scrubber_->setObjectName("playhead");
  scrubber_->setFocusPolicy(Qt::TabFocus);

  connect(scrubber_, &QSlider::valueChanged, this,
          [&](int value) { playback.seek(static_cast<double>(value) / kTicksPerBeat); });
  connect(&playback, &Playback::playingChanged, playback_[kPlay], &QAction::setChecked);
  for (const auto signal : {&Workspace::statusChanged, &Workspace::playheadChanged, &Workspace::viewChanged})
    connect(&workspace, signal, this, &Transport::refresh);
  for (const auto signal : {&Workspace::statusChanged, &Workspace::subjectChanged})
    connect(&workspace, signal, this, &Transport::arrange);
  refresh();
}

QAction* Transport::addPlayback(const QString& text, const QKeySequence& key,
                                const std::function<void(bool)>& trigger) {
  auto* action = new QAction(text, this);
  action->setShortcut(key);
  action->setShortcutContext(Qt::WidgetShortcut);
  action->setIconVisibleInMenu(false);
  action->setToolTip(action->iconText() + " (" + key.toString(QKeySequence::NativeText) + ")");
  connect(action, &QAction::triggered, this, trigger);
  playback_ << action;
  return action;
}

QWidget* Transport::makeSpeedChoice() {
  auto* speed = described(new QComboBox, "Speed", "Playback speed");
  speed->setObjectName("speed");
  speed->setFocusPolicy(Qt::TabFocus);
  for (const double factor : {0.25, 0.5, 1.0, 2.0, 4.0, 8.0})
    speed->addItem(QString::number(factor) + "×", factor);
  speed->setCurrentText("1×");
  connect(speed, &QComboBox::currentIndexChanged, this,
          [this, speed] { workspace_.playback().setSpeed(speed->currentData().toDouble()); });
  for (const int change : {-1, 1}) {
    addPlayback(change < 0 ? "Slo&wer" : "F&aster", change < 0 ? Qt::Key_BracketLeft : Qt::Key_BracketRight,
                [speed, change](bool) {
                  speed->setCurrentIndex(std::clamp(speed->currentIndex() + change, 0, speed->count() - 1));
                });
  }
  return speed;
}

void Transport::showParts(const Shown& shown) {
  shown_ = shown;
  arrange();
}

void Transport::arrange() {
  // Only the run has events to stop at.
  const int step = plays(workspace_.scene(), runSubject()) ? kTicksPerBeat : kTicksPerBeat / 10;
  scrubber_->setSingleStep(step);
  scrubber_->setPageStep(5 * step);

  const bool offersMu = shown_.mu && plays(workspace_.scene(), pathSubject());
  const bool hasControls = shown_.playback || offersMu;
  subjects_->showParts(shown_.subjects, offersMu);
  controls_->parentWidget()->setVisible(hasControls);
  for (QAction* action : playback_) action->setEnabled(hasControls);
  counter_->setVisible(shown_.counter && !subjects_->showsValue());
  narration_->setVisible(shown_.sentence);
}

void Transport::drawIcons() {
  for (const auto& [button, icon] : {std::pair(kFirst, Icon::First),
                                     {kBack, Icon::Back},
                                     {kPlay, Icon::Play},
                                     {kForward, Icon::Forward},
                                     {kLast, Icon::Last}})
    playback_[button]->setIcon(iconOf(icon, workspace_.scene().theme));
}

void Transport::refresh() {
  const Scene& scene = workspace_.scene();
  if (std::exchange(theme_, scene.theme) != scene.theme) {
    drawIcons();
    narration_->setFont(scene.theme.font(14));
    subjects_->setFont(scene.theme.scale > 1 ? scene.theme.forPanels().font() : font());
    narration_->parentWidget()->setFixedHeight(2 * narration_->fontMetrics().lineSpacing() + 4);
  }
  const Playback& playback = workspace_.playback();
  const QSignalBlocker quiet(scrubber_);
  scrubber_->setMaximum(static_cast<int>(playback.last()) * kTicksPerBeat);
  scrubber_->setValue(static_cast<int>(std::lround(playback.time() * kTicksPerBeat)));
  counter_->setText(subjectOf(scene).counter(scene));
  follow_->setChecked(scene.view.follow);
  narration_->setText(workspace_.isCurrent() ? subjectOf(scene).sentence(scene)
                                             : workspace_.diagnostic().value_or(Diagnostic()).cause);
}

}  // namespace dikin
