#include "core/lesson/sameness.h"

#include <algorithm>
#include <set>

#include "core/linear/linear_oracle.h"
#include "core/syntax/dikin_writer.h"

namespace dikin {
namespace {

bool liesWithin(const Problem& inner, const Problem& outer) {
  constexpr double kUnmoved = 1e-9;  // Of a side's level: more than rounding, and less than any edit.
  const Polyhedron polyhedron = polyhedronOf(inner);
  if ((polyhedron.lower.array() > polyhedron.upper.array()).any()) return true;
  const Monitor none;
  LinearOracle oracle(polyhedron, none);
  const auto holds = [&](Inequality side) {
    if (!outer.has(side)) return true;
    const double sign = side.isUpper ? -1 : 1;
    const Vector inward = sign * outer.normalOf(side.form);
    const LinearAnswer least = oracle.minimize(inward);
    const double level = sign * outer.level(side);
    return least.status == LinearStatus::Infeasible ||
           (least.status == LinearStatus::Optimal &&
            inward.dot(least.x) >= level - kUnmoved * (1 + std::abs(level)));
  };
  for (Index form = 0; form < outer.formCount(); ++form) {
    if (!holds({form, false}) || !holds({form, true})) return false;
  }
  return true;
}

std::set<std::string> curvedFormulas(const Problem& problem) {
  std::set<std::string> formulas;
  for (const CurvedConstraint& constraint : problem.curved)
    formulas.insert(curvedFormula(constraint, problem));
  return formulas;
}

}  // namespace

bool haveSameRegion(const Problem& one, const Problem& other) {
  try {
    return std::ranges::equal(one.variables, other.variables, {}, &Range::name, &Range::name) &&
           curvedFormulas(one) == curvedFormulas(other) && liesWithin(one, other) && liesWithin(other, one);
  } catch (const NumericalFailure&) {
    return false;
  }
}

bool haveSameObjective(const Problem& one, const Problem& other) {
  return one.sense == other.sense &&
         expressionText(one.objective, one) == expressionText(other.objective, other);
}

}  // namespace dikin
