#pragma once

#include <string>
#include <vector>

#include "core/model/problem.h"

namespace dikin {

/// The problem as a table of coefficients.
///
///   row 0: the objective        columns: name, one for each variable, relation, right side
///   then:  one for each row
///   last:  lower bounds, upper bounds
///
/// A row with two sides shows the relation "in" and the right side "1 .. 2".
using Cells = std::vector<std::vector<std::string>>;

inline Index tableRows(const Problem& problem) {
  return std::ssize(problem.rows) + 3;
}
inline Index tableColumns(const Problem& problem) {
  return problem.variableCount() + 3;
}

std::string cellText(const Problem& problem, Index row, Index column);
bool isCellEditable(const Problem& problem, Index row, Index column);

/// Throws InputError, naming the cell, for a text that does not fit it.
void setCell(Problem& problem, Index row, Index column, const std::string& text);

/// Sets a block as a spreadsheet copies it, tab-separated, with its first cell here. Constraints are added
/// as needed. Throws InputError, naming the cell, and then changes nothing.
void pasteBlock(Problem& problem, Index row, Index column, const std::string& block);

/// The reverse. A name that a spreadsheet would take for a formula, and the relation =, get a leading space.
std::string copyBlock(const Problem& problem, Index row, Index column, Index rows, Index columns);

void appendRow(Problem& problem);

}  // namespace dikin
