#pragma once

#include <string>
#include <vector>

#include "core/model/expression.h"

// What a formula of a book stands for, and the arithmetic on it. The functions throw InputError without a
// place.
namespace dikin {

/// A matrix whose entries are formulas of the variables. A vector has one row or column, and a scalar both.
struct Value {
  Index rows = 1;
  Index columns = 1;
  std::vector<Expression> formulas;  ///< Column by column. Empty if `numbers` has the entries.
  Matrix numbers;                    ///< For a matrix of plain numbers, which may be large.
  std::string bareName;              ///< If it is one variable, which may yet turn out to be a vector.
  bool isTransposed = false;
  bool isTimesIdentity = false;  ///< A scalar s that stands for sI, of whatever size it meets.

  [[nodiscard]] Index size() const { return rows * columns; }
  [[nodiscard]] bool isScalar() const { return size() == 1; }
  [[nodiscard]] bool isVector() const { return size() > 1 && (rows == 1 || columns == 1); }
  [[nodiscard]] bool isMatrix() const { return rows > 1 && columns > 1; }
  [[nodiscard]] bool isSquare() const { return rows > 1 && rows == columns; }
  [[nodiscard]] bool isConstant() const;
  /// A scalar gives itself for every index.
  [[nodiscard]] Expression entry(Index index) const;
  [[nodiscard]] Expression entry(Index row, Index column) const { return entry(row + column * rows); }
  /// "2×3"
  [[nodiscard]] std::string shape() const;
};

Value scalarValue(Expression formula);
Value matrixValue(Matrix numbers);
/// Throws if it is beyond the limits, or its sizes are not whole.
Matrix filledMatrix(double rows, double columns, double entry);

/// One operation on scalars. It refuses what has no value, such as a division by zero.
Expression applied(Operation operation, Expression left, const Expression* right = nullptr);

/// Counts the arithmetic, so that a short text cannot take long.
class WorkLimit {
 public:
  void spend(double entries);

 private:
  double spent_ = 0;
};

Value transposed(Value value);
/// Vectors count as alike whether they are rows or columns, and a scalar goes with anything.
void requireSameShape(const Value& left, const Value& right);
/// Turns a multiple of I into a matrix of the other's size.
void settleIdentity(Value& value, const Value& other);

Value entrywise(Operation operation, Value value, WorkLimit& work);
Value entrywise(Operation operation, Value left, Value right, WorkLimit& work);
/// That of two vectors is their inner product, however they stand.
Value product(Value left, Value right, WorkLimit& work);
/// The sum of all entries, or with Max, Min or Norm, that function of them.
Expression folded(Operation operation, const Value& value);

/// Side by side, or one below the other.
Value joined(const std::vector<Value>& parts, bool isBelow, WorkLimit& work);
/// All entries of all parts, as one column.
Value columnOf(std::vector<Value> parts, WorkLimit& work);

}  // namespace dikin
