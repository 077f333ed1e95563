#include "core/geometry/region.h"

#include <Eigen/QR>
#include <algorithm>

#include "core/geometry/double_cone.h"
#include "core/geometry/ellipsoid.h"
#include "core/geometry/shadow.h"
#include "core/linear/linear_oracle.h"
#include "core/method/central_path.h"
#include "core/method/method.h"

namespace dikin {
namespace {

/// An empty region is drawn from what the user wrote, and so is one along which a run goes off for ever.
/// Any other is drawn from what the methods see.
std::vector<HalfSpace> halfSpacesOf(const Prepared& prepared, const Embedding& embedding) {
  // Such a form is constant in the picture, up to the axes' rounding.
  constexpr double kAcrossTheView = 1e-12;
  const Problem& problem = *prepared.problem;
  const bool runsOff = prepared.status == Status::Unbounded && methodOf(problem.options).holds.outside;
  const Polyhedron region =
      prepared.hasRegion() && !runsOff ? polyhedronOf(*prepared.setup.form) : polyhedronOf(problem);
  std::vector<HalfSpace> sides;
  for (Index i = 0; i < region.formCount(); ++i) {
    const Vector normal = region.normalOf(i);
    const Vector3 inView = embedding.normalInView(normal);
    if (inView.norm() <= kAcrossTheView * normal.norm()) continue;
    const bool isEquality = region.lower[i] == region.upper[i];
    for (const Side side : {Side{i, false}, Side{i, true}}) {
      const double level = region.level(side);
      const bool isAdded = level != problem.level(side);
      if (std::isinf(level) || (isAdded && prepared.isCurved())) continue;
      if (isEquality && side.isUpper == (problem.form(i).lower == level)) continue;
      const double sign = side.isUpper ? 1 : -1;
      sides.push_back({sign * inView, sign * (level - normal.dot(embedding.origin)), isEquality, side,
                       isAdded && !isEquality});
    }
  }
  return sides;
}

std::vector<std::pair<AddedSide, HalfSpace>> secondSidesOf(const Prepared& prepared,
                                                           const Embedding& embedding) {
  const UnitForm& form = *prepared.setup.form;
  std::vector<std::pair<AddedSide, HalfSpace>> sides;
  for (const AddedSide& added : countedAddedSides(*prepared.setup.barrier)) {
    if (added.side.form < form.variableCount()) continue;
    const double sign = added.side.isUpper ? 1 : -1;
    const Vector normal = form.normalOf(added.side.form);
    const Vector3 inView = embedding.normalInView(normal);
    if (!inView.isZero(0))
      sides.push_back({added, {sign * inView, sign * (added.level - normal.dot(embedding.origin))}});
  }
  return sides;
}

/// Holds the places where the conflicting sides come closest to each other, and the written bounds.
Extent conflictExtent(const Prepared& prepared, const std::vector<HalfSpace>& sides, int dimension) {
  constexpr double kLeastReach = 1e-9;  // Of the distance from the origin, so that ticks still differ.
  std::vector<HalfSpace> conflicting;
  for (const HalfSpace& side : sides) {
    if (!side.side || side.side->form < prepared.problem->variableCount() ||
        std::ranges::find(prepared.conflict, side.side->form, &Side::form) != prepared.conflict.end()) {
      conflicting.push_back({side.normal.normalized(), side.level / side.normal.norm()});
    }
  }
  if (conflicting.empty()) conflicting.push_back({Vector3::UnitX(), 0});
  Matrix normals(conflicting.size(), 3);
  Vector levels(conflicting.size());
  for (Index k = 0; k < levels.size(); ++k) {
    normals.row(k) = conflicting[k].normal;
    levels[k] = conflicting[k].level;
  }
  const Vector3 middle = normals.completeOrthogonalDecomposition().solve(levels);
  const double miss = (normals * middle - levels).cwiseAbs().maxCoeff();
  Vector3 reach = Vector3::Constant(miss > 0 ? std::max(2.5 * miss, kLeastReach * middle.norm()) : 1);
  if (dimension == 2) reach.z() = 0;
  return {middle - reach, middle + reach};
}

Shadow projectionOf(const Prepared& prepared, const Embedding& embedding, const Monitor& monitor) {
  constexpr double kOutlineAccuracy = 1e-3;  // About a pixel, since the entries are at most 1.
  const Setup& setup = prepared.setup;
  const auto shadow = [&](const Support& farthest, int mostQuestions) {
    return shadowOf(farthest, embedding.toView(setup.centre->position().x),
                    embedding.axes * ellipsoidAxes(*setup.centre), embedding.dimension, mostQuestions);
  };
  if (!prepared.isCurved()) {
    // An open region is cut off far outside the picture.
    Polyhedron region = polyhedronOf(*setup.form);
    const Vector far = 30 * (setup.form->boxUpper - setup.form->boxLower);
    region.lower.head(far.size()) = region.lower.head(far.size()).cwiseMax(setup.form->boxLower - far);
    region.upper.head(far.size()) = region.upper.head(far.size()).cwiseMin(setup.form->boxUpper + far);
    LinearOracle oracle(std::move(region), monitor);
    return shadow(
        [&](const Vector3& direction) {
          monitor.report("Projecting the region", 0);
          return embedding.toView(oracle.estimateMinimum(-embedding.axes.transpose() * direction).x);
        },
        300);
  }
  // A curved region has no vertices to find, so each farthest point is a small solve of its own.
  return shadow(
      [&](const Vector3& direction) {
        Problem outward{.variables = prepared.problem->variables};
        const Vector cost = -embedding.axes.transpose() * direction.normalized();
        outward.objective = linearExpression({cost, 0});
        Setup pushed = setup;
        pushed.objective = std::make_shared<const Objective>(outward);
        pushed.centre = pushed.start = pushed.pointAt(setup.centre->position().x);
        const Trajectory run =
            longStep().run(pushed, {.theta = 0.97, .tau = 0.9, .epsilon = kOutlineAccuracy}, {monitor.stop});
        monitor.report("Projecting the region", 0);
        return embedding.toView(run.events.empty() ? setup.centre->position().x
                                                   : run.events.back().position.x);
      },
      prepared.problem->variableCount() <= 10 ? 128 : 64);
}

}  // namespace

std::vector<HalfSpace> Region::sidesIn(const Extent& window) const {
  std::vector<HalfSpace> all = sides;
  if (curvedSidesIn) std::ranges::copy(curvedSidesIn(window, false), std::back_inserter(all));
  return all;
}

Region regionOf(const Prepared& prepared, const Embedding& embedding, const Monitor& monitor) {
  const Problem& problem = *prepared.problem;
  Region region;
  if (embedding.isFaithful()) region.sides = halfSpacesOf(prepared, embedding);
  const bool isDoubleCone = problem.matrix && problem.matrix->size == 2;
  if (isDoubleCone) region.curvedSidesIn = doubleConeSides;
  if (!prepared.hasRegion()) {
    region.box = isDoubleCone ? Extent(Vector3(0, -0.5, 0), Vector3(1, 0.5, 1))
                              : conflictExtent(prepared, region.sides, embedding.dimension);
    region.bounds = region.box;
    return region;
  }
  if (!embedding.isFaithful()) {
    Shadow shadow = projectionOf(prepared, embedding, monitor);
    region.sides = std::move(shadow.sides);
    region.isExact = shadow.isExact;
  }
  if (embedding.isFaithful()) region.secondSides = secondSidesOf(prepared, embedding);
  const UnitForm& form = *prepared.setup.form;
  const Vector3 middle = embedding.toView((form.boxLower + form.boxUpper) / 2);
  const Vector3 reach = embedding.axes.cwiseAbs() * (form.boxUpper - form.boxLower) / 2;
  region.box = {middle - reach, middle + reach};

  const Extent window = grown(region.box, 0.01);
  region.bounds = Extent(embedding.toView(prepared.setup.centre->position().x));
  for (const Face& face : facesOf(region.sidesIn(window), window, embedding.dimension)) {
    for (const Corner& corner : face.corners) region.bounds.extend(corner.point);
  }
  region.bounds = region.bounds.intersection(region.box);
  if (embedding.kind == EmbeddingKind::Hull) region.box = region.bounds;
  return region;
}

}  // namespace dikin
