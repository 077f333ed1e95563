#include "core/lesson/hand_in.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/model/number_text.h"
#include "core/report/csv_reader.h"
#include "core/report/csv_writer.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

constexpr std::array kColumnsOfEveryVersion{"lesson", "question", "answer", "attempts", "result"};
constexpr std::array kLaterColumns{"student", "date", "points", "score"};

/// A spreadsheet would run =A1 or -A1, and take 1/3 for a date. An apostrophe marks a cell as text.
std::string asText(const std::string& cell, bool isTyped) {
  const bool isRisky =
      cell.find_first_of("=+-@\t\r") == 0 || (isTyped && cell.find_first_of("0123456789 ") == 0);
  return isRisky && !parseNumber(cell) ? "'" + cell : cell;
}

/// With no space round it, and with ordinary spaces in place of those that do not break.
std::string tidied(std::string_view cell) {
  std::u32string characters = codePoints(cell);
  std::ranges::replace(characters, U'\u00A0', U' ');
  const std::size_t first = characters.find_first_not_of(U" \t\n");
  if (first == std::u32string::npos) return {};
  return utf8Of(characters.substr(first, characters.find_last_not_of(U" \t\n") + 1 - first));
}

/// Empties the lines above the columns' names, such as a title or Excel's "sep=;". The rest keep their
/// numbers.
std::string fromHeaderOn(std::string_view text) {
  std::string emptied;
  for (const std::string_view line : splitLines(text)) {
    const std::string words = lowerCase(line);
    if (words.find("lesson") != std::string::npos && words.find("attempts") != std::string::npos)
      return emptied.append(text.substr(line.data() - text.data()));
    emptied += '\n';
  }
  return std::string(text);
}

/// The rows of a hand-in, whose cells are found by the names in the first row.
class HandInTable {
 public:
  explicit HandInTable(std::string_view text) {
    const std::string table = fromHeaderOn(text);
    const std::size_t start = std::min(table.find_first_not_of('\n'), table.size());
    const std::string header = table.substr(start, table.find('\n', start) - start);
    constexpr std::array kSeparators{',', ';', '\t'};
    const char separator = *std::ranges::max_element(
        kSeparators, {}, [&](char each) { return std::ranges::count(header, each); });

    rows_ = readCsv(table, separator);
    for (CsvRow& row : rows_) {
      // A spreadsheet that expects another separator takes a whole line for one cell, and saves it so.
      const std::vector<CsvRow> inner =
          row.cells.size() == 1 ? readCsv(row.cells[0], separator) : std::vector<CsvRow>();
      if (inner.size() == 1) row.cells = inner[0].cells;
    }
    if (rows_.empty()) throw InputError("the file is empty");
    for (const std::string& name : rows_[0].cells) names_.push_back(lowerCase(tidied(name)));
    rows_.erase(rows_.begin());

    for (const std::string name : kColumnsOfEveryVersion) {
      const auto count = std::ranges::count(names_, name);
      if (count == 0)
        throw InputError("this is not a hand-in, because it has no column '" + name + "'", {1, 1, 0});
      if (count > 1) throw InputError("there are two columns called '" + name + "'", {1, 1, 0});
    }
  }

  [[nodiscard]] const std::vector<CsvRow>& rows() const { return rows_; }

  [[nodiscard]] std::string text(const CsvRow& row, std::string_view name) const {
    const auto column = static_cast<std::size_t>(std::ranges::find(names_, name) - names_.begin());
    if (column >= std::min(names_.size(), row.cells.size())) return {};
    const std::string cell = tidied(row.cells[column]);
    const bool isMarkedAsText = cell.starts_with('\'') && cell.find_first_of("=+-@0123456789 ", 1) == 1;
    return isMarkedAsText ? cell.substr(1) : cell;
  }

  [[nodiscard]] std::optional<double> number(const CsvRow& row, const std::string& name) const {
    constexpr double kLargest = 1e6;
    std::string cell = text(row, name);
    if (cell.empty()) return std::nullopt;
    std::ranges::replace(cell, ',', '.');
    const double value = parseNumber(cell).value_or(-1);
    if (value < 0 || value > kLargest)
      throw InputError("the column '" + name + "' should hold a number from 0 to a million, but it has '" +
                           text(row, name) + "'",
                       {row.line, 1, 0});
    return value;
  }

 private:
  std::vector<std::string> names_;
  std::vector<CsvRow> rows_;
};

HandedInAnswer answerIn(const HandInTable& table, const CsvRow& row) {
  const std::string word = table.text(row, "result");
  const std::optional<Result> result = resultNamed(lowerCase(word));
  if (!result) {
    throw InputError(
        "the result should be right, wrong, answer shown, to be marked or not answered, but it is '" + word +
            "'",
        {row.line, 1, 0});
  }
  const std::optional<double> attempts = table.number(row, "attempts");
  if (!attempts) throw InputError("the number of attempts is missing", {row.line, 1, 0});

  return {.lesson = table.text(row, "lesson"),
          .record = {.question = table.text(row, "question"),
                     .answer = table.text(row, "answer"),
                     .attempts = static_cast<int>(*attempts),
                     .result = *result,
                     .points = table.number(row, "points").value_or(1)},
          .score = table.number(row, "score")};
}

}  // namespace

std::string handInCsv(const HandIn& handIn) {
  CsvWriter csv(CsvStyle::Standard);
  csv.addAll(kColumnsOfEveryVersion);
  csv.addAll(kLaterColumns);
  csv.endRow();
  for (const HandedInAnswer& answer : handIn.answers) {
    const StepRecord& record = answer.record;
    csv.addAll(std::array{asText(answer.lesson, false), asText(record.question, false),
                          asText(record.answer, true), std::to_string(record.attempts)});
    csv.add(nameOf(record.result));
    csv.addAll(std::array{asText(handIn.student, true), handIn.date});
    csv.addAll(std::array{record.points, record.score().value_or(kNotANumber)});
    csv.endRow();
  }
  // Without the byte order mark, Excel reads φ and μ in the local code page.
  return "\uFEFF" + csv.take();
}

HandIn readHandIn(std::string_view bytes) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0"))
    throw InputError("this is a spreadsheet's own file or an archive; open it, and save the table as CSV");
  const HandInTable table(decodeText(bytes).text);

  HandIn handIn;
  for (const CsvRow& row : table.rows()) {
    if (table.text(row, "question").empty() && table.text(row, "result").empty()) continue;  // Such as a sum.
    if (handIn.answers.empty())
      handIn = {.student = table.text(row, "student"), .date = table.text(row, "date")};
    handIn.answers.push_back(answerIn(table, row));
    if (table.text(row, "student") != handIn.student)
      throw InputError("the name of the student differs from that in the first row", {row.line, 1, 0});
  }
  if (handIn.answers.empty()) throw InputError("the file has no answers");
  return handIn;
}

}  // namespace dikin
