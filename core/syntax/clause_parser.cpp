#include "core/syntax/clause_parser.h"

#include <algorithm>

#include "core/syntax/formula_parser.h"
#include "core/syntax/layout.h"
#include "core/syntax/nesting.h"
#include "core/syntax/run_together.h"
#include "core/syntax/spelling.h"
#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

bool isIndexLetter(const Token& token) {
  return token.kind == TokenKind::Name && token.text.size() == 1 && token.text[0] >= 'a' &&
         token.text[0] <= 'z';
}

const Node& firstFactorOf(const Node& node) {
  const bool hasFirst =
      node.kind == Node::Kind::Sum || node.kind == Node::Kind::Product || node.kind == Node::Kind::Signed;
  return hasFirst ? firstFactorOf(node.operands[0]) : node;
}

/// As a misspelt keyword makes it: maximze x + y.
bool beginsWithTwoNames(const Node& formula) {
  const Node& term = formula.kind == Node::Kind::Sum ? formula.operands[0] : formula;
  return term.kind == Node::Kind::Product && term.operands[0].isName() && term.operands[1].link == Link::None;
}

}  // namespace

Relation relationOf(const Token& token) {
  using enum Relation::Direction;
  const Relation::Direction direction =
      token.is("=") ? Equal : (token.isAmong({"<=", "<", "⪯"}) ? AtMost : AtLeast);
  return {direction, token.place, token.isAmong({"<", ">"}), token.isAmong({"⪯", "⪰"})};
}

ClauseParser::ClauseParser(TokenCursor& tokens, const std::set<std::string>& parameters,
                           std::vector<Clause>& clauses, Account& account)
    : tokens_(tokens),
      parameters_(parameters),
      clauses_(clauses),
      account_(account),
      firstWithoutRange_(clauses.size()) {
  std::size_t indexEnd = 0;
  for (std::size_t at = 0; !tokens.peek(at).isEnd(); ++at) {
    const Token& token = tokens.peek(at);
    if (token.isRelation() || token.is("∈")) afterLastRelation_ = tokens.position() + at;
    if (token.is("_") && at >= indexEnd) indexEnd = tokens.behind(at + 1);
    hasSubscripts_ = indexEnd > 0;
    if (token.kind != TokenKind::Name) continue;
    for (const char letter : at < indexEnd ? token.text : indexLettersOf(token.text))
      indices_.insert({letter});
  }
}

void ClauseParser::run() {
  // A range on a line of its own belongs to the constraint above it.
  if (firstWithoutRange_ > 0 && clauses_.back().ranges.empty()) {
    for (const Node& member : clauses_.back().members) {
      forEachNode(member, [this](const Node& node) {
        if (node.kind != Node::Kind::Indexed) return;
        for (const char letter : firstFactorOf(node.operands[0]).text) indices_.insert({letter});
      });
    }
    if (rangeAhead()) --firstWithoutRange_;
  }

  while (!tokens_.atEnd()) {
    if (const std::optional<std::size_t> ahead =
            firstWithoutRange_ < clauses_.size() ? rangeAhead() : std::nullopt) {
      ranges(*ahead);
    } else if (!takeHeading() && !takeSeparator()) {
      clause();
    }
  }
}

/// The number of tokens in an "and", "where" or "with" that stands so far ahead, or 0.
std::size_t ClauseParser::linkLength(std::size_t ahead) const {
  const Token& word = tokens_.peek(ahead);
  const Token& next = tokens_.peek(ahead + 1);
  // The "and" of Portuguese, Italian, Spanish and Russian is one letter. It is meant only after the 0 of a
  // bound, where it could multiply nothing.
  const bool followsZero =
      ahead == 0 && tokens_.previous().isNumber() && tokens_.previous().value == 0 && word.isApart();
  if (word.isOneOf({"e", "y", "и"}) && next.isName() && next.isApart() && !phraseAt(tokens_, ahead + 1) &&
      (followsZero || (word.isProse && word.isApart())))
    return 1;
  if (lengthOf(Meaning::And, tokens_, ahead) == 0) return 0;
  if (next.is(":")) return tokens_.peek(ahead + 2).isEnd() || word.isProse ? 2 : 0;

  // The words of other languages are legal names, so a formula must follow them.
  const bool isBeforeFormula =
      (next.isName() || next.isNumber()) && next.isApart() && !phraseAt(tokens_, ahead + 1);
  return word.isProse || isReservedWord(word.text) || isBeforeFormula ? 1 : 0;
}

