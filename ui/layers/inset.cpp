#include <QLineF>
#include <algorithm>

#include "ui/layers/frame.h"
#include "ui/layers/panel.h"
#include "ui/scene/following.h"
#include "ui/scene/framing.h"

namespace dikin {
namespace {

/// In the corner that the optimum points to, which a close-up of it leaves empty.
QRectF insetBox(const Study& study, const Viewport& view, const Projector& main, double share,
                bool isOpposite) {
  const QRectF& area = main.area();
  const double side = share * std::min(area.width(), area.height());
  QRectF box(0, 0, side, side);
  const QPointF lean =
      (isOpposite ? -1 : 1) *
      (Projector(fitFraming(study), view, box).toScreen(study.pointAt(study.run.events.size() - 1)) -
       box.center());
  const bool isLeft = !main.isSpatial() && lean.x() < -0.1 * side;
  box.moveLeft(isLeft ? area.left() + 8 : area.right() - 8 - side);
  box.moveTop(!main.isSpatial() && lean.y() > 0 ? area.bottom() - 8 - side : area.top() + 8);
  return box;
}

/// It fades as the whole ellipsoid comes near, which matters more.
double opacityOf(const QRectF& box, const std::vector<Mark>& marks, double scale) {
  double distance = kInfinity;
  for (const Mark& mark : marks) {
    if (mark.layer != Layer::Ellipsoid || mark.shape != Shape::Line ||
        QLineF(mark.points.front(), mark.points.back()).length() > 1)
      continue;
    for (const QPointF& point : mark.points)
      distance = std::min(distance, std::max({box.left() - point.x(), point.x() - box.right(),
                                              box.top() - point.y(), point.y() - box.bottom()}));
  }
  return std::clamp(distance / (6 * scale) - 1, 0.0, 1.0);
}

}  // namespace

void drawInset(const Scene& scene, Viewport view, const Projector& main, const std::optional<Moment>& moment,
               std::vector<Mark>& marks) {
  const Study& study = *scene.study;
  if (main.framing().isFixed() || study.embedding.kind == EmbeddingKind::Graph || !moment) return;
  const bool magnifies = plays(scene, pathSubject()) && view.follow && !main.isSpatial() && view.kind.empty();
  const Framing fit = fitFraming(study);
  Framing shown = fit;
  if (magnifies) shown.window = closeUpOnPath(study, fit, *moment);
  const double zoom =
      sizeOf((magnifies ? shown : main.framing()).window, fit.units) / sizeOf(fit.window, fit.units);
  if (zoom > (magnifies ? kMagnifierShare : 0.5)) return;
  view.pan = {};
  const QRectF box = insetBox(study, view, main, magnifies ? kMagnifierShare : 0.21, magnifies);
  const double opacity = magnifies ? 1 : opacityOf(box, marks, scene.theme.scale);
  if (opacity == 0) return;
  const QString factor = "×" + numberText(1 / zoom, 2);
  const QRectF caption =
      boxBeside({box.center().x(), box.bottom()}, {0, -1}, textSize(factor, scene.theme, 11), 1);

  Scene reduced = scene;
  reduced.theme.scale *= 0.55;
  reduced.overlay = {};
  const Projector projector(shown, view, box.adjusted(3, 3, -3, -caption.height() - 2));
  PixelSketch sketch(scene.theme);
  sketch.begin(Layer::Region);
  sketch.pixelArea(box, {.line = faded(scene.theme.faint(), 0.7), .fill = faded(scene.theme.paper(), 0.94)},
                   Tier::Backdrop);
  if (magnifies) {
    LayerSet layers{Layer::Region, Layer::Path};
    for (const Layer layer : {Layer::Ellipsoid, Layer::Optimum})
      layers.set(layer, scene.view.layersFor(study).has(layer));
    drawView(reduced, view, projector, moment, layers, sketch.marks());
  } else {
    drawView(reduced, view, projector, std::nullopt, {Layer::Region, Layer::Path}, sketch.marks());
  }
  const Styling styling(study.written());
  for (Mark& mark : sketch.marks()) {
    if (mark.tier != Tier::Backdrop) styling.restyle(mark, styleNameOf(mark), scene.theme);
    mark.ink.width = std::min(mark.ink.width, magnifies ? 1.5 : 1.0);
    mark.size *= 0.55;
  }
  const QPointF spot = projector.toScreen(view.follow ? moment->point : Vector3(main.visible().center()));
  const double reach = std::max(3.0, 0.4 * zoom * box.width());
  if (!magnifies && box.contains(spot))
    sketch.pixelArea(QRectF(spot.x() - reach, spot.y() - reach, 2 * reach, 2 * reach).intersected(box),
                     {scene.theme.ink(), 1.3}, Tier::Points);
  sketch.add(textMark(Layer::Region, Tier::Labels, factor, caption, {scene.theme.faint()}, 11));
  std::ranges::stable_sort(sketch.marks(), {}, &Mark::tier);
  for (Mark& mark : sketch.marks()) {
    mark.tier = Tier::Inset;
    mark.fade(opacity);
    marks.push_back(std::move(mark));
  }
}

}  // namespace dikin
