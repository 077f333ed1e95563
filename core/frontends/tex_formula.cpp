#include "core/frontends/tex_formula.h"

#include <algorithm>

#include "core/frontends/tex_commands.h"
#include "core/model/number_text.h"
#include "core/syntax/layout.h"
#include "core/syntax/nesting.h"
#include "core/syntax/text.h"
#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

bool areDigitsOnly(TexSpan tokens) {
  const std::string letters = lettersOf(tokens);
  const bool hasCommand =
      std::any_of(tokens.begin(), tokens.end(), [](const Tex& token) { return token.isCommand(); });
  return !letters.empty() && !hasCommand && letters.find_first_not_of("0123456789") == std::string::npos;
}

bool takeCharacter(TexSpan& rest, char32_t character) {
  TexSpan after = rest;
  skipSpaces(after);
  if (after.empty() || !after[0].is(character)) return false;
  rest = after.subspan(1);
  return true;
}

bool holdsTexRelation(TexSpan tokens) {
  return std::any_of(tokens.begin(), tokens.end(), [](const Tex& token) {
    const std::u32string shown =
        token.isCommand() ? codePoints(meaningOf(token).text) : std::u32string(1, token.character);
    return shown.find_first_of(U"<>=≤≥⪯⪰∈") != std::u32string::npos;
  });
}

/// Takes the bracket that closes an array, with its \right.
void takeClosingBracket(TexSpan& rest, bool wasOpened) {
  TexSpan after = rest;
  while (!after.empty() && (after[0].isSpace() || after[0].is(U'}') ||
                            (after[0].isCommand() && meaningOf(after[0]).role == TexRole::Unseen)))
    after = after.subspan(1);
  const bool hasRight = !after.empty() && after[0].is("right");
  after = after.subspan(hasRight ? 1 : 0);
  skipSpaces(after);
  if (after.empty()) return;

  const bool isBrace = after[0].is("}") || after[0].is("rbrace");
  const bool isBracket =
      after[0].is(U')') || after[0].is(U']') || after[0].is("rbrack") || (hasRight && after[0].is(U'|'));
  if ((isBrace && (hasRight || wasOpened)) || (isBracket && wasOpened)) rest = after.subspan(1);
}

/// The parts between the separators that stand outside all braces and environments.
std::vector<TexSpan> splitAt(TexSpan tokens, bool (*isSeparator)(const Tex&)) {
  std::vector<TexSpan> parts;
  std::size_t start = 0;
  int depth = 0;
  for (std::size_t k = 0; k < tokens.size(); ++k) {
    depth += static_cast<int>(tokens[k].is(U'{') || tokens[k].is("begin")) -
             static_cast<int>(tokens[k].is(U'}') || tokens[k].is("end"));
    if (depth > 0 || !isSeparator(tokens[k])) continue;
    parts.push_back(tokens.subspan(start, k - start));
    start = k + 1;
  }
  parts.push_back(tokens.subspan(start));
  return parts;
}

/// The argument of ^ or _, with the argument of a font: x_\mathrm{A}.
TexSpan takeScript(TexSpan& rest, const Tex& sign) {
  const TexSpan script = takeArgument(rest, sign);
  const bool isLoneCommand = script.size() == 1 && script[0].isCommand() && script.data() + 1 == rest.data();
  const TexRole role = isLoneCommand ? meaningOf(script[0]).role : TexRole::Characters;
  if (role != TexRole::Text && role != TexRole::Name && role != TexRole::Unseen) return script;
  takeArgument(rest, script[0]);
  return {script.data(), rest.data()};
}

bool isBlank(TexSpan tokens) {
  return std::all_of(tokens.begin(), tokens.end(),
                     [](const Tex& token) { return token.isSpace() || token.is("hline"); });
}

