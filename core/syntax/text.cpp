#include "core/syntax/text.h"

#include <algorithm>
#include <array>
#include <bit>
#include <optional>

#include "core/model/input_error.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

constexpr char32_t kReplacement = 0xFFFD;

/// Windows-1252 from 0x80 to 0x9F; elsewhere it agrees with Unicode.
constexpr std::u32string_view kWindowsExtras = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

bool isSurrogate(char32_t c) {
  return c >= 0xD800 && c <= 0xDFFF;
}

bool isUnicodeLineEnd(char32_t c) {
  return c == 0x85 || c == 0x2028 || c == 0x2029;
}

/// Consumes one character, or one byte if it is not UTF-8.
std::optional<char32_t> takeUtf8(std::string_view& bytes) {
  constexpr std::array<char32_t, 5> kLeastOfLength = {0, 0, 0x80, 0x800, 0x10000};
  const auto first = static_cast<unsigned char>(bytes.front());
  const std::string_view all = bytes;
  bytes.remove_prefix(1);
  if (first < 0x80) return first;
  const auto length = static_cast<std::size_t>(std::countl_one(first));
  if (length < 2 || length > 4 || length > all.size()) return std::nullopt;
  char32_t character = first & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    const auto next = static_cast<unsigned char>(all[i]);
    if (next >> 6 != 2) return std::nullopt;
    character = character << 6 | (next & 0x3FU);
  }
  if (character < kLeastOfLength[length] || character > 0x10FFFF || isSurrogate(character))
    return std::nullopt;
  bytes = all.substr(length);
  return character;
}

/// Returns what it has skipped. Most texts have nothing else.
std::string_view skipAscii(std::string_view& bytes) {
  const auto isAscii = [](char byte) { return static_cast<unsigned char>(byte) < 0x80; };
  const std::string_view ascii = bytes.substr(0, std::ranges::find_if_not(bytes, isAscii) - bytes.begin());
  bytes.remove_prefix(ascii.size());
  return ascii;
}

SourcePlace placeAfter(std::u32string_view text) {
  const std::size_t lineStart = text.rfind(U'\n') + 1;
  return {static_cast<int>(std::ranges::count(text, U'\n')) + 1,
          static_cast<int>(text.size() - lineStart) + 1, 1};
}

std::u32string fromWideUnits(std::string_view bytes, std::size_t width, bool isBigEndian) {
  const std::string name = width == 2 ? "UTF-16" : "UTF-32";
  std::u32string text;
  for (std::size_t at = 0; at + width <= bytes.size(); at += width) {
    char32_t unit = 0;
    for (std::size_t i = 0; i < width; ++i) {
      unit = unit << 8 | static_cast<unsigned char>(bytes[at + (isBigEndian ? i : width - 1 - i)]);
    }
    if (unit >> 10 == 0xDC00 >> 10 && !text.empty() && text.back() >> 10 == 0xD800 >> 10) {
      text.back() = 0x10000 + ((text.back() & 0x3FF) << 10 | (unit & 0x3FF));
    } else {
      text += unit;
    }
  }
  const auto bad = std::ranges::find_if(text, [](char32_t c) { return isSurrogate(c) || c > 0x10FFFF; });
  if (bad != text.end() || bytes.size() % width != 0) {
    throw InputError("the file is damaged: it is not valid " + name + " here",
                     placeAfter(std::u32string_view(text).substr(0, bad - text.begin())));
  }
  return text;
}

bool isUtf8(std::string_view bytes) {
  for (skipAscii(bytes); !bytes.empty(); skipAscii(bytes)) {
    if (!takeUtf8(bytes)) return false;
  }
  return true;
}

std::u32string fromWindows1252(std::string_view bytes) {
  std::u32string text;
  for (const char byte : bytes) {
    const auto code = static_cast<unsigned char>(byte);
    text += code >= 0x80 && code < 0xA0 ? kWindowsExtras[code - 0x80] : code;
  }
  return text;
}

/// Where a line's comment or title begins, in any of the formats that are read.
std::size_t startOfProse(std::string_view line) {
  const std::string opening = lowerCase(line.substr(0, 6));
  if (line.starts_with('*') || opening == "title " || opening.starts_with("name ")) return 0;
  return std::min(
      {line.find_first_of("#\\$!%"), line.find("  * "), line.find("//"), line.find("/*"), line.size()});
}

// Prose in GBK or Shift-JIS is partly valid UTF-8 by chance, so only the formulas decide the encoding.
std::u32string fromBytes(std::string_view bytes, std::string& note) {
  if (isUtf8(bytes)) return codePoints(bytes);
  std::vector<std::pair<std::string_view, std::string_view>> lines;
  while (!bytes.empty()) {
    const std::string_view line =
        bytes.substr(0, std::min(bytes.find_first_of("\r\n"), bytes.size() - 1) + 1);
    lines.emplace_back(line.substr(0, startOfProse(line)), line.substr(startOfProse(line)));
    bytes.remove_prefix(line.size());
  }
  const bool isWindows = !std::ranges::all_of(lines, [](const auto& line) { return isUtf8(line.first); });
  std::u32string text;
  for (const auto& [formula, prose] : lines) {
    for (std::string_view rest = formula; isWindows && !rest.empty();) {
      const std::size_t at = formula.size() - rest.size();
      if (takeUtf8(rest).value_or(0) < 0x80) continue;
      throw InputError("the file mixes UTF-8 with another encoding here; save it as UTF-8",
                       placeAfter(text + fromWindows1252(formula.substr(0, at))));
    }
    text += isWindows ? fromWindows1252(formula) : codePoints(formula);
    std::u32string words = isWindows || !isUtf8(prose) ? fromWindows1252(prose) : codePoints(prose);
    std::ranges::replace_if(words, isUnicodeLineEnd, kReplacement);
    text += words;
  }
  note = isWindows ? "The file is not UTF-8 and was read as Windows-1252."
                   : "A comment or title is not UTF-8 and was read as Windows-1252, so it may look wrong.";
  return text;
}

