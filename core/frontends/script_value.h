#pragma once

#include <span>

#include "core/resolve/value.h"
#include "core/syntax/formula_parser.h"

// The values of MATLAB and of Python with NumPy, and their arithmetic. What these languages would refuse, or
// what is not known here, throws an InputError without a place.
namespace dikin {

struct Datum {
  enum class Kind { None, Text, Array, List };

  Kind kind = Kind::None;
  Matrix numbers;            ///< Of an array. One of a single dimension is a row.
  int dimensions = 0;        ///< Of a NumPy array: 0 for a number, 1 or 2. MATLAB's all have 2.
  std::vector<Datum> items;  ///< Of a Python list or tuple.

  [[nodiscard]] bool isNone() const { return kind == Kind::None; }
  [[nodiscard]] bool isList() const { return kind == Kind::List; }
  [[nodiscard]] bool isNumber() const { return kind == Kind::Array && numbers.size() == 1; }
  /// How many numbers a copy of it costs.
  [[nodiscard]] double weight() const;
  /// "2×3"
  [[nodiscard]] std::string shape() const;
};

Datum numberDatum(double number);
Datum arrayDatum(Matrix numbers, int dimensions = 2);
Datum listDatum(std::vector<Datum> items);

/// A list becomes the array that NumPy makes of it.
Datum asArray(const Datum& value);
double asNumber(const Datum& value);
Index asWholeNumber(const Datum& value);
/// What a Python loop over it meets.
std::vector<Datum> itemsOf(const Datum& value);

/// Entry by entry. As in both languages, a size of 1 stretches to meet the other's.
Datum broadcast(const Datum& left, const Datum& right, double (*operation)(double, double));
Datum matrixProduct(const Datum& left, const Datum& right, Language language, WorkLimit& work);
/// What `link` means between two values of this language.
Datum linked(const Datum& left, Link link, const Datum& right, Language language, WorkLimit& work);
Datum transposed(const Datum& value, Language language);
/// Side by side, or one below the other. An empty matrix adds nothing.
Matrix concatenated(std::span<const Datum> parts, bool isBelow);

}  // namespace dikin
