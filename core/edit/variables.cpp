#include "core/edit/variables.h"

#include <algorithm>
#include <numeric>

#include "core/model/limits.h"

namespace dikin {
namespace {

void requirePlainVariables(const Problem& problem) {
  if (problem.matrix)
    throw InputError("the variables are the entries of " + problem.matrix->name +
                     "; change its size in the text");
}

std::string unusedName(const Problem& problem) {
  const auto isUnused = [&](const std::string& name) {
    return name != problem.objectiveName && std::ranges::count(problem.variables, name, &Range::name) == 0;
  };
  const std::string& last = problem.variables.back().name;
  for (const char* name : {"x", "y", "z", "w", "u", "v"}) {
    if (last.size() == 1 && isUnused(name)) return name;
  }
  const std::size_t digits = last.find_last_not_of("0123456789") + 1;
  const std::string stem = digits > 0 && digits < last.size() ? last.substr(0, digits) : "v";
  for (int index = 1;; ++index) {
    if (isUnused(stem + std::to_string(index))) return stem + std::to_string(index);
  }
}

void append(Vector& entries, double value) {
  entries.conservativeResizeLike(Vector::Constant(entries.size() + 1, value));
}

/// `kept` lists the variables other than `gone`.
Expression affineWithout(const Expression& affine, int gone, const std::vector<int>& kept) {
  const AffineForm form = affineForm(affine, std::ssize(kept) + 1);
  std::map<int, Expression> formulas;
  for (auto& [index, formula] : affineFormulas(affine)) {
    if (index != gone) formulas[index > gone ? index - 1 : index] = std::move(formula);
  }
  return linearExpression({form.coefficients(kept), form.constant}, formulas);
}

std::vector<Vector*> anchoredPointsOf(Problem& problem) {
  std::vector<Vector*> points;
  const auto add = [&](Anchor& anchor) {
    if (anchor.object.empty()) points.push_back(&anchor.point);
  };
  for (WrittenLabel& label : problem.labels) {
    if (label.anchor) add(*label.anchor);
  }
  for (WrittenArrow& arrow : problem.arrows) {
    add(arrow.from);
    add(arrow.to);
  }
  return points;
}

}  // namespace

void appendVariable(Problem& problem) {
  requirePlainVariables(problem);
  if (problem.variableCount() == limits::kVariables)
    throw InputError("too many variables: the limit is " + std::to_string(limits::kVariables));
  constexpr double kInside = 0.5;
  problem.variables.push_back({unusedName(problem), 0, problem.hasBox() ? 1 : kInfinity});
  for (Row& row : problem.rows) append(row.coefficients, 0);
  if (problem.start) append(problem.start->x, kInside);
  for (WrittenPoint& start : problem.furtherStarts) append(start.x, kInside);
  for (Vector* point : anchoredPointsOf(problem)) append(*point, kInside);
  for (Construction& construction : problem.constructions) {
    for (std::size_t k = 0; k < construction.points.size(); ++k)
      append(construction.points[k], construction.isVector(k) ? 0 : kInside);
  }
}

void removeVariable(Problem& problem, Index variable) {
  requirePlainVariables(problem);
  const Index count = problem.variableCount();
  if (variable < 0 || variable >= count) throw InputError("select a variable's column first");
  if (count == 1) throw InputError("a problem needs a variable");
  const int gone = static_cast<int>(variable);
  const auto isIn = [&](const CurvedConstraint& constraint) { return constraint.mentions(gone); };
  if (std::ranges::any_of(problem.curved, isIn) ||
      (problem.objective.degree() > 1 && problem.objective.mentions(gone)))
    throw InputError(problem.variables[variable].name +
                     " stands in a formula that is not linear; take it out in the text");

  std::vector<int> kept(count);
  std::iota(kept.begin(), kept.end(), 0);
  std::vector<int> newIndex = kept;
  kept.erase(kept.begin() + variable);
  for (int& index : newIndex) index -= index > gone ? 1 : 0;
  const auto shorten = [&](Vector& entries) {
    if (entries.size() == count) entries = Vector(entries(kept));
  };
  if (problem.objective.degree() > 1) {
    problem.objective.renumberVariables(newIndex);
  } else {
    problem.objective = affineWithout(problem.objective, gone, kept);
  }
  for (CurvedConstraint& constraint : problem.curved) {
    constraint.left.renumberVariables(newIndex);
    constraint.right.renumberVariables(newIndex);
    for (Expression& entry : constraint.entries) entry.renumberVariables(newIndex);
  }
  std::erase_if(problem.rows, [&](const Row& row) {
    return row.coefficients[variable] != 0 && (row.coefficients.array() != 0).count() == 1;
  });
  for (Row& row : problem.rows) shorten(row.coefficients);
  for (Construction& construction : problem.constructions) {
    for (Vector& point : construction.points) shorten(point);
  }
  for (Vector* point : anchoredPointsOf(problem)) shorten(*point);
  // The start may no longer be inside, and a projection numbers the variables.
  problem.start.reset();
  problem.furtherStarts.clear();
  if (problem.camera) {
    std::erase_if(problem.camera->entries, [](const auto& entry) {
      return entry.first == "first" || entry.first == "second" || entry.first == "third";
    });
  }
  problem.variables.erase(problem.variables.begin() + variable);
}

}  // namespace dikin
