// The part of ClauseParser that reads in which set a formula lies: x ∈ [0, 1], x ∈ ℝ₊², x is free.
#include <algorithm>

#include "core/model/limits.h"
#include "core/syntax/clause_parser.h"
#include "core/syntax/formula_parser.h"
#include "core/syntax/layout.h"
#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

bool namesReals(const Token& token) {
  return token.kind == TokenKind::Name && (token.text == "R" || token.text.starts_with("R_") ||
                                           token.text.starts_with("ℝ") || token.text == "ℜ");
}

bool namesSymmetricMatrices(const Token& token) {
  return token.kind == TokenKind::Name && (token.text == "S" || token.text.starts_with("S_"));
}

void compareWithZero(Clause& clause, Relation::Direction direction, SourcePlace place, bool isConic = false) {
  clause.relations.push_back({direction, place, false, isConic});
  clause.members.push_back(numberNode(0, place));
}

/// The brackets of (x, y) ∈ ℝ² only gather the names.
void openTuple(Node& member) {
  if (member.kind == Node::Kind::Transpose) member = Node(std::move(member.operands[0]));
  if (member.kind == Node::Kind::List) member.text.clear();
}

}  // namespace

bool ClauseParser::setFollows(std::size_t ahead) const {
  if (tokens_.peek(ahead).is("∈")) return true;
  const auto isSeparator = [](const Token& token) { return token.isAmong({",", ";"}); };
  return tokens_.peek(ahead).isWord("in") &&
         (namesReals(tokens_.peek(ahead + 1)) || tokens_.bracketHolds(ahead + 1, isSeparator));
}

/// The number of tokens in words such as "is free" that end a clause, or 0.
std::size_t ClauseParser::restrictionLength(std::size_t ahead) const {
  const bool isBracketed = tokens_.peek(ahead).is("(") && tokens_.peek(ahead).isApart();
  std::size_t at = ahead + (isBracketed ? 1 : 0);
  at += lengthOf(Meaning::Is, tokens_, at);
  const std::optional<Phrase> phrase = phraseAt(tokens_, at);
  if (!phrase || !phrase->restricts()) return 0;

  at += phrase->length;
  if (isBracketed && !tokens_.peek(at++).is(")")) return 0;
  const Token& next = tokens_.peek(at);
  const bool endsClause = next.isEnd() || next.isAmong({",", ";", ".", "(", "∀"}) ||
                          next.gap >= Gap::Column || linkLength(at) > 0 ||
                          lengthOf(Meaning::ForAll, tokens_, at) > 0;
  return endsClause ? at - ahead : 0;
}

void ClauseParser::restriction(Clause& clause) {
  const std::size_t length = restrictionLength();
  std::size_t at = tokens_.peek().is("(") ? 1 : 0;
  at += lengthOf(Meaning::Is, tokens_, at);
  const Token& word = tokens_.peek(at);
  const Meaning meaning = phraseAt(tokens_, at).value_or(Phrase()).meaning;
  if (meaning == Meaning::Integer) refuseIntegers(word);
  if (!clause.relations.empty() && meaning != Meaning::Semidefinite) tokens_.fail("the end of the line");

  if (length > 1 || !word.isWord("free")) account_.markNotLiteral();
  tokens_.skip(length);
  if (meaning == Meaning::Free) {
    clause.domain = Domain{.isCalledFree = true};
  } else {
    using enum Relation::Direction;
    compareWithZero(clause, meaning == Meaning::Nonpositive ? AtMost : AtLeast, word.place,
                    meaning == Meaning::Semidefinite);
  }
}

void ClauseParser::set(Clause& clause) {
  tokens_.take();
  account_.markNotLiteral();
  openTuple(clause.members.back());

  const Token& first = tokens_.peek();
  if (namesReals(first) || namesSymmetricMatrices(first)) return space(clause);
  if (first.is("{") || first.text.starts_with("ℤ") || first.text.starts_with("ℕ") ||
      first.isOneOf({"z", "n", "z_", "n_"})) {
    throw InputError(
        "variables are continuous here; write an interval such as [0, 1] to solve the relaxation",
        first.place);
  }
  if (!first.isAmong({"[", "("})) tokens_.fail("an interval such as [0, 1], or ℝ");
  interval(clause);
}

void ClauseParser::interval(Clause& clause) {
  const Token& opening = tokens_.peek();
  Node ends = FormulaParser(tokens_).coordinates();
  const Token& closing = tokens_.previous();
  if (ends.operands.size() != 2) throw InputError("an interval has two ends, as in [0, 1]", ends.place);

  const auto atMost = [](const Token& bracket, const Node& end) {
    const bool isStrict =
        bracket.isAmong({"(", ")"}) && !anyNode(end, [](const Node& node) { return node.isInfinity(); });
    return Relation{Relation::Direction::AtMost, bracket.place, isStrict};
  };
  if (!clause.relations.empty()) throw InputError("give this interval a line of its own", opening.place);
  clause.relations = {atMost(opening, ends.operands[0]), atMost(closing, ends.operands[1])};
  clause.members.insert(clause.members.begin(), std::move(ends.operands[0]));
  clause.members.push_back(std::move(ends.operands[1]));

  if (tokens_.takeIf("^")) {
    const Token& size = tokens_.peek(tokens_.peek().opens() ? 1 : 0);
    clause.domain = Domain{
        .size = size.isDigits() && size.value <= limits::kVariables ? static_cast<int>(size.value) : 0};
    tokens_.skip(tokens_.behind(0));
  }
  if (tokens_.peek().isOperator()) tokens_.fail("the constraint to end; give each variable its own interval");
}

/// ℝ or 𝕊, with a size above it and a sign below it, in any order and spelling.
void ClauseParser::space(Clause& clause) {
  const Token& name = tokens_.take();
  Domain domain{.isSymmetric = namesSymmetricMatrices(name)};

  std::size_t length = 0;
  while (!tokens_.peek(length).isEnd() && !tokens_.peek(length).isAmong({",", ";", ".", ")", ":"}) &&
         (!tokens_.peek(length).isApart() || tokens_.peek(length).isAmong({"^", "_"}) ||
          tokens_.peek(length).isImplied))
    length = tokens_.behind(length);

  std::optional<Relation::Direction> sign;
  for (const Token& token : tokens_.slice(0, length)) {
    if (token.isAmong({"+", ">=", ">"})) sign = Relation::Direction::AtLeast;
    if (token.isAmong({"-", "<=", "<"})) sign = Relation::Direction::AtMost;
    if (token.is("*") && domain.size > 0) domain.isSymmetric = true;
    if (token.isDigits() && token.value > 0 && token.value <= limits::kVariables)
      domain.size = static_cast<int>(token.value);
    if (namesReals(token)) throw InputError("give each variable its own set", token.place);
  }
  tokens_.skip(length);
  if (tokens_.peek().isOperator()) tokens_.fail("the constraint to end; give each variable its own set");

  clause.domain = domain;
  if (sign) compareWithZero(clause, *sign, name.place, namesSymmetricMatrices(name));
}

}  // namespace dikin
