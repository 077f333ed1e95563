#include "core/edit/table.h"

#include <algorithm>
#include <cmath>

#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/resolve/resolver.h"
#include "core/syntax/dikin_writer.h"
#include "core/syntax/lexer.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

std::string trimmed(const std::string& text) {
  const std::size_t first = text.find_first_not_of(" \t\r");
  return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(" \t\r") + 1 - first);
}

/// Whatever the editor reads as a number: 1/3, 0,5, −2, or a formula of parameters.
Expression formulaIn(const Problem& problem, const std::string& text, double blank) {
  if (text.empty()) return constantExpression(blank);
  TokenCursor tokens(tokenize(text, 1).tokens);
  Expression formula = readConstant(tokens, problem.parameters);
  if (!tokens.atEnd()) tokens.fail("one number");
  requireUsableNumber(formula.nodes().back().value, {});
  return formula;
}

void setBound(Range& range, bool isUpper, const Expression& bound) {
  (isUpper ? range.upper : range.lower) = bound.nodes().back().value;
  (isUpper ? range.upperFormula : range.lowerFormula) = bound.hasParameter() ? bound : Expression();
}

std::string relationOf(const Row& row) {
  if (row.isWrittenAsEquality()) return "=";
  if (std::isfinite(row.lower)) return std::isfinite(row.upper) ? "in" : "≥";
  return "≤";
}

void setRelation(Row& row, const std::string& text) {
  const Token relation = TokenCursor(tokenize(text, 1).tokens).peek();
  if (relation.isWord("in")) {
    if (std::isinf(row.lower)) row.lower = row.upper - 1;
    if (std::isinf(row.upper) || row.isWrittenAsEquality()) row.upper = row.lower + 1;
    return;
  }
  if (!relation.isAmong({"<=", "<", ">=", ">", "="})) throw InputError("expected <=, >=, = or in");

  const bool hasLevel = std::isfinite(row.upper) || std::isfinite(row.lower);
  const Expression level = hasLevel ? row.written(std::isfinite(row.upper)) : constantExpression(0);
  setBound(row, false, relation.text[0] == '<' ? constantExpression(-kInfinity) : level);
  setBound(row, true, relation.text[0] == '>' ? constantExpression(kInfinity) : level);
}

void setRightSide(const Problem& problem, Row& row, const std::string& text) {
  if (const std::size_t dots = text.find(".."); dots != std::string::npos) {
    setBound(row, false, formulaIn(problem, trimmed(text.substr(0, dots)), -kInfinity));
    setBound(row, true, formulaIn(problem, trimmed(text.substr(dots + 2)), kInfinity));
    return;
  }
  const std::string relation = relationOf(row);
  if (relation == "in") throw InputError("expected two sides, as in 1 .. 2");
  if (relation != "≤") setBound(row, false, formulaIn(problem, text, 0));
  if (relation != "≥") setBound(row, true, formulaIn(problem, text, 0));
}

void setRowCell(Problem& problem, Row& row, Index column, const std::string& text) {
  if (column == 0) {
    if (text == row.name) return;
    if (std::ranges::any_of(problem.rows,
                            [&](const Row& other) { return other.isNamed && other.name == text; })) {
      throw InputError("there is already a constraint named '" + text + "'");
    }
    row.name = text;
    row.isNamed = !text.empty();
  } else if (column <= problem.variableCount()) {
    const Expression coefficient = formulaIn(problem, text, 0);
    row.coefficients[column - 1] = coefficient.nodes().back().value;
    keepFormula(row.coefficientFormulas, problem.variables[column - 1].name, coefficient);
  } else if (column == problem.variableCount() + 1) {
    setRelation(row, text);
  } else {
    setRightSide(problem, row, text);
  }
}

void setObjectiveCell(Problem& problem, Index column, const std::string& text) {
  if (column == 0) {
    const std::string word = lowerCase(text).substr(0, 3);
    if (word != "min" && word != "max") throw InputError("expected minimize or maximize");
    problem.sense = word == "max" ? Sense::Maximize : Sense::Minimize;
    return;
  }
  AffineForm form = affineForm(problem.objective, problem.variableCount());
  std::map<int, Expression> formulas = affineFormulas(problem.objective);
  const int variable = static_cast<int>(column) - 1;
  formulas[variable] = formulaIn(problem, text, 0);
  form.coefficients[variable] = formulas[variable].nodes().back().value;
  if (!formulas[variable].hasParameter()) formulas.erase(variable);
  problem.objective = linearExpression(form, formulas);
}

Cells cellsOf(const std::string& block) {
  Cells cells;
  for (const std::string_view line : splitLines(block)) {
    std::vector<std::string>& row = cells.emplace_back(1);
    for (const char c : line) c == '\t' ? row.emplace_back() : row.back() += c;
  }
  while (!cells.empty() && cells.back().size() == 1 && trimmed(cells.back()[0]).empty()) cells.pop_back();
  return cells;
}

