#include "core/pasted/block.h"

#include <algorithm>
#include <cmath>

#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/syntax/dikin_writer.h"

namespace dikin {
namespace {

void requireShapeWithinLimit(double rows, double columns) {
  if (rows <= limits::kRows && columns <= limits::kVariables) return;
  throw InputError("this matrix is too large: the limit is " + std::to_string(limits::kRows) +
                   " rows and columns");
}

void requireShortEnough(std::size_t characters) {
  if (characters > 2 * limits::kFileBytes) throw InputError("written out, the problem is too large");
}

std::string asFactor(const std::string& text) {
  return text.find_first_of(" +-*/^") == std::string::npos ? text : "(" + text + ")";
}

void appendProduct(std::string& sum, const Block& left, Index i, const Block& right, Index j) {
  if (!left.isConstant() && right.isConstant()) return appendProduct(sum, right, j, left, i);
  const double factor = left.isConstant() ? left.numbers(i) : 1;
  if (factor == 0) return;
  sum += factor < 0 ? (sum.empty() ? "-" : " - ") : (sum.empty() ? "" : " + ");
  if (!left.isConstant()) sum += asFactor(left.text(i)) + "*";
  if (std::abs(factor) != 1) sum += numberBlock(std::abs(factor)).text(0) + "*";
  sum += asFactor(right.text(j));
}

}  // namespace

std::string Block::text(Index index) const {
  if (isScalar()) index = 0;
  if (!isConstant()) return formulas[index];
  const double value = numbers(index);
  if (std::isnan(value)) throw InputError("this has an entry that is no number");
  return std::isinf(value) ? (value < 0 ? "-inf" : "inf") : exactText(value + 0.0);
}

std::string Block::shape() const {
  return std::to_string(rows()) + "×" + std::to_string(columns());
}

Block numberBlock(double value) {
  return {Matrix::Constant(1, 1, value)};
}

Block formulaBlock(std::string formula) {
  requireShortEnough(formula.size());
  return {Matrix::Zero(1, 1), {std::move(formula)}};
}

Block filledBlock(double rows, double columns, double value) {
  if (!(rows >= 0 && columns >= 0) || rows != std::floor(rows) || columns != std::floor(columns))
    throw InputError("a size must be a whole number");
  requireShapeWithinLimit(rows, columns);
  return {Matrix::Constant(std::lround(rows), std::lround(columns), value)};
}

Block vectorNamed(const std::string& stem, Index length) {
  Block vector{Matrix::Zero(length, 1)};
  for (Index j = 1; j <= length; ++j) vector.formulas.push_back(nameText(stem + std::to_string(j)));
  return vector;
}

Block transposed(Block block) {
  const std::vector<std::string> formulas = block.formulas;
  for (Index k = 0; k < std::ssize(formulas); ++k)
    block.formulas[k / block.rows() + k % block.rows() * block.columns()] = formulas[k];
  block.numbers.transposeInPlace();
  block.isTransposed = true;
  return block;
}

void requireSameShape(const Block& left, const Block& right) {
  const bool areAlike = left.isVector() && right.isVector()
                            ? left.size() == right.size()
                            : left.rows() == right.rows() && left.columns() == right.columns();
  if (!areAlike && !left.isScalar() && !right.isScalar())
    throw InputError("the sizes " + left.shape() + " and " + right.shape() + " do not fit");
}

Block entrywise(char sign, Block left, const Block& right) {
  requireSameShape(left, right);
  Block result{left.isScalar() ? right.numbers : left.numbers};
  const auto operation =
      static_cast<Operation>(static_cast<int>(Operation::Add) + std::string_view("+-*/^").find(sign));
  std::size_t characters = 0;
  for (Index k = 0; k < result.size(); ++k) {
    const Index i = left.isScalar() ? 0 : k;
    const Index j = right.isScalar() ? 0 : k;
    if (left.isConstant() && right.isConstant()) {
      if (sign == '/' && right.numbers(j) == 0) throw InputError("division by zero");
      result.numbers(k) = operate(operation, left.numbers(i), right.numbers(j));
      continue;
    }
    // A long sum grows in place.
    std::string text =
        left.isConstant() || left.size() != result.size() ? left.text(i) : std::move(left.formulas[i]);
    if (sign != '+' && sign != '-') text = asFactor(text);
    text.append({' ', sign, ' '}).append(sign == '+' ? right.text(j) : asFactor(right.text(j)));
    requireShortEnough(characters += text.size());
    result.formulas.push_back(std::move(text));
  }
  return result;
}

Block product(Block left, Block right) {
  const bool isRowOfOnes = left.isScalar() && left.isTransposed && left.isConstant();
  if (isRowOfOnes && right.isVector()) left = {Matrix::Constant(1, right.size(), left.numbers(0))};
  if (left.isScalar() && left.isConstant() && !right.isConstant()) {
    Block scaled{right.numbers, std::vector<std::string>(right.size())};
    for (Index k = 0; k < right.size(); ++k) appendProduct(scaled.formulas[k], left, 0, right, k);
    std::ranges::replace(scaled.formulas, std::string(), std::string("0"));
    return scaled;
  }
  if (left.isScalar() || right.isScalar()) return entrywise('*', std::move(left), right);
  if (left.isVector() && left.columns() == 1) left = transposed(std::move(left));
  if (right.isVector() && right.rows() == 1) right = transposed(std::move(right));
  if (left.columns() != right.rows())
    throw InputError("the sizes " + left.shape() + " and " + right.shape() + " cannot be multiplied");
  if (left.isConstant() && right.isConstant()) return {left.numbers * right.numbers};
  Block result{Matrix::Zero(left.rows(), right.columns())};
  std::size_t characters = 0;
  for (Index k = 0; k < result.size(); ++k) {
    std::string sum;
    for (Index inner = 0; inner < left.columns(); ++inner) {
      appendProduct(sum, left, k % left.rows() + inner * left.rows(), right,
                    inner + k / left.rows() * right.rows());
      requireShortEnough(++characters + sum.size());
    }
    characters += sum.size();
    result.formulas.push_back(sum.empty() ? "0" : std::move(sum));
  }
  return result;
}

Block joined(const std::vector<Block>& blocks, bool isBelow) {
  Index along = 0;
  const Block* first = nullptr;
  for (const Block& block : blocks) {
    if (block.size() == 0) continue;
    if (first == nullptr) first = &block;
    if (isBelow ? block.columns() != first->columns() : block.rows() != first->rows())
      throw InputError("the parts of this matrix differ in size: " + first->shape() + " and " +
                       block.shape());
    along += isBelow ? block.rows() : block.columns();
  }
  if (first == nullptr) return {};
  Block whole = filledBlock(static_cast<double>(isBelow ? along : first->rows()),
                            static_cast<double>(isBelow ? first->columns() : along), 0);
  if (!std::ranges::all_of(blocks, &Block::isConstant)) whole.formulas.resize(whole.size());
  Index start = 0;
  std::size_t characters = 0;
  for (const Block& block : blocks) {
    for (Index k = 0; k < block.size(); ++k) {
      const Index at =
          isBelow ? start + k % block.rows() + k / block.rows() * whole.rows() : start * whole.rows() + k;
      whole.numbers(at) = block.numbers(k);
      if (!whole.isConstant()) requireShortEnough(characters += (whole.formulas[at] = block.text(k)).size());
    }
    if (block.size() > 0) start += isBelow ? block.rows() : block.columns();
  }
  return whole;
}

std::string listed(const Block& block, const std::string& between, const std::string& before,
                   const std::string& after) {
  std::string text;
  for (Index k = 0; k < block.size(); ++k)
    text.append(k > 0 ? between : "").append(before).append(block.text(k)).append(after);
  return text;
}

}  // namespace dikin
