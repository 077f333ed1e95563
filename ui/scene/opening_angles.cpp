#include "ui/scene/opening_angles.h"

#include "ui/scene/framing.h"

namespace dikin {
namespace {

/// Scores directions of view. All its vectors are in the framing's units, in which the axes look equal.
class ViewJudge {
 public:
  explicit ViewJudge(const Study& study) : fit_(fitFraming(study)) {
    const std::shared_ptr<const Solid> solid = study.region.solidIn(grown(fit_.window, kPastTheFacets), 3);
    for (const Face& face : solid->faces) {
      const Vector3 middle = face.middle();
      Vector3 area = Vector3::Zero();
      for (std::size_t k = 0; k < face.corners.size(); ++k)
        area += inUnits(face.corners[k].point - middle)
                    .cross(inUnits(face.corners[(k + 1) % face.corners.size()].point - middle)) /
                2;
      (solid->inequalities[face.source].patch > 0 ? curved_ : facets_).push_back(area);
      wholeArea_ += area.norm();
    }

    for (const auto& [node, normals] : solid->tips) {
      Curve& tip = tips_.emplace_back();
      for (const Vector3& normal : normals) tip.push_back(normal.cwiseProduct(fit_.units).normalized());
    }

    const std::vector<PathPoint>& points = study.path.points;
    for (std::size_t k = 1; k < points.size(); ++k) {
      const Vector3 to = study.embedding.toView(points[k].position.x);
      if (fit_.window.contains(to))
        strides_.push_back(inUnits(to - study.embedding.toView(points[k - 1].position.x)));
    }
    if (!points.empty())
      towardsOptimum_ =
          inUnits(study.embedding.toView(points.back().position.x) - study.region.bounds.center())
              .normalized();
  }

  [[nodiscard]] double scoreOf(const QPointF& angles) const {
    const Projector camera(fit_, {.yaw = angles.x(), .pitch = angles.y()}, {0, 0, 1, 1});
    const Vector3 eye = inUnits(camera.screenAxis(2)).normalized();
    // An optimum on the far side would be seen through the whole solid.
    return solidity(eye) + 1.5 * shareOfTipsSeen(eye) + 1.3 * sideOnShare(eye) +
           std::min(0.3, towardsOptimum_.dot(eye));
  }

 private:
  [[nodiscard]] Vector3 inUnits(const Vector3& vector) const { return vector.cwiseQuotient(fit_.units); }

  /// A large silhouette is good. One facet that fills it looks flat, and one that is seen edge-on is lost.
  [[nodiscard]] double solidity(const Vector3& eye) const {
    constexpr double kEdgeOn = 0.3;                         // As a cosine.
    const double weightOfSize = curved_.empty() ? 1 : 2.5;  // A curved solid has little else to show.
    double silhouette = 0;
    double largest = 0;
    double lost = 0;
    for (const Vector3& area : curved_) silhouette += std::max(0.0, area.dot(eye));
    for (const Vector3& area : facets_) {
      silhouette += std::max(0.0, area.dot(eye));
      largest = std::max(largest, area.dot(eye));
      lost += std::sqrt(area.norm() / wholeArea_) *
              std::max(0.0, 1 - std::abs(area.normalized().dot(eye)) / kEdgeOn);
    }
    if (!(silhouette > 0)) return 0;
    // On average, a convex body's silhouette is a quarter of its surface.
    return 4 * weightOfSize * silhouette / wholeArea_ - 0.6 * lost -
           1.5 * std::max(0.0, largest / silhouette - 0.5);
  }

  /// A curved solid is known by its tips, and one that is hidden leaves no trace in the picture.
  [[nodiscard]] double shareOfTipsSeen(const Vector3& eye) const {
    constexpr double kPlainlySeen = 0.35;  // As a cosine.
    double seen = 0;
    for (const Curve& normals : tips_) {
      double facing = 0;
      for (const Vector3& normal : normals) facing = std::max(facing, normal.dot(eye));
      seen += std::min(1.0, facing / kPlainlySeen) / static_cast<double>(tips_.size());
    }
    return seen;
  }

  /// The path's length on the screen, over its length in space.
  [[nodiscard]] double sideOnShare(const Vector3& eye) const {
    double seen = 0;
    double whole = 0;
    for (const Vector3& stride : strides_) {
      seen += stride.cross(eye).norm();
      whole += stride.norm();
    }
    return whole > 0 ? seen / whole : 0;
  }

  Framing fit_;
  Curve facets_;  ///< Normals whose lengths are the areas,
  Curve curved_;  ///< and the same for the small faces of curved surfaces.
  double wholeArea_ = 0;
  std::vector<Curve> tips_;  ///< The unit normals round each.
  Curve strides_;
  Vector3 towardsOptimum_ = Vector3::Zero();
};

}  // namespace

QPointF openingAngles(const Study& study, std::optional<QPointF> before) {
  constexpr double kClearlyBetter = 0.25;
  constexpr double kHardlyBetter = 0.01;
  const ViewJudge judge(study);
  QPointF best = before.value_or(QPointF(Viewport().yaw, Viewport().pitch));
  double toBeat = judge.scoreOf(best) + (before ? kClearlyBetter : kHardlyBetter);

  // At multiples of 45° the edges of a box would lie on top of each other.
  for (const double quarter : {0, 90, -90, -180}) {
    for (const double yaw : {32, 58, 20, 70, 12, 78}) {
      for (const double pitch : {22, 32, 12}) {
        const double score = judge.scoreOf({quarter + yaw, pitch});
        if (score <= toBeat) continue;
        toBeat = score + kHardlyBetter;
        best = {quarter + yaw, pitch};
      }
    }
  }
  return best;
}

}  // namespace dikin
