#include "core/io/likely_slips.h"

#include <algorithm>
#include <cmath>

#include "core/model/number_text.h"

namespace dikin {
namespace {

void noteGluedNames(ProblemBuilder& builder) {
  for (const Range& variable : builder.problem().variables) {
    const std::string& name = variable.name;
    for (std::size_t cut = 1; cut < name.size() && name.size() <= 8; ++cut) {
      if (!builder.findVariable(name.substr(0, cut)) || !builder.findVariable(name.substr(cut))) continue;
      builder.note(name + " was read as a variable of its own. For a product, write " + name.substr(0, cut) +
                   "*" + name.substr(cut) + ".");
    }
  }
}

void noteIdleVariables(ProblemBuilder& builder) {
  const Problem& problem = builder.problem();
  std::vector<std::string> boundOnly;
  std::vector<std::string> loose;
  for (int j = 0; j < problem.variableCount(); ++j) {
    const Range& variable = problem.variables[j];
    if (problem.objective.mentions(j) || variable.name == problem.objectiveName) continue;
    const auto rows = std::ranges::count_if(problem.rows, [&](const Row& row) {
      return j < row.coefficients.size() && row.coefficients[j] != 0;
    });
    if (rows == 0) boundOnly.push_back(variable.name);
    if (rows == 1 && std::isinf(variable.lower) && std::isinf(variable.upper)) loose.push_back(variable.name);
  }
  if (!boundOnly.empty())
    builder.note("In a bound and nowhere else, so perhaps misspelt: " + listText(boundOnly) + ".");
  if (!loose.empty()) {
    builder.note("In one constraint and nowhere else, so that this constraint limits nothing: " +
                 listText(loose) + ".");
  }
}

void noteMissingSigns(ProblemBuilder& builder) {
  const Problem& problem = builder.problem();
  const auto hasLower = [](const Range& variable) { return std::isfinite(variable.lower); };
  const auto isSingle = [](const Row& row) { return (row.coefficients.array() != 0).count() == 1; };
  if (problem.objective.degree() > 1 || problem.rows.empty() ||
      std::ranges::any_of(problem.variables, hasLower) || std::ranges::any_of(problem.rows, isSingle))
    return;
  builder.note("No variable has a lower bound, so all may be negative.");
}

}  // namespace

void noteLikelySlips(ProblemBuilder& builder) {
  noteGluedNames(builder);
  noteIdleVariables(builder);
  noteMissingSigns(builder);
}

}  // namespace dikin
