#include <cmath>

#include "core/geometry/contours.h"
#include "core/study/violation.h"
#include "ui/layers/frame.h"

namespace dikin {
namespace {

QString levelText(const Frame& frame, double value) {
  const std::string& name = frame.study.problem().objectiveName;
  // Enough digits to tell this level from the optimum.
  const Event* last = frame.study.run.hasResult() ? &frame.study.run.events.back() : nullptr;
  const double rest = last != nullptr ? std::abs(last->objective - value) + last->gap : std::abs(value);
  if (last != nullptr && std::abs(value) < kRoundingTolerance * rest) value = 0;
  const double digits = rest > 0 && value != 0 ? 2.5 + std::log10(std::abs(value) / rest) : 4;
  // f is what is minimised, as in the formulas.
  const QString unnamed = frame.study.problem().sense == Sense::Maximize ? "objective = " : "f = ";
  return (name.empty() ? unnamed : symbolText(name) + " = ") +
         numberText(value, static_cast<int>(std::clamp(digits, 4.0, 13.0)));
}

/// The level on which the objective has `value`. It passes through that point if the objective has it there.
void drawLinearLevel(const Frame& frame, Sketch& sketch, const Vector3& through, double value) {
  const Vector3 normal = improvementAt(frame.study, frame.study.embedding.fromView(through));
  if (normal.isZero(0)) return;
  const double improvement =
      frame.study.setup().objective->sign() * (objectiveAt(frame.study, through) - value);
  const HalfSpace level{normal, normal.dot(through) + improvement, true};
  const QColor colour = frame.theme.objective();
  const Curve cut = (frame.isSolid() ? sectionOf(level, frame.inequalities, frame.window)
                                     : sectionOf(flatPlane(), {level}, frame.window))
                        .outline();
  if (cut.size() < 2) return;
  if (cut.size() == 2) {
    sketch.line(cut, {.line = colour, .width = 1.4, .part = kLevelPart}, Tier::Fields);
  } else {
    sketch.polygon(cut, {.line = faded(colour, 0.8), .fill = faded(colour, 0.07), .part = kLevelPart},
                   Tier::Fields);
  }
  // The earlier ellipsoids fill a solid so densely that the number could not be read on them.
  if (frame.isSolid() && frame.layers.has(Layer::Trail)) return;
  sketch.labelAlong(cut[0], cut[1], -normal, levelText(frame, value), colour, 6);
}

/// In space they are drawn on the equality's plane, or on the plane through the iterate that faces the eye.
void drawCurvedLevels(const Frame& frame, Sketch& sketch, const Vector3& through, double value) {
  // Stretched as Dikin's frame stretches them, they are finer than the grid that they are traced on.
  if (frame.projector.framing().isRecast) return;
  Vector3 middle = frame.window.center();
  Vector3 u = Vector3::UnitX() * frame.window.sizes().x() / 2;
  Vector3 v = Vector3::UnitY() * frame.window.sizes().y() / 2;
  if (frame.isSolid()) {
    const auto equality = std::ranges::find(frame.inequalities, true, &HalfSpace::isEquality);
    const Vector3 half = frame.window.sizes() / 2;
    const Vector3 normal =
        (equality != frame.inequalities.end() ? Vector3(equality->normal.cwiseProduct(half))
                                              : frame.projector.screenAxis(2).cwiseQuotient(half))
            .normalized();
    middle += (normal.dot((through - middle).cwiseQuotient(half)) * normal).cwiseProduct(half);
    u = 1.7 * normal.unitOrthogonal().cwiseProduct(half);
    v = 1.7 * normal.cross(normal.unitOrthogonal()).cwiseProduct(half);
  }
  const ContourGrid grid([&](const Vector3& point) { return objectiveAt(frame.study, point); }, middle, u, v);
  const QColor colour = frame.theme.objective();
  const std::vector<double> levels = grid.roundLevels(10);
  if (levels.empty()) return;  // So far in, f differs by its rounding alone.
  for (const double level : levels) {
    for (const Curve& curve : grid.curvesAt(level)) sketch.line(curve, {faded(colour, 0.38)}, Tier::Fields);
  }
  Label label{.text = levelText(frame, value), .colour = colour, .rank = 6};
  for (const Curve& curve : grid.curvesAt(value)) {
    sketch.line(curve, {colour, 1.6}, Tier::Fields);
    for (const std::size_t quarter : {1, 3, 2}) {
      if (const Vector3& point = curve[curve.size() * quarter / 4]; sketch.shows(point))
        label.anchors.push_back({frame.projector.toScreen(point), {1, -1}});
    }
  }
  sketch.add(std::move(label));
}

void drawObjective(const Frame& frame, Sketch& sketch) {
  const Study& study = frame.study;
  if (!study.prepared.hasRegion() || !study.embedding.isFaithful()) return;
  // A point on a figure does not care for the objective, so the level does not follow it.
  const bool followsPoint = frame.moment && (frame.moment->isOfRun || frame.moment->target);
  const Vector3 through =
      followsPoint ? frame.moment->point : study.embedding.toView(study.setup().centre->position().x);
  // An iterate that breaks an equality has another value than its shadow in the picture has.
  const bool isOffPlane = followsPoint && violationAt(study, frame.moment->position.x) == Violation::Equality;
  const double value =
      isOffPlane ? objectiveOf(study, frame.moment->position.x) : objectiveAt(study, through);
  if (!frame.isGraph() && !frame.styling.hides(kLevelPart))
    (study.written().objective.degree() <= 1 ? drawLinearLevel : drawCurvedLevels)(frame, sketch, through,
                                                                                   value);
  const auto arrow = objectiveArrow(study, frame.projector, frame.theme);
  if (!arrow) return;
  const QPointF foot = frame.projector.toScreen(arrow->first);
  const QPointF tip = frame.projector.toScreen(arrow->second);
  sketch.pixelArrow(foot, tip, {frame.theme.objective(), 2.6});
  sketch.add(Label{.text = objectiveText(study.written()),
                   .colour = frame.theme.objective(),
                   .anchors = {{tip, tip - foot}, {(tip + foot) / 2, {1, 0}}},
                   .rank = 4,
                   .gap = 5});
}

}  // namespace

std::optional<std::pair<Vector3, Vector3>> objectiveArrow(const Study& study, const Projector& projector,
                                                          const Theme& theme) {
  constexpr double kNoForce = 1e-5;  // Of the pull at the centre: what the path's end leaves of it.
  if (!study.prepared.hasRegion() || !study.embedding.isFaithful() || projector.framing().chart)
    return std::nullopt;
  // At a corner of f no one direction is the steepest.
  if (study.written().objective.degree() > 2 && !study.problem().epigraphVariables.empty())
    return std::nullopt;
  const Vector& centre = study.setup().centre->position().x;
  const Vector x = study.run.hasResult() ? optimumOf(study) : centre;
  const Vector3 foot = study.embedding.toView(x);
  const Vector3 pull = improvementAt(study, x);
  // At an optimum inside the region there is no direction of improvement.
  if (pull.norm() <= kNoForce * improvementAt(study, centre).norm() ||
      !grown(projector.visible(), 0.01).contains(foot))
    return std::nullopt;
  const Vector3 reach =
      pull.cwiseProduct(projector.pixelSize()).stableNormalized().cwiseProduct(projector.pixelSize());
  return std::pair(foot, Vector3(foot + 52 * theme.scale * reach));
}

LayerInfo objectiveLayer() {
  return {.key = "objective",
          .title = "Objective",
          .explanation = "The direction of improvement, and the objective's level line through the iterate",
          .height = 60,
          .draw = drawObjective,
          .swatch = [](Swatch& s) { s.arrow(s.theme.objective()); },
          .isUsual = always};
}

}  // namespace dikin
