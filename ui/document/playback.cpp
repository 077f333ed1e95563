#include "ui/document/playback.h"

#include <cmath>
#include <limits>

namespace dikin {

Playback::Playback() {
  timer_.setTimerType(Qt::PreciseTimer);
  timer_.setInterval(16);
  connect(&timer_, &QTimer::timeout, this,
          [this] { advance(std::min(0.25, static_cast<double>(clock_.restart()) / 1000)); });
}

void Playback::setLast(double last) {
  last_ = last;
  if (goal_) goal_ = std::min(*goal_, last_);
}

void Playback::catchUp(double time) {
  wanted_ = time >= last_ && last_ > 0 ? std::numeric_limits<double>::infinity() : std::max(0.0, time);
}

void Playback::moveTo(double time) {
  catchUp(time);
  emit timeChanged();
}

void Playback::startClock() {
  if (!timer_.isActive()) clock_.start();
  timer_.start();
}

void Playback::setPlaying(bool isPlaying) {
  goal_.reset();
  isPlaying_ = isPlaying;
  rested_ = 0;
  if (isPlaying && time() >= last_ && last_ > 0) moveTo(0);
  isPlaying ? startClock() : timer_.stop();
  emit playingChanged(isPlaying);
}

void Playback::seek(double time) {
  setPlaying(false);
  moveTo(time);
}

void Playback::step(int direction) {
  const double from = destination();
  setPlaying(false);
  goal_ = std::clamp(direction > 0 ? std::floor(from) + 1 : std::ceil(from) - 1, 0.0, last_);
  startClock();
}

void Playback::advance(double seconds) {
  constexpr double kBeatsPerSecond = 1.1;
  constexpr double kRestBeforeLooping = 1.2;
  if (goal_) {
    const double goal = *goal_;
    const double stride = 2.6 * seconds * std::max(1.0, std::abs(goal - time()));
    moveTo(std::clamp(goal, time() - stride, time() + stride));
    if (time() == goal) setPlaying(false);
  } else if (isPlaying_ && time() < last_) {
    // A run of very many events takes no more than a minute and a half.
    moveTo(time() + seconds * speed_ * kBeatsPerSecond * std::max(1.0, last_ / 100));
  } else if (!isPlaying_ || !isLooping_ || last_ == 0) {
    setPlaying(false);
  } else if ((rested_ += seconds) > kRestBeforeLooping) {
    setPlaying(true);
  }
}

}  // namespace dikin
