#pragma once

#include <functional>

#include "core/syntax/tree.h"

namespace dikin {

/// The languages differ in their operators and brackets.
enum class Language { Book, Matlab, Python };

/// The one parser of formulas. Its functions throw InputError.
///
///     formula = product { ("+" | "-") product }
///     product = signed { ["*" | "/"] signed }         a book needs no sign between factors
///     signed  = { "+" | "-" } postfix [ "^" signed ]
///     postfix = primary { "'" }                       in a script also .name, (…) and […]
///     primary = number | name | call | (…) | […] | bars | ∑ | dots
class FormulaParser {
 public:
  /// Outside all brackets, `endsHere` is asked before each further term or factor whether the formula is
  /// over.
  explicit FormulaParser(TokenCursor& tokens, Language language = Language::Book,
                         std::function<bool()> endsHere = {})
      : tokens_(tokens), language_(language), endsHere_(std::move(endsHere)) {}

  /// Reads as much as forms one formula.
  Node formula();
  /// A name, with the index below it.
  Node name();
  /// The formulas in the bracket that opens here, as in a point or an interval. There a comma parts two
  /// numbers, unless a semicolon or a comma with a space does that job.
  Node coordinates();
  /// `j = 1, …, 3`, `i, j ∈ {1, 2}`, `1 ≤ j ≤ n` or just `j`: one range for each letter.
  std::vector<IndexRange> ranges();

 private:
  enum class Commas { Decimal, Separating, Ambiguous };

  /// What the innermost bracket makes of commas, spaces and bars.
  struct Context {
    Commas commas = Commas::Decimal;
    bool spacesSeparate = false;
    std::string closingBar;
    bool isOutermost = false;
  };
  class Nested;

  [[nodiscard]] bool isBook() const { return language_ == Language::Book; }
  [[nodiscard]] bool isOver() const;
  [[nodiscard]] bool startsEntry() const;
  [[nodiscard]] bool factorFollows() const;
  [[nodiscard]] Node finished(Node node, const Token& first) const;

  // formula_parser.cpp
  Node sum();
  Node product();
  std::optional<Link> takeProductLink();
  Node signedPower();
  Node withSigns(Node (FormulaParser::*operand)());
  Node power();
  Node matlabPower();
  Node postfix();
  Node primary();
  Node number();
  Node named();
  Node function();
  Node argumentWithoutBrackets(const Token& function);
  Node summation();
  std::vector<Node> rangeItems();
  Node scriptSuffix(Node node);
  bool takeTranspose(const Node& base);

  // bracket_parser.cpp
  void requireClosed() const;
  [[nodiscard]] bool holdsSeparatingComma() const;
  [[nodiscard]] bool holdsNumbersSideBySide() const;
  [[nodiscard]] bool isWholeSideWithSpaces() const;
  [[nodiscard]] bool spacesSeparateRow() const;
  Node bracketed();
  std::vector<Node> items(const Context& context);
  Node item();
  Node matrix();
  Node row();
  Node bars();
  double normOrder();

  TokenCursor& tokens_;
  Language language_;
  std::function<bool()> endsHere_;
  Context context_{.isOutermost = true};
  int depth_ = 0;
};

/// Counts one level of nesting while it lives, and may give that level a context of its own.
class FormulaParser::Nested {
 public:
  explicit Nested(FormulaParser& parser) : Nested(parser, parser.context_) {}
  Nested(FormulaParser& parser, Context context);
  ~Nested();
  Nested(const Nested&) = delete;
  Nested& operator=(const Nested&) = delete;

 private:
  FormulaParser& parser_;
  Context outer_;
};

}  // namespace dikin
