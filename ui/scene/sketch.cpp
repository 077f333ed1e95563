#include "ui/scene/sketch.h"

#include <QLineF>
#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace dikin {
namespace {

constexpr double kFlatPixels = 0.2;
constexpr int kDeepestRefinement = 44;
constexpr std::size_t kMostPoints = 4000;

Curve clippedPolygon(Curve points, const Extent& box) {
  for (int wall = 0; wall < 6; ++wall) {
    const int axis = wall / 2;
    const auto beyond = [&](const Vector3& point) {
      return wall % 2 == 0 ? box.min()[axis] - point[axis] : point[axis] - box.max()[axis];
    };
    if (std::ranges::none_of(points, [&](const Vector3& point) { return beyond(point) > 0; })) continue;
    Curve kept;
    for (std::size_t k = 0; k < points.size(); ++k) {
      const Vector3& here = points[k];
      const Vector3& next = points[(k + 1) % points.size()];
      if (beyond(here) <= 0) kept.push_back(here);
      if ((beyond(here) > 0) != (beyond(next) > 0))
        kept.emplace_back(here + beyond(here) / (beyond(here) - beyond(next)) * (next - here));
    }
    points = std::move(kept);
  }
  return points;
}

bool isFinite(const QPointF& pixel) {
  return std::isfinite(pixel.x()) && std::isfinite(pixel.y());
}

void append(QPolygonF& pixels, const QPointF& point) {
  if (pixels.isEmpty() || (pixels.back() - point).manhattanLength() > 0.3) pixels << point;
}

}  // namespace

void Sketch::refine(const std::function<Vector3(double)>& curve, double from, double to, const Vector3& end,
                    int depth, Curve& points) const {
  const Vector3 middle = curve((from + to) / 2);
  const Vector3 a = projector_.toChart(points.back());
  const Vector3 b = projector_.toChart(end);
  const Vector3 offset = projector_.toChart(middle) - (a + b) / 2;
  // On a chart, a piece that looks straight may hide a corner in its longer half; so there the pace counts
  // too.
  const Vector3 along = projector_.framing().chart
                            ? Vector3::Zero()
                            : (b - a).cwiseQuotient(projector_.pixelSize()).stableNormalized();
  const Vector3 miss = offset.cwiseQuotient(projector_.pixelSize());
  const double bend = (miss - 0.98 * along.dot(miss) * along).norm();
  const Vector3 margin = 2 * miss.norm() * projector_.pixelSize();
  const bool isSeen =
      projector_.room().intersects(Extent(Vector3(a.cwiseMin(b) - margin), Vector3(a.cwiseMax(b) + margin)));
  if (bend > kFlatPixels * (projector_.framing().chart ? 2 : 1) && isSeen && depth < kDeepestRefinement &&
      points.size() < kMostPoints) {
    refine(curve, from, (from + to) / 2, middle, depth + 1, points);
    refine(curve, (from + to) / 2, to, end, depth + 1, points);
  } else {
    points.push_back(end);
  }
}

Curve Sketch::sample(const std::function<Vector3(double)>& curve, int pieces) const {
  Curve points{curve(0)};
  for (int k = 1; k <= pieces; ++k) {
    const double to = static_cast<double>(k) / pieces;
    refine(curve, (k - 1.0) / pieces, to, curve(to), 0, points);
  }
  return points;
}

Curve Sketch::sample(const Ellipse& ellipse) const {
  return sample([&](double t) { return ellipse.at(2 * std::numbers::pi * t); }, 12);
}

void Sketch::extend(QPolygonF& pixels, const Vector3& from, const Vector3& to) const {
  append(pixels, projector_.toScreen(from));
  if (projector_.framing().chart) {
    for (const Vector3& point : sample([&](double t) -> Vector3 { return from + t * (to - from); }, 2)) {
      append(pixels, projector_.toScreen(point));
    }
  }
  append(pixels, projector_.toScreen(to));
}

bool Sketch::shows(const Vector3& point) const {
  return clipBox().contains(point);
}

void Sketch::line(const Curve& points, const Ink& ink, Tier tier) {
  const Extent box = clipBox();
  QPolygonF pixels;
  const auto flush = [&] {
    if (pixels.size() > 1) pixelLine(pixels, ink, tier);
    pixels.clear();
  };
  for (std::size_t k = 1; k < points.size(); ++k) {
    const Vector3& from = points[k - 1];
    const Vector3 span = points[k] - from;
    const Chord chord = chordOf(from, span, box);
    if (chord.isEmpty() || chord.enter > 1 || chord.leave < 0 || !span.allFinite()) continue;
    extend(pixels, chord.enter > 0 ? Vector3(from + chord.enter * span) : from,
           chord.leave < 1 ? Vector3(from + chord.leave * span) : points[k]);
    if (chord.leave < 1) flush();
  }
  flush();
}

void Sketch::sampledLine(Curve points, const Ink& ink, Tier tier) {
  for (Vector3& point : points) point = projector_.toChart(point);
  onChart([&](Sketch& flat) { flat.line(points, ink, tier); });
}

void Sketch::onChart(const std::function<void(Sketch&)>& draw) {
  if (!projector_.framing().chart) return draw(*this);
  const Projector straight = projector_.onChart();
  Sketch flat(straight, theme());
  flat.begin(layer());
  draw(flat);
  std::ranges::move(flat.marks(), std::back_inserter(marks()));
  std::ranges::move(flat.labels(), std::back_inserter(labels()));
}

