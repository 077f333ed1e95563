#include "core/algebra/products.h"
#include "core/method/worksheet.h"

namespace dikin {
namespace {

constexpr int kLevelDigits = 8;

/// A row of many terms goes by its number.
std::string affineSource(const Worksheet& sheet, Index form, double sign, double constant) {
  const Problem& problem = sheet.problem;
  const Vector normal = sheet.setup.form->normalOf(form);
  if ((normal.array() != 0).count() <= math::kLargestWhole)
    return math::sum(math::summandsOf(AffineForm{sign * normal, constant}, problem.variables));
  std::vector<math::WrittenSummand> summands{
      {"a_{" + std::to_string(form - problem.variableCount() + 1) + "}ᵀx", sign < 0}};
  if (constant != 0)
    summands.insert(sign < 0 ? summands.begin() : summands.end(),
                    {math::number(std::abs(constant), kLevelDigits), constant < 0});
  return math::sum(summands);
}

std::string inequalityTerm(Index form, std::optional<bool> isUpper, const std::string& source) {
  const std::string inequality = isUpper ? ":" + std::to_string(static_cast<int>(*isUpper)) : "";
  return math::filled(R"(\term{side:##}{#})", {std::to_string(form), inequality, source});
}

void writeEpigraphVariables(Worksheet& sheet) {
  const Problem& problem = sheet.problem;
  for (Index k = 0; k < std::min(std::ssize(problem.epigraphVariables), math::kLargestWhole); ++k) {
    const std::vector<math::WrittenSummand> function =
        math::summandsOf(problem.epigraphVariables[k].function, problem.variables);
    if (function.empty()) continue;
    sheet.formula(math::name(problem.variables[problem.ownVariableCount() + k].name) +
                  (problem.epigraphVariables[k].isAbove ? "≥" : "≤") + math::sum(function));
  }
}

void writeAddedBounds(Worksheet& sheet) {
  constexpr std::size_t kMostListed = 6;
  const std::vector<AddedBound> added = countedAddedBounds(*sheet.setup.barrier);
  std::string list;
  for (std::size_t k = 0; k < std::min(added.size(), kMostListed); ++k)
    list += (k > 0 ? ", $" : "$") + inequalitySource(sheet, added[k].inequality, added[k].level) + "$";
  if (added.size() > kMostListed) list += " and " + std::to_string(added.size() - kMostListed) + " more";
  if (!added.empty())
    sheet.remark(
        R"(The barrier $\term{second-sides}{B}$ needs both a lower and an upper bound on each variable and constraint. Dikin has added the missing bound#, without changing the optimal value: #.)",
        {added.size() > 1 ? "s" : "", list});
}

}  // namespace

std::string inequalitySource(const Worksheet& sheet, Inequality inequality, double level) {
  return inequalityTerm(inequality.form, inequality.isUpper,
                        affineSource(sheet, inequality.form, 1, 0) + (inequality.isUpper ? "≤" : "≥") +
                            math::number(level, kLevelDigits));
}

void writeObjective(Worksheet& sheet) {
  const Problem& problem = sheet.problem;
  const bool isLinear = sheet.setup.objective->isLinear();
  std::vector<math::WrittenSummand> summands =
      isLinear ? math::summandsOf(affineForm(problem.objective, problem.variableCount()), problem.variables)
               : math::summandsOf(problem.objective, problem.variables);
  const bool isNegated = problem.sense == Sense::Maximize;
  for (math::WrittenSummand& summand : summands) summand.isNegative = summand.isNegative != isNegated;
  sheet.heading(isNegated ? "Minimise the negated objective" : "Minimise");
  if (summands.empty() && !isLinear)
    return sheet.remark(R"($\term{objective}{f}$ is too long to write out.)");
  sheet.formula(math::equation(R"(\term{objective}{f})", summands));
  writeEpigraphVariables(sheet);
}

void writeBarrier(Worksheet& sheet) {
  const Barrier& barrier = *sheet.setup.barrier;
  std::vector<math::WrittenSummand> summands;
  for (Index i = 0; i < barrier.form->size(); ++i) {
    const Coordinate& coordinate = barrier.form->coordinates[i];
    for (const WrittenTerm& term :
         barrier.intervals[i].written(affineSource(sheet, coordinate.form, 1, -coordinate.lower),
                                      affineSource(sheet, coordinate.form, -1, coordinate.upper),
                                      math::number(coordinate.upper - coordinate.lower, kLevelDigits)))
      summands.push_back({inequalityTerm(coordinate.form, term.isUpper, term.source), term.isNegative});
  }
  for (const auto& curved : barrier.curved) {
    for (const WrittenTerm& term : curved->written(sheet.problem))
      summands.push_back({R"(\term{region}{)" + term.source + "}", term.isNegative});
  }
  sheet.formula(math::equation("B", summands));
  if (const std::string_view definition = familyOf(sheet.problem.options).about.definition;
      !definition.empty())
    sheet.formula(definition);
  writeAddedBounds(sheet);
  if (!barrier.isSelfConcordant())
    sheet.remark(
        R"($B$ need not be self-concordant, so the $\term{ellipsoid}{\text{Dikin ellipsoid}}$ may leave the region.)");
}

void writePhi(Worksheet& sheet) {
  writeObjective(sheet);
  sheet.formula(R"(\term{levels}{φ} = ⟨#/μ⟩ + B)", {"f"});
  writeBarrier(sheet);
}

PlainDerivatives barrierDerivativesAt(const Barrier& barrier, const Position& position) {
  const UnitForm& form = *barrier.form;
  const Index count = form.variableCount();
  PlainDerivatives sum{Vector::Zero(count), Matrix::Zero(count, count)};
  for (Index i = 0; i < form.size(); ++i) {
    const Jet jet = barrier.intervals[i].jet(position.slacks(i, 0), position.slacks(i, 1));
    const Vector normal = form.normalOf(form.coordinates[i].form);
    sum.gradient += jet.slope * normal;
    for (Index j = 0; j < count; ++j) {
      if (normal[j] != 0) sum.hessian.col(j) += jet.curvature * normal[j] * normal;
    }
  }
  for (const auto& term : barrier.curvedAt(position)) {
    const BarrierTerm::Parts parts = term->parts();
    const Matrix rates = term->jacobian();
    sum.gradient += rates.transpose() * parts.slopes;
    sum.hessian += sumOverRows(rates, parts.curvatures);
  }
  return sum;
}

PlainDerivatives objectiveDerivativesAt(const Objective& objective, const Vector& x) {
  if (objective.isLinear()) return {objective.cost(), Matrix::Zero(x.size(), x.size())};
  const Derivatives here = objective.at(x);
  return {here.wideGradient(), objective.isQuadratic() ? objective.curvature() : here.hessian()};
}

}  // namespace dikin
