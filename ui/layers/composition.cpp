#include <QFontMetricsF>
#include <algorithm>
#include <cmath>

#include "ui/layers/frame.h"
#include "ui/layers/legend.h"
#include "ui/scene/framing.h"

namespace dikin {
namespace {

std::optional<Moment> momentOf(const Scene& scene) {
  if (scene.freeMu && !scene.study->path.points.empty()) return momentOnPath(*scene.study, *scene.freeMu);
  return scene.study->hasRun() ? std::optional(momentAt(*scene.study, scene.time)) : std::nullopt;
}

/// High enough for most of the visible region.
double heightScaleOf(const Frame& frame, const Moment& moment) {
  Landscape& landscape = *frame.landscape;
  double highest = landscape.heightAt(moment.point);
  for (Vector3 corner : frame.regionCorners()) {
    if (frame.isGraph()) corner.y() = 0;
    highest =
        std::max(highest, landscape.heightAt(landscape.bottom() + 0.85 * (corner - landscape.bottom())));
  }
  return std::isfinite(highest) ? 1 + 1.15 * highest : 10;
}

/// Draws one view of the scene. Its labels are returned to be placed once everything else is there.
std::vector<Label> drawView(const Scene& scene, const Viewport& view, const Projector& projector,
                            const std::optional<Moment>& moment, LayerSet layers, std::vector<Mark>& marks) {
  const Study& study = *scene.study;
  for (const LayerInfo& info : switchableLayers()) {
    if (layers.has(info.layer) && !whyUnavailable(info.layer, study).isEmpty()) layers.set(info.layer, false);
  }
  Frame frame{scene, study, scene.theme, view, projector, moment, layers, projector.visible()};
  if (!frame.isSolid()) frame.window.max().z() = 0;
  // Sides that lie on the window's own walls must still count as sides.
  const Extent generous = grown(frame.window, frame.isCharted() ? 0 : kPastTheWalls);
  frame.sides = study.region.sidesIn(generous);
  if (study.prepared.hasRegion()) frame.faces = facesOf(frame.sides, generous, study.embedding.dimension);
  const bool hasHeight =
      layers.has(Layer::Surface) && (frame.isGraph() || projector.isSpatial() != frame.isSolid());
  if (moment && (hasHeight || layers.has(Layer::Levels) || layers.has(Layer::Neighbourhood))) {
    frame.landscape = Landscape::of(study, moment->mu);
    if (hasHeight && frame.landscape) frame.heightScale = heightScaleOf(frame, *moment);
  }

  Sketch sketch(projector, scene.theme);
  for (const LayerInfo& info : layersByHeight()) {
    sketch.begin(info.layer);
    if (layers.has(info.layer)) info.draw(frame, sketch);
  }
  std::ranges::move(sketch.marks(), std::back_inserter(marks));
  return layers.has(Layer::Labels) ? std::move(sketch.labels()) : std::vector<Label>();
}

/// The whole region in small, in the corner that a close-up of the optimum leaves empty.
void drawInset(const Scene& scene, Viewport view, const Projector& main, const std::optional<Moment>& moment,
               std::vector<Mark>& marks) {
  const Study& study = *scene.study;
  const Framing fit = fitFraming(study);
  const double zoom = main.framing().window.sizes().x() / fit.window.sizes().x();
  if (zoom > 0.5 || main.framing().chart || study.embedding.kind == EmbeddingKind::Graph || !study.hasRun())
    return;
  const QRectF& area = main.area();
  QRectF box(0, 0, 0.21 * std::min(area.width(), area.height()),
             0.21 * std::min(area.width(), area.height()));
  view.pan = {};
  const QPointF lean =
      Projector(fit, view, box).toScreen(study.pointAt(study.run.events.size() - 1)) - box.center();
  const bool isLeft = !main.isSpatial() && lean.x() < -0.1 * box.width();
  box.moveLeft(isLeft ? area.left() + 8 : area.right() - 8 - box.width());
  box.moveTop(!main.isSpatial() && lean.y() > 0 ? area.bottom() - 8 - box.height() : area.top() + 8);

  Scene small = scene;
  small.theme.scale *= 0.55;
  small.overlay = {};
  const Projector projector(fit, view, box.adjusted(3, 3, -3, -3));
  PixelSketch sketch(scene.theme);
  sketch.begin(Layer::Region);
  sketch.pixelArea(box, {.line = faded(scene.theme.faint(), 0.7), .fill = faded(scene.theme.paper(), 0.94)},
                   Tier::Backdrop);
  drawView(small, view, projector, std::nullopt, {Layer::Region, Layer::Path}, sketch.marks());
  for (Mark& mark : sketch.marks()) {
    mark.ink.width = std::min(mark.ink.width, 1.0);
    mark.size *= 0.55;
  }
  const QPointF spot =
      projector.toScreen(moment && view.follow ? moment->point : Vector3(main.visible().center()));
  const double reach = std::max(3.0, 0.5 * zoom * box.width());
  if (box.contains(spot))
    sketch.pixelArea(QRectF(spot.x() - reach, spot.y() - reach, 2 * reach, 2 * reach).intersected(box),
                     {scene.theme.ink(), 1.3}, Tier::Points);
  const QString factor = "zoom ×" + numberText(1 / zoom, 2);
  const QPointF caption(box.center().x(), box.top() < area.center().y() ? box.bottom() : box.top());
  sketch.add(textMark(Layer::Region, Tier::Labels, factor,
                      boxBeside(caption, caption - box.center(), textSize(factor, scene.theme, 11), 2),
                      {.line = scene.theme.faint(), .fill = faded(scene.theme.paper(), 0.8)}, 11));
  std::ranges::stable_sort(sketch.marks(), {}, &Mark::tier);
  for (Mark& mark : sketch.marks()) {
    mark.tier = Tier::Inset;
    marks.push_back(std::move(mark));
  }
}

QString captionOf(const Study& study, const Viewport& view) {
  if (study.prepared.status == Status::Infeasible) return "Infeasible: no point meets all the constraints";
  if (study.prepared.status == Status::Unbounded) return "Unbounded: there is no optimum";
  if (!study.prepared.hasRegion()) return "The region could not be found";
  if (const ViewKind* kind = kindShown(view, study); kind != nullptr && view.morph >= 1) return kind->caption;
  const QString variables = QString::number(study.problem().variableCount()) + " variables";
  if (study.embedding.kind == EmbeddingKind::Hull) return variables + ": true shape within the equalities";
  if (study.embedding.isFaithful()) return {};
  return "Projection from " + variables + (study.region.isExact ? "" : ", outline approximate");
}

void addLine(std::vector<Mark>& marks, const QString& text, const QPointF& point, const QPointF& side,
             double room, double type, const Theme& theme, const QColor& colour) {
  if (text.isEmpty()) return;
  const QString fitting = textSize(text, theme, type).width() <= room
                              ? text
                              : QFontMetricsF(theme.font(type)).elidedText(text, Qt::ElideRight, room - 10);
  marks.push_back(textMark(Layer::Legend, Tier::Notices, fitting,
                           boxBeside(point, side, textSize(fitting, theme, type), 0), {colour}, type));
}

Projector drawPanel(const Scene& scene, const Viewport& view, const std::optional<Moment>& moment,
                    const QRectF& panel, bool isMain, std::vector<Mark>& marks) {
  const Study& study = *scene.study;
  const double scale = scene.theme.scale;
  const QRectF flatArea = panel.adjusted(48 * scale, 26 * scale, -12 * scale, -40 * scale);
  const bool isHeld = isMain && scene.overlay.heldFraming &&
                      scene.overlay.heldFraming->isSpatial == (study.embedding.dimension == 3);
  const Framing framing = isHeld ? *scene.overlay.heldFraming
                                 : framingOf(scene, view, moment, flatArea.width() / flatArea.height());
  Projector projector(
      framing, view,
      framing.isSpatial ? panel.adjusted(24 * scale, 16 * scale, -16 * scale, -24 * scale) : flatArea);

  LayerSet layers = scene.view.layersFor(study);
  for (const LayerInfo& info : layersByHeight()) {
    if (info.key.empty()) layers.set(info.layer, true);
  }
  layers.set(Layer::Handles, isMain);
  if (scene.overlay.emphasis) layers.set(*scene.overlay.emphasis, true);
  std::vector<Mark> own;
  std::vector<Label> labels = drawView(scene, view, projector, moment, layers, own);
  drawInset(scene, view, projector, moment, own);
  const bool isFault = study.prepared.status != Status::Optimal;
  addLine(own, captionOf(study, view), panel.topRight() + QPointF(-12, 13) * scale, {-1, 0},
          panel.width() - 130 * scale, 13, scene.theme, isFault ? scene.theme.error() : scene.theme.faint());
  placeLabels(std::move(labels), own, framing.isSpatial ? panel : flatArea, scene.theme);
  std::ranges::move(own, std::back_inserter(marks));
  return projector;
}

void fadeAllBut(Layer emphasis, std::vector<Mark>& marks) {
  for (Mark& mark : marks) {
    if (mark.layer == emphasis || mark.layer == Layer::Axes || mark.tier >= Tier::Inset) continue;
    mark.ink.line = faded(mark.ink.line, 0.35);
    mark.ink.fill = faded(mark.ink.fill, 0.35);
  }
}

}  // namespace

Picture composePicture(const Scene& scene, const QSizeF& size) {
  const Theme& theme = scene.theme;
  const std::optional<Moment> moment = momentOf(scene);
  Drawing drawing{size, theme};
  QRectF panel(QPointF(), size.expandedTo(QSizeF(240, 160) * theme.scale));
  if (scene.view.layersFor(*scene.study).has(Layer::Legend)) {
    const QString title = QString::fromStdString(scene.study->problem().title);
    addLine(drawing.marks, title, {panel.center().x(), 20 * theme.scale}, {}, panel.width() - 20, 17, theme,
            theme.ink());
    const double height = drawLegend(scene, panel, drawing.marks);
    panel.adjust(0, title.isEmpty() ? 0 : 30 * theme.scale, 0, -std::min(height, panel.height() / 4));
  }
  std::optional<Projector> beside;
  if (const auto& viewport = scene.view.beside; viewport && kindShown(*viewport, *scene.study) != nullptr) {
    panel.setWidth(panel.width() / 2);
    beside = drawPanel(scene, *viewport, moment, panel.translated(panel.width(), 0), false, drawing.marks);
  }
  const Projector projector = drawPanel(scene, scene.view, moment, panel, true, drawing.marks);
  if (scene.overlay.emphasis) fadeAllBut(*scene.overlay.emphasis, drawing.marks);
  std::ranges::stable_sort(drawing.marks, {}, &Mark::tier);
  return {std::move(drawing), projector, beside};
}

}  // namespace dikin
