#include "core/geometry/curved_boundary.h"

#include <algorithm>

#include "core/geometry/double_cone.h"

namespace dikin {
namespace {

bool hasOtherBranch(const Expression& formula) {
  const std::vector<Expression::Node>& nodes = formula.nodes();
  return std::ranges::any_of(nodes, [&](const Expression::Node& node) {
    if (node.operation == Operation::Divide) return nodes[node.right].degree > 0;
    // A square bends one way everywhere, but a higher power or product need not.
    const bool isProduct =
        node.operation == Operation::Multiply && nodes[node.left].degree > 0 && nodes[node.right].degree > 0;
    const bool isPower = node.operation == Operation::Power && nodes[node.left].degree > 0;
    return node.degree > 2 && (isProduct || isPower);
  });
}

Surface surfaceOf(const CurvedConstraint& constraint, Index variables) {
  return {constraint,
          {constraint, variables},
          hasOtherBranch(constraint.left) || hasOtherBranch(constraint.right)};
}

/// A constraint that needs epigraph variables is drawn as it was written.
std::vector<Surface> surfacesOf(const Prepared& prepared) {
  const Problem& problem = *prepared.problem;
  const Index own = problem.ownVariableCount();
  std::vector<Surface> surfaces;
  std::vector<SourcePlace> lifted;
  for (const Row& row : problem.rows) {
    if (!row.coefficients.tail(problem.variableCount() - own).isZero(0)) lifted.push_back(row.upperPlace);
  }
  for (const CurvedConstraint& constraint : problem.curved) {
    bool isLifted = false;
    for (Index j = own; j < problem.variableCount(); ++j)
      isLifted = isLifted || constraint.mentions(static_cast<int>(j));
    if (isLifted) {
      lifted.push_back(constraint.place);
    } else {
      surfaces.push_back(surfaceOf(constraint, own));
    }
  }
  for (const CurvedConstraint& constraint : prepared.written->curved) {
    if (std::ranges::count(lifted, constraint.place) > 0) surfaces.push_back(surfaceOf(constraint, own));
  }
  return surfaces;
}

}  // namespace

std::shared_ptr<const CurvedBoundary> CurvedBoundary::of(const Prepared& prepared,
                                                         const Embedding& embedding) {
  const Problem& problem = *prepared.problem;
  const bool isDoubleCone = problem.matrix && problem.matrix->size == 2;
  if (!embedding.isFaithful() ||
      (!isDoubleCone && prepared.written->curved.empty() && problem.curved.empty()))
    return nullptr;
  const Index own = problem.ownVariableCount();
  const Vector defined = prepared.hasRegion()
                             ? prepared.setup.centre->position().x
                             : (prepared.witness() ? prepared.witness()->closest : Vector::Ones(own));
  auto sides = std::make_shared<CurvedBoundary>();
  sides->shape_ = {std::make_shared<const std::vector<Surface>>(surfacesOf(prepared)),
                   {embedding.origin.head(own), embedding.back.topRows(own)},
                   defined.head(own),
                   embedding.dimension,
                   prepared.hasRegion()};
  return isDoubleCone || sides->surfaceCount() > 0 ? sides : nullptr;
}

std::shared_ptr<const CurvedBoundary> CurvedBoundary::recast(const Vector3& origin, const Matrix3& back,
                                                             int dimension) const {
  auto other = std::make_shared<CurvedBoundary>();
  other->shape_ = shape_;
  other->shape_.placement = {shape_.placement.origin + shape_.placement.back * origin,
                             shape_.placement.back * back};
  other->shape_.dimension = dimension;
  other->shape_.isMagnified = true;
  return other;
}

const CurvedConstraint* CurvedBoundary::constraintOf(int patch) const {
  return patch > 0 && patch <= surfaceCount() ? &(*shape_.surfaces)[patch - 1].constraint : nullptr;
}

int CurvedBoundary::copiesOf(int patch) const {
  const std::vector<Surface>& surfaces = *shape_.surfaces;
  const auto own = surfaces.begin() + (patch - 1);
  const auto isCopy = [&own](const Surface& surface) {
    const CurvedConstraint& one = own->constraint;
    const CurvedConstraint& other = surface.constraint;
    return other.isGreater == one.isGreater && other.left == one.left && other.right == one.right &&
           other.entries == one.entries;
  };
  return std::any_of(surfaces.begin(), own, isCopy)
             ? 0
             : static_cast<int>(std::count_if(own, surfaces.end(), isCopy));
}

bool CurvedBoundary::areWhole() const {
  constexpr int kMostWhole = 12;
  if (shape_.hasRegion && std::ranges::any_of(*shape_.surfaces, &Surface::hasOtherBranch)) return false;
  return surfaceCount() > 0 && surfaceCount() <= kMostWhole && (shape_.dimension == 2 || !shape_.hasRegion);
}

std::vector<HalfSpace> CurvedBoundary::doubleConeIn(const Extent& window) const {
  if (!shape_.isMagnified) return doubleConeFacets(window, false);
  const auto& [origin, back] = shape_.placement;
  const Vector3 centre = origin + back * window.center();
  const Vector3 half = back.cwiseAbs() * window.sizes() / 2;
  std::vector<HalfSpace> inequalities =
      doubleConeFacets({Vector3(centre - half), Vector3(centre + half)}, true);
  for (HalfSpace& inequality : inequalities) {
    inequality.level -= inequality.normal.dot(origin);
    inequality.normal = Vector3(back.transpose() * inequality.normal);
  }
  return inequalities;
}

std::vector<HalfSpace> CurvedBoundary::in(const Extent& window, const std::vector<HalfSpace>& flat) const {
  if (surfaceCount() == 0) return doubleConeIn(window);
  return tangentPlanesOf(*shape_.surfaces, shape_.placement, shape_.defined, window, shape_.dimension,
                         areWhole() ? nullptr : &flat);
}

std::vector<HalfSpace> CurvedBoundary::linearisedAt(const Vector3& point) const {
  const auto& [origin, back] = shape_.placement;
  std::vector<HalfSpace> planes;
  for (int k = 0; k < surfaceCount(); ++k) {
    const Excess::Reading reading = (*shape_.surfaces)[k].excess.at(origin + back * point);
    const Vector3 normal = back.transpose() * reading.gradient;
    planes.push_back({.normal = normal, .level = normal.dot(point) - reading.value, .patch = k + 1});
  }
  return planes;
}

}  // namespace dikin
