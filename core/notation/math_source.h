#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/model/problem.h"

// Numbers, matrices and a problem's own functions as the source of formulas.
namespace dikin::math {

/// Beyond this many rows or columns, a matrix is abridged.
inline constexpr Index kLargestWhole = 6;

/// The pattern with its arguments in the places of its # signs.
std::string filled(std::string_view pattern, const std::vector<std::string>& arguments);

std::string number(double value, int digits = 4);
/// A user's name for something, which stays a name whatever its characters.
std::string name(const std::string& text);
std::string grid(const std::vector<std::vector<std::string>>& rows);
/// Very large or small entries share one power of ten.
std::string matrix(const Matrix& entries, int digits = 4);
/// The first few and the last, if there are more than `most`.
std::string column(const Vector& entries, int digits = 4, Index most = kLargestWhole);

struct WrittenSummand {
  std::string source;
  bool isNegative = false;
};

std::string sum(const std::vector<WrittenSummand>& summands);
/// `left` = the sum, on as many lines as a narrow page needs. A very long sum is abridged.
std::string equation(const std::string& left, std::vector<WrittenSummand> summands);

std::vector<WrittenSummand> summandsOf(const AffineForm& form, const std::vector<Range>& variables);
/// Nothing if it is too long to write out. Without `parameters`, their values are written.
std::vector<WrittenSummand> summandsOf(const Expression& expression, const std::vector<Range>& variables,
                                       std::span<const Parameter> parameters = {});

}  // namespace dikin::math
