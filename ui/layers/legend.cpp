#include "ui/layers/legend.h"

#include "ui/scene/sketch.h"

namespace dikin {

namespace {

void drawSwatch(Layer layer, const QRectF& box, const Theme& theme, PixelSketch& sketch) {
  constexpr Tier kTier = Tier::Notices;
  const QPointF left(box.left(), box.center().y());
  const QPointF right(box.right(), box.center().y());
  const auto line = [&](const Ink& ink) { sketch.pixelLine(QPolygonF({left, right}), ink, kTier); };
  const auto symbol = [&](Symbol shape, double radius, const Ink& ink) {
    sketch.pixelSymbol(box.center(), shape, radius, ink, kTier);
  };
  const auto disc = [&](const QColor& colour, double radius, double width) {
    symbol(Symbol::Dot, radius, {.line = colour, .width = width, .fill = faded(colour, 0.18)});
  };
  switch (layer) {
    case Layer::Box:
      return sketch.pixelArea(box, {theme.faint()}, kTier);
    case Layer::Region:
      return sketch.pixelArea(
          box, {.line = theme.boundary(), .width = 1.5, .fill = faded(theme.region(), 0.25)}, kTier);
    case Layer::Objective:
      return sketch.pixelArrow(left, right, {theme.objective(), 2}, kTier);
    case Layer::Newton:
      return sketch.pixelArrow(left, right, {theme.newton(), 2}, kTier);
    case Layer::Levels:
      symbol(Symbol::Dot, 3, {theme.faint()});
      return symbol(Symbol::Dot, 6.5, {theme.faint()});
    case Layer::Path:
      line({theme.path(), 2.2});
      return symbol(Symbol::Diamond, 5.5, {.fill = theme.path()});
    case Layer::Iterates:
      line({theme.ink(), 1.2});
      return symbol(Symbol::Dot, 3.5, {.fill = theme.ink()});
    case Layer::Geodesics:
      line({theme.geodesic(), 2.2});
      return symbol(Symbol::Dot, 3.5, {.fill = theme.geodesic()});
    case Layer::Fan:
      return sketch.pixelLine(QPolygonF({box.topRight(), left, right, left, box.bottomRight()}),
                              {theme.geodesic()}, kTier);
    case Layer::Ellipsoid:
      return disc(theme.ellipsoid(), 6, 1.8);
    case Layer::Field:
      return disc(theme.ellipsoid(), 3.5, 1);
    case Layer::Neighbourhood:
      return disc(theme.path(), 6, 1);
    case Layer::Ball:
      return disc(theme.geodesic(), 6, 1.8);
    case Layer::Optimum:
      return symbol(Symbol::Star, 7.5, {.line = QColor(0x1d2329), .width = 0.8, .fill = theme.optimum()});
    case Layer::Axes:
      return sketch.pixelLine(QPolygonF({box.topLeft(), box.bottomLeft(), box.bottomRight()}),
                              {theme.faint()}, kTier);
    default:
      return sketch.add(
          textMark(layer, kTier, layer == Layer::Labels ? "ab" : "≡", box, {theme.faint()}, 11));
  }
}

}  // namespace

std::vector<Mark> swatchOf(Layer layer, const QRectF& box, const Theme& theme) {
  PixelSketch sketch(theme);
  drawSwatch(layer, box, theme, sketch);
  return std::move(sketch.marks());
}

double drawLegend(const Scene& scene, const QRectF& area, std::vector<Mark>& marks) {
  const Theme& theme = scene.theme;
  PixelSketch sketch(theme);
  sketch.begin(Layer::Legend);
  const LayerSet layers = scene.view.layersFor(*scene.study);
  const double margin = 14 * theme.scale;
  const double pitch = 21 * theme.scale;
  QPointF pen(margin, pitch / 2);
  for (const LayerInfo& info : switchableLayers()) {
    const bool isPlain =
        info.layer == Layer::Axes || info.layer == Layer::Labels || info.layer == Layer::Legend;
    const bool isEmpty = info.layer == Layer::Geodesics && scene.study->geodesics.empty();
    if (!layers.has(info.layer) || isPlain || isEmpty || !whyUnavailable(info.layer, *scene.study).isEmpty())
      continue;
    const QSizeF size = textSize(info.title, theme, 12);
    if (pen.x() > margin && pen.x() + pitch + size.width() > area.width() - margin)
      pen = {margin, pen.y() + pitch};
    drawSwatch(info.layer, boxBeside(pen, {1, 0}, QSizeF(19, 11) * theme.scale, 0), theme, sketch);
    sketch.add(textMark(Layer::Legend, Tier::Notices, info.title, boxBeside(pen, {1, 0}, size, pitch),
                        {theme.ink()}, 12));
    pen.rx() += pitch + size.width() + margin;
  }
  const double height = pen.y() + 0.75 * pitch;
  for (Mark& mark : sketch.marks()) {
    mark.points.translate(0, area.bottom() - height);
    marks.push_back(std::move(mark));
  }
  return height;
}

}  // namespace dikin
