#include "core/syntax/parser.h"

#include <algorithm>

#include "core/syntax/clause_parser.h"
#include "core/syntax/formula_parser.h"
#include "core/syntax/layout.h"
#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

/// How far ahead the first token outside all brackets stands that passes the test, or else the end.
template <typename Test>
std::size_t findAhead(const TokenCursor& tokens, Test test, std::size_t from = 0) {
  while (!tokens.peek(from).isEnd() && !test(tokens.peek(from))) from = tokens.behind(from);
  return from;
}

bool holdsRelation(const TokenCursor& tokens) {
  return !tokens.peek(findAhead(tokens, [](const Token& token) { return token.isRelation(); })).isEnd();
}

/// How far ahead the `=` of z =, z^* =, f_0(x) = or the like stands; or 0.
std::size_t equalsAfterName(const TokenCursor& tokens, std::size_t ahead = 0) {
  if (!tokens.peek(ahead).isName()) return 0;
  std::size_t at = ahead + 1;
  while (tokens.peek(at).isAmong({"_", "^", "*"})) {
    const bool isStar = tokens.peek(at).is("*") || tokens.peek(at + 1).is("*") || tokens.peek(at + 2).is("*");
    if (!tokens.peek(at).is("_") && !isStar) return 0;
    at = tokens.peek(at).is("*") ? at + 1 : tokens.behind(at + 1);
  }
  if (tokens.peek(at).is("(")) {
    if (tokens.bracketHolds(at, [](const Token& token) { return token.isOperator(); })) return 0;
    at = tokens.behind(at);
  }
  return tokens.peek(at).is("=") ? at : 0;
}

class StatementParser {
 public:
  explicit StatementParser(Account& account) : account_(account) {}

  SyntaxTree run(std::vector<TokenLine> statements) {
    for (const TokenLine& line : statements) {
      if (isDirective(line) && line[0].isWord("parameter")) parameters_.insert(line[1].text);
    }
    for (TokenLine& line : statements) statement(std::move(line));

    for (TokenLine& line : domains_) {
      TokenCursor tokens(std::move(line));
      clauses(tokens);
    }
    return std::move(tree_);
  }

 private:
  void statement(TokenLine line) {
    if (line.back().isAmong({".", ",", ";"})) line.pop_back();
    const bool isOurs = isDirective(line);
    TokenCursor tokens(std::move(line));
    if (isOurs) {
      if (std::optional<DirectiveLine> directive = parseDirective(tokens, parameters_))
        tree_.directives.push_back(*std::move(directive));
      return;
    }

    const std::size_t arrow = findAhead(tokens, [](const Token& token) { return token.is("→"); });
    if (tokens.peek(arrow).is("→")) {
      objectiveBeforeArrow(tokens, arrow);
    } else if (objectiveFollows(tokens, 0)) {
      objective(tokens, std::nullopt);
    } else if (const std::size_t equals = equalsAfterName(tokens); equals > 0) {
      namedObjective(tokens, equals);
    }
    clauses(tokens);
  }

  void clauses(TokenCursor& tokens) { ClauseParser(tokens, parameters_, tree_.clauses, account_).run(); }

  /// The word may also be a variable, or the function of max(x, y) <= 1.
  [[nodiscard]] bool objectiveFollows(const TokenCursor& tokens, std::size_t ahead) const {
    const Token& word = tokens.peek(ahead);
    const Token& next = tokens.peek(ahead + 1);
    if (!isSenseWord(word) || next.isRelation() || next.isAmong({",", "*"})) return false;
    if (!isReservedWord(word.text) && !word.isProse && tree_.objective && holdsRelation(tokens)) return false;
    if (!next.isAmong({"(", "{"}) || !word.isOneOf({"min", "max"})) return true;

    const bool isSetBuilder =
        tokens.bracketHolds(ahead + 1, [](const Token& token) { return token.isRelation(); });
    const bool isList = tokens.bracketHolds(ahead + 1, [](const Token& token) { return token.is(","); });
    return isSetBuilder || !(isList || (tree_.objective && holdsRelation(tokens)));
  }

