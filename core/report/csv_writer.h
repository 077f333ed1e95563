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

  /// Text, which stays text also if the file is split at another separator than its own.
  void add(std::string_view text) { addCell(withoutInnerFormulas(text)); }

  /// A user's own words, which a spreadsheet must not take for a formula.
  void addText(const std::string& text) {
    const std::size_t first = text.find_first_not_of(" \t\r");
    add(first != std::string::npos && text.find_first_of("=+-@") == first ? "'" + text : text);
  }

  /// A value that does not exist is an empty cell.
  void add(double value) {
    std::string digits = std::isfinite(value) ? exactText(value) : "";
    if (separator_ == ';') std::ranges::replace(digits, '.', ',');
    addCell(digits);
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
  /// A spreadsheet that splits at semicolons finds the formula =1+1 in the cell "x;=1+1;", whatever quotes
  /// stand round it. So an apostrophe goes before any sign that would begin a formula after such a split.
  [[nodiscard]] std::string withoutInnerFormulas(std::string_view text) const {
    const std::string_view separators = separator_ == ';' ? ",;\t\r\n" : ";\t\r\n";
    std::string safe;
    bool isAfterSeparator = false;
    for (const char c : text) {
      if (isAfterSeparator && std::string_view("=+-@").find(c) != std::string_view::npos) safe += '\'';
      safe += c;
      const bool isSkippedBySpreadsheets = c == ' ' || c == '"';
      if (!isSkippedBySpreadsheets) isAfterSeparator = separators.find(c) != std::string_view::npos;
    }
    return safe;
  }

  void addCell(std::string_view cell) {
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

  char separator_;
  std::string text_;
  bool isRowEmpty_ = true;
};

}  // namespace dikin