void Sketch::polygon(const Curve& points, const Ink& ink, Tier tier) {
  if (points.empty() || !std::ranges::all_of(points, [](const Vector3& point) { return point.allFinite(); }))
    return;
  if (ink.fill.alpha() > 0) {
    const Curve kept = clippedPolygon(points, clipBox());
    QPolygonF pixels;
    for (std::size_t k = 0; k < kept.size(); ++k) extend(pixels, kept[k], kept[(k + 1) % kept.size()]);
    if (pixels.size() > 2) pixelArea(pixels, {.fill = ink.fill, .isWash = ink.isWash}, tier);
  }
  if (ink.line.alpha() == 0) return;
  Curve closed = points;
  closed.push_back(points.front());
  line(closed, ink, tier);
}

void PixelSketch::pixelArrow(const QPointF& from, const QPointF& to, const Ink& ink, Tier tier) {
  const double length = QLineF(from, to).length();
  if (length < 3) return;
  const QPointF head = (to - from) / length * std::min(0.7 * length, (7 + 2.2 * ink.width) * theme_.scale);
  const QPointF wing(-0.4 * head.y(), 0.4 * head.x());
  pixelLine(QPolygonF({from, to - 0.9 * head}), ink, tier);
  pixelArea(QPolygonF({to, to - head + wing, to - head - wing}), {.fill = ink.line}, tier);
}

void Sketch::arrow(const Vector3& from, const Vector3& to, const Ink& ink) {
  const std::size_t before = marks().size();
  line({from, to}, ink);
  if (marks().size() == before) return;
  // The head goes where the arrow ends or leaves the picture.
  QPolygonF shaft = marks().back().points;
  const QPointF tip = shaft.takeLast();
  while (shaft.size() > 1 && QLineF(shaft.back(), tip).length() < 16 * theme().scale) shaft.removeLast();
  marks().pop_back();
  if (shaft.size() > 1) pixelLine(shaft, ink, Tier::Curves);
  pixelArrow(shaft.back(), tip, ink, Tier::Curves);
}

void PixelSketch::pixelSymbol(const QPointF& point, Symbol symbol, double radius, const Ink& ink, Tier tier) {
  if (symbol == Symbol::Dot)
    return add({layer_, tier, Shape::Dot, QPolygonF(QList<QPointF>{point}), ink, radius});
  const int corners = symbol == Symbol::Star ? 10 : 4;
  QPolygonF outline;
  for (int k = 0; k < corners; ++k) {
    const double angle = 2 * std::numbers::pi * k / corners;
    const double reach = radius * theme_.scale * (symbol == Symbol::Star && k % 2 == 1 ? 0.45 : 1);
    outline << point + reach * QPointF(std::sin(angle), -std::cos(angle));
  }
  pixelArea(outline, ink, tier);
}

void Sketch::symbols(const Curve& points, Symbol symbol, double radius, const Ink& ink, Tier tier) {
  std::optional<QPointF> last;
  for (const Vector3& point : points) {
    if (!shows(point)) continue;
    const QPointF pixel = projector_.toScreen(point);
    if (last && (*last - pixel).manhattanLength() < radius) continue;
    pixelSymbol(pixel, symbol, radius, ink, tier);
    last = pixel;
  }
}

void PixelSketch::add(Mark mark) {
  const bool hasFiniteSize = std::isfinite(mark.size) && std::isfinite(mark.ink.width);
  if (hasFiniteSize && std::ranges::all_of(std::as_const(mark.points), isFinite))
    marks_.push_back(std::move(mark));
}

void PixelSketch::add(Label label) {
  std::erase_if(label.anchors,
                [](const LabelAnchor& anchor) { return !isFinite(anchor.point) || !isFinite(anchor.side); });
  label.layer = layer_;
  labels_.push_back(std::move(label));
}

void Sketch::label(const Vector3& point, const QString& text, const QColor& colour, int rank,
                   const QPointF& side) {
  if (shows(point))
    add(Label{.text = text,
              .colour = colour,
              .anchors = {{projector_.toScreen(point), side}},
              .rank = rank,
              .gap = 9});
}

void Sketch::labelAlong(const Vector3& from, const Vector3& to, const Vector3& outward, Label label) {
  constexpr double kSmallNudge = 1e-3;  // Of the picture: only its direction on the screen counts.
  const Chord chord = chordOf(from, to - from, clipBox());
  const double enter = std::max(0.0, chord.enter);
  const double leave = std::min(1.0, chord.leave);
  if (chord.isEmpty() || !(enter < leave)) return;
  label.gap = 5;
  label.keepsSide = true;
  for (const double share : {0.5, 0.35, 0.65, 0.2, 0.8, 0.08, 0.92}) {
    const auto at = [&](double t) -> Vector3 { return from + (enter + t * (leave - enter)) * (to - from); };
    const QPointF pixel = projector_.toScreen(at(share));
    const QPointF along = projector_.toScreen(at(share + 0.05)) - pixel;
    const Vector3 nudge = outward.cwiseProduct(projector_.pixelSize())
                              .stableNormalized()
                              .cwiseProduct(projector_.visible().sizes());
    const QPointF across(-along.y(), along.x());
    const bool isOutward =
        QPointF::dotProduct(across, projector_.toScreen(at(share) + kSmallNudge * nudge) - pixel) >= 0;
    label.anchors.push_back({pixel, isOutward ? across : -across});
  }
  add(std::move(label));
}

}  // namespace dikin
