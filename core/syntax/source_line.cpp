#include "core/syntax/source_line.h"

#include <algorithm>
#include <array>

#include "core/model/number_text.h"
#include "core/syntax/text.h"

namespace dikin {

SourcePlace SourceLine::originOf(SourcePlace place) const {
  if (origins.empty()) return place;
  const auto at = [this](int column) {
    return origins[std::clamp<std::ptrdiff_t>(column - 1, 0, std::ssize(origins) - 1)];
  };
  SourcePlace first = at(place.column);
  const SourcePlace last = at(place.column + std::max(place.length, 1) - 1);
  if (last.line == first.line)
    first.length = std::max(first.length, last.column + last.length - first.column);
  return first;
}

Statement SourceLine::tokens(Dialect dialect) const {
  try {
    Statement statement = tokenize(text, number, dialect);
    for (Token& token : statement) token.place = originOf(token.place);
    return statement;
  } catch (const InputError& error) {
    throw InputError(error.what(), originOf(error.place()));
  }
}

std::vector<SourceLine> linesAsTyped(std::string_view text) {
  std::vector<SourceLine> lines;
  int number = 0;
  for (const std::string_view line : splitLines(text)) {
    ++number;
    if (!line.empty()) lines.push_back({std::string(line), number});
  }
  return lines;
}

std::optional<std::string> titleIn(std::string_view line) {
  std::u32string text = codePoints(line);
  const auto isInk = [](char32_t c) { return plainCharacter(c) != ' ' && plainCharacter(c) != 0; };
  const auto trim = [&] { text.erase(text.begin(), std::ranges::find_if(text, isInk)); };
  trim();
  if (lowerCase(utf8Of(text.substr(0, 5))) != "title") return std::nullopt;
  if (text.size() > 5 && isInk(text[5]) && text[5] != ':') return std::nullopt;
  text.erase(0, text.size() > 5 ? 6 : 5);
  trim();
  while (!text.empty() && !isInk(text.back())) text.pop_back();
  return utf8Of(text);
}

bool isDirective(std::string_view line) {
  constexpr std::array kWords = {"start ",  "options ",   "geodesic ", "layers ",
                                 "camera ", "variables ", "matrix "};
  line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
  const std::string head = lowerCase(line.substr(0, line.find(' '))) + " ";
  const std::size_t next = line.find_first_not_of(' ', head.size() - 1);
  const bool isAssigned = next != std::string_view::npos && line[next] == '=';
  return !isAssigned && (std::ranges::find(kWords, head) != kWords.end() || titleIn(line));
}

std::string codeOf(std::string_view line) {
  std::string code;
  bool isQuoted = false;
  bool isInStraightQuotes = false;  // There a typographic one is part of the name.
  for (std::size_t at = 0; at < line.size() && (isQuoted || line[at] != '#'); ++at) {
    const bool isTypographic = line.substr(at).starts_with("“") || line.substr(at).starts_with("”");
    if (line[at] == '"' || (isTypographic && !isInStraightQuotes)) {
      isQuoted = !isQuoted;
      isInStraightQuotes = isQuoted && !isTypographic;
    }
    code += isQuoted ? ' ' : line[at];
  }
  return titleIn(line) ? "" : code;
}

}  // namespace dikin
