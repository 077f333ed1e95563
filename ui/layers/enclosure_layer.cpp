#include "ui/layers/frame.h"

#include <cmath>
#include <numbers>

namespace dikin {
namespace {

/// The half that is about to go, and the line that cuts it off.
void drawCut(const Frame& frame, Sketch& sketch, const Moment& at, const Vector3& normal) {
  const Eigen::Vector2d towards = at.enclosure.leftCols<2>().transpose() * normal;
  if (towards.isZero(0)) return;
  const Ellipse whole{at.point, at.enclosure.col(0), at.enclosure.col(1)};
  const double middle = std::atan2(towards.y(), towards.x());
  const Curve half =
      sketch.sample([&](double t) { return whole.at(middle + std::numbers::pi * (t - 0.5)); }, 8);
  sketch.polygon(half, {.fill = faded(frame.theme.error(), 0.1)}, Tier::Fields);
  sketch.line({half.front(), half.back()}, {frame.theme.error(), 1.6});
  sketch.labelAlong(half.front(), half.back(), normal, "cut", frame.theme.error(), 3);
}

void drawEnclosure(const Frame& frame, Sketch& sketch) {
  if (!frame.showsRun() || !frame.moment || frame.moment->enclosure.isZero(0)) return;
  const Study& study = frame.study;
  const Moment& moment = *frame.moment;
  const QColor colour = frame.theme.ellipsoid();
  const Moment before = momentAt(study, static_cast<double>(moment.event));
  if (moment.next != moment.event)
    drawSolidEllipsoid(frame, sketch, before.point, before.enclosure, {faded(colour, 0.5), 1, Qt::DashLine});
  drawSolidEllipsoid(frame, sketch, moment.point, moment.enclosure,
                     {.line = colour, .width = 2, .fill = faded(colour, frame.isSolid() ? 0.2 : 0.08)});
  const bool isLast = moment.event + 1 == study.run.events.size();
  if (!isLast && !frame.isSolid() && study.embedding.isFaithful())
    drawCut(frame, sketch, before,
            study.embedding.normalInView(study.run.events[moment.event].enclosure->cut));
}

}  // namespace

LayerInfo enclosureLayer() {
  return {.height = 115, .draw = drawEnclosure, .term = "enclosure"};
}

}  // namespace dikin
