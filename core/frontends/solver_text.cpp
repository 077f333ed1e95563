// Text that was written for LINDO, lp_solve or a solver that reads LP format. It looks much like ours, but
// its variables are at least 0 unless it says otherwise.
#include <algorithm>
#include <cctype>
#include <cmath>

#include "core/frontends/lp_formats.h"
#include "core/frontends/transcription.h"
#include "core/model/number_text.h"
#include "core/syntax/layout.h"
#include "core/syntax/lexer.h"
#include "core/syntax/text.h"
#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

enum class SolverFormat { None, Sectioned, LpSolve };

/// Whether a bracket opens here that only holds the indices of a name, as that of x(1,2) does.
bool opensIndices(std::string_view line, std::size_t at) {
  const auto isOfName = [](char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; };
  std::size_t first = at;
  while (first > 0 && isOfName(line[first - 1])) --first;
  while (first < at && std::isdigit(static_cast<unsigned char>(line[first])) != 0) ++first;
  std::size_t close = at + 1;
  while (close < line.size() && (isOfName(line[close]) || line[close] == ',')) ++close;

  const std::string_view name = line.substr(first, at - first);
  return !name.empty() && !isReservedWord(name) && name != "abs" && name != "norm" &&
         line.substr(close).starts_with(')');
}

/// In small letters, without spaces, and without the indices of names.
std::string outlineOf(std::string_view line) {
  std::string outline;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] == '(' && opensIndices(line, at)) {
      at = line.find(')', at);
    } else if (line[at] != ' ' && line[at] != '\t') {
      outline += line[at];
    }
  }
  return lowerCase(outline);
}

bool isSubjectToLine(const std::string& outline) {
  return outline.starts_with("subjectto") || outline.starts_with("suchthat") || outline.starts_with("s.t.") ||
         outline == "st";
}

/// What tells a solver's text from ours.
struct SolverSigns {
  std::string objective;
  bool isInObjective = false;
  bool objectiveHasSemicolon = false;
  bool hasHeading = false;
  bool hasSection = false;
  bool isOurs = false;

  void lookAt(std::string_view line) {
    const std::string outline = outlineOf(line);
    if (outline.empty()) return;
    const bool isHeading =
        isSubjectToLine(outline) || lowerCase(line).find("st ") == line.find_first_not_of(" \t");
    const bool hasInequality = outline.find_first_of("<>") != std::string::npos;
    const bool opensObjective =
        objective.empty() && (outline.starts_with("max") || outline.starts_with("min"));

    isInObjective =
        opensObjective || (isInObjective && !isHeading && !hasInequality && !objectiveHasSemicolon);
    if (isInObjective) objective += outline;
    objectiveHasSemicolon =
        objectiveHasSemicolon || (isInObjective && outline.find(';') != std::string::npos);
    hasHeading = hasHeading || isHeading;
    hasSection = hasSection || outline == "end" || outline == "bounds" || outline.starts_with("obj:");

    const bool isList =
        hasInequality && outline.find(',') != std::string::npos && outline.find('[') == std::string::npos;
    isOurs = isOurs || isList ||
             (outline.starts_with("variables") && outline.find_first_of("<>=") == std::string::npos);
  }
};

SolverFormat solverFormatOf(std::string_view code) {
  SolverSigns signs;
  for (const std::string_view line : splitLines(code)) signs.lookAt(line);

  // None of these formats has brackets in a formula, a bare power, or `z =`.
  const std::string formula = signs.objective.substr(0, signs.objective.find(';'));
  const bool hasBarePower = formula.find('^') != std::string::npos && formula.find('[') == std::string::npos;
  if (signs.isOurs || formula.empty() || formula.find_first_of("(=") != std::string::npos || hasBarePower)
    return SolverFormat::None;

  const std::size_t colon = formula.find(':');
  const bool hasBareColon = colon == 3 || (colon == 8 && formula.substr(3, 3) == "imi");
  if (hasBareColon && signs.objectiveHasSemicolon && !signs.hasHeading) return SolverFormat::LpSolve;
  return signs.hasHeading && signs.hasSection ? SolverFormat::Sectioned : SolverFormat::None;
}

/// The formats allow a variable to be called x/2 or (x. Whoever types that means a formula.
bool looksLikeFormula(const Token& token) {
  const std::string& name = token.text;
  if (token.kind != TokenKind::Name) return false;
  const std::size_t bracket = name.find('(');
  const bool hasIndices = bracket != std::string::npos && opensIndices(name, bracket) && name.ends_with(')');
  return name.find_first_of(hasIndices ? "/^|;" : "/^|;,()\"") != std::string::npos;
}

/// Whether the text keeps to its format in the ways that the format's own reader would not notice.
bool keepsToFormat(std::string_view code, SolverFormat format) {
  const bool isSectioned = format == SolverFormat::Sectioned;
  bool hasEnded = false;
  bool isComplete = false;  // The statement has its relation and its right-hand side, but no semicolon.
  for (const std::string_view line : splitLines(code)) {
    const TokenLine tokens = tokenize(line, 1, isSectioned ? Dialect::Lp : Dialect::LpSolve).tokens;
    if (tokens.empty()) continue;
    if (hasEnded || std::any_of(tokens.begin(), tokens.end(), looksLikeFormula)) return false;
    if (!isSectioned && isComplete && !tokens[0].isRelation() && !tokens[0].is(";")) return false;

    hasEnded = isSectioned && tokens.size() == 1 && tokens[0].isWord("end");
    isComplete = tokens.back().isNumber() &&
                 std::any_of(tokens.begin(), tokens.end(), std::mem_fn(&Token::isRelation));
  }
  return true;
}

