#include "core/geometry/contours.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "core/model/number_text.h"

namespace dikin {

ContourGrid::ContourGrid(const std::function<double(const Vector3&)>& function, const Vector3& middle,
                         const Vector3& u, const Vector3& v)
    : middle_(middle), u_(u), v_(v) {
  for (int node = 0; node < kNodes * kNodes; ++node) values_.push_back(function(pointOf(node)));
}

Vector3 ContourGrid::pointOf(int node) const {
  const auto share = [](int index) { return 2.0 * index / (kNodes - 1) - 1; };
  return middle_ + share(node % kNodes) * u_ + share(node / kNodes) * v_;
}

std::vector<double> ContourGrid::roundLevels(int count) const {
  constexpr double kLeastLevelSpacing = 1e-13;  // Levels closer than this would trace rounding noise.
  std::vector<double> sorted;
  std::ranges::copy_if(values_, std::back_inserter(sorted),
                       [](double value) { return std::isfinite(value); });
  if (sorted.empty()) return {};
  std::ranges::sort(sorted);
  // The highest values are left out, so that one steep corner does not take all the curves.
  const double low = sorted[sorted.size() / 50];
  const double high = sorted[sorted.size() * 17 / 20];
  if (!(high - low > kLeastLevelSpacing * std::abs(low))) return {};
  const double step = roundUpNicely((high - low) / count);
  std::vector<double> levels(count * 3 / 2);
  for (int k = 0; k < std::ssize(levels); ++k) levels[k] = (std::ceil(low / step) + k) * step;
  return levels;
}

std::vector<Curve> ContourGrid::curvesAt(double level) const {
  // Each piece leads from the edge where the function rises through the level to the one where it falls.
  using Edge = std::pair<int, int>;
  std::map<Edge, Edge> next;
  std::map<Edge, Edge> previous;
  for (int cell = 0; cell < kNodes * (kNodes - 1); ++cell) {
    if (cell % kNodes == kNodes - 1) continue;
    const std::array ring{cell, cell + 1, cell + kNodes + 1, cell + kNodes};
    if (!std::ranges::all_of(ring, [&](int node) { return std::isfinite(values_[node]); })) continue;
    const auto isAbove = [&](int k) { return values_[ring[k % 4]] > level; };
    for (int k = 0; k < 4; ++k) {
      if (isAbove(k) || !isAbove(k + 1)) continue;
      int fall = k + 1;
      while (isAbove(fall + 1)) ++fall;
      const Edge from(ring[k], ring[(k + 1) % 4]);
      const Edge to(ring[(fall + 1) % 4], ring[fall % 4]);
      next[from] = to;
      previous[to] = from;
    }
  }
  std::vector<Curve> curves;
  while (!next.empty()) {
    Edge edge = next.begin()->first;
    while (previous.contains(edge) && previous[edge] != next.begin()->first) edge = previous[edge];
    Curve& curve = curves.emplace_back();
    while (true) {
      const auto [low, high] = edge;
      curve.emplace_back(pointOf(low) + (level - values_[low]) / (values_[high] - values_[low]) *
                                            (pointOf(high) - pointOf(low)));
      const auto piece = next.extract(edge);
      if (piece.empty()) break;
      edge = piece.mapped();
    }
  }
  return curves;
}

}  // namespace dikin
