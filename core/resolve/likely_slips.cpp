#include "core/resolve/likely_slips.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/model/number_text.h"

namespace dikin {
namespace {

void suggest(ProblemBuilder& builder, const std::string& name, const std::string& meaning,
             std::initializer_list<std::string> spelling) {
  builder.note(name + " was read as a variable of its own. For " + meaning + ", write " +
               std::accumulate(spelling.begin(), spelling.end(), std::string()) + ".");
}

void noteGluedNames(ProblemBuilder& builder) {
  for (const Range& variable : builder.problem().variables) {
    const std::string& name = variable.name;
    for (std::size_t cut = 1; cut < name.size() && name.size() <= 8; ++cut) {
      const std::string head = name.substr(0, cut);
      const std::string tail = name.substr(cut);
      if (!builder.findVariable(tail)) continue;
      if (builder.findVariable(head)) suggest(builder, name, "a product", {head, "*", tail});
      if (head == "log" || head == "ln" || head == "exp" || head == "abs" || head == "sqrt")
        suggest(builder, name, "the function", {head, "(", tail, ")"});
    }
    if ((name == "O" || name == "o") &&
        !builder.problem().objective.mentions(builder.findVariable(name).value_or(0)))
      suggest(builder, name, "zero", {"0"});
  }
}

void noteIdleVariables(ProblemBuilder& builder) {
  const Problem& problem = builder.problem();
  std::vector<std::string> boundOnly;
  std::vector<std::string> loose;
  for (int j = 0; j < problem.variableCount(); ++j) {
    const Range& variable = problem.variables[j];
    if (problem.objective.mentions(j) || variable.name == problem.objectiveName ||
        std::ranges::any_of(problem.curved, [&](const CurvedConstraint& each) { return each.mentions(j); }))
      continue;
    const auto rows = std::ranges::count_if(problem.rows, [&](const Row& row) {
      return j < row.coefficients.size() && row.coefficients[j] != 0;
    });
    if (rows == 0) boundOnly.push_back(variable.name);
    if (rows == 1 && std::isinf(variable.lower) && std::isinf(variable.upper)) loose.push_back(variable.name);
  }
  if (!boundOnly.empty())
    builder.note("These variables appear only in a bound, so they may be misspelt: " + listText(boundOnly) +
                 ".");
  if (!loose.empty()) {
    builder.note("These variables appear only in one constraint, which therefore limits nothing: " +
                 listText(loose) + ".");
  }
}

void noteMissingSigns(ProblemBuilder& builder) {
  const Problem& problem = builder.problem();
  const auto hasLower = [](const Range& variable) { return std::isfinite(variable.lower); };
  const auto isSingle = [](const Row& row) { return (row.coefficients.array() != 0).count() == 1; };
  if (problem.objective.degree() > 1 || problem.rows.empty() || !problem.curved.empty() ||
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
