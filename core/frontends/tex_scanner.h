#pragma once

#include <span>

#include "core/syntax/account.h"

// LaTeX as TeX itself sees it: characters and commands.
namespace dikin {

struct Tex {
  char32_t character = 0;  ///< 0 for a command. The end of a line is \n.
  std::string command;     ///< Without its backslash.
  SourcePlace place;

  [[nodiscard]] bool is(char32_t c) const { return character == c; }
  [[nodiscard]] bool is(std::string_view name) const { return character == 0 && command == name; }
  [[nodiscard]] bool isCommand() const { return character == 0; }
  [[nodiscard]] bool isSpace() const { return character == ' ' || character == '\n'; }
  /// Whether it is one of the commands in a list with a space on either side of each.
  [[nodiscard]] bool isListed(std::string_view list) const;
};

using TexSpan = std::span<const Tex>;

/// Comments, and the lines that are ours, go to `transcript`.
std::vector<Tex> scanTex(std::string_view text, Transcript& transcript);

/// Takes out \newcommand, \def and the like, and puts each macro's meaning in its place. That keeps the place
/// of the macro. Throws InputError if the expansion does not end.
std::vector<Tex> expandMacros(const std::vector<Tex>& tokens);

// These take from the front of `rest`, and throw InputError.
void skipSpaces(TexSpan& rest);
/// A macro's argument: a group without its braces, or one token.
TexSpan takeArgument(TexSpan& rest, const Tex& macro);
/// What stands in square brackets, if they come next.
std::optional<TexSpan> takeOption(TexSpan& rest);

struct Environment {
  std::string name;  ///< Without its star.
  TexSpan body;      ///< Without the layout of an array's columns.
  SourcePlace place;
};
/// Up to and with the \end of the environment whose \begin has just been taken.
Environment takeEnvironment(TexSpan& rest, const Tex& begin);

/// The characters among the tokens, without spaces and braces.
std::string lettersOf(TexSpan tokens);

}  // namespace dikin
