#include <algorithm>
#include <cmath>

#include "ui/layers/frame.h"

namespace dikin {
namespace {

/// φ over one variable, and the parabola whose lowest point Newton's method aims at.
void drawGraph(const Frame& frame, Sketch& sketch, const Moment& moment) {
  Landscape& landscape = *frame.landscape;
  const auto lifted = [&](double x) {
    return Vector3(x, std::min(3.0, landscape.heightAt({x, 0, 0}) / frame.heightScale), 0);
  };
  Extent inside;
  for (const Vector3& corner : frame.regionCorners()) inside.extend(corner);
  const double left = std::max(frame.window.min().x(), inside.min().x());
  const double right = std::min(frame.window.max().x(), inside.max().x());
  if (!(left < right)) return;
  const Curve graph = sketch.sample([&](double t) { return lifted(left + t * (right - left)); }, 32);
  sketch.line(graph, {frame.theme.ink(), 2});
  const double farSide = landscape.bottom().x() - left > right - landscape.bottom().x() ? left : right;
  sketch.label(lifted((farSide + landscape.bottom().x()) / 2), "φ", frame.theme.ink(), 2);
  if (!frame.showsRun()) return;
  sketch.line({moment.point, lifted(moment.point.x())}, {frame.theme.faint(), 1, Qt::DashLine});
  sketch.symbols({lifted(moment.point.x())}, Symbol::Dot, 4, {.fill = frame.theme.ink()});

  const bool isMoving = frame.study.run.events[moment.next].isMove();
  const Vector3 from = isMoving ? frame.study.pointAt(moment.event) : moment.point;
  const auto reading = readingAt(frame.study, from, moment.mu);
  // The model of a step that also moves epigraph variables is no curve over x.
  if (!reading || !frame.study.problem().epigraphVariables.empty() || reading->decrement < kUnseenDecrement ||
      !frame.layers.has(Layer::Newton))
    return;
  const double height = landscape.heightAt(from);
  const auto model = [&](double x) {
    const double alpha = (x - from.x()) / reading->direction.x();
    return Vector3(
        x, (height + reading->decrement * reading->decrement * alpha * (alpha / 2 - 1)) / frame.heightScale,
        0);
  };
  sketch.begin(Layer::Newton);
  const Curve parabola = sketch.sample(
      [&](double t) { return model(frame.window.min().x() + t * frame.window.sizes().x()); }, 32);
  sketch.line(parabola, {frame.theme.newton(), 1.5, Qt::DashLine});
  Label label{.text = "quadratic model", .colour = frame.theme.newton(), .rank = 4};
  for (const Vector3& point : parabola) {
    if (sketch.shows(point) && point.y() > 0.4)
      label.anchors.push_back({frame.projector.toScreen(point), {1, 0}});
  }
  sketch.add(std::move(label));
}

QColor mixed(const QColor& from, const QColor& to, double share) {
  const auto mix = [&](float a, float b) { return a + static_cast<float>(share) * (b - a); };
  return QColor::fromRgbF(mix(from.redF(), to.redF()), mix(from.greenF(), to.greenF()),
                          mix(from.blueF(), to.blueF()));
}

/// The level curves are the mesh's rings, so that it is fine wherever φ is steep.
void drawBowl(const Frame& frame, Sketch& sketch, const Moment& moment) {
  constexpr int kRings = 12;
  Landscape& landscape = *frame.landscape;
  std::vector<double> heights;
  for (int k = 1; k <= kRings; ++k)
    heights.push_back(frame.heightScale * std::pow(static_cast<double>(k) / kRings, 2));
  std::vector<Curve> rings =
      landscape.levelCurves(heights, landscape.rays(56, Vector3::UnitZ(), frame.regionCorners()));
  for (int k = 0; k < kRings; ++k) {
    for (Vector3& point : rings[k]) point.z() = heights[k] / frame.heightScale;
  }
  rings.insert(rings.begin(), Curve(rings[0].size(), landscape.bottom()));

  std::vector<Curve> patches;
  for (int k = 0; k < kRings; ++k) {
    for (std::size_t i = 0; i < rings[k].size(); ++i) {
      const std::size_t next = (i + 1) % rings[k].size();
      patches.push_back({rings[k][i], rings[k][next], rings[k + 1][next], rings[k + 1][i]});
    }
  }
  const Vector3 eye = frame.projector.screenAxis(2).cwiseQuotient(frame.projector.pixelSize().cwiseAbs2());
  std::ranges::sort(
      patches, {}, [&](const Curve& patch) { return eye.dot(patch[0] + patch[2] - 2 * landscape.bottom()); });
  for (const Curve& patch : patches) {
    Vector3 normal = (patch[2] - patch[0]).cross(patch[3] - patch[1]);
    if (normal.dot(frame.projector.towardsEye(patch[0])) < 0) normal = -normal;
    const QColor tint =
        mixed(frame.theme.newton(), frame.theme.paper(), 0.1 + 0.8 * frame.projector.brightness(normal));
    sketch.polygon(patch, {.fill = faded(tint, 0.55)}, Tier::Fields);
  }
  for (int k = 1; k <= kRings; ++k)
    sketch.polygon(rings[k], {faded(frame.theme.boundary(), k == kRings ? 0.9 : 0.3)}, Tier::Fields);
  const Vector3 raised =
      moment.point + Vector3::UnitZ() * std::min(2.0, landscape.heightAt(moment.point) / frame.heightScale);
  sketch.line({moment.point, raised}, {frame.theme.ink(), 1, Qt::DashLine});
  sketch.symbols({raised}, Symbol::Dot, 4.5, {.line = frame.theme.paper(), .fill = frame.theme.ink()});
}

/// Whether some curve in sight turns visibly at its point on ray `i`.
bool isNonSmooth(const std::vector<Curve>& curves, std::size_t i, const Frame& frame) {
  constexpr double kMostBulge = 2.5;  // Pixels over two pieces, so a quarter of that over each.
  const std::size_t count = curves[0].size();
  return std::ranges::any_of(curves, [&](const Curve& curve) {
    const QPointF here = frame.projector.toScreen(curve[i]);
    const QPointF before = frame.projector.toScreen(curve[(i + count - 1) % count]);
    const QPointF chord = frame.projector.toScreen(curve[(i + 1) % count]) - before;
    const double length = std::sqrt(QPointF::dotProduct(chord, chord));
    const double area = std::abs(chord.x() * (here - before).y() - chord.y() * (here - before).x());
    return area > (frame.isCharted() ? 0.4 : 1) * kMostBulge * length &&
           frame.projector.area().adjusted(-length, -length, length, length).contains(here);
  });
}

/// Starts from few rays, and adds one between any two where the curves would show a corner.
std::vector<Curve> smoothLevels(const Frame& frame, const std::vector<double>& heights) {
  constexpr std::size_t kMostRays = 600;
  Landscape& landscape = *frame.landscape;
  Curve rays = landscape.rays(32, frame.projector.screenAxis(2),
                              frame.faces.size() == 1 ? frame.regionCorners() : Curve());
  std::vector<Curve> curves = landscape.levelCurves(heights, rays);
  for (int pass = 0; pass < (frame.isCharted() ? 24 : 3); ++pass) {
    std::vector<bool> nonSmoothTerms(rays.size());
    for (std::size_t i = 0; i < rays.size(); ++i) nonSmoothTerms[i] = isNonSmooth(curves, i, frame);
    std::vector<std::ptrdiff_t> places;
    Curve added;
    for (std::size_t i = rays.size(); i-- > 0;) {
      const std::size_t next = (i + 1) % rays.size();
      if (!nonSmoothTerms[i] && !nonSmoothTerms[next]) continue;
      places.push_back(static_cast<std::ptrdiff_t>(i) + 1);
      added.emplace_back((rays[i] + rays[next]) / 2);
    }
    if (added.empty() || rays.size() > kMostRays) break;
    const std::vector<Curve> points = landscape.levelCurves(heights, added);
    for (std::size_t n = 0; n < added.size(); ++n) {
      rays.insert(rays.begin() + places[n], added[n]);
      for (std::size_t k = 0; k < curves.size(); ++k)
        curves[k].insert(curves[k].begin() + places[n], points[k][n]);
    }
  }
  return curves;
}

void drawSurface(const Frame& frame, Sketch& sketch) {
  if (frame.heightScale == 0 || !frame.moment) return;
  (frame.isGraph() ? drawGraph : drawBowl)(frame, sketch, *frame.moment);
}

void drawLevels(const Frame& frame, Sketch& sketch) {
  if (!frame.landscape || frame.heightScale > 0 || frame.study.setup().form->freeDirections() < 2) return;
  // Each height is about twice the last, so that the curves are as dense at every zoom.
  const std::vector<double> heights = {0.1, 0.4, 1, 2, 4, 8, 16};
  const Ink ink{faded(frame.theme.faint(), 0.36)};
  for (Curve& curve : smoothLevels(frame, heights)) {
    curve.push_back(curve.front());
    sketch.sampledLine(curve, ink, Tier::Fields);
  }
}

void drawNeighbourhood(const Frame& frame, Sketch& sketch) {
  if (!frame.landscape) return;
  const Method::Nearness nearness = frame.study.method().nearness(frame.study.problem().options);
  const Curve edge = frame.landscape->neighbourhood(nearness.decrement,
                                                    frame.landscape->rays(48, frame.projector.screenAxis(2)));
  const QColor colour = frame.theme.path();
  sketch.polygon(edge, {.line = colour, .width = edge.size() == 2 ? 5.0 : 1.0, .fill = faded(colour, 0.18)},
                 Tier::Fields);
  sketch.label(edge.front(), QString::fromUtf8(nearness.condition), colour, 4);
}

QString whyNoLandscape(const Study& study) {
  const QString reason = whyNoReadings(study);
  return reason.isEmpty() && study.hasRun() && !study.method().hasMu() ? "This method has no μ." : reason;
}

QString whyNoNeighbourhood(const Study& study) {
  const Method& method = study.method();
  if (method.neighbourhoods != nullptr)
    return "This method's neighbourhood is a condition on x and λ together. The products view shows it.";
  return method.nearness != nullptr ? whyNoLandscape(study)
                                    : "This method keeps to no neighbourhood of the path.";
}

}  // namespace

LayerInfo levelsLayer() {
  return {.key = "levels",
          .title = "Levels of φ",
          .explanation = "Level curves of φ = ⟨f/μ⟩ + B at the current ⟨μ⟩",
          .height = 30,
          .draw = drawLevels,
          .swatch =
              [](Swatch& s) {
                for (const double radius : {3.0, 6.5}) s.symbol(Symbol::Dot, radius, {s.theme.faint()});
              },
          .isUsual =
              [](const Study& study) {
                return study.embedding.dimension == 2 && study.problem().objective.degree() <= 1 &&
                       study.problem().epigraphVariables.empty() && study.method().potential == nullptr;
              },
          .whyNot = whyNoLandscape};
}

LayerInfo neighbourhoodLayer() {
  return {.key = "neighbourhood",
          .title = "Neighbourhood",
          .explanation = "The points around x⟨(μ)⟩ that count as near the path",
          .height = 50,
          .draw = drawNeighbourhood,
          .swatch = [](Swatch& s) { s.disc(s.theme.path(), 6, 1); },
          .whyNot = whyNoNeighbourhood};
}

LayerInfo surfaceLayer() {
  return {.height = 70, .draw = drawSurface};
}

}  // namespace dikin
