#include "ui/stage/composer.h"

#include <utility>

namespace dikin {

Composer::Composer(Workspace& workspace) : workspace_(workspace) {
  connect(&workspace, &Workspace::sceneChanged, this, &Composer::outdate);
  settling_.setSingleShot(true);
  settling_.setInterval(150);
  connect(&settling_, &QTimer::timeout, this, [this] {
    isSettling_ = true;
    outdate();
  });
}

const Picture& Composer::picture(const QSize& size, bool isGripped) {
  if (picture_ && picture_->drawing.size == size) return *picture_;

  constexpr double kLongestGlide = 0.75;  // In beats per frame; more is a jump, unless it is playing.
  const double time = workspace_.playback().time();
  const double moved = std::abs(time - std::exchange(drawnTime_, time));
  const bool isGliding = moved > 0 && (moved < kLongestGlide || workspace_.playback().isPlaying());
  if (moved > 0 && !isGliding) memory_ = {};
  memory_.isInMotion = isGliding || (isGripped && !isSettling_);
  isSettling_ = false;

  picture_ = composePicture(workspace_.scene(), size, memory_);
  if (std::ranges::any_of(memory_.labels, &LabelMemory::isUnsettled)) settling_.start();
  return *picture_;
}

void Composer::forgetLabels() {
  memory_ = {};
}

void Composer::outdate() {
  picture_.reset();
  emit outdated();
}

}  // namespace dikin
