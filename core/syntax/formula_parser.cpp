#include "core/syntax/formula_parser.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/model/number_text.h"
#include "core/syntax/lexer.h"
#include "core/syntax/nesting.h"
#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

using Kind = Node::Kind;

// clang-format off
constexpr auto kProductLinks = std::to_array<std::pair<std::string_view, Link>>({
    {"*", Link::Times}, {"/", Link::Over}, {"•", Link::Bullet}, {".*", Link::EntrywiseTimes},
    {"./", Link::EntrywiseOver}, {"@", Link::MatrixTimes}, {"%", Link::Remainder}, {"//", Link::FloorOver}});
// clang-format on

Node linked(Node node, Link link, SourcePlace place) {
  node.link = link;
  node.linkPlace = place;
  return node;
}

Node onlyOrAll(Kind kind, std::vector<Node> operands) {
  return operands.size() == 1 ? std::move(operands[0]) : nodeOf(kind, std::move(operands));
}

/// Whether the name is that of a function here, judged by the token after it.
bool isFunctionBefore(const Token& name, const TokenCursor& tokens) {
  const Token& next = tokens.peek(1);
  if (name.isOneOf({"exp", "log", "ln", "sqrt"})) return true;
  if (name.isOneOf({"max", "min"})) return next.isAmong({"(", "{", "_"});
  if (name.isOneOf({"abs", "norm", "sum"})) return next.is("(");

  const bool beforeName = next.isName() && headingLength(tokens, 1) == 0;
  if (name.isOneOf({"log2", "log_2", "log10", "log_10"}))
    return next.is("(") || next.isNumber() || beforeName;
  const bool beforeMatrix =
      next.isAmong({"(", "["}) || (beforeName && next.text[0] >= 'A' && next.text[0] <= 'Z');
  return name.isOneOf({"tr", "trace", "det", "logdet"}) && beforeMatrix;
}

}  // namespace

FormulaParser::Nested::Nested(FormulaParser& parser, Context context) : parser_(parser) {
  // Each level of brackets counts twice: once for its context, and once as a factor.
  if (parser.depth_ > 2 * limits::kNesting) refuseNesting(parser.tokens_.peek().place);
  ++parser.depth_;
  outer_ = std::exchange(parser.context_, std::move(context));
}

FormulaParser::Nested::~Nested() {
  --parser_.depth_;
  parser_.context_ = std::move(outer_);
}

bool FormulaParser::isOver() const {
  return startsEntry() || (context_.isOutermost && endsHere_ && endsHere_());
}

// MATLAB's rule: [1 -2] has two entries, and [1 - 2] has one.
bool FormulaParser::startsEntry() const {
  const Token& next = tokens_.peek();
  if (!context_.spacesSeparate || !next.isApart()) return false;
  if (next.isSign()) return !tokens_.peek(1).isApart();
  return next.isName() || next.isNumber() || next.opens();
}

bool FormulaParser::factorFollows() const {
  const Token& next = tokens_.peek();
  if (!isBook()) return false;
  if (next.is("|") || next.is("‖")) return next.text != context_.closingBar && !isOver();
  return (next.isName() || next.opens() || next.is("∑")) && !isOver();
}

Node FormulaParser::finished(Node node, const Token& first) const {
  node.place = tokens_.placeSince(first.place);
  node.last = tokens_.previous().place;
  node.isApart = first.isApart();
  return node;
}

Node FormulaParser::formula() {
  Node first = sum();
  if (language_ != Language::Matlab || !tokens_.peek().is(":")) return first;

  Node span = nodeOf(Kind::Span, std::move(first));
  while (tokens_.takeIf(":")) span.operands.push_back(sum());
  return span;
}

Node FormulaParser::sum() {
  std::vector<Node> terms;
  terms.push_back(product());
  while (tokens_.peek().isSign() && !isOver()) {
    const Token& sign = tokens_.take();
    terms.push_back(linked(product(), sign.is("+") ? Link::Plus : Link::Minus, sign.place));
  }
  return onlyOrAll(Kind::Sum, std::move(terms));
}

