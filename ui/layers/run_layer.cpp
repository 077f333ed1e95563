#include <algorithm>

#include "core/study/violation.h"
#include "ui/layers/frame.h"

namespace dikin {
namespace {

/// Beside a step along a geodesic: where the straight step would have ended.
void drawStraightStep(const Frame& frame, Sketch& sketch, const Vector3& from, const Vector3& to,
                      const Vector3& reached, double opacity) {
  constexpr double kPlainlyApart = 7;  // In pixels.
  const Theme& theme = frame.theme;
  const QColor colour = faded(theme.faint(), opacity);
  sketch.line({from, to}, {colour, 1.3, Qt::DashLine});
  sketch.symbols({to}, Symbol::Diamond, 4.5,
                 {.line = colour, .width = 1.3, .fill = faded(theme.paper(), opacity)}, Tier::Curves);

  const QPointF apart = frame.projector.toScreen(to) - frame.projector.toScreen(reached);
  if (opacity <= 0.5 || apart.manhattanLength() < kPlainlyApart * theme.scale) return;
  sketch.label(to, "x + αp", theme.faint(), 4, apart);
  sketch.label(reached, "expₓ(αp)", theme.newton(), 3, -apart);
}

/// The direction from an event, and the part of it that the next event takes.
void drawStep(const Frame& frame, Sketch& sketch, std::size_t index, const Vector& direction,
              double opacity) {
  const Study& study = frame.study;
  const std::vector<Event>& events = study.run.events;
  const Vector3 from = study.pointAt(index);
  const Vector3 tip = from + study.embedding.moveInView(direction);
  const QColor colour = faded(frame.theme.newton(), opacity);
  const auto isLong = [&](const Vector3& end) {
    return opacity > 0.5 &&
           (frame.projector.toScreen(end) - frame.projector.toScreen(from)).manhattanLength() >
               26 * frame.theme.scale;
  };
  const Vector3 across = (tip - from).cross(frame.projector.screenAxis(2));
  const bool hasDirection = study.method().isInterior() || study.method().isPrimalDual();
  const bool isCorrected = study.method().direction == Method::Direction::Corrected;
  if (isCorrected) {
    const Vector3 predicted = from + study.embedding.moveInView(events[index].predictor);
    sketch.arrow(from, predicted, {faded(frame.theme.geodesic(), opacity), 1.6, Qt::DashLine});
    if (isLong(predicted)) sketch.labelAlong(from, predicted, across, "predictor", frame.theme.geodesic(), 3);
  }
  if (index + 1 < events.size() && events[index + 1].isMove()) {
    const Event& next = events[index + 1];
    const Vector3 to = study.pointAt(index + 1);
    Curve move = study.arcTo(index + 1);
    move.insert(move.begin(), from);
    move.push_back(to);
    sketch.line(move, {faded(colour, 0.3), 7});
    if (!next.arc.empty()) {
      sketch.line(move, {colour, 1.6});
      drawStraightStep(frame, sketch, from, from + next.alpha * (tip - from), to, opacity);
    }
    sketch.symbols({to}, Symbol::Dot, 4,
                   {.line = colour, .width = 1.5, .fill = faded(frame.theme.paper(), opacity)}, Tier::Curves);
    if (isLong(to) && hasDirection)
      sketch.labelAlong(from, to, -across, "α = " + numberText(next.alpha, 3), frame.theme.newton(), 3);
  }
  sketch.arrow(from, tip, {colour, 2});
  if (study.run.endsOutside && index + 1 == events.size()) {
    const QColor warning = faded(frame.theme.error(), opacity);
    sketch.symbols({tip}, Symbol::Dot, 5,
                   {.line = warning, .width = 2, .fill = faded(frame.theme.paper(), opacity)});
    return sketch.label(tip, "x + p, outside the region", frame.theme.error(), 0);
  }
  if (!isLong(tip) || !hasDirection) return;
  QString name = study.method().isPrimalDual() ? frame.scene.worded("⟨p⟩") : "p";
  if (frame.scene.pointLetter != "x") name = "Δ" + frame.scene.pointLetter;
  if (isCorrected) name = "corrected";
  if (sketch.shows(tip)) {
    sketch.label(tip, name, frame.theme.newton(), 3,
                 frame.projector.toScreen(tip) - frame.projector.toScreen(from));
  } else {
    sketch.labelAlong(from, tip, across, name, frame.theme.newton(), 3);
  }
}

void drawNewton(const Frame& frame, Sketch& sketch) {
  if (!frame.moment || !frame.moment->isOfRun) return;
  const Moment& moment = *frame.moment;
  const Event& from = frame.study.run.events[moment.event];
  const Event& to = frame.study.run.events[moment.next];
  if (moment.next == moment.event) return drawStep(frame, sketch, moment.event, from.direction, 1);
  if (to.isMove()) {
    // The arrow stays while x slides along it, and hands over to the next one at the end.
    const double handover = std::clamp(5 * moment.blend - 4, 0.0, 1.0);
    drawStep(frame, sketch, moment.event, from.direction, 1 - handover);
    if (handover > 0) drawStep(frame, sketch, moment.next, to.direction, handover);
    return;
  }
  // While μ falls, p grows in proportion to 1/μ.
  const double share = (from.mu / moment.mu - 1) / (from.mu / to.mu - 1);
  const Vector direction =
      from.direction + (std::isfinite(share) ? share : 0) * (to.direction - from.direction);
  const double arrival = std::clamp(5 * moment.blend - 4, 0.0, 1.0);
  drawStep(frame, sketch, moment.event, direction, 1 - arrival);
  if (arrival > 0) drawStep(frame, sketch, moment.next, direction, arrival);
}

/// For a point that is not feasible.
Ink hollowInk(const Theme& theme) {
  return {.line = theme.ink(), .width = 1.4, .fill = theme.paper()};
}

/// Says what the picture may hide.
QString remarkOn(const Frame& frame, Violation violation) {
  if (violation == Violation::Equality) return ", where Ax ≠ b";
  const bool isPlainToSee = frame.study.embedding.isFaithful() && !frame.isSolid();
  return violation == Violation::Inequality && !isPlainToSee ? ", outside the region" : "";
}

/// The iterates so far, and the line through them up to the moving point.
void drawTrail(const Frame& frame, Sketch& sketch, const Moment& moment) {
  const Study& study = frame.study;
  const Theme& theme = frame.theme;
  Curve trail;
  Curve feasible;
  Curve infeasible;
  for (std::size_t k = 0; k <= moment.event; ++k) {
    const Event& event = study.run.events[k];
    if (event.kind == EventKind::Reduce) continue;
    std::ranges::copy(study.arcTo(k), std::back_inserter(trail));
    trail.push_back(study.pointAt(k));
    (violationAt(study, event.position.x) == Violation::None ? feasible : infeasible).push_back(trail.back());
  }
  sketch.symbols(feasible, Symbol::Dot, 2.8, {.fill = theme.ink()});
  sketch.symbols(infeasible, Symbol::Dot, 2.8, hollowInk(theme));

  // Outside the region, nothing else tells the start from the other dots.
  if (study.run.events[moment.event].steps > 0 && study.method().startsAnywhere())
    sketch.label(trail.front(), "start", theme.ink(), 3, {-1, 0});

  std::ranges::copy(study.arcTo(moment.next, moment.blend), std::back_inserter(trail));
  trail.push_back(moment.point);
  if (study.method().walksVertices()) return sketch.line(trail, {theme.ink(), 4}, Tier::Points);
  drawRoundEllipsoid(frame, sketch, trail, {theme.ink(), 1.3});
}

void drawIterates(const Frame& frame, Sketch& sketch) {
  if (!frame.moment) return;
  const Moment& moment = *frame.moment;
  const Theme& theme = frame.theme;
  if (frame.castsShadows()) {
    const Curve foot = onFloor(frame, {moment.point});
    sketch.line({moment.point, foot[0]}, {faded(theme.ink(), 0.6), 1, Qt::DashLine}, Tier::Fields);
    sketch.symbols(foot, Symbol::Dot, 2.5, {.fill = faded(theme.ink(), 0.5)}, Tier::Fields);
  }
  if (!moment.isOfRun) return;
  drawTrail(frame, sketch, moment);

  const Violation violation = violationAt(frame.study, moment.position.x);
  const Ink solid{.line = theme.paper(), .width = 1.2, .fill = theme.ink()};
  sketch.symbols({moment.point}, Symbol::Dot, 5, violation == Violation::None ? solid : hollowInk(theme));

  const bool isMoving = moment.next != moment.event && frame.study.run.events[moment.next].isMove();
  const int steps = frame.study.run.events[moment.event].steps;
  const QString name = frame.scene.pointLetter + (isMoving ? "" : "⁽" + powerOfTenText(steps).mid(2) + "⁾");
  if (!sketch.shows(moment.point)) return;
  sketch.add(Label{.text = name + remarkOn(frame, violation),
                   .colour = theme.ink(),
                   .anchors = {{frame.projector.toScreen(moment.point), {-1, 0}}},
                   .rank = 1,
                   .gap = 9,
                   .tag = {"iterate"}});
}

}  // namespace

LayerInfo iteratesLayer() {
  return {.key = "iterates",
          .title = "Iterates",
          .explanation = "The points that the method has visited",
          .height = 170,
          .draw = drawIterates,
          .swatch =
              [](Swatch& s) {
                s.line({s.theme.ink(), 1.2});
                s.symbol(Symbol::Dot, 3.5, {.fill = s.theme.ink()});
              },
          .isUsual = always};
}

LayerInfo newtonLayer() {
  return {.key = "newton",
          .title = "Direction and step",
          .explanation = "The direction p, and the step αp taken along it",
          .height = 160,
          .draw = drawNewton,
          .swatch = [](Swatch& s) { s.arrow(s.theme.newton()); },
          .isUsual = always,
          .isKeptClear = true};
}

}  // namespace dikin