/// As in \\[2pt].
void skipRowDistance(TexSpan& rest) {
  if (!rest.empty() && rest[0].is(U'*')) rest = rest.subspan(1);
  TexSpan after = rest;
  const std::optional<TexSpan> option = takeOption(after);
  if (!option || option->empty()) return;
  const std::string length = lettersOf(*option);
  const bool isLength =
      option->back().isCommand() ||
      (length.size() > 2 && Tex{0, length.substr(length.size() - 2)}.isListed(" pt ex em mm cm in px "));
  if (isLength) rest = after;
}

bool isVocabulary(std::span<const Token> tokens) {
  for (std::size_t k = 0; k < tokens.size(); ++k) {
    if (const std::optional<Phrase> phrase = phraseAt(tokens.subspan(k))) {
      k += phrase->length - 1;
    } else if (tokens[k].kind == TokenKind::Invalid || (tokens[k].isName() && tokens[k].text.size() > 2)) {
      return false;
    }
  }
  return true;
}

}  // namespace

std::vector<TokenLine> TexFormula::rowsOf(TexSpan formula) {
  write(formula);
  return out_.takeRows();
}

void TexFormula::write(TexSpan tokens) {
  if (tokens.empty()) return;
  if (++depth_ > limits::kNesting) refuseNesting(tokens[0].place);
  while (!tokens.empty()) {
    const Tex& first = tokens[0];
    tokens = tokens.subspan(1);
    first.isCommand() ? command(first, tokens) : character(first, tokens);
  }
  --depth_;
}

void TexFormula::writeInBrackets(TexSpan tokens, const Tex& at) {
  out_.implied("(", at.place);
  write(tokens);
  out_.implied(")", tokens.empty() ? at.place : tokens.back().place);
}

void TexFormula::character(const Tex& first, TexSpan& rest) {
  if (first.is(U'^') || first.is(U'_') || first.is(U'\'')) return scripts(first, rest);
  if (first.is(U'\n') || first.is(U'&')) return out_.gap(Gap::Column);
  if (first.is(U' ')) return out_.gap(Gap::Space);
  if (first.is(U'~')) return out_.thinSpace();
  if (first.is(U'*') && takePowerOfTen(rest)) return;
  if (first.is(U'$')) throw InputError("this $ stands inside a formula, and closes none", first.place);
  // Braces only gather, and change nothing that can be seen.
  if (!first.is(U'{') && !first.is(U'}')) out_.character(first.character, first.place);
}

/// As one number, 2.5 \cdot 10^{-7} keeps its last digit.
bool TexFormula::takePowerOfTen(TexSpan& rest) {
  Token* number = out_.last();
  TexSpan after = rest;
  if (number == nullptr || !number->isNumber() || out_.followsDivision() || !takeCharacter(after, '1') ||
      !takeCharacter(after, '0') || !takeCharacter(after, '^') || after.empty())
    return false;

  const std::string exponent = lettersOf(takeArgument(after, rest[0]));
  const std::optional<double> value = parseNumber(number->text + "e" + exponent);
  if (!value) return false;
  number->text += "e" + exponent;
  number->value = *value;
  rest = after;
  return true;
}

// The index comes first, however they were written: x^2_1 is x_1^2.
void TexFormula::scripts(const Tex& first, TexSpan& rest) {
  std::optional<TexSpan> index;
  std::optional<TexSpan> exponent;
  std::size_t primes = 0;
  for (char32_t sign = first.character;;) {
    if (sign == '\'') ++primes;
    if (sign == '_') index = takeScript(rest, first);
    if (sign == '^') exponent = takeScript(rest, first);

    if (!index && takeCharacter(rest, '_')) {
      sign = '_';
    } else if (!exponent && takeCharacter(rest, '^')) {
      sign = '^';
    } else if (!exponent && takeCharacter(rest, '\'')) {
      sign = '\'';
    } else {
      break;
    }
  }

  if (index) {
    out_.attached("_", first.place);
    writeInBrackets(*index, first);
  }
  for (; primes > 0; --primes) out_.attached("'", first.place);
  if (exponent) superscript(*exponent, first);
}

