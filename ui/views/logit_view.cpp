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
  return hasBox ? "" : "Logit coordinates need a picture whose axes are variables with both bounds.";
}

std::vector<GeodesicPoint> endsOfFigures(const Study& study) {
  std::vector<GeodesicPoint> ends;
  const auto add = [&](const Geodesic& geodesic) {
    ends.insert(ends.end(), {geodesic.pointAt(0), geodesic.pointAt(1)});
  };
  for (const Constructed& figure : study.figures) {
    if (const auto* geodesic = std::get_if<TracedGeodesic>(&figure)) add(*geodesic);
    if (const auto* triangle = std::get_if<Triangle>(&figure)) std::ranges::for_each(triangle->sides, add);
    if (const auto* move = std::get_if<Move>(&figure); move != nullptr && move->curve) add(*move->curve);
  }
  return ends;
}

/// The middle of the box, and the path: as far as the run has come when following, otherwise to its end.
Framing chartFraming(const Scene& scene, const Viewport& view, const std::optional<Moment>& moment,
                     double /*aspect*/) {
  const Study& study = *scene.study;
  const Framing fit = fitFraming(study);
  const LogitChart chart(study.region.box, view.morph);
  const Extent whole(chart.toChart(study.region.box.min()), chart.toChart(study.region.box.max()));
  Extent window = around(Vector3::Zero(), Vector3::Constant(3.5));
  const auto includeOnChart = [&](const Vector3& point) {
    constexpr double kFarthest = 1e6;  // Beyond this lies only what has rounded to a bound.
    if (point.cwiseAbs().maxCoeff() < kFarthest)
      window.extend(around(point, Vector3::Constant(2) + 0.05 * point.cwiseAbs()));
  };
  const auto include = [&](const Vector& x) { includeOnChart(chart.toChart(study.embedding.toView(x))); };

  if (moment) include(moment->position.x);
  if (moment && moment->logits && moment->logits->allFinite())
    includeOnChart(chart.fromLogits(*moment->logits));
  if (moment && view.follow && moment->target) include(study.path.xAt(moment->mu));
  const LayerSet layers = scene.view.layersFor(study);
  if (!view.follow && (layers.has(Layer::Path) || layers.has(Layer::Iterates))) {
    for (const PathPoint& point : study.path.points) include(point.position.x);
  }
  for (const GeodesicPoint& end : endsOfFigures(study)) {
    include(end.position.x);
    if (end.logits.allFinite()) includeOnChart(chart.fromLogits(study.embedding.moveInView(end.logits)));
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
          .title = "Lo&git coordinates",
          .explanation =
              "Each variable is replaced by its logit ln(z/(1 − z)), which makes the hypercube's geodesics "
              "straight",
          .shortcut = "Ctrl+L",
          .caption = "Logit coordinates",
          .morphs = true,
          .whyNot = whyNoChart,
          .framing = chartFraming};
}

}  // namespace dikin