  WrittenObjective& begin(const Token& keyword) {
    if (tree_.objective) {
      throw InputError(
          "there is already an objective, on line " + std::to_string(tree_.objective->sensePlace.line),
          keyword.place);
    }
    const bool isMaximum = lengthOf(Meaning::Maximize, std::span(&keyword, 1)) > 0;
    return tree_.objective.emplace(
        WrittenObjective{isMaximum ? Sense::Maximize : Sense::Minimize, keyword.place});
  }

  /// Takes the z or f(x) before the `=` or `:` that stands so far ahead.
  static Node objectiveName(TokenCursor& tokens, std::size_t equals) {
    const std::size_t end = tokens.position() + equals + 1;
    const bool hasSense = tokens.peek(1).is("_") && isSenseWord(tokens.peek(3));
    Node name = hasSense ? nameNode(tokens.peek().text, tokens.peek().place) : FormulaParser(tokens).name();
    if (tokens.peek().is("(")) {
      name = nodeOf(Node::Kind::Application, std::move(name));
      for (Node& argument : FormulaParser(tokens).coordinates().operands)
        name.operands.push_back(std::move(argument));
    }
    tokens.skip(end - tokens.position());
    return name;
  }

  /// The same after the sense, where words may describe it: maximize the profit z = …
  std::optional<Node> takeObjectiveName(TokenCursor& tokens) {
    std::size_t words = 0;
    const auto isWord = [&](std::size_t at) {
      return tokens.peek(at).kind == TokenKind::Words ||
             (tokens.peek(at).isName() && tokens.peek(at).text.size() > 1);
    };
    while (isWord(words) && tokens.peek(words + 1).isApart() && headingLength(tokens, words) == 0 &&
           (tokens.peek(words + 1).isName() || tokens.peek(words + 1).kind == TokenKind::Words))
      ++words;
    if (tokens.peek(words).kind == TokenKind::Words && tokens.peek(words + 1).is(":")) {
      account_.leaveOut(tokens.slice(0, words + 1), Account::Omission::Words);
      tokens.skip(words + 2);
      words = 0;
    }

    const bool hasColon = tokens.peek(words).isName() && tokens.peek(words + 1).is(":");
    const std::size_t equals = hasColon ? words + 1 : equalsAfterName(tokens, words);
    if (equals == 0) return std::nullopt;
    account_.leaveOut(tokens.slice(0, words), Account::Omission::Words);
    tokens.skip(words);
    Node name = objectiveName(tokens, equals - words);
    const std::size_t second = hasColon ? equalsAfterName(tokens) : 0;
    return second > 0 ? objectiveName(tokens, second) : name;
  }

  /// z = max 3x + 5y, or Z_max = 3x + 5y.
  void namedObjective(TokenCursor& tokens, std::size_t equals) {
    if (tree_.objective) return;
    if (tokens.peek(1).is("_") && isSenseWord(tokens.peek(3))) {
      WrittenObjective& objective = begin(tokens.peek(3));
      objective.name = objectiveName(tokens, equals);
      objective.formula = formulaOfObjective(tokens);
    } else if (objectiveFollows(tokens, equals + 1)) {
      objective(tokens, objectiveName(tokens, equals));
    } else {
      return;
    }
    account_.markNotLiteral();
  }

  Node formulaOfObjective(TokenCursor& tokens) {
    const ClauseParser rest(tokens, parameters_, tree_.clauses, account_);
    const auto endsHere = [&] {
      const Token& next = tokens.peek();
      const bool isSetOff =
          (next.gap == Gap::Quad && !next.is("+")) || (next.gap == Gap::Column && !next.isSign());
      return rest.endsFormula() || (isSetOff && beginsClause(tokens));
    };
    Node formula = FormulaParser(tokens, Language::Book, endsHere).formula();

    // As in 3x + 5y = z.
    if (tokens.peek().is("=") && tokens.peek(1).isName() && tokens.peek(2).isEnd() &&
        !tree_.objective->name) {
      tokens.take();
      tree_.objective->name = FormulaParser(tokens).name();
      account_.markNotLiteral();
    }
    if (!tokens.atEnd() && !tokens.peek().isAmong({",", ";", ".", "→"}) && !endsHere())
      tokens.fail("the objective to end");
    return formula;
  }

