#include "core/pasted/membership.h"

#include <algorithm>

#include "core/syntax/expression_parser.h"

namespace dikin {
namespace {

bool opensClause(const Token& token) {
  return token.is(",") || token.is(";") || token.is(":") ||
         token.isOneOf({"s.t.", "st", "to", "that", "and", "where", "with"});
}

bool endsClause(const Token& token) {
  return token.kind == TokenKind::End || token.is(".") || token.is("(") || opensClause(token);
}

class MembershipReader {
 public:
  explicit MembershipReader(const Statement& line) : tokens_(line) {}

  std::optional<Statement> run() {
    bool isChanged = false;
    while (!tokens_.atEnd()) {
      const Token& token = tokens_.peek();
      const bool isWordIn =
          token.isWord("in") && !spelt_.empty() && spelt_.back().isName() &&
          (isReals(tokens_.peek(1)) || (tokens_.peek(1).is("[") || tokens_.peek(1).is("(")));
      if (token.is("∈") || (isWordIn && namesASet())) {
        set(tokens_.take().place);
      } else if (!signWords()) {
        spelt_.push_back(tokens_.take());
        continue;
      }
      isChanged = true;
    }
    spelt_.push_back(tokens_.peek());
    return isChanged ? std::optional(std::move(spelt_)) : std::nullopt;
  }

 private:
  static bool isReals(const Token& token) {
    return token.kind == TokenKind::Name &&
           (token.text == "R" || token.text == "R_" || token.text.starts_with("ℝ"));
  }

  [[nodiscard]] bool namesASet() const {
    return isReals(tokens_.peek(1)) || tokens_.scanBracket(1, ",").second ||
           tokens_.scanBracket(1, ";").second;
  }

  void compareWithZero(const std::string& relation, SourcePlace place) {
    spelt_.push_back(symbolToken(relation, place));
    spelt_.push_back({TokenKind::Number, "0", 0, place});
  }

  bool signWords() {
    const std::size_t count = spelt_.size();
    if (count == 0 || !spelt_.back().isName() ||
        (count > 1 && !opensClause(spelt_[count - 2]) && !spelt_[count - 2].isWord("all")))
      return false;
    std::size_t length = tokens_.peek().isOneOf({"is", "are"}) ? 1 : 0;
    const bool hasHyphen = tokens_.peek(length).isWord("non") && tokens_.peek(length + 1).is("-");
    length += hasHyphen ? 2 : 0;
    const Token& word = tokens_.peek(length++);
    const bool isFree = !hasHyphen && word.isOneOf({"free", "unrestricted", "unconstrained", "urs"});
    const bool isAbove = word.isWord(hasHyphen ? "negative" : "nonnegative");
    if (isFree && tokens_.peek(length).isWord("in") && tokens_.peek(length + 1).isWord("sign")) length += 2;
    if ((!isFree && !isAbove && !word.isWord(hasHyphen ? "positive" : "nonpositive")) ||
        !endsClause(tokens_.peek(length)) || (length == 1 && word.isWord("free")) || senseOf(spelt_.back()))
      return false;
    if (isFree) {
      spelt_.push_back({TokenKind::Name, "free", 0, word.place});
    } else {
      compareWithZero(isAbove ? ">=" : "<=", word.place);
    }
    for (; length > 0; --length) tokens_.take();
    return true;
  }

  /// Where the formula or the list of names before ∈ begins. A list loses its brackets.
  std::size_t memberStart() {
    std::size_t start = spelt_.size();
    bool isTuple = false;
    for (int depth = 0; start > 0 && (depth > 0 || !opensClause(spelt_[start - 1])); --start) {
      const Token& token = spelt_[start - 1];
      depth += static_cast<int>(token.is(")")) - static_cast<int>(token.is("("));
      isTuple = isTuple || token.is(",");
    }
    if (isTuple && spelt_[start].is("(") && spelt_.back().is(")")) {
      spelt_.pop_back();
      spelt_.erase(spelt_.begin() + static_cast<std::ptrdiff_t>(start));
      return start;
    }
    const bool isBare = start + 1 == spelt_.size();
    while (isBare && start >= 2 && spelt_[start - 1].is(",") && isVariableName(spelt_[start - 2]) &&
           (start == 2 || opensClause(spelt_[start - 3])))
      start -= 2;
    return start;
  }

