#include "ui/layers/panel.h"

#include <algorithm>
#include <cmath>

#include "ui/layers/frame.h"

namespace dikin {
namespace {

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

}  // namespace

std::optional<Moment> momentOf(const Scene& scene) {
  return subjectOf(scene).moment(scene);
}

std::vector<Label> drawView(const Scene& scene, const Viewport& view, const Projector& projector,
                            const std::optional<Moment>& moment, LayerSet layers, std::vector<Mark>& marks) {
  const Study& study = *scene.study;
  for (const LayerInfo& info : switchableLayers()) {
    if (layers.has(info.layer) && !whyUnavailable(info.layer, study).isEmpty()) layers.set(info.layer, false);
  }
  Frame frame{scene, study, scene.theme, view, projector, moment, layers, projector.visible()};
  if (!frame.isSolid()) frame.window.max().z() = 0;
  // Sides that lie on the window's own walls must still count as sides.
  const Extent generous = grown(frame.window, frame.isCharted() ? 0 : kPastTheFacets);
  frame.inequalities = study.region.inequalitiesIn(generous);
  if (study.prepared.hasRegion())
    frame.faces = facesOf(frame.inequalities, generous, study.embedding.dimension);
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
  if (!layers.has(Layer::Labels))
    std::erase_if(sketch.labels(), [](const Label& label) { return label.layer != Layer::Axes; });
  return std::move(sketch.labels());
}

}  // namespace dikin
