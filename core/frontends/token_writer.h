#pragma once

#include "core/frontends/tex_scanner.h"
#include "core/syntax/lexer.h"

namespace dikin {

/// Characters that need not stand side by side in the user's text.
struct TexSource {
  std::u32string characters;
  std::vector<SourcePlace> places;

  void add(char32_t character, SourcePlace place);
  void add(std::string_view text, SourcePlace place);
  /// Each token has the places of its characters.
  [[nodiscard]] TokenLine tokens(Dialect dialect) const;
};

/// Collects the rows of a formula. Characters that touch go to the lexer together.
class TokenWriter {
 public:
  void character(char32_t character, SourcePlace place) { pending_.add(character, place); }
  /// Characters that join neither those before nor those after, as a Greek letter's macro gives them.
  void word(std::string_view text, SourcePlace place);
  void token(Token token);
  /// A symbol that touches the token before it, whatever spaces the text has.
  void attached(std::string symbol, SourcePlace place);
  void implied(std::string symbol, SourcePlace place);

  void gap(Gap gap);
  /// One of LaTeX's small spaces, of which two make a wide one.
  void thinSpace();
  void endRow();

  /// The last token of the row so far, or null.
  Token* last();
  /// Whether that token is a divisor or an exponent.
  [[nodiscard]] bool followsDivision() const;
  void dropLast();
  std::vector<TokenLine> takeRows();

 private:
  void flush();

  TexSource pending_;
  std::vector<TokenLine> rows_{{}};
  Gap gap_ = Gap::None;
  int thinSpaces_ = 0;
};

/// The words of \text{…} or of prose, with their accents, escapes and fonts resolved.
TexSource plainTextOf(TexSpan tokens);

}  // namespace dikin
