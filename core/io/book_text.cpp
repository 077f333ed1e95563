#include "core/io/book_text.h"

#include <algorithm>

#include "core/io/run_together.h"
#include "core/model/number_text.h"
#include "core/syntax/equation_labels.h"
#include "core/syntax/expression_parser.h"

namespace dikin {
namespace {

bool isBracketed(const std::vector<Token>& tokens, std::size_t at, TokenKind kind) {
  return at + 3 < tokens.size() && tokens[at].is("(") && tokens[at + 1].kind == kind &&
         tokens[at + 2].is(")");
}

void refuseLeadingNumber(const std::vector<Token>& tokens) {
  const bool isInBrackets = isBracketed(tokens, 0, TokenKind::Number);
  if (!isInBrackets && (tokens[0].kind != TokenKind::Number || !tokens[0].text.ends_with('.'))) return;
  const std::size_t next = isInBrackets ? 3 : 1;
  if (!areApart(tokens[next - 1], tokens[next]) || tokens[next].isRelation() || tokens[next].is("*")) return;
  throw InputError(
      "is this a factor or the line's number? Put * after a factor, and write a label as 2: x + y <= 4",
      tokens[0].place);
}

/// Read as mathematics, these would be products, and the message would speak of convexity.
void refuseProse(const Statement& tokens) {
  for (std::size_t k = 1; k + 1 < tokens.size(); ++k) {
    if (tokens[k].isWord("or") && tokens[k - 1].kind != TokenKind::Symbol &&
        tokens[k + 1].kind < TokenKind::Symbol)
      throw InputError("'or' cannot be used: all constraints must hold at once", tokens[k].place);
  }
  if (tokens.size() < 5 || !tokens.end()[-2].is(")")) return;
  const auto opening = std::find_if_not(tokens.rbegin() + 2, tokens.rend() - 2, isVariableName);
  const std::ptrdiff_t words = opening - tokens.rbegin() - 2;
  const bool hasWord =
      std::any_of(tokens.rbegin() + 2, opening, [](const Token& token) { return token.text.size() > 3; });
  if (opening->is("(") && hasWord && areApart(opening[1], *opening) &&
      (isVariableName(opening[1]) || (words > 1 && opening[1].isNumber())))
    throw InputError("is this a remark? Put # before it, or * before a factor", opening->place);
}

void dropLinkingWords(std::vector<Token>& tokens) {
  if (tokens.size() == 1) return;
  // 2) is a label, as in LINDO.
  if (tokens[0].kind != TokenKind::Symbol && tokens[1].is(")")) tokens[1].text = ":";
  if (const auto length = static_cast<std::ptrdiff_t>(constraintHeadingLength(tokens[0], tokens[1]));
      length > 0) {
    const auto rest = tokens.begin() + length;
    const auto noun = rest + (rest->isWord("the") ? 1 : 0);
    if (noun->isOneOf({"constraints", "restrictions", "conditions"}) &&
        (noun[1].is(":") || noun[1].kind == TokenKind::End))
      tokens.erase(rest, noun + 1);
  }
  for (std::size_t k = 0; k + 1 < tokens.size(); ++k) {
    if (!tokens[k].isOneOf({"and", "where", "with"}) || tokens[k + 1].is(":")) continue;
    if (k == 0 || tokens[k - 1].is(",")) {
      tokens.erase(tokens.begin() + static_cast<std::ptrdiff_t>(k));
    } else {
      tokens[k] = {TokenKind::Symbol, ",", 0, tokens[k].place};
    }
  }
}

}  // namespace

void BookText::countUses(const std::vector<Token>& statement) {
  const bool isConstraint =
      std::ranges::any_of(statement, &Token::isRelation) && !isReservedWord(statement[0].text);
  for (std::size_t k = 0; k < statement.size(); ++k) {
    const Token& token = statement[k];
    if (const std::size_t e = token.text.find('e'); token.kind == TokenKind::Number &&
                                                    e != std::string::npos &&
                                                    std::ssize(token.text) == token.place.length) {
      exponents_.try_emplace(token.text.substr(e + 1), token);
    }
    if (!token.isName()) continue;
    const std::size_t brackets = k > 0 && isBracketed(statement, k - 1, TokenKind::Name) ? 1 : 0;
    const bool isRemark = isConstraint && k > brackets && k + brackets + 2 == statement.size() &&
                          statement[k - brackets - 1].kind == TokenKind::Number &&
                          areApart(statement[k - brackets - 1], statement[k - brackets]);
    uses_.try_emplace(token.text, Uses{token.place}).first->second.isAlwaysRemark &= isRemark;
  }
}

void BookText::clean(std::vector<Statement>& statements) {
  dropEquationLabels(statements, builder_);
  for (Statement& statement : statements) cleanOne(statement);
}

void BookText::cleanOne(Statement& statement) {
  dropLinkingWords(statement);
  if (statement.size() == 1) return;
  if (const auto last = statement.end() - 2; last->is(",") || last->is(".") || last->is(";"))
    statement.erase(last);
  if (statement.size() == 1) return;
  if (const Token& last = statement.end()[-2]; last.isOneOf({"integer", "integers", "binary"})) {
    throw InputError("variables are continuous here; leave out '" + last.text + "' to solve the relaxation",
                     last.place);
  }
  refuseLeadingNumber(statement);
  if (!isKeywordLine(statement)) refuseProse(statement);
  if (!statement[0].isOneOf({"start", "options", "camera"})) partRunTogether(statement, builder_);
  countUses(statement);
}

void BookText::finish() {
  std::map<std::string, std::string> byLowerCase;
  for (const auto& [name, uses] : uses_) {
    if (!builder_.findVariable(name)) continue;
    if (uses.isAlwaysRemark) {
      throw InputError(
          "'" + name + "' is used nowhere else: put # before a unit or a remark, or * before a variable",
          uses.first);
    }
    if (const auto number = exponents_.find(name.substr(1));
        number != exponents_.end() && lowerCase(name)[0] == 'e') {
      throw InputError("'" + number->second.text + "' is ambiguous beside the variable " + name +
                           ": put a space before the variable, or a sign in the exponent",
                       number->second.place);
    }
    if (const auto [other, isNew] = byLowerCase.emplace(lowerCase(name), name); !isNew) {
      builder_.note(other->second + " and " + name + " differ only in case, and were read as two variables.");
    }
  }
}

}  // namespace dikin
