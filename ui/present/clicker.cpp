#include "ui/present/clicker.h"

namespace dikin {

Clicker::Clicker(Workspace& workspace, Tutor& tutor, LessonPanel& panel, QWidget* window)
    : QObject(window), workspace_(workspace), tutor_(tutor), panel_(panel) {
  for (const auto& [key, sign] : {std::pair(Qt::Key_PageUp, -1), {Qt::Key_PageDown, 1}}) {
    const int direction = sign;
    keys_ << new QShortcut(key, window, this, [this, direction] { click(direction); })
          << new QShortcut(Qt::CTRL | key, window, this, [this, direction] { turn(direction); });
  }
  connect(&tutor, &Tutor::stepChanged, this, &Clicker::claimKeys);
  claimKeys();
}

void Clicker::setPresenting(bool isPresenting) {
  isPresenting_ = isPresenting;
  claimKeys();
}

void Clicker::claimKeys() {
  for (QShortcut* key : std::as_const(keys_)) key->setEnabled(isPresenting_ || tutor_.isActive());
}

std::pair<double, double> Clicker::playedBeats() const {
  const double end = workspace_.playback().last();
  if (!tutor_.isActive()) return {0, end};

  const LessonStep& slide = tutor_.step();
  double first = slide.event ? *slide.event : end;
  if (slide.mu && workspace_.isCurrent()) {
    Scene opening = workspace_.scene();
    showOnPath(opening, *slide.mu);
    first = subjectOf(opening).beatOf(opening);
  }
  const bool staysPut = slide.lastEvent && slide.lastEvent <= slide.event;
  return {std::min(first, end),
          std::min(staysPut ? first : slide.lastEvent.value_or(static_cast<int>(end)), end)};
}

void Clicker::click(int direction) {
  if (tutor_.isActive() && !tutor_.lesson().isDeck) return turn(direction);
  if (workspace_.solver().isBusy()) return;  // The slide would be gone before anyone had seen it.

  constexpr double kSameBeat = 0.01;
  const auto [first, last] = playedBeats();
  const double beat = workspace_.playback().destination();
  if (direction > 0 ? beat < last - kSameBeat : beat > first + kSameBeat)
    return workspace_.playback().step(direction);
  if (!tutor_.isActive()) return;

  // Going back, one meets the slide before as one left it.
  const std::size_t before = tutor_.index();
  turn(direction);
  if (tutor_.index() < before && workspace_.isCurrent()) workspace_.playback().seek(playedBeats().second);
}

void Clicker::turn(int direction) {
  if (!tutor_.isActive() || (direction < 0 && tutor_.index() == 0)) return;
  // One click too many must not end a lecture.
  direction > 0 && !tutor_.lesson().isDeck ? panel_.goOn() : tutor_.goTo(tutor_.index() + direction);
}

}  // namespace dikin
