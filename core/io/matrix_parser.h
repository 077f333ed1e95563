#pragma once

#include "core/syntax/lexer.h"
#include "core/syntax/problem_builder.h"

namespace dikin {

/// Whether square brackets with a semicolon in them come next.
bool matrixFollows(const TokenCursor& tokens);

/// A symmetric matrix with affine entries, as its upper triangle.
std::vector<Expression> parseMatrix(TokenCursor& tokens, ProblemBuilder& builder);

/// Joins the lines of each matrix that is written a row to a line. False if there is none.
bool joinMatrixLines(std::vector<Statement>& lines);

}  // namespace dikin
