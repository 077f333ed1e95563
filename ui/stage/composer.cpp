#include "ui/stage/composer.h"

#include <utility>

#include "ui/scene/second_core.h"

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

Composer::~Composer() {
  if (coming_.valid()) coming_.wait();
}

std::function<Picture()> Composer::nextFrame(const QSize& size, bool isGripped) {
  constexpr double kLongestGlide = 0.75;  // In beats per frame; more is a jump, unless it is playing.
  const double time = workspace_.playback().time();
  const double moved = std::abs(time - std::exchange(drawnTime_, time));
  const bool isGliding = moved > 0 && (moved < kLongestGlide || workspace_.playback().isPlaying());
  if (moved > 0 && !isGliding) memory_ = {};
  memory_.isInMotion = isGliding || (isGripped && !isSettling_);
  isSettling_ = false;
  return [this, size, scene = workspace_.scene()] { return composePicture(scene, size, memory_); };
}

void Composer::prepare(const QSize& size, bool isGripped) {
  if (!picture_ && !coming_.valid()) coming_ = secondCore().start(nextFrame(size, isGripped));
}

void Composer::collect() {
  if (!coming_.valid()) return;
  picture_ = coming_.get();
  if (std::ranges::any_of(memory_.labels, &LabelMemory::isUnsettled)) settling_.start();
}

const Picture& Composer::picture(const QSize& size, bool isGripped) {
  collect();
  if (!picture_ || picture_->drawing.size != size) {
    coming_ = std::async(std::launch::deferred, nextFrame(size, isGripped));
    collect();
  }
  return *picture_;
}

void Composer::forgetLabels() {
  collect();
  memory_ = {};
}

void Composer::outdate() {
  collect();
  picture_.reset();
  emit outdated();
}

}  // namespace dikin
