#include "core/geometry/double_cone.h"

#include <cmath>
#include <numbers>

namespace dikin {

// With m = (X11 + X22)/2 and r = |((X11 − X22)/2, X12)|, the eigenvalues are m ± r: the set is r ≤ m ≤ 1 − r.
std::vector<HalfSpace> doubleConeFacets(const Extent& window, bool isMagnified) {
  constexpr int kPlanes = 64;
  const Vector3 middle = window.center();
  const double across = (middle[0] - middle[2]) / 2;
  const double distance = std::hypot(across, middle[1]);
  const double reach = window.diagonal().norm() / 2;
  const bool isPartial = reach < 0.9 * distance;
  const double heading = isPartial ? std::atan2(middle[1], across) : 0;
  const double spread = isPartial ? std::asin(reach / distance) : std::numbers::pi;
  // A short arc is nearly flat; planes that are too nearly parallel could not be told apart.
  const int count =
      isPartial && !isMagnified ? 1 + 2 * static_cast<int>(std::min(12.0, 40 * std::sqrt(spread))) : kPlanes;

  std::vector<HalfSpace> inequalities;
  for (int k = 0; k < count; ++k) {
    const double angle = heading + spread * (2 * k + 1 - count) / count;
    // All the way round, the planes are chords, so that the body stays within its box.
    const Vector3 outward = Vector3(std::cos(angle) / 2, std::sin(angle), -std::cos(angle) / 2) /
                            (isPartial ? 1 : std::cos(spread / count));
    inequalities.push_back({.normal = outward - Vector3(0.5, 0, 0.5), .level = 0, .patch = 1});
    inequalities.push_back({.normal = outward + Vector3(0.5, 0, 0.5), .level = 1, .patch = 2});
  }
  return inequalities;
}

}  // namespace dikin
