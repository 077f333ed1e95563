#include "core/report/csv_reader.h"

#include <algorithm>

#include "core/model/input_error.h"

namespace dikin {
namespace {

/// Takes a cell in quotation marks off the front of `rest`. Within it, two marks stand for one.
std::string takeQuotedCell(std::string_view& rest, int line) {
  std::string cell;
  while (true) {
    const std::size_t closing = rest.find('"', 1);
    if (closing == std::string_view::npos)
      throw InputError("a quotation mark is never closed, so the file may have been cut short", {line, 1, 0});
    cell += rest.substr(1, closing - 1);
    rest.remove_prefix(closing + 1);
    if (!rest.starts_with('"')) return cell;
    cell += '"';
  }
}

}  // namespace

std::vector<CsvRow> readCsv(std::string_view text, char separator) {
  const std::string cellEnds{separator, '\n'};
  std::vector<CsvRow> rows;
  int line = 1;
  CsvRow row{.line = line};
  while (!text.empty()) {
    std::string cell = text.starts_with('"') ? takeQuotedCell(text, line) : std::string();
    line += static_cast<int>(std::ranges::count(cell, '\n'));
    const std::size_t end = std::min(text.find_first_of(cellEnds), text.size());
    row.cells.push_back(cell.append(text.substr(0, end)));

    const bool endsRow = end + 1 >= text.size() || text[end] == '\n';
    text.remove_prefix(std::min(end + 1, text.size()));
    if (!endsRow) continue;
    if (!std::ranges::all_of(row.cells, [](const std::string& each) { return each.empty(); }))
      rows.push_back(row);
    row = {.line = ++line};
  }
  return rows;
}

}  // namespace dikin
