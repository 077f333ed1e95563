#include "core/prepare/domain_sides.h"

#include <algorithm>

#include "core/model/epigraph.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/prepare/interior.h"
#include "core/proof/domains.h"
#include "core/syntax/dikin_writer.h"

namespace dikin {
namespace {

std::vector<DomainConstraint> sidesOf(const Problem& problem, const std::vector<DomainConstraint>& functions,
                                      const Monitor& monitor) {
  std::vector<DomainConstraint> sides;
  Polyhedron region = polyhedronOf(problem);
  if (functions.empty() || !findConflict(region, monitor).empty()) return sides;
  for (const auto& [function, place] : functions) {
    for (Expression& argument : domainOf(function, region, monitor))
      sides.push_back({std::move(argument), place});
  }
  return sides;
}

/// False if it is there already.
bool addSide(Problem& problem, const DomainConstraint& side) {
  if (std::ssize(problem.rows) + std::ssize(problem.curved) >= limits::kRows) {
    throw InputError("too many constraints, with those that keep the functions defined: the limit is " +
                         std::to_string(limits::kRows),
                     side.place);
  }
  if (side.argument.degree() > 1) {
    const std::string text = expressionText(side.argument, problem);
    if (std::ranges::any_of(problem.curved, [&](const CurvedConstraint& other) {
          return other.isDomain && expressionText(other.left, problem) == text;
        }))
      return false;
    problem.curved.push_back({.name = freshName(problem, "domain"),
                              .left = side.argument,
                              .right = constantExpression(0),
                              .isGreater = true,
                              .isDomain = true,
                              .place = side.place});
    return true;
  }
  const AffineForm form = affineForm(side.argument, problem.variableCount());
  if (Index j = 0; (form.coefficients.array() != 0).count() == 1 && form.coefficients.maxCoeff(&j) > 0) {
    const double level = 0 - form.constant / form.coefficients[j];
    Range& variable = problem.variables[j];
    if (level <= variable.lower) return false;
    variable.lower = level;
    variable.lowerPlace = side.place;
    return true;
  }
  if (std::ranges::any_of(problem.rows, [&](const Row& row) {
        return row.coefficients == -form.coefficients && row.upper <= form.constant;
      }))
    return false;
  addDerivedRow(problem, linearExpression({-form.coefficients, -form.constant}), "domain", side.place);
  return true;
}

}  // namespace

std::vector<DomainConstraint> objectiveDomain(const Problem& problem, const Monitor& monitor) {
  if (problem.objective.degree() <= 2) return {};
  return sidesOf(problem, {{problem.objective, problem.objectivePlace}}, monitor);
}

std::vector<DomainConstraint> constraintsDomain(const Problem& problem, const Monitor& monitor) {
  std::vector<DomainConstraint> functions;
  for (const CurvedConstraint& constraint : problem.curved) {
    if (constraint.isMatrix()) continue;
    if (Expression excess = constraint.excess(); excess.degree() > 2 && !excess.isNonSmooth())
      functions.push_back({std::move(excess), constraint.place});
  }
  return sidesOf(problem, functions, monitor);
}

std::string addDomain(Problem& problem, const std::vector<DomainConstraint>& sides) {
  std::vector<std::string> texts;
  for (const DomainConstraint& side : sides) {
    if (addSide(problem, side)) texts.push_back(expressionText(side.argument, problem) + " ≥ 0");
  }
  return texts.empty()
             ? ""
             : "Added as sides, since a function is undefined beyond them: " + listText(texts) + ".";
}

}  // namespace dikin
