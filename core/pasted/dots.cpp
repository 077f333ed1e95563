#include "core/pasted/dots.h"

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "core/model/limits.h"
#include "core/syntax/expression_parser.h"

namespace dikin {
namespace {

using Term = std::span<const Token>;

/// About as many as the largest text holds.
constexpr std::size_t kMostExpandedTokens = limits::kFileBytes / 4;

/// x12 or x[12], taken apart.
struct NumberedName {
  std::string stem;
  int index = 0;
  std::string ending;

  [[nodiscard]] std::string with(int other) const { return stem + std::to_string(other) + ending; }
};

std::optional<NumberedName> numbered(const Token& token) {
  constexpr std::size_t kMostDigits = 6;
  if (!isVariableName(token)) return std::nullopt;
  const std::size_t end = token.text.size() - (token.text.ends_with(']') ? 1 : 0);
  const std::size_t start = token.text.find_last_not_of("0123456789", end - 1) + 1;
  if (start == 0 || start >= end || end - start > kMostDigits) return std::nullopt;
  return NumberedName{token.text.substr(0, start), std::stoi(token.text.substr(start)),
                      token.text.substr(end)};
}

bool areDots(const Token& first, const Token& second) {
  return first.is(".") && second.is(".");
}

bool partsTerms(const Token& token) {
  return token.isSign() || token.isRelation() || token.is(",") || token.is(":") || token.is(".") ||
         token.is("∈") || token.is("→") || token.kind == TokenKind::End ||
         token.isOneOf({"s.t.", "to", "that"});
}

/// How many tokens make up the term that begins at `from`, read in either direction.
template <typename Iterator>
std::size_t termLength(Iterator from, Iterator end, std::string_view opening, std::string_view closing) {
  int depth = 0;
  bool isInBars = false;
  const Iterator stop = std::find_if(from, end, [&](const Token& token) {
    depth += static_cast<int>(token.is(opening)) - static_cast<int>(token.is(closing));
    isInBars = isInBars != token.is("|");
    return depth < 0 || (depth == 0 && !isInBars && partsTerms(token));
  });
  return stop - from;
}

/// By how much the indices grow from one term to the other, if that is their only difference.
std::optional<int> strideBetween(Term first, Term second) {
  std::optional<int> stride;
  for (std::size_t k = 0; k < first.size() && first.size() == second.size(); ++k) {
    if (first[k].text == second[k].text) continue;
    const std::optional<NumberedName> from = numbered(first[k]);
    const std::optional<NumberedName> to = numbered(second[k]);
    if (!from || !to || from->stem != to->stem || to->index <= from->index) return std::nullopt;
    if (stride.value_or(to->index - from->index) != to->index - from->index) return std::nullopt;
    stride = to->index - from->index;
  }
  return stride;
}

class DotsExpander {
 public:
  DotsExpander(const std::vector<Statement>& lines, ProblemBuilder& builder) : builder_(builder) {
    for (const Statement& line : lines) {
      for (const Token& token : line) {
        if (const auto name = numbered(token)) families_[name->stem].insert(name->index);
      }
    }
  }

  bool expand(Statement& line) {
    Statement spelt;
    bool isChanged = false;
    for (auto at = line.cbegin(); at != line.cend();) {
      if (at->kind == TokenKind::End || spelt.empty() || !areDots(at[0], at[1])) {
        spelt.push_back(*at++);
        continue;
      }
      const auto after = std::find_if(at, line.cend(), [](const Token& token) { return !token.is("."); });
      const bool isLeader =
          after->is("(") || after->is("[") || (after->kind == TokenKind::End && !partsTerms(spelt.back()));
      if (isLeader) {
        spelt.insert(spelt.end(), at, after);
        at = after;
      } else {
        at = fill(spelt, at->place, after, line.cend());
        isChanged = true;
      }
    }
    line = std::move(spelt);
    return isChanged;
  }

 private:
  [[noreturn]] static void refuse(SourcePlace place) {
    throw InputError(
        "which terms do the dots stand for? Those on both sides may differ only in their index, as in "
        "x1 + ... + x4",
        place);
  }

