#include "core/io/solver_text.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "core/io/lp_solve.h"
#include "core/model/number_text.h"
#include "core/syntax/expression_parser.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

std::string withoutForeignComments(std::string_view utf8) {
  std::u32string text = codePoints(utf8);
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::u32string_view rest = std::u32string_view(text).substr(at);
    const bool isBlock = rest.starts_with(U"/*");
    const bool isForeign =
        isBlock || rest.starts_with(U"//") || rest[0] == '\\' || (rest[0] == '!' && !rest.starts_with(U"!="));
    if (!isForeign && rest[0] != '#') continue;
    const std::size_t close = isBlock ? rest.find(U"*/", 2) : rest.find('\n');
    if (isBlock && close == std::u32string_view::npos) break;
    const std::size_t end = at + std::min(close + (isBlock ? 2 : 0), rest.size());
    for (; at < end; ++at) text[at] = text[at] == '\n' ? U'\n' : U' ';
    --at;
  }
  return utf8Of(text);
}

std::string squeezed(std::string_view line) {
  std::string text = lowerCase(line);
  std::erase_if(text, [](char c) { return c == ' ' || c == '\t'; });
  return text;
}

bool isOurKeyword(const Token& token) {
  return token.isOneOf({"start", "options", "geodesic", "layers", "camera", "end"});
}

bool isHeading(const Statement& line) {
  return constraintHeadingLength(line[0], line[1]) + 1 == line.size() ||
         (line.size() == 2 && line[0].isOneOf({"bounds", "bound"}));
}

}  // namespace

bool looksLikeLpSolve(std::string_view text) {
  const std::string code = withoutForeignComments(text);
  const auto isHeadingLine = [](std::string_view raw) {
    const std::string line = squeezed(raw);
    return line.starts_with("subjectto") || line.starts_with("suchthat") || line == "st" || line == "s.t.";
  };
  return code.find(';') != std::string::npos && std::ranges::none_of(splitLines(code), isHeadingLine);
}

SolverText::SolverText(std::string_view text, bool isLpSolveFile)
    : text_(withoutForeignComments(text)),
      kind_(isLpSolveFile ? Kind::LpSolve : kindOf(text_)),
      isFile_(isLpSolveFile) {
  if (kind_ == Kind::Ours) text_ = text;
}

SolverText::Kind SolverText::kindOf(std::string_view text) {
  std::string objective;
  bool isInObjective = false;
  bool hasSemicolon = false;
  bool hasHeading = false;
  bool hasSection = false;
  bool hasList = false;
  for (const std::string_view raw : splitLines(text)) {
    const std::string line = squeezed(raw);
    if (line.starts_with("variables") && line.find_first_of("<>=") == std::string::npos) return Kind::Ours;
    const bool isHeadingLine = line.starts_with("subjectto") || line.starts_with("suchthat") ||
                               line.starts_with("s.t.") || line == "st" ||
                               lowerCase(raw).find("st ") == raw.find_first_not_of(" \t");
    const bool hasInequality = line.find_first_of("<>") != std::string::npos;
    const bool opensObjective = objective.empty() && (line.starts_with("max") || line.starts_with("min"));
    isInObjective = opensObjective || (isInObjective && !isHeadingLine && !hasInequality && !hasSemicolon);
    if (isInObjective) objective += line;
    hasSemicolon = hasSemicolon || (isInObjective && line.find(';') != std::string::npos);
    hasHeading = hasHeading || (isHeadingLine && !line.empty());
    hasSection = hasSection || line == "end" || line == "bounds" || line.starts_with("obj:");
    hasList = hasList ||
              (hasInequality && line.find(',') != std::string::npos && line.find('[') == std::string::npos);
  }
  // None of these formats has brackets in a formula, a bare power, or `z =`.
  const std::string formula = objective.substr(0, objective.find(';'));
  const bool hasBarePower = formula.find('^') != std::string::npos && formula.find('[') == std::string::npos;
  if (formula.empty() || formula.find_first_of("(=") != std::string::npos || hasBarePower || hasList)
    return Kind::Ours;
  const std::size_t colon = formula.find(':');
  const bool hasBareColon = colon == 3 || (colon == 8 && formula.substr(3, 3) == "imi");
  if (hasBareColon && formula.size() < objective.size() && !hasHeading) return Kind::LpSolve;
  return hasHeading && hasSection ? Kind::Sectioned : Kind::Ours;
}

