#pragma once

#include "core/resolve/problem_builder.h"
#include "core/resolve/value.h"

// The built-in functions of a book's formulas. They throw InputError without a place.
namespace dikin {

/// zeros, ones, eye, diag and NumPy's array. These and the next are names unless a bracket touches them.
bool isMatrixMaker(const std::string& name);
/// dot and transpose.
bool isArrayFunction(const std::string& name);

Value applyFunction(const std::string& name, std::vector<Value> arguments, WorkLimit& work);

/// Of order 1, 2 or ∞.
Value normOf(const Value& vector, double order, WorkLimit& work);

/// The upper triangle, row by row, of a symmetric matrix with affine entries. `placeOf` gives the place of
/// the entry in a row and a column.
std::vector<Expression> upperTriangleOf(const Value& matrix, Index variableCount,
                                        const std::function<SourcePlace(Index, Index)>& placeOf);

/// A concave formula whose greatest value, over some new variables, is log det of the matrix. The matrix
/// inequality that goes with it is added to the problem.
Expression logDeterminantOf(const Value& matrix, ProblemBuilder& builder, SourcePlace place);

}  // namespace dikin
