#include "core/edit/text_patch.h"

#include <algorithm>

#include "core/syntax/text.h"

namespace dikin {

TextPatch::TextPatch(std::string_view text) {
  for (std::size_t from = 0; from <= text.size();) {
    const std::size_t end = std::min(text.find('\n', from), text.size());
    lines_.push_back(codePoints(text.substr(from, end - from)));
    from = end + 1;
  }
}

std::vector<Token> TextPatch::tokensBetween(SourcePlace first, SourcePlace last) const {
  std::vector<Token> tokens;
  for (int line = first.line; line <= last.line; ++line) {
    for (Token& token : tokenize(utf8Of(lines_[line - 1]), line).tokens) {
      const bool isBefore = line == first.line && token.place.column < first.column;
      const bool isAfter = line == last.line && token.place.column >= last.column + last.length;
      if (!isBefore && !isAfter) tokens.push_back(std::move(token));
    }
  }
  return tokens;
}

std::string TextPatch::indentOf(int line) const {
  return utf8Of(lines_[line - 1].substr(0, lines_[line - 1].find_first_not_of(U" \t")));
}

void TextPatch::replace(SourcePlace place, const std::string& text) {
  changes_.push_back({place, codePoints(text)});
}

void TextPatch::remove(SourcePlace place) {
  changes_.push_back({place, {}, true});
}

void TextPatch::insertLineAfter(int line, const std::string& text) {
  const int last = static_cast<int>(lines_.size()) - (lines_.back().empty() && lines_.size() > 1 ? 1 : 0);
  insertions_.emplace_back(line > 0 ? line : last, text);
}

std::string TextPatch::result() const {
  std::vector<std::u32string> lines = lines_;
  std::vector<bool> isGone(lines.size());
  std::vector<Change> changes = changes_;
  std::ranges::stable_sort(changes, {}, [](const Change& change) { return change.place.column; });
  std::ranges::reverse(changes);
  for (const Change& change : changes) {
    std::u32string& line = lines[change.place.line - 1];
    const std::size_t from = change.place.column - 1;
    line.replace(from, change.place.length, change.text);
    if (!change.isRemoval) continue;
    // A comma that ends a line is harmless; one that begins a statement is not.
    const std::size_t next = line.find_first_not_of(U" \t", from);
    if (next != std::u32string::npos &&
        std::u32string_view(U",;.").find(line[next]) != std::u32string::npos) {
      line.erase(from, std::min(line.find_first_not_of(U" \t", next + 1), line.size()) - from);
    }
    isGone[change.place.line - 1] = line.find_first_not_of(U" \t") == std::u32string::npos;
  }
  std::string text;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    if (!isGone[k]) text += utf8Of(lines[k]) + '\n';
    for (const auto& [line, inserted] : insertions_) {
      if (line == static_cast<int>(k) + 1) text += inserted + '\n';
    }
  }
  if (!text.empty()) text.pop_back();
  return text;
}

}  // namespace dikin
