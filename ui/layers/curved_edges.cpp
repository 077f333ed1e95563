#include "ui/layers/curved_edges.h"

#include <QLineF>
#include <map>

namespace dikin {
namespace {

constexpr int kMostLabelledCurves = 20;

struct Arc {
  int patch = 0;
  Curve points;
};

std::vector<Arc> arcsOf(const Face& face, const std::vector<HalfSpace>& inequalities) {
  const std::size_t count = face.corners.size();
  const auto patchAt = [&](std::size_t k) {
    const int edge = face.corners[k % count].edge;
    return edge == kWindow ? 0 : inequalities[edge].patch;
  };
  std::vector<Arc> arcs;
  if (count < 3) return arcs;
  std::size_t first = 0;
  while (first < count && patchAt(first) == patchAt(first + count - 1)) ++first;
  for (std::size_t k = first; k < first + count; ++k) {
    if (patchAt(k) == 0) continue;
    if (k == first || patchAt(k) != patchAt(k - 1))
      arcs.push_back({patchAt(k), {face.corners[k % count].point}});
    arcs.back().points.push_back(face.corners[(k + 1) % count].point);
  }
  return arcs;
}

std::vector<HalfSpace> planesOf(const Frame& frame, int patch) {
  std::vector<HalfSpace> planes;
  std::ranges::copy_if(frame.inequalities, std::back_inserter(planes),
                       [&](const HalfSpace& inequality) { return inequality.patch == patch; });
  return planes;
}

/// On its outer side, at places that go by its length, so that the label stays while the pieces change.
void labelArc(const Frame& frame, Sketch& sketch, const Arc& arc, const Vector3& inside, const QColor& colour,
              int rank) {
  Label label{
      .text = curveName(frame, arc.patch), .colour = colour, .rank = rank, .gap = 5, .keepsSide = true};
  QPolygonF pixels;
  std::vector<double> lengths;
  for (const Vector3& point : arc.points) {
    pixels << frame.projector.toScreen(point);
    lengths.push_back(lengths.empty() ? 0
                                      : lengths.back() + QLineF(pixels.end()[-2], pixels.back()).length());
  }
  const bool isClosed = arc.points.front() == arc.points.back();
  const auto top =
      std::ranges::min_element(pixels, {}, [](const QPointF& pixel) { return pixel.y() - pixel.x(); });
  for (const double share : {0.5, 0.35, 0.65, 0.2, 0.8, 0.08, 0.92}) {
    const double length =
        isClosed ? std::fmod(lengths[top - pixels.begin()] + (share + 0.5) * lengths.back(), lengths.back())
                 : share * lengths.back();
    const auto k = std::upper_bound(lengths.begin(), lengths.end(), length) - lengths.begin();
    if (k < 1 || k >= pixels.size()) continue;
    const QPointF along = pixels[k] - pixels[k - 1];
    const QPointF pixel = pixels[k - 1] + (length - lengths[k - 1]) / (lengths[k] - lengths[k - 1]) * along;
    const QPointF across(-along.y(), along.x());
    label.anchors.push_back({pixel, QPointF::dotProduct(across, pixel - frame.projector.toScreen(inside)) > 0
                                        ? across
                                        : -across});
  }
  if (!label.text.isEmpty() && !frame.isCharted()) sketch.add(std::move(label));
}

bool isInWitness(const Frame& frame, int patch) {
  const Prepared& prepared = frame.study.prepared;
  const SourcePlace place = frame.study.region.curved->constraintOf(patch)->place;
  return prepared.witness() && (std::ranges::any_of(prepared.witness()->curved, [&](std::size_t k) {
           return prepared.problem->curved[k].place == place;
         }));
}

void drawSolidSet(const Frame& frame, Sketch& sketch, int patch, const QColor& colour) {
  const std::vector<HalfSpace> planes = planesOf(frame, patch);
  Extent extent;
  for (const Face& face : facesOf(planes, frame.window, 3)) {
    const HalfSpace& inequality = planes[face.source];
    const Vector3 sight = frame.projector.towardsEye(face.middle());
    extent.extend(face.middle());
    if (inequality.normal.dot(sight) <= 0) continue;
    sketch.polygon(face.outline(),
                   {.fill = faded(colour, 0.1 + 0.3 * (1 - frame.projector.brightness(inequality.normal)))},
                   Tier::FrontFaces);
    for (std::size_t k = 0; k < face.corners.size(); ++k) {
      const Corner& corner = face.corners[k];
      if (corner.edge != kWindow &&
          planes[corner.edge].normal.dot(frame.projector.towardsEye(corner.point)) <= 0)
        sketch.line({corner.point, face.corners[(k + 1) % face.corners.size()].point}, {colour, 1.5},
                    Tier::FrontFaces);
    }
  }
  if (!extent.isEmpty() && !curveName(frame, patch).isEmpty())
    sketch.label(extent.center(), curveName(frame, patch), colour, 0);
}

}  // namespace

QString curveName(const Frame& frame, int patch) {
  if (const auto& matrix = frame.study.problem().matrix)
    return symbolText(matrix->name) + (patch == 1 ? " ⪰ 0" : " ⪯ I");
  const CurvedConstraint* constraint = frame.study.region.curveOf({.patch = patch});
  if (constraint == nullptr) return {};
  const CurvedBoundary& curved = *frame.study.region.curved;
  const int copies = curved.copiesOf(patch);
  if (curved.surfaceCount() - copies >= kMostLabelledCurves) return {};
  return withCopies(withWeight(constraintText(frame.study.problem(), *constraint), constraint->weight),
                    copies);
}

bool isCurveLit(const Frame& frame, const HalfSpace& inequality) {
  const CurvedConstraint* constraint = frame.study.region.curveOf(inequality);
  return constraint != nullptr && std::ranges::count(frame.scene.overlay.litCurves, constraint->place) > 0;
}

bool isCrease(const Frame& frame, const HalfSpace& first, const HalfSpace& second) {
  constexpr double kBluntest = 0.6;  // The cosine of 53°; the faces of a smooth surface turn by far less.
  const Vector3 pixel = frame.projector.pixelSize();
  return frame.study.region.curveOf(first) != nullptr &&
         first.normal.cwiseProduct(pixel).normalized().dot(second.normal.cwiseProduct(pixel).normalized()) <
             kBluntest;
}

void drawCurvedEdges(const Frame& frame, Sketch& sketch, const Face& face, double width, Tier tier) {
  std::map<int, Arc> longest;
  for (const Arc& arc : arcsOf(face, frame.inequalities)) {
    const bool isLit = isCurveLit(frame, {.patch = arc.patch});
    sketch.line(arc.points,
                {.line = isLit ? frame.theme.newton() : frame.theme.boundary(),
                 .width = isLit ? 4 : width,
                 .isEdge = true},
                tier);
    if (Arc& known = longest[arc.patch]; arc.points.size() > known.points.size()) known = arc;
  }
  if (frame.heightScale > 0 && frame.projector.isSpatial()) return;
  for (const auto& [patch, arc] : longest) {
    // A curve that the ellipsoid is nearest to is named at that spot instead.
    if (frame.approachTo({.patch = patch}) == nullptr)
      labelArc(frame, sketch, arc, face.middle(), frame.theme.boundary(), 5);
  }
}

void drawWholeCurves(const Frame& frame, Sketch& sketch) {
  const auto& curved = frame.study.region.curved;
  // A lone curve is all there is of the region.
  if (!curved || !curved->areWhole() || frame.isCharted() ||
      (curved->surfaceCount() == 1 && frame.study.region.inequalities.empty() &&
       frame.study.prepared.hasRegion()))
    return;
  for (int patch = 1; patch <= curved->surfaceCount(); ++patch) {
    if (isInWitness(frame, patch)) continue;
    const std::vector<HalfSpace> planes = planesOf(frame, patch);
    const Face face = sectionOf(flatPlane(), planes, frame.window);
    const bool bounds = std::ranges::any_of(frame.faces, [&](const Face& region) {
      return std::ranges::any_of(region.corners, [&](const Corner& corner) {
        return corner.edge != kWindow && frame.inequalities[corner.edge].patch == patch;
      });
    });
    const bool isLit = isCurveLit(frame, {.patch = patch});
    for (const Arc& arc : arcsOf(face, planes)) {
      sketch.line(arc.points, isLit ? Ink{frame.theme.newton(), 2} : Ink{faded(frame.theme.boundary(), 0.4)},
                  Tier::BackFaces);
      if (!bounds) labelArc(frame, sketch, arc, face.middle(), frame.theme.faint(), 7);
    }
  }
}

void drawWitness(const Frame& frame, Sketch& sketch, std::size_t firstColour) {
  const Study& study = frame.study;
  if (!study.prepared.witness()) return;
  for (int patch = 1; study.region.curved && patch <= study.region.curved->surfaceCount(); ++patch) {
    if (!isInWitness(frame, patch)) continue;
    const QColor colour = frame.theme.series(firstColour++);
    if (frame.isSolid()) {
      drawSolidSet(frame, sketch, patch, colour);
      continue;
    }
    const std::vector<HalfSpace> planes = planesOf(frame, patch);
    const Face face = sectionOf(flatPlane(), planes, frame.window);
    sketch.polygon(face.outline(), {.fill = faded(colour, 0.13)}, Tier::BackFaces);
    for (const Arc& arc : arcsOf(face, planes)) {
      sketch.line(arc.points, {colour, 2.5});
      labelArc(frame, sketch, arc, face.middle(), colour, 0);
    }
  }
  if (!study.prepared.hasNoInterior()) return;
  const Vector3 point = study.embedding.toView(study.prepared.witness()->closest);
  sketch.symbols({point}, Symbol::Dot, 4.5, {.line = frame.theme.paper(), .fill = frame.theme.error()});
  sketch.label(point, "no interior", frame.theme.error(), 0);
}

}  // namespace dikin
