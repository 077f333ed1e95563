#include "core/study/projective_map.h"
#include "ui/layers/frame.h"
#include "ui/scene/framing.h"

namespace dikin {
namespace {

/// The region under Karmarkar's map about the point that is played.
class SimplexPicture {
 public:
  SimplexPicture(const Scene& scene, const Moment& moment)
      : study_(*scene.study),
        theme_(scene.theme),
        moment_(moment),
        map_(study_, moment.position),
        sides_(map_.sidesOfSimplex()),
        // No point of the simplex is farther than 1 from its centre.
        simplex_(sectionOf(flatPlane(), sides_, Extent(Vector3(-1, -1, 0), Vector3(1, 1, 0)))) {}

  void draw(const QRectF& area, PixelSketch& target) const {
    double reach = 2 * map_.inscribedRadius();
    for (const Corner& corner : simplex_.corners) {
      if (corner.edge != kWindow) reach = std::max(reach, corner.point.lpNorm<Eigen::Infinity>());
    }
    const Vector3 corner =
        1.15 * reach / std::min(area.width(), area.height()) * Vector3(area.width(), area.height(), 0);
    const Projector projector({.window = Extent(-corner, corner)}, {}, area);

    Sketch sketch(projector, theme_);
    drawRegion(sketch);
    drawBall(sketch);
    drawRun(sketch);
    std::ranges::move(sketch.marks(), std::back_inserter(target.marks()));
    std::ranges::move(sketch.labels(), std::back_inserter(target.labels()));
  }

 private:
  void drawRegion(Sketch& sketch) const {
    const std::optional<Vector3> line = map_.lineOfRegion();
    sketch.begin(Layer::Region);
    sketch.polygon(simplex_.outline(), {.fill = faded(theme_.boundary(), line ? 0.04 : 0.1)},
                   Tier::BackFaces);

    for (std::size_t k = 0; k < simplex_.corners.size(); ++k) {
      const Corner& from = simplex_.corners[k];
      if (from.edge == kWindow) continue;
      const Vector3& to = simplex_.corners[(k + 1) % simplex_.corners.size()].point;
      const HalfSpace& side = sides_[from.edge];
      sketch.line({from.point, to}, {.line = theme_.boundary(), .width = line ? 1.0 : 2.0, .isEdge = true});
      if (side.inequality)
        sketch.labelAlong(from.point, to, side.normal,
                          constraintText(study_.problem(), *side.inequality, false), theme_.boundary(), 5);
    }
    if (!line) return;

    const Chord chord =
        chordOf(Vector3::Zero(), *line, Extent(Vector3(-1, -1, -1), Vector3(1, 1, 1)), sides_);
    sketch.line({chord.enter * *line, chord.leave * *line}, {theme_.boundary(), 3});
  }

  void drawBall(Sketch& sketch) const {
    const double radius = map_.inscribedRadius();
    const Curve circle = sketch.sample(
        [&](double t) {
          return Vector3(radius * std::cos(2 * std::numbers::pi * t),
                         radius * std::sin(2 * std::numbers::pi * t), 0);
        },
        48);

    sketch.begin(Layer::Ellipsoid);
    sketch.polygon(circle,
                   {.line = theme_.ellipsoid(), .width = 1.6, .fill = faded(theme_.ellipsoid(), 0.12)});
    sketch.label({0, -radius, 0}, "inscribed ball", theme_.ellipsoid(), 3, {0, 1});
  }

  void drawRun(Sketch& sketch) const {
    Curve path;
    for (const PathPoint& point : study_.path.points) path.push_back(map_.imageOf(point.position));
    sketch.begin(Layer::Path);
    sketch.line(path, {theme_.path(), 2});
    if (!path.empty()) {
      sketch.begin(Layer::Optimum);
      sketch.symbols({path.back()}, Symbol::Star, 9.5, {.line = theme_.ink(), .fill = theme_.optimum()});
    }

    const std::vector<Event>& events = study_.run.events;
    if (moment_.isOfRun && moment_.event + 1 < events.size()) {
      sketch.begin(Layer::Newton);
      sketch.arrow(Vector3::Zero(), map_.imageOf(events[moment_.event + 1].position), {theme_.newton(), 2});
    }

    Curve visited;
    for (std::size_t k = 0; moment_.isOfRun && k <= moment_.event; ++k)
      visited.push_back(map_.imageOf(events[k].position));
    sketch.begin(Layer::Iterates);
    sketch.symbols(visited, Symbol::Dot, 2.4, {.fill = theme_.ink()});
    sketch.symbols({Vector3::Zero()}, Symbol::Dot, 5,
                   {.line = theme_.paper(), .width = 1.2, .fill = theme_.ink()});
    sketch.label(Vector3::Zero(), "x", theme_.ink(), 1, {-1, 0});
  }

  const Study& study_;
  const Theme& theme_;
  const Moment& moment_;
  ProjectiveMap map_;
  std::vector<HalfSpace> sides_;
  Face simplex_;
};

}  // namespace

ViewKind simplexView() {
  return {.key = "simplex",
          .title = "Karmarkar's si&mplex",
          .explanation =
              "The region after the projective map that takes the iterate to the centre of the simplex",
          .caption = "In the simplex, where the iterate is the centre",
          .whyNot = [](const Study& study) { return QString::fromUtf8(whyNoProjectiveMap(study)); },
          .framing = foreignFraming,
          .plot = [](const Scene& scene, const Moment& moment, const QRectF& area,
                     PixelSketch& sketch) { SimplexPicture(scene, moment).draw(area, sketch); }};
}

}  // namespace dikin
