#include "core/prepare/domain_constraints.h"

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
  std::vector<DomainConstraint> inequalities;
  Polyhedron region = polyhedronOf(problem);
  if (functions.empty() || !findConflict(region, monitor).empty()) return inequalities;
  for (const auto& [function, place] : functions) {
    for (Expression& argument : domainOf(function, region, monitor))
      inequalities.push_back({std::move(argument), place});
  }
  return inequalities;
}

/// False if it is there already.
bool addInequality(Problem& problem, const DomainConstraint& inequality) {
  if (std::ssize(problem.rows) + std::ssize(problem.curved) >= limits::kRows) {
    throw InputError("too many constraints, with those that keep the functions defined: the limit is " +
                         std::to_string(limits::kRows),
                     inequality.place);
  }
  if (inequality.argument.degree() > 1) {
    const std::string text = expressionText(inequality.argument, problem);
    if (std::ranges::any_of(problem.curved, [&](const CurvedConstraint& other) {
          return other.isDomain && expressionText(other.left, problem) == text;
        }))
      return false;
    problem.curved.push_back({.name = freshName(problem, "domain"),
                              .left = inequality.argument,
                              .right = constantExpression(0),
                              .isGreater = true,
                              .isDomain = true,
                              .place = inequality.place});
    return true;
  }
  const AffineForm form = affineForm(inequality.argument, problem.variableCount());
  if (Index j = 0; (form.coefficients.array() != 0).count() == 1 && form.coefficients.maxCoeff(&j) > 0) {
    const double level = 0 - form.constant / form.coefficients[j];
    Range& variable = problem.variables[j];
    if (level <= variable.lower) return false;
    variable.lower = level;
    variable.lowerPlace = inequality.place;
    return true;
  }
  if (std::ranges::any_of(problem.rows, [&](const Row& row) {
        return row.coefficients == -form.coefficients && row.upper <= form.constant;
      }))
    return false;
  addDerivedRow(problem, linearExpression({-form.coefficients, -form.constant}), "domain", inequality.place);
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

std::string addDomain(Problem& problem, const std::vector<DomainConstraint>& inequalities) {
  std::vector<std::string> texts;
  for (const DomainConstraint& inequality : inequalities) {
    if (addInequality(problem, inequality))
      texts.push_back(expressionText(inequality.argument, problem) + " ≥ 0");
  }
  return texts.empty() ? ""
                       : "These constraints were added, because a function is undefined outside them: " +
                             listText(texts) + ".";
}

}  // namespace dikin
