#include "core/resolve/value.h"

#include <algorithm>
#include <cmath>

#include "core/algebra/products.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"
#include "core/syntax/token.h"

namespace dikin {
namespace {

bool isPlainNumber(const Expression& formula) {
  return formula.degree() == 0 && !formula.hasParameter();
}

bool isNumeric(const Value& value) {
  return value.formulas.empty() || (value.isScalar() && isPlainNumber(value.formulas[0]));
}

double numberAt(const Value& value, Index index) {
  return value.formulas.empty() ? value.numbers(index) : value.formulas[0].nodes().back().value;
}

double sizeOf(const Expression& formula) {
  return static_cast<double>(formula.nodes().size());
}

/// Adds left·right to a sum that may be empty. As a book does, it leaves out a term with 0, and the factor 1.
void addProduct(Expression& sum, const Value& left, Index i, const Value& right, Index j, WorkLimit& work) {
  if (!isNumeric(left) && isNumeric(right)) return addProduct(sum, right, j, left, i, work);
  const double factor = isNumeric(left) ? numberAt(left, i) : 1;
  if (factor == 0) return;

  const bool isFirst = sum.nodes().empty();
  Expression term = right.entry(j);
  if (!isNumeric(left)) term = applied(Operation::Multiply, left.entry(i), &term);
  if (const double written = isFirst ? factor : std::abs(factor); written != 1)
    term = applied(Operation::Multiply, constantExpression(written), &term);
  work.spend(sizeOf(term));
  sum = isFirst ? std::move(term)
                : applied(factor < 0 ? Operation::Subtract : Operation::Add, std::move(sum), &term);
}

Value scaled(const Value& factor, const Value& value, WorkLimit& work) {
  Value result{value.rows, value.columns, std::vector<Expression>(value.size())};
  for (Index k = 0; k < value.size(); ++k) {
    addProduct(result.formulas[k], factor, 0, value, k, work);
    if (result.formulas[k].nodes().empty()) result.formulas[k] = constantExpression(0);
  }
  result.isTransposed = value.isTransposed;
  return result;
}

Value matrixProduct(const Value& left, const Value& right, WorkLimit& work) {
  constexpr double kProductsPerEntry = 50;  // Numbers are multiplied about this much faster than formulas.
  if (left.columns != right.rows)
    throw InputError("the sizes " + left.shape() + " and " + right.shape() + " cannot be multiplied");
  work.spend(static_cast<double>(left.size() * right.columns) / kProductsPerEntry);
  if (left.formulas.empty() && right.formulas.empty())
    return matrixValue(productOf(left.numbers, right.numbers));

  Value result{left.rows, right.columns, std::vector<Expression>(left.rows * right.columns)};
  for (Index k = 0; k < result.size(); ++k) {
    const Index row = k % left.rows;
    const Index column = k / left.rows;
    Expression& sum = result.formulas[k];
    for (Index inner = 0; inner < left.columns; ++inner)
      addProduct(sum, left, row + inner * left.rows, right, inner + column * right.rows, work);
    if (sum.nodes().empty()) sum = constantExpression(0);
  }
  return result;
}

/// The number of rows of parts that stand below each other, or else of columns. Throws if they do not fit.
Index joinedLength(const std::vector<Value>& parts, bool isBelow) {
  const Value& first = parts[0];
  Index along = 0;
  for (const Value& part : parts) {
    if (isBelow ? part.columns != first.columns : part.rows != first.rows) {
      throw InputError("the parts of this matrix differ in size: " + first.shape() + " and " + part.shape() +
                       (first.isConstant() ? "" : ". A matrix in an inequality must be square"));
    }
    along += isBelow ? part.rows : part.columns;
  }
  return along;
}

}  // namespace

bool Value::isConstant() const {
  return std::all_of(formulas.begin(), formulas.end(),
                     [](const Expression& each) { return each.degree() == 0; });
}

Expression Value::entry(Index index) const {
  if (isScalar()) index = 0;
  return formulas.empty() ? constantExpression(numbers(index) + 0.0) : formulas[index];
}

std::string Value::shape() const {
  return std::to_string(rows) + "×" + std::to_string(columns);
}

Value scalarValue(Expression formula) {
  Value value;
  value.formulas.push_back(std::move(formula));
  return value;
}

Value matrixValue(Matrix numbers) {
  if (numbers.size() == 1) return scalarValue(constantExpression(numbers(0)));
  Value value{.rows = numbers.rows(), .columns = numbers.cols()};
  value.numbers = std::move(numbers);
  return value;
}

Matrix filledMatrix(double rows, double columns, double entry) {
  if (!(rows >= 0 && columns >= 0) || rows != std::floor(rows) || columns != std::floor(columns))
    throw InputError("a size must be a whole number");
  if (rows > limits::kRows || columns > limits::kVariables)
    throw InputError("this matrix is too large: the limit is " + std::to_string(limits::kRows) +
                     " rows and columns");
  return Matrix::Constant(std::lround(rows), std::lround(columns), entry);
}

Expression applied(Operation operation, Expression left, const Expression* right) {
  const auto isInfinite = [](const Expression& formula) { return std::isinf(formula.nodes().back().value); };
  if (operation != Operation::Negate && (isInfinite(left) || (right != nullptr && isInfinite(*right))))
    throw InputError("infinity can only stand alone, as one side of a constraint");
  if (operation == Operation::Divide && right->degree() == 0 && right->nodes().back().value == 0)
    throw InputError("division by zero");

  const int first = left.root();
  left.apply(operation, first, right != nullptr ? left.append(*right) : -1);
  if (left.degree() == 0 && operation != Operation::Negate)
    requireUsableNumber(left.nodes().back().value, {});
  return left;
}

void WorkLimit::spend(double entries) {
  constexpr double kMostWork = 40.0 * limits::kRows * limits::kVariables;
  spent_ += entries;
  if (spent_ > kMostWork) throw InputError("there is too much to work out in these matrices");
}

Value transposed(Value value) {
  const std::vector<Expression> formulas = value.isMatrix() ? value.formulas : std::vector<Expression>();
  for (Index k = 0; k < std::ssize(formulas); ++k)
    value.formulas[k / value.rows + k % value.rows * value.columns] = formulas[k];
  value.numbers.transposeInPlace();
  std::swap(value.rows, value.columns);
  value.isTransposed = true;
  return value;
}

void requireSameShape(const Value& left, const Value& right) {
  const bool areAlike = left.isVector() && right.isVector()
                            ? left.size() == right.size()
                            : left.rows == right.rows && left.columns == right.columns;
  if (!areAlike && !left.isScalar() && !right.isScalar())
    throw InputError("the sizes " + left.shape() + " and " + right.shape() + " do not fit");
}

void settleIdentity(Value& value, const Value& other) {
  if (!value.isTimesIdentity || !other.isSquare()) return;
  Value matrix{other.rows, other.rows, std::vector<Expression>(other.size(), constantExpression(0))};
  for (Index i = 0; i < other.rows; ++i) matrix.formulas[i + i * other.rows] = value.formulas[0];
  value = std::move(matrix);
}

Value entrywise(Operation operation, Value value, WorkLimit& work) {
  work.spend(static_cast<double>(value.numbers.size()));
  for (Index k = 0; k < value.numbers.size(); ++k) value.numbers(k) = operate(operation, value.numbers(k), 0);
  for (Expression& formula : value.formulas) formula = applied(operation, std::move(formula));
  if (operation != Operation::Negate) value.bareName.clear();
  return value;
}

Value entrywise(Operation operation, Value left, Value right, WorkLimit& work) {
  const bool isSum = operation == Operation::Add || operation == Operation::Subtract;
  if (isSum) {
    settleIdentity(left, right);
    settleIdentity(right, left);
    if (left.isTimesIdentity != right.isTimesIdentity)
      throw InputError("I is the identity matrix here, and can only be added to a square matrix");
  }
  requireSameShape(left, right);

  const Value& larger = left.isScalar() ? right : left;
  Value result{larger.rows, larger.columns};
  result.isTimesIdentity = result.isScalar() && (left.isTimesIdentity || right.isTimesIdentity);
  if (!result.isScalar() && isNumeric(left) && isNumeric(right)) {
    work.spend(static_cast<double>(result.size()));
    result.numbers.resize(result.rows, result.columns);
    for (Index k = 0; k < result.size(); ++k) {
      if (operation == Operation::Divide && numberAt(right, k) == 0) throw InputError("division by zero");
      result.numbers(k) = operate(operation, numberAt(left, k), numberAt(right, k));
    }
    return result;
  }

  // A long sum grows in place.
  const bool mayMoveLeft = std::ssize(left.formulas) == result.size();
  for (Index k = 0; k < result.size(); ++k) {
    const Expression other = right.entry(k);
    Expression own = mayMoveLeft ? std::move(left.formulas[k]) : left.entry(k);
    if (!result.isScalar()) work.spend(sizeOf(other) + (mayMoveLeft ? 0 : sizeOf(own)));
    result.formulas.push_back(applied(operation, std::move(own), &other));
  }
  return result;
}

Value product(Value left, Value right, WorkLimit& work) {
  const bool isRowOfOnes = left.isScalar() && left.isTransposed && isNumeric(left);
  if (isRowOfOnes && right.isVector())
    left = matrixValue(Matrix::Constant(1, right.size(), numberAt(left, 0)));

  if (left.isScalar() == right.isScalar() ? left.isScalar() : isNumeric(left) && isNumeric(right)) {
    const bool isTransposed = right.isTransposed && !right.isScalar();
    Value result = entrywise(Operation::Multiply, std::move(left), std::move(right), work);
    result.isTransposed = isTransposed;
    return result;
  }
  if (left.isScalar()) return scaled(left, right, work);
  if (right.isScalar()) return scaled(right, left, work);

  const bool mayBeOuter = left.columns == 1 && !left.isTransposed && right.rows == 1 && right.isTransposed;
  if (mayBeOuter && left.isConstant() == right.isConstant())
    throw InputError(
        "is this an inner or an outer product? Write a'b for the inner one, and an outer one as a matrix");
  if (left.columns == 1) left = transposed(std::move(left));
  if (right.rows == 1) right = transposed(std::move(right));
  return matrixProduct(left, right, work);
}

Expression folded(Operation operation, const Value& value) {
  Expression result = value.entry(0);
  if (value.isScalar() && operation == Operation::Norm) return applied(operation, std::move(result));
  for (Index k = 1; k < value.size(); ++k) {
    const Expression next = value.entry(k);
    result = applied(operation, std::move(result), &next);
  }
  return result;
}

Value joined(const std::vector<Value>& parts, bool isBelow, WorkLimit& work) {
  const Value& first = parts[0];
  const Index along = joinedLength(parts, isBelow);
  if (parts.size() == 1) return first;

  Matrix numbers = filledMatrix(static_cast<double>(isBelow ? along : first.rows),
                                static_cast<double>(isBelow ? first.columns : along), 0);
  const bool areNumbers = std::all_of(parts.begin(), parts.end(), isNumeric);
  Value whole{numbers.rows(), numbers.cols(), std::vector<Expression>(areNumbers ? 0 : numbers.size())};
  Index start = 0;
  for (const Value& part : parts) {
    for (Index k = 0; k < part.size(); ++k) {
      const Index at = isBelow ? start + k % part.rows + k / part.rows * whole.rows : start * whole.rows + k;
      if (areNumbers) {
        numbers(at) = numberAt(part, k);
      } else {
        whole.formulas[at] = part.entry(k);
      }
      work.spend(areNumbers ? 1 : sizeOf(whole.formulas[at]));
    }
    start += isBelow ? part.rows : part.columns;
  }
  return areNumbers ? matrixValue(std::move(numbers)) : whole;
}

Value columnOf(std::vector<Value> parts, WorkLimit& work) {
  if (parts.size() == 1) return std::move(parts[0]);
  Value column{0, 1};
  for (Value& part : parts) {
    work.spend(static_cast<double>(part.size()));
    for (Index k = 0; k < part.size(); ++k)
      column.formulas.push_back(part.formulas.empty() ? part.entry(k) : std::move(part.formulas[k]));
  }
  column.rows = std::ssize(column.formulas);
  return column;
}

}  // namespace dikin
