#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "core/model/number_text.h"

namespace dikin {

enum class CsvStyle {
  Standard,
  Semicolons,  ///< With decimal commas, for spreadsheets set to such a language.
  Tabs,        ///< For the clipboard.
};

class CsvWriter {
 public:
  explicit CsvWriter(CsvStyle style) : separator_(std::array{',', ';', '\t'}[static_cast<int>(style)]) {}

  void add(std::string_view cell) {
    if (!isRowEmpty_) text_ += separator_;
    isRowEmpty_ = false;
    if (cell.find_first_of(std::string("\"\r\n") + separator_) == std::string_view::npos) {
      text_ += cell;
      return;
    }
    text_ += '"';
    for (const char c : cell) text_.append(c == '"' ? 2 : 1, c);
    text_ += '"';
  }

  /// A value that does not exist is an empty cell.
  void add(double value) {
    std::string digits = std::isfinite(value) ? exactText(value) : "";
    if (separator_ == ';') std::ranges::replace(digits, '.', ',');
    add(digits);
  }

  template <typename Cells>
  void addAll(const Cells& cells) {
    for (const auto& cell : cells) add(cell);
  }

  void endRow() {
    text_ += "\r\n";
    isRowEmpty_ = true;
  }

  std::string take() { return std::move(text_); }

 private:
  char separator_;
  std::string text_;
  bool isRowEmpty_ = true;
};

}  // namespace dikin
