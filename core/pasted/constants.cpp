#include "core/pasted/constants.h"

#include <algorithm>
#include <numbers>
#include <set>

#include "core/model/limits.h"
#include "core/syntax/expression_parser.h"
#include "core/syntax/nesting.h"

namespace dikin {
namespace {

constexpr std::string_view kPi = "π";

/// Neither in quotes nor a constraint's label.
bool isPlainName(const Statement& tokens, std::size_t at, std::string_view name) {
  return tokens[at].kind == TokenKind::Name && tokens[at].text == name && !tokens[at + 1].is(":");
}

/// Behind the exponent that begins at `at`: a factor, with its sign and its own exponents.
std::size_t exponentEnd(const Statement& tokens, std::size_t at) {
  const std::size_t last = tokens.size() - 1;
  for (int height = 0; at < last; ++height) {
    if (height > limits::kNesting) refuseNesting(tokens[at].place);
    while (tokens[at].isSign()) ++at;
    if (at < last && tokens[at].isName() && !isVariableName(tokens[at])) ++at;
    const bool isInBars = tokens[at].is("|");
    int depth = 0;
    for (const std::size_t first = at; at < last;) {
      const Token& token = tokens[at++];
      depth +=
          static_cast<int>(token.is("(") || token.is("[")) - static_cast<int>(token.is(")") || token.is("]"));
      if (isInBars ? token.is("|") && at > first + 1 : depth <= 0) break;
    }
    if (!tokens[at].is("^")) break;
    ++at;
  }
  return at;
}

bool isPowerOfE(const Statement& tokens, std::size_t at) {
  return isPlainName(tokens, at, "e") && tokens[at + 1].is("^");
}

bool hasExponential(const Statement& tokens) {
  for (std::size_t k = 0; k + 2 < tokens.size(); ++k) {
    if (!isPowerOfE(tokens, k)) continue;
    const std::size_t end = exponentEnd(tokens, k + 2);
    if (tokens[end - 1].isNumber() && isVariableName(tokens[end]) && !areApart(tokens[end - 1], tokens[end]))
      throw InputError("where does this exponent end? Write e^(2x), or e^2 * x", tokens[end].place);
    for (k += 2; k < end; ++k) {
      if (isVariableName(tokens[k]) && tokens[k].text != "T") return true;
    }
  }
  return false;
}

void writeExponentials(Statement& tokens) {
  constexpr std::size_t kMostOpen = 1000;  // Beyond the parser's own limit, which then refuses the text.
  Statement spelt;
  std::vector<std::size_t> ends;
  for (std::size_t k = 0; k < tokens.size(); ++k) {
    for (; !ends.empty() && ends.back() <= k; ends.pop_back())
      spelt.push_back(symbolToken(")", tokens[k - 1].place));
    if (tokens[k].kind != TokenKind::End && isPowerOfE(tokens, k) && ends.size() < kMostOpen) {
      spelt.push_back({TokenKind::Name, "exp", 0, tokens[k].place});
      spelt.push_back(symbolToken("(", tokens[++k].place));
      ends.push_back(std::min(exponentEnd(tokens, k + 1), ends.empty() ? tokens.size() : ends.back()));
    } else if (isPlainName(tokens, k, "e") && ends.size() < kMostOpen) {
      throw InputError(
          "is e a variable or Euler's number? Write exp(…) for the exponential, and exp(1) for e",
          tokens[k].place);
    } else {
      spelt.push_back(tokens[k]);
    }
  }
  tokens = std::move(spelt);
}

struct PiUses {
  bool isDeclared = false;
  bool isFactor = false;
  bool isUnknown = false;  ///< A term of the objective, a term beside variables, or alone in a constraint.
};

void countPi(const Statement& tokens, PiUses& uses) {
  const bool isObjective = senseOf(tokens[0]).has_value();
  int depth = 0;
  bool sideHasPi = false;
  bool sideHasOther = false;
  bool hasPi = false;
  bool hasOther = false;
  for (std::size_t k = 0; k < tokens.size(); ++k) {
    const Token& token = tokens[k];
    depth += static_cast<int>(token.is("(")) - static_cast<int>(token.is(")"));
    if (isPlainName(tokens, k, kPi)) {
      const bool isListed =
          tokens[k + 1].is(",") && (k == 0 || tokens[k - 1].is(",") || tokens[k - 1].isName());
      const bool isLastListed =
          k > 0 && tokens[k - 1].is(",") && tokens[k + 1].isRelation() && tokens[k + 2].isNumber();
      uses.isDeclared |= tokens[0].isOneOf({"variables"}) || (depth == 0 && (isListed || isLastListed)) ||
                         (tokens[0].isWord("start") && tokens[k + 1].is("="));
      uses.isFactor |= isVariableName(tokens[k + 1]) || tokens[k + 1].is("(") ||
                       (k > 0 && tokens[k - 1].is("/")) ||
                       (tokens[k + 1].is("*") && !tokens[k + 2].isNumber());
      hasPi = true;
      sideHasPi |= depth == 0;
    } else if (isVariableName(token) && !tokens[k + 1].is(":") && !token.isOneOf({"s.t.", "to", "that"})) {
      hasOther = sideHasOther = true;
    }
    const bool endsConstraint = token.kind == TokenKind::End || (depth == 0 && token.is(","));
    if (!endsConstraint && !token.isRelation()) continue;
    uses.isUnknown |= sideHasPi && (sideHasOther || isObjective);
    sideHasPi = sideHasOther = false;
    if (!endsConstraint) continue;
    uses.isDeclared |= hasPi && !hasOther && !isKeywordLine(tokens);
    hasPi = hasOther = false;
  }
}

/// The lexer takes πr for one name.
void splitPiFromFactors(std::vector<Statement>& statements) {
  std::set<std::string> names;
  for (const Statement& statement : statements) {
    for (const Token& token : statement) {
      if (token.kind == TokenKind::Name) names.insert(token.text);
    }
  }
  for (const Statement& statement : statements) {
    for (std::size_t k = 0; k + 1 < statement.size(); ++k) {
      const bool isBare = (k == 0 || statement[k - 1].isRelation() || statement[k - 1].is(",")) &&
                          (statement[k + 1].isRelation() || statement[k + 1].is(","));
      if (statement[k].text.starts_with(kPi) && (isBare || statement[0].isWord("variables")))
        names.erase(statement[k].text.substr(kPi.size()));
    }
  }
  for (Statement& statement : statements) {
    Statement split;
    for (const Token& token : statement) {
      split.push_back(token);
      if (token.kind != TokenKind::Name || !token.text.starts_with(kPi) ||
          !names.contains(token.text.substr(kPi.size())))
        continue;
      split.back().text = kPi;
      split.push_back({TokenKind::Name, token.text.substr(kPi.size()), 0, token.place});
    }
    statement = std::move(split);
  }
}

void resolvePi(std::vector<Statement>& statements, ProblemBuilder& builder) {
  splitPiFromFactors(statements);
  PiUses uses;
  for (const Statement& statement : statements) countPi(statement, uses);
  if (uses.isDeclared) return;
  if (uses.isUnknown && !uses.isFactor)
    return builder.note("π was read as a variable. For the number, write (π).");
  for (Statement& statement : statements) {
    Statement spelt;
    for (std::size_t k = 0; k < statement.size(); ++k) {
      const Token& token = statement[k];
      if (!isPlainName(statement, k, kPi)) {
        spelt.push_back(token);
        continue;
      }
      // In brackets, it is a factor of the 2 before it. The sign keeps it from being an equation's label.
      spelt.insert(spelt.end(), {symbolToken("(", token.place),
                                 symbolToken("+", token.place),
                                 {TokenKind::Number, token.text, std::numbers::pi, token.place},
                                 symbolToken(")", token.place)});
      builder.noteReading("π was read as the number 3.14159…");
    }
    statement = std::move(spelt);
  }
}

}  // namespace

void resolveConstants(std::vector<Statement>& statements, ProblemBuilder& builder) {
  if (std::ranges::any_of(statements, hasExponential)) {
    std::ranges::for_each(statements, writeExponentials);
    builder.problem().isLiteral = false;
  }
  const auto hasPi = [](const Statement& statement) {
    return std::ranges::any_of(statement, [](const Token& token) { return token.text.starts_with(kPi); });
  };
  if (std::ranges::any_of(statements, hasPi)) resolvePi(statements, builder);
}

}  // namespace dikin