void TexFormula::superscript(TexSpan exponent, const Tex& at) {
  const std::string shown = utf8Of(plainTextOf(exponent).characters);
  const std::string letters = shown.substr(std::min(shown.find_first_not_of(' '), shown.size()));
  if (letters == "'") return out_.attached("'", at.place);

  const Token* base = out_.last();
  const bool isOfSet = base != nullptr && base->text == "ℝ";
  if ((letters == "+" || letters == "-") && !isOfSet)
    throw InputError("a raised " + letters + " is no power; give this variable a name of its own", at.place);
  if (letters.size() > 2 && letters[0] == '(' &&
      letters.find_first_not_of("0123456789", 1) == letters.size() - 1)
    throw InputError("is this a power or an index? Write an index below, and a power without brackets",
                     at.place);

  out_.attached("^", at.place);
  if (letters == "T" || letters == "T " || letters == "⊤") return out_.word("T", at.place);
  writeInBrackets(exponent, at);
}

void TexFormula::command(const Tex& first, TexSpan& rest) {
  if (construction(first, rest)) return;
  const TexCommand meaning = meaningOf(first);
  switch (meaning.role) {
    case TexRole::Characters:
      if (first.isListed(" cdot times ") && takePowerOfTen(rest)) return;
      out_.word(meaning.text, first.place);
      hasSense_ = hasSense_ || first.isListed(" min max inf sup ");
      if (first.isListed(" log ln exp det ") && !rest.empty() && rest[0].is(U'{'))
        writeInBrackets(takeArgument(rest, first), first);
      return;
    case TexRole::Unseen:
      return;
    case TexRole::UnseenWithArgument:
      takeCharacter(rest, '*');
      takeOption(rest);
      takeArgument(rest, first);
      return;
    case TexRole::ThinSpace:
      return out_.thinSpace();
    case TexRole::WideSpace:
      return out_.gap(Gap::Quad);
    case TexRole::RowEnd:
      skipRowDistance(rest);
      return out_.endRow();
    case TexRole::Text:
      takeCharacter(rest, '*');
      return text(takeArgument(rest, first));
    case TexRole::Name:
      return name(takeArgument(rest, first), first);
    case TexRole::Unknown:
      break;
  }
  throw InputError(
      "the macro \\" + first.command + " is not known here. If it is your own, paste its definition too",
      first.place);
}

/// The commands that arrange their arguments. False for any other.
bool TexFormula::construction(const Tex& first, TexSpan& rest) {
  if (first.isListed(" frac tfrac dfrac cfrac nicefrac sfrac ")) {
    fraction(first, rest);
  } else if (first.is("sqrt")) {
    root(first, rest);
  } else if (first.isListed(" left right ")) {
    fence(first, rest);
  } else if (first.is("begin")) {
    environment(first, rest);
  } else if (first.is("end")) {
    throw InputError(R"(this \end has no \begin)", first.place);
  } else if (first.isListed(" mathbb Bbb mathds ")) {
    blackboardLetter(first, rest);
  } else if (first.isListed(" overline bar ")) {
    overline(first, rest);
  } else if (first.isListed(" hat tilde ")) {
    out_.word(utf8Of(plainTextOf(takeArgument(rest, first)).characters) + first.command, first.place);
  } else if (first.is("underset")) {
    const TexSpan below = takeArgument(rest, first);
    write(takeArgument(rest, first));
    out_.attached("_", first.place);
    writeInBrackets(below, first);
  } else if (first.isListed(" hspace multicolumn ")) {
    takeCharacter(rest, '*');
    takeArgument(rest, first);
    first.is("hspace") ? out_.gap(Gap::Quad) : void(takeArgument(rest, first));
  } else {
    return false;
  }
  return true;
}

