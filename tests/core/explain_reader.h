#pragma once

#include <regex>
#include <sstream>

#include "core/lesson/quantities.h"
#include "core/notation/math_writer.h"
#include "core/study/explanation.h"

namespace dikin {

/// Reads Explain as a student would: from the text of its formulas.
class Reader {
 public:
  Reader(const Study& study, std::size_t event, Notation notation = {}) {
    for (const auto& [kind, text] : explainEvent(study, event, notation).passages) {
      if (kind != Explanation::Kind::Formula) continue;
      std::string line = plainOf(parseMath(text));
      for (const auto& [from, to] : {std::pair("−", "-"),
                                     {"⁻", "^-"},
                                     {"×", "*"},
                                     {"⁰", "^0"},
                                     {"¹", "^1"},
                                     {"²", "^2"},
                                     {"³", "^3"},
                                     {"⁴", "^4"},
                                     {"⁵", "^5"},
                                     {"⁶", "^6"},
                                     {"⁷", "^7"},
                                     {"⁸", "^8"},
                                     {"⁹", "^9"}}) {
        for (auto at = line.find(from); at != std::string::npos; at = line.find(from))
          line.replace(at, std::string_view(from).size(), to);
      }
      static const std::regex kSecondMark(R"(\^(-?\d*)\^)");
      lines_.push_back(std::regex_replace(std::regex_replace(line, kSecondMark, "^$1"), kSecondMark, "^$1"));
    }
  }

  /// The rest of the last formula that holds `left`, or of the first.
  [[nodiscard]] std::string after(const std::string& left, bool isFirst = false) const {
    std::string rest;
    for (const std::string& line : lines_) {
      const std::size_t at = line.starts_with(left) ? 0 : line.find(",  " + left);
      if (at != std::string::npos && (!isFirst || rest.empty()))
        rest = line.substr(line.find(left, at) + left.size());
    }
    return rest;
  }

  /// What its chain of equalities ends in.
  [[nodiscard]] Matrix matrix(const std::string& left, bool isFirst = false) const {
    std::string text = after(left, isFirst);
    for (const char* end : {",  ", " < ", " > ", " ≤ "}) text = text.substr(0, text.find(end));
    if (const std::size_t sign = text.rfind('='); sign != std::string::npos) text.erase(0, sign + 1);
    const std::size_t open = text.find('[');
    if (open == std::string::npos)
      return Matrix::Constant(1, 1, text.empty() ? kNotANumber : evaluate(text, {}));
    std::vector<double> entries;
    std::istringstream cells(
        std::regex_replace(text.substr(open + 1, text.find(']') - open - 1), std::regex(";"), ","));
    for (std::string cell; std::getline(cells, cell, ',');) entries.push_back(evaluate(cell, {}));
    const Index rows = 1 + std::ranges::count(text, ';');
    return evaluate(text.substr(0, open) + (text.find("10^") < open ? "" : "1"), {}) *
           Eigen::Map<Matrix>(entries.data(), std::ssize(entries) / rows, rows).transpose();
  }
  [[nodiscard]] double number(const std::string& left) const { return matrix(left)(0, 0); }
  [[nodiscard]] Vector x() const { return matrix("x⁽", true); }
  [[nodiscard]] Vector nextX() const { return matrix("x⁽"); }

 private:
  std::vector<std::string> lines_;
};

}  // namespace dikin
