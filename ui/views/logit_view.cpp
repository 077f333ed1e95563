#include <cmath>

#include "ui/scene/framing.h"

namespace dikin {
namespace {

QString whyNoChart(const Study& study) {
  const EmbeddingKind kind = study.embedding.kind;
  const bool hasBox =
      study.prepared.hasRegion() && !study.problem().matrix && study.problem().epigraphVariables.empty() &&
      (!study.prepared.isCurved() || study.problem().hasBox()) && !study.setup().form->isOpen &&
      (kind == EmbeddingKind::Variables || kind == EmbeddingKind::Projection) &&
      (study.region.box.sizes().head(study.embedding.dimension).array() > 0).all();
  return hasBox ? "" : "The logit chart needs a picture whose axes are variables with a box.";
}

/// The middle of the box, and the path: as far as the run has come when following, otherwise to its end.
Framing chartFraming(const Scene& scene, const Viewport& view, const std::optional<Moment>& moment,
                     double /*aspect*/) {
  const Study& study = *scene.study;
  const Framing fit = fitFraming(study);
  const LogitChart chart(study.region.box, view.morph);
  const Extent whole(chart.toChart(study.region.box.min()), chart.toChart(study.region.box.max()));
  Extent window = around(Vector3::Zero(), Vector3::Constant(3.5));
  const auto include = [&](const Vector& x) {
    window.extend(around(chart.toChart(study.embedding.toView(x)), Vector3::Constant(2)));
  };
  if (moment) include(moment->position.x);
  if (moment && view.follow && moment->target) include(study.path.xAt(moment->mu));
  const LayerSet layers = scene.view.layersFor(study);
  if (!view.follow && !study.path.points.empty() && (layers.has(Layer::Path) || layers.has(Layer::Iterates)))
    include(study.path.points.back().position.x);
  for (const std::size_t k : placesOf<TracedGeodesic>(study.figures)) {
    for (const double t : {0.0, 1.0}) include(std::get<TracedGeodesic>(study.figures[k]).at(t));
  }

  Framing framing{.window = window.intersection(grown(whole, fit.isSpatial ? 0 : 0.12)),
                  .chart = chart,
                  .isSpatial = fit.isSpatial};
  // The box keeps its proportions at first, and is square by the end.
  for (int axis = 0; axis < study.embedding.dimension; ++axis) {
    framing.units[axis] = std::pow(fit.units[axis] / study.region.box.sizes()[axis], 1 - view.morph);
  }
  return framing;
}

}  // namespace

ViewKind logitView() {
  return {.key = "logit",
          .title = "Lo&git chart",
          .explanation = "The chart in which geodesics are straight",
          .shortcut = "Ctrl+L",
          .caption = "Logit chart",
          .morphs = true,
          .whyNot = whyNoChart,
          .framing = chartFraming};
}

}  // namespace dikin
