#include "core/study/curvature_map.h"
#include "core/study/step_map.h"
#include "ui/layers/frame.h"

namespace dikin {
namespace {

/// The bands lie on top of each other, so each coat deepens the colour.
QColor coatOf(const Theme& theme, int ordinal) {
  return faded(ordinal < 0 ? theme.negative() : theme.positive(), 0.13);
}

/// A column of boxes in the top left corner, with the highest value first.
void drawScale(const Frame& frame, Sketch& sketch, const ColourMap& map, const QString& title,
               const QString& relation) {
  const Theme& theme = frame.theme;
  const double pitch = 15 * theme.scale;
  const auto valueText = [&](int ordinal) {
    return relation + numberText(map.origin + ordinal * map.step, 3);
  };
  const int rows = map.bands.empty() ? 0 : map.highest - map.lowest + 1;

  const QRectF card(frame.projector.area().topLeft() + QPointF(6, 6) * theme.scale,
                    QSizeF(textSize(title, theme, 12).width() + 12 * theme.scale, (rows + 1.7) * pitch));
  sketch.pixelArea(card, {.line = faded(theme.faint(), 0.5), .fill = faded(theme.paper(), 0.94)},
                   Tier::Inset);
  const auto write = [&](const QString& text, const QPointF& left, double type) {
    sketch.add(textMark(sketch.layer(), Tier::Inset, text,
                        boxBeside(left, {1, 0}, textSize(text, theme, type), 0), {theme.ink()}, type));
  };
  write(title, card.topLeft() + QPointF(6 * theme.scale, 0.8 * pitch), 12);

  for (int row = 0; row < rows; ++row) {
    const int ordinal = map.highest - row;
    const QRectF box(card.topLeft() + QPointF(8 * theme.scale, (row + 1.4) * pitch), QSizeF(pitch, pitch));
    for (int coat = 0; coat < std::abs(ordinal); ++coat)
      sketch.pixelArea(box, {.fill = coatOf(theme, ordinal)}, Tier::Inset);
    sketch.pixelArea(box, {.line = faded(theme.faint(), 0.4), .width = 0.6}, Tier::Inset);
    write(valueText(ordinal), {box.right() + 2 * theme.scale, box.center().y()}, 11);
  }
}

/// `relation` stands before each number of the scale.
void drawColourMap(const Frame& frame, Sketch& sketch, const ColourMap& map, const QString& title,
                   const QString& relation = {}) {
  const auto fill = [&](const std::vector<Vector>& outline, const QColor& colour) {
    Curve points;
    for (const Vector& x : outline) points.push_back(frame.study.embedding.toView(x));
    sketch.polygon(points, {.fill = colour}, Tier::BackFaces);
  };

  // The region's own tint would falsify the scale.
  fill(map.outline, faded(frame.theme.paper(), 0.92));
  for (const ColourMap::Band& band : map.bands) fill(band.outline, coatOf(frame.theme, band.ordinal));
  if (!map.outline.empty() && !frame.projector.framing().isRecast)
    drawScale(frame, sketch, map, title, relation);
}

void drawCurvature(const Frame& frame, Sketch& sketch) {
  // Two maps would falsify each other.
  if (frame.layers.has(Layer::Steps)) return;
  const ColourMap& map = curvatureMapOf(frame.study);
  drawColourMap(frame, sketch, map, map.bands.empty() ? "Curvature: 0 everywhere" : "Curvature");
}

void drawStepMap(const Frame& frame, Sketch& sketch) {
  const ColourMap& map = stepMapOf(frame.study);
  drawColourMap(frame, sketch, map, frame.scene.worded("Steps to x⟨(μ₀)⟩"), map.step > 1 ? "≤ " : "");

  const std::unique_ptr<Landscape> landscape = Landscape::of(frame.study, frame.study.run.events[0].mu);
  if (!landscape || !frame.study.setup().barrier->isSelfConcordant()) return;
  const Curve edge =
      landscape->neighbourhood(kQuadraticDecrement, landscape->rays(72, frame.projector.screenAxis(2)));
  sketch.polygon(edge, {frame.theme.negative(), 1.8, Qt::DashLine});
  sketch.label(edge.front(), "quadratic convergence", frame.theme.negative(), 3);
}

}  // namespace

LayerInfo curvatureLayer() {
  return {.key = "curvature",
          .title = "Curvature",
          .explanation = "Gauss's curvature of the barrier's metric, as a colour",
          .height = 25,
          .draw = drawCurvature,
          .swatch =
              [](Swatch& s) {
                s.area({.fill = faded(s.theme.negative(), 0.5)});
                s.symbol(Symbol::Dot, 3.5, {.fill = s.theme.positive()});
              },
          .whyNot = [](const Study& study) { return QString::fromUtf8(whyNoCurvatureMap(study)); }};
}

LayerInfo stepsLayer() {
  return {
      .key = "steps",
      .title = "Steps from each start",
      .explanation =
          "How many Newton steps lead from each point to x⟨(μ₀)⟩, with the region of quadratic convergence",
      .height = 26,
      .draw = drawStepMap,
      .swatch =
          [](Swatch& s) {
            s.area({.fill = faded(s.theme.positive(), 0.5)});
            s.symbol(Symbol::Dot, 3.5, {.fill = s.theme.paper()});
          },
      .whyNot = [](const Study& study) { return QString::fromUtf8(whyNoStepMap(study)); }};
}

}  // namespace dikin
