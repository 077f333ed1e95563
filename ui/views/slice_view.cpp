#include "ui/layers/frame.h"
#include "ui/scene/framing.h"
#include "ui/scene/platform_keys.h"
#include "ui/scene/slicing.h"

namespace dikin {
namespace {

/// The whole section; or, while following a small ellipse, the part round that.
Extent sliceWindow(const Scene& scene, const Slice& slice, const std::optional<Ellipse>& ellipse) {
  constexpr double kRoomInEllipses = 3.5;
  const Framing fit = fitFraming(*scene.study);
  const double size = sizeOf(fit.window, fit.units);
  Extent section;
  for (const Face& face : slice.regionIn(around(Vector3::Zero(), Vector3(2 * size, 2 * size, 0))).faces) {
    for (const Corner& corner : face.corners) section.extend(corner.point);
  }
  if (section.isEmpty()) section = around(Vector3::Zero(), Vector3(size / 2, size / 2, 0));

  const double reach = ellipse ? kRoomInEllipses * ellipse->u.norm() : kInfinity;
  if (ellipse && scene.view.follow && pullBackOf(scene) < 1)
    section = section.intersection(around(ellipse->middle, {reach, reach, 0}));
  return usableWindow(grown(section, 0.14), Vector3::Ones(), 2);
}

QString nameOfEdge(const Study& study, const HalfSpace& inequality) {
  if (const CurvedConstraint* curve = study.region.curveOf(inequality))
    return constraintText(study.problem(), *curve);
  if (!inequality.inequality) return {};
  return inequality.isAdded ? "artificial bound"
                            : constraintText(study.problem(), *inequality.inequality, false);
}

void drawSection(const Scene& scene, const Solid& region, const Face& face, Sketch& sketch) {
  const Theme& theme = scene.theme;
  sketch.begin(Layer::Region);
  sketch.polygon(face.outline(), {.fill = faded(theme.slice(), 0.13)}, Tier::BackFaces);

  // A curve is many short edges, of which the longest in sight has its label.
  std::map<QString, std::pair<double, std::size_t>> longest;
  const auto endOf = [&](std::size_t k) { return face.corners[(k + 1) % face.corners.size()].point; };
  for (std::size_t k = 0; k < face.corners.size(); ++k) {
    const Corner& corner = face.corners[k];
    if (corner.edge == kWindow) continue;
    sketch.line({corner.point, endOf(k)}, {.line = theme.slice(), .width = 2, .isEdge = true});
    const HalfSpace& inequality = region.inequalities[corner.edge];
    if (inequality.patch > 0 && (k % 8 != 0 || !sketch.shows(corner.point))) continue;
    auto& known = longest[nameOfEdge(*scene.study, inequality)];
    known = std::max(known, {(endOf(k) - corner.point).norm(), k});
  }
  for (const auto& [name, edge] : longest) {
    const Corner& corner = face.corners[edge.second];
    if (!name.isEmpty())
      sketch.labelAlong(corner.point, endOf(edge.second), region.inequalities[corner.edge].normal, name,
                        theme.boundary(), 5);
  }
}

void drawSliceView(const Scene& scene, const Moment& /*ofRun*/, const QRectF& area, PixelSketch& target) {
  const std::optional<PlacedSlice> placed = placedSliceOf(scene);
  const std::optional<Moment> moment = subjectOf(scene).moment(scene);
  if (!placed || !moment) return;
  const Theme& theme = scene.theme;
  const LayerSet layers = scene.view.layersFor(*scene.study);
  const Slice slice(*scene.study, placed->plane);
  const std::optional<Ellipse> ellipse = slice.ellipseOf(*moment);

  const Projector projector({.window = sliceWindow(scene, slice, ellipse)}, {}, area);
  const Extent& room = projector.room();
  Sketch sketch(projector, theme);
  drawFlatAxes(projector,
               {ticksFor(room.min().x(), room.max().x(), 4, "across"),
                ticksFor(room.min().y(), room.max().y(), 6, "up")},
               sketch);

  // It reaches past the picture, so that what runs along its edge is not drawn.
  const Solid region = slice.regionIn(grown(room, 0.02));
  for (const Face& face : region.faces) {
    if (face.corners.size() < 3) continue;
    drawSection(scene, region, face, sketch);
    sketch.begin(Layer::Levels);
    for (const Curve& level : slice.levelsOn(face, moment->mu, {0.4, 1, 2, 4}))
      sketch.line(level, {faded(theme.faint(), 0.4)}, Tier::Fields);
  }

  sketch.begin(Layer::Ellipsoid);
  if (ellipse && layers.has(Layer::Ellipsoid))
    sketch.polygon(sketch.sample(*ellipse),
                   {.line = theme.ellipsoid(), .width = 2, .fill = faded(theme.ellipsoid(), 0.13)});
  sketch.begin(Layer::Iterates);
  if (scene.view.slice.offset == 0) {
    sketch.symbols({Vector3::Zero()}, Symbol::Dot, 5,
                   {.line = theme.paper(), .width = 1.2, .fill = theme.ink()});
    sketch.label(Vector3::Zero(), scene.pointLetter, theme.ink(), 1, {-1, 0});
  }

  target.marks() = std::move(sketch.marks());
  target.labels() = std::move(sketch.labels());
}

}  // namespace

ViewKind sliceView() {
  return {
      .key = "slice",
      .title = "&Slice",
      .explanation = "The true section of the solid by a plane, which you can push and turn by its two knobs",
      .shortcut = keys::kSlice,
      .caption = "Slice",
      .whyNot = [](const Study& study) { return QString::fromUtf8(whyNoSlice(study)); },
      .framing = foreignFraming,
      .plot = drawSliceView};
}

}  // namespace dikin
