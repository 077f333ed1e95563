#include "core/frontends/markup.h"

#include <algorithm>
#include <array>

#include "core/syntax/text.h"
#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

// clang-format off
constexpr auto kMarkupSpellings = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"<math>", "$$"}, {"</math>", "$$"}, {R"(<math display="block">)", "$$"}, {"<br>", ""}, {"<br/>", ""}, {"<br />", ""},
    {"<p>", ""}, {"</p>", ""}, {"<b>", ""}, {"</b>", ""}, {"<center>", ""}, {"</center>", ""}, {"&nbsp;", ""},
    {"&emsp;", ""}, {"&ensp;", ""}, {"&lt;=", "<="}, {"&gt;=", ">="}, {"&le;", "<="}, {"&ge;", ">="}, {"&amp;", "&"},
    {".. math::", ""}, {":math:", ""}, {"`", ""}});
// clang-format on

bool isWordCharacter(char c) {
  return (c >= '0' && c <= '9') || ((c | ' ') >= 'a' && (c | ' ') <= 'z') || c < 0;
}

void overwrite(std::string& line, std::size_t at, std::size_t length, std::string_view replacement = {}) {
  line.replace(at, length, std::string(replacement).append(length - replacement.size(), ' '));
}

/// **bold** opens at the start of a word and closes at the end of one, which Python's x**2 does not.
void blankEmphasis(std::string& line, const std::string& code, std::string_view mark) {
  for (std::size_t open = code.find(mark); open != std::string::npos; open = code.find(mark, open + 1)) {
    const std::size_t first = open + mark.size();
    const bool isAtLineStart = code.find_first_not_of(" \t") == open;
    const bool isAtWordStart = (isAtLineStart || (mark.size() > 1 && code[open - 1] == ' ')) &&
                               first < code.size() && (isWordCharacter(code[first]) || code[first] == '$') &&
                               (isAtLineStart || code[first] > '9' || code[first] <= '$');
    if (!isAtWordStart) continue;

    const std::size_t close = code.find(mark, first);
    if (close == std::string::npos) return;
    const std::size_t after = close + mark.size();
    if (code[close - 1] == ' ' || (after < code.size() && isWordCharacter(code[after]))) continue;
    overwrite(line, open, mark.size());
    overwrite(line, close, mark.size());
    open = after - 1;
  }
}

void blankMarkup(std::string& line) {
  const std::size_t first = std::min(line.find_first_not_of(" \t"), line.size());
  if (line.compare(first, 3, "```") == 0 || line.compare(first, 3, "~~~") == 0) return line.clear();
  if (const std::size_t open = line.find("<!--"), close = line.find("-->", open); close != std::string::npos)
    overwrite(line, open, close + 3 - open);
  if (const std::size_t anchor = line.find("{#"); anchor != std::string::npos && line.find("$$") < anchor)
    line.resize(anchor);

  const std::string code = codeOf(line);
  for (std::size_t at = code.find_first_of("<&`.:"); at != std::string::npos;
       at = code.find_first_of("<&`.:", at + 1)) {
    for (const auto& [markup, replacement] : kMarkupSpellings) {
      const bool isAccent = at > 0 && code[at - 1] == '\\';
      if (!isAccent && code.compare(at, markup.size(), markup) == 0)
        overwrite(line, at, markup.size(), replacement);
    }
  }
  for (const std::string_view mark : {"**", "*"}) blankEmphasis(line, codeOf(line), mark);
}

}  // namespace

std::string withoutMarkup(std::string_view text) {
  std::string cleaned;
  for (const std::string_view each : splitLines(text)) {
    std::string line(each);
    if (line.find_first_of("`~{&*") != std::string::npos || line.find("math") != std::string::npos ||
        line.find('>') != std::string::npos)
      blankMarkup(line);
    cleaned.append(line).append("\n");
  }
  if (!text.ends_with('\n') && !cleaned.empty()) cleaned.pop_back();
  return cleaned;
}

std::string uncommented(std::string_view text) {
  std::string cleaned;
  int lines = 0;
  for (const std::string_view each : splitLines(text)) {
    std::string line(each);
    const std::size_t first = line.find_first_not_of(" \t");
    if (first != std::string::npos) {
      const std::size_t end = std::min(line.find_first_not_of("#%/!>", first), line.size());
      if (end == first) return {};
      overwrite(line, first, end - first);
      ++lines;
    }
    cleaned.append(line).append("\n");
  }

  const bool hasInequality = cleaned.find_first_of("<>\\") != std::string::npos ||
                             cleaned.find("≤") != std::string::npos || cleaned.find("≥") != std::string::npos;
  return lines > 1 && hasInequality ? cleaned : std::string();
}

}  // namespace dikin
