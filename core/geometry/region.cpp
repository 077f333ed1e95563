#include "core/geometry/region.h"

#include <algorithm>
#include <utility>

#include "core/algebra/decompositions.h"
#include "core/barrier/dikin_ellipsoid.h"
#include "core/geometry/shadow.h"
#include "core/linear/linear_oracle.h"
#include "core/method/central_path.h"
#include "core/method/method.h"

namespace dikin {
namespace {

/// Preparation gives every variable two bounds, to know the region's size. Those that it made up are part of
/// the picture only if the run feels them.
bool isFeltByRun(const Prepared& prepared, Inequality added) {
  if (needsBox(prepared.problem->options)) return true;
  return std::ranges::count(countedAddedBounds(*prepared.setup.barrier), added, &AddedBound::inequality) > 0;
}

/// An equality is drawn once, and a bound that Dikin added only where the run feels it.
bool isDrawn(const Prepared& prepared, const Polyhedron& region, Inequality inequality) {
  const Problem& problem = *prepared.problem;
  const double level = region.level(inequality);
  if (std::isinf(level)) return false;

  const bool isAdded = level != problem.level(inequality);
  const bool isRow = inequality.form >= problem.variableCount();
  if (isAdded && prepared.isCurved() && (problem.matrix || isRow)) return false;

  const bool isEquality = region.lower[inequality.form] == region.upper[inequality.form];
  if (isEquality) return inequality.isUpper != (problem.form(inequality.form).lower == level);
  return !isAdded || isFeltByRun(prepared, inequality);
}

/// An empty region is drawn from what the user wrote, and so is one along which a run goes off for ever.
/// Any other is drawn from what the methods see.
std::vector<HalfSpace> halfSpacesOf(const Prepared& prepared, const Embedding& embedding) {
  // Such a form is constant in the picture, up to the axes' rounding.
  constexpr double kAcrossTheView = 1e-12;
  const Problem& problem = *prepared.problem;
  const bool runsOff = prepared.status() == Status::Unbounded &&
                       (methodOf(problem.options).startsAnywhere() || prepared.isCurved());
  const Polyhedron region =
      prepared.hasRegion() && !runsOff ? polyhedronOf(*prepared.setup.form) : polyhedronOf(problem);
  std::vector<HalfSpace> inequalities;
  for (Index i = 0; i < region.formCount(); ++i) {
    const Vector normal = region.normalOf(i);
    const Vector3 inView = embedding.normalInView(normal);
    if (inView.norm() <= kAcrossTheView * normal.norm() ||
        !normal.tail(std::ssize(problem.epigraphVariables)).isZero(0))
      continue;
    const bool isEquality = region.lower[i] == region.upper[i];
    for (const Inequality inequality : {Inequality{i, false}, Inequality{i, true}}) {
      if (!isDrawn(prepared, region, inequality)) continue;
      const double level = region.level(inequality);
      const bool isAdded = level != problem.level(inequality);
      const double sign = inequality.isUpper ? 1 : -1;
      inequalities.push_back({sign * inView, sign * (level - normal.dot(embedding.origin)), isEquality,
                              inequality, isAdded && !isEquality});
    }
  }
  return inequalities;
}

/// Multiples of a constraint are copies too: they give the barrier the same term, but for a constant.
bool areCopies(const HalfSpace& first, const HalfSpace& second) {
  if (first.isAdded || second.isAdded || first.isEquality != second.isEquality) return false;
  const double ratio = first.normal.norm() / second.normal.norm();
  return first.normal.isApprox(ratio * second.normal, kRoundingTolerance) &&
         std::abs(first.level - ratio * second.level) <= kRoundingTolerance * std::abs(first.level);
}

std::vector<HalfSpace> withCopiesCounted(std::vector<HalfSpace> inequalities) {
  for (auto side = inequalities.begin(); side != inequalities.end(); ++side) {
    const auto first = std::find_if(inequalities.begin(), side, [&](const HalfSpace& other) {
      return other.copies > 0 && areCopies(other, *side);
    });
    if (first != side) first->copies += std::exchange(side->copies, 0);
  }
  return inequalities;
}

std::vector<std::pair<AddedBound, HalfSpace>> impliedBoundsOf(const Prepared& prepared,
                                                              const Embedding& embedding) {
  const UnitForm& form = *prepared.setup.form;
  std::vector<AddedBound> bounds;
  std::vector<HalfSpace> planes;
  for (const AddedBound& added : countedAddedBounds(*prepared.setup.barrier)) {
    if (added.inequality.form < form.variableCount()) continue;
    const double sign = added.inequality.isUpper ? 1 : -1;
    const Vector normal = form.normalOf(added.inequality.form);
    const Vector3 inView = embedding.normalInView(normal);
    if (inView.isZero(0) || !normal.tail(std::ssize(prepared.problem->epigraphVariables)).isZero(0)) continue;
    bounds.push_back(added);
    planes.push_back({sign * inView, sign * (added.level - normal.dot(embedding.origin))});
  }

  std::vector<std::pair<AddedBound, HalfSpace>> inequalities;
  for (const HalfSpace& plane : withCopiesCounted(planes))
    inequalities.emplace_back(bounds[inequalities.size()], plane);
  return inequalities;
}

/// Holds the places where the conflicting inequalities come closest to each other, and the written bounds.
Extent conflictExtent(const Prepared& prepared, const std::vector<HalfSpace>& inequalities, int dimension) {
  constexpr double kLeastReach = 1e-9;  // Of the distance from the origin, so that ticks still differ.
  std::vector<HalfSpace> conflicting;
  for (const HalfSpace& inequality : inequalities) {
    if (!inequality.inequality || inequality.inequality->form < prepared.problem->variableCount() ||
        std::ranges::find(prepared.conflict(), inequality.inequality->form, &Inequality::form) !=
            prepared.conflict().end()) {
      conflicting.push_back({inequality.normal.normalized(), inequality.level / inequality.normal.norm()});
    }
  }
  if (conflicting.empty()) conflicting.push_back({Vector3::UnitX(), 0});
  Matrix normals(conflicting.size(), 3);
  Vector levels(conflicting.size());
  for (Index k = 0; k < levels.size(); ++k) {
    normals.row(k) = conflicting[k].normal;
    levels[k] = conflicting[k].level;
  }
  const Vector3 middle = shortestSolution(normals, levels);
  const double miss = (normals * middle - levels).cwiseAbs().maxCoeff();
  Vector3 reach = Vector3::Constant(miss > 0 ? std::max(2.5 * miss, kLeastReach * middle.norm()) : 1);
  if (dimension == 2) reach.z() = 0;
  return {middle - reach, middle + reach};
}

Extent boundsOf(const std::vector<HalfSpace>& inequalities, const Extent& window, int dimension) {
  Extent bounds;
  for (const Face& face : facesOf(inequalities, window, dimension)) {
    for (const Corner& corner : face.corners) bounds.extend(corner.point);
  }
  // A set that fills a corner of the window has no face there.
  for (int k = 0; k < 8 && dimension == 3; ++k) {
    const Vector3 corner = window.corner(static_cast<Extent::CornerType>(k));
    if (std::ranges::all_of(inequalities, [&](const HalfSpace& inequality) {
          return !inequality.isEquality && inequality.normal.dot(corner) < inequality.level;
        }))
      bounds.extend(corner);
  }
  return bounds;
}

/// Holds the point that misses the constraints least, and each of their sets that is bounded.
Extent witnessExtent(const Prepared& prepared, const Region& region, const Embedding& embedding) {
  constexpr double kFarOut = 30;
  const Vector3 closest = embedding.toView(prepared.witness()->closest);
  const Vector3 unit =
      std::max(1.0, closest.norm()) *
      Vector3(1, embedding.kind == EmbeddingKind::Graph ? 0 : 1, embedding.dimension == 3 ? 1 : 0);
  const Extent distant = around(closest, kFarOut * unit.cwiseMax(Vector3(0, 1, 0)));
  const std::vector<HalfSpace> planes = region.inequalitiesIn(distant);
  Extent extent(closest);
  for (int patch = 1; region.curved && patch <= region.curved->surfaceCount(); ++patch) {
    std::vector<HalfSpace> own;
    std::ranges::copy_if(planes, std::back_inserter(own),
                         [&](const HalfSpace& plane) { return plane.patch == patch; });
    const Extent bounds = boundsOf(own, distant, embedding.dimension);
    if (!bounds.isEmpty() && (bounds.sizes().array() < kFarOut * unit.maxCoeff()).all())
      extent.extend(bounds);
  }
  const double size = extent.sizes().maxCoeff();
  return extent.merged(
      around(closest, size > 0 ? Vector3(0.35 * size * unit.cwiseSign()) : Vector3(2 * unit)));
}

/// An open region is cut off far outside the picture.
Setup closedFarOut(Setup setup) {
  constexpr double kWidths = 10;
  if (!setup.form->isOpen) return setup;
  UnitForm form = *setup.form;
  for (Coordinate& coordinate : form.coordinates) {
    const double distant = kWidths * (coordinate.upper - coordinate.lower);
    if (coordinate.form >= form.variableCount()) break;
    if (!coordinate.isEnforced(false))
      coordinate = {coordinate.form, coordinate.lower - distant, coordinate.upper, BoundOrigin::Artificial,
                    coordinate.upperOrigin};
    if (!coordinate.isEnforced(true))
      coordinate = {coordinate.form, coordinate.lower, coordinate.upper + distant, coordinate.lowerOrigin,
                    BoundOrigin::Artificial};
    form.boxLower[coordinate.form] = coordinate.lower;
    form.boxUpper[coordinate.form] = coordinate.upper;
  }
  setup.adopt({std::make_shared<const UnitForm>(std::move(form)), logBarrier(), setup.barrier->curved});
  setup.anchorMu = kInfinity;
  return setup;
}

Shadow projectionOf(const Prepared& prepared, const Embedding& embedding, const Monitor& monitor) {
  constexpr double kOutlineAccuracy = 1e-3;  // Of the box: about a pixel.
  const Setup& setup = prepared.setup;
  const auto shadow = [&](const Support& farthest, int mostQuestions) {
    return shadowOf(farthest, embedding.toView(setup.centre->position().x),
                    ellipsoidAxes(*setup.centre, embedding.axes), embedding.dimension, mostQuestions);
  };
  if (!prepared.isCurved()) {
    // An open region is cut off far outside the picture.
    Polyhedron region = polyhedronOf(*setup.form);
    const Vector distant = 30 * (setup.form->boxUpper - setup.form->boxLower);
    region.lower.head(distant.size()) =
        region.lower.head(distant.size()).cwiseMax(setup.form->boxLower - distant);
    region.upper.head(distant.size()) =
        region.upper.head(distant.size()).cwiseMin(setup.form->boxUpper + distant);
    LinearOracle oracle(std::move(region), monitor);
    return shadow(
        [&](const Vector3& direction) {
          monitor.report("Projecting the region", 0);
          return embedding.toView(oracle.estimateMinimum(-embedding.axes.transpose() * direction).x);
        },
        300);
  }
  // A curved region has no vertices to find, so each farthest point is a small solve of its own.
  const Setup closed = closedFarOut(setup);
  const double accuracy =
      kOutlineAccuracy * embedding.moveInView(setup.form->boxUpper - setup.form->boxLower).maxCoeff();
  const Index count = prepared.problem->variableCount();
  return shadow(
      [&](const Vector3& direction) {
        Problem outward{.variables = prepared.problem->variables};
        const Vector cost = -embedding.axes.transpose() * direction.normalized();
        outward.objective = linearExpression({cost, 0});
        Setup pushed = closed;
        pushed.objective = std::make_shared<const Objective>(outward);
        pushed.centre = pushed.start = pushed.pointAt(setup.centre->position().x);
        const Trajectory run =
            longStep().run(pushed, {.theta = 0.97, .tau = 0.9, .epsilon = accuracy}, {monitor.stop});
        monitor.report("Projecting the region", 0);
        return embedding.toView(run.events.empty() ? setup.centre->position().x
                                                   : run.events.back().position.x);
      },
      count <= 10 ? 128 : (count <= 60 ? 64 : 8));
}

}  // namespace

std::vector<HalfSpace> Region::inequalitiesIn(const Extent& window) const {
  std::vector<HalfSpace> all = inequalities;
  if (curved) std::ranges::copy(curved->in(window, inequalities), std::back_inserter(all));
  return all;
}

std::shared_ptr<const Solid> Region::solidIn(const Extent& window, int dimension) const {
  constexpr std::size_t kMostRecent = 4;
  const std::scoped_lock lock(recent->mutex);
  auto& solids = recent->solids;
  auto known = std::ranges::find_if(solids, [&](const auto& each) {
    return each.first.min() == window.min() && each.first.max() == window.max();
  });
  std::shared_ptr<const Solid> solid =
      known != solids.end() ? known->second
                            : std::make_shared<const Solid>(inequalitiesIn(window), window, dimension);

  // The whole solid is asked for in every frame, and must outlast the close-ups that come and go.
  if (known != solids.end()) solids.erase(known);
  if (solids.size() == kMostRecent) solids.pop_front();
  solids.emplace_back(window, solid);
  return solid;
}

Region regionOf(const Prepared& prepared, const Embedding& embedding, const Monitor& monitor) {
  const Problem& problem = *prepared.problem;
  Region region;
  if (embedding.isFaithful()) region.inequalities = withCopiesCounted(halfSpacesOf(prepared, embedding));
  const bool isDoubleCone = problem.matrix && problem.matrix->size == 2;
  region.curved = CurvedBoundary::of(prepared, embedding);
  if (!prepared.hasRegion()) {
    region.box = isDoubleCone ? Extent(Vector3(0, -0.5, 0), Vector3(1, 0.5, 1))
                              : conflictExtent(prepared, region.inequalities, embedding.dimension);
    if (prepared.witness() && !problem.matrix) region.box = witnessExtent(prepared, region, embedding);
    region.bounds = region.box;
    return region;
  }
  if (!embedding.isFaithful()) {
    Shadow shadow = projectionOf(prepared, embedding, monitor);
    region.inequalities = std::move(shadow.inequalities);
    region.isExact = shadow.isExact;
  }
  region.boxFacets = embedding.isFaithful() ? region.inequalities : halfSpacesOf(prepared, embedding);
  std::erase_if(region.boxFacets, [&](const HalfSpace& inequality) {
    return !inequality.inequality || inequality.inequality->form >= problem.variableCount();
  });
  if (embedding.isFaithful()) region.impliedBoundsOfRows = impliedBoundsOf(prepared, embedding);
  const UnitForm& form = *prepared.setup.form;
  const Vector3 middle = embedding.toView((form.boxLower + form.boxUpper) / 2);
  const Vector3 reach = embedding.axes.cwiseAbs() * (form.boxUpper - form.boxLower) / 2;
  region.box = {middle - reach, middle + reach};

  const Vector3 centre = embedding.toView(prepared.setup.centre->position().x);
  // The box of a curved region is only a guess at its size.
  const bool isGuessed = region.curved && form.isOpen && prepared.setup.hasAnalyticCentre();
  const Extent window = grown(region.box, isGuessed ? 0.7 : 0.01);
  // A flat outline's accuracy goes by its window, and its bounds need far less than its picture.
  const Extent coarse = grown(window, embedding.dimension == 2 ? 4 : 0);
  region.bounds = boundsOf(region.inequalitiesIn(coarse), window, embedding.dimension).extend(centre);
  if (isGuessed) {
    const Extent roomy = grown(region.bounds, embedding.dimension == 3 ? 0.02 : 0);
    for (int axis = 0; axis < 3; ++axis) {
      if (reach[axis] == 0) continue;
      region.box.min()[axis] = roomy.min()[axis];
      region.box.max()[axis] = roomy.max()[axis];
    }
  }
  region.bounds = region.bounds.intersection(region.box);
  if (embedding.isWithinEqualities()) region.box = region.bounds;
  return region;
}

}  // namespace dikin