std::u32string fromAnyEncoding(std::string_view bytes, std::string& note) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return fromWideUnits(bytes, 4, false);
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return fromWideUnits(bytes, 4, true);
  if (bytes.starts_with("\xFF\xFE")) return fromWideUnits(bytes, 2, false);
  if (bytes.starts_with("\xFE\xFF")) return fromWideUnits(bytes, 2, true);
  // UTF-16 without a mark shows in the zero bytes of its ASCII characters.
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < bytes.size(); ++i) zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (more > bytes.size() / 8 && fewer < more / 8) return fromWideUnits(bytes, 2, zeros[0] > zeros[1]);
  return fromBytes(bytes, note);
}

}  // namespace

void requireSizeWithinLimit(std::size_t bytes) {
  if (bytes > limits::kFileBytes) throw InputError("the file is larger than the limit of 5 MB", {1, 1, 0});
}

DecodedText decodeText(std::string_view bytes) {
  requireSizeWithinLimit(bytes.size());
  DecodedText decoded;
  std::u32string raw = fromAnyEncoding(bytes, decoded.note);
  while (raw.ends_with(U'\x1A') || raw.ends_with(U'\0'))
    raw.pop_back();  // Old end-of-file marks and padding.
  std::u32string text;
  text.reserve(raw.size());
  for (std::size_t i = 0; i < raw.size(); ++i) {
    const char32_t c = raw[i];
    if (c == 0) throw InputError("this is not a text file: it holds a NUL character", placeAfter(text));
    if (c == 0xFEFF || (c == U'\r' && raw[i + 1] == U'\n')) continue;
    text += c == U'\r' || isUnicodeLineEnd(c) ? U'\n' : c;
  }
  decoded.text = utf8Of(text);
  return decoded;
}

std::u32string codePoints(std::string_view utf8) {
  std::u32string text;
  text.reserve(utf8.size());
  while (!utf8.empty()) {
    for (const char letter : skipAscii(utf8)) text += static_cast<char32_t>(letter);
    if (!utf8.empty()) text += takeUtf8(utf8).value_or(kReplacement);
  }
  return text;
}

std::string utf8Of(std::u32string_view text) {
  std::string bytes;
  bytes.reserve(text.size());
  for (const char32_t c : text) {
    const int continuations = (c >= 0x80 ? 1 : 0) + (c >= 0x800 ? 1 : 0) + (c >= 0x10000 ? 1 : 0);
    const char32_t lead = continuations == 0 ? 0 : 0xFF80U >> continuations;
    bytes += static_cast<char>(lead | c >> (6 * continuations));
    for (int k = continuations - 1; k >= 0; --k) bytes += static_cast<char>(0x80 | (c >> (6 * k) & 0x3F));
  }
  return bytes;
}

std::vector<std::string_view> splitLines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    lines.push_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

char32_t plainCharacter(char32_t c) {
  const auto isAmong = [c](std::u32string_view set) { return set.find(c) != std::u32string_view::npos; };
  if (c < 0x80) return c == '\t' || c == '\v' || c == '\f' || c == '\r' ? U' ' : c;
  const auto isBetween = [c](char32_t first, char32_t last) { return c >= first && c <= last; };
  if (isBetween(0x2000, 0x200A) || isAmong(U"\u00A0\u202F\u205F\u3000")) return U' ';
  if (isBetween(0x200B, 0x200F) || isBetween(0x2060, 0x2064) || isAmong(U"\uFEFF\u00AD")) return 0;
  if (isBetween(0x2010, 0x2015) || c == U'−') return U'-';
  if (isAmong(U"·×⋅∙∗•")) return U'*';
  if (isAmong(U"÷∕⁄")) return U'/';
  if (isAmong(U"“”„")) return U'"';
  if (isAmong(U"⩽≦")) return U'≤';
  if (isAmong(U"⩾≧")) return U'≥';
  if (isBetween(U'₀', U'₉')) return U'0' + (c - U'₀');
  if (isBetween(0xFF01, 0xFF5E)) return c - 0xFF01 + U'!';  // Full-width forms
  if (isBetween(0x1D400, 0x1D6A3)) {                        // Mathematical alphabets, A to z in each
    const char32_t letter = (c - 0x1D400) % 52;
    return letter < 26 ? U'A' + letter : U'a' + (letter - 26);
  }
  return c;
}

}  // namespace dikin
