#include "core/resolve/problem_builder.h"

#include <algorithm>
#include <cmath>

#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/syntax/account.h"

namespace dikin {
namespace {

void addTerm(Expression& formula, double coefficient, int first, int second) {
  if (coefficient == 0) return;
  const int sum = formula.root();
  int term = formula.constant(sum < 0 ? coefficient : std::abs(coefficient));
  if (first >= 0) {
    int factor = formula.variable(first);
    if (second == first) factor = formula.apply(Operation::Power, factor, formula.constant(2));
    term = formula.apply(Operation::Multiply, term, factor);
  }
  if (second >= 0 && second != first)
    term = formula.apply(Operation::Multiply, term, formula.variable(second));
  if (sum >= 0) formula.apply(coefficient > 0 ? Operation::Add : Operation::Subtract, sum, term);
}

}  // namespace

double importedSide(double value) {
  return std::abs(value) >= 1e20 ? std::copysign(kInfinity, value) : value;
}

int ProblemBuilder::variable(const std::string& name, SourcePlace place) {
  if (const auto known = findVariable(name)) return *known;
  if (problem_.variableCount() == limits::kVariables) {
    throw InputError("too many variables: the limit is " + std::to_string(limits::kVariables), place);
  }
  problem_.variables.push_back({.name = name, .lower = defaultLower_});
  return variables_[name] = static_cast<int>(problem_.variableCount()) - 1;
}

std::optional<int> ProblemBuilder::findVariable(const std::string& name) const {
  const auto found = variables_.find(name);
  return found == variables_.end() ? std::nullopt : std::optional(found->second);
}

void ProblemBuilder::claimName(const std::string& name, SourcePlace place) {
  if (problem_.rows.size() + problem_.curved.size() == limits::kRows) {
    throw InputError("too many constraints: the limit is " + std::to_string(limits::kRows), place);
  }
  if (!name.empty() && !rowNames_.insert(name).second) {
    throw InputError("there is already a constraint named '" + name + "'", place);
  }
}

void ProblemBuilder::addCurved(CurvedConstraint constraint) {
  claimName(constraint.name, constraint.place);
  constraint.isNamed = !constraint.name.empty();
  problem_.curved.push_back(std::move(constraint));
}

void ProblemBuilder::addRowTerm(std::size_t row, double coefficient, int first, int second) {
  if (coefficient != 0) addTerm(rowTerms_[row], coefficient, first, second);
}

void ProblemBuilder::curveRows() {
  for (auto& [index, sum] : rowTerms_) {
    const Row& row = problem_.rows[index];
    if (std::isfinite(row.lower) && std::isfinite(row.upper)) {
      throw InputError("a quadratic row with two sides, or with =, makes no convex set", row.lowerPlace);
    }
    for (int j = 0; j < row.coefficients.size(); ++j) addTerm(sum, row.coefficients[j], j, -1);
    const bool isGreater = std::isfinite(row.lower);
    if (isGreater || std::isfinite(row.upper))
      problem_.curved.push_back({.name = row.name,
                                 .isNamed = row.isNamed,
                                 .left = sum,
                                 .right = constantExpression(
                                     requireUsableNumber(isGreater ? row.lower : row.upper, row.lowerPlace)),
                                 .isGreater = isGreater,
                                 .place = row.lowerPlace});
  }
  std::ptrdiff_t erased = 0;
  for (const auto& [index, sum] : rowTerms_)
    problem_.rows.erase(problem_.rows.begin() + static_cast<std::ptrdiff_t>(index) - erased++);
}

void ProblemBuilder::finishCurved() {
  for (std::size_t k = 0; k < problem_.curved.size(); ++k) {
    CurvedConstraint& constraint = problem_.curved[k];
    if (constraint.isNamed) continue;
    constraint.name = "c" + std::to_string(k + 1);
    while (rowNames_.contains(constraint.name)) constraint.name += "_";
  }
  if (!isBarrierChosen_) problem_.options.barrier = defaultOptions(problem_).barrier;
}

Row& ProblemBuilder::addRow(const std::string& name, SourcePlace place) {
  claimName(name, place);
  Row& row = problem_.rows.emplace_back();
  row.name = name;
  row.isNamed = !name.empty();
  row.lowerPlace = row.upperPlace = place;
  return row;
}

void ProblemBuilder::note(const std::string& text) {
  if (problem_.notes.size() < kMostNotes && std::ranges::find(problem_.notes, text) == problem_.notes.end())
    problem_.notes.push_back(text);
}

void ProblemBuilder::noteReading(const std::string& text) {
  note(text);
  problem_.isLiteral = false;
}

void ProblemBuilder::substitute(int variable, const AffineForm& form) {
  const Index count = problem_.variableCount();
  if (const Range& range = problem_.variables[variable];
      std::isfinite(range.lower) || std::isfinite(range.upper)) {
    Row& row = addRow("", std::isfinite(range.lower) ? range.lowerPlace : range.upperPlace);
    row.coefficients = Vector::Unit(count, variable);
    row.lower = range.lower;
    row.upper = range.upper;
  }
  for (Row& row : problem_.rows) {
    row.coefficients.conservativeResizeLike(Vector::Zero(count));
    const double factor = row.coefficients[variable];
    const Vector sum = row.coefficients + factor * form.coefficients;
    row.coefficients =
        (sum.array().abs() <= kRoundingTolerance * row.coefficients.array().abs()).select(0, sum);
    row.lower -= factor * form.constant;
    row.upper -= factor * form.constant;
  }
}

void ProblemBuilder::tightenBounds(int variable, const Expression& lower, const Expression& upper,
                                   SourcePlace place) {
  tightenBound(variable, false, lower, place);
  tightenBound(variable, true, upper, place);
}

void ProblemBuilder::tightenBound(int variable, bool isUpper, const Expression& bound, SourcePlace place) {
  Range& range = problem_.variables[variable];
  double& level = isUpper ? range.upper : range.lower;
  Expression& formula = isUpper ? range.upperFormula : range.lowerFormula;
  const double value = bound.nodes().back().value + 0.0;

  if (std::isfinite(value) && std::isfinite(level)) {
    ++mergedBounds_[{variable, isUpper}];
    // Which is the tighter may depend on a parameter, and then no edit can change just one of them.
    if (bound.hasParameter() || formula.hasParameter()) {
      formula = combined(isUpper ? Operation::Min : Operation::Max, range.written(isUpper), bound);
      problem_.isLiteral = false;
    }
  } else if (bound.hasParameter()) {
    formula = bound;
  }

  if (isUpper ? value < level : value > level) {
    level = value;
    (isUpper ? range.upperPlace : range.lowerPlace) = place;
  }
}

void ProblemBuilder::noteMergedBounds() {
  if (mergedBounds_.empty()) return;
  std::vector<std::string> kept;
  int others = 0;
  for (const auto& [bound, count] : mergedBounds_) {
    kept.push_back(inequalityText(problem_, {bound.first, bound.second}));
    others += count;
  }
  note("Several bounds on the same side of a variable count as one, the tightest: " + listText(kept) +
       ". That leaves out " + (others == 1 ? "one bound" : std::to_string(others) + " bounds") +
       ". To give each its own term in the barrier, put a name before it, as in 'copy1: " + kept[0] + "'.");
}

void ProblemBuilder::setImportedBound(int variable, bool isUpper, double value, SourcePlace place) {
  Range& range = problem_.variables[variable];
  double& level = isUpper ? range.upper : range.lower;
  SourcePlace& written = isUpper ? range.upperPlace : range.lowerPlace;
  if (written.line > 0 && written != place && std::isfinite(level)) {
    note("The bound on " + range.name + " on line " + std::to_string(place.line) +
         " takes the place of the one on line " + std::to_string(written.line) + ".");
  }
  level = importedSide(value);
  written = place;
}

void ProblemBuilder::addObjectiveTerm(double coefficient, int first, int second) {
  addTerm(problem_.objective, coefficient, first, second);
}

void ProblemBuilder::applyImportConventions() {
  std::vector<std::string> freed;
  std::vector<std::string> relaxed;
  for (int j = 0; j < problem_.variableCount(); ++j) {
    Range& variable = problem_.variables[j];
    if (variable.upper < 0 && variable.lower == 0 && variable.lowerPlace.line == 0) {
      variable.lower = -kInfinity;
      freed.push_back(variable.name);
    }
    if (integers_.contains(j)) relaxed.push_back(variable.name);
  }
  if (!freed.empty()) {
    note("A negative upper bound came with no lower bound, so the lower bound was removed: " +
         listText(freed) + ".");
  }
  if (!relaxed.empty()) note("Integer variables were relaxed to continuous ones: " + listText(relaxed) + ".");
}

void ProblemBuilder::reorderVariables(const std::vector<int>& order) {
  std::vector<Range> variables;
  std::vector<int> newIndex(problem_.variables.size());
  for (const int j : order) {
    newIndex[j] = static_cast<int>(variables.size());
    variables.push_back(problem_.variables[j]);
  }
  problem_.variables = std::move(variables);
  problem_.objective.renumberVariables(newIndex);
  for (CurvedConstraint& constraint : problem_.curved) {
    constraint.left.renumberVariables(newIndex);
    constraint.right.renumberVariables(newIndex);
    for (Expression& entry : constraint.entries) entry.renumberVariables(newIndex);
  }
}

Problem ProblemBuilder::finish(const std::vector<int>& order) {
  applyImportConventions();
  noteMergedBounds();
  curveRows();
  finishCurved();
  for (std::size_t i = 0; i < problem_.rows.size(); ++i) {
    Row& row = problem_.rows[i];
    row.coefficients.conservativeResizeLike(Vector::Zero(problem_.variableCount()));
    if (!order.empty()) row.coefficients = Vector(row.coefficients(order));
    for (const double coefficient : row.coefficients) requireUsableNumber(coefficient, row.lowerPlace);
    if (row.isNamed) continue;
    row.name = "r" + std::to_string(i + 1);
    while (rowNames_.contains(row.name)) row.name += "_";
  }
  for (Index i = 0; i < problem_.formCount(); ++i) {
    const Range& range = problem_.form(i);
    if (range.lower == kInfinity || range.upper == -kInfinity) {
      throw InputError("nothing can satisfy this infinite side of " + range.name,
                       range.lower == kInfinity ? range.lowerPlace : range.upperPlace);
    }
    if (!std::isinf(range.lower)) requireUsableNumber(range.lower, range.lowerPlace);
    if (!std::isinf(range.upper)) requireUsableNumber(range.upper, range.upperPlace);
  }
  if (!order.empty()) reorderVariables(order);
  if (problem_.variables.empty()) throw InputError("the problem has no variables", problem_.objectivePlace);
  return std::move(problem_);
}

}  // namespace dikin
