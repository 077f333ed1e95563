#include "core/geometry/shadow.h"
#include "core/algebra/decompositions.h"

#include <algorithm>
#include <deque>
#include <map>

namespace dikin {
namespace {

/// A convex hull in one to three dimensions that grows point by point.
class Hull {
 public:
  struct Facet {
    std::vector<int> corners;
    Vector normal;
    double level = 0;
    bool isSettled = false;
  };

  explicit Hull(std::vector<Vector> simplex) : points_(std::move(simplex)), middle_(0 * points_[0]) {
    std::vector<int> all;
    for (const Vector& point : points_) {
      middle_ += point / static_cast<double>(points_.size());
      all.push_back(static_cast<int>(all.size()));
    }
    for (std::size_t k = 0; k < all.size(); ++k) addFacet(without(all, k));
  }

  std::deque<Facet>& facets() { return facets_; }

  /// Replaces the facets that the point sees by a cone from their rim.
  void add(const Vector& point, double tolerance) {
    std::map<std::vector<int>, int> ridges;
    std::erase_if(facets_, [&](const Facet& facet) {
      if (facet.normal.dot(point) <= facet.level + tolerance) return false;
      for (std::size_t k = 0; k < facet.corners.size(); ++k) ++ridges[without(facet.corners, k)];
      return true;
    });
    points_.push_back(point);
    for (const auto& [ridge, count] : ridges) {
      if (count > 1) continue;
      std::vector<int> corners = ridge;
      corners.push_back(static_cast<int>(points_.size()) - 1);
      addFacet(corners);
    }
  }

 private:
  static std::vector<int> without(std::vector<int> corners, std::size_t k) {
    corners.erase(corners.begin() + static_cast<std::ptrdiff_t>(k));
    return corners;
  }

  void addFacet(const std::vector<int>& corners) {
    Matrix offsets(middle_.size(), middle_.size());
    for (Index k = 0; k < offsets.rows(); ++k) offsets.row(k) = points_[corners[k]] - middle_;
    const Vector normal = pivotedQr(offsets).solve(Vector::Ones(middle_.size())).normalized();
    facets_.push_back({corners, normal, normal.dot(points_[corners[0]])});
  }

  std::vector<Vector> points_;
  Vector middle_;
  std::deque<Facet> facets_;
};

/// Each further corner is the farthest point across the span of those before it.
std::vector<Vector> firstSimplex(const std::function<Vector(const Vector&)>& farthest, Index rank) {
  std::vector<Vector> corners{farthest(Vector::Unit(rank, 0))};
  Matrix across = Matrix::Identity(rank, rank);
  while (std::ssize(corners) <= rank) {
    Index widest = 0;
    across.colwise().norm().maxCoeff(&widest);
    const Vector direction = across.col(widest);
    const Vector ahead = farthest(direction) - corners[0];
    const Vector behind = farthest(-direction) - corners[0];
    const Vector offset = direction.dot(ahead) > -direction.dot(behind) ? ahead : behind;
    corners.emplace_back(corners[0] + offset);
    const Vector used = (across * offset).normalized();
    across -= used * used.transpose();
  }
  return corners;
}

}  // namespace

Shadow shadowOf(const Support& farthest, const Vector3& inside, const Matrix& span, int dimension,
                int mostQuestions) {
  constexpr double kSamePlane = 1e-7;
  constexpr double kFlatShadow = 1e-9;  // Thinner than this, it is drawn as flat.
  Shadow shadow;
  // In units of the span the set is roughly round, so that one tolerance serves in every direction.
  const Vector scale =
      span.topRows(dimension).rowwise().norm().unaryExpr([](double s) { return s > 0 ? 1 / s : 1; });
  const SingularSystem svd = fullSingularSystemOf(scale.asDiagonal() * span.topRows(dimension));
  const Index rank = (svd.values.array() > kFlatShadow * svd.values.norm()).count();
  Matrix toLocal = Matrix::Zero(dimension, 3);
  toLocal.leftCols(dimension) = svd.left.transpose() * scale.asDiagonal();
  for (Index k = rank; k < dimension; ++k) {
    shadow.inequalities.push_back(
        {.normal = toLocal.row(k), .level = toLocal.row(k).dot(inside), .isEquality = true});
  }
  if (rank == 0) return shadow;
  toLocal = Matrix(svd.values.head(rank).cwiseInverse().asDiagonal() * toLocal.topRows(rank));

  const auto farthestLocal = [&](const Vector& direction) -> Vector {
    --mostQuestions;
    return toLocal * (farthest(toLocal.transpose() * direction) - inside);
  };
  Hull hull(firstSimplex(farthestLocal, rank));
  while (true) {
    const auto open = std::ranges::find(hull.facets(), false, &Hull::Facet::isSettled);
    shadow.isExact = open == hull.facets().end();
    if (shadow.isExact || mostQuestions <= 0) break;
    open->isSettled = true;
    const Vector point = farthestLocal(open->normal);
    if (open->normal.dot(point) > open->level + kSamePlane) hull.add(point, kSamePlane / 10);
  }

  std::vector<Vector> seen;
  for (const Hull::Facet& facet : hull.facets()) {
    if (std::ranges::any_of(seen,
                            [&](const Vector& other) { return (other - facet.normal).norm() < kSamePlane; }))
      continue;
    seen.push_back(facet.normal);
    const Vector3 normal = toLocal.transpose() * facet.normal;
    shadow.inequalities.push_back({.normal = normal, .level = facet.level + normal.dot(inside)});
  }
  return shadow;
}

}  // namespace dikin
