#pragma once

#include <optional>

#include "core/syntax/lexer.h"

namespace dikin {

/// A line for the reader: as it was typed, or translated from something else.
struct SourceLine {
  std::string text;
  int number = 0;
  /// Where each character came from; the last holds for all after it. Empty for a line as typed.
  std::vector<SourcePlace> origins;

  /// Of a place within `text`.
  [[nodiscard]] SourcePlace originOf(SourcePlace place) const;
  /// With the places of the user's own text, also in an InputError.
  [[nodiscard]] Statement tokens(Dialect dialect = Dialect::Dikin) const;
};

std::vector<SourceLine> linesAsTyped(std::string_view text);

/// The text after the word `title`, which is not made of tokens.
std::optional<std::string> titleIn(std::string_view line);
/// Whether it is a title, a start, options or another line that means the same beside any notation.
bool isDirective(std::string_view line);
/// The line without its comment, and with the insides of its quoted names blanked. A title has no code.
std::string codeOf(std::string_view line);

}  // namespace dikin
