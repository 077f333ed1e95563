#include "core/frontends/script_value.h"

#include <algorithm>
#include <cmath>

namespace dikin {
namespace {

int listDepthOf(const Datum& value) {
  int deepest = 0;
  for (const Datum& item : value.items) deepest = std::max(deepest, listDepthOf(item));
  return value.isList() ? deepest + 1 : 0;
}

[[noreturn]] void refuseSizes(const Datum& left, const Datum& right) {
  throw InputError("the sizes do not fit: " + left.shape() + " and " + right.shape());
}

/// Python's + joins two lists, and its * repeats one.
Datum linkedLists(const Datum& left, Link link, const Datum& right, WorkLimit& work) {
  std::vector<Datum> items;
  const auto append = [&](const Datum& list) {
    work.spend(list.weight());
    items.insert(items.end(), list.items.begin(), list.items.end());
  };

  if (link == Link::Plus && left.isList() && right.isList()) {
    append(left);
    append(right);
  } else if (link == Link::Times && left.isList() != right.isList()) {
    for (Index copies = asWholeNumber(left.isList() ? right : left); copies > 0; --copies)
      append(left.isList() ? left : right);
  } else {
    throw InputError("Python cannot compute this with a list; make it an array with np.array");
  }
  return listDatum(std::move(items));
}

// Python's remainder has the sign of the divisor, and a = b·(a // b) + a % b.
double pythonRemainder(double a, double b) {
  const double rest = std::fmod(a, b);
  return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
}

double pythonFloorQuotient(double a, double b) {
  return std::round((a - pythonRemainder(a, b)) / b);
}

}  // namespace

double Datum::weight() const {
  constexpr double kOfBookkeeping = 10;
  double sum = kOfBookkeeping + static_cast<double>(numbers.size());
  for (const Datum& item : items) sum += item.weight();
  return sum;
}

std::string Datum::shape() const {
  return std::to_string(numbers.rows()) + "×" + std::to_string(numbers.cols());
}

Datum numberDatum(double number) {
  return arrayDatum(Matrix::Constant(1, 1, number), 0);
}

Datum arrayDatum(Matrix numbers, int dimensions) {
  return {.kind = Datum::Kind::Array, .numbers = std::move(numbers), .dimensions = dimensions};
}

Datum listDatum(std::vector<Datum> items) {
  constexpr int kDeepestList = 3;
  Datum list{.kind = Datum::Kind::List, .items = std::move(items)};
  if (listDepthOf(list) > kDeepestList) throw InputError("these lists are nested too deeply for a matrix");
  return list;
}

Datum asArray(const Datum& value) {
  if (value.kind == Datum::Kind::Array) return value;
  if (!value.isList()) throw InputError(value.isNone() ? "None is not a number" : "a text is not a number");
  if (value.items.empty()) return arrayDatum(Matrix(1, 0), 1);

  std::vector<Datum> entries;
  for (const Datum& item : value.items) {
    const Datum& entry = entries.emplace_back(asArray(item));
    if (entry.dimensions != entries[0].dimensions || entry.numbers.size() != entries[0].numbers.size())
      throw InputError("the rows of this matrix differ in length");
  }
  if (entries[0].dimensions == 2) throw InputError("an array can have at most two dimensions here");
  return arrayDatum(concatenated(entries, entries[0].dimensions == 1), entries[0].dimensions + 1);
}

double asNumber(const Datum& value) {
  if (!value.isNumber()) throw InputError("one number is needed here");
  return value.numbers(0);
}

Index asWholeNumber(const Datum& value) {
  constexpr double kLargestCount = 1e6;
  const double number = asNumber(value);
  if (number != std::floor(number) || std::abs(number) > kLargestCount)
    throw InputError("a whole number up to a million is needed here");
  return std::lround(number);
}

std::vector<Datum> itemsOf(const Datum& value) {
  if (value.isList()) return value.items;
  if (value.dimensions == 0) throw InputError("this is neither a list nor an array");

  std::vector<Datum> items;
  for (Index k = 0; k < (value.dimensions == 1 ? value.numbers.size() : value.numbers.rows()); ++k)
    items.push_back(value.dimensions == 1 ? numberDatum(value.numbers(k))
                                          : arrayDatum(value.numbers.row(k), 1));
  return items;
}

Datum broadcast(const Datum& left, const Datum& right, double (*operation)(double, double)) {
  const Datum first = asArray(left);
  const Datum second = asArray(right);
  const Matrix& a = first.numbers;
  const Matrix& b = second.numbers;
  const auto commonSize = [&](Index m, Index n) {
    if (m != n && m != 1 && n != 1) refuseSizes(first, second);
    return static_cast<double>(m == 1 ? n : m);
  };

  Matrix result = filledMatrix(commonSize(a.rows(), b.rows()), commonSize(a.cols(), b.cols()), 0);
  for (Index j = 0; j < result.cols(); ++j) {
    for (Index i = 0; i < result.rows(); ++i)
      result(i, j) = operation(a(i % a.rows(), j % a.cols()), b(i % b.rows(), j % b.cols()));
  }
  return arrayDatum(std::move(result), std::max(first.dimensions, second.dimensions));
}

// In NumPy, an array of one dimension is a row on the left and a column on the right.
Datum matrixProduct(const Datum& left, const Datum& right, Language language, WorkLimit& work) {
  const Datum a = asArray(left);
  Datum b = asArray(right);
  const bool isPython = language == Language::Python;
  if (isPython && b.dimensions == 1) b.numbers.transposeInPlace();
  if (a.numbers.cols() != b.numbers.rows() || (isPython && std::min(a.dimensions, b.dimensions) == 0))
    refuseSizes(a, b);

  constexpr double kProductsPerUnit = 50;
  work.spend(static_cast<double>(a.numbers.size() * b.numbers.cols()) / kProductsPerUnit);
  Matrix result = Matrix::Zero(a.numbers.rows(), b.numbers.cols());
  for (Index j = 0; j < result.cols(); ++j) {
    for (Index k = 0; k < a.numbers.cols(); ++k) result.col(j) += b.numbers(k, j) * a.numbers.col(k);
  }
  if (isPython && b.dimensions == 1) result.transposeInPlace();
  return arrayDatum(std::move(result), isPython ? a.dimensions + b.dimensions - 2 : 2);
}

Datum linked(const Datum& left, Link link, const Datum& right, Language language, WorkLimit& work) {
  const bool hasList = left.isList() || right.isList();
  if (hasList && left.dimensions == 0 && right.dimensions == 0) return linkedLists(left, link, right, work);

  const bool isMatlab = language == Language::Matlab;
  if (link == Link::MatrixTimes || (isMatlab && link == Link::Times && !left.isNumber() && !right.isNumber()))
    return matrixProduct(left, right, language, work);
  if (isMatlab && link == Link::Over && !right.isNumber())
    throw InputError(
        "a division by a matrix is not worked out here; write its result, or ./ to divide each entry");

  switch (link) {
    case Link::Plus:
      return broadcast(left, right, [](double a, double b) { return a + b; });
    case Link::Minus:
      return broadcast(left, right, [](double a, double b) { return a - b; });
    case Link::Over:
    case Link::EntrywiseOver:
      return broadcast(left, right, [](double a, double b) { return a / b; });
    case Link::Remainder:
      return broadcast(left, right, pythonRemainder);
    case Link::FloorOver:
      return broadcast(left, right, pythonFloorQuotient);
    default:
      return broadcast(left, right, [](double a, double b) { return a * b; });
  }
}

Datum transposed(const Datum& value, Language language) {
  Datum array = asArray(value);
  if (language == Language::Matlab || array.dimensions == 2) array.numbers.transposeInPlace();
  return array;
}

Matrix concatenated(std::span<const Datum> parts, bool isBelow) {
  const auto length = [isBelow](const Matrix& part) { return isBelow ? part.rows() : part.cols(); };
  const auto width = [isBelow](const Matrix& part) { return isBelow ? part.cols() : part.rows(); };

  std::vector<const Matrix*> filled;
  double total = 0;
  for (const Datum& part : parts) {
    if (part.kind != Datum::Kind::Array) throw InputError("a matrix can hold only numbers here");
    if (part.numbers.size() == 0) continue;
    if (!filled.empty() && width(part.numbers) != width(*filled[0]))
      throw InputError(isBelow ? "the rows of this matrix differ in length"
                               : "the parts of this row differ in height");
    filled.push_back(&part.numbers);
    total += static_cast<double>(length(part.numbers));
  }
  if (filled.empty()) return {};

  const auto common = static_cast<double>(width(*filled[0]));
  Matrix whole = isBelow ? filledMatrix(total, common, 0) : filledMatrix(common, total, 0);
  Index at = 0;
  for (const Matrix* part : filled) {
    whole.block(isBelow ? at : 0, isBelow ? 0 : at, part->rows(), part->cols()) = *part;
    at += length(*part);
  }
  return whole;
}

}  // namespace dikin
