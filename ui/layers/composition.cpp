#include <algorithm>
#include <cmath>

#include "ui/layers/captions.h"
#include "ui/layers/frame.h"
#include "ui/layers/legend.h"
#include "ui/layers/panel.h"
#include "ui/scene/framing.h"
#include "ui/scene/handles.h"
#include "ui/scene/label_edits.h"

namespace dikin {
namespace {

LayerSet layersOf(const Scene& scene) {
  LayerSet layers = scene.view.layersFor(*scene.study);
  for (const LayerInfo& info : layersByHeight()) {
    if (info.key.empty()) layers.set(info.layer, true);
  }
  if (layers.has(Layer::Ellipsoid) && pullBackOf(scene) > 0 && !scene.view.withheld.has(Layer::Trail))
    layers.set(Layer::Trail, true);
  if (scene.overlay.emphasis) layers.set(*scene.overlay.emphasis, true);
  return layers;
}

QRectF flatAreaOf(const QRectF& panel, const Theme& theme) {
  return panel.marginsRemoved(theme.scale * QMarginsF(48, 26, 12, 40));
}

/// The largest part of the area that has the shape of the framing's window.
QRectF croppedTo(const Framing& framing, const QRectF& area) {
  const Vector3 sizes = framing.window.sizes().cwiseQuotient(framing.units);
  QRectF cropped({}, QSizeF(sizes.x(), sizes.y()).scaled(area.size(), Qt::KeepAspectRatio));
  cropped.moveCenter(area.center());
  return framing.isSpatial ? area : cropped;
}

/// Where one view stands in the picture.
struct Panel {
  QRectF area;
  const Problem& written;  ///< Its `label` lines hold in every view, also in one of another problem.
  bool isMain = true;
  QString magnifier;  ///< The name of the view beside it, if that magnifies a part of this one.
};

/// A ring round the part of a solid that the view beside it shows.
void markMagnifiedPart(const Scene& scene, const Projector& projector, const Moment& moment,
                       const QString& name, std::vector<Mark>& marks, std::vector<Label>& labels) {
  constexpr double kRadius = 17;
  if (!projector.visible().contains(moment.point)) return;
  const QPointF middle = projector.toScreen(moment.point);
  marks.push_back({Layer::Labels,
                   Tier::FrontFaces,
                   Shape::Dot,
                   QPolygonF(QList<QPointF>{middle}),
                   {scene.theme.ink(), 1.2},
                   kRadius});

  // What lies within the ring is named in the other view.
  std::erase_if(labels, [&](const Label& label) {
    return label.layer == Layer::Ellipsoid || label.layer == Layer::Newton ||
           (label.layer == Layer::Path && label.rank <= 2);
  });
  if (scene.view.layersFor(*scene.study).has(Layer::Labels))
    labels.push_back({.text = name,
                      .colour = scene.theme.ink(),
                      .anchors = {{middle, {1, 1}}},
                      .rank = 1,
                      .gap = kRadius + 3});
}

bool magnifies(const Viewport& view) {
  return view.morph >= 1 && (view.kind == closeUpView().key || view.kind == dikinView().key);
}

QPolygonF knobPixelsOf(const Scene& scene, const Projector& projector) {
  QPolygonF pixels;
  for (const Handle& knob : knobsOf(scene, projector)) pixels << knob.pixel;
  return pixels;
}

Projector drawStudy(const Scene& scene, const Viewport& viewport, const std::optional<Moment>& moment,
                    const Panel& place, const QString& subject, LabelMemory& memory,
                    std::vector<Mark>& marks) {
  const auto& [panel, written, isMain, magnifier] = place;
  const Study& study = *scene.study;
  const Theme& theme = scene.theme;
  const double scale = theme.scale;
  Viewport view = aimed(viewport, study);
  view.yaw += subjectOf(scene).turn(scene);
  QRectF flatArea = flatAreaOf(panel, theme);
  const double aspect = flatArea.width() / flatArea.height();
  const std::optional<Hold>& held = scene.overlay.held;
  const bool isHeld = isMain && held && held->framing.isSpatial == (study.embedding.dimension == 3);
  const Framing framing = isHeld ? held->framing : framingOf(scene, view, moment, aspect);
  if (view.showsExactWindow() && !framing.isFixed()) flatArea = croppedTo(framing, flatArea);
  // Beside the whole solid, a magnified one needs no room of its own, and takes the space of the ticks.
  const bool isBare = framing.isSpatial && !isMain && magnifies(view);
  const QMarginsF margins = scale * (isBare ? QMarginsF(2, 24, 2, 18) : QMarginsF(34, 22, 26, 30));
  Projector projector(framing, view, framing.isSpatial ? panel.marginsRemoved(margins) : flatArea);
  LayerSet layers = layersOf(scene).without(isBare ? LayerSet{Layer::Axes, Layer::Box} : LayerSet());
  layers.set(Layer::Handles, isMain);
  layers.set(Layer::Annotations, isMain);

  std::vector<Mark> own;
  std::vector<Label> labels;
  if (framing.isRecast && moment) {
    const Scene recast = viewKindNamed(view.kind).recast(scene, view, *moment, aspect);
    labels = drawView(recast, view, projector, momentOf(recast), layers, own);
  } else {
    labels = drawView(scene, view, projector, moment, layers, own);
  }
  // A small solid has no room for all; the numbers of the objective are in the view beside it, or in Explain.
  if (framing.isSpatial && panel.width() < 450 * scale)
    std::erase_if(labels,
                  [](const Label& label) { return label.layer == Layer::Objective || label.rank > 6; });
  if (moment && framing.isSpatial && !magnifier.isEmpty())
    markMagnifiedPart(scene, projector, *moment, magnifier, own, labels);
  if (isMain || !magnifies(view)) drawInset(scene, view, projector, moment, own);
  addCaption(own, wholeCaption(scene, view, framing, isMain, subject), panel, theme,
             study.prepared.status() != Status::Optimal ? theme.error() : theme.faint());
  if (scene.overlay.isOpening) std::erase_if(labels, [](const Label& label) { return label.isDetail(); });
  // A styled figure has its author's caption for this.
  if (isMain && theme.look == Look::Screen) addNoteOnNearFaces(labels, panel, theme, own);
  applyLabelLines(written, theme, labels, own);
  addLine(own, noteOnCut(own), panel.bottomRight() - QPointF(8, 9) * scale, {-1, 0}, panel.width(), 11, theme,
          theme.faint());

  LabelRoom room{panel, framing.isSpatial ? panel : flatArea};
  if (isMain) room.knobs = knobPixelsOf(scene, projector);
  placeLabels(std::move(labels), own, room, theme, memory);
  std::ranges::move(own, std::back_inserter(marks));
  return projector;
}

Projector drawPanel(const Scene& scene, const Viewport& viewport, const std::optional<Moment>& moment,
                    const Panel& place, LabelMemory& memory, std::vector<Mark>& marks) {
  const QRectF& panel = place.area;
  const ViewKind* kind = kindShown(viewport, *scene.study);
  if (kind == nullptr || (kind->substitute == nullptr && kind->plot == nullptr))
    return drawStudy(scene, viewport, moment, place, {}, memory, marks);
  const Theme& theme = scene.theme;
  const QRectF area = flatAreaOf(panel, theme);
  if (kind->plot != nullptr) {
    PixelSketch sketch(theme);
    kind->plot(scene, momentAt(*scene.study, scene.time), area, sketch);
    const auto isWithheld = [&](const auto& item) { return scene.view.withheld.has(item.layer); };
    std::erase_if(sketch.marks(), isWithheld);
    std::erase_if(sketch.labels(), isWithheld);
    addCaption(sketch.marks(), kind->caption, panel, theme, theme.faint());
    if (!scene.view.layersFor(*scene.study).has(Layer::Labels)) sketch.labels().clear();
    applyLabelLines(place.written, theme, sketch.labels(), sketch.marks());
    placeLabels(std::move(sketch.labels()), sketch.marks(), {panel, area}, theme, memory);
    std::ranges::move(sketch.marks(), std::back_inserter(marks));
  } else if (const std::optional<Scene> other = kind->substitute(scene)) {
    Viewport plain = viewport;
    plain.kind.clear();
    plain.window.reset();
    return drawStudy(*other, plain, momentOf(*other), {panel, place.written, false},
                     other->caption.isEmpty() ? kind->caption : other->caption, memory, marks)
        .asRecast();
  } else {
    addLine(marks, kind->caption + QString(": rounding errors hide it"), panel.center(), {}, panel.width(),
            13, theme, theme.faint());
  }
  return {framingOf(scene, viewport, moment, 1), viewport, area};
}

void fadeAllBut(Layer emphasis, std::vector<Mark>& marks) {
  for (Mark& mark : marks) {
    if (mark.layer != emphasis && mark.layer != Layer::Axes && mark.tier < Tier::Inset) mark.fade(0.35);
  }
}

/// The picture is that of another value, so it fades behind the reason.
void showFault(const Scene& scene, Drawing& drawing) {
  for (Mark& mark : drawing.marks) mark.fade(0.2);
  addLine(drawing.marks, subjectOf(scene).sentence(scene), QRectF({}, drawing.size).center(), {},
          drawing.size.width() - 20, 13, scene.theme, scene.theme.error());
}

/// The view beside the stage, and how far it has come up, from 0 to 1.
std::pair<Viewport, double> besideOf(const Scene& scene, const std::optional<Moment>& moment) {
  const Study& study = *scene.study;
  const View& view = scene.view;
  if (view.beside) return {*view.beside, kindShown(*view.beside, study) != nullptr ? 1 : 0};
  Viewport second = static_cast<const Viewport&>(view);
  if (view.isAlone || !view.follow || !moment || kindShown(view, study) != nullptr) return {second, 0};

  // A flat picture follows closely by itself, so a close-up would add nothing to it.
  const auto [isDikinsFrame, arrival] = subjectOf(scene).secondView(scene, *moment);
  const bool hasFrame = view.layersFor(study).has(Layer::Ellipsoid) && dikinView().whyNot(study).isEmpty();
  second.kind = isDikinsFrame && hasFrame ? dikinView().key : closeUpView().key;
  second.morph = 1;
  second.pan = {};
  if (study.embedding.dimension < 3 && !hasFrame) return {second, 0};
  return {second, scene.overlay.held ? static_cast<double>(scene.overlay.held->hasBeside) : arrival};
}

Picture composeInTheme(const Scene& scene, const QSizeF& size, PictureMemory& memory) {
  constexpr double kMakingRoom = 0.6;  // First the stage gives way, and then the view beside it fades in.
  const Theme& theme = scene.theme;
  const std::optional<Moment> moment = momentOf(scene);
  Drawing drawing{size, theme};
  const Problem& written = scene.study->written();
  QRectF panel(QPointF(), size.expandedTo(QSizeF(240, 160) * theme.scale));
  if (scene.view.layersFor(*scene.study).has(Layer::Legend)) {
    const QString title = QString::fromStdString(scene.study->problem().title);
    addLine(drawing.marks, title, {panel.center().x(), 20 * theme.scale}, {}, panel.width() - 20, 17, theme,
            theme.ink());
    const double height = drawLegend(scene, panel, drawing.marks);
    panel.adjust(0, title.isEmpty() ? 0 : 30 * theme.scale, 0, -std::min(height, panel.height() / 4));
  }
  for (LabelMemory& labels : memory.labels) labels.isInMotion = memory.isInMotion;
  const auto [viewport, arrival] = besideOf(scene, moment);
  panel.setWidth(panel.width() * (1 - std::min(1.0, arrival / kMakingRoom) / 2));
  std::optional<Projector> beside;
  if (arrival > kMakingRoom) {
    const std::size_t first = drawing.marks.size();
    beside = drawPanel(scene, viewport, moment, {panel.translated(panel.width(), 0), written, false},
                       memory.labels[1], drawing.marks);
    for (std::size_t k = first; k < drawing.marks.size() && arrival < 1; ++k)
      drawing.marks[k].fade((arrival - kMakingRoom) / (1 - kMakingRoom));
  } else {
    memory.labels[1] = {};
  }
  const bool isMagnified = beside && magnifies(viewport) && kindShown(scene.view, *scene.study) == nullptr;
  const QString magnifier = viewport.kind == dikinView().key ? "Dikin's frame" : "close-up";
  const Projector projector =
      drawPanel(scene, scene.view, moment, {panel, written, true, isMagnified ? magnifier : QString()},
                memory.labels[0], drawing.marks);
  Styling(written).restyle(drawing);
  if (!scene.fault.isEmpty()) showFault(scene, drawing);
  if (scene.overlay.emphasis) fadeAllBut(*scene.overlay.emphasis, drawing.marks);
  std::ranges::stable_sort(drawing.marks, {}, &Mark::tier);
  return {std::move(drawing), projector, beside};
}

}  // namespace

Picture composePicture(const Scene& scene, const QSizeF& size) {
  PictureMemory none;
  return composePicture(scene, size, none);
}

Picture composePicture(const Scene& scene, const QSizeF& size, PictureMemory& memory) {
  if (scene.stageTheme() == scene.theme) return composeInTheme(scene, size, memory);
  Scene styled = scene;
  styled.theme = scene.stageTheme();
  return composeInTheme(styled, size, memory);
}

}  // namespace dikin
