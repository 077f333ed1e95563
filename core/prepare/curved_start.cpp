#include "core/prepare/curved_start.h"

#include <algorithm>

#include "core/algebra/symmetric.h"
#include "core/model/curved_shapes.h"
#include "core/model/number_text.h"
#include "core/prepare/box_search.h"
#include "core/prepare/moderate_point.h"

namespace dikin {
namespace {

/// A t within this many roundings of the constraints' terms cannot be told from zero.
constexpr double kRoundingsOfZero = 16;

/// A linear programme's inner point may lie so far out that an exponential swamps all else there.
Vector nearOrigin(const Interior& interior, const Monitor& monitor) {
  if (interior.x.cwiseAbs().maxCoeff() <= 1) return interior.x;
  Problem nearest{.objective = constantExpression(0), .variables = std::vector<Range>(interior.x.size())};
  for (Index j = 0; j < interior.x.size(); ++j) {
    nearest.objective = combined(Operation::Add, std::move(nearest.objective),
                                 combined(Operation::Power, variableExpression(j), constantExpression(2)));
  }
  const PathFinder finder(std::make_shared<const Problem>(nearest), interior.polyhedron, monitor);
  const Box box = finder.boxAround(interior.x, Vector::Constant(interior.x.size(), interior.x.norm()));
  const auto isNearEnough = [](const Descent& descent) {
    return descent.last().gap <= 10 + descent.last().value;
  };
  const std::optional<Descent> descent = finder.descendInOpen(box, interior.x, isNearEnough);
  return descent ? descent->last().position.x : interior.x;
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
    const PathFinder finder(std::make_shared<const Problem>(phase_), region.withLastVariable(-start_[count_]),
                            monitor);

    // Only the sign of t matters, so one digit of it will do.
    const SearchGoal goal{
        .accuracy =
            [&](const PathSample& sample, const Descent&) {
              return std::max(std::abs(sample.value) / 10, 1e3 * zeroAt(sample.position.x));
            },
        .isEnough =
            [&](const Vector& x) { return x[count_] < -zeroAt(x) && isTrulyInside(x.head(count_), region); }};
    const Box box = finder.boxAround(start_, 2 * start_.cwiseAbs().cwiseMax(1));
    const SearchResult result = searchBoxes(finder, {.isConvex = true}, box, start_, goal);
    if (result.finding == SearchResult::Finding::Enough)
      return {result.trial.descent.last().position.x.head(count_)};

    const PathSample& end = result.trial.best();
    const double zero = zeroAt(end.position.x);
    CurvedStart start{end.position.x.head(count_)};
    start.isProved = result.lowerBound > zero;
    start.isEmpty = start.isProved ||
                    (result.finding != SearchResult::Finding::StillImproving && end.value - end.gap > zero);
    nameWitness(result.trial, start);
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

  /// The slacks that a descent carries along can stay positive after x itself has been rounded over the
  /// boundary.
  [[nodiscard]] bool isTrulyInside(const Vector& x, const Polyhedron& region) const {
    const Eigen::ArrayXd values = region.valuesAt(x);
    const auto lower = region.lower.array();
    const auto upper = region.upper.array();
    return (lower == upper || (values > lower && values < upper)).all() &&
           std::ranges::all_of(excesses_, [&](const Excess& excess) {
             const Excess::Reading here = excess.at(x);
             return here.value < -here.rounding;
           });
  }

  /// Those whose slacks vanish with μ.
  void nameWitness(const Trial& trial, CurvedStart& start) const {
    const Descent& end = trial.descent;
    const auto vanishes = [&](Index row, int side) {
      return trial.best().position.slacks(row, side) < end.before(trial.close).position.slacks(row, side) / 5;
    };
    const UnitForm& form = *end.setup.form;
    const auto addInequality = [&](Index i, bool isUpper) {
      if (i != count_) start.inequalities.push_back({i > count_ ? i - 1 : i, isUpper});
    };
    for (Index i = 0; i < form.size(); ++i) {
      const Coordinate& coordinate = form.coordinates[i];
      if (coordinate.lowerOrigin == BoundOrigin::Written && vanishes(i, 0))
        addInequality(coordinate.form, false);
      if (coordinate.upperOrigin == BoundOrigin::Written && vanishes(i, 1))
        addInequality(coordinate.form, true);
    }
    for (const Equality& equality : form.equalities) addInequality(equality.form, false);
    start.witness = {{}, start.x};
    Index row = form.size();
    for (const auto& term : end.setup.barrier->curved) {
      if (vanishes(row, 0)) start.witness->curved.push_back(sources_[term->constraint().value_or(0)]);
      row += term->slacks().rows();
    }
    if (start.witness->curved.empty()) start.witness->curved = sources_;
    std::ranges::sort(start.witness->curved);
  }

  Index count_;
  Problem phase_;
  std::vector<std::size_t> sources_;
  std::vector<Excess> excesses_;  ///< Of those that are loosened.
  Vector start_;
};

CurvedStart phaseOneFrom(const Vector& x, const Problem& problem, const Polyhedron& region,
                         const Monitor& monitor) {
  constexpr int kMostRounds = 8;  // Domains within domains.
  CurvedStart start{x};
  for (int round = 0; !start.witness && !isInsideCurved(problem, start.x); ++round) {
    if (round == kMostRounds)
      throw NumericalFailure("a constraint has no finite value at " + pointText(start.x));
    monitor.report("Finding a start", 0);
    start = PhaseOne(problem, start.x).run(region, monitor);
  }
  return start;
}

/// The same problem, in which none of the objective's exponents may rise far above its value at x.
Problem withExponentsCapped(Problem problem, const Vector& x) {
  constexpr double kMostRise = 10;
  for (const Expression& exponent : exponentsIn({problem.objective})) {
    const double cap = std::max(0.0, Derivatives(exponent, x).value()) + kMostRise;
    if (exponent.degree() == 1)
      problem.curved.push_back({.left = exponent, .right = constantExpression(cap)});
  }
  return problem;
}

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
  const Polyhedron& region = interior.polyhedron;
  const Vector x = isInsideCurved(problem, interior.x) ? interior.x : nearOrigin(interior, monitor);

  std::vector<Expression> functions{problem.objective};
  for (const CurvedConstraint& constraint : problem.curved) {
    if (!constraint.isMatrix()) functions.push_back(constraint.excess());
  }
  const std::optional<Vector> moderate = moderatePoint(functions, region, x, monitor);
  if (!moderate) return phaseOneFrom(x, problem, region, monitor);

  // Phase I knows nothing of the objective, and could lead back to where that overflows.
  const CurvedStart capped =
      phaseOneFrom(*moderate, withExponentsCapped(problem, *moderate), region, monitor);
  return capped.witness ? phaseOneFrom(*moderate, problem, region, monitor) : capped;
}

}  // namespace dikin
