#include "core/frontends/token_writer.h"

#include <algorithm>
#include <utility>

#include "core/frontends/tex_commands.h"
#include "core/model/number_text.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

/// The letter under an accent: \'a is á.
char32_t accented(const std::string& accent, char32_t letter) {
  constexpr std::u32string_view kPlain = U"aeiouaeiouaeiouaeiouanoc";
  constexpr std::u32string_view kAccented = U"áéíóúàèìòùâêîôûäëïöüãñõç";
  constexpr std::string_view kAccents = R"('''''`````^^^^^"""""~~~c)";
  for (std::size_t k = 0; k < kPlain.size(); ++k) {
    if (kPlain[k] == letter && kAccents[k] == accent[0]) return kAccented[k];
  }
  return letter;
}

void addCommand(const Tex& command, TexSpan& rest, TexSource& text) {
  if (command.isListed(R"( ' ` ^ " ~ c )") && !rest.empty()) {
    const std::u32string letters = codePoints(lettersOf(takeArgument(rest, command)));
    return text.add(
        letters.empty() ? static_cast<char32_t>(command.command[0]) : accented(command.command, letters[0]),
        command.place);
  }
  if (command.is("symbol")) {
    const double code = parseNumber(lettersOf(takeArgument(rest, command))).value_or(0);
    return text.add(code > ' ' && code <= '~' ? static_cast<char32_t>(code) : U'?', command.place);
  }

  const TexCommand meaning = meaningOf(command);
  if (meaning.role == TexRole::UnseenWithArgument) {
    takeOption(rest);
    takeArgument(rest, command);
  } else if (meaning.role == TexRole::ThinSpace || meaning.role == TexRole::WideSpace ||
             meaning.role == TexRole::RowEnd) {
    text.add(U' ', command.place);
  } else if (command.command.size() == 1) {
    if (!command.isListed(" ! / - ")) text.add(command.command, command.place);
  } else if (meaning.role == TexRole::Characters) {
    text.add(meaning.text, command.place);
    while (!rest.empty() && rest[0].is(U' ') && rest.size() > 1 && rest[1].is(U'$')) rest = rest.subspan(1);
  }
}

}  // namespace

void TexSource::add(char32_t character, SourcePlace place) {
  characters += character;
  places.push_back(place);
}

void TexSource::add(std::string_view text, SourcePlace place) {
  for (const char32_t character : codePoints(text)) add(character, place);
}

TokenLine TexSource::tokens(Dialect dialect) const {
  TokenLine line = tokenize(characters, 0, dialect).tokens;
  for (Token& token : line) {
    const auto first = static_cast<std::size_t>(token.place.column - 1);
    token.place = placeFromTo(places[first], places[first + std::max(token.place.length, 1) - 1]);
  }
  return line;
}

void TokenWriter::flush() {
  if (pending_.characters.empty()) return;
  for (Token& each : std::exchange(pending_, {}).tokens(Dialect::Latex)) token(std::move(each));
}

void TokenWriter::word(std::string_view text, SourcePlace place) {
  flush();
  pending_.add(text, place);
  flush();
}

void TokenWriter::token(Token token) {
  flush();
  TokenLine& row = rows_.back();
  token.gap = std::max(token.gap, std::exchange(gap_, Gap::None));
  thinSpaces_ = 0;

  // 10\,000 is one number.
  const bool isDigitGroup = token.isNumber() && token.gap == Gap::Space && !row.empty() &&
                            row.back().isDigits() && std::min(token.text.find('.'), token.text.size()) == 3;
  if (const std::optional<double> whole =
          isDigitGroup ? parseNumber(row.back().text + token.text) : std::nullopt) {
    row.back() = {TokenKind::Number, row.back().text + token.text, *whole,
                  placeFromTo(row.back().place, token.place), row.back().gap};
    return;
  }

  // In mathematics a dash that begins a row is a sign, and never a bullet.
  if (row.size() == 1 && row[0].is("-")) token.gap = Gap::None;
  row.push_back(std::move(token));
}

void TokenWriter::attached(std::string symbol, SourcePlace place) {
  flush();
  gap_ = Gap::None;
  token(symbolToken(std::move(symbol), place, Gap::None));
}

void TokenWriter::implied(std::string symbol, SourcePlace place) {
  Token bracket = symbolToken(std::move(symbol), place, Gap::None);
  bracket.isImplied = true;
  token(std::move(bracket));
}

void TokenWriter::gap(Gap gap) {
  flush();
  gap_ = std::max(gap_, gap);
}

void TokenWriter::thinSpace() {
  flush();
  gap(++thinSpaces_ > 1 ? Gap::Quad : Gap::Space);
}

void TokenWriter::endRow() {
  gap(Gap::Space);
  rows_.emplace_back();
}

Token* TokenWriter::last() {
  flush();
  return rows_.back().empty() ? nullptr : &rows_.back().back();
}

bool TokenWriter::followsDivision() const {
  const TokenLine& row = rows_.back();
  return row.size() > 1 &&
         (row.end()[-2].isAmong({"/", "^"}) || (row.end()[-2].is(",") && !row.back().isApart()));
}

void TokenWriter::dropLast() {
  gap_ = std::max(gap_, rows_.back().back().gap);
  rows_.back().pop_back();
}

std::vector<TokenLine> TokenWriter::takeRows() {
  flush();
  gap_ = Gap::None;
  return std::exchange(rows_, {{}});
}

TexSource plainTextOf(TexSpan tokens) {
  TexSource text;
  while (!tokens.empty()) {
    const Tex& token = tokens[0];
    tokens = tokens.subspan(1);
    if (token.isCommand()) {
      addCommand(token, tokens, text);
    } else if (token.isSpace() || token.is(U'~') || token.is(U'&')) {
      text.add(U' ', token.place);
    } else if (!token.is(U'{') && !token.is(U'}') && !token.is(U'$')) {
      text.add(token.character, token.place);
    }
  }
  return text;
}

}  // namespace dikin
