#pragma once

#include <set>

#include "core/pasted/tex_indices.h"

namespace dikin {

/// Writes formulas of LaTeX in the reader's own words, each character with its origin. Throws InputError.
class FormulaTranslator {
 public:
  /// `letters` stand alone somewhere in the text, so that side by side they are a product.
  FormulaTranslator(std::set<std::string> letters, PastedText& pasted)
      : letters_(std::move(letters)), pasted_(pasted) {}

  SourceLine translate(TexSpan formula, const Indices& indices);

 private:
  void write(TexSpan tokens);
  void writeInBrackets(TexSpan tokens, const Tex& at);
  void emit(const std::string& text, const Tex& at);
  // Each of these reads what follows `first` from the front of `rest`.
  void character(const Tex& first, TexSpan& rest);
  void command(const Tex& first, TexSpan& rest);
  void name(const Tex& first, TexSpan& rest);
  void indexed(const std::string& stem, const Tex& first, TexSpan& rest);
  void power(const Tex& first, TexSpan& rest);
  void fraction(const Tex& first, TexSpan& rest);
  void function(const Tex& first, TexSpan& rest);
  void sum(const Tex& first, TexSpan& rest);
  void matrix(TexSpan whole);
  void innerProduct(TexSpan whole);
  std::string subscript(TexSpan tokens, const Tex& at);

  std::set<std::string> letters_;
  PastedText& pasted_;
  SourceLine line_;
  Indices indices_;
  std::set<std::string> summed_;  ///< The indices of this formula's sums.
  int depth_ = 0;
  std::size_t work_ = 0;
};

}  // namespace dikin