/// By the same reader as a file. Nothing, if the text only imitates the format.
std::optional<Transcription> readInFormat(std::string_view code, SolverFormat format) {
  Transcription transcription;
  std::string model;
  int number = 0;
  for (const std::string_view line : splitLines(code)) {
    ++number;
    const bool isOurs = line.find_first_of("<>;") == std::string_view::npos && isDirectiveText(line);
    if (isOurs) transcription.transcript.addPlainLine(line, number);
    model.append(isOurs ? "" : line).append("\n");
  }

  const std::vector<TokenLine>& directives = transcription.transcript.lines;
  const bool hasParameter = std::any_of(directives.begin(), directives.end(),
                                        [](const TokenLine& line) { return line[0].isWord("parameter"); });
  if (hasParameter || !keepsToFormat(model, format)) return std::nullopt;
  try {
    transcription.builder = format == SolverFormat::LpSolve ? readLpSolveFormat(model) : readLpFormat(model);
  } catch (const InputError&) {
    return std::nullopt;
  }
  return transcription;
}

/// Puts one of LINDO's declarations into our words: FREE x, SLB x 1 or SUB x 5.
void translateDeclaration(TokenLine& line) {
  const Token word = line[0];
  if (line.size() > 1 && !line[1].isName()) return;
  if (word.isOneOf({"sec", "sin", "sos", "sos1", "sos2"}))
    throw InputError("a section '" + word.text + "' makes the problem non-convex; leave it out", word.place);
  if (word.isOneOf(
          {"general", "generals", "gen", "gin", "int", "integer", "integers", "bin", "binary", "binaries"}))
    refuseIntegers(word);

  if (word.isWord("free") && line.size() > 1) {
    std::rotate(line.begin(), line.begin() + 1, line.end());
  } else if (word.isOneOf({"slb", "sub"}) && line.size() > 2) {
    line[0] = line[1];
    line[1] = symbolToken(word.isWord("slb") ? ">=" : "<=", word.place);
  }
}

/// LINDO's text, and whatever people write in the manner of a format, goes through our own parser.
Transcription readLoosely(std::string_view code) {
  Transcription transcription;
  int number = 0;
  for (const std::string_view line : splitLines(code)) transcription.transcript.addPlainLine(line, ++number);

  std::vector<TokenLine> statements;
  for (const TokenLine& line : transcription.transcript.lines) {
    statements.emplace_back();
    for (Token token : line) {
      if (token.isNumber() && std::isinf(importedSide(token.value)))
        token = {TokenKind::Name, "inf", 0, token.place, token.gap};
      if (token.is("<") || token.is(">")) token.text += "=";
      // A minus that begins a line is no bullet here.
      if (statements.back().size() == 1 && statements.back()[0].isSign()) token.gap = Gap::None;
      if (token.is(";") && !isDirective(line)) {
        statements.emplace_back();
      } else {
        statements.back().push_back(std::move(token));
      }
    }
  }

  std::erase_if(statements, [](const TokenLine& line) {
    return line.empty() || (line.size() == 1 && line[0].isOneOf({"bounds", "bound"}));
  });
  for (TokenLine& line : statements) translateDeclaration(line);
  transcription.transcript.lines = std::move(statements);
  return transcription;
}

}  // namespace

CodeAndComments withoutSolverComments(std::string_view text, std::u32string_view signs) {
  std::u32string code = codePoints(text);
  std::vector<std::string> comments;
  for (std::size_t at = 0; at < code.size();) {
    const std::u32string_view rest = std::u32string_view(code).substr(at);
    const bool isBlock = rest.starts_with(U"/*");
    const std::size_t opening = isBlock || rest.starts_with(U"//") ? 2 : 1;
    if (opening == 1 && (signs.find(rest[0]) == std::u32string_view::npos || rest.starts_with(U"!="))) {
      ++at;
      continue;
    }

    const std::size_t close = isBlock ? rest.find(U"*/", 2) : std::min(rest.find('\n'), rest.size());
    if (close == std::u32string_view::npos) break;
    const std::string comment = utf8Of(rest.substr(opening, close - opening));
    for (const std::string_view line : splitLines(comment)) comments.emplace_back(line);
    for (const std::size_t end = at + close + (isBlock ? 2 : 0); at < end; ++at)
      code[at] = code[at] == '\n' ? U'\n' : U' ';
  }
  return {utf8Of(code), std::move(comments)};
}

bool looksLikeLpSolve(std::string_view text) {
  const std::string code = withoutSolverComments(text, U"\\").code;
  const std::vector<std::string_view> lines = splitLines(code);
  const auto isHeading = [](std::string_view line) { return isSubjectToLine(outlineOf(line)); };
  return code.find(';') != std::string::npos && std::none_of(lines.begin(), lines.end(), isHeading);
}

std::optional<Transcription> transcribeSolverText(std::string_view text) {
  auto [code, comments] = withoutSolverComments(text, U"\\!#");
  const SolverFormat format = solverFormatOf(code);
  if (format == SolverFormat::None) return std::nullopt;

  std::optional<Transcription> transcription = readInFormat(code, format);
  if (!transcription) transcription = readLoosely(code);
  transcription->transcript.solver = format == SolverFormat::LpSolve ? "lp_solve" : "LINDO or in LP format";
  transcription->transcript.comments = std::move(comments);
  return transcription;
}

}  // namespace dikin