  /// Whether a relation comes before any heading.
  static bool beginsClause(const TokenCursor& tokens) {
    std::size_t at = 0;
    while (!tokens.peek(at).isEnd() && !tokens.peek(at).isRelation() && !tokens.peek(at).is("∈") &&
           headingLength(tokens, at) == 0)
      at = tokens.behind(at);
    return tokens.peek(at).isRelation() || tokens.peek(at).is("∈");
  }

  /// What stands below the sense. Bare names only say what is varied.
  void takeDomain(TokenCursor& tokens) {
    if (!tokens.takeIf("_")) return;
    const std::size_t end = tokens.behind(0);
    const auto saysSomething = [](const Token& token) { return token.isRelation() || token.is("∈"); };
    if (tokens.bracketHolds(0, saysSomething)) domains_.push_back(tokens.slice(1, end - 1));
    tokens.skip(end);
  }

  void objective(TokenCursor& tokens, std::optional<Node> name) {
    WrittenObjective& objective = begin(tokens.peek());
    tokens.skip(phraseAt(tokens).value_or(Phrase()).length);
    takeDomain(tokens);
    tokens.takeIf(":");

    std::optional<Node> ownName = takeObjectiveName(tokens);
    objective.name = ownName ? std::move(ownName) : std::move(name);
    const auto isRelation = [](const Token& token) { return token.isRelation() || token.is("∈"); };
    if (tokens.peek().is("{") && tokens.isClosed() && tokens.bracketHolds(0, isRelation))
      return setBuilder(tokens);
    objective.formula = formulaOfObjective(tokens);
  }

  /// min { f : g ≤ 0 }, with a colon, a bar or a heading after the objective.
  void setBuilder(TokenCursor& tokens) {
    TokenCursor inside(tokens.slice(1, tokens.behind(0) - 1));
    tokens.skip(tokens.behind(0));
    account_.markNotLiteral();

    const std::size_t relation = findAhead(inside, [](const Token& token) { return token.isRelation(); });
    std::size_t divider = findAhead(inside, [](const Token& token) { return token.is(":"); });
    if (divider > relation) {
      divider = relation;
      while (divider > 0 && !inside.peek(divider).is("|")) --divider;
    }

    if (divider == 0) {
      tree_.objective->formula = formulaOfObjective(inside);
    } else {
      TokenCursor formula(inside.slice(0, divider));
      tree_.objective->formula = formulaOfObjective(formula);
      clauses(formula);
      inside.skip(divider + 1);
    }
    clauses(inside);
  }

  /// 3x + 5y → max
  void objectiveBeforeArrow(TokenCursor& tokens, std::size_t arrow) {
    if (!isSenseWord(tokens.peek(arrow + 1)))
      throw InputError("after an arrow comes min or max", tokens.peek(arrow).place);
    WrittenObjective& objective = begin(tokens.peek(arrow + 1));
    account_.markNotLiteral();

    objective.name = takeObjectiveName(tokens);
    objective.formula = formulaOfObjective(tokens);
    tokens.expect("→");
    tokens.take();
    takeDomain(tokens);
  }

  Account& account_;
  SyntaxTree tree_;
  std::set<std::string> parameters_;
  std::vector<TokenLine> domains_;  ///< They are read last, since they stand for the usual bounds.
};

}  // namespace

SyntaxTree parseStatements(std::vector<TokenLine> lines, Account& account) {
  if (joinBracketedLines(lines, Language::Book)) account.markNotLiteral();
  clearMargins(lines, account);
  return StatementParser(account).run(joinWrappedLines(std::move(lines), account));
}

}  // namespace dikin