std::string boundText(const Problem& problem, const Range& range, bool isUpper) {
  return std::isfinite(isUpper ? range.upper : range.lower) ? expressionText(range.written(isUpper), problem)
                                                            : "";
}

std::string objectiveCellText(const Problem& problem, Index column) {
  if (column == 0) return problem.sense == Sense::Maximize ? "maximize" : "minimize";
  if (problem.objective.degree() > 1) return column == 1 ? "curved" : "";
  if (column > problem.variableCount()) return "";
  const double cost = affineForm(problem.objective, problem.variableCount()).coefficients[column - 1];
  return expressionText(
      formulaWithValue(affineFormulas(problem.objective)[static_cast<int>(column) - 1], cost), problem);
}

}  // namespace

std::string cellText(const Problem& problem, Index row, Index column) {
  const Index variables = problem.variableCount();
  const Index rows = std::ssize(problem.rows);
  if (row == 0) return objectiveCellText(problem, column);
  if (row > rows) {
    if (column == 0) return row == rows + 1 ? "at least" : "at most";
    return column <= variables ? boundText(problem, problem.variables[column - 1], row > rows + 1) : "";
  }

  const Row& constraint = problem.rows[row - 1];
  if (column == 0) return constraint.name;
  if (column <= variables) {
    const Expression& formula = formulaAt(constraint.coefficientFormulas, problem.variables[column - 1].name);
    return expressionText(formulaWithValue(formula, constraint.coefficients[column - 1]), problem);
  }
  if (column == variables + 1) return relationOf(constraint);
  if (relationOf(constraint) == "in")
    return boundText(problem, constraint, false) + " .. " + boundText(problem, constraint, true);
  return boundText(problem, constraint, std::isfinite(constraint.upper));
}

bool isCellEditable(const Problem& problem, Index row, Index column) {
  const bool isCoefficient = column >= 1 && column <= problem.variableCount();
  if (row == 0) return column == 0 || (isCoefficient && problem.objective.degree() <= 1);
  return row <= std::ssize(problem.rows) ? column < tableColumns(problem)
                                         : isCoefficient && row < tableRows(problem);
}

void setCell(Problem& problem, Index row, Index column, const std::string& text) {
  const std::string value = trimmed(text);
  const Index rows = std::ssize(problem.rows);
  try {
    if (!isCellEditable(problem, row, column)) {
      if (value.empty() || (column < tableColumns(problem) && value == cellText(problem, row, column)))
        return;
      throw InputError(column < tableColumns(problem) ? "this cell cannot be changed"
                                                      : "the table has no such column; add a variable first");
    }
    if (row == 0) return setObjectiveCell(problem, column, value);
    if (row <= rows) return setRowCell(problem, problem.rows[row - 1], column, value);
    const bool isUpper = row > rows + 1;
    setBound(problem.variables[column - 1], isUpper,
             formulaIn(problem, value, isUpper ? kInfinity : -kInfinity));
  } catch (const InputError& error) {
    throw InputError("row " + std::to_string(row + 1) + ", column " + std::to_string(column + 1) +
                     " of the table: " + error.what());
  }
}

std::string copyBlock(const Problem& problem, Index row, Index column, Index rows, Index columns) {
  std::string block;
  for (Index i = row; i < row + rows; ++i) {
    for (Index j = column; j < column + columns; ++j) {
      const std::string text = cellText(problem, i, j);
      const bool looksLikeFormula = text.find_first_of("=+-@") == 0 && !parseNumber(text);
      block += (looksLikeFormula ? " " : "") + text + (j + 1 < column + columns ? "\t" : "\n");
    }
  }
  return block;
}

void appendRow(Problem& problem) {
  if (problem.rows.size() == limits::kRows)
    throw InputError("too many constraints: the limit is " + std::to_string(limits::kRows));
  problem.rows.push_back({{.upper = 0}, Vector::Zero(problem.variableCount())});
}

void pasteBlock(Problem& problem, Index row, Index column, const std::string& block) {
  Problem edited = problem;
  const bool isInBounds = row > std::ssize(problem.rows) && !problem.rows.empty();
  for (const std::vector<std::string>& cells : cellsOf(block)) {
    const bool isBoundsRow = column == 0 && (cells[0] == "at least" || cells[0] == "at most");
    if (isBoundsRow) row = std::ssize(edited.rows) + (cells[0] == "at least" ? 1 : 2);
    if (row > std::ssize(edited.rows) && !isInBounds && !isBoundsRow) {
      appendRow(edited);
      row = std::ssize(edited.rows);
    }
    if (row >= tableRows(edited)) throw InputError("the block reaches beyond the last row of the table");
    for (Index k = 0; k < std::ssize(cells); ++k) setCell(edited, row, column + k, cells[k]);
    ++row;
  }
  problem = std::move(edited);
}

}  // namespace dikin
