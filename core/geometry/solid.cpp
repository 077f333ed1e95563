#include "core/geometry/solid.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace dikin {
namespace {

void addWalls(std::vector<HalfSpace>& inequalities, const Extent& window) {
  for (int axis = 0; axis < 3; ++axis) {
    inequalities.push_back({.normal = Vector3::Unit(axis), .level = window.max()[axis], .isCut = true});
    inequalities.push_back({.normal = -Vector3::Unit(axis), .level = -window.min()[axis], .isCut = true});
  }
}

/// Each face finds its corners by itself, so those of one surface that coincide are made one node here.
/// Normals are averaged where the window is a cube.
class SkinMaker {
 public:
  SkinMaker(Solid& solid, const Extent& window) : solid_(solid), window_(window) {}

  void run() {
    for (std::size_t f = 0; f < solid_.faces.size(); ++f) {
      const Face& face = solid_.faces[f];
      if (solid_.inequalities[face.source].patch == 0) continue;
      solid_.facesOfSkin.push_back(f);
      Mesh::Polygon& polygon = polygons_.emplace_back();
      for (const Corner& corner : face.corners) {
        polygon.push_back(nodeAt(corner.point, solid_.inequalities[face.source].patch));
        sums_[polygon.back()] += normalOf(face);
      }
    }
    splitSharpNodes();
    for (const Vector3& sum : sums_) solid_.normalsOfSkin.emplace_back(sum.cwiseQuotient(window_.sizes()));
    solid_.skin = Mesh(std::move(nodes_), std::move(polygons_));
  }

 private:
  [[nodiscard]] Vector3 normalOf(const Face& face) const {
    return solid_.inequalities[face.source].normal.cwiseProduct(window_.sizes()).stableNormalized();
  }

  int nodeAt(const Vector3& point, int patch) {
    constexpr double kCells = 99991;  // Across the window. A prime keeps round numbers off their borders.
    const Eigen::Array3d cell =
        (kCells * (point - window_.min()).cwiseQuotient(window_.sizes()).array() + 0.25).floor();
    const auto [known, isNew] = numbers_.try_emplace({cell[0], cell[1], cell[2], static_cast<double>(patch)},
                                                     static_cast<int>(nodes_.size()));
    if (isNew) addNode(point, Vector3::Zero());
    return known->second;
  }

  void addNode(const Vector3& point, const Vector3& normal) {
    nodes_.push_back(point);
    sums_.push_back(normal);
  }

  /// At a tip such as a cone's, each face keeps its own normal.
  void splitSharpNodes() {
    constexpr double kLeastCosine = 0.85;
    for (std::size_t p = 0; p < polygons_.size(); ++p) {
      const Vector3 own = normalOf(solid_.faces[solid_.facesOfSkin[p]]);
      for (int& node : polygons_[p]) {
        if (own.dot(sums_[node].normalized()) >= kLeastCosine) continue;
        solid_.tips[node].emplace_back(own.cwiseQuotient(window_.sizes()));
        addNode(Vector3(nodes_[node]), own);
        node = static_cast<int>(nodes_.size()) - 1;
      }
    }
  }

  Solid& solid_;
  Extent window_;
  std::map<std::array<double, 4>, int> numbers_;
  Curve nodes_;
  Curve sums_;
  std::vector<Mesh::Polygon> polygons_;
};

std::vector<Face> contoursOf(const Solid& solid, const Extent& window) {
  constexpr int kContours = 7;
  Extent bounds;
  for (const Vector3& node : solid.skin.nodes()) bounds.extend(node);

  std::vector<Face> contours;
  for (int k = 0; k < kContours && !bounds.isEmpty(); ++k) {
    const double height = std::lerp(bounds.min().z(), bounds.max().z(), (k + 1.0) / (kContours + 1));
    contours.push_back(sectionOf({Vector3::UnitZ(), height, true}, solid.inequalities, window));
  }
  return contours;
}

}  // namespace

Solid::Solid(std::vector<HalfSpace> sides, const Extent& window, int dimension)
    : inequalities(std::move(sides)) {
  if (dimension == 2 || std::ranges::any_of(inequalities, &HalfSpace::isEquality)) {
    faces = facesOf(inequalities, window, dimension);
    return;
  }

  addWalls(inequalities, window);
  const Extent beyondWalls(Vector3(window.min() - window.sizes() / 8),
                           Vector3(window.max() + window.sizes() / 8));
  faces = facesOf(inequalities, beyondWalls, dimension);
  SkinMaker(*this, window).run();
  contours = contoursOf(*this, beyondWalls);
}

// On {c + Eu : ‖u‖ ≤ 1}, the function aᵀv is largest at u = Eᵀa/‖Eᵀa‖, where it has risen by ‖Eᵀa‖.
std::vector<Approach> nearestFacets(const std::vector<HalfSpace>& facets, const Vector3& centre,
                                    const Matrix3& axes) {
  constexpr std::size_t kMostNear = 3;
  std::vector<Approach> all;
  for (const HalfSpace& facet : facets) {
    const Vector3 rise = axes.transpose() * facet.normal;
    const double reach = rise.norm() / (facet.level - facet.normal.dot(centre));
    if (facet.isCut || facet.isEquality || facet.copies == 0 || !(reach > 0) || !std::isfinite(reach))
      continue;

    const Vector3 outward = axes * rise.normalized();
    const Approach approach{facet, centre + outward, centre + outward / reach, reach};
    const auto same = std::ranges::find_if(
        all, [&](const Approach& other) { return facet.patch > 0 && other.facet.patch == facet.patch; });
    if (same == all.end()) {
      all.push_back(approach);
    } else if (reach > same->reach) {
      *same = approach;
    }
  }

  std::ranges::stable_sort(all, std::greater(), &Approach::reach);
  const double best = all.empty() ? 0 : all.front().reach;
  for (const double share : {0.85, 0.97}) {
    std::erase_if(all, [&](const Approach& each) { return each.reach < share * best; });
    if (all.size() <= kMostNear) return all;
  }
  return {};
}

}  // namespace dikin
