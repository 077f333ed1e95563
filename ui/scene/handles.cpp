#include "ui/scene/handles.h"

#include <QLineF>

#include "core/edit/ellipses.h"
#include "core/model/number_text.h"
#include "ui/scene/slicing.h"
#include "ui/scene/subject.h"

namespace dikin {
namespace {

constexpr double kReach = 9;

void addConstructionHandles(const Study& study, std::vector<Handle>& handles) {
  for (std::size_t k = 0; k < study.figures.size(); ++k) {
    const Construction& construction = study.written().constructions[k];
    const std::vector<Vector>& points = construction.points;
    const auto fits = [&](const Vector& point) { return point.size() == study.written().variableCount(); };
    if (!std::ranges::all_of(points, fits)) continue;

    for (std::size_t i = 0; i < points.size(); ++i) {
      const Vector x = construction.isVector(i) ? Vector(points[0] + points[i]) : points[i];
      handles.push_back({.kind = HandleKind::Construction,
                         .point = study.embedding.toView(x),
                         .construction = k,
                         .ordinal = i});
    }
  }
}

bool isWithinCurves(const Study& study, const Vector3& point) {
  return isInsideCurved(study.written(), study.ownAt(point));
}

/// Inequalities that stand for a non-smooth function or a domain are not in the text.
bool isWritten(const Study& study, const Handle& handle) {
  return std::ranges::all_of(handle.inequalities, [&](Inequality inequality) {
    return study.prepared.writtenInequality(inequality).has_value();
  });
}

bool isInView(const Projector& projector, const Handle& handle) {
  return grown(projector.visible(), kClipMargin).contains(handle.point);
}

void addEllipseHandles(const Study& study, std::vector<Handle>& handles) {
  for (std::size_t k = 0; k < study.written().curved.size(); ++k) {
    const std::optional<WrittenEllipsoid> ellipse = ellipseOf(study.written(), k);
    if (!ellipse) continue;
    handles.push_back(
        {.kind = HandleKind::Centre, .point = study.embedding.toView(ellipse->centre), .curved = k});
    for (int axis = 0; axis < ellipse->lengths.size(); ++axis) {
      for (const double sign : {1, -1}) {
        const Vector end = ellipse->centre + sign * ellipse->lengths[axis] * ellipse->directions.col(axis);
        handles.push_back(
            {.kind = HandleKind::Axis, .point = study.embedding.toView(end), .curved = k, .axis = axis});
      }
    }
  }
}

std::optional<Handle> rimAt(const Study& study, const Projector& projector, const QPointF& pixel) {
  const Vector x = study.ownAt(projector.sightThrough(pixel).origin);
  for (std::size_t k = 0; k < study.written().curved.size(); ++k) {
    const std::optional<WrittenEllipsoid> ellipse = ellipseOf(study.written(), k);
    if (!ellipse) continue;
    const Vector3 point = study.embedding.toView(ellipse->rimTowards(x));
    if (QLineF(projector.toScreen(point), pixel).length() < 0.7 * kReach)
      return Handle{.kind = HandleKind::Rim, .point = point, .pixel = pixel, .curved = k};
  }
  return std::nullopt;
}

void addVertexHandles(const Study& study, std::vector<Handle>& handles) {
  const std::vector<HalfSpace>& inequalities = study.region.inequalities;
  for (const Face& face : facesOf(inequalities, grown(study.region.box, 0.01), 2)) {
    const std::size_t count = face.corners.size();
    for (std::size_t k = 0; k < count && count > 2; ++k) {
      const Corner& before = face.corners[(k + count - 1) % count];
      const Corner& here = face.corners[k];
      if (before.edge == kWindow || here.edge == kWindow || !isWithinCurves(study, here.point)) continue;
      handles.push_back({.kind = HandleKind::Vertex,
                         .point = here.point,
                         .inequalities = {inequalities[before.edge].inequality.value(),
                                          inequalities[here.edge].inequality.value()},
                         .pivots = {before.point, face.corners[(k + 1) % count].point}});
    }
  }
}

/// Dragging a face itself would leave nothing to orbit by, so each has a knob.
void addFaceHandles(const Study& study, const Projector& projector, std::vector<Handle>& handles) {
  const Extent window = grown(projector.visible(), kPastTheFacets);
  const std::shared_ptr<const Solid> solid = study.region.solidIn(window, 3);
  const std::vector<HalfSpace>& inequalities = solid->inequalities;
  std::vector<Face> faces;
  std::ranges::copy_if(solid->faces, std::back_inserter(faces),
                       [&](const Face& face) { return inequalities[face.source].inequality.has_value(); });
  // A constraint without a face has its knob on its plane, or it could not be brought back.
  for (int i = 0; i < std::ssize(study.region.inequalities); ++i) {
    if (inequalities[i].inequality->form < 3 || std::ranges::count(faces, i, &Face::source) > 0) continue;
    if (Face face = sectionOf(inequalities[i], {}, window); !face.corners.empty())
      faces.push_back({face.corners, i});
  }
  for (const Face& face : faces) {
    const HalfSpace& inequality = inequalities[face.source];
    if (!inequality.inequality ||
        (inequality.inequality->form < 3 && inequality.normal.dot(projector.towardsEye(face.middle())) <= 0))
      continue;
    const Vector3 point =
        inequality.isEquality ? Vector3((face.middle() + face.corners[0].point) / 2) : face.middle();
    handles.push_back(
        {.kind = HandleKind::Inequality, .point = point, .inequalities = {*inequality.inequality}});
  }
}

std::optional<Handle> lineAt(const Scene& scene, const Projector& projector, const QPointF& pixel) {
  const Study& study = *scene.study;
  const Vector3 point = pointUnder(study, projector, pixel);
  const Vector3 raw = projector.sightThrough(pixel).origin;
  const auto distanceTo = [&](const HalfSpace& inequality) {
    return (inequality.normal.dot(raw) - inequality.level) /
           inequality.normal.cwiseProduct(projector.pixelSize()).norm();
  };
  // A line that is not drawn must not catch a drag that was meant to pan.
  const auto isBeyond = [&](const HalfSpace& inequality) { return distanceTo(inequality) > kReach; };
  const bool hidesExtensions = study.prepared.hasRegion() && Styling(study.written()).hides(kExtensionsPart);
  if (hidesExtensions && std::ranges::any_of(study.region.inequalities, isBeyond)) return std::nullopt;

  const bool isNearBox = study.embedding.kind == EmbeddingKind::Graph || !study.prepared.hasRegion() ||
                         grown(study.region.box, 0.03).contains(raw);
  std::optional<Handle> nearest;
  double least = 0.7 * kReach;
  for (const HalfSpace& inequality : study.region.inequalities) {
    const bool isBound = inequality.inequality->form < study.problem().variableCount();
    if (!study.prepared.writtenInequality(*inequality.inequality) ||
        std::abs(distanceTo(inequality)) >= least || (isBound && !isNearBox))
      continue;
    least = std::abs(distanceTo(inequality));
    const Vector3 across = inequality.normal.cwiseProduct(projector.pixelSize())
                               .normalized()
                               .cwiseProduct(projector.pixelSize());
    nearest = {.kind = HandleKind::Inequality,
               .point = inequality.isEquality ? point : Vector3(raw - distanceTo(inequality) * across),
               .pixel = pixel,
               .inequalities = {*inequality.inequality}};
  }
  return nearest;
}

}  // namespace

bool isDrawable(const Scene& scene, const Projector& projector) {
  const Embedding& embedding = scene.study->embedding;
  return (embedding.kind == EmbeddingKind::Variables || embedding.kind == EmbeddingKind::Graph) &&
         !projector.framing().isFixed() && projector.isSpatial() == (embedding.dimension == 3);
}

std::vector<Handle> knobsOf(const Scene& scene, const Projector& projector) {
  const Study& study = *scene.study;
  std::vector<Handle> knobs;
  if (!isDrawable(scene, projector) || projector.framing().isRecast ||
      !scene.view.layersFor(study).has(Layer::Region))
    return knobs;

  if (study.prepared.hasRegion() && study.written().variableCount() == 2) addVertexHandles(study, knobs);
  addEllipseHandles(study, knobs);
  if (projector.isSpatial()) addFaceHandles(study, projector, knobs);
  std::erase_if(knobs,
                [&](const Handle& knob) { return !isInView(projector, knob) || !isWritten(study, knob); });
  for (Handle& knob : knobs) knob.pixel = projector.toScreen(knob.point);
  return knobs;
}

std::vector<Handle> pointHandles(const Scene& scene, const Projector& projector) {
  const Study& study = *scene.study;
  const LayerSet layers = scene.view.layersFor(study);
  std::vector<Handle> handles;
  if (!study.embedding.isFaithful() || projector.framing().isRecast) return handles;
  if (study.hasRun() && subjectOf(scene).about.showsRun && layers.has(Layer::Iterates) &&
      !study.method().walksVertices()) {
    handles.push_back({.kind = HandleKind::Start, .point = study.pointAt(0)});
    const std::vector<WrittenPoint>& further = study.written().furtherStarts;
    for (std::size_t k = 0; k < further.size(); ++k)
      handles.push_back(
          {.kind = HandleKind::Start, .point = study.embedding.toView(further[k].x), .ordinal = k + 1});
  }
  if (layers.has(Layer::Geodesics)) addConstructionHandles(study, handles);
  std::erase_if(handles, [&](const Handle& handle) { return !isInView(projector, handle); });
  std::ranges::move(knobsOf(scene, projector), std::back_inserter(handles));
  if (const auto slice = projector.framing().isFixed() ? std::nullopt : placedSliceOf(scene)) {
    handles.push_back({.kind = HandleKind::SlicePush, .point = slice->foot});
    handles.push_back({.kind = HandleKind::SliceTurn, .point = slice->tip});
  }
  for (Handle& handle : handles) handle.pixel = projector.toScreen(handle.point);

  const auto arrow = objectiveArrow(study, projector, scene.stageTheme());
  if (isDrawable(scene, projector) && arrow && layers.has(Layer::Objective) &&
      study.written().objective.degree() <= 1) {
    handles.push_back({.kind = HandleKind::Objective,
                       .point = arrow->second,
                       .pixel = projector.toScreen(arrow->second),
                       .pivots = {arrow->first}});
  }
  return handles;
}

std::optional<Handle> handleAt(const Scene& scene, const Projector& projector, const QPointF& pixel,
                               bool prefersStart) {
  std::optional<Handle> nearest;
  double least = kReach * scene.theme.scale;
  for (Handle& handle : pointHandles(scene, projector)) {
    const double bias = handle.kind == HandleKind::Centre ? (prefersStart ? 1 : -1) : 0;
    const double distance = QLineF(handle.pixel, pixel).length() + bias;
    if (distance >= least) continue;
    least = distance;
    nearest = std::move(handle);
  }
  if (nearest || projector.isSpatial() || !isDrawable(scene, projector) || !projector.area().contains(pixel))
    return nearest;
  nearest = lineAt(scene, projector, pixel);
  return nearest ? nearest : rimAt(*scene.study, projector, pixel);
}

std::optional<Inequality> faceAt(const Scene& scene, const Projector& projector, const QPointF& pixel) {
  if (scene.study->embedding.dimension != 3 || projector.framing().isFixed()) return std::nullopt;
  const auto solid = scene.study->region.solidIn(grown(projector.visible(), kPastTheFacets), 3);
  const std::vector<HalfSpace>& inequalities = solid->inequalities;
  if (std::ranges::count(inequalities, true, &HalfSpace::isEquality) > 0) return std::nullopt;
  const SightLine sight = projector.sightThrough(pixel);
  const Chord chord =
      chordOf(sight.origin, sight.direction, grown(projector.visible(), kClipMargin), inequalities);
  return chord.isEmpty() || chord.entrySide == kWindow ? std::nullopt
                                                       : inequalities[chord.entrySide].inequality;
}

Vector3 pointUnder(const Study& study, const Projector& projector, const QPointF& pixel,
                   const std::optional<Vector3>& reference) {
  constexpr double kEdgeOn = 1e-9;  // A plane that the line of sight all but lies in.
  const auto [origin, direction] = projector.sightThrough(pixel);
  const auto meet = [&, origin = origin, direction = direction](const Vector3& normal,
                                                                double level) -> Vector3 {
    const double rate = normal.dot(direction);
    return std::abs(rate) > kEdgeOn * normal.cwiseAbs().dot(direction.cwiseAbs())
               ? origin + (level - normal.dot(origin)) / rate * direction
               : origin;
  };
  const std::vector<HalfSpace>& inequalities = study.region.inequalities;
  const auto equality = std::ranges::find(inequalities, true, &HalfSpace::isEquality);
  if (study.embedding.dimension == 2) {
    Vector3 point = projector.isSpatial() ? meet(Vector3::UnitZ(), 0) : origin;
    point.z() = 0;
    if (study.embedding.kind == EmbeddingKind::Graph) point.y() = 0;
    if (equality == inequalities.end()) return point;
    const Vector3 across = equality->normal.cwiseProduct(projector.pixelSize().cwiseAbs2());
    return point + (equality->level - equality->normal.dot(point)) / equality->normal.dot(across) * across;
  }
  if (equality != inequalities.end()) return meet(equality->normal, equality->level);
  if (reference) return pointAtDepthOf(projector, pixel, *reference);
  const Chord chord =
      chordOf(origin, direction, projector.visible(),
              study.region.solidIn(grown(projector.visible(), kPastTheFacets), 3)->inequalities);
  return chord.isEmpty() ? origin : Vector3(origin + (chord.enter + chord.leave) / 2 * direction);
}

Vector3 pointAtDepthOf(const Projector& projector, const QPointF& pixel, const Vector3& reference) {
  const SightLine sight = projector.sightThrough(pixel);
  const Vector3 normal = projector.screenAxis(2).cwiseQuotient(projector.pixelSize().cwiseAbs2());
  return sight.origin + normal.dot(reference - sight.origin) / normal.dot(sight.direction) * sight.direction;
}

Vector gridSteps(const Study& study, const Projector& projector, bool snaps) {
  const Vector3 pixel =
      projector.framing().chart ? Vector3(study.region.box.sizes() / 2e4) : projector.pixelSize();
  const bool hasOwnAxis = study.embedding.kind == EmbeddingKind::Variables;
  return Vector::NullaryExpr(study.written().variableCount(), [&](Index j) {
    const double step = roundUpNicely((snaps ? 5 : 0.4) * pixel[hasOwnAxis ? j : 0]);
    // A grid of fifths would miss the halves.
    const bool isFifths = std::lround(step / std::pow(10.0, std::floor(std::log10(1.01 * step)))) == 2;
    return isFifths ? step / 2 : step;
  });
}

}  // namespace dikin