std::optional<Link> FormulaParser::takeProductLink() {
  for (const auto& [symbol, link] : kProductLinks) {
    if (tokens_.takeIf(symbol)) return link;
  }

  const Token& next = tokens_.peek();
  if (next.isNumber() && isBook() && !isOver()) tokens_.fail("an operator before this number");
  if (!factorFollows()) return std::nullopt;
  if (next.isWord("or") && (tokens_.peek(1).isName() || tokens_.peek(1).isNumber()))
    throw InputError("'or' cannot be used: all constraints must hold at once", next.place);
  return Link::None;
}

Node FormulaParser::product() {
  std::vector<Node> factors;
  factors.push_back(signedPower());
  while (true) {
    const SourcePlace place = tokens_.peek().place;
    const std::optional<Link> link = takeProductLink();
    if (!link) return onlyOrAll(Kind::Product, std::move(factors));
    factors.push_back(linked(signedPower(), *link, place));
  }
}

Node FormulaParser::signedPower() {
  const Nested nested(*this);
  return withSigns(language_ == Language::Matlab ? &FormulaParser::matlabPower : &FormulaParser::power);
}

Node FormulaParser::withSigns(Node (FormulaParser::*operand)()) {
  const Token& first = tokens_.peek();
  if (!first.isSign()) return (this->*operand)();

  bool isNegated = false;
  while (tokens_.peek().isSign()) isNegated = isNegated != tokens_.take().is("-");
  const SourcePlace signs = tokens_.placeSince(first.place);
  Node node = linked((this->*operand)(), isNegated ? Link::Minus : Link::Plus, signs);
  return finished(nodeOf(Kind::Signed, std::move(node)), first);
}

Node FormulaParser::power() {
  Node base = postfix();
  const SourcePlace caret = tokens_.peek().place;
  if (!tokens_.takeIf("^")) return base;
  return nodeOf(Kind::Power, std::move(base), linked(signedPower(), Link::None, caret));
}

// In MATLAB, powers and transposes go from left to right: 2^3^2 is 64.
Node FormulaParser::matlabPower() {
  Node node = postfix();
  for (int height = 0; tokens_.peek().isAmong({"^", ".^", "'"}); ++height) {
    if (depth_ + height > limits::kNesting) refuseNesting(node.place);
    const Token& sign = tokens_.take();
    if (sign.is("'")) {
      node = nodeOf(Kind::Transpose, std::move(node));
    } else {
      node = nodeOf(Kind::Power, std::move(node), withSigns(&FormulaParser::postfix));
      node.text = sign.text;
    }
  }
  return node;
}

bool FormulaParser::takeTranspose(const Node& base) {
  if (tokens_.takeIf("'")) return true;

  // 2^T is a power, but 1^T is a row of ones.
  const Token& exponent = tokens_.peek(1);
  const bool mayBeVector = base.kind != Kind::Number || base.value == 1 || base.value == 0;
  if (!tokens_.peek().is("^") || exponent.kind != TokenKind::Name || exponent.text[0] != 'T' || !mayBeVector)
    return false;
  tokens_.take();
  tokens_.takeLetter();
  return true;
}

Node FormulaParser::postfix() {
  const Token& first = tokens_.peek();
  Node node = primary();
  for (int height = 0;; ++height) {
    if (depth_ + height > 2 * limits::kNesting) refuseNesting(first.place);
    const bool hasSuffix = tokens_.peek().isAmong({".", "(", "["}) && !startsEntry();
    if (isBook() && takeTranspose(node)) {
      node = finished(nodeOf(Kind::Transpose, std::move(node)), first);
    } else if (!isBook() && hasSuffix) {
      node = finished(scriptSuffix(std::move(node)), first);
    } else {
      return node;
    }
  }
}

Node FormulaParser::scriptSuffix(Node node) {
  if (tokens_.takeIf(".")) {
    Node attribute = nodeOf(Kind::Attribute, std::move(node));
    attribute.text = tokens_.expectName("a name").text;
    return attribute;
  }

  Node application = nodeOf(Kind::Application, std::move(node));
  application.text = tokens_.peek().text;
  for (Node& argument : items({Commas::Separating})) application.operands.push_back(std::move(argument));
  return application;
}

