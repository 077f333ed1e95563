#include "core/geometry/move.h"

#include <cmath>

#include "core/model/epigraph.h"

namespace dikin {
namespace {

/// A bound that the barrier has added does not make a point infeasible.
bool isStrictlyFeasible(const Prepared& prepared, const Vector& point) {
  const Problem& problem = *prepared.problem;
  const Vector x = withEpigraphVariables(problem, Vector(point.head(problem.ownVariableCount())));
  const UnitForm& form = *prepared.setup.form;
  for (const Coordinate& coordinate : form.coordinates) {
    const double value = form.valueOf(coordinate.form, x);
    const Range& written = problem.form(coordinate.form);
    if (!(written.lower < value && value < written.upper)) return false;
  }
  return prepared.setup.barrier->curvedFaultAt(x).empty();
}

Move moveBy(const Prepared& prepared, const Position& from, const Vector& vector, const Monitor& monitor) {
  const Metric metric = prepared.setup.metric();
  Move move{from, vector, metric.speed(from, vector), isStrictlyFeasible(prepared, from.x + vector)};
  try {
    const Geodesic curve = metric.shoot(from, vector, monitor);
    if (curve.at(1).allFinite()) move.curve = curve;
  } catch (const NumericalFailure&) {
    move.curve.reset();
  }
  return move;
}

Vector turnedVector(const LocalMetric& local, const Move& move, double angle) {
  return std::cos(angle) * move.vector + std::sin(angle) * move.norm * local.orthogonalTo(move.vector);
}

}  // namespace

Move traceMove(const Prepared& prepared, const Construction& asked, const Monitor& monitor) {
  const Construction checked = checkedConstruction(prepared, asked);
  Move move =
      moveBy(prepared, positionOf(*prepared.setup.form, checked.points[0]), checked.points[1], monitor);
  if (!std::isfinite(move.norm)) throw InputError("the move is too large: its norm overflows", asked.place);
  return move;
}

Move turnedMove(const Prepared& prepared, const Move& move, double angle) {
  if (angle == 0 || move.norm == 0) return move;
  return moveBy(prepared, move.from, turnedVector(prepared.setup.metric().at(move.from), move, angle), {});
}

double normToBoundary(const Prepared& prepared, const Move& move, double angle) {
  if (move.norm == 0) return kInfinity;
  const LocalMetric local = prepared.setup.metric().at(move.from);
  const Vector vector = turnedVector(local, move, angle);
  return local.stepToBoundary(vector) * local.norm(vector);
}

}  // namespace dikin