bool SolverText::translateDeclaration(Statement& statement) {
  const Token first = statement[0];
  const bool isDeclaration = statement.size() == 2 || statement[1].isName();
  if (isFile_ && isDeclaration && statement.size() > 2 && first.isOneOf({"int", "bin"})) {
    for (const Token& token : std::span(statement).subspan(1)) {
      if (token.isName()) integers_.push_back(token.text);
    }
    statement.erase(statement.begin());
    statement.insert(statement.end() - 1,
                     {symbolToken("<=", first.place), {TokenKind::Number, "1", 1, first.place}});
    return first.isWord("bin");
  }
  if (isDeclaration && first.isOneOf({"sec", "sin", "sos", "sos1", "sos2"}))
    throw InputError("a section '" + first.text + "' makes the problem non-convex; leave it out",
                     first.place);
  if (isDeclaration && first.isOneOf({"general", "generals", "gen", "gin", "int", "integer", "integers",
                                      "bin", "binary", "binaries"})) {
    throw InputError(
        "variables are continuous here; leave out '" + first.text + "' and its list to solve the relaxation",
        first.place);
  }
  if (isDeclaration && statement.size() > 3 && first.isOneOf({"slb", "sub"})) {
    statement.erase(statement.begin());
    statement.insert(statement.begin() + 1,
                     {TokenKind::Symbol, first.isWord("slb") ? ">=" : "<=", 0, first.place});
  }
  bool isFree = false;
  for (std::size_t k = 0; k < statement.size(); ++k) {
    Token& token = statement[k];
    if (token.isNumber() && std::isinf(importedSide(token.value)))
      token = {TokenKind::Name, "inf", 0, token.place};
    isFree = isFree || token.isWord("free") || (token.isInfinity() && k > 0 && statement[k - 1].is("-"));
  }
  // A row with an infinite side frees nothing.
  const auto isOfRow = [](const Token& token) { return token.is(":") || token.is("+"); };
  isFree = isFree && std::none_of(statement.begin(), statement.begin() + 2, isOfRow);
  for (const Token& token : statement) {
    if (isFree && token.isName()) free_.insert(token.text);
  }
  return !(isDeclaration && first.isWord("free")) &&
         !(statement.size() == 2 && first.isOneOf({"bounds", "bound"}));
}

void SolverText::translate(std::vector<Statement>& lines) {
  if (kind_ == Kind::Ours) return;
  std::vector<Statement> statements;
  bool isInRows = false;
  bool isOpen = false;
  for (Statement& line : kind_ == Kind::LpSolve ? lpSolveStatements(lines, isFile_) : std::move(lines)) {
    const bool standsAlone = isHeading(line) || isOurKeyword(line[0]);
    isInRows = isInRows || constraintHeadingLength(line[0], line[1]) > 0;
    if (isOpen && !standsAlone) {
      joinStatements(statements.back(), line);
    } else if (translateDeclaration(line)) {
      statements.push_back(std::move(line));
    } else {
      isOpen = false;
      continue;
    }
    isOpen = isInRows && !standsAlone && isUnfinished(statements.back());
  }
  lines = std::move(statements);
}

void SolverText::addImpliedBounds(ProblemBuilder& builder) const {
  if (kind_ == Kind::Ours) return;
  std::vector<std::string> bounded;
  for (Range& variable : builder.problem().variables) {
    if (std::isfinite(variable.lower) || variable.upper < 0 || free_.contains(variable.name)) continue;
    variable.lower = 0;
    bounded.push_back(variable.name + " ≥ 0");
  }
  for (const std::string& name : integers_) {
    if (const std::optional<int> variable = builder.findVariable(name)) builder.relaxInteger(*variable);
  }
  builder.problem().isLiteral = false;
  if (bounded.empty()) return;
  builder.note(std::string("This reads as text for ") +
               (kind_ == Kind::LpSolve ? "lp_solve" : "LINDO or in LP format") + ", so it implies " +
               listText(bounded) + ". To lift such a bound, write a line like x free.");
}

}  // namespace dikin
