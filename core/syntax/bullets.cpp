#include "core/syntax/bullets.h"

#include <algorithm>
#include <functional>
#include <set>

#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

bool hasRelation(const TokenLine& line) {
  return std::any_of(line.begin(), line.end(), [](const Token& token) { return token.isRelation(); });
}

void setAside(TokenLine& line, std::size_t count, Account& account) {
  account.leaveOut(std::span(line).first(count), Account::Omission::Layout);
  line.erase(line.begin(), line.begin() + static_cast<std::ptrdiff_t>(count));
}

bool hasLooseDash(const TokenLine& line) {
  return line.size() > 1 && line[0].is("-") && line[1].isApart();
}

/// Whether words and a colon follow the line's first token, as in `- Labour hours: x + y <= 4`.
bool goesOnWithCaption(const TokenLine& line) {
  const auto end = std::find_if(line.begin() + 1, line.end(), [](const Token& token) {
    return token.isAmong({":", "+"}) || (token.is("-") && token.isApart());
  });
  return end != line.end() && end->is(":") && line[1].isName() &&
         std::none_of(line.begin(), end, std::mem_fn(&Token::isRelation));
}

/// What follows the dash is nothing that anyone would negate: `- x, y >= 0`, `- x >= 0`, `- 0 <= x`, `- cap:
/// …`.
bool showsBullet(const TokenLine& line) {
  if (line.size() < 3 || !hasLooseDash(line)) return false;
  const bool isSignBound = line.size() > 3 && line[1].isName() && line[2].is(">=") && line[3].text == "0";
  const bool isFromZero = line[1].text == "0" && line[2].isRelation();
  return isSignBound || isFromZero || line[1].isSign() || line[2].isAmong({",", ":"}) ||
         goesOnWithCaption(line) || isSenseWord(line[1]) || headingLength(std::span(line).subspan(1)) > 0;
}

/// A row that was turned round, as in `- x - y <= -4`.
bool hasNegativeSide(const TokenLine* line) {
  const auto isNegativeSide = [](const Token& a, const Token& b) { return a.isRelation() && b.is("-"); };
  return std::adjacent_find(line->begin(), line->end(), isNegativeSide) != line->end();
}

bool isRowLine(const TokenLine& line) {
  const auto relation =
      std::find_if(line.begin(), line.end(), [](const Token& token) { return token.isRelation(); });
  if (relation == line.end() || relation == line.begin() || isSenseWord(line[0]) || isDirective(line))
    return false;
  return std::any_of(line.begin() + 1, relation, [](const Token& token) { return token.isOperator(); });
}

void clearDashes(std::vector<TokenLine>& lines, Account& account) {
  std::vector<const TokenLine*> dashedRows;
  std::size_t dashedLines = 0;
  bool isEveryRowDashed = true;
  for (const TokenLine& line : lines) {
    const bool isDashed = hasLooseDash(line);
    if (isDashed && hasRelation(line)) dashedRows.push_back(&line);
    dashedLines += isDashed ? 1 : 0;
    isEveryRowDashed = isEveryRowDashed && (isDashed || !isRowLine(line));
  }

  const bool isList = std::any_of(lines.begin(), lines.end(), showsBullet);
  if (isList && isEveryRowDashed && dashedLines > 1) {
    for (TokenLine& line : lines) {
      const bool goesOnFromObjective = !showsBullet(line) && !hasRelation(line);
      if (hasLooseDash(line) && !goesOnFromObjective) setAside(line, 1, account);
    }
    return account.noteReading(
        "The dashes that begin the lines were taken for bullets, not for minus signs.");
  }

  if (dashedRows.empty() || (!isEveryRowDashed && !isList)) return;
  const SourcePlace first = dashedRows[0]->front().place;
  if (dashedRows.size() > 1 && std::none_of(dashedRows.begin(), dashedRows.end(), hasNegativeSide)) {
    throw InputError(
        "is this dash a bullet or a minus sign? Delete a bullet, and leave out the space after a minus",
        first);
  }
  account.note("The dash that begins line " + std::to_string(first.line) + " was read as a minus sign.");
}

/// The `2.` or `(2)` that begins a line.
struct Numbering {
  std::size_t length = 0;
  double number = 0;
};

Numbering numberingOf(const TokenLine& line) {
  Numbering found;
  if (line[0].isNumber() && line[0].text.ends_with('.')) found = {1, line[0].value};
  if (line.size() > 2 && line[0].is("(") && !line[0].isImplied && line[1].isNumber() && line[2].is(")"))
    found = {3, line[1].value};
  if (found.length == 0 || found.length == line.size()) return found;

  const Token& next = line[found.length];
  const bool isMathematics =
      (!next.isApart() && !isSenseWord(next)) || next.isRelation() || next.isAmong({"*", "/", "^"});
  return isMathematics ? Numbering() : found;
}

void clearNumbers(std::vector<TokenLine>& lines, Account& account) {
  std::set<double> numbers;
  for (const TokenLine& line : lines) {
    if (const Numbering found = numberingOf(line); found.length > 0) numbers.insert(found.number);
  }

  for (TokenLine& line : lines) {
    const auto [length, number] = numberingOf(line);
    if (length == 0) continue;
    const bool isInSeries = numbers.contains(number - 1) || numbers.contains(number + 1);
    const bool isSetOff =
        length == line.size() || line[length].gap >= Gap::Column || isSenseWord(line[length]);
    if (!isInSeries && !isSetOff) {
      throw InputError(
          "is this a factor or the line's number? Put * after a factor, and write a label as 2: x + y <= 4",
          line[0].place);
    }
    account.leaveOut(std::span(line).first(length), Account::Omission::Label);
    line.erase(line.begin(), line.begin() + static_cast<std::ptrdiff_t>(length));
  }
  std::erase_if(lines, [](const TokenLine& line) { return line.empty(); });
}

}  // namespace

void clearBullets(std::vector<TokenLine>& lines, Account& account) {
  for (TokenLine& line : lines) {
    if (line.size() < 2) continue;
    if (line[0].isAmong({"*", "•"}) || (line[0].is("+") && line[1].isApart() && goesOnWithCaption(line)))
      setAside(line, 1, account);
  }
  clearNumbers(lines, account);
  clearDashes(lines, account);
}

}  // namespace dikin