void TexFormula::fraction(const Tex& first, TexSpan& rest) {
  const TexSpan above = takeArgument(rest, first);
  const TexSpan below = takeArgument(rest, first);
  const Token* before = out_.last();
  if (areDigitsOnly(above) && areDigitsOnly(below) && before != nullptr && before->isNumber())
    throw InputError(R"(is this a mixed number or a product? Write one fraction, or put \cdot before it)",
                     first.place);

  out_.implied("(", first.place);
  writeInBrackets(above, first);
  out_.implied("/", first.place);
  writeInBrackets(below, first);
  out_.implied(")", below.empty() ? first.place : below.back().place);
}

void TexFormula::root(const Tex& first, TexSpan& rest) {
  const std::optional<TexSpan> degree = takeOption(rest);
  const TexSpan radicand = takeArgument(rest, first);
  if (!degree) {
    out_.word("sqrt", first.place);
    return writeInBrackets(radicand, first);
  }

  out_.implied("(", first.place);
  writeInBrackets(radicand, first);
  out_.implied("^", first.place);
  out_.implied("(", first.place);
  out_.word("1/", first.place);
  writeInBrackets(*degree, first);
  out_.implied(")", first.place);
  out_.implied(")", first.place);
}

/// Unlike bare bars, \left| and \right| say which of them opens.
void TexFormula::fence(const Tex& first, TexSpan& rest) {
  const bool isLeft = first.is("left");
  if (takeCharacter(rest, '.')) return;
  const bool isDouble = rest.size() > 1 && rest[1].is(U'|');
  if (isDouble || (!isLeft && openBars_ == 0)) return;

  TexSpan after = rest;
  if (!takeCharacter(after, '|')) return;
  rest = after;
  skipSpaces(after);
  if (isLeft && !after.empty() && after[0].is("begin")) return out_.word("{", first.place);

  openBars_ += isLeft ? 1 : -1;
  if (isLeft) out_.word("abs", first.place);
  out_.implied(isLeft ? "(" : ")", first.place);
}

void TexFormula::blackboardLetter(const Tex& first, TexSpan& rest) {
  const std::string letter = lettersOf(takeArgument(rest, first));
  if (letter == "R") return out_.word("ℝ", first.place);
  out_.word(letter == "Z" || letter == "N" || letter == "B" ? "ℤ" : letter, first.place);
}

/// Some countries write 1, …, 4 as 1,4 with a bar over it. Over a letter, the bar makes another name.
void TexFormula::overline(const Tex& first, TexSpan& rest) {
  const TexSpan argument = takeArgument(rest, first);
  const std::vector<TexSpan> ends =
      splitAt(argument, [](const Tex& token) { return token.is(U',') || token.is(U';'); });
  if (ends.size() == 1) return out_.word(utf8Of(plainTextOf(argument).characters) + "bar", first.place);

  write(ends.front());
  out_.word("…", first.place);
  write(ends.back());
}

void TexFormula::environment(const Tex& first, TexSpan& rest) {
  const Environment found = takeEnvironment(rest, first);
  const bool hasOwnBrackets = isMatrixEnvironment(found.name);
  if (!hasOwnBrackets && !isLayoutEnvironment(found.name)) {
    throw InputError("the environment " + found.name +
                         " is not known here; there are align, aligned, array, equation, gather and bmatrix",
                     found.place);
  }

  // An array in brackets is a matrix, unless it holds relations. Then the bracket only gathers its rows.
  const bool hasRelation = holdsTexRelation(found.body);
  const Token* before = out_.last();
  const bool isInBrackets = !hasOwnBrackets && before != nullptr && before->opens() && !before->isImplied;
  const bool isMatrix = !hasRelation && (hasOwnBrackets || (isInBrackets && !before->is("{")));
  if (isInBrackets) out_.dropLast();
  if (!hasOwnBrackets) takeClosingBracket(rest, isInBrackets);
  if (isMatrix) return matrix(found);

  out_.endRow();
  write(found.body);
  out_.endRow();
}

