#include "core/edit/table.h"

#include <algorithm>
#include <cmath>

#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/syntax/expression_parser.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

std::string trimmed(const std::string& text) {
  const std::size_t first = text.find_first_not_of(" \t\r");
  return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(" \t\r") + 1 - first);
}

/// Whatever the editor reads as a number: 1/3, 0,5, −2.
double numberIn(const std::string& text, double blank) {
  if (text.empty()) return blank;
  TokenCursor tokens(tokenize(text, 1));
  const double value = parseConstant(tokens);
  if (!tokens.atEnd()) tokens.fail("one number");
  return requireUsableNumber(value, {});
}

std::string relationOf(const Row& row) {
  if (row.lower == row.upper) return "=";
  if (std::isfinite(row.lower)) return std::isfinite(row.upper) ? "in" : "≥";
  return "≤";
}

void setRelation(Row& row, const std::string& text) {
  const Token relation = tokenize(text, 1)[0];
  if (relation.isWord("in")) {
    if (std::isinf(row.lower)) row.lower = row.upper - 1;
    if (std::isinf(row.upper) || row.lower == row.upper) row.upper = row.lower + 1;
    return;
  }
  if (!relation.isRelation()) throw InputError("expected <=, >=, = or in");
  const double level = std::isfinite(row.upper) ? row.upper : (std::isfinite(row.lower) ? row.lower : 0);
  row.lower = relation.text[0] == '<' ? -kInfinity : level;
  row.upper = relation.text[0] == '>' ? kInfinity : level;
}

void setRightSide(Row& row, const std::string& text) {
  if (const std::size_t dots = text.find(".."); dots != std::string::npos) {
    row.lower = numberIn(trimmed(text.substr(0, dots)), -kInfinity);
    row.upper = numberIn(trimmed(text.substr(dots + 2)), kInfinity);
    return;
  }
  const std::string relation = relationOf(row);
  if (relation == "in") throw InputError("expected two sides, as in 1 .. 2");
  if (relation != "≤") row.lower = numberIn(text, 0);
  if (relation != "≥") row.upper = numberIn(text, 0);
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
    row.coefficients[column - 1] = numberIn(text, 0);
  } else {
    (column == problem.variableCount() + 1 ? setRelation : setRightSide)(row, text);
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
  form.coefficients[column - 1] = numberIn(text, 0);
  problem.objective = linearExpression(form);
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

std::string finiteText(double value) {
  return std::isfinite(value) ? exactText(value) : "";
}

std::string objectiveCellText(const Problem& problem, Index column) {
  if (column == 0) return problem.sense == Sense::Maximize ? "maximize" : "minimize";
  if (problem.objective.degree() > 1) return column == 1 ? "curved" : "";
  if (column > problem.variableCount()) return "";
  return finiteText(affineForm(problem.objective, problem.variableCount()).coefficients[column - 1]);
}

}  // namespace

std::string cellText(const Problem& problem, Index row, Index column) {
  const Index variables = problem.variableCount();
  const Index rows = std::ssize(problem.rows);
  if (row == 0) return objectiveCellText(problem, column);
  if (row > rows) {
    if (column == 0) return row == rows + 1 ? "at least" : "at most";
    return column <= variables ? finiteText(problem.level({column - 1, row > rows + 1})) : "";
  }
  const Row& constraint = problem.rows[row - 1];
  if (column == 0) return constraint.name;
  if (column <= variables) return finiteText(constraint.coefficients[column - 1]);
  if (column == variables + 1) return relationOf(constraint);
  if (relationOf(constraint) == "in")
    return finiteText(constraint.lower) + " .. " + finiteText(constraint.upper);
  return finiteText(std::isfinite(constraint.upper) ? constraint.upper : constraint.lower);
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
    Range& variable = problem.variables[column - 1];
    (row == rows + 1 ? variable.lower : variable.upper) =
        numberIn(value, row == rows + 1 ? -kInfinity : kInfinity);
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