bool ClauseParser::takeSeparator() {
  const std::size_t length = tokens_.peek().isAmong({",", ";", "."}) ? 1 : linkLength(0);
  tokens_.skip(length);
  return length > 0;
}

bool ClauseParser::takeHeading() {
  const std::size_t length = headingLength(tokens_);
  if (length == 0) return false;
  tokens_.skip(length);

  // As in "subject to the following constraints:"
  std::size_t words = 0;
  while (tokens_.peek(words).kind == TokenKind::Name) ++words;
  const bool endsPhrase =
      tokens_.peek(words).is(":") || tokens_.peek(words).isEnd() || tokens_.peek().isProse;
  if (words > 0 && endsPhrase &&
      tokens_.peek(words - 1).isOneOf({"constraints", "restrictions", "conditions"}))
    tokens_.skip(words);
  tokens_.takeIf(":");
  return true;
}

std::string ClauseParser::label() {
  const Token& first = tokens_.peek();
  const bool isIndexed = first.isName() && tokens_.peek(1).is("_");
  const std::size_t length = isIndexed ? tokens_.behind(2) : 1;

  // 2) is a label, as in LINDO.
  const bool hasColon =
      tokens_.peek(length).is(":") || (tokens_.position() == 0 && tokens_.peek(length).is(")"));
  if (!hasColon || (!first.isName() && !first.isNumber())) return {};

  std::string index;
  for (const Token& token : tokens_.slice(1, length))
    index += token.kind != TokenKind::Symbol || token.is(",") ? token.text : "";
  std::string text = first.text + (index.find(',') == std::string::npos ? index : "[" + index + "]");
  tokens_.skip(length + 1);
  return text;
}

void ClauseParser::clause() {
  const Token& first = tokens_.peek();
  const auto isRelation = [](const Token& token) { return token.isRelation(); };
  if (first.isAmong({"(", "{"}) && tokens_.isClosed() && tokens_.bracketHolds(0, isRelation)) {
    if (++depth_ > limits::kNesting) refuseNesting(first.place);
    TokenCursor inside(tokens_.slice(1, tokens_.behind(0) - 1));
    tokens_.skip(tokens_.behind(0));
    account_.markNotLiteral();
    ClauseParser parser(inside, parameters_, clauses_, account_);
    parser.depth_ = depth_--;
    return parser.run();
  }
  if (lengthOf(Meaning::Integer, tokens_) > 0 && (tokens_.peek(1).isEnd() || first.isProse))
    refuseIntegers(first);

  Clause clause{.label = label()};
  if (tokens_.peek().isOneOf({"all", "each", "every"}) && bareNameLength(1) > 0 && !phraseAt(tokens_, 1) &&
      lengthOf(Meaning::AllVariables, tokens_) == 0)
    tokens_.take();
  chain(clause);
  if (weightFollows()) {
    tokens_.skip(2);
    clause.weight = FormulaParser(tokens_).formula();
  }
  clause.place = tokens_.placeSince(first.place);
  clause.last = tokens_.previous().place;
  clauses_.push_back(std::move(clause));
}

/// As in `x <= 6, weight 30`. Before a relation or a set, the word is a variable's name.
bool ClauseParser::weightFollows() const {
  if (!tokens_.peek().is(",") || !tokens_.peek(1).isWord("weight")) return false;
  std::size_t end = 2;
  for (; !tokens_.peek(end).isEnd() && !tokens_.peek(end).isAmong({",", ";"}); end = tokens_.behind(end)) {
    if (tokens_.peek(end).isRelation() || setFollows(end) || restrictionLength(end) > 0) return false;
  }
  return end > 2;
}

void ClauseParser::chain(Clause& clause) {
  const SourcePlace first = tokens_.peek().place;
  clause.members.push_back(member(clause));
  while (tokens_.peek().isRelation()) {
    // In x <= 5,2y <= 6 the comma more likely parts two constraints. In a range it cannot.
    const Node& opening = firstFactorOf(clause.members.back());
    if (opening.hasDecimalComma && clause.members.size() > (isConstant(clause.members[0]) ? 2U : 1U)) {
      throw InputError(
          "this comma is ambiguous: put a space after it to separate two constraints, or write " +
              opening.text,
          opening.place);
    }
    relation_ = tokens_.take();
    clause.relations.push_back(relationOf(relation_));
    clause.members.push_back(member(clause));
  }

  if (setFollows()) return set(clause);
  if (restrictionLength() > 0) return restriction(clause);
  if (clause.relations.empty() && tokens_.atEnd() && beginsWithTwoNames(clause.members[0])) {
    throw InputError("this line begins with no keyword, and has no <=, >= or = to be a constraint",
                     tokens_.placeSince(first));
  }
  if (clause.relations.empty()) tokens_.fail("<=, >= or =");

  const Token& next = tokens_.peek();
  const bool mayBeginClause =
      next.isName() || next.isNumber() || next.opens() || next.isAmong({"-", "|", "‖", "∑", "∀"});
  if (!next.isEnd() && !next.isAmong({",", ";", "."}) && !mayBeginClause) tokens_.fail("the end of the line");
}

