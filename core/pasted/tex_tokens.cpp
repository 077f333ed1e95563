#include "core/pasted/tex_tokens.h"

#include <algorithm>
#include <array>
#include <sstream>

#include "core/syntax/expression_parser.h"

#include "core/model/number_text.h"

namespace dikin {

bool Tex::isAmong(std::initializer_list<std::string_view> some) const {
  return std::ranges::any_of(some, [this](std::string_view what) { return is(what); });
}

bool Tex::isLetter() const {
  if (kind != TexKind::Character) return false;
  // Two bytes hold the accented Latin, the Greek and the Cyrillic letters.
  return text.size() == 2 ? static_cast<unsigned char>(text[0]) > 0xC2
                          : (text[0] | ' ') >= 'a' && (text[0] | ' ') <= 'z';
}

bool Tex::isSense() const {
  return isAmong({R"(\min)", R"(\max)"}) || (kind == TexKind::Words && senseOf({TokenKind::Name, text}));
}

int Tex::nesting() const {
  if (kind == TexKind::Begin || isAmong({"{", "(", "[", R"(\{)", "⟨"})) return 1;
  return kind == TexKind::End || isAmong({"}", ")", "]", R"(\})", "⟩"}) ? -1 : 0;
}

std::size_t behind(TexSpan tokens, std::size_t at) {
  int depth = 0;
  do {
    depth += tokens[at++].nesting();
  } while (depth > 0 && at < tokens.size());
  return at;
}

TexSpan takeArgument(TexSpan& tokens, const Tex& macro) {
  if (tokens.empty() || tokens[0].nesting() < 0)
    throw InputError(macro.text + " lacks an argument", macro.place);
  std::size_t end = 1;
  for (int depth = tokens[0].is("{") ? 1 : 0; depth > 0; ++end) {
    if (end == tokens.size()) throw InputError("this brace is never closed", tokens[0].place);
    depth += static_cast<int>(tokens[end].is("{")) - static_cast<int>(tokens[end].is("}"));
  }
  const TexSpan argument = end == 1 ? tokens.first(1) : tokens.subspan(1, end - 2);
  tokens = tokens.subspan(end);
  return argument;
}

bool isMatrixEnvironment(std::string_view name) {
  return name == "bmatrix" || name == "pmatrix" || name == "bsmallmatrix" || name == "psmallmatrix";
}

bool isHeadingPhrase(const std::string& words) {
  constexpr std::array kHeadings{"st",  "subjectto", "subjto", "suchthat", "subjecttotheconstraints",
                                 "udn", "sc"};
  std::string letters = lowerCase(words);
  std::erase_if(letters, [](char c) { return c == ' ' || c == '.'; });
  return std::ranges::count(kHeadings, letters) > 0 &&
         (letters.size() > 3 || letters == "st" || letters.size() < words.size());
}

bool isKnownPhrase(const std::string& words) {
  constexpr auto kWords = std::to_array<std::string_view>(
      {"s.t.",         "min",         "max",          "minimize",      "maximize",  "minimise",
       "maximise",     "free",        "unrestricted", "unconstrained", "urs",       "in",
       "sign",         "is",          "are",          "and",           "where",     "with",
       "for",          "all",         "each",         "every",         "variables", "nonnegative",
       "non-negative", "nonpositive", "non-positive", "integer",       "integers",  "binary"});
  std::istringstream stream(lowerCase(words));
  for (std::string word; stream >> word;) {
    if (std::ranges::count(kWords, word) == 0) return false;
  }
  return true;
}

}  // namespace dikin
