#include "core/syntax/token.h"

#include <algorithm>
#include <cmath>

#include "core/model/limits.h"
#include "core/model/number_text.h"

namespace dikin {

bool Token::isAmong(std::initializer_list<std::string_view> symbols) const {
  return kind == TokenKind::Symbol && std::find(symbols.begin(), symbols.end(), text) != symbols.end();
}

bool Token::isDigits() const {
  return isNumber() && text.find_first_not_of("0123456789") == std::string::npos;
}

bool Token::isWord(std::string_view lowerCaseWord) const {
  return kind == TokenKind::Name && text.size() == lowerCaseWord.size() && lowerCase(text) == lowerCaseWord;
}

bool Token::isOneOf(std::initializer_list<std::string_view> lowerCaseWords) const {
  return std::any_of(lowerCaseWords.begin(), lowerCaseWords.end(),
                     [this](std::string_view word) { return isWord(word); });
}

std::string Token::description() const {
  return isEnd() ? "the end of the line" : "'" + text + "'";
}

SourcePlace placeFromTo(SourcePlace first, SourcePlace last) {
  if (last.line == first.line)
    first.length = std::max(first.length, last.column + last.length - first.column);
  return first;
}

TokenCursor::TokenCursor(TokenLine tokens) : tokens_(std::move(tokens)) {
  const SourcePlace last = tokens_.empty() ? SourcePlace{1, 1, 0} : tokens_.back().place;
  tokens_.push_back({.place = {last.line, last.column + last.length, 0}});

  // Any bracket closes any other, as in the interval (0, 1]. The parser checks that they fit.
  closers_.assign(tokens_.size(), tokens_.size() - 1);
  std::vector<std::size_t> open;
  for (std::size_t k = 0; k < tokens_.size(); ++k) {
    if (tokens_[k].opens()) open.push_back(k);
    if (!tokens_[k].closes() || open.empty()) continue;
    closers_[open.back()] = k;
    open.pop_back();
  }
}

std::size_t TokenCursor::behind(std::size_t ahead) const {
  return peek(ahead).opens() ? closers_[next_ + ahead] + 1 - next_ : ahead + 1;
}

bool TokenCursor::isClosed(std::size_t ahead) const {
  return !peek(behind(ahead) - 1).isEnd();
}

TokenLine TokenCursor::slice(std::size_t from, std::size_t to) const {
  TokenLine part;
  for (std::size_t at = from; at < to && !peek(at).isEnd(); ++at) part.push_back(peek(at));
  return part;
}

const Token& TokenCursor::take() {
  const Token& token = peek();
  skip(1);
  return token;
}

void TokenCursor::skip(std::size_t count) {
  next_ = std::min(next_ + count, tokens_.size() - 1);
}

void TokenCursor::takeLetter() {
  Token& name = tokens_[next_];
  if (name.text.size() == 1) return skip(1);
  name.text.erase(0, 1);
  if (name.place.length > 1) name.place = {name.place.line, name.place.column + 1, name.place.length - 1};
}

bool TokenCursor::takeIf(std::string_view symbol) {
  if (!peek().is(symbol)) return false;
  take();
  return true;
}

bool TokenCursor::takeWord(std::string_view word) {
  if (!peek().isWord(word)) return false;
  take();
  return true;
}

void TokenCursor::expect(std::string_view symbol) {
  if (!takeIf(symbol)) fail("'" + std::string(symbol) + "'");
}

const Token& TokenCursor::expectName(std::string_view what) {
  if (!peek().isName()) fail(what);
  return take();
}

void TokenCursor::fail(std::string_view what) const {
  const Token& found = peek();
  if (found.kind == TokenKind::Invalid) throw InputError(found.text, found.place);
  if (found.kind == TokenKind::Words) {
    throw InputError(
        "the words '" + found.text + "' are not understood; put a remark after % or at the row's end",
        found.place);
  }
  throw InputError("expected " + std::string(what) + ", found " + found.description(), found.place);
}

double requireUsableNumber(double value, SourcePlace place) {
  if (std::isnan(value)) throw InputError("this has no real value", place);
  const double size = std::abs(value);
  if (size == 0 || (size >= limits::kSmallestNumber && size <= limits::kLargestNumber)) return value;
  throw InputError("this number is out of range: its size must be from 1e-50 to 1e50", place);
}

}  // namespace dikin
