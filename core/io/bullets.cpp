#include "core/io/bullets.h"

#include <algorithm>

#include "core/syntax/expression_parser.h"

namespace dikin {
namespace {

bool hasLooseDash(const Statement& line) {
  return line.size() > 2 && line[0].is("-") && areApart(line[0], line[1]);
}

/// What follows the dash is nothing that anyone would negate: `- x, y >= 0`, `- x >= 0`, `- 0 <= x`, `- cap:
/// …`.
bool showsBullet(const Statement& line) {
  if (!hasLooseDash(line)) return false;
  const bool isSignBound = line.size() > 4 && line[1].isName() && line[2].is(">=") && line[3].text == "0";
  const bool isFromZero = line[1].text == "0" && line[2].isRelation();
  return isSignBound || isFromZero || line[1].isSign() || line[2].is(",") || line[2].is(":") ||
         senseOf(line[1]) || constraintHeadingLength(line[1], line[2]) > 0;
}

/// A row that was turned round, as in `- x - y <= -4`.
bool hasNegativeSide(const Statement& line) {
  return std::ranges::adjacent_find(
             line, [](const Token& a, const Token& b) { return a.isRelation() && b.is("-"); }) != line.end();
}

bool isRowLine(const Statement& line) {
  const auto isOperator = [](const Token& token) { return token.isSign() || token.is("*"); };
  const auto relation = std::ranges::find_if(line, &Token::isRelation);
  return relation != line.end() && relation != line.begin() && !senseOf(line[0]) &&
         !line[0].isOneOf({"start", "options", "camera"}) &&
         std::any_of(line.begin() + 1, relation, isOperator);
}

}  // namespace

void dropBullets(std::vector<Statement>& lines, ProblemBuilder& builder) {
  std::vector<const Statement*> dashed;
  bool isEveryRowDashed = true;
  for (Statement& line : lines) {
    // The lexer reads • as a product, with which no line can begin.
    if (line.size() > 2 && line[0].is("*")) line.erase(line.begin());
    if (hasLooseDash(line) && std::ranges::any_of(line, &Token::isRelation)) dashed.push_back(&line);
    isEveryRowDashed = isEveryRowDashed && (hasLooseDash(line) || !isRowLine(line));
  }
  const bool isList = std::ranges::any_of(lines, showsBullet);
  if (isList && isEveryRowDashed && std::ranges::count_if(lines, hasLooseDash) > 1) {
    for (Statement& line : lines) {
      const bool goesOnFromObjective = !showsBullet(line) && std::ranges::none_of(line, &Token::isRelation);
      if (hasLooseDash(line) && !goesOnFromObjective) line.erase(line.begin());
    }
    builder.noteReading("The dashes that begin the lines were taken for bullets, not for minus signs.");
    return;
  }
  if (dashed.empty() || (!isEveryRowDashed && !isList)) return;
  if (dashed.size() > 1 &&
      std::ranges::none_of(dashed, [](const Statement* line) { return hasNegativeSide(*line); })) {
    throw InputError(
        "is this dash a bullet or a minus sign? Delete a bullet, and leave out the space after a minus",
        dashed[0]->front().place);
  }
  builder.note("The dash that begins line " + std::to_string(dashed[0]->front().place.line) +
               " was read as a minus sign.");
}

}  // namespace dikin
