#include "core/study/other_metric.h"
#include "ui/layers/figures.h"
#include "ui/layers/frame.h"
#include "ui/scene/pinned_runs.h"

namespace dikin {
namespace {

/// A pinned run can be overlaid if its points mean the same as the present problem's.
bool isComparable(const Study& study, const Study& other) {
  return other.hasRun() && std::ranges::equal(study.problem().variables, other.problem().variables, {},
                                              &Range::name, &Range::name);
}

/// In a race, the pinned run after as many steps. Otherwise it is at the same μ if both have one, or else
/// after as many events.
double matchingTime(const Frame& frame, const Study& other, const Moment& moment) {
  if (plays(frame.scene, raceSubject())) return timeAfterSteps(other, frame.scene.along);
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
  const bool isRacing = plays(frame.scene, raceSubject());
  for (const Event& event : other.run.events) {
    if (event.kind == EventKind::Reduce || (isRacing && event.steps > frame.scene.along)) continue;
    for (const Position& between : event.arc) moves.push_back(embedding.toView(between.x));
    moves.push_back(iterates.emplace_back(embedding.toView(event.position.x)));
  }

  if (isRacing) {
    moves.push_back(embedding.toView(momentAt(other, timeAfterSteps(other, frame.scene.along)).position.x));
    sketch.symbols({moves.back()}, Symbol::Dot, 5,
                   {.line = frame.theme.paper(), .width = 1.2, .fill = ink.line});
  }

  // A walk along the edges goes on top of them.
  const bool isOnEdges = other.method().walksVertices();
  const Tier tier = isOnEdges ? Tier::Points : Tier::Curves;
  sketch.line(moves, {faded(ink.line, 0.85), isOnEdges ? 3.2 : 1.3}, tier);
  sketch.symbols(iterates, Symbol::Dot, isOnEdges ? 4 : 3,
                 {.line = ink.line, .width = 1.4, .fill = frame.theme.paper()}, tier);
  return isRacing ? Curve{moves.back()} : iterates;
}

void drawPinnedRun(const Frame& frame, Sketch& sketch, const PinnedRun& pinned, const Ink& ink) {
  const Study& other = *pinned.study;
  const Embedding& embedding = frame.study.embedding;
  // Another start has the same path.
  const bool isFurtherStart =
      std::ranges::count(frame.study.written().furtherStarts, pinned.place, &WrittenPoint::place) > 0;
  const bool followsPath = other.method().hasMu() && !isFurtherStart;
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

void drawPinned(const Frame& frame, Sketch& sketch) {
  for (std::size_t k = 0; k < frame.scene.pinned.size(); ++k) {
    const PinnedRun& pinned = frame.scene.pinned[k];
    const bool hasOwnView = frame.scene.view.shows(pinnedView().key) && &pinned == rivalOf(frame.scene);
    if (!hasOwnView && isComparable(frame.study, *pinned.study))
      drawPinnedRun(frame, sketch, pinned, {frame.theme.run(k), 1, Theme::seriesStyle(k)});
  }
}

}  // namespace

LayerInfo pinnedLayer() {
  return {.height = 120, .draw = drawPinned};
}

}  // namespace dikin
