#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/syntax/lexer.h"

namespace dikin {

/// Collects changes to a text by line and column, all of them in terms of the original.
class TextPatch {
 public:
  explicit TextPatch(std::string_view text);

  /// The tokens from the start of `first` to the end of `last`.
  [[nodiscard]] std::vector<Token> tokensBetween(SourcePlace first, SourcePlace last) const;
  [[nodiscard]] std::string indentOf(int line) const;

  void replace(SourcePlace place, const std::string& text);
  /// Takes a statement out, with its comma, and with its line if nothing else is on it.
  void remove(SourcePlace place);
  /// A line of 0 means the end of the text.
  void insertLineAfter(int line, const std::string& text);

  [[nodiscard]] std::string result() const;

 private:
  struct Change {
    SourcePlace place;
    std::u32string text;
    bool isRemoval = false;
  };

  std::vector<std::u32string> lines_;
  std::vector<Change> changes_;
  std::vector<std::pair<int, std::string>> insertions_;
};

}  // namespace dikin
