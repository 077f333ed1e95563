#pragma once

#include <string>
#include <vector>

#include "core/algebra/algebra.h"
#include "core/model/input_error.h"

namespace dikin {

/// A matrix of numbers, or of formulas in the reader's own words. The functions throw InputError without a
/// place.
struct Block {
  Matrix numbers;                     ///< Gives the shape in any case. Python's None is not a number.
  std::vector<std::string> formulas;  ///< Column by column. Empty if it holds only numbers.
  std::string unknown;                ///< The name, if it is a bare one of which nothing is known.
  bool isTransposed = false;
  bool isList = false;  ///< Python's, which + joins and * repeats.

  [[nodiscard]] Index rows() const { return numbers.rows(); }
  [[nodiscard]] Index columns() const { return numbers.cols(); }
  [[nodiscard]] Index size() const { return numbers.size(); }
  [[nodiscard]] bool isScalar() const { return size() == 1; }
  [[nodiscard]] bool isVector() const { return size() > 1 && (rows() == 1 || columns() == 1); }
  [[nodiscard]] bool isConstant() const { return formulas.empty(); }
  /// A scalar gives itself for every index.
  [[nodiscard]] std::string text(Index index) const;
  /// "2×3"
  [[nodiscard]] std::string shape() const;
};

Block numberBlock(double value);
Block formulaBlock(std::string formula);
Block filledBlock(double rows, double columns, double value);
/// The column x1, x2, …
Block vectorNamed(const std::string& stem, Index length);

Block transposed(Block block);
/// Vectors count as alike whether they are rows or columns, and a scalar goes with anything.
void requireSameShape(const Block& left, const Block& right);
/// Entry by entry; the sign is one of + - * / ^.
Block entrywise(char sign, Block left, const Block& right);
/// That of two vectors is their inner product, however they stand.
Block product(Block left, Block right);
/// Side by side, or one below the other.
Block joined(const std::vector<Block>& blocks, bool isBelow);
/// Its entries with `between` them, and `before` and `after` each.
std::string listed(const Block& block, const std::string& between, const std::string& before = "",
                   const std::string& after = "");

}  // namespace dikin
