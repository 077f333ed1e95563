#include "core/frontends/tex_scanner.h"

#include <algorithm>

#include "core/syntax/text.h"
#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

bool isAsciiLetter(char32_t c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// A comment that begins with "dikin:" holds one of our own lines, as a copied problem has them.
void addComment(std::u32string_view line, std::size_t start, int number, Transcript& transcript) {
  constexpr std::u32string_view kOurs = U"dikin:";
  const std::size_t first = line.find_first_not_of(U" \t", start);
  if (first == std::u32string_view::npos) return;

  if (!line.substr(first).starts_with(kOurs))
    return transcript.comments.push_back(" " + utf8Of(line.substr(first)));
  const std::size_t end = first + kOurs.size();
  transcript.addPlainLine(std::string(end, ' ') + utf8Of(line.substr(end)), number);
}

void scanLine(std::u32string_view line, int number, std::vector<Tex>& tokens, Transcript& transcript) {
  // Elsewhere than in a macro's definition, # begins a comment of ours, or a heading of Markdown's.
  const bool definesMacro =
      line.find(U"command") != std::u32string_view::npos || line.find(U"\\def") != std::u32string_view::npos;
  for (std::size_t at = 0; at < line.size();) {
    const std::size_t start = at;
    const char32_t c = line[at] == U'•' ? line[at] : plainCharacter(line[at]);
    ++at;
    const bool isArgumentNumber =
        c == '#' && at < line.size() && line[at] >= '1' && line[at] <= '9' && (definesMacro || start > 0);
    if (c == '%' || (c == '#' && !isArgumentNumber)) {
      addComment(line, at, number, transcript);
      break;
    }

    if (c == '\\' && at < line.size() && isAsciiLetter(line[at++])) {
      while (at < line.size() && isAsciiLetter(line[at])) ++at;
    }
    const SourcePlace place{number, static_cast<int>(start) + 1, static_cast<int>(at - start)};
    if (c == '\\') {
      tokens.push_back({0, at == start + 1 ? " " : utf8Of(line.substr(start + 1, at - start - 1)), place});
    } else if (c != 0) {
      tokens.push_back({c, {}, place});
    }
  }
  tokens.push_back({'\n', {}, {number, static_cast<int>(line.size()) + 1, 0}});
}

}  // namespace

bool Tex::isListed(std::string_view list) const {
  return isCommand() && command != " " && list.find(" " + command + " ") != std::string_view::npos;
}

std::vector<Tex> scanTex(std::string_view text, Transcript& transcript) {
  std::vector<Tex> tokens;
  int number = 0;
  for (const std::string_view line : splitLines(text)) {
    ++number;
    if (isDirectiveText(line) && (titleIn(line) || codeOf(line).find_first_of("\\$") == std::string::npos)) {
      transcript.addPlainLine(line, number);
    } else {
      scanLine(codePoints(line), number, tokens, transcript);
    }
  }
  return tokens;
}

void skipSpaces(TexSpan& rest) {
  while (!rest.empty() && rest[0].isSpace()) rest = rest.subspan(1);
}

TexSpan takeArgument(TexSpan& rest, const Tex& macro) {
  skipSpaces(rest);
  if (rest.empty() || rest[0].is(U'}'))
    throw InputError(
        (macro.isCommand() ? "\\" + macro.command : utf8Of({&macro.character, 1})) + " lacks an argument",
        macro.place);

  std::size_t end = 1;
  for (int depth = rest[0].is(U'{') ? 1 : 0; depth > 0; ++end) {
    if (end == rest.size()) throw InputError("this brace is never closed", rest[0].place);
    depth += static_cast<int>(rest[end].is(U'{')) - static_cast<int>(rest[end].is(U'}'));
  }
  const TexSpan argument = end == 1 ? rest.first(1) : rest.subspan(1, end - 2);
  rest = rest.subspan(end);
  return argument;
}

std::optional<TexSpan> takeOption(TexSpan& rest) {
  constexpr std::size_t kLongestOption = 200;
  if (rest.empty() || !rest[0].is(U'[')) return std::nullopt;
  for (std::size_t end = 1; end < std::min(rest.size(), kLongestOption); ++end) {
    if (!rest[end].is(U']')) continue;
    const TexSpan option = rest.subspan(1, end - 1);
    rest = rest.subspan(end + 1);
    return option;
  }
  return std::nullopt;
}

std::string lettersOf(TexSpan tokens) {
  std::u32string letters;
  for (const Tex& token : tokens) {
    if (!token.isCommand() && !token.isSpace() && !token.is(U'{') && !token.is(U'}'))
      letters += token.character;
  }
  return utf8Of(letters);
}

Environment takeEnvironment(TexSpan& rest, const Tex& begin) {
  const auto takeName = [](TexSpan& tokens, const Tex& macro) {
    std::string name = lettersOf(takeArgument(tokens, macro));
    if (name.ends_with('*')) name.pop_back();
    return name;
  };

  Environment environment{takeName(rest, begin), {}, begin.place};
  if (TexSpan after = rest; const std::optional<TexSpan> option = takeOption(after)) {
    if (lettersOf(*option).find_first_of("0123456789,") == std::string::npos) rest = after;
  }
  if (Tex{0, environment.name}.isListed(" array subarray alignat alignedat tabular "))
    takeArgument(rest, begin);

  int depth = 1;
  for (std::size_t end = 0; end < rest.size(); ++end) {
    depth += static_cast<int>(rest[end].is("begin")) - static_cast<int>(rest[end].is("end"));
    if (depth > 0) continue;

    environment.body = rest.first(end);
    const Tex& closing = rest[end];
    rest = rest.subspan(end + 1);
    if (takeName(rest, closing) != environment.name) break;
    return environment;
  }
  throw InputError(R"(this \begin{)" + environment.name + "} is never closed", begin.place);
}

}  // namespace dikin
