#include "core/geometry/curved_outline.h"

#include <algorithm>
#include <array>
#include <set>

namespace dikin {
namespace {

// Of half the window: a sixth of a pixel for a line, and a pixel and a half for a solid, which needs hundreds
// of planes.
constexpr double kOutlineError = 5e-4;
constexpr double kFacetError = 6e-3;

/// A plane with a unit normal, in coordinates in which the window reaches from −1 to 1.
struct Cut {
  HalfSpace plane;
  Vector3 corner = Vector3::Zero();  ///< It was made to take this off,
  double depth = 0;                  ///< and does so by this much.
};

/// Kelley's cutting planes: each corner that lies well outside a surface is cut off, until none is left.
class Wrapper {
 public:
  Wrapper(const Placement& placement, const Vector& defined, const Extent& window, int dimension)
      : half_((window.sizes().array() > 0).select(window.sizes() / 2, 0)),
        middle_(window.center()),
        origin_(placement.origin + placement.back * middle_),
        back_(placement.back * half_.asDiagonal()),
        defined_(defined),
        dimension_(dimension) {}

  std::vector<HalfSpace> wrap(const std::vector<Surface>& surfaces, std::size_t first, std::size_t last,
                              const std::vector<HalfSpace>& within) const {
    constexpr int kMostRounds = 14;
    constexpr std::size_t kMostPlanes = 900;
    const bool isSolid = dimension_ == 3 && std::ranges::count(within, true, &HalfSpace::isEquality) == 0;
    const double tolerance = isSolid ? kFacetError : kOutlineError;
    std::vector<HalfSpace> planes;
    planes.reserve(within.size());
    for (const HalfSpace& inequality : within)
      planes.push_back({inequality.normal.cwiseProduct(half_),
                        inequality.level - inequality.normal.dot(middle_), inequality.isEquality});
    std::set<std::array<double, 3>> close;  // A corner that no cut takes off comes again in each round.
    for (int round = 0; round < kMostRounds && planes.size() < kMostPlanes; ++round) {
      const std::vector<Cut> cuts =
          cutsOf(cornersOf(planes, isSolid), surfaces, first, last, tolerance, close);
      const auto old = std::ssize(planes);
      for (const Cut& cut : cuts) {
        const auto takesOff = [&](const HalfSpace& plane) {
          return plane.normal.dot(cut.corner) - plane.level > cut.depth / 8;
        };
        if (std::none_of(planes.begin() + old, planes.end(), takesOff)) planes.push_back(cut.plane);
      }
      if (cuts.empty() || cuts[0].depth < 1.6 * tolerance) break;
    }
    planes.erase(planes.begin(), planes.begin() + std::ssize(within));
    for (HalfSpace& plane : planes) {
      plane.normal = (half_.array() > 0).select(plane.normal.cwiseQuotient(half_), 0);
      plane.level += plane.normal.dot(middle_);
    }
    return planes;
  }

 private:
  /// The cuts that take off the corners, the deepest first. Corners that need none are added to `close`.
  std::vector<Cut> cutsOf(const Curve& corners, const std::vector<Surface>& surfaces, std::size_t first,
                          std::size_t last, double tolerance, std::set<std::array<double, 3>>& close) const {
    std::vector<Cut> cuts;
    for (const Vector3& corner : corners) {
      const std::array key{corner.x(), corner.y(), corner.z()};
      if (close.contains(key)) continue;
      const std::size_t before = cuts.size();
      for (std::size_t k = first; k < last; ++k) {
        Cut cut = cutFor(surfaces[k], corner, tolerance);
        cut.plane.patch = static_cast<int>(k) + 1;
        if (cut.depth > tolerance) cuts.push_back(cut);
      }
      if (cuts.size() == before) close.insert(key);
    }
    std::ranges::stable_sort(cuts, std::greater(), &Cut::depth);
    return cuts;
  }

  [[nodiscard]] Curve cornersOf(const std::vector<HalfSpace>& planes, bool isSolid) const {
    const Vector3 reach(1, 1, dimension_ == 3 ? 1 : 0);
    const Extent cube(Vector3(-reach), reach);
    Curve corners;
    for (const Face& face : facesOf(planes, cube, dimension_)) {
      int before = face.corners.back().edge;
      for (const Corner& corner : face.corners) {
        // Three faces meet in a corner, and the last of them gives it.
        if (!isSolid || face.source > std::max(before, corner.edge)) corners.push_back(corner.point);
        before = corner.edge;
      }
    }
    for (int k = 0; k < 8 && isSolid; ++k) {
      const Vector3 corner = cube.corner(static_cast<Extent::CornerType>(k));
      if (std::ranges::all_of(
              planes, [&](const HalfSpace& plane) { return plane.normal.dot(corner) <= plane.level; }))
        corners.push_back(corner);
    }
    return corners;
  }

  /// Every tangent plane of a convex function is a valid cut. Newton's steps towards the surface find deeper
  /// ones; where they creep, have no value or could change the branch, the way to a point inside is halved.
  [[nodiscard]] Cut cutFor(const Surface& surface, const Vector3& corner, double tolerance) const {
    constexpr int kMostSteps = 7;
    constexpr int kHalvings = 45;
    const Excess& excess = surface.excess;
    Cut best{.corner = corner};
    const auto tryAt = [&](const Vector& x, const Excess::Reading& reading) -> Vector3 {
      const Vector3 normal = back_.transpose() * reading.gradient;
      const double size = normal.norm();
      const double offset = (reading.gradient.dot(x - origin_) - reading.value) / size;
      const double depth = normal.dot(corner) / size - offset - 4 * reading.rounding / size;
      if (std::isfinite(depth) && depth > best.depth) best = {{normal / size, offset}, corner, depth};
      return reading.value / size * (normal / size);
    };
    const Vector start = origin_ + back_ * corner;
    Vector x = start;
    double before = 0;
    for (int step = 0; step < kMostSteps && !surface.hasOtherBranch; ++step) {
      const Excess::Reading reading = excess.at(x);
      if (reading.value <= reading.rounding) return best;
      const Vector3 move = tryAt(x, reading);
      if (!move.allFinite()) break;
      if (move.norm() < std::max(tolerance / 4, best.depth / 50) && move.norm() < before / 2) return best;
      before = move.norm();
      x -= back_ * move;
    }
    const double level = std::max(0.0, excess.at(defined_).value);
    Vector inner = defined_;
    x = start;
    for (int halving = 0; halving < kHalvings; ++halving) {
      const Vector middle = (inner + x) / 2;
      const Excess::Reading reading = excess.at(middle);
      tryAt(middle, reading);
      (reading.value <= level ? inner : x) = middle;
    }
    return best;
  }

  Vector3 half_;
  Vector3 middle_;
  Vector origin_;
  Matrix back_;
  const Vector& defined_;
  int dimension_;
};

}  // namespace

std::vector<HalfSpace> tangentPlanesOf(const std::vector<Surface>& surfaces, const Placement& placement,
                                       const Vector& defined, const Extent& window, int dimension,
                                       const std::vector<HalfSpace>* within) {
  const Wrapper wrapper(placement, defined, window, dimension);
  if (within != nullptr) return wrapper.wrap(surfaces, 0, surfaces.size(), *within);
  std::vector<HalfSpace> planes;
  for (std::size_t k = 0; k < surfaces.size(); ++k)
    std::ranges::copy(wrapper.wrap(surfaces, k, k + 1, {}), std::back_inserter(planes));
  return planes;
}

}  // namespace dikin
