#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace dikin {

struct CsvRow {
  std::vector<std::string> cells;
  int line = 0;  ///< Where it begins, counted from 1.
};

/// Reads RFC 4180, with the given separator and \n as the line end. Rows without any text are left out.
/// Throws InputError if a quotation mark is never closed.
std::vector<CsvRow> readCsv(std::string_view text, char separator);

}  // namespace dikin
