#include "ui/layers/legend.h"

#include "ui/layers/swatch.h"
#include "ui/scene/subject.h"

namespace dikin {

LayerInfo labelsLayer() {
  return {.key = "labels",
          .title = "Labels",
          .explanation = "Names beside constraints and points",
          .swatch = [](Swatch& s) { s.text("ab"); },
          .isUsual = always,
          .isInLegend = never};
}

LayerInfo legendLayer() {
  return {.key = "legend",
          .title = "Legend",
          .explanation = "The title and a legend inside the picture, for slides",
          .swatch = [](Swatch& s) { s.text("≡"); },
          .isInLegend = never};
}

std::vector<Mark> swatchOf(Layer layer, const QRectF& box, const Theme& theme) {
  PixelSketch sketch(theme);
  Swatch swatch(box, theme, sketch);
  infoOf(layer).swatch(swatch);
  return std::move(sketch.marks());
}

double drawLegend(const Scene& scene, const QRectF& area, std::vector<Mark>& marks) {
  const Theme& theme = scene.theme;
  PixelSketch sketch(theme);
  sketch.begin(Layer::Legend);
  const LayerSet ofRun{Layer::Iterates, Layer::Newton, Layer::Parts};
  LayerSet layers =
      scene.view.layersFor(*scene.study).without(subjectOf(scene).about.showsRun ? LayerSet() : ofRun);
  if (layers.has(Layer::Ellipsoid) && pullBackOf(scene) == 1) layers.set(Layer::Trail, true);
  const double margin = 14 * theme.scale;
  const double pitch = 21 * theme.scale;
  QPointF pen(margin, pitch / 2);
  const Styling styling(scene.study->written());
  const auto addEntry = [&](const QString& title, std::string_view key,
                            const std::function<void(Swatch&)>& drawSwatch) {
    const QSizeF size = textSize(title, theme, 12);
    if (pen.x() > margin && pen.x() + pitch + size.width() > area.width() - margin)
      pen = {margin, pen.y() + pitch};
    Swatch swatch(boxBeside(pen, {1, 0}, QSizeF(19, 11) * theme.scale, 0), theme, sketch);
    const std::size_t first = sketch.marks().size();
    drawSwatch(swatch);
    for (Mark& mark : std::span(sketch.marks()).subspan(first)) styling.restyle(mark, key, theme);
    sketch.add(textMark(Layer::Legend, Tier::Notices, title, boxBeside(pen, {1, 0}, size, pitch),
                        {theme.ink()}, 12));
    pen.rx() += pitch + size.width() + margin;
  };
  for (const LayerInfo& info : switchableLayers()) {
    const bool isListed = info.isInLegend == nullptr || info.isInLegend(*scene.study);
    if (layers.has(info.layer) && isListed && !styling.hides(info.key) &&
        whyUnavailable(info.layer, *scene.study).isEmpty())
      addEntry(info.title, info.key, info.swatch);
  }
  for (std::size_t k = 0; k < scene.pinned.size(); ++k)
    addEntry(scene.pinned[k].name, {}, [&](Swatch& swatch) {
      swatch.line({theme.run(k), 2, Theme::seriesStyle(k)});
    });
  const double height = pen.y() + 0.75 * pitch;
  for (Mark& mark : sketch.marks()) {
    mark.points.translate(0, area.bottom() - height);
    marks.push_back(std::move(mark));
  }
  return height;
}

}  // namespace dikin
