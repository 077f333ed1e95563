#include "core/geometry/polytope.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace dikin {
namespace {

/// In units of the window.
constexpr double kOnPlane = 1e-9;

/// A half-space in coordinates in which the window is the cube from −1 to 1.
struct LocalPlane {
  Vector3 normal;
  double level;
  double tolerance;
  bool isEquality;
};

Vector3 halfSizeOf(const Extent& window) {
  return (window.sizes().array() > 0).select(window.sizes() / 2, 1);
}

LocalPlane localPlane(const HalfSpace& inequality, const Extent& window) {
  constexpr double kLevelRounding = 1e-15;  // Of the terms, when a level is moved to the window's middle.
  const Vector3 normal = inequality.normal.cwiseProduct(halfSizeOf(window));
  const double size = normal.isZero(0) ? 1 : normal.stableNorm();
  const double rounding = kLevelRounding * inequality.normal.cwiseAbs().dot(window.center().cwiseAbs());
  return {normal / size, (inequality.level - inequality.normal.dot(window.center())) / size,
          kOnPlane + rounding / size, inequality.isEquality};
}

constexpr std::size_t kUsualCorners = 12;

/// False if it has left the corners as they were. `kept` is room to work in, and changes places with them.
bool clip(std::vector<Corner>& corners, std::vector<Corner>& kept, const LocalPlane& plane, double sign,
          int source) {
  const auto beyond = [&](const Corner& corner) {
    const double distance = sign * (plane.normal.dot(corner.point) - plane.level);
    return std::abs(distance) <= plane.tolerance ? 0 : distance;
  };
  if (std::ranges::all_of(corners, [&](const Corner& corner) { return beyond(corner) < 0; })) return false;
  kept.clear();
  kept.reserve(kUsualCorners);
  const auto keep = [&](const Vector3& point, int edge) {
    if (!kept.empty() && (kept.back().point - point).squaredNorm() <= kOnPlane * kOnPlane) kept.pop_back();
    kept.push_back({point, edge});
  };
  double b = beyond(corners.front());
  for (std::size_t k = 0; k < corners.size(); ++k) {
    const Corner& here = corners[k];
    const Corner& next = corners[k + 1 < corners.size() ? k + 1 : 0];
    const double a = std::exchange(b, beyond(next));
    const bool runsAlong = a == 0 && (b > 0 || (b == 0 && here.edge == kWindow));
    if (a <= 0) keep(here.point, runsAlong ? source : here.edge);
    if (a * b < 0) keep(here.point + a / (a - b) * (next.point - here.point), a < 0 ? source : here.edge);
  }
  if (kept.size() > 1 && (kept.back().point - kept.front().point).norm() <= kOnPlane) kept.pop_back();
  corners.swap(kept);
  return true;
}

/// A ball that holds a polygon. Most of a curved solid's planes miss it, which one product tells.
struct Surround {
  Vector3 centre = Vector3::Zero();
  double radius = 0;

  explicit Surround(const std::vector<Corner>& corners) {
    for (const Corner& corner : corners) centre += corner.point / static_cast<double>(corners.size());
    for (const Corner& corner : corners) radius = std::max(radius, (corner.point - centre).squaredNorm());
    radius = std::sqrt(radius);
  }

  [[nodiscard]] bool isWithin(const LocalPlane& plane) const {
    return !plane.isEquality && plane.normal.dot(centre) + radius < plane.level - 2 * plane.tolerance;
  }
};

Face localSection(const LocalPlane& plane, int source, const std::vector<LocalPlane>& inequalities,
                  const Extent& window) {
  if (std::abs(plane.level) > 2 || plane.normal.isZero(0)) return {};
  const Vector3 middle = plane.level * plane.normal;
  const Vector3 u = 2 * plane.normal.unitOrthogonal();
  const Vector3 v = plane.normal.cross(u);
  std::vector<Corner> corners{{middle + u + v}, {middle - u + v}, {middle - u - v}, {middle + u - v}};
  std::vector<Corner> spare;
  for (int axis = 0; axis < 3; ++axis) {
    for (const double sign : {1.0, -1.0}) {
      clip(corners, spare, {sign * Vector3::Unit(axis), 1, plane.tolerance, false}, 1, kWindow);
    }
  }
  Surround surround(corners);
  for (int i = 0; i < std::ssize(inequalities) && !corners.empty(); ++i) {
    if (surround.isWithin(inequalities[i])) continue;
    const bool isSamePlane = (inequalities[i].normal - plane.normal).norm() < kOnPlane &&
                             std::abs(inequalities[i].level - plane.level) <= plane.tolerance;
    if (isSamePlane && i < source) return {};
    if (isSamePlane) continue;
    if (clip(corners, spare, inequalities[i], 1, i)) surround = Surround(corners);
    if (inequalities[i].isEquality) clip(corners, spare, inequalities[i], -1, i);
  }
  for (Corner& corner : corners)
    corner.point = window.center() + corner.point.cwiseProduct(halfSizeOf(window));
  return {std::move(corners), source};
}

std::vector<LocalPlane> localPlanes(const std::vector<HalfSpace>& inequalities, const Extent& window) {
  std::vector<LocalPlane> planes;
  planes.reserve(inequalities.size());
  for (const HalfSpace& inequality : inequalities) planes.push_back(localPlane(inequality, window));
  return planes;
}

}  // namespace

