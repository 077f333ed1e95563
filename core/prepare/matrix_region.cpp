#include "core/prepare/matrix_region.h"

#include "core/barrier/barrier.h"
#include "core/barrier/spectrum.h"
#include "core/method/line_search.h"
#include "core/prepare/enclosing_box.h"

namespace dikin {
namespace {

/// For the search for a start, which begins outside that range: the implied bounds move out of the way.
UnitForm withRoomFor(UnitForm form, double margin) {
  for (Coordinate& coordinate : form.coordinates) {
    const double room = (1 + 2 * margin) * form.normalOf(coordinate.form).lpNorm<1>();
    if (coordinate.lowerOrigin == BoundOrigin::Implied) coordinate.lower -= room;
    if (coordinate.upperOrigin == BoundOrigin::Implied) coordinate.upper += room;
  }
  return form;
}

}  // namespace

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

// The method of centres: the eigenvalues' interval is widened to hold x, and narrowed after each centring.
std::pair<Status, Vector> findInnerMatrix(const Problem& problem, Index size, const Interior& interior,
                                          const Monitor& monitor) {
  constexpr double kLeastEigenvalueMargin = 1e-11;
  const UnitForm form = liftEntries(interior.polyhedron, size);
  Vector x = interior.x;
  const auto sides = static_cast<double>(2 * (form.size() + size));
  double margin = 1 + 2 * std::max(0.0, spectralExcess(x));
  const auto roomy = std::make_shared<const UnitForm>(withRoomFor(form, margin));
  while (true) {
    monitor.report("Finding an interior matrix", 0);
    const auto widened =
        std::make_shared<const Barrier>(roomy, logBarrier(), curvedTermsOf(problem, logBarrier(), margin));
    x = analyticCentre(*pointOf(widened, Vector::Zero(x.size()), x), monitor)->position().x;
    const double excess = spectralExcess(x);
    if (excess < -kLeastEigenvalueMargin) return {Status::Optimal, x};
    // At the log barrier's centre, no matrix needs a margin smaller by more than this.
    if (margin > 1.01 * sides * (margin - excess) + kLeastEigenvalueMargin) return {Status::Infeasible, x};
    if (margin - excess < kLeastEigenvalueMargin) return {Status::NumericalFailure, x};
    margin = excess + 0.05 * (margin - excess);
  }
}

}  // namespace dikin
