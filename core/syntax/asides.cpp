#include "core/syntax/asides.h"

#include "core/syntax/lexer.h"
#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

/// A formula can end with it, so that what follows is a factor or else is no part of the formula.
bool mayEndFormula(const Token& token) {
  if (token.kind == TokenKind::Symbol) return token.closes() || token.isAmong({"'", ",", ".", ";", "|", "‖"});
  if (token.isWord("in")) return false;
  return !isReservedWord(token.text) || token.isWord("free") || token.isInfinity();
}

std::optional<Aside> bracketAtEnd(TokenSpan line) {
  std::size_t start = line.size();
  for (int depth = 0; start > 0 && (depth > 0 || start == line.size());) {
    --start;
    depth += static_cast<int>(line[start].closes()) - static_cast<int>(line[start].opens());
  }
  if (start == 0 || !line[start].isAmong({"(", "["}) || line[start].isImplied) return std::nullopt;

  Aside aside{start, line.subspan(start + 1, line.size() - start - 2), false, line[start].gap};
  while (start > 0 && line[start - 1].isAmong({"-", "…", "."})) --start;
  const bool hasDashes = aside.start - start > 1 && !line[start + 1].isApart();
  aside.isLed =
      start > 0 && start < aside.start && (hasDashes || line[start].is("…")) && looksLikeLabel(aside.inside);
  if (aside.isLed) aside.start = start;
  const bool isSetOff = aside.gap != Gap::None || line[aside.start].isProse;
  return aside.isLed || (isSetOff && mayEndFormula(line[aside.start - 1])) ? std::optional(aside)
                                                                           : std::nullopt;
}

/// Words behind a wide space, or in \text.
std::optional<Aside> wordsAtEnd(TokenSpan line) {
  const auto isWord = [](const Token& token) {
    return token.kind == TokenKind::Words || (token.kind == TokenKind::Name && token.text.size() > 1);
  };
  std::size_t start = line.size();
  while (start > 1 && isWord(line[start - 1])) {
    const Token& first = line[--start];
    const bool isSetOff =
        first.gap >= Gap::Spaces || first.kind == TokenKind::Words || (first.isProse && first.isApart());
    if (!isSetOff) continue;

    const TokenSpan formula = line.first(start);
    const bool isComplete = holdsSense(formula)
                                ? anyToken(formula, [](const Token& token) { return token.isSign(); })
                                : anyToken(formula, [](const Token& token) { return token.isRelation(); });
    if (!isComplete || !mayEndFormula(formula.back()) || phraseAt(line.subspan(start))) return std::nullopt;
    return Aside{start, line.subspan(start), false, Gap::Space, false};
  }
  return std::nullopt;
}

/// A last column that holds only words, or one name after a number, as a dual variable in the margin is.
std::optional<Aside> columnAtEnd(TokenSpan line) {
  std::size_t start = line.size() - 1;
  while (start > 0 && line[start].gap < Gap::Column) --start;
  const TokenSpan column = line.subspan(start);
  const auto isMathematics = [](const Token& token) {
    return token.isRelation() || token.isOperator() || token.isAmong({"∈", ","});
  };
  if (start == 0 || !column[0].isName() || phraseAt(column) || anyToken(column, isMathematics))
    return std::nullopt;

  const bool isOneName = column.size() == 1 || (column.size() == 5 && column[1].is("_"));
  const bool followsRelation = line[start - 1].isNumber() && holdsInequality(line.first(start));
  if (!followsRelation || !(column[0].isProse || isOneName) || isReservedWord(column[0].text))
    return std::nullopt;
  return Aside{start, column, false, line[start].gap, false};
}

}  // namespace

bool holdsSense(TokenSpan tokens) {
  return anyToken(tokens, isSenseWord);
}

bool holdsInequality(TokenSpan tokens) {
  return anyToken(tokens, [](const Token& token) { return token.isInequality() || token.is("∈"); });
}

bool looksLikeLabel(TokenSpan inside) {
  if (inside.size() == 1 && inside[0].isAmong({"*", "•"})) return true;
  if (inside.size() == 3) return mayBeDecimalComma(inside[0], inside[1], inside[2]);
  if (inside.empty() || inside.size() > 2) return false;
  const Token& last = inside.back();
  if (inside.size() == 2)
    return inside[0].isNumber() && last.kind == TokenKind::Name && last.text.size() == 1;
  if (last.isNumber() || last.kind == TokenKind::Invalid) return true;

  const bool isCode = last.text.size() <= 3 && last.text[0] >= 'A' && last.text[0] <= 'Z';
  return last.kind == TokenKind::Name &&
         (isCode || last.text.size() == 1 || last.text.find_first_not_of("ivx") == std::string::npos);
}

std::optional<Aside> asideOf(TokenSpan line) {
  if (isDirective(line) && line[0].isOneOf({"geodesic", "move", "triangle", "mark", "parameter", "barrier",
                                            "pin", "label", "arrow", "style"}))
    return std::nullopt;
  while (!line.empty() && line.back().isAmong({".", ",", ";"})) line = line.first(line.size() - 1);
  if (line.size() < 2) return std::nullopt;
  const std::optional<Aside> aside = line.back().isAmong({")", "]"}) ? bracketAtEnd(line) : wordsAtEnd(line);
  return aside ? aside : columnAtEnd(line);
}

}  // namespace dikin