  /// The 2 of [0, 1]² says nothing that the names do not.
  void skipDimension() {
    if (!tokens_.takeIf("^")) return;
    for (std::size_t count = tokens_.scanBracket(0, "").first + 1; count > 0; --count) tokens_.take();
  }

  Statement intervalEnd() {
    Statement end;
    for (int depth = 0; !tokens_.atEnd(); end.push_back(tokens_.take())) {
      const Token& token = tokens_.peek();
      depth += static_cast<int>(token.is("(")) - static_cast<int>(token.is(")") || token.is("]"));
      if (depth < 0 || (depth == 0 && (token.is(",") || token.is(";") || token.is("[")))) break;
    }
    if (end.empty()) tokens_.fail("an end of the interval");
    return end;
  }

  void reals(SourcePlace place) {
    tokens_.take();
    skipDimension();
    tokens_.takeWord("_");
    bool isAbove = false;
    while (tokens_.takeIf("+")) isAbove = true;
    skipDimension();
    isAbove ? compareWithZero(">=", place) : spelt_.push_back({TokenKind::Name, "free", 0, place});
  }

  void set(SourcePlace place) {
    const std::size_t start = memberStart();
    const Token& first = tokens_.peek();
    if (isReals(first)) return reals(place);
    if (first.is("{") || first.text.starts_with("ℤ") || first.text.starts_with("ℕ") ||
        first.isOneOf({"z", "n"}))
      throw InputError("variables are continuous here; leave this out to solve the relaxation", first.place);
    if (!tokens_.takeIf("[") && !tokens_.takeIf("(") && !tokens_.takeIf("]"))
      tokens_.fail("an interval such as [0, 1], or ℝ");
    Statement lower = intervalEnd();
    if (!tokens_.takeIf(";")) tokens_.expect(",");
    const Statement upper = intervalEnd();
    const Token& last = tokens_.peek();
    if (!tokens_.takeIf(")") && !tokens_.takeIf("[")) tokens_.expect("]");
    skipDimension();
    if (!endsClause(tokens_.peek()))
      tokens_.fail("the constraint to end; give each variable its own interval");
    lower.push_back(symbolToken(first.is("[") || lower.back().isInfinity() ? "<=" : "<", place));
    spelt_.insert(spelt_.begin() + static_cast<std::ptrdiff_t>(start), lower.begin(), lower.end());
    spelt_.push_back(symbolToken(last.is("]") || upper.back().isInfinity() ? "<=" : "<", place));
    spelt_.insert(spelt_.end(), upper.begin(), upper.end());
  }

  TokenCursor tokens_;
  Statement spelt_;
};

}  // namespace

std::vector<Token> freedNames(const std::vector<Statement>& statements) {
  std::vector<Token> names;
  for (const Statement& statement : statements) {
    std::vector<Token> list;
    for (std::size_t k = 0; k < statement.size(); ++k) {
      if (statement[k].isWord("free")) names.insert(names.end(), list.begin(), list.end());
      if (isVariableName(statement[k]) && (k == 0 || opensClause(statement[k - 1]))) {
        list.push_back(statement[k]);
      } else if (!statement[k].is(",")) {
        list.clear();
      }
    }
  }
  return names;
}

bool spellOutMembership(Statement& line) {
  const auto mayBeSet = [](const Token& a, const Token& b) {
    return b.is("∈") || (a.isName() && b.isName());
  };
  if (isKeywordLine(line) || std::ranges::adjacent_find(line, mayBeSet) == line.end()) return false;
  std::optional<Statement> spelt = MembershipReader(line).run();
  if (spelt) line.swap(*spelt);
  return spelt.has_value();
}

}  // namespace dikin
