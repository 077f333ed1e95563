#include "core/pasted/matrix_names.h"

#include <cctype>
#include <cmath>
#include <set>

#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/syntax/expression_parser.h"
#include "core/syntax/spelling.h"

namespace dikin {
namespace {

bool isOneLetter(const std::string& name) {
  return name.size() == 1 && std::isalpha(static_cast<unsigned char>(name[0])) != 0;
}

std::vector<std::string> factorsOf(const std::string& name, const Scope& scope) {
  constexpr std::size_t kLongestProduct = 40;
  if (scope.blocks.contains(name) || name.size() > kLongestProduct) return {name};
  for (std::size_t length = name.size() - 1; length > 0; --length) {
    const std::string head = name.substr(0, length);
    const std::string tail = name.substr(length);
    const bool isHeadData = scope.blocks.contains(head);
    const bool isTailData = scope.blocks.contains(tail);
    if (isHeadData && tail.size() == 2 && tail[0] == 'T' && isOneLetter(tail.substr(1)))
      return {head, "'", tail.substr(1)};
    if (isTailData && head == "y") return {head, "'", tail};  // The row of multipliers in yA >= c.
    // Only a capital makes a product with any letter, so that `cy` and `ab` stay names beside c and b.
    const bool isProduct = isTailData || tail == "x" || (isOneLetter(tail) && lowerCase(head) != head);
    if (isHeadData && isProduct) return {head, tail};
  }
  return {name};
}

std::optional<double> entryNamed(const std::string& name, const Scope& scope) {
  const std::size_t index = name.find_first_of("0123456789");
  if (index == std::string::npos || index == 0) return std::nullopt;
  const std::string stem = name.substr(0, name.find_last_not_of("_[", index - 1) + 1);
  auto data = scope.blocks.find(stem);
  // The entries of A are a11, a12, …
  if (data == scope.blocks.end() && isOneLetter(stem))
    data = scope.blocks.find(std::string(1, static_cast<char>(std::toupper(stem[0]))));
  if (data == scope.blocks.end() || !data->second.isConstant()) return std::nullopt;
  std::optional<std::vector<int>> indices = indicesIn(name, stem);
  if (!indices || indices->empty()) return std::nullopt;
  const Matrix& numbers = data->second.numbers;
  const int first = (*indices)[0];
  const bool isFlat = numbers.rows() == 1 || numbers.cols() == 1;
  if (indices->size() == 1 && isFlat && first >= 1 && first <= numbers.size()) return numbers(first - 1);
  const int row = indices->size() == 1 ? first / 10 : first;
  const int column = indices->size() == 1 ? first % 10 : (*indices)[1];
  if (row < 1 || row > numbers.rows() || column < 1 || column > numbers.cols())
    throw InputError(name + " is no entry of " + data->first + ", which is " + data->second.shape());
  return numbers(row - 1, column - 1);
}

}  // namespace

Statement withDataNamesApart(const Statement& statement, const Scope& scope) {
  Statement parted;
  for (std::size_t k = 0; k < statement.size(); ++k) {
    Token token = statement[k];
    if (token.kind != TokenKind::Name || !isVariableName(token) || statement[k + 1].is(":") ||
        scope.blocks.contains(token.text)) {
      parted.push_back(std::move(token));
      continue;
    }
    if (k > 0 && statement[k - 1].is("^") && token.text[0] == 'T') {
      parted.back().text = "'";
      token.text.erase(0, 1);
      if (token.text.empty()) continue;
    }
    if (const auto entry = placedAt(token, [&] { return entryNamed(token.text, scope); })) {
      // The sign keeps the brackets from being an equation's label.
      parted.insert(parted.end(),
                    {symbolToken("(", token.place),
                     symbolToken(*entry < 0 ? "-" : "+", token.place),
                     {TokenKind::Number, exactText(std::abs(*entry)), std::abs(*entry), token.place},
                     symbolToken(")", token.place)});
      continue;
    }
    for (const std::string& factor : factorsOf(token.text, scope))
      parted.push_back({factor == "'" ? TokenKind::Symbol : TokenKind::Name, factor, 0, token.place});
  }
  return parted;
}

void declareFamilies(const std::vector<Statement>& statements, Scope& scope) {
  std::set<std::string> names;
  std::set<std::string> stems;
  for (const Statement& statement : statements) {
    for (std::size_t k = 1; k + 1 < statement.size(); ++k) {
      const Token& before = statement[k - 1];
      const bool isNormed = (before.is("‖") && statement[k + 1].is("‖")) ||
                            (k > 1 && statement[k - 2].isOneOf({"norm", "sum"}) && statement[k + 1].is(")"));
      if (isNormed || before.is("'") || statement[k + 1].is("'")) stems.insert(statement[k].text);
    }
    for (const Token& token : statement) names.insert(token.text);
  }
  for (const std::string& stem : stems) {
    Index length = 0;
    while (isOneLetter(stem) && length < limits::kVariables &&
           names.contains(stem + std::to_string(length + 1)))
      ++length;
    if (length > 1 && !scope.blocks.contains(stem)) scope.declareVector(stem, length);
  }
}

void refuseUnknownMatrices(const Statement& statement, const Scope& scope) {
  for (const Token& token : statement) {
    const std::string& name = token.text;
    if (token.kind != TokenKind::Name || name.size() != 2 || name[0] < 'A' || name[0] > 'Z' ||
        scope.blocks.contains(name))
      continue;
    if (name[1] == 'x' || scope.blocks.contains(name.substr(1)))
      refuseMissingNumbers(name.substr(0, 1), token.place);
  }
}

}  // namespace dikin
