#include "core/study/dikin_frame.h"
#include "ui/scene/following.h"
#include "ui/scene/framing.h"

namespace dikin {
namespace {

QString whyNoFrame(const Study& study) {
  if (!study.hasRun() || !study.method().isInterior())
    return "Dikin's frame needs a run that keeps to the interior.";
  if (!study.isSmall()) return "The problem is too large for Dikin's frame.";
  return study.setup().form->freeDirections() < 2 ? "Dikin's frame needs two free directions." : "";
}

/// The ordinary picture as its camera sees it, scaled to the size of the frame's window.
struct Sight {
  Matrix3 seen = Matrix3::Zero();
  Extent window;  ///< About the iterate.
  Vector3 reach;  ///< Of the frame's own window.
};

Sight sightOf(const Scene& scene, const Viewport& viewport, const Moment& moment, double aspect) {
  // In radii of the ball: the nearest walls and the optimum are in view.
  constexpr double kFlatReach = 2.4;
  constexpr double kSolidReach = 1.75;
  constexpr double kLeastFacing = 0.1;  // A plane that is seen more obliquely has no shape to start from.
  const Framing framing = ordinaryFraming(scene, viewport, moment, aspect);
  Sight sight;
  if (rankOf(moment.ellipsoid) == 3) {
    sight.reach = fillingPanel(around(Vector3::Zero(), Vector3::Constant(kSolidReach)), {}, aspect).max();
    sight.seen.diagonal() =
        2 * kSolidReach / sizeOf(framing.window, framing.units) * framing.units.cwiseInverse();
    sight.window = around(sight.seen * (framing.window.center() - moment.point),
                          sight.seen * framing.window.sizes() / 2);
    return sight;
  }
  Projector projector(framing, aimed(viewport, *scene.study), {0, 0, aspect, 1});
  const Vector3 normal = moment.ellipsoid.col(0).normalized().cross(moment.ellipsoid.col(1).normalized());
  if (std::abs(normal.dot(projector.screenAxis(2).normalized())) < kLeastFacing) {
    Viewport facing = viewport;
    face(facing, normal.cwiseProduct(framing.units));
    projector = Projector(framing, facing, projector.area());
  }
  sight.reach = {kFlatReach, kFlatReach, 0};
  for (const int axis : {0, 1})
    sight.seen.row(axis) =
        2 * kFlatReach * projector.screenAxis(axis).cwiseQuotient(projector.pixelSize().cwiseAbs2());
  sight.window =
      around(sight.seen * (framing.window.center() - moment.point), {aspect * kFlatReach, kFlatReach, 0});
  return sight;
}

Framing frameFraming(const Scene& scene, const Viewport& viewport, const std::optional<Moment>& moment,
                     double aspect) {
  // Rounding can leave an ellipsoid flatter than it is, and the ordinary picture then stays.
  if (!moment || rankOf(moment->ellipsoid) < 2) return ordinaryFraming(scene, viewport, moment, aspect);
  const Sight sight = sightOf(scene, viewport, *moment, aspect);
  const double rest = 1 - viewport.morph;
  return {.window = around(rest * sight.window.center(),
                           rest * sight.window.sizes() / 2 + viewport.morph * sight.reach),
          .isSpatial = sight.reach.z() > 0,
          .isRecast = true};
}

Scene sceneInFrame(const Scene& scene, const Viewport& viewport, const Moment& moment, double aspect) {
  const DikinFrame frame(moment, sightOf(scene, viewport, moment, aspect).seen, viewport.morph);
  Scene framed = scene;
  framed.study = std::make_shared<const Study>(frame.applyTo(*scene.study));
  framed.traces.clear();
  framed.overlay = {.litInequalities = scene.overlay.litInequalities,
                    .litCurves = scene.overlay.litCurves,
                    .emphasis = scene.overlay.emphasis};
  if (scene.overlay.probe) framed.overlay.probe = frame.toFrame(*scene.overlay.probe);
  return framed;
}

}  // namespace

ViewKind dikinView() {
  return {.key = "dikin",
          .title = "Di&kin's frame",
          .explanation =
              "The view in which the ellipsoid is the unit ball, and the region changes its shape from step "
              "to step",
          .shortcut = "Ctrl+D",
          .caption = "Dikin's frame: stretched until the ellipsoid is round",
          .morphs = true,
          .whyNot = whyNoFrame,
          .framing = frameFraming,
          .recast = sceneInFrame};
}

}  // namespace dikin