bool ClauseParser::isConstant(const Node& node) const {
  return !anyNode(node, [this](const Node& part) {
    if (part.isName()) return !part.isInfinity() && !parameters_.contains(part.text);
    return part.kind == Node::Kind::Indexed || part.kind == Node::Kind::Dots ||
           part.kind == Node::Kind::AllVariables;
  });
}

/// The number of tokens in a name that stands by itself so far ahead, with its index; or 0.
std::size_t ClauseParser::bareNameLength(std::size_t ahead) const {
  const Token& name = tokens_.peek(ahead);
  if (name.is("…")) return tokens_.peek(ahead + 1).isSign() ? 0 : 1;
  if (!name.isName() || name.isInfinity()) return 0;

  std::size_t end = tokens_.peek(ahead + 1).is("_") ? tokens_.behind(ahead + 2) : ahead + 1;
  while (tokens_.peek(end).is("'")) ++end;
  const Token& after = tokens_.peek(end);
  const bool endsName = after.isRelation() || after.isAmong({",", "…"}) || after.isEnd() || setFollows(end) ||
                        restrictionLength(end) > 0 || linkLength(end) > 0;
  return endsName ? end - ahead : 0;
}

std::optional<Node> ClauseParser::bareList(bool mayBeList) {
  const SourcePlace first = tokens_.peek().place;
  if (const std::size_t length = lengthOf(Meaning::AllVariables, tokens_); length > 0) {
    tokens_.skip(length);
    account_.markNotLiteral();
    return Node{.kind = Node::Kind::AllVariables,
                .place = tokens_.placeSince(first),
                .last = tokens_.previous().place};
  }
  if (!mayBeList || bareNameLength(0) == 0 || parameters_.contains(tokens_.peek().text)) return std::nullopt;

  std::vector<Node> names;
  while (true) {
    const Token& next = tokens_.peek();
    const bool areDots = tokens_.takeIf("…");
    names.push_back(areDots ? Node{.kind = Node::Kind::Dots, .place = next.place, .last = next.place}
                            : FormulaParser(tokens_).name());

    std::size_t separator = tokens_.peek().is(",") ? 1 : 0;
    separator += linkLength(separator);
    const bool goesOn = separator > 0 || areDots || tokens_.peek().is("…");
    if (!goesOn || bareNameLength(separator) == 0 || rangeAhead()) break;
    tokens_.skip(separator);
  }
  return names.size() == 1 ? std::move(names[0]) : nodeOf(Node::Kind::List, std::move(names));
}

Node ClauseParser::member(const Clause& clause) {
  const std::size_t start = tokens_.position();
  const Token& first = tokens_.peek();
  const bool isSigned = first.isSign();

  // In 0 ≤ x, y ≤ 1 the comma belongs to a list, but in x ≤ y, z ≤ 1 it parts two constraints.
  std::optional<Node> node = bareList(clause.members.empty() || isConstant(clause.members.back()));
  if (!node)
    node =
        FormulaParser(tokens_, Language::Book, [&] { return endsMember(clause, start, isSigned); }).formula();

  left_ = {&first, tokens_.position() - start};
  return *std::move(node);
}

bool ClauseParser::endsFormula() const {
  const Token& next = tokens_.peek();
  if (next.kind != TokenKind::Name || (!next.isApart() && !next.isProse && !isReservedWord(next.text)))
    return false;
  const std::optional<Phrase> phrase = phraseAt(tokens_);
  if (!phrase) return setFollows() || linkLength(0) > 0;
  if (phrase->meaning == Meaning::Integer || phrase->meaning == Meaning::Semidefinite ||
      phrase->meaning == Meaning::Is)
    return restrictionLength() > 0;
  return headingLength(tokens_) > 0 || linkLength(0) > 0;
}

