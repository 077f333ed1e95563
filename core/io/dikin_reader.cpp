#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/io/book_text.h"
#include "core/io/constraint_parser.h"
#include "core/io/expression_parser.h"
#include "core/io/readers.h"
#include "core/io/text.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

/// A key that sorts x2 before x10: each run of digits is preceded by its length.
std::string naturalKey(const std::string& name) {
  const std::string lower = lowerCase(name);
  std::string key;
  for (std::size_t at = 0; at < lower.size();) {
    const std::size_t end = std::min(lower.find_first_not_of("0123456789", at), lower.size());
    if (end == at) {
      key += lower[at++];
      continue;
    }
    const std::size_t first = std::min(lower.find_first_not_of('0', at), end);
    key += '0';
    key += static_cast<char>(std::min<std::size_t>(end - first, 127));
    key += lower.substr(first, end - first);
    at = end;
  }
  return key + '\0' + name;
}

/// The text after the word `title`, which is not made of tokens.
std::optional<std::string> titleIn(std::string_view line) {
  std::u32string text = codePoints(line);
  const auto isInk = [](char32_t c) { return plainCharacter(c) != ' ' && plainCharacter(c) != 0; };
  const auto trim = [&] { text.erase(text.begin(), std::ranges::find_if(text, isInk)); };
  trim();
  if (lowerCase(utf8Of(text.substr(0, 5))) != "title") return std::nullopt;
  if (text.size() > 5 && isInk(text[5]) && text[5] != ':') return std::nullopt;
  text.erase(0, text.size() > 5 ? 6 : 5);
  trim();
  while (!text.empty() && !isInk(text.back())) text.pop_back();
  return utf8Of(text);
}

class DikinReader {
 public:
  Problem run(std::string_view text) {
    requireSizeWithinLimit(text.size());
    std::vector<Token> statement;  // An objective waits here until the next line shows whether it goes on.
    int lineNumber = 0;
    for (const std::string_view line : splitLines(text)) {
      ++lineNumber;
      if (const auto title = statement.empty() || !endsOpen(statement) ? titleIn(line) : std::nullopt) {
        problem().title = *title;
        continue;
      }
      const std::vector<Token> tokens = tokenize(line, lineNumber);
      if (tokens.size() == 1) continue;
      if (!statement.empty() && !goesOn(statement, tokens)) read(std::exchange(statement, {}));
      if (!statement.empty()) statement.pop_back();
      statement.insert(statement.end(), tokens.begin(), tokens.end());
      if (!senseOf(statement.front())) read(std::exchange(statement, {}));
    }
    if (!statement.empty()) read(std::move(statement));
    return finish();
  }

 private:
  Problem& problem() { return builder_.problem(); }

  static }  // namespace dikin
