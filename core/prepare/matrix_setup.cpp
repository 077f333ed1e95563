#include "core/prepare/matrix_setup.h"

#include "core/barrier/spectrum.h"
#include "core/method/line_search.h"
#include "core/model/number_text.h"
#include "core/prepare/enclosing_box.h"
#include "core/prepare/interior.h"
#include "core/prepare/notes.h"
#include "core/prepare/point_checks.h"

namespace dikin {
namespace {

/// The entries' own range, [0, 1] on the diagonal and [−½, ½] off it, gives the rows their second sides.
UnitForm liftEntries(const Polyhedron& region, Index size) {
  const Vector middle = entriesOf(Matrix::Identity(size, size) / 2);
  Box box;
  for (Index j = 0; j < middle.size(); ++j) box.push_back({j, middle[j] - 0.5, middle[j] + 0.5});
  // A bound on an entry is one more inequality, so it is lifted as a row.
  const Index entries = middle.size();
  Polyhedron rows{Matrix(region.formCount(), entries), Vector(entries + region.formCount()),
                  Vector(entries + region.formCount())};
  rows.rows << Matrix::Identity(entries, entries), region.rows;
  rows.lower << middle, region.lower;
  rows.upper << middle, region.upper;
  UnitForm form = lift(rows, box);
  form.rows = region.rows;
  form.coordinates.erase(form.coordinates.begin(), form.coordinates.begin() + entries);
  for (Coordinate& coordinate : form.coordinates) coordinate.form -= entries;
  for (Equality& equality : form.equalities) equality.form -= entries;
  return form;
}

/// For the search for a start, which begins outside that range: the second sides move out of the way.
UnitForm withRoomFor(UnitForm form, double margin) {
  for (Coordinate& coordinate : form.coordinates) {
    const double room = (1 + 2 * margin) * form.normalOf(coordinate.form).lpNorm<1>();
    if (coordinate.lowerOrigin == SideOrigin::Implied) coordinate.lower -= room;
    if (coordinate.upperOrigin == SideOrigin::Implied) coordinate.upper += room;
  }
  return form;
}

/// The method of centres: the eigenvalues' interval is widened to hold x, and narrowed after each centring.
/// It ends with a matrix that is inside, or with the status and the closest one.
std::pair<Status, Vector> findInnerMatrix(const Problem& problem, const MatrixVariable& matrix,
                                          const UnitForm& form, Vector x, const Monitor& monitor) {
  constexpr double kThinnest = 1e-11;
  const auto sides = static_cast<double>(2 * (form.size() + matrix.size));
  double margin = 1 + 2 * std::max(0.0, spectralExcess(x));
  const auto roomy = std::make_shared<const UnitForm>(withRoomFor(form, margin));
  while (true) {
    monitor.report("Finding an interior matrix", 0);
    const auto widened =
        std::make_shared<const Barrier>(roomy, logBarrier(), curvedTermsOf(problem, logBarrier(), margin));
    x = analyticCentre(*pointOf(widened, Vector::Zero(x.size()), x), monitor)->position().x;
    const double excess = spectralExcess(x);
    if (excess < -kThinnest) return {Status::Optimal, x};
    // At the log barrier's centre, no matrix needs a margin smaller by more than this.
    if (margin > 1.01 * sides * (margin - excess) + kThinnest) return {Status::Infeasible, x};
    if (margin - excess < kThinnest) return {Status::NumericalFailure, x};
    margin = excess + 0.05 * (margin - excess);
  }
}

}  // namespace

void prepareMatrix(Prepared& prepared, const Polyhedron& written, const Monitor& monitor) {
  const Problem& problem = *prepared.problem;
  const MatrixVariable& matrix = problem.matrix.value();
  const Interior interior = findInterior(written, monitor);
  const Polyhedron& region = interior.polyhedron;
  const auto form = std::make_shared<const UnitForm>(liftEntries(region, matrix.size));
  const auto [status, inner] = findInnerMatrix(problem, matrix, *form, interior.x, monitor);
  prepared.status = status;
  if (status == Status::NumericalFailure) {
    prepared.impasse = {{}, inner};
    prepared.notes.push_back({"The region has no interior: the constraints force an eigenvalue of " +
                                  matrix.name + " to 0 or 1, and the barrier needs room on both sides.",
                              Note::Kind::Outcome});
    return;
  }
  if (status == Status::Infeasible) {
    prepared.notes.push_back(
        {"The problem is infeasible: no matrix with 0 ⪯ " + matrix.name + " ⪯ I meets the constraints.",
         Note::Kind::Outcome});
    return;
  }
  Setup& setup = prepared.setup;
  setup.adopt({form, familyOf(problem.options), curvedTermsOf(problem, familyOf(problem.options))});
  requireStartInside(problem, region, setup.barrier.get());
  setup.centre = analyticCentre(*setup.pointAt(inner), monitor);
  setup.start = problem.start ? setup.pointAt(problem.start->x) : setup.centre;
  addNotes(prepared.notes, interiorNotes(problem, interior));
}

}  // namespace dikin
