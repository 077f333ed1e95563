#include "core/resolve/functions.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/model/limits.h"

namespace dikin {
namespace {

constexpr std::array<std::pair<std::string_view, Operation>, 5> kEntrywiseFunctions = {
    {{"exp", Operation::Exp},
     {"log", Operation::Log},
     {"ln", Operation::Log},
     {"sqrt", Operation::Sqrt},
     {"abs", Operation::Abs}}};

double numberIn(const Value& value) {
  if (!value.isScalar() || !value.isConstant()) throw InputError("expected a number here");
  return value.entry(0).nodes().back().value;
}

Value madeMatrix(const std::string& name, const Value& argument) {
  if (name == "array") return argument;
  if (name == "diag") {
    if (argument.isMatrix() && !argument.isSquare())
      throw InputError("diag takes a vector or a square matrix");
    const Index size = argument.isSquare() ? argument.rows : argument.size();
    filledMatrix(static_cast<double>(size), 1, 0);
    Value result{size, argument.isSquare() ? 1 : size};
    result.formulas.assign(result.size(), constantExpression(0));
    for (Index i = 0; i < size; ++i)
      result.formulas[argument.isSquare() ? i : i + i * size] =
          argument.isSquare() ? argument.entry(i, i) : argument.entry(i);
    return result;
  }

  if (argument.size() > 2) throw InputError(name + " takes one or two sizes");
  Matrix numbers =
      filledMatrix(numberIn(scalarValue(argument.entry(0))),
                   numberIn(scalarValue(argument.entry(argument.size() - 1))), name == "ones" ? 1 : 0);
  if (numbers.size() == 0) throw InputError("this matrix is empty");
  if (name == "eye") numbers.setIdentity();
  return matrixValue(std::move(numbers));
}

void requireVector(const std::string& name, const Value& value) {
  if (value.isMatrix()) throw InputError(name + " takes a vector, and this is " + value.shape());
}

/// ⟨C, X⟩ is the sum of the products of their entries, for vectors and matrices alike.
Value innerProductOf(Value left, Value right, WorkLimit& work) {
  settleIdentity(left, right);
  settleIdentity(right, left);
  requireSameShape(left, right);
  for (Value* value : {&left, &right}) {
    value->numbers.resize(value->numbers.size(), 1);
    value->rows = value->size();
    value->columns = 1;
  }
  return product(transposed(std::move(left)), std::move(right), work);
}

Value reduced(const std::string& name, std::vector<Value> arguments, WorkLimit& work) {
  for (const Value& argument : arguments) requireVector(name, argument);
  const bool isOneVector = arguments[0].isVector();
  if (name == "norm" && isOneVector && arguments.size() == 2 && arguments[1].isScalar() &&
      arguments[1].isConstant())
    return normOf(arguments[0], numberIn(arguments[1]), work);
  if (arguments.size() > 1 &&
      std::any_of(arguments.begin(), arguments.end(), [](const Value& each) { return each.isVector(); }))
    throw InputError(name + " takes one vector, or several numbers");

  const Value all = columnOf(std::move(arguments), work);
  if (name == "norm") return normOf(all, 2, work);
  if (name == "sum" && !all.bareName.empty())
    throw InputError("the length of " + all.bareName + " is not known; write the sum out");
  if (name != "sum" && all.isScalar()) throw InputError(name + " needs a comma and a second argument");
  return scalarValue(
      folded(name == "sum" ? Operation::Add : (name == "max" ? Operation::Max : Operation::Min), all));
}

bool areSameAffine(const Expression& first, const Expression& second, Index count) {
  const AffineForm difference = affineForm(combined(Operation::Subtract, first, second), count);
  return difference.coefficients.isZero(0) && difference.constant == 0;
}

}  // namespace

bool isMatrixMaker(const std::string& name) {
  return name == "zeros" || name == "ones" || name == "eye" || name == "diag" || name == "array";
}

bool isArrayFunction(const std::string& name) {
  return name == "dot" || name == "transpose";
}

Value normOf(const Value& vector, double order, WorkLimit& work) {
  requireVector("a norm", vector);
  if (order == 2) return scalarValue(folded(Operation::Norm, vector));
  if (order != 1 && order != kInfinity)
    throw InputError("a norm can be the Euclidean one, or of order 1 or ∞");
  if (!vector.bareName.empty())
    throw InputError("the length of " + vector.bareName + " is not known; write the norm out");
  return scalarValue(
      folded(order == 1 ? Operation::Add : Operation::Max, entrywise(Operation::Abs, vector, work)));
}

Value applyFunction(const std::string& name, std::vector<Value> arguments, WorkLimit& work) {
  if (arguments.empty()) throw InputError(name + " needs an argument");
  if (isMatrixMaker(name)) return madeMatrix(name, columnOf(std::move(arguments), work));
  if (name == "norm" || name == "max" || name == "min" || name == "sum")
    return reduced(name, std::move(arguments), work);

  const std::size_t count = name == "dot" || name == "log_" ? 2 : 1;
  if (arguments.size() != count)
    throw InputError(name == "dot" ? "an inner product needs two vectors, with a comma between them"
                                   : name + " takes one argument");
  Value& first = arguments[0];
  for (const auto& [word, operation] : kEntrywiseFunctions) {
    if (word == name) return entrywise(operation, std::move(first), work);
  }

  if (name == "dot") return innerProductOf(std::move(first), std::move(arguments[1]), work);
  if (name == "transpose") return transposed(std::move(first));
  if (name == "log_") {
    const double base = numberIn(arguments[1]);
    if (!(base > 0) || base == 1) throw InputError("a logarithm's base must be positive, and not 1");
    const Value divisor = arguments[1].entry(0).hasParameter()
                              ? entrywise(Operation::Log, arguments[1], work)
                              : scalarValue(constantExpression(std::log(base)));
    return entrywise(Operation::Divide, entrywise(Operation::Log, std::move(first), work), divisor, work);
  }
  if (name == "det")
    throw InputError("a determinant is neither convex nor concave; write log det, which is concave");
  if (!first.isSquare()) throw InputError("a trace needs a square matrix; give its size, as in X ∈ S^2");
  return scalarValue(folded(Operation::Add, madeMatrix("diag", first)));
}

std::vector<Expression> upperTriangleOf(const Value& matrix, Index variableCount,
                                        const std::function<SourcePlace(Index, Index)>& placeOf) {
  if (!matrix.isSquare()) {
    throw InputError(
        "the matrix must be square, with commas between its entries, and this is " + matrix.shape(),
        placeOf(0, 0));
  }
  if (matrix.rows > limits::kMatrixSize) {
    throw InputError(
        "the matrix is too large: the limit is " + std::to_string(limits::kMatrixSize) + " rows and columns",
        placeOf(0, 0));
  }
  for (Index k = 0; k < matrix.size(); ++k) {
    if (matrix.entry(k).degree() <= 1) continue;
    throw InputError("a matrix's entries must be linear for its set to be convex, with commas between them",
                     placeOf(k % matrix.rows, k / matrix.rows));
  }

  std::vector<Expression> entries;
  for (Index i = 0; i < matrix.rows; ++i) {
    for (Index j = i; j < matrix.rows; ++j) {
      entries.push_back(matrix.entry(i, j));
      if (!areSameAffine(entries.back(), matrix.entry(j, i), variableCount))
        throw InputError("the matrix must be symmetric, and this entry differs from its mirror image",
                         placeOf(j, i));
    }
  }
  return entries;
}

// For M ≻ 0, det M is the greatest product of the diagonal of a lower triangular L with
//
//     [ M   L       ]
//     [ Lᵀ  diag(L) ] ⪰ 0.
Expression logDeterminantOf(const Value& matrix, ProblemBuilder& builder, SourcePlace place) {
  if (!matrix.isSquare()) throw InputError("log det needs a square matrix; give its size, as in X ∈ S^2");
  const Index size = matrix.rows;
  if (2 * size > limits::kMatrixSize)
    throw InputError("under log det, the limit is " + std::to_string(limits::kMatrixSize / 2) +
                     " rows and columns");

  std::string stem = "ldet";
  while (builder.findVariable(stem + "11")) stem += "_";
  Value block{2 * size, 2 * size, std::vector<Expression>(4 * size * size, constantExpression(0))};
  const auto set = [&](Index row, Index column, const Expression& entry) {
    block.formulas[row + column * block.rows] = entry;
  };

  Value logarithms{size, 1};
  for (Index i = 0; i < size; ++i) {
    for (Index j = 0; j < size; ++j) set(i, j, matrix.entry(i, j));
    for (Index j = 0; j <= i; ++j) {
      const Expression entry =
          variableExpression(builder.variable(stem + std::to_string(i + 1) + std::to_string(j + 1), place));
      set(i, size + j, entry);
      set(size + j, i, entry);
      if (j < i) continue;
      set(size + i, size + i, entry);
      logarithms.formulas.push_back(applied(Operation::Log, entry));
    }
  }

  const Index count = builder.problem().variableCount();
  builder.addCurved({.entries = upperTriangleOf(block, count, [place](Index, Index) { return place; }),
                     .isGreater = true,
                     .place = place});
  builder.noteReading("log det was written as a sum of logarithms of the new variables " + stem + "11, " +
                      stem + "22, …, which a matrix inequality ties to the matrix.");
  return folded(Operation::Add, logarithms);
}

}  // namespace dikin