  static Statement termBefore(const Statement& tokens, std::size_t end) {
    const auto last = tokens.rend() - static_cast<std::ptrdiff_t>(end);
    auto length = static_cast<std::ptrdiff_t>(termLength(last, tokens.rend(), ")", "("));
    if (last + length == tokens.rend() && length > 1 && (senseOf(tokens[0]) || isKeywordLine(tokens)))
      --length;
    return {last.base() - length, last.base()};
  }

  /// In a list, x1, …, xn goes as far as the problem's variables do.
  void resolveLastOfFamily(const Token& first, Token& last) {
    const std::optional<NumberedName> name = numbered(first);
    if (!name ||
        (last.text != name->stem + "n" + name->ending && last.text != name->stem + "m" + name->ending))
      return;
    const std::string meant = name->with(*families_[name->stem].rbegin());
    builder_.noteReading(last.text + " was read as " + meant + ", the last of its kind.");
    last.text = meant;
  }

  /// Whether x11, …, x23 has two indices, so that x14 is none of them.
  bool hasTwoIndices(const Token& first, int span) {
    const std::optional<NumberedName> name = numbered(first);
    return name && *families_[name->stem].begin() > 10 && name->index % 10 + span > 9;
  }

  Statement::const_iterator fill(Statement& spelt, SourcePlace place, Statement::const_iterator next,
                                 Statement::const_iterator end) {
    if (!partsTerms(spelt.back())) spelt.push_back(symbolToken(",", place));
    const Token separator = spelt.back();
    const bool isList = separator.is(",");
    if (next->is(separator.text)) {
      ++next;
    } else if (!isList) {
      refuse(place);
    }
    const Statement first = termBefore(spelt, spelt.size() - 1);
    const std::size_t firstAt = spelt.size() - 1 - first.size();
    Statement last(next, next + static_cast<std::ptrdiff_t>(std::min(termLength(next, end, "(", ")"),
                                                                     isList ? first.size() : kAnyLength)));
    if (isList && last.size() == 1) resolveLastOfFamily(first[0], last[0]);
    const std::optional<int> span = strideBetween(first, last);
    const bool isNegated = firstAt > 0 && spelt[firstAt - 1].is("-");
    if (!span || (separator.is("+") && isNegated)) refuse(place);
    const bool hasEarlier = firstAt > 1 && spelt[firstAt - 1].is(separator.text);
    const int stride = hasEarlier ? strideBetween(termBefore(spelt, firstAt - 1), first).value_or(1) : 1;
    const auto moving = std::ranges::mismatch(first, last, {}, &Token::text, &Token::text).in1;
    const bool hasGaps = hasTwoIndices(*moving, *span);
    if (*span % stride != 0 || (hasGaps && !isList)) refuse(place);
    if (*span / stride >= limits::kVariables)
      throw InputError("too many variables: the limit is " + std::to_string(limits::kVariables), place);
    for (int shift = stride; shift < *span; shift += stride) {
      if (const auto name = numbered(*moving);
          name && hasGaps && !families_[name->stem].contains(name->index + shift))
        continue;
      appendShifted(spelt, first, last, shift, place);
      spelt.push_back(symbolToken(separator.text, place));
    }
    spelt.insert(spelt.end(), last.begin(), last.end());
    return next + std::ssize(last);
  }

  void appendShifted(Statement& spelt, const Statement& first, const Statement& last, int shift,
                     SourcePlace place) {
    if ((written_ += first.size() + 1) > kMostExpandedTokens)
      throw InputError("written out, the problem is too large", place);
    for (std::size_t k = 0; k < first.size(); ++k) {
      Token& token = spelt.emplace_back(first[k]);
      token.place = place;
      if (const auto name = numbered(token); name && first[k].text != last[k].text)
        token.text = name->with(name->index + shift);
    }
  }

  static constexpr std::size_t kAnyLength = kMostExpandedTokens;

  ProblemBuilder& builder_;
  std::map<std::string, std::set<int>> families_;
  std::size_t written_ = 0;
};

}  // namespace

bool expandDots(std::vector<Statement>& lines, ProblemBuilder& builder) {
  const auto hasDots = [](const Statement& line) {
    return std::ranges::adjacent_find(line, areDots) != line.end();
  };
  if (std::ranges::none_of(lines, hasDots)) return false;
  DotsExpander expander(lines, builder);
  bool isChanged = false;
  for (Statement& line : lines) isChanged = expander.expand(line) || isChanged;
  return isChanged;
}

}  // namespace dikin