bool ClauseParser::endsMember(const Clause& clause, std::size_t start, bool isSigned) {
  if (endsFormula()) return true;
  if (clause.relations.empty()) return false;
  const Token& next = tokens_.peek();
  if (!next.isApart() || next.is("+")) return false;
  if (rangeAhead()) return true;
  if (next.is("(") && tokens_.bracketHolds(0, [](const Token& token) { return token.isRelation(); }))
    return true;
  if (!relationFollows()) return false;

  // The columns of an array part the terms of one row too, so they count for less than a \quad.
  const bool isOpenChain = clause.members.size() == 1 && isConstant(clause.members[0]);
  if (next.gap == Gap::Quad) return true;
  const bool mayBeOver = tokens_.previous().isNumber() || tokens_.previous().isImplied;
  if (next.gap == Gap::Column) return (!next.isSign() || mayBeOver) && !isOpenChain;

  const std::size_t taken = tokens_.position() - start;
  const bool followsNumber = tokens_.previous().isNumber() && (taken == 1 || (taken == 2 && isSigned));
  const bool isNamed = next.isName() && tokens_.peek(1).is(":");
  if (followsNumber && isNamed) return true;
  if (!followsNumber || !beginsAnotherConstraint(tokens_, left_, relation_)) return false;
  account_.noteReading("Line " + std::to_string(next.place.line) +
                       " was read as separate constraints. A comma between them makes that plain.");
  return true;
}

/// The number of tokens in the commas, brackets and words that may lead up to a range, and whether they say
/// "for all".
std::pair<std::size_t, bool> ClauseParser::leadOfRange() const {
  constexpr int kMostLeadingParts = 4;
  std::size_t at = 0;
  bool isForAll = false;
  for (int part = 0; part < kMostLeadingParts; ++part) {
    const std::size_t words = tokens_.peek(at).is("∀") ? 1 : lengthOf(Meaning::ForAll, tokens_, at);
    const std::size_t length =
        tokens_.peek(at).isAmong({",", ";", "("}) ? 1 : std::max(words, linkLength(at));
    if (length == 0) break;
    isForAll = isForAll || words > 0;
    at += length;
  }
  return {at, isForAll};
}

/// How far ahead a range such as `j = 1, …, 3` begins.
std::optional<std::size_t> ClauseParser::rangeAhead() const {
  const auto [at, isForAll] = leadOfRange();
  const auto isIndexAt = [&](std::size_t ahead) {
    return isIndexLetter(tokens_.peek(ahead)) && indices_.contains(tokens_.peek(ahead).text);
  };
  if (tokens_.peek(at).isDigits() && tokens_.peek(at + 1).is("<=") && isIndexAt(at + 2) &&
      tokens_.peek(at + 3).is("<="))
    return hasSubscripts_ ? std::optional(at) : std::nullopt;
  if (!isIndexAt(at)) return std::nullopt;

  std::size_t end = at + 1;
  while (tokens_.peek(end).is(",") && isIndexAt(end + 1)) end += 2;
  const Token& after = tokens_.peek(end);
  if (!after.isAmong({"=", "∈"}) && !after.isWord("in")) {
    const bool endsLine = after.isEnd() || after.isAmong({",", ";", ")", ".", "∀"}) || after.gap == Gap::Quad;
    return isForAll && endsLine ? std::optional(at) : std::nullopt;
  }

  // In `cost >= 0, t = 2`, the t is a variable. A range has several values, or follows another.
  const bool hasSeveral = tokens_.peek(end + 1).is("{") ||
                          tokens_.peek(end + 2).isAmong({",", "…", ":", "-"}) ||
                          tokens_.peek(end + 2).isWord("to");
  const bool beginsValues =
      tokens_.peek(end + 1).isDigits() || tokens_.peek(end + 1).is("{") || (hasSubscripts_ && after.is("="));
  return beginsValues && (isForAll || hasSeveral || hasSubscripts_ || isInRanges_) ? std::optional(at)
                                                                                   : std::nullopt;
}

void ClauseParser::ranges(std::size_t ahead) {
  std::vector<IndexRange> found;
  isInRanges_ = true;
  for (std::optional<std::size_t> next = ahead; next; next = rangeAhead()) {
    constexpr std::size_t kMostRanges = 4;
    if (found.size() > kMostRanges) throw InputError("there are too many ranges here", tokens_.peek().place);
    const SourcePlace first = tokens_.peek().place;
    tokens_.skip(*next);
    for (IndexRange& range : FormulaParser(tokens_).ranges()) {
      range.place = tokens_.placeSince(first);
      found.push_back(std::move(range));
    }
    tokens_.takeIf(")");
  }
  isInRanges_ = false;

  for (; firstWithoutRange_ < clauses_.size(); ++firstWithoutRange_)
    clauses_[firstWithoutRange_].ranges = found;
  account_.markNotLiteral();
}

}  // namespace dikin