void TexFormula::matrix(const Environment& environment) {
  out_.word("[", environment.place);
  bool isFirst = true;
  for (TexSpan row :
       splitAt(environment.body, [](const Tex& token) { return token.is("\\") || token.is("cr"); })) {
    if (!isFirst) skipRowDistance(row);
    if (isBlank(row)) continue;
    std::string_view separator = isFirst ? "" : ";";
    isFirst = false;
    for (const TexSpan cell : splitAt(row, [](const Tex& token) { return token.is(U'&'); })) {
      if (isBlank(cell)) throw InputError("an entry of this row is empty; write 0 for it", row[0].place);
      out_.word(std::exchange(separator, ","), cell[0].place);
      writeInBrackets(cell, cell[0]);
    }
  }
  out_.word("]", environment.body.empty() ? environment.place : environment.body.back().place);
}

void TexFormula::name(TexSpan argument, const Tex& macro) {
  const TexSource written = plainTextOf(argument);
  const std::string spelt = utf8Of(written.characters);
  const TokenLine tokens = written.tokens(Dialect::Dikin);
  const bool isWords = macro.is("textit") && !tokens.empty() && (phraseAt(tokens) || tokens[0].is("("));
  if (isWords || spelt == "e" || spelt.empty()) return words(written);
  out_.token({TokenKind::QuotedName, spelt, 0, placeFromTo(macro.place, argument.back().place), Gap::None});
}

/// Words, with any formulas between dollar signs among them.
void TexFormula::text(TexSpan argument) {
  const std::vector<TexSpan> parts = splitAt(argument, [](const Tex& token) { return token.is(U'$'); });
  const std::string letters = lettersOf(argument);
  const bool isRemark = letters.starts_with('(') && !holdsTexRelation(argument);
  if (parts.size() == 1 || isRemark) return words(plainTextOf(argument));

  for (std::size_t k = 0; k < parts.size(); ++k) k % 2 == 0 ? words(plainTextOf(parts[k])) : write(parts[k]);
}

void TexFormula::words(const TexSource& text) {
  TokenLine tokens = text.tokens(Dialect::Dikin);
  if (text.characters.starts_with(U' ')) out_.gap(Gap::Space);
  if (tokens.empty()) return;
  const bool isSpacedOut = text.characters.starts_with(U' ') && text.characters.ends_with(U' ');
  if (isSpacedOut && tokens.size() == 1 && tokens[0].isOneOf({"y", "e", "и"})) tokens[0].text = "and";

  const auto holds = [&](const auto& test) { return std::any_of(tokens.begin(), tokens.end(), test); };
  const bool hasSense = !hasSense_ && !tokens[0].is("(") && holds(isSenseWord);
  const bool isFormula = holds([](const Token& token) { return token.isRelation(); });
  const bool isOneName = tokens.size() == 1 || (tokens.size() == 2 && tokens[1].isAmong({":", ",", "."}));
  const bool isSentence = !hasSense && !isFormula && !isOneName &&
                          lengthOf(Meaning::SubjectTo, tokens) == 0 && !isVocabulary(tokens);
  hasSense_ = hasSense_ || hasSense;

  if (isSentence) {
    for (std::size_t k = 0; k < tokens.size(); ++k) {
      if (lengthOf(Meaning::Integer, std::span(tokens).subspan(k)) > 0) refuseIntegers(tokens[k]);
    }
    const bool hasColon = tokens.back().is(":");
    const std::string spelt = utf8Of(text.characters);
    const std::size_t first = spelt.find_first_not_of(' ');
    out_.token({TokenKind::Words, spelt.substr(first, spelt.find_last_not_of(" :") + 1 - first), 0,
                placeFromTo(tokens[0].place, tokens.back().place), Gap::None, true});
    tokens.erase(tokens.begin(), tokens.end() - (hasColon ? 1 : 0));
  }
  for (Token& token : tokens) {
    token.isProse = true;
    token.gap = std::min(token.gap, Gap::Space);
    out_.token(std::move(token));
  }
  if (text.characters.ends_with(U' ')) out_.gap(Gap::Space);
}

}  // namespace dikin
