#include "core/method/line_search.h"
#include "core/method/recorder.h"
#include "core/prepare/affine_bounds.h"
#include "core/prepare/attempt.h"
#include "core/prepare/box_search.h"
#include "core/prepare/convexity.h"
#include "core/prepare/curved_convexity.h"
#include "core/prepare/moderate_point.h"
#include "core/prepare/stages.h"

namespace dikin {
namespace {

/// The accuracy that a run will ask for.
SearchGoal goalOfRun(const Options& options) {
  return {.accuracy = [epsilon = options.epsilon](const PathSample& sample, const Descent& descent) {
    return epsilon.value_or(defaultEpsilon(sample.value, descent.firstGap));
  }};
}

BoundPlacement placementAfter(const SearchResult& result, const ObjectiveFacts& facts) {
  BoundPlacement placement{
      .box = result.trial.box, .facts = facts, .best = result.trial.descent.last().position.x};
  if (result.finding == SearchResult::Finding::Unbounded) {
    placement.classification = Unbounded{result.direction};
  } else if (result.finding == SearchResult::Finding::StillImproving) {
    placement.classification = Unresolved();
    placement.escapeDirection = result.direction;
  } else {
    placement.classification = Solvable{{facts.isConvex, result.lowerBound}};
    placement.isAttained = result.direction.size() == 0;
  }
  return placement;
}

/// The written bounds, and others beyond the region and its landmarks. A linear objective's optimum is a
/// landmark, so that no artificial bound can hold it back.
BoundPlacement firstPlacement(const InnerProblem& inner, const PathFinder& finder) {
  const Polyhedron& region = finder.region();
  const Objective& objective = finder.objective();
  const Index variables = region.variableCount();
  BoundPlacement placement{.facts = {.isConvex = true}};
  if (region.lower.head(variables).allFinite() && region.upper.head(variables).allFinite()) {
    for (Index j = 0; j < variables; ++j) placement.box.push_back({j, region.lower[j], region.upper[j]});
    return placement;
  }

  LinearOracle oracle(region, finder.monitor());
  std::vector<Vector> landmarks{inner.x};
  if (objective.isLinear()) {
    const LinearAnswer optimum = oracle.minimize(objective.cost());
    if (optimum.status == LinearStatus::Infeasible)
      throw NumericalFailure("the region is too thin to resolve");
    if (optimum.status == LinearStatus::Unbounded) placement.classification = Unbounded{optimum.ray};
    landmarks.push_back(placement.best = optimum.x);
  } else if (const auto moderate =
                 moderatePoint({objective.expression()}, region, inner.x, finder.monitor())) {
    landmarks.push_back(*moderate);
  }
  placement.box = enclosingBox(region, oracle, landmarks, finder.monitor());
  return placement;
}

ObjectiveFacts factsOnPolyhedron(const InnerProblem& inner, const PathFinder& finder, const Box& box) {
  Setup setup = finder.closedSetup(box, familyOf(finder.problem().options));
  setup.centre = analyticCentre(setup.pointAt(inner.x), finder.monitor());
  requireFitObjective(setup, finder.region(), finder.monitor());
  return examineObjective(setup, finder.region(), finder.monitor());
}

BoundPlacement classifyOnPolyhedron(const InnerProblem& inner, const PathFinder& finder,
                                    const std::vector<Vector>& visited) {
  BoundPlacement placement = firstPlacement(inner, finder);
  makeRoomFor(placement.box, visited);
  if (finder.objective().isLinear()) return placement;

  const ObjectiveFacts facts = factsOnPolyhedron(inner, finder, placement.box);
  if (artificialBounds(placement.box).empty()) return {Solvable{{facts.isConvex}}, placement.box, facts};
  return placementAfter(
      searchBoxes(finder, facts, placement.box, inner.x, goalOfRun(finder.problem().options)), facts);
}

/// x³ is convex on a disc to the right of the axis, so the region's own box gets a second try.
bool isConvexOnCurvedRegion(const InnerProblem& inner, const Monitor& monitor) {
  const Problem& problem = *inner.problem;
  const Index count = inner.x.size();
  const auto onHull =
      attempt<UnfitFunction>([&] { return isObjectiveProvedConvex(problem, inner.hull, monitor); });
  if (const bool* isProved = std::get_if<bool>(&onHull)) return *isProved;
  if (2 * count > kMostAffineBounds) throw UnfitFunction(std::get<UnfitFunction>(onHull));

  Polyhedron hull = inner.hull;
  for (Index j = 0; j < count; ++j) {
    const auto least = [&](double sign) {
      return lowerBoundOn(linearExpression({sign * Vector::Unit(count, j)}), problem, inner.x, -kInfinity,
                          monitor);
    };
    hull.lower[j] = std::max(hull.lower[j], least(1));
    hull.upper[j] = std::min(hull.upper[j], -least(-1));
  }
  return isObjectiveProvedConvex(problem, hull, monitor);
}

/// A way to the optimum with the written constraints alone, if they have a central path.
std::optional<Descent> openPathFrom(const Vector& x, const Box& box, const PathFinder& finder) {
  constexpr double kShareOfEpsilon = 1e-3;
  constexpr std::size_t kLeastStrides =
      10;  // A run takes the gap down a millionfold at least, however small it is.
  const double chosen = finder.problem().options.epsilon.value_or(kInfinity);
  std::optional<Descent> descent = finder.descendInOpen(box, x, [&](const Descent& sofar) {
    const PathSample& here = sofar.last();
    return sofar.samples.size() > kLeastStrides &&
           here.gap <= kShareOfEpsilon * std::min(chosen, defaultEpsilon(here.value));
  });
  return descent && descent->last().gap <= defaultEpsilon(descent->last().value) ? descent : std::nullopt;
}

BoundPlacement classifyOnCurvedRegion(const InnerProblem& inner, const PathFinder& finder) {
  constexpr const char* kNoPath = "Newton's method cannot follow the central path";
  const ObjectiveFacts facts{.isConvex = isConvexOnCurvedRegion(inner, finder.monitor()) &&
                                         inner.unprovedConstraints.empty()};
  const auto alongOpenPath = [&](const Box& box, Descent descent) {
    return BoundPlacement{.classification = Solvable{{facts.isConvex}},
                          .box = box,
                          .facts = facts,
                          .descent = std::move(descent),
                          .hasOpenPath = !finder.problem().hasBox()};
  };

  finder.monitor().report("Looking for the optimum", 0);
  const Box nearby = finder.boxAround(inner.x);
  if (std::optional<Descent> path = openPathFrom(inner.x, nearby, finder))
    return alongOpenPath(nearby, *std::move(path));
  if (finder.problem().hasBox()) throw NumericalFailure(kNoPath);

  const Box first = finder.boxAround(inner.x, 2 * inner.x.cwiseAbs().cwiseMax(1));
  const SearchResult result = searchBoxes(finder, facts, first, inner.x, goalOfRun(finder.problem().options));
  BoundPlacement placement = placementAfter(result, facts);
  if (!std::holds_alternative<Solvable>(placement.classification)) return placement;

  // The path may have been missed only because x lay far from it.
  const Trial& trial = result.trial;
  if (std::optional<Descent> path = openPathFrom(trial.descent.setup.centre->position().x, trial.box, finder))
    return alongOpenPath(trial.box, *std::move(path));
  if (trial.best().gap > defaultEpsilon(trial.best().value)) throw NumericalFailure(kNoPath);
  placement.descent = trial.descent;
  return placement;
}

}  // namespace

BoundPlacement classify(const InnerProblem& inner, const PathFinder& finder,
                        const std::vector<Vector>& visited) {
  // The matrix variable is bounded by its own term, and its objective is linear.
  if (inner.problem->matrix) return {.facts = {.isConvex = true}};
  return inner.problem->curved.empty() ? classifyOnPolyhedron(inner, finder, visited)
                                       : classifyOnCurvedRegion(inner, finder);
}

}  // namespace dikin