Curve Face::outline() const {
  Curve points;
  points.reserve(corners.size());
  for (const Corner& corner : corners) points.push_back(corner.point);
  return points;
}

Vector3 Face::middle() const {
  Vector3 sum = Vector3::Zero();
  for (const Corner& corner : corners) sum += corner.point;
  return sum / static_cast<double>(corners.size());
}

Face sectionOf(const HalfSpace& plane, const std::vector<HalfSpace>& inequalities, const Extent& window) {
  return localSection(localPlane(plane, window), kWindow, localPlanes(inequalities, window), window);
}

std::vector<Face> facesOf(const std::vector<HalfSpace>& inequalities, const Extent& window, int dimension) {
  const auto equality = std::ranges::find_if(inequalities, [](const HalfSpace& inequality) {
    return inequality.isEquality && !inequality.normal.isZero(0);
  });
  std::vector<Face> faces;
  if (dimension == 2 || equality != inequalities.end()) {
    Face face = sectionOf(dimension == 2 ? flatPlane() : *equality, inequalities, window);
    if (dimension == 3) face.source = static_cast<int>(equality - inequalities.begin());
    if (!face.corners.empty()) faces.push_back(std::move(face));
    return faces;
  }
  const std::vector<LocalPlane> planes = localPlanes(inequalities, window);
  for (int i = 0; i < std::ssize(planes); ++i) {
    Face face = localSection(planes[i], i, planes, window);
    if (face.corners.size() >= 3) faces.push_back(std::move(face));
  }
  return faces;
}

HalfSpace cornerCut(const std::vector<HalfSpace>& inequalities, const Vector3& vertex, const Extent& bounds) {
  constexpr double kThroughVertex = 1e-7;  // Of the bounds: far below a pixel.
  const Vector3 half = halfSizeOf(bounds);
  const Vector3 local = (vertex - bounds.center()).cwiseQuotient(half);
  Vector3 sum = Vector3::Zero();
  for (const LocalPlane& plane : localPlanes(inequalities, bounds)) {
    if (!plane.isEquality && std::abs(plane.normal.dot(local) - plane.level) < kThroughVertex)
      sum += plane.normal;
  }
  const Vector3 normal = sum.normalized().cwiseQuotient(half);
  return {normal, normal.dot(vertex) - 0.3};
}

Chord chordOf(const Vector3& from, const Vector3& direction, const Extent& window,
              const std::vector<HalfSpace>& inequalities) {
  Chord chord;
  const auto limit = [&](double rate, double room, int source) {
    if (rate > 0) chord.leave = std::min(chord.leave, room / rate);
    if (rate == 0 && room < 0) chord.leave = chord.enter = kNotANumber;
    if (rate < 0 && room / rate > chord.enter) {
      chord.enter = room / rate;
      chord.entrySide = source;
    }
  };
  for (int i = 0; i < std::ssize(inequalities); ++i) {
    if (!inequalities[i].isEquality)
      limit(inequalities[i].normal.dot(direction), inequalities[i].level - inequalities[i].normal.dot(from),
            i);
  }
  for (int axis = 0; axis < 3; ++axis) {
    limit(direction[axis], window.max()[axis] - from[axis], kWindow);
    limit(-direction[axis], from[axis] - window.min()[axis], kWindow);
  }
  return chord;
}

}  // namespace dikin
