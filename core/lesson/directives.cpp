#include "core/lesson/directives.h"

#include <algorithm>

#include "core/model/number_text.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

/// Text from a web page or a word processor has other kinds of space.
std::string withPlainSpaces(std::string_view line) {
  std::u32string text = codePoints(line);
  std::ranges::replace_if(
      text, [](char32_t c) { return c != '\t' && plainCharacter(c) == ' '; }, U' ');
  return utf8Of(text);
}

}  // namespace

std::vector<Directive> directivesOf(std::string_view text) {
  std::vector<Directive> directives;
  int number = 0;
  for (const std::string_view typed : splitLines(text)) {
    ++number;
    const std::string line = withPlainSpaces(typed);
    if (!line.empty() && line[0] != ' ' && line[0] != '\t' && line[0] != '#') {
      const std::size_t end = std::min(line.find_first_of(" \t"), line.size());
      directives.push_back(
          {lowerCase(line.substr(0, end)), line.substr(end), {number, 1, static_cast<int>(end)}});
    } else if (!directives.empty()) {
      directives.back().rest.append("\n").append(line.starts_with('#') ? "" : line);
    } else if (!line.starts_with('#') && line.find_first_not_of(" \t") != std::string_view::npos) {
      throw InputError("a lesson begins with a line such as: lesson The central path", {number, 1, 1});
    }
  }
  return directives;
}

std::string paragraphOf(const std::string& text) {
  std::string joined;
  for (const char c : text) {
    const bool isSpace = c == ' ' || c == '\t' || c == '\n';
    if (!isSpace || (!joined.empty() && joined.back() != ' ')) joined += isSpace ? ' ' : c;
  }
  if (joined.ends_with(' ')) joined.pop_back();
  return joined;
}

}  // namespace dikin
