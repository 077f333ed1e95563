#include "ui/stage/navigation.h"

#include <algorithm>

#include "ui/scene/framing.h"

namespace dikin {

void zoomAbout(Viewport& view, const Study& study, const Projector& projector, const Vector3& point,
               double factor) {
  constexpr double kNarrowestWindow = 1e-30;  // At the origin itself.
  // Of the distance from the origin: a pixel is then twenty roundings.
  constexpr double kDeepestZoomByHand = 4e-12;
  if (projector.framing().isFixed()) return;
  const Extent& window = projector.framing().window;
  const double width = window.sizes().x();
  const double narrowest = kDeepestZoomByHand *
                               point.cwiseQuotient(projector.framing().units).cwiseAbs().maxCoeff() *
                               projector.framing().units.x() +
                           kNarrowestWindow;
  const double widest = std::max(20 * fitFraming(study).window.sizes().x(), 3 * study.region.box.sizes().x());
  const double shrink =
      std::clamp(width / factor, std::min({narrowest, width, widest}), std::max(widest, width)) / width;
  view.isExact = view.showsExactWindow();
  view.window = Extent(Vector3(point + shrink * (window.min() - point)),
                       Vector3(point + shrink * (window.max() - point)));
  view.follow = false;
}

void panBy(Viewport& view, const Projector& projector, const QPointF& pixels) {
  if (projector.isSpatial()) {
    const QPointF pan = view.pan + pixels / std::min(projector.area().width(), projector.area().height());
    view.pan = {std::clamp(pan.x(), -1.0, 1.0), std::clamp(pan.y(), -1.0, 1.0)};
  } else if (!projector.framing().isFixed()) {
    const Extent window =
        view.follow ? projector.framing().window : view.window.value_or(projector.framing().window);
    view.isExact = view.showsExactWindow();
    view.window =
        window.translated(pixels.y() * projector.screenAxis(1) - pixels.x() * projector.screenAxis(0));
    view.follow = false;
  }
}

void orbitBy(Viewport& view, const Study& study, const QPointF& degrees) {
  view = aimed(view, study);
  view.yaw = std::remainder(view.yaw - degrees.x(), 360);
  view.pitch = std::clamp(view.pitch + degrees.y(), -90.0, 90.0);
}

void fitAll(View& view) {
  view.forEachViewport([](Viewport& viewport) {
    viewport.follow = false;
    viewport.window.reset();
    viewport.pan = {};
  });
}

}  // namespace dikin
