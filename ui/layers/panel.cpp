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

std::vector<Approach> approachesIn(const Frame& frame) {
  const bool isSegment = std::ranges::count(frame.inequalities, true, &HalfSpace::isEquality) > 1;
  if (!frame.moment || !frame.isSolid() || isSegment || !frame.layers.has(Layer::Ellipsoid) ||
      frame.isCharted() || !frame.study.embedding.isFaithful())
    return {};

  // The planes that draw a curved surface are too coarse for an ellipsoid that has become tiny.
  std::vector<HalfSpace> facets = frame.inequalities;
  if (const auto& curved = frame.study.region.curved)
    std::ranges::copy(curved->linearisedAt(frame.moment->point), std::back_inserter(facets));
  return nearestFacets(facets, frame.moment->point, frame.moment->ellipsoid);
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
  Extent window = projector.visible();
  if (study.embedding.dimension < 3) window.max().z() = 0;

  // Facets that lie on the window's own walls must still count as facets.
  const Extent generous = grown(window, projector.framing().chart ? 0 : kPastTheFacets);
  const std::shared_ptr<const Solid> solid = study.region.solidIn(generous, study.embedding.dimension);
  const std::vector<Face> none;
  Frame frame{scene,
              study,
              scene.theme,
              view,
              projector,
              moment,
              layers,
              window,
              *solid,
              solid->inequalities,
              study.prepared.hasRegion() ? solid->faces : none};
  frame.approaches = approachesIn(frame);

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
    std::erase_if(sketch.labels(), [](const Label& label) {
      return label.layer != Layer::Axes && label.layer != Layer::Annotations;
    });
  return std::move(sketch.labels());
}

}  // namespace dikin
