#pragma once

#include "core/frontends/token_writer.h"

namespace dikin {

/// Turns LaTeX's mathematics into tokens. What LaTeX shows by position, such as a numerator or an index, gets
/// implied brackets. Throws InputError, which names a macro or an environment that it does not know.
class TexFormula {
 public:
  /// The rows of the formula. Some may be empty.
  std::vector<TokenLine> rowsOf(TexSpan formula);

 private:
  // Each of these reads what follows `first` from the front of `rest`.
  void character(const Tex& first, TexSpan& rest);
  void command(const Tex& first, TexSpan& rest);
  bool construction(const Tex& first, TexSpan& rest);
  void scripts(const Tex& first, TexSpan& rest);
  void fraction(const Tex& first, TexSpan& rest);
  void root(const Tex& first, TexSpan& rest);
  void fence(const Tex& first, TexSpan& rest);
  void blackboardLetter(const Tex& first, TexSpan& rest);
  void overline(const Tex& first, TexSpan& rest);
  void environment(const Tex& first, TexSpan& rest);
  bool takePowerOfTen(TexSpan& rest);

  void write(TexSpan tokens);
  void writeInBrackets(TexSpan tokens, const Tex& at);
  void superscript(TexSpan exponent, const Tex& at);
  void matrix(const Environment& environment);
  void text(TexSpan argument);
  void words(const TexSource& text);
  void name(TexSpan argument, const Tex& macro);

  TokenWriter out_;
  int depth_ = 0;
  int openBars_ = 0;
  bool hasSense_ = false;  ///< After the objective, a "max" among words belongs to a remark.
};

}  // namespace dikin
