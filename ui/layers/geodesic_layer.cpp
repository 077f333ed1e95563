#include "core/study/path_survey.h"
#include "ui/layers/figures.h"

namespace dikin {
namespace {

/// At every tenth of its length, so that they crowd where the metric is large.
void drawEvenMarks(const Frame& frame, Sketch& sketch, const Geodesic& geodesic, double first, double last) {
  constexpr double kMostMarks = 400;
  const double spacing = std::max(0.1, (last - first) / kMostMarks);
  Curve marks;
  for (auto k = static_cast<int>(std::ceil(first / spacing)); k * spacing <= last; ++k)
    marks.push_back(chartPointOf(frame, geodesic.pointAt(k * spacing)));
  sketch.onChart([&](Sketch& flat) {
    flat.symbols(marks, Symbol::Dot, 2.6, {.fill = frame.theme.geodesic()}, Tier::Curves);
  });
}

void drawGeodesic(const Frame& frame, Sketch& sketch, const TracedGeodesic& geodesic, bool isShot,
                  bool isPlayed) {
  const Theme& theme = frame.theme;
  const Embedding& embedding = frame.study.embedding;
  const Vector3 from = embedding.toView(geodesic.at(0));
  sketch.line({from, embedding.toView(geodesic.at(1))}, {faded(theme.geodesic(), 0.7), 1, Qt::DashLine});
  drawCurve(frame, sketch, geodesic, {theme.geodesic(), 2.4});
  if (isShot && !frame.isCharted())
    sketch.arrow(from, from + embedding.moveInView(geodesic.velocity), {theme.geodesic(), 1.2});

  if (isPlayed && frame.scene.view.runsOn) {
    const auto& [whole, first, last] = continuationOf(geodesic);
    drawCurve(frame, sketch, whole, {theme.geodesic(), 1.4}, first, 0);
    drawCurve(frame, sketch, whole, {theme.geodesic(), 1.4}, 1, last);
    drawEvenMarks(frame, sketch, whole, first, last);
  } else {
    drawEvenMarks(frame, sketch, geodesic, 0, 1);
  }
  for (const double t : {0, 1}) drawKnob(frame, sketch, geodesic.pointAt(t), theme.geodesic());
  if (isPlayed) drawTraveller(frame, sketch, "direction of travel");

  labelCurve(frame, sketch, geodesic,
             "Riemannian length: geodesic " + numberText(geodesic.length) + ", line " +
                 numberText(geodesic.straightLength),
             theme.geodesic(), 3);
  if (geodesic.hasOtherMetric)
    labelCurve(frame, sketch, geodesic, "in the metric of the bounds alone", theme.geodesic(), 3);
  if (geodesic.leavesRegion) labelCurve(frame, sketch, geodesic, "leaves the feasible set", theme.error(), 3);
}

void drawFailure(const Frame& frame, Sketch& sketch, const Construction& asked) {
  if (asked.points[0].size() != frame.study.problem().variableCount()) return;
  const Vector3 from = frame.study.embedding.toView(asked.points[0]);
  sketch.symbols({from}, Symbol::Dot, 4.5, {.line = frame.theme.error(), .width = 2});
  sketch.label(from, "no " + QString::fromStdString(asked.keyword()), frame.theme.error(), 3);
}

/// While the path is played: the geodesic between its ends.
void drawShortcut(const Frame& frame, Sketch& sketch) {
  const PathSurvey* survey = frame.study.pathSurvey.ifMade();
  if (survey == nullptr || !survey->shortcut || !plays(frame.scene, pathSubject())) return;
  const QColor colour = frame.theme.geodesic();
  drawCurve(frame, sketch, *survey->shortcut, {colour, 1.5, Qt::DashLine});
  labelCurve(frame, sketch, *survey->shortcut,
             "Riemannian length: geodesic " + numberText(survey->shortcut->length) + ", path " +
                 numberText(survey->length()),
             colour, 3);
}

/// While another kind of figure is played, this one stays as a faint reminder without labels. So does a move
/// during the run, since its x would be taken for the iterate.
bool isInBackground(const Scene& scene, const Constructed& figure, std::size_t place) {
  const Subject& subject = subjectOf(scene);
  if (std::holds_alternative<NoFigure>(figure)) return false;
  if (!subject.about.construction) return std::holds_alternative<Move>(figure) || &subject == &pathSubject();
  return std::ranges::count(subject.figuresIn(*scene.study), place) == 0;
}

void drawFigures(const Frame& frame, Sketch& sketch) {
  const std::vector<Constructed>& all = frame.study.figures;
  const auto isPlayed = [&]<typename Kind>(const Kind* figure, const Subject& subject) {
    return frame.moment && plays(frame.scene, subject) &&
           figure == figureOf<Kind>(all, frame.scene.view.figure);
  };

  drawShortcut(frame, sketch);
  for (std::size_t k = 0; k < all.size(); ++k) {
    const Construction& asked = frame.study.problem().constructions[k];
    const std::size_t marksBefore = sketch.marks().size();
    const std::size_t labelsBefore = sketch.labels().size();
    if (const auto* geodesic = std::get_if<TracedGeodesic>(&all[k])) {
      drawGeodesic(frame, sketch, *geodesic, asked.isVector(1), isPlayed(geodesic, geodesicSubject()));
    } else if (const auto* move = std::get_if<Move>(&all[k])) {
      drawMove(frame, sketch, *move, isPlayed(move, moveSubject()));
    } else if (const auto* triangle = std::get_if<Triangle>(&all[k])) {
      drawTriangle(frame, sketch, *triangle, isPlayed(triangle, triangleSubject()));
    } else {
      drawFailure(frame, sketch, asked);
    }

    if (!isInBackground(frame.scene, all[k], k)) continue;
    for (Mark& mark : std::span(sketch.marks()).subspan(marksBefore)) mark.fade(0.25);
    sketch.labels().resize(labelsBefore);
  }
}

}  // namespace

void drawOtherMetric(const Frame& frame, Sketch& sketch, const Study& other, const Ink& ink) {
  for (const std::size_t k : placesOf<TracedGeodesic>(other.figures)) {
    if (!frame.layers.has(Layer::Geodesics)) break;
    // The other barrier may have added other bounds, so its logits are not those of this chart.
    Geodesic geodesic = std::get<TracedGeodesic>(other.figures[k]);
    geodesic.pointAt = [pointAt = geodesic.pointAt](double t) { return GeodesicPoint{pointAt(t).position}; };
    drawCurve(frame, sketch, geodesic, {ink.line, 1.8, ink.style});
    labelCurve(frame, sketch, geodesic, "length " + numberText(geodesic.length), ink.line, 5);
  }

  const std::optional<Reading> hub = frame.layers.has(Layer::Ball) ? hubOf(frame) : std::nullopt;
  const std::optional<Reading> centre =
      hub ? readingAt(other, other.embedding.toView(hub->position.x), kInfinity) : std::nullopt;
  if (centre) drawBall(frame, sketch, other, *centre, frame.scene.view.radius, {ink.line, 1.8, ink.style});
}

LayerInfo geodesicsLayer() {
  return {.key = "geodesics",
          .title = "Geodesics",
          .explanation = "Shortest curves in the barrier's metric, with marks at equal lengths",
          .height = 150,
          .draw = drawFigures,
          .swatch =
              [](Swatch& s) {
                s.line({s.theme.geodesic(), 2.2});
                s.symbol(Symbol::Dot, 3.5, {.fill = s.theme.geodesic()});
              },
          .isUsual = always,
          .whyNot = whyNoMetric,
          .isInLegend = [](const Study& study) { return !study.figures.empty(); }};
}

}  // namespace dikin
