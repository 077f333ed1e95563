#include <QLineF>
#include <cmath>

#include "core/study/other_metric.h"
#include "ui/layers/figures.h"
#include "ui/layers/frame.h"

namespace dikin {
namespace {

constexpr double kFarLogit = 12;

/// On the logit chart the box's boundary is infinitely far, though rounding brings it within reach.
bool isInfinitelyFar(const Frame& frame, const Vector3& point) {
  constexpr double kBoundaryGone = 0.7;  // Of the morph: by then the boundary has left the picture.
  if (!frame.isCharted() || frame.viewport.morph <= kBoundaryGone) return false;
  return (LogitChart(frame.study.region.box, 1).toChart(point).array().abs() > kFarLogit).any();
}

/// A pinned run can be overlaid if its points mean the same as the present problem's.
bool isComparable(const Study& study, const Study& other) {
  return other.hasRun() && std::ranges::equal(study.problem().variables, other.problem().variables, {},
                                              &Range::name, &Range::name);
}

Curve pathIn(const Embedding& embedding, const CentralPath& path, const Sketch& sketch) {
  if (path.points.empty()) return {};
  const double first = path.points.front().mu;
  const double span = std::log(path.points.back().mu / first);
  return sketch.sample([&](double t) { return embedding.toView(path.xAt(first * std::exp(t * span))); },
                       1 + static_cast<int>(-span));
}

/// The pinned run at the same μ if both have one, otherwise after as many events.
double matchingTime(const Frame& frame, const Study& other, const Moment& moment) {
  const std::vector<Event>& events = other.run.events;
  const bool isAlike = frame.study.problem().options.method == other.problem().options.method &&
                       frame.study.problem().options.theta == other.problem().options.theta;
  if (std::isnan(moment.mu) || !other.method().hasMu() ||
      (isAlike && frame.scene.time == 0 && moment.isOfRun))
    return frame.scene.time;
  const auto after =
      std::ranges::find_if(events, [&](const Event& event) { return event.mu < 0.999 * moment.mu; });
  return static_cast<double>(std::max<std::ptrdiff_t>(0, after - events.begin() - 1));
}

/// Returns the iterates in the view's coordinates.
Curve drawPinnedIterates(const Frame& frame, Sketch& sketch, const Study& other, const Ink& ink) {
  const Embedding& embedding = frame.study.embedding;
  Curve iterates;
  Curve moves;
  for (const Event& event : other.run.events) {
    if (event.kind == EventKind::Reduce) continue;
    for (const Position& between : event.arc) moves.push_back(embedding.toView(between.x));
    moves.push_back(iterates.emplace_back(embedding.toView(event.position.x)));
  }

  // A walk along the edges goes on top of them.
  const bool isOnEdges = other.method().walksVertices();
  const Tier tier = isOnEdges ? Tier::Points : Tier::Curves;
  sketch.line(moves, {faded(ink.line, 0.85), isOnEdges ? 3.2 : 1.3}, tier);
  sketch.symbols(iterates, Symbol::Dot, isOnEdges ? 4 : 3,
                 {.line = ink.line, .width = 1.4, .fill = frame.theme.paper()}, tier);
  return iterates;
}

void drawPinnedRun(const Frame& frame, Sketch& sketch, const PinnedRun& pinned, const Ink& ink) {
  const Study& other = *pinned.study;
  const Embedding& embedding = frame.study.embedding;
  const bool followsPath = other.method().hasMu();
  Curve curve;
  if (followsPath && frame.layers.has(Layer::Path)) {
    curve = pathIn(embedding, other.path, sketch);
    sketch.line(curve, {ink.line, 2, ink.style});
    if (!curve.empty() && !isInfinitelyFar(frame, embedding.toView(optimumOf(other))))
      sketch.symbols({curve.back()}, Symbol::Star, 7,
                     {.line = frame.theme.ink(), .width = 0.8, .fill = ink.line});
  }
  if (frame.layers.has(Layer::Iterates) || curve.empty())
    curve = drawPinnedIterates(frame, sketch, other, ink);

  Label label{.text = pinned.name, .colour = ink.line, .rank = 4};
  for (const Vector3& point : curve) {
    if (sketch.shows(point) && label.anchors.size() < 8)
      label.anchors.push_back({frame.projector.toScreen(point), {1, 0}});
  }
  sketch.add(std::move(label));
  if (!frame.moment || other.embedding.axes != embedding.axes) return;
  if (hasOtherMetric(frame.study, other)) drawOtherMetric(frame, sketch, other, ink);
  if (!frame.layers.has(Layer::Ellipsoid) || (!frame.moment->isOfRun && !frame.moment->target)) return;
  const Moment moment = momentAt(other, matchingTime(frame, other, *frame.moment));
  drawSolidEllipsoid(frame, sketch, embedding.toView(moment.position.x), moment.ellipsoid,
                     {ink.line, 1.4, ink.style});
}

/// Puts an arrow where the curve, followed from its far end, comes into the picture.
void drawEndlessEnd(const Frame& frame, Sketch& sketch, const Curve& fromAfar, const QString& limit) {
  const Ink ink{frame.theme.path(), 2.4};
  Sketch trial(frame.projector, frame.theme);
  trial.line(fromAfar, ink);
  if (trial.marks().empty()) return;
  const QPolygonF& pixels = trial.marks().front().points;
  const auto shaft = std::ranges::find_if(pixels, [&](const QPointF& pixel) {
    return QLineF(pixel, pixels.front()).length() > 18 * frame.theme.scale;
  });
  if (shaft == pixels.end()) return;
  QLineF arrow(pixels.front(), *shaft);
  arrow.setLength(18 * frame.theme.scale);
  sketch.pixelArrow(arrow.p2(), arrow.p1(), ink, Tier::Curves);
  sketch.add(Label{
      .text = limit, .colour = ink.line, .anchors = {{arrow.p2(), {-arrow.dy(), arrow.dx()}}}, .rank = 5});
}

void drawMarks(const Frame& frame, Sketch& sketch) {
  const Study& study = frame.study;
  const QColor colour = frame.theme.path();
  for (const PathMarks& marks : study.problem().marks) {
    for (const double mu : marks.mus) {
      const Vector3 point = study.embedding.toView(study.path.xAt(mu));
      sketch.symbols({point}, Symbol::Dot, 4, {.line = frame.theme.paper(), .fill = colour});
      sketch.label(point, frame.scene.worded("⟨μ⟩ = ") + numberText(frame.scene.notation.of(mu)), colour, 3,
                   {-1, 0});
    }
  }
}

void drawPath(const Frame& frame, Sketch& sketch) {
  const Theme& theme = frame.theme;
  for (const auto& trace : frame.scene.traces) sketch.line(*trace, {faded(theme.path(), 0.45)}, Tier::Fields);
  const Curve curve = pathIn(frame.study.embedding, frame.study.path, sketch);
  if (curve.empty()) return;
  drawInSpace(frame, sketch, curve, {theme.path(), 2.4});
  drawMarks(frame, sketch);
  if (frame.viewport.morph >= 1 && isInfinitelyFar(frame, curve.back()))
    drawEndlessEnd(frame, sketch, {curve.rbegin(), curve.rend()}, frame.scene.worded("⟨μ⟩ → ⟨0⟩"));
  if (!frame.study.setup().hasAnalyticCentre()) {
    if (!sketch.shows(curve.front()) && frame.projector.visible().contains(frame.study.pointAt(0)))
      drawEndlessEnd(frame, sketch, curve, frame.scene.worded("⟨μ⟩ → ⟨∞⟩"));
  } else if (!frame.layers.has(Layer::Centre)) {
    sketch.symbols({curve.front()}, Symbol::Dot, 3.5,
                   {.line = theme.path(), .width = 1.6, .fill = theme.paper()});
    sketch.label(curve.front(), "analytic centre", theme.path(), 7, {1, 1});
  }
  const std::optional<Vector3> target = frame.moment ? frame.moment->target : std::nullopt;
  if (!target) return;
  sketch.symbols({*target}, Symbol::Diamond, 7.5, {.line = theme.paper(), .fill = theme.path()});
  const QString value = frame.showsRun() ? "" : " at " + pathSubject().counter(frame.scene);
  sketch.label(*target, frame.scene.pointLetter + frame.scene.worded("⟨(μ)⟩") + value, theme.path(), 2,
               {1, 0});
}

void drawOptimum(const Frame& frame, Sketch& sketch) {
  if (!frame.study.hasRun() || frame.study.run.status != Status::Optimal) return;
  const Vector optimum = optimumOf(frame.study).head(frame.study.written().variableCount());
  const Vector3 point = frame.study.embedding.toView(optimum);
  if (isInfinitelyFar(frame, point)) return;
  sketch.symbols({point}, Symbol::Star, 9.5, {.line = QColor(0x1d2329), .fill = frame.theme.optimum()});
  sketch.label(point, frame.scene.pointLetter + (optimum.size() <= 3 ? "* = " + tupleText(optimum) : "*"),
               frame.theme.ink(), 2, {-1, -1});
}

void drawPinned(const Frame& frame, Sketch& sketch) {
  for (std::size_t k = 0; k < frame.scene.pinned.size(); ++k) {
    const PinnedRun& pinned = frame.scene.pinned[k];
    if (isComparable(frame.study, *pinned.study))
      drawPinnedRun(frame, sketch, pinned, {frame.theme.run(k), 1, Theme::seriesStyle(k)});
  }
}

}  // namespace

LayerInfo pathLayer() {
  return {.key = "path",
          .title = "Central path",
          .explanation = "The minimisers x⟨(μ)⟩ of φ, which lead to the optimum as ⟨μ⟩ ⟨falls⟩",
          .height = 140,
          .draw = drawPath,
          .swatch =
              [](Swatch& s) {
                s.line({s.theme.path(), 2.2});
                s.symbol(Symbol::Diamond, 5.5, {.fill = s.theme.path()});
              },
          .isUsual = always,
          .isKeptClear = true};
}

LayerInfo optimumLayer() {
  return {.key = "optimum",
          .title = "Optimum",
          .explanation = "The limit of the central path",
          .height = 130,
          .draw = drawOptimum,
          .swatch =
              [](Swatch& s) {
                s.symbol(Symbol::Star, 7.5,
                         {.line = QColor(0x1d2329), .width = 0.8, .fill = s.theme.optimum()});
              },
          .isUsual = always};
}

LayerInfo pinnedLayer() {
  return {.height = 120, .draw = drawPinned};
}

}  // namespace dikin
