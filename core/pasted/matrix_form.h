#pragma once

#include "core/syntax/problem_builder.h"
#include "core/syntax/source_line.h"

namespace dikin {

/// Whether a vector or a matrix is defined or multiplied. What also reads as a number, as `b = [4]` does, is
/// not enough.
bool hasMatrixData(const std::vector<SourceLine>& lines);

/// Joins the lines within brackets, where a line's end parts two rows. Whether there were any.
bool joinBracketedLines(std::vector<Statement>& lines);

/// Takes the definitions out, and writes every statement that uses them entry by entry. Throws InputError.
void expandMatrixForm(std::vector<Statement>& statements, ProblemBuilder& builder);

}  // namespace dikin
