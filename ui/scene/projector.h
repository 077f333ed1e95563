#pragma once

#include <QRectF>
#include <optional>

#include "core/geometry/logit_chart.h"
#include "ui/scene/view.h"

namespace dikin {

/// Of the window: drawing goes this far past it, so that what lies on its wall is not lost to rounding.
inline constexpr double kClipMargin = 1e-3;
/// The region is cut off within that margin, so that the cut is still drawn.
inline constexpr double kPastTheFacets = kClipMargin / 2;

/// What the camera takes in.
struct Framing {
  Extent window;                    ///< In the chart's coordinates, if there is one.
  Vector3 units = Vector3::Ones();  ///< These lengths along the three axes look equal.
  std::optional<LogitChart> chart;
  std::optional<Extent> walls;  ///< A 3D room ends here at the latest.
  bool isSpatial = false;
  bool isRecast =
      false;  ///< Its coordinates are not those of the study's picture, so nothing is edited in it.

  /// The view sets its own window, which the user cannot move.
  [[nodiscard]] bool isFixed() const { return chart || isRecast; }
};

/// The points origin + t·direction, with t rising away from the eye.
struct SightLine {
  Vector3 origin;
  Vector3 direction;
};

/// Turns points of the picture into pixels, and pixels into lines of sight.
class Projector {
 public:
  Projector(const Framing& framing, const Viewport& view, const QRectF& area);

  [[nodiscard]] bool isSpatial() const { return framing_.isSpatial; }
  [[nodiscard]] const Framing& framing() const { return framing_; }
  [[nodiscard]] const QRectF& area() const { return area_; }
  /// What is shown, in the chart's coordinates; and in the picture's, where everything is clipped to it.
  [[nodiscard]] const Extent& room() const { return room_; }
  [[nodiscard]] const Extent& visible() const { return visible_; }
  /// The length of one pixel along each axis.
  [[nodiscard]] Vector3 pixelSize() const { return framing_.units / scale_; }

  [[nodiscard]] Vector3 toChart(const Vector3& point) const {
    return framing_.chart ? framing_.chart->toChart(point) : point;
  }
  /// The same from the point's logits, if it has them. They go on where the point has rounded to a bound.
  [[nodiscard]] Vector3 toChart(const Vector3& point, const std::optional<Vector3>& logits) const {
    return framing_.chart && logits && logits->allFinite() ? framing_.chart->fromLogits(*logits)
                                                           : toChart(point);
  }
  /// The same camera, marked as one in whose picture nothing is edited.
  [[nodiscard]] Projector asRecast() const {
    Projector marked = *this;
    marked.framing_.isRecast = true;
    return marked;
  }
  /// The same camera, for points that are given in the chart's coordinates.
  [[nodiscard]] Projector onChart() const;
  [[nodiscard]] QPointF chartToScreen(const Vector3& point) const;
  [[nodiscard]] QPointF toScreen(const Vector3& point) const {
    return chartToScreen(framing_.chart ? Vector3(toChart(point).cwiseMax(room_.min()).cwiseMin(room_.max()))
                                        : point);
  }
  [[nodiscard]] SightLine sightThrough(const QPointF& pixel) const;

  /// From a point towards the eye, which is at point + that/nearness().
  [[nodiscard]] Vector3 towardsEye(const Vector3& point) const;
  [[nodiscard]] double nearness() const { return nearness_; }
  /// The screen's axes as directions in the picture, one pixel long: right, up, and towards the eye.
  [[nodiscard]] Vector3 screenAxis(int axis) const {
    return rotation_.row(axis).transpose().cwiseProduct(pixelSize());
  }
  /// How directly a surface with this normal faces the light, from 0 to 1.
  [[nodiscard]] double brightness(const Vector3& normal) const;

 private:
  Framing framing_;
  QRectF area_;
  QPointF middle_;
  Vector3 focus_;
  Matrix3 rotation_ = Matrix3::Identity();
  double scale_ = 1;     ///< Pixels per unit.
  double nearness_ = 0;  ///< The reciprocal of the eye's distance in pixels.
  Extent room_;
  Extent visible_;
};

}  // namespace dikin
