#include "core/dual/dual_problem.h"

#include <algorithm>

#include "core/algebra/decompositions.h"
#include "core/dual/answer.h"
#include "core/model/epigraph.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/syntax/dikin_writer.h"

namespace dikin {
namespace {

int appended(Expression& expression, const AffineForm& form) {
  int sum = expression.constant(form.constant);
  for (Index k = 0; k < form.coefficients.size(); ++k) {
    if (form.coefficients[k] == 0) continue;
    const int coefficient = expression.constant(form.coefficients[k]);
    const int variable = expression.variable(static_cast<int>(k));
    sum = expression.apply(Operation::Add, sum, expression.apply(Operation::Multiply, coefficient, variable));
  }
  return sum;
}

/// With Q the objective's Hessian, Qx = Aᵀy − c at the Lagrangian's stationary point. Along Q's null space
/// that restrains y, and along the rest it takes half a square off the objective.
void eliminatePrimalPoint(Problem& dual, const Objective& objective, const Matrix& normals) {
  constexpr double kFlatCurvature = 1e-12;  // Of the largest curvature.
  const Eigensystem shape = eigensystemOf(objective.curvature());
  for (Index k = 0; k < normals.rows(); ++k) {
    const Vector axis = shape.vectors.col(k);
    const AffineForm along{(normals.transpose() * axis).unaryExpr([&](double entry) {
                             return std::abs(entry) > kFlatCurvature * normals.norm() ? entry : 0;
                           }),
                           -objective.sign() * objective.cost().dot(axis)};
    if (shape.values[k] <= kFlatCurvature * shape.values.maxCoeff()) {
      dual.rows.push_back(
          {{"r" + std::to_string(k + 1), -along.constant, -along.constant}, along.coefficients});
      continue;
    }
    Expression& sum = dual.objective;
    const int before = sum.root();
    const int base = appended(sum, along);
    const int square = sum.apply(Operation::Power, base, sum.constant(2));
    const int weight = sum.constant(-objective.sign() / (2 * shape.values[k]));
    sum.apply(Operation::Add, before, sum.apply(Operation::Multiply, weight, square));
  }
}

}  // namespace

std::string unusedStem(const Problem& problem, std::initializer_list<const char*> stems) {
  const auto isTaken = [&](const std::string& stem) {
    for (Index i = 0; i < problem.formCount(); ++i) {
      const std::string& name = problem.form(i).name;
      if (name.starts_with(stem) && name.find_first_not_of("0123456789_", stem.size()) == std::string::npos)
        return true;
    }
    return false;
  };
  const auto free = std::ranges::find_if_not(stems, isTaken);
  std::string stem = free != stems.end() ? *free : *(stems.end() - 1);
  while (isTaken(stem)) stem += stem.back();
  return stem;
}

void requireReadableSize(const Problem& derived, const std::string& what) {
  if (derived.variableCount() <= limits::kVariables && std::ssize(derived.rows) <= limits::kRows) return;
  throw InputError(what + " would have " + std::to_string(derived.variableCount()) + " variables and " +
                   std::to_string(derived.rows.size()) + " rows, but the limits are " +
                   std::to_string(limits::kVariables) + " and " + std::to_string(limits::kRows));
}

DualProblem dualOf(const Problem& primal) {
  const Objective objective(primal);
  const Index variables = primal.variableCount();
  const bool isMinimum = primal.sense == Sense::Minimize;
  const bool isNumberedY =
      std::ranges::any_of(primal.variables, [](const Range& each) { return each.name == "y1"; });
  DualProblem result{.problem = {.title = primal.title.empty() ? "The dual" : "The dual of: " + primal.title,
                                 .sense = isMinimum ? Sense::Maximize : Sense::Minimize},
                     .letter = isNumberedY ? unusedStem(primal, {"x", "u", "w"}) : "y"};
  Problem& dual = result.problem;
  std::vector<Inequality> signs;
  for (const Inequality inequality : writtenInequalities(primal)) {
    const bool isEquality = primal.isEquality(inequality.form);
    if (objective.isLinear() && inequality.form < variables && primal.level(inequality) == 0 && !isEquality) {
      signs.push_back(inequality);
      continue;
    }
    Range multiplier{.name = result.letter + std::to_string(dual.variables.size() + 1)};
    const bool isNegative = inequality.isUpper == isMinimum;
    if (!isEquality) {
      (isNegative ? multiplier.upper : multiplier.lower) = 0;
      result.partners.push_back({inequality, {dual.variableCount(), isNegative}});
    }
    dual.variables.push_back(multiplier);
    result.priced.push_back(inequality);
  }
  // A problem needs a variable, even where nothing has a multiplier.
  if (dual.variables.empty()) dual.variables.push_back({result.letter + "1", 0, 0});

  Matrix normals = Matrix::Zero(variables, dual.variableCount());
  AffineForm value{Vector::Zero(dual.variableCount()),
                   objective.sign() * objective.value(Vector::Zero(variables)) + 0.0};
  for (Index k = 0; k < std::ssize(result.priced); ++k) {
    normals.col(k) = primal.normalOf(result.priced[k].form);
    value.coefficients[k] = primal.level(result.priced[k]);
  }
  dual.objective = linearExpression(value);
  if (!objective.isLinear()) {
    eliminatePrimalPoint(dual, objective, normals);
    return result;
  }
  for (Index j = 0; j < variables; ++j) {
    const double cost = objective.sign() * objective.cost()[j] + 0.0;
    dual.rows.push_back({{"r" + std::to_string(j + 1), cost, cost}, normals.row(j)});
  }
  for (const Inequality inequality : signs) {
    const bool isUpper = inequality.isUpper != isMinimum;
    (isUpper ? dual.rows[inequality.form].lower : dual.rows[inequality.form].upper) =
        isUpper ? -kInfinity : kInfinity;
    result.partners.push_back({inequality, {dual.variableCount() + inequality.form, isUpper}});
  }
  return result;
}

std::string writeDual(const Problem& written) {
  const Problem primal = inEpigraphForm(written);
  if (primal.isCurved())
    throw InputError("the dual is written for linear programmes only, and this region is curved",
                     primal.matrix ? primal.matrix->place : primal.curved[0].place);
  if (primal.objective.degree() > 1) {
    throw InputError(
        std::string("the dual is written for linear programmes only, and this objective is not linear") +
            (primal.objective.degree() == 2 ? "; the dual view shows a quadratic's" : ""),
        primal.objectivePlace);
  }
  DualProblem dual = dualOf(primal);
  requireReadableSize(dual.problem, "the dual");
  for (std::size_t k = 0; k < dual.priced.size(); ++k) {
    const Inequality inequality = dual.priced[k];
    Range only = primal.form(inequality.form);
    if (!primal.isEquality(inequality.form))
      (inequality.isUpper ? only.lower : only.upper) = inequality.isUpper ? -kInfinity : kInfinity;
    const bool isBound = inequality.form < primal.variableCount();
    const bool isNamed = !isBound && primal.rows[inequality.form - primal.variableCount()].isNamed;
    const std::string text = isBound ? boundLine(only, primal)
                                     : rowLine({only, primal.normalOf(inequality.form), isNamed}, primal);
    constexpr std::size_t kLongestQuote = 60;
    dual.problem.notes.push_back(dual.problem.variables[k].name + " prices " +
                                 (text.size() <= kLongestQuote ? text : nameText(only.name)));
  }
  dual.problem.options.barrier = logBarrier().about.name;
  return writeDikin(dual.problem);
}

}  // namespace dikin