Node FormulaParser::primary() {
  const Token& token = tokens_.peek();
  if (token.isNumber()) return number();
  if (token.opens()) return finished(bracketed(), token);
  if (token.isName()) return finished(named(), token);
  if (!isBook()) tokens_.fail("a number, a name or a bracket");

  if (token.is("|") || token.is("‖")) return finished(bars(), token);
  if (token.is("∑")) return finished(summation(), token);
  if (!tokens_.takeIf("…")) tokens_.fail("a number, a variable or '('");
  return finished({.kind = Kind::Dots}, token);
}

Node FormulaParser::number() {
  const Token& first = tokens_.take();
  const bool hasComma = isBook() && context_.commas != Commas::Separating &&
                        mayBeDecimalComma(first, tokens_.peek(), tokens_.peek(1));
  if (!hasComma) return finished({.kind = Kind::Number, .text = first.text, .value = first.value}, first);

  tokens_.take();
  const Token& fraction = tokens_.take();
  const Token number = decimalNumberOf(first, fraction);
  if (mayBeDecimalComma(fraction, tokens_.peek(), tokens_.peek(1))) {
    throw InputError(
        "this is no number: leave out thousands separators, and put a space after a comma in a list",
        number.place);
  }

  // The [1,500] of a definition is two numbers, which only the resolver can tell.
  const bool fillsBracket = tokens_.peek().closes() && first.isDigits() && fraction.isDigits();
  if (number.kind == TokenKind::Invalid && !fillsBracket) throw InputError(number.text, number.place);
  const std::string text = first.text + "." + fraction.text;
  if (context_.commas == Commas::Ambiguous) {
    throw InputError(
        "this comma is ambiguous: put a space after it to separate two arguments, or write " + text,
        number.place);
  }
  return finished({.kind = Kind::Number, .text = text, .value = number.value, .hasDecimalComma = true},
                  first);
}

Node FormulaParser::name() {
  const Token& token = tokens_.expectName("a variable");
  Node node{.kind = Kind::Name, .text = token.text, .isQuoted = token.kind == TokenKind::QuotedName};
  if (!isBook() && node.isQuoted) node.kind = Kind::Text;
  if (isBook() && tokens_.takeIf("_")) {
    node.kind = Kind::Indexed;
    node.operands = items({Commas::Separating});
    if (node.operands.empty()) throw InputError("this index is empty", token.place);
  }

  // Only the resolver knows whether the prime of x' transposes it, or makes another variable.
  while (isBook() && !node.isQuoted && tokens_.peek().is("'") && !tokens_.peek().isApart())
    node.text += tokens_.take().text;
  return finished(std::move(node), token);
}

Node FormulaParser::named() {
  if (!isBook()) return name();
  if (tokens_.peek().isOneOf({"np", "numpy"}) && tokens_.peek(1).is(".") && tokens_.peek(2).isName())
    tokens_.skip(2);
  if (isFunctionBefore(tokens_.peek(), tokens_)) return function();

  const bool makesMatrix = tokens_.peek().isOneOf({"zeros", "ones", "eye"});
  Node node = name();
  const Token& next = tokens_.peek();
  if (!next.is("(") || next.isApart() || next.isImplied || !factorFollows()) return node;

  // The first operand is the name, which may have an index, as in g_1(x).
  Node call = nodeOf(Kind::Application, std::move(node));
  const bool commasSeparate = makesMatrix || holdsSeparatingComma();
  for (Node& argument : items({commasSeparate ? Commas::Separating : context_.commas}))
    call.operands.push_back(std::move(argument));
  return call;
}

Node FormulaParser::function() {
  const Token& word = tokens_.take();
  Node call{.kind = Kind::Call, .text = lowerCase(word.text)};

  std::optional<Node> base;
  if (call.text.starts_with("log") && call.text.find_first_of("12") != std::string::npos) {
    base = numberNode(call.text.ends_with('2') ? 2 : 10, word.place);
    call.text = "log";
  } else if (tokens_.takeIf("_")) {
    if (call.text != "log")
      throw InputError("write the arguments of " + word.text + " out, in brackets", word.place);
    base = primary();
  }

  const bool takesList = word.isOneOf({"max", "min", "norm"});
  if (tokens_.peek().isAmong({"(", "{"})) {
    call.operands = items({takesList ? Commas::Ambiguous : context_.commas});
  } else {
    call.operands.push_back(argumentWithoutBrackets(word));
  }
  if (base && !anyNode(*base, [](const Node& node) { return node.isName("e"); })) {
    call.text = "log_";
    call.operands.push_back(*std::move(base));
  }
  return call;
}

