#include "core/io/matrix_parser.h"

#include <algorithm>

#include "core/model/limits.h"
#include "core/syntax/expression_parser.h"

namespace dikin {
namespace {

struct MatrixEntry {
  Expression formula;
  SourcePlace place;
};

bool areSameEntry(const Expression& first, const Expression& second, Index count) {
  const AffineForm difference = affineForm(combined(Operation::Subtract, first, second), count);
  return difference.coefficients.isZero(0) && difference.constant == 0;
}

}  // namespace

bool matrixFollows(const TokenCursor& tokens) {
  return tokens.peek().is("[") && tokens.scanBracket(0, ";").second;
}

std::vector<Expression> parseMatrix(TokenCursor& tokens, ProblemBuilder& builder) {
  const SourcePlace opening = tokens.take().place;
  std::vector<std::vector<MatrixEntry>> rows;
  do {
    rows.emplace_back();
    do {
      const SourcePlace first = tokens.peek().place;
      if (std::max(rows.size(), rows.back().size() + 1) > limits::kMatrixSize)
        throw InputError("the matrix is too large: the limit is " + std::to_string(limits::kMatrixSize) +
                             " rows and columns",
                         first);
      Expression entry = parseExpression(tokens, builder);
      if (entry.degree() > 1)
        throw InputError(
            "a matrix's entries must be linear for its set to be convex, with commas between them",
            tokens.placeSince(first));
      rows.back().push_back({std::move(entry), tokens.placeSince(first)});
    } while (tokens.takeIf(","));
  } while (tokens.takeIf(";") && !tokens.peek().is("]"));
  if (tokens.atEnd()) throw InputError("this bracket is never closed", opening);
  tokens.expect("]");

  std::vector<Expression> entries;
  for (const auto& row : rows) {
    if (row.size() == rows.size()) continue;
    throw InputError("the matrix must be square, with commas between its entries: it has " +
                         std::to_string(rows.size()) + " rows, and this one has a length of " +
                         std::to_string(row.size()),
                     row[0].place);
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = i; j < rows.size(); ++j) {
      if (!areSameEntry(rows[i][j].formula, rows[j][i].formula, builder.problem().variableCount()))
        throw InputError("the matrix must be symmetric, and this entry differs from its mirror image",
                         rows[j][i].place);
      entries.push_back(rows[i][j].formula);
    }
  }
  return entries;
}

bool joinMatrixLines(std::vector<Statement>& lines) {
  std::vector<Statement> joined;
  int open = 0;
  for (Statement& line : lines) {
    const bool goesOn = open > 0 && joined.back().end()[-2].is(";");
    if (!goesOn) open = 0;
    for (const Token& token : line) open += static_cast<int>(token.is("[")) - static_cast<int>(token.is("]"));
    if (goesOn) {
      joinStatements(joined.back(), line);
    } else {
      joined.push_back(std::move(line));
    }
  }
  const bool isAnyJoined = joined.size() < lines.size();
  lines = std::move(joined);
  return isAnyJoined;
}

}  // namespace dikin
