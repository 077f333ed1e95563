#include "core/prepare/curved_start.h"

#include <algorithm>

#include "core/algebra/symmetric.h"
#include "core/model/curved_shapes.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/prepare/curved_search.h"

namespace dikin {
namespace {

/// A t within this many roundings of the constraints' terms cannot be told from zero.
constexpr double kRoundingsOfZero = 16;

Polyhedron withLastVariable(const Polyhedron& region, double lower) {
  const Index count = region.variableCount();
  const Index rows = region.rows.rows();
  Polyhedron wider{Matrix::Zero(rows, count + 1), Vector(region.formCount() + 1),
                   Vector(region.formCount() + 1)};
  wider.rows.leftCols(count) = region.rows;
  wider.lower << region.lower.head(count), lower, region.lower.tail(rows);
  wider.upper << region.upper.head(count), kInfinity, region.upper.tail(rows);
  return wider;
}

/// A linear programme's inner point may lie so far out that an exponential swamps all else there.
Vector nearOrigin(const Interior& interior, const Monitor& monitor) {
  if (interior.x.cwiseAbs().maxCoeff() <= 1) return interior.x;
  Problem nearest{.objective = constantExpression(0), .variables = std::vector<Range>(interior.x.size())};
  for (Index j = 0; j < interior.x.size(); ++j) {
    nearest.objective = combined(Operation::Add, std::move(nearest.objective),
                                 combined(Operation::Power, variableExpression(j), constantExpression(2)));
  }
  const CurvedSearch search(std::make_shared<const Problem>(nearest), interior.polyhedron, monitor);
  const auto descent = search.inOpen(
      search.boxAround(interior.x, Vector::Constant(interior.x.size(), interior.x.norm())), interior.x,
      {.accuracy = [](const Vector& /*x*/, double value) { return 10 + value; }, .leastStrides = 0});
  return descent ? descent->last.x : interior.x;
}

/// One round of phase I. A constraint that has no value at x must wait until its domain is reached.
class PhaseOne {
 public:
  PhaseOne(const Problem& problem, const Vector& x) : count_(x.size()), start_(x.size() + 1) {
    constexpr double kRoomOnBoundary = 1e12;  // In roundings.
    phase_.variables.resize(count_ + 1);
    phase_.objective = variableExpression(count_);
    double worst = 0;
    for (std::size_t k = 0; k < problem.curved.size(); ++k) {
      const CurvedConstraint& constraint = problem.curved[k];
      const Excess excess(constraint, count_);
      const Excess::Reading here = excess.at(x);
      if (!std::isfinite(here.value)) continue;
      const bool isKept = constraint.isDomain && here.value < -here.rounding;
      phase_.curved.push_back(isKept ? constraint : loosened(constraint, count_));
      sources_.push_back(k);
      if (isKept) continue;
      excesses_.push_back(excess);
      worst = std::max(worst, here.value + kRoomOnBoundary * here.rounding);
    }
    start_ << x, worst > 0 ? 2 * worst : 1;
  }

  CurvedStart run(const Polyhedron& region, const Monitor& monitor) const {
    constexpr double kShareOfMiss = 1e-4;
    const CurvedSearch search(std::make_shared<const Problem>(phase_),
                              withLastVariable(region, -start_[count_]), monitor);
    const CurvedSearch::Goal goal{
        [&](const Vector& x, double t) { return std::max(kShareOfMiss * std::abs(t), zeroAt(x)); },
        [&](const Vector& x) { return x[count_] < -zeroAt(x); }, limits::kLargestNumber};
    const CurvedSearch::Closed closed = search.inBoxes(start_, goal);
    const CurvedSearch::Descent& end = closed.descent;
    CurvedStart start{end.last.x.head(count_)};
    if (goal.isEnough(end.last.x)) return start;
    start.isProved = end.floor > zeroAt(end.last.x);
    start.isEmpty = start.isProved || (closed.ray.size() == 0 && end.value - end.gap() > zeroAt(end.last.x));
    nameImpasse(end, start);
    return start;
  }

 private:
  [[nodiscard]] double zeroAt(const Vector& x) const {
    double rounding = 0;
    for (const Excess& excess : excesses_) {
      const Excess::Reading here = excess.at(x.head(count_));
      // One that is far from its boundary has no say.
      if (x[count_] - here.value <= 1e6 * std::max(std::abs(x[count_]), here.rounding))
        rounding = std::fmax(rounding, here.rounding);
    }
    return kRoundingsOfZero * rounding;
  }

  /// Those whose slacks vanish with μ.
  void nameImpasse(const CurvedSearch::Descent& end, CurvedStart& start) const {
    const auto vanishes = [&](Index row, int side) {
      return end.last.slacks(row, side) < end.earlier.slacks(row, side) / 5;
    };
    const UnitForm& form = *end.setup.form;
    const auto addSide = [&](Index i, bool isUpper) {
      if (i != count_) start.sides.push_back({i > count_ ? i - 1 : i, isUpper});
    };
    for (Index i = 0; i < form.size(); ++i) {
      const Coordinate& coordinate = form.coordinates[i];
      if (coordinate.lowerOrigin == SideOrigin::Written && vanishes(i, 0)) addSide(coordinate.form, false);
      if (coordinate.upperOrigin == SideOrigin::Written && vanishes(i, 1)) addSide(coordinate.form, true);
    }
    for (const Equality& equality : form.equalities) addSide(equality.form, false);
    start.impasse = {{}, start.x};
    Index row = form.size();
    for (const auto& term : end.setup.barrier->curved) {
      if (vanishes(row, 0)) start.impasse->curved.push_back(sources_[term->constraint().value_or(0)]);
      row += term->slacks().rows();
    }
    if (start.impasse->curved.empty()) start.impasse->curved = sources_;
    std::ranges::sort(start.impasse->curved);
  }

  Index count_;
  Problem phase_;
  std::vector<std::size_t> sources_;
  std::vector<Excess> excesses_;  ///< Of those that are loosened.
  Vector start_;
};

}  // namespace

CurvedConstraint loosened(CurvedConstraint constraint, Index variable) {
  const Expression t = variableExpression(variable);
  const Operation outward = constraint.isGreater ? Operation::Add : Operation::Subtract;
  if (!constraint.isMatrix()) constraint.left = combined(outward, constraint.left, t);
  const Index size = symmetricSize(std::ssize(constraint.entries));
  for (Index i = 0, entry = 0; i < size; entry += size - i++)
    constraint.entries[entry] = combined(outward, constraint.entries[entry], t);
  return constraint;
}

CurvedStart findCurvedStart(const Problem& problem, const Interior& interior, const Monitor& monitor) {
  constexpr int kMostRounds = 8;  // Domains within domains.
  CurvedStart start{isInsideCurved(problem, interior.x) ? interior.x : nearOrigin(interior, monitor)};
  for (int round = 0; !start.impasse && !isInsideCurved(problem, start.x); ++round) {
    if (round == kMostRounds)
      throw NumericalFailure("a constraint has no finite value at " + pointText(start.x));
    monitor.report("Finding a start", 0);
    start = PhaseOne(problem, start.x).run(interior.polyhedron, monitor);
  }
  return start;
}

}  // namespace dikin
