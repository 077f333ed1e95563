// The part of FormulaParser that reads brackets: groups, lists, matrices and bars.
#include <algorithm>
#include <limits>

#include "core/syntax/formula_parser.h"
#include "core/syntax/lexer.h"

namespace dikin {
namespace {

std::string_view closerOf(const Token& opening) {
  if (opening.is("(")) return ")";
  if (opening.is("[")) return "]";
  return opening.is("{") ? "}" : "⟩";
}

bool isPartOfNumber(const Token& token) {
  return token.isNumber() || token.isSign() || token.is("/") || token.isInfinity();
}

/// Python's [[1, 2], [3, 4]], which books borrow.
bool isListOfRows(const Node& row) {
  return row.operands.size() > 1 &&
         std::all_of(row.operands.begin(), row.operands.end(),
                     [](const Node& entry) { return entry.text == "[" && entry.operands.size() == 1; });
}

}  // namespace

void FormulaParser::requireClosed() const {
  if (!tokens_.peek().opens()) tokens_.fail("a bracket");
  if (!tokens_.isClosed()) throw InputError("this bracket is never closed", tokens_.peek().place);
}

/// Whether a comma in the bracket that opens here cannot be a decimal one. Then none of them is.
bool FormulaParser::holdsSeparatingComma() const {
  const std::size_t end = tokens_.behind(0);
  for (std::size_t at = 1; at < end; at = tokens_.behind(at)) {
    if (!tokens_.peek(at).is(",")) continue;
    const Token& before = tokens_.peek(at - 1);
    const Token& after = tokens_.peek(at + 1);
    const bool isDecimal = mayBeDecimalComma(before, tokens_.peek(at), after) && before.isDigits() &&
                           after.text.find('.') == std::string::npos && !tokens_.peek(at + 2).is(",");
    if (!isDecimal) return true;
  }
  return false;
}

bool FormulaParser::holdsNumbersSideBySide() const {
  bool hasSpace = false;
  for (std::size_t at = 1; at + 1 < tokens_.behind(0); ++at) {
    const Token& token = tokens_.peek(at);
    if (!isPartOfNumber(token)) return false;
    const bool startsNumber = !token.isOperator() || (token.isSign() && !tokens_.peek(at + 1).isApart());
    hasSpace = hasSpace || (at > 1 && token.isApart() && startsNumber && !tokens_.peek(at - 1).isOperator());
  }
  return hasSpace;
}

/// Nobody puts brackets round a whole side of a relation, so the [1 -a] of b = [1 -a] has two entries.
bool FormulaParser::isWholeSideWithSpaces() const {
  const std::size_t end = tokens_.behind(0);
  const Token& after = tokens_.peek(end);
  if (!tokens_.previous().isRelation() || !(after.isEnd() || after.isAmong({"'", ",", ";"}))) return false;
  for (std::size_t at = tokens_.behind(1); at + 1 < end; at = tokens_.behind(at)) {
    const Token& token = tokens_.peek(at);
    const bool startsValue = !token.isOperator() || (token.isSign() && !tokens_.peek(at + 1).isApart());
    if (token.isApart() && startsValue && !tokens_.peek(at - 1).isOperator()) return true;
  }
  return false;
}

/// In [a 2; 2 b] spaces part the entries, but in [1, 2 x; 2 x, y] they do not.
bool FormulaParser::spacesSeparateRow() const {
  bool hasComma = false;
  bool hasFormula = false;
  for (std::size_t at = 0;
       !tokens_.peek(at).closes() && !tokens_.peek(at).is(";") && !tokens_.peek(at).isEnd();
       at = tokens_.behind(at)) {
    const Token& token = tokens_.peek(at);
    if (token.isImplied) return false;
    hasComma = hasComma || token.is(",");
    hasFormula = hasFormula || (!token.is(",") && !isPartOfNumber(token));
  }
  return language_ == Language::Matlab || !hasComma || !hasFormula;
}

Node FormulaParser::item() {
  const bool isKeyword = language_ != Language::Book && tokens_.peek().isName() && tokens_.peek(1).is("=");
  if (isKeyword) {
    const Token& key = tokens_.take();
    tokens_.take();
    Node keyword = nodeOf(Node::Kind::Keyword, formula());
    keyword.text = key.text;
    return finished(std::move(keyword), key);
  }

  Node node = formula();
  if (language_ != Language::Python || !tokens_.takeWord("for")) return node;
  const std::string counter = tokens_.expectName("a name").text;
  if (!tokens_.takeWord("in")) tokens_.fail("'in'");
  node = nodeOf(Node::Kind::Comprehension, std::move(node), formula());
  node.text = counter;
  return node;
}

/// What stands between the commas of the bracket that opens here.
std::vector<Node> FormulaParser::items(const Context& context) {
  requireClosed();
  const Nested nested(*this, context);
  const std::string_view closer = closerOf(tokens_.take());

  std::vector<Node> list;
  while (!tokens_.peek().is(closer)) {
    list.push_back(item());
    if (!tokens_.takeIf(",") && !(isBook() && tokens_.takeIf(";"))) break;
    if (isBook() && tokens_.peek().is(closer)) tokens_.fail("a number, a variable or '('");
  }
  tokens_.expect(closer);
  return list;
}

Node FormulaParser::bracketed() {
  requireClosed();
  const Token& opening = tokens_.peek();
  const bool hasSemicolon = tokens_.bracketHolds(0, [](const Token& token) { return token.is(";"); });
  const bool commasSeparate = !isBook() || (!opening.isImplied && (hasSemicolon || holdsSeparatingComma()));
  if (opening.is("[") && language_ != Language::Python &&
      (commasSeparate || holdsNumbersSideBySide() || isWholeSideWithSpaces()))
    return matrix();

  const bool isAmongArguments = context_.commas == Commas::Ambiguous && !opening.isImplied;
  const Commas otherwise = isAmongArguments ? Commas::Ambiguous : Commas::Decimal;
  const bool endsInComma = tokens_.peek(tokens_.behind(0) - 2).is(",");
  Node node{.kind = Node::Kind::List, .text = opening.isImplied ? "" : opening.text};
  node.operands = items({commasSeparate ? Commas::Separating : otherwise});

  if (isBook() && node.operands.empty()) throw InputError("this bracket is empty", opening.place);
  if (opening.is("⟨")) return {.kind = Node::Kind::Call, .text = "dot", .operands = std::move(node.operands)};
  const bool isPythonList = language_ == Language::Python && (opening.is("[") || endsInComma);
  if (node.operands.size() == 1 && !isPythonList) node.kind = Node::Kind::Group;
  if (node.kind == Node::Kind::List && node.text.empty()) node.text = "(";
  return node;
}

Node FormulaParser::coordinates() {
  requireClosed();
  const Token& opening = tokens_.peek();
  bool hasOtherSeparator = false;
  for (std::size_t at = 1; at < tokens_.behind(0); at = tokens_.behind(at)) {
    const Token& token = tokens_.peek(at);
    hasOtherSeparator =
        hasOtherSeparator || token.is(";") || (token.is(",") && tokens_.peek(at + 1).isApart());
  }
  const bool commasAreDecimal = hasOtherSeparator && !tokens_.bracketHolds(0, [](const Token& token) {
    return token.isNumber() && token.text.find('.') != std::string::npos;
  });

  const Nested nested(*this, {commasAreDecimal ? Commas::Decimal : Commas::Separating});
  tokens_.take();
  Node list{.kind = Node::Kind::List, .text = opening.text};
  do {
    list.operands.push_back(formula());
  } while (tokens_.takeIf(",") || tokens_.takeIf(";"));
  if (!tokens_.peek().closes()) tokens_.fail("a comma or the closing bracket");
  tokens_.take();
  return finished(std::move(list), opening);
}

Node FormulaParser::row() {
  const Token& first = tokens_.peek();
  const Nested nested(*this, {Commas::Separating, spacesSeparateRow()});
  Node list{.kind = Node::Kind::List, .text = "["};
  while (!tokens_.peek().isAmong({";", "]"})) {
    list.operands.push_back(formula());
    if (!tokens_.takeIf(",") && !startsEntry() && !tokens_.peek().isAmong({";", "]"}))
      tokens_.fail("',', ';' or ']'");
  }
  return finished(std::move(list), first);
}

Node FormulaParser::matrix() {
  const bool hasComma = tokens_.bracketHolds(0, [](const Token& token) { return token.is(","); });
  tokens_.take();
  Node node{.kind = Node::Kind::Grid, .text = "["};
  do {
    Node entries = row();
    if (!entries.operands.empty()) node.operands.push_back(std::move(entries));
  } while (tokens_.takeIf(";"));
  tokens_.expect("]");

  if (isBook() && hasComma && node.operands.size() == 1 && isListOfRows(node.operands[0])) {
    std::vector<Node> rows = std::move(node.operands[0].operands);
    node.operands.clear();
    for (Node& each : rows) node.operands.push_back(nodeOf(Node::Kind::List, std::move(each)));
  }
  return node;
}

/// The 1, 2 or ∞ that touches the closing bars.
double FormulaParser::normOrder() {
  const Token& first = tokens_.peek();
  const bool isWritten = first.is("_") || first.isNumber() || first.isInfinity() ||
                         (first.kind == TokenKind::Name && first.text[0] == '_');
  if (first.isApart() || !isWritten) return 2;

  std::string order;
  const std::size_t end = first.is("_") ? tokens_.behind(1) : (first.text == "_" ? 2 : 1);
  for (const Token& token : tokens_.slice(0, end)) order += token.kind == TokenKind::Symbol ? "" : token.text;
  tokens_.skip(end);
  std::erase(order, '_');

  if (order == "1" || order == "2") return order[0] - '0';
  if (order == "inf") return kInfinity;
  throw InputError("a norm can be the Euclidean one, or of order 1 or ∞", first.place);
}

Node FormulaParser::bars() {
  const Token& opening = tokens_.take();
  const bool isNorm = opening.is("‖");
  Node node{.kind = isNorm ? Node::Kind::Norm : Node::Kind::Call, .text = isNorm ? "" : "abs"};
  {
    const Nested nested(*this, {isNorm ? Commas::Ambiguous : context_.commas, false, opening.text});
    do {
      node.operands.push_back(formula());
    } while (isNorm && tokens_.takeIf(","));
  }

  if (tokens_.atEnd()) throw InputError("this bar is never closed", opening.place);
  tokens_.expect(opening.text);
  if (isNorm) node.value = normOrder();
  return node;
}

}  // namespace dikin
