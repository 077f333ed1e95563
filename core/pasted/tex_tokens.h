#pragma once

#include <span>

#include "core/pasted/pasted_text.h"

namespace dikin {

enum class TexKind {
  Character,  ///< Also a macro that stands for one, as \le does for ≤.
  Command,
  Words,  ///< The argument of \text or the like.
  Name,   ///< That of \mathit.
  Begin,
  End,
  Gap,  ///< \quad or &
  RowEnd,
  LineEnd,
  Shift,  ///< Into or out of mathematics: $, $$, \[ and the like.
};

struct Tex {
  TexKind kind = TexKind::Character;
  std::string text;
  SourcePlace place;
  bool isAfterSpace = false;

  [[nodiscard]] bool is(std::string_view what) const {
    return text == what && (kind == TexKind::Character || kind == TexKind::Command || kind == TexKind::Gap);
  }
  [[nodiscard]] bool isAmong(std::initializer_list<std::string_view> some) const;
  [[nodiscard]] bool isLetter() const;
  [[nodiscard]] bool isDigit() const {
    return kind == TexKind::Character && text[0] >= '0' && text[0] <= '9';
  }
  [[nodiscard]] bool isRelation() const { return isAmong({"≤", "≥", "=", "<", ">", "∈", "→"}); }
  [[nodiscard]] bool isSign() const { return is("+") || is("-"); }
  [[nodiscard]] bool isSense() const;
  [[nodiscard]] bool isHeading() const { return kind == TexKind::Words && text == "s.t."; }
  /// 1 for a bracket, brace or environment that opens, −1 for one that closes.
  [[nodiscard]] int nesting() const;
};

using TexSpan = std::span<const Tex>;

/// Without what only changes the look. Comments, and the lines that are ours, go to `pasted`.
std::vector<Tex> scanTex(std::string_view text, PastedText& pasted);

/// Behind the token at `at`, or behind the bracket that opens there.
std::size_t behind(TexSpan tokens, std::size_t at);
/// Takes a macro's argument from the front: a group without its braces, or one token. Throws InputError.
TexSpan takeArgument(TexSpan& tokens, const Tex& macro);

bool isMatrixEnvironment(std::string_view name);
/// `subject to`, however it is abbreviated.
bool isHeadingPhrase(const std::string& words);
/// Whether all the words have a meaning in a problem, as `subject to` and `free` do.
bool isKnownPhrase(const std::string& words);

}  // namespace dikin
