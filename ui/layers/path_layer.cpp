#include <QLineF>
#include <cmath>

#include "ui/layers/frame.h"

namespace dikin {
namespace {

/// The star is light in both themes, so its outline is always dark.
QColor starOutline(const Theme& theme) {
  return Theme{.look = theme.look}.ink();
}

/// Puts an arrow where the curve, followed from its far end, comes into the picture.
void drawEndlessEnd(const Frame& frame, Sketch& sketch, const Curve& fromAfar, const QString& limit) {
  const Ink ink{frame.theme.path(), 2.4};
  Sketch trial(frame.projector, frame.theme);
  trial.line(fromAfar, ink);
  if (trial.marks().empty()) return;
  const QPolygonF& pixels = trial.marks().front().points;
  const auto shaft = std::ranges::find_if(pixels, [&](const QPointF& pixel) {
    return QLineF(pixel, pixels.front()).length() > 18 * frame.theme.scale;
  });
  if (shaft == pixels.end()) return;
  QLineF arrow(pixels.front(), *shaft);
  arrow.setLength(18 * frame.theme.scale);
  sketch.pixelArrow(arrow.p2(), arrow.p1(), ink, Tier::Curves);
  sketch.add(Label{
      .text = limit, .colour = ink.line, .anchors = {{arrow.p2(), {-arrow.dy(), arrow.dx()}}}, .rank = 5});
}

void drawMarks(const Frame& frame, Sketch& sketch) {
  const Study& study = frame.study;
  const QColor colour = frame.theme.path();
  for (const PathMarks& marks : study.problem().marks) {
    for (const double mu : marks.mus) {
      const Vector3 point = study.embedding.toView(study.path.xAt(mu));
      sketch.symbols({point}, Symbol::Dot, 4, {.line = frame.theme.paper(), .fill = colour});
      sketch.label(point, frame.scene.worded("⟨μ⟩ = ") + numberText(frame.scene.notation().of(mu)), colour, 3,
                   {-1, 0});
    }
  }
}

void drawPath(const Frame& frame, Sketch& sketch) {
  const Theme& theme = frame.theme;
  for (const auto& trace : frame.scene.traces) sketch.line(*trace, {faded(theme.path(), 0.45)}, Tier::Fields);
  const Curve curve = pathIn(frame.study.embedding, frame.study.path, sketch);
  if (curve.empty()) return;
  drawInSpace(frame, sketch, curve, {theme.path(), 2.4});
  drawMarks(frame, sketch);
  if (frame.viewport.morph >= 1 && isInfinitelyFar(frame, curve.back()))
    drawEndlessEnd(frame, sketch, {curve.rbegin(), curve.rend()}, frame.scene.worded("⟨μ⟩ → ⟨0⟩"));
  if (!frame.study.setup().hasAnalyticCentre()) {
    if (!sketch.shows(curve.front()) && frame.projector.visible().contains(frame.study.pointAt(0)))
      drawEndlessEnd(frame, sketch, curve, frame.scene.worded("⟨μ⟩ → ⟨∞⟩"));
  } else if (!frame.layers.has(Layer::Centre)) {
    sketch.symbols({curve.front()}, Symbol::Dot, 3.5,
                   {.line = theme.path(), .width = 1.6, .fill = theme.paper()});
    sketch.label(curve.front(), "analytic centre", theme.path(), 7, {1, 1});
  }
  const std::optional<Vector3> target = frame.moment ? frame.moment->target : std::nullopt;
  if (!target) return;
  sketch.symbols({*target}, Symbol::Diamond, 7.5, {.line = theme.paper(), .fill = theme.path()});
  const QString value = frame.showsRun() ? "" : " at " + pathSubject().counter(frame.scene);
  sketch.label(*target, frame.scene.pointLetter + frame.scene.worded("⟨(μ)⟩") + value, theme.path(), 2,
               {1, 0});
}

void drawOptimum(const Frame& frame, Sketch& sketch) {
  if (!frame.study.hasRun() || !frame.study.run.hasSucceeded()) return;
  const Vector optimum = optimumOf(frame.study).head(frame.study.written().variableCount());
  const Vector3 point = frame.study.embedding.toView(optimum);
  if (isInfinitelyFar(frame, point)) return;
  sketch.symbols({point}, Symbol::Star, 9.5,
                 {.line = starOutline(frame.theme), .fill = frame.theme.optimum()});
  sketch.label(point, frame.scene.pointLetter + (optimum.size() <= 3 ? "* = " + tupleText(optimum) : "*"),
               frame.theme.ink(), 2, {-1, -1});
}

}  // namespace

bool isInfinitelyFar(const Frame& frame, const Vector3& point) {
  constexpr double kFarLogit = 12;
  constexpr double kBoundaryGone = 0.7;  // Of the morph: by then the boundary has left the picture.
  if (!frame.isCharted() || frame.viewport.morph <= kBoundaryGone) return false;
  return (LogitChart(frame.study.region.box, 1).toChart(point).array().abs() > kFarLogit).any();
}

Curve pathIn(const Embedding& embedding, const CentralPath& path, const Sketch& sketch) {
  if (path.points.empty()) return {};
  const double first = path.points.front().mu;
  const double span = std::log(path.points.back().mu / first);
  return sketch.sample([&](double t) { return embedding.toView(path.xAt(first * std::exp(t * span))); },
                       1 + static_cast<int>(-span));
}

LayerInfo pathLayer() {
  return {.key = "path",
          .title = "Central path",
          .explanation = "The minimisers x⟨(μ)⟩ of φ, which lead to the optimum as ⟨μ⟩ ⟨falls⟩",
          .height = 140,
          .draw = drawPath,
          .swatch =
              [](Swatch& s) {
                s.line({s.theme.path(), 2.2});
                s.symbol(Symbol::Diamond, 5.5, {.fill = s.theme.path()});
              },
          .isUsual = always,
          .isKeptClear = true};
}

LayerInfo optimumLayer() {
  return {.key = "optimum",
          .title = "Optimum",
          .explanation = "The limit of the central path",
          .height = 130,
          .draw = drawOptimum,
          .swatch =
              [](Swatch& s) {
                s.symbol(Symbol::Star, 7.5,
                         {.line = starOutline(s.theme), .width = 0.8, .fill = s.theme.optimum()});
              },
          .isUsual = always};
}

}  // namespace dikin