/// One factor, as in x log x.
Node FormulaParser::argumentWithoutBrackets(const Token& function) {
  const Token& first = tokens_.peek();
  if (!first.isName() && !first.isNumber() && !first.isAmong({"|", "‖", "["}))
    tokens_.fail("an argument after " + function.text);

  Node argument = signedPower();
  const bool isCoefficient =
      function.isWord("sqrt") && argument.kind == Kind::Number && tokens_.peek().isApart();
  if (tokens_.peek().is("/") || (factorFollows() && !isCoefficient)) {
    throw InputError("where does the argument of " + function.text + " end? Put it in brackets",
                     tokens_.peek().place);
  }
  return argument;
}

/// A sum covers the product after it.
Node FormulaParser::summation() {
  const Token& sign = tokens_.take();
  std::vector<IndexRange> indices;
  std::optional<Node> last;
  for (int script = 0; script < 2; ++script) {
    if (tokens_.takeIf("^")) last = primary();
    if (!tokens_.takeIf("_")) continue;
    const Nested nested(*this, {});
    tokens_.expect("(");
    indices = ranges();
    tokens_.expect(")");
  }
  if (indices.empty() || indices[0].items.empty()) {
    throw InputError(R"(a sum needs a written range, as in \sum_{j=1}^{3} x_j; or write it as x1 + ... + x3)",
                     sign.place);
  }

  const Nested nested(*this);
  Node node = product();
  std::reverse(indices.begin(), indices.end());
  for (IndexRange& range : indices) {
    if (last) range.items.insert(range.items.end(), {{.kind = Kind::Dots}, *last});
    node =
        finished(nodeOf(Kind::Summation, nodeOf(Kind::List, std::move(range.items)), std::move(node)), sign);
    node.text = range.letter;
  }
  return node;
}

std::vector<Node> FormulaParser::rangeItems() {
  const auto endsItem = [this] {
    const Token& next = tokens_.peek();
    const bool isDash = next.is("-") && tokens_.previous().isNumber() && tokens_.peek(1).isNumber();
    return isDash || (!next.isSign() && next.isApart());
  };
  FormulaParser itemParser(tokens_, language_, endsItem);
  itemParser.context_.commas = Commas::Separating;
  itemParser.depth_ = depth_;

  std::vector<Node> list;
  while (true) {
    list.push_back(itemParser.formula());
    const std::size_t comma = tokens_.peek().is(",") ? 1 : 0;
    const Token& next = tokens_.peek(comma);
    if (next.isAmong({"…", ":", "-"}) || next.isWord("to")) {
      tokens_.skip(comma + 1);
      tokens_.takeIf(",");
      list.push_back({.kind = Kind::Dots, .place = next.place});
    } else if (comma > 0 && next.isNumber() && !tokens_.peek(2).isInequality()) {
      tokens_.take();
    } else {
      return list;
    }
  }
}

std::vector<IndexRange> FormulaParser::ranges() {
  const SourcePlace first = tokens_.peek().place;
  if (tokens_.peek().isNumber()) {
    Node from = numberNode(tokens_.take().value, first);
    tokens_.expect("<=");
    IndexRange range{tokens_.expectName("an index").text};
    tokens_.expect("<=");
    range.items = {std::move(from), {.kind = Kind::Dots}, rangeItems()[0]};
    range.place = tokens_.placeSince(first);
    return {range};
  }

  constexpr std::size_t kMostLetters = 4;
  std::vector<IndexRange> indices{{tokens_.expectName("an index").text}};
  while (indices.size() < kMostLetters && tokens_.peek().is(",") && tokens_.peek(1).isName() &&
         tokens_.peek(1).text.size() == 1 && !tokens_.peek(2).is("_")) {
    tokens_.take();
    indices.push_back({tokens_.take().text});
  }

  std::vector<Node> list;
  if (tokens_.takeIf("=") || tokens_.takeIf("∈") || tokens_.takeWord("in")) {
    const bool isSet = tokens_.takeIf("{");
    list = rangeItems();
    if (isSet) tokens_.expect("}");
  }
  for (IndexRange& range : indices) {
    range.items = list;
    range.place = tokens_.placeSince(first);
  }
  return indices;
}

}  // namespace dikin
