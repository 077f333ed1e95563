#include "core/geometry/mesh.h"

#include <algorithm>

namespace dikin {

Mesh::Mesh(Curve nodes, std::vector<Polygon> polygons)
    : nodes_(std::move(nodes)), polygons_(std::move(polygons)) {
  // The edges that leave each node: where they go, and whose they are.
  std::vector<std::vector<std::pair<int, int>>> leaving(nodes_.size());
  for (int p = 0; p < std::ssize(polygons_); ++p) {
    const Polygon& polygon = polygons_[p];
    for (std::size_t k = 0; k < polygon.size(); ++k)
      leaving[polygon[k]].emplace_back(polygon[(k + 1) % polygon.size()], p);
  }

  for (const Polygon& polygon : polygons_) {
    std::vector<int>& across = neighbours_.emplace_back();
    for (std::size_t k = 0; k < polygon.size(); ++k) {
      const auto& others = leaving[polygon[(k + 1) % polygon.size()]];
      const auto reverse = std::ranges::find(others, polygon[k], &std::pair<int, int>::first);
      across.push_back(reverse != others.end() ? reverse->second : -1);
    }
  }
}

// The boundary crosses a polygon from an edge that leaves the set to the next one that enters it. Otherwise
// it runs along the rim of what is shown.
void Mesh::addLinks(std::size_t polygon, const std::vector<bool>& isIn, const std::vector<bool>& isShown,
                    Links& links) const {
  const Polygon& corners = polygons_[polygon];
  const auto cornerAt = [&](std::size_t k) { return corners[k % corners.size()]; };
  const auto crossing = [&](std::size_t k) -> Stop { return std::minmax({cornerAt(k), cornerAt(k + 1)}); };

  for (std::size_t k = 0; k < corners.size(); ++k) {
    const int from = cornerAt(k);
    const int to = cornerAt(k + 1);
    if (!isIn[from] && !isIn[to]) continue;

    const int neighbour = neighbours_[polygon][k];
    if (neighbour < 0 || (!isShown.empty() && !isShown[neighbour]))
      links.emplace(isIn[from] ? Stop(from, from) : crossing(k), isIn[to] ? Stop(to, to) : crossing(k));
    if (isIn[to]) continue;

    std::size_t entering = k + 1;
    while (!isIn[cornerAt(entering + 1)]) ++entering;
    links.emplace(crossing(k), crossing(entering));
  }
}

Curve Mesh::setAbove(const std::vector<double>& values, double level,
                     const std::vector<bool>& isShown) const {
  std::vector<bool> isIn;
  isIn.reserve(values.size());
  for (const double value : values) isIn.push_back(value >= level);

  Links links;
  for (std::size_t polygon = 0; polygon < polygons_.size(); ++polygon) {
    if (isShown.empty() || isShown[polygon]) addLinks(polygon, isIn, isShown, links);
  }

  const auto pointOf = [&](const Stop& stop) -> Vector3 {
    const auto [a, b] = stop;
    const double share = a == b ? 0 : (level - values[a]) / (values[b] - values[a]);
    return nodes_[a] + share * (nodes_[b] - nodes_[a]);
  };

  Curve outline;
  while (!links.empty()) {
    Stop stop = links.begin()->first;
    outline.push_back(pointOf(stop));
    for (auto link = links.extract(stop); !link.empty(); link = links.extract(stop)) {
      stop = link.mapped();
      outline.push_back(pointOf(stop));
    }
    outline.push_back(outline.front());
  }
  return outline;
}

}  // namespace dikin
