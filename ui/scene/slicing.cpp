#include "ui/scene/slicing.h"

#include <QtMath>

#include "ui/scene/framing.h"
#include "ui/scene/subject.h"

namespace dikin {
namespace {

/// Upright, along the way from the centre to the optimum, and facing the camera.
QPointF usualSliceAngles(const Scene& scene, const Framing& fit) {
  constexpr double kLeastLean = 0.05;  // A way that is steeper lies in every upright plane.
  const Study& study = *scene.study;
  const double cameraYaw = aimed(scene.view, study).yaw;
  const Vector3 way = study.embedding.moveInView(optimumOf(study) - study.setup().centre->position().x)
                          .cwiseQuotient(fit.units);
  if (!(way.head<2>().norm() > kLeastLean * way.norm())) return {cameraYaw, 0};
  return {cameraYaw + std::remainder(qRadiansToDegrees(std::atan2(way.y(), way.x())) - cameraYaw, 180), 0};
}

}  // namespace

std::optional<PlacedSlice> placedSliceOf(const Scene& scene) {
  const Study& study = *scene.study;
  if (!scene.view.shows(sliceView().key) || !whyNoSlice(study).empty()) return std::nullopt;
  const std::optional<Moment> moment = subjectOf(scene).moment(scene);
  if (!moment) return std::nullopt;

  const Framing fit = fitFraming(study);
  const QPointF angles = scene.view.slice.angles ? *scene.view.slice.angles : usualSliceAngles(scene, fit);
  const Projector facing(fit, {.yaw = angles.x(), .pitch = angles.y()}, {0, 0, 1, 1});
  const auto axis = [&](int k) -> Vector3 {
    return facing.screenAxis(k).cwiseQuotient(fit.units).normalized();
  };
  const auto inPicture = [&](const Vector3& vector) -> Vector3 { return vector.cwiseProduct(fit.units); };

  const double size = sizeOf(fit.window, fit.units);
  const Vector3 stride = size * inPicture(axis(2));
  const SlicePlane plane{moment->point + scene.view.slice.offset * stride, inPicture(axis(0)),
                         inPicture(axis(1))};

  // The knobs stand above the middle of the picture, clear of the iterate.
  const Vector3 toMiddle = (fit.window.center() - plane.origin).cwiseQuotient(fit.units);
  const Vector3 foot =
      plane.origin + inPicture(toMiddle - toMiddle.dot(axis(2)) * axis(2)) + 0.3 * size * plane.up;
  return PlacedSlice{plane, angles, stride, foot, foot + 0.22 * stride};
}

}  // namespace dikin
