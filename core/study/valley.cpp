#include "core/study/valley.h"

#include <algorithm>

#include "core/algebra/decompositions.h"
#include "core/method/line_search.h"

namespace dikin {

ValleyWalk::ValleyWalk(const Newton& bottom, Matrix toPicture, Index epigraphCount, const Vector3& ray)
    : newton_(bottom.objective(), bottom.point(), bottom.mu()),
      toPicture_(std::move(toPicture)),
      epigraphCount_(epigraphCount),
      ray_(ray) {
  turn();
}

void ValleyWalk::turn() {
  const Matrix axes = newton_.unitAxes();
  const Matrix directions = toPicture_ * newton_.point().directions();
  const Matrix rates = directions * axes;
  // Its first columns move the picture, and the last ones the epigraph variables alone.
  const Matrix basis = pivotedQr(rates.transpose()).q();
  const Matrix seen = basis.leftCols(basis.cols() - epigraphCount_);
  const Matrix unseen = axes * Matrix(basis.rightCols(epigraphCount_));
  const Vector shares = seen * Vector(pivotedQr(rates * seen).solve(ray_));
  onward_ = axes * shares;
  isStuck_ = !(rates * shares).isApprox(ray_, 0.01);
  const Vector slopes =
      unseen.transpose() * (newton_.localGradient() / newton_.mu() + newton_.point().barrier().gradient);
  downward_ = -unseen * slopes;
  steepness_ = slopes.norm();
}

void ValleyWalk::descend() {
  constexpr double kLevel = 0.02;  // φ is then within its square of the least.
  for (int round = 0; round < 20 && steepness_ > kLevel; ++round) {
    newton_.aim(downward_);
    const double alpha = exactStep(newton_);
    height_ += newton_.along(alpha).value;
    newton_.step(alpha);
    turn();
  }
}

void ValleyWalk::goOn(double farthest, double highest) {
  constexpr double kHeightReached = 2e-3;  // Of the height: under a pixel.
  try {
    for (int round = 0;
         round < 40 && !isStuck_ && distance_ < farthest && height_ < highest * (1 - kHeightReached);
         ++round) {
      newton_.aim(onward_);
      const auto isLow = [&](const Jet& phi) { return height_ + phi.value < highest; };
      // Well short of the boundary, where the epigraph variables can still move.
      double high = std::min(farthest - distance_, 0.9 * stepLimit(newton_, isLow));
      double low = isLow(newton_.along(high)) ? high : 0;
      while (high - low > kHeightReached / 4 * high) {
        const double middle = (low + high) / 2;
        (isLow(newton_.along(middle)) ? low : high) = middle;
      }
      height_ += newton_.along(low).value;
      distance_ = low == farthest - distance_ ? farthest : distance_ + low;
      newton_.step(low);
      turn();
      descend();
    }
  } catch (const std::runtime_error&) {
    height_ = kInfinity;  // Within rounding of the boundary.
  }
}

}  // namespace dikin
