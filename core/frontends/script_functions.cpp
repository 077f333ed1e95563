#include "core/frontends/script_functions.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace dikin {
namespace {

Datum sizeDatum(Index size) {
  return numberDatum(static_cast<double>(size));
}

/// first, first + step, … as a row.
Matrix progression(double first, double step, double count) {
  Matrix row = filledMatrix(1, std::max(0.0, count), 0);
  for (Index k = 0; k < row.size(); ++k) row(k) = first + static_cast<double>(k) * step;
  return row;
}

template <Operation Function>
Datum onEachEntry(ScriptArguments given) {
  Datum array = asArray(given[0]);
  for (Index k = 0; k < array.numbers.size(); ++k) array.numbers(k) = operate(Function, array.numbers(k), 0);
  return array;
}

Datum diagonalMatrix(ScriptArguments given) {
  const Datum entries = asArray(given[0]);
  if (std::min(entries.numbers.rows(), entries.numbers.cols()) != 1)
    throw InputError("diag takes a vector here");
  Matrix diagonal = Matrix::Zero(entries.numbers.size(), entries.numbers.size());
  for (Index k = 0; k < diagonal.rows(); ++k) diagonal(k, k) = entries.numbers(k);
  return arrayDatum(std::move(diagonal));
}

Datum kroneckerProduct(ScriptArguments given) {
  const Datum left = asArray(given[0]);
  const Datum right = asArray(given[1]);
  const Matrix& a = left.numbers;
  const Matrix& b = right.numbers;
  Matrix result =
      filledMatrix(static_cast<double>(a.rows() * b.rows()), static_cast<double>(a.cols() * b.cols()), 0);
  for (Index j = 0; j < result.cols(); ++j) {
    for (Index i = 0; i < result.rows(); ++i)
      result(i, j) = a(i / b.rows(), j / b.cols()) * b(i % b.rows(), j % b.cols());
  }
  return arrayDatum(std::move(result), std::max(left.dimensions, right.dimensions));
}

/// MATLAB's sizes are n for a square, or m, n, or [m, n].
Datum matlabFilled(ScriptArguments given, double entry) {
  const Matrix sizes = concatenated(given, false);
  if (sizes.size() < 1 || sizes.size() > 2) throw InputError("a matrix has one or two sizes");
  return arrayDatum(filledMatrix(sizes(0), sizes(sizes.size() - 1), entry));
}

Datum identityMatrix(ScriptArguments given) {
  Datum identity = matlabFilled(given, 0);
  identity.numbers.setIdentity();
  return identity;
}

Datum matlabSize(ScriptArguments given) {
  const Matrix numbers = asArray(given[0]).numbers;
  const std::array sizes{sizeDatum(numbers.rows()), sizeDatum(numbers.cols())};
  if (given.size() == 1) return arrayDatum(concatenated(sizes, false));
  const Index dimension = asWholeNumber(given[1]);
  if (dimension != 1 && dimension != 2) throw InputError("a matrix has the dimensions 1 and 2");
  return sizes.at(dimension - 1);
}

Datum matlabLength(ScriptArguments given) {
  const Matrix numbers = asArray(given[0]).numbers;
  return sizeDatum(numbers.size() == 0 ? 0 : std::max(numbers.rows(), numbers.cols()));
}

Datum entryCount(ScriptArguments given) {
  return sizeDatum(asArray(given[0]).numbers.size());
}

Datum sumOfEntries(ScriptArguments given) {
  return numberDatum(asArray(given[0]).numbers.sum());
}

/// MATLAB's sum and Python's own both add up the rows of a matrix, which is not worked out here.
Datum sumOfVector(ScriptArguments given) {
  const Datum array = asArray(given[0]);
  if (std::min(array.numbers.rows(), array.numbers.cols()) > 1) throw InputError("sum takes a vector here");
  return sumOfEntries(given);
}

Datum pythonSum(ScriptArguments given) {
  if (asArray(given[0]).dimensions != 1) throw InputError("sum takes a vector here");
  return sumOfEntries(given);
}

/// NumPy's shape is n for a vector, or (m, n).
Datum numpyFilled(const Datum& shape, double entry) {
  const Matrix sizes = asArray(shape).numbers;
  if (sizes.size() == 1) return arrayDatum(filledMatrix(1, sizes(0), entry), 1);
  if (sizes.size() != 2) throw InputError("an array can have one or two dimensions here");
  return arrayDatum(filledMatrix(sizes(0), sizes(1), entry));
}

Datum numpyShape(ScriptArguments given) {
  const Datum array = asArray(given[0]);
  std::vector<Datum> sizes{sizeDatum(array.numbers.rows()), sizeDatum(array.numbers.cols())};
  sizes.erase(sizes.begin(), sizes.end() - array.dimensions);
  return listDatum(std::move(sizes));
}

Datum numpyFlatten(ScriptArguments given) {
  const std::vector<Datum> rows = itemsOf(asArray(given[0]));
  return arrayDatum(concatenated(rows, false), 1);
}

enum class Stacking { Below, Beside, AlongFirstAxis };

template <Stacking How>
Datum numpyStack(ScriptArguments given) {
  std::vector<Datum> parts = itemsOf(given[0]);
  int dimensions = 1;
  for (Datum& part : parts) {
    part = asArray(part);
    dimensions = std::max(dimensions, part.dimensions);
  }
  const bool isBelow = How == Stacking::Below || (How == Stacking::AlongFirstAxis && dimensions == 2);
  return arrayDatum(concatenated(parts, isBelow), isBelow ? 2 : dimensions);
}

Datum numpyDot(ScriptArguments given) {
  WorkLimit work;
  return matrixProduct(given[0], given[1], Language::Python, work);
}

Datum numpyDiagonal(ScriptArguments given) {
  if (asArray(given[0]).dimensions != 1) throw InputError("diag takes a vector here");
  return diagonalMatrix(given);
}

Datum pythonRange(ScriptArguments given) {
  const auto whole = [&](std::size_t k) { return static_cast<double>(asWholeNumber(given[k])); };
  const double first = given.size() > 1 ? whole(0) : 0;
  return listDatum(itemsOf(arrayDatum(progression(first, 1, whole(given.size() - 1) - first), 1)));
}

Datum toPythonList(ScriptArguments given) {
  std::vector<Datum> items = itemsOf(given[0]);
  for (Datum& item : items) {
    if (item.dimensions > 0) item = listDatum(itemsOf(item));
  }
  return listDatum(std::move(items));
}

Datum pythonZip(ScriptArguments given) {
  const std::vector<Datum> first = itemsOf(given[0]);
  const std::vector<Datum> second = itemsOf(given[1]);
  std::vector<Datum> pairs;
  for (std::size_t k = 0; k < std::min(first.size(), second.size()); ++k)
    pairs.push_back(listDatum({first[k], second[k]}));
  return listDatum(std::move(pairs));
}

Datum toArray(ScriptArguments given) {
  return asArray(given[0]);
}

// clang-format off
constexpr auto kMatlabFunctions = std::to_array<ScriptFunction>({
    {"zeros", 1, 2, [](ScriptArguments given) { return matlabFilled(given, 0); }},
    {"ones", 1, 2, [](ScriptArguments given) { return matlabFilled(given, 1); }},
    {"inf", 1, 2, [](ScriptArguments given) { return matlabFilled(given, kInfinity); }},
    {"Inf", 1, 2, [](ScriptArguments given) { return matlabFilled(given, kInfinity); }},
    {"transpose", 1, 1, [](ScriptArguments given) { return transposed(given[0], Language::Matlab); }},
    {"eye", 1, 2, identityMatrix}, {"diag", 1, 1, diagonalMatrix}, {"kron", 2, 2, kroneckerProduct},
    {"size", 1, 2, matlabSize}, {"length", 1, 1, matlabLength}, {"numel", 1, 1, entryCount}, {"sum", 1, 1, sumOfVector},
    {"sqrt", 1, 1, onEachEntry<Operation::Sqrt>}, {"exp", 1, 1, onEachEntry<Operation::Exp>},
    {"log", 1, 1, onEachEntry<Operation::Log>}, {"abs", 1, 1, onEachEntry<Operation::Abs>}});

constexpr auto kPythonFunctions = std::to_array<ScriptFunction>({
    {"len", 1, 1, [](ScriptArguments given) { return sizeDatum(std::ssize(itemsOf(given[0]))); }},
    {"list", 1, 1, [](ScriptArguments given) { return listDatum(itemsOf(given[0])); }},
    {"tuple", 1, 1, [](ScriptArguments given) { return listDatum(itemsOf(given[0])); }},
    {"float", 1, 1, [](ScriptArguments given) { return numberDatum(asNumber(given[0])); }},
    {"range", 1, 2, pythonRange}, {"zip", 2, 2, pythonZip}, {"sum", 1, 1, pythonSum},
    {"abs", 1, 1, onEachEntry<Operation::Abs>},
    {"np.zeros", 1, 1, [](ScriptArguments given) { return numpyFilled(given[0], 0); }},
    {"np.ones", 1, 1, [](ScriptArguments given) { return numpyFilled(given[0], 1); }},
    {"np.full", 2, 2, [](ScriptArguments given) { return numpyFilled(given[0], asNumber(given[1])); }},
    {"np.transpose", 1, 1, [](ScriptArguments given) { return transposed(given[0], Language::Python); }},
    {"np.negative", 1, 1, onEachEntry<Operation::Negate>},
    {"np.array", 1, 1, toArray}, {"np.asarray", 1, 1, toArray}, {"np.tolist", 1, 1, toPythonList},
    {"np.eye", 1, 2, identityMatrix}, {"np.identity", 1, 1, identityMatrix}, {"np.diag", 1, 1, numpyDiagonal},
    {"np.shape", 1, 1, numpyShape}, {"np.size", 1, 1, entryCount}, {"np.sum", 1, 1, sumOfEntries},
    {"np.flatten", 1, 1, numpyFlatten}, {"np.ravel", 1, 1, numpyFlatten}, {"np.dot", 2, 2, numpyDot},
    {"np.kron", 2, 2, kroneckerProduct}, {"np.vstack", 1, 1, numpyStack<Stacking::Below>},
    {"np.hstack", 1, 1, numpyStack<Stacking::Beside>}, {"np.concatenate", 1, 1, numpyStack<Stacking::AlongFirstAxis>},
    {"np.sqrt", 1, 1, onEachEntry<Operation::Sqrt>}, {"np.exp", 1, 1, onEachEntry<Operation::Exp>},
    {"np.log", 1, 1, onEachEntry<Operation::Log>}, {"np.abs", 1, 1, onEachEntry<Operation::Abs>}});
// clang-format on

}  // namespace

const ScriptFunction* scriptFunctionNamed(std::string_view name, Language language) {
  using Table = std::span<const ScriptFunction>;
  for (const ScriptFunction& function :
       language == Language::Matlab ? Table(kMatlabFunctions) : Table(kPythonFunctions)) {
    if (function.name == name) return &function;
  }
  return nullptr;
}

Datum matlabSpan(double first, double step, double last) {
  constexpr double kRoundingOfSteps = 1e-10;  // 0:0.1:0.3 reaches its end.
  return arrayDatum(
      progression(first, step, step == 0 ? 0 : std::floor((last - first) / step + kRoundingOfSteps) + 1));
}

}  // namespace dikin
