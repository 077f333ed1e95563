#include "core/model/problem.h"

#include <algorithm>
#include "core/model/number_text.h"

namespace dikin {

bool CurvedConstraint::mentions(int variable) const {
  return left.mentions(variable) || right.mentions(variable) ||
         std::ranges::any_of(entries, [&](const Expression& entry) { return entry.mentions(variable); });
}

bool Problem::isInStandardForm() const {
  const auto isNonNegative = [](const Range& variable) {
    return variable.lower == 0 && std::isinf(variable.upper);
  };
  const auto isEquation = [](const Row& row) { return row.lower == row.upper; };
  return objective.degree() <= 1 && !isCurved() && !rows.empty() && std::ranges::all_of(rows, isEquation) &&
         std::ranges::all_of(variables, isNonNegative);
}

bool Problem::hasBox() const {
  return std::ranges::all_of(variables,
                             [](const Range& range) { return std::isfinite(range.upper - range.lower); });
}

Options defaultOptions(const Problem& problem) {
  Options options;
  if (!problem.curved.empty() || problem.objective.isNonSmooth()) options.barrier = "log";
  if (problem.ownBarrier) options.barrier = kOwnBarrier;
  return options;
}

std::string curvedText(const CurvedConstraint& constraint) {
  const int line = constraint.place.line;
  return constraint.isNamed || line == 0 ? constraint.name
                                         : constraint.name + " (line " + std::to_string(line) + ")";
}

std::string inequalityText(const Problem& problem, Inequality inequality) {
  const Range& range = problem.form(inequality.form);
  if (inequality.form >= problem.variableCount()) {
    const int line = (inequality.isUpper ? range.upperPlace : range.lowerPlace).line;
    const bool isNamed = problem.rows[inequality.form - problem.variableCount()].isNamed;
    return isNamed || line == 0 ? range.name : range.name + " (line " + std::to_string(line) + ")";
  }
  return range.name + (inequality.isUpper ? " ≤ " : " ≥ ") +
         roundedText(inequality.isUpper ? range.upper : range.lower, 10);
}

std::string formText(const Problem& problem, Index form) {
  const Range& range = problem.form(form);
  const bool isUnnamed = form >= problem.variableCount() &&
                         !problem.rows[form - problem.variableCount()].isNamed && range.lowerPlace.line > 0;
  return isUnnamed ? "the sum on line " + std::to_string(range.lowerPlace.line) : range.name;
}

Expression writtenSum(const Row& row, const Problem& problem) {
  std::map<int, Expression> formulas;
  for (int j = 0; j < row.coefficients.size() && !row.coefficientFormulas.empty(); ++j) {
    const Expression& formula = formulaAt(row.coefficientFormulas, problem.variables[j].name);
    if (formula.hasParameter()) formulas[j] = formula;
  }
  return linearExpression({row.coefficients, 0}, formulas);
}

Eigen::ArrayXd Problem::weights() const {
  return Eigen::ArrayXd::NullaryExpr(formCount() + std::ssize(curved), [this](Index i) {
    return (i < formCount() ? form(i).weight : curved[i - formCount()].weight).value;
  });
}

}  // namespace dikin
