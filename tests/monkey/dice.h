#pragma once

#include <QPoint>
#include <QRect>
#include <random>

namespace dikin {

/// Every choice of the monkey comes from here, so that a seed names a run.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  /// From 0 to count − 1.
  int below(qsizetype count) { return static_cast<int>(engine_() % static_cast<unsigned>(count)); }
  int between(int least, int most) { return least + below(most - least + 1); }
  bool oneIn(int count) { return below(count) == 0; }

  template <typename Items>
  auto oneOf(const Items& items) {
    return *std::next(std::begin(items), below(std::ssize(items)));
  }

  QPoint pointIn(const QRect& area) {
    const int x = between(area.left(), area.right());
    return {x, between(area.top(), area.bottom())};
  }

 private:
  std::mt19937 engine_;
};

}  // namespace dikin
