#include "ui/scene/projector.h"

#include <QtMath>
#include <cmath>

namespace dikin {

Projector::Projector(const Framing& framing, const Viewport& view, const QRectF& area)
    : framing_(framing),
      area_(area),
      middle_(area.center()),
      focus_(framing.window.center()),
      room_(framing.window) {
  const Vector3 sizes = framing.window.sizes().cwiseQuotient(framing.units);
  if (framing.isSpatial) {
    const double yaw = qDegreesToRadians(view.yaw);
    const double pitch = qDegreesToRadians(view.pitch);
    const Vector3 right(std::cos(yaw), std::sin(yaw), 0);
    const Vector3 back(std::sin(yaw) * std::cos(pitch), -std::cos(yaw) * std::cos(pitch), std::sin(pitch));
    rotation_ << right.transpose(), back.cross(right).transpose(), back.transpose();
    if (framing.walls && room_.intersects(*framing.walls)) room_ = room_.intersection(*framing.walls);
    // The cylinder round the room fits, so that turning about the vertical never changes the scale.
    constexpr double kPerspectiveSwell = 1.06;
    const double across = sizes.head<2>().norm();
    const double upright = sizes.z() * std::cos(pitch) + across * std::abs(std::sin(pitch));
    scale_ = std::min(area.width() / across, area.height() / upright) / kPerspectiveSwell;
    nearness_ = view.perspective ? 1 / (3.2 * scale_ * sizes.norm()) : 0;
    middle_ += view.pan * std::min(area.width(), area.height());
  } else {
    scale_ = std::min(area.width() / sizes.x(), area.height() / sizes.y());
    const Vector3 reach = Vector3(area.width() / 2, area.height() / 2, 0).cwiseProduct(pixelSize());
    room_ = {focus_ - reach, focus_ + reach};
  }
  visible_ = framing.chart
                 ? Extent(framing.chart->fromChart(room_.min()), framing.chart->fromChart(room_.max()))
                 : room_;
}

Projector Projector::onChart() const {
  Projector flat = *this;
  flat.framing_.chart.reset();
  flat.visible_ = room_;
  return flat;
}

QPointF Projector::chartToScreen(const Vector3& point) const {
  const Vector3 seen = rotation_ * (point - focus_).cwiseQuotient(framing_.units) * scale_;
  return middle_ + QPointF(seen.x(), -seen.y()) / std::max(0.1, 1 - nearness_ * seen.z());
}

SightLine Projector::sightThrough(const QPointF& pixel) const {
  const Vector3 origin =
      focus_ + (pixel.x() - middle_.x()) * screenAxis(0) - (pixel.y() - middle_.y()) * screenAxis(1);
  return {framing_.chart ? framing_.chart->fromChart(origin) : origin, -towardsEye(origin)};
}

Vector3 Projector::towardsEye(const Vector3& point) const {
  return screenAxis(2) - (framing_.chart ? 0 : nearness_) * (point - focus_);
}

double Projector::brightness(const Vector3& normal) const {
  const Vector3 light = Vector3(-0.45, 0.7, 0.55).normalized();
  return (1 + light.dot(rotation_ * normal.cwiseProduct(framing_.units).stableNormalized())) / 2;
}

}  // namespace dikin
