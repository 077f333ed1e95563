#include "core/pasted/script.h"

#include <algorithm>
#include <array>

#include "core/pasted/linprog.h"
#include "core/pasted/matrix_form.h"

namespace dikin {
namespace {

constexpr auto kIdleWords = std::to_array<std::string_view>(
    {"import", "from", "print", "disp", "fprintf", "clear", "clc", "close", "format", "tic", "toc", "pkg"});

std::string_view firstWordOf(std::string_view code) {
  code.remove_prefix(std::min(code.find_first_not_of(" \t"), code.size()));
  return code.substr(0, code.find_first_of(" (;,"));
}

/// Parts a line's comment from its code, and blanks a console's prompt and a backslash at the end.
std::string takeComment(std::string& text) {
  const std::size_t start = std::min(text.find_first_of("#%"), text.size());
  std::string comment = text.substr(std::min(start + 1, text.size()));
  text.resize(start);
  const std::size_t prompt =
      text.starts_with(">>") ? text.find_first_not_of('>') : (text.starts_with("... ") ? 3 : 0);
  std::fill_n(text.begin(), std::min(prompt, text.size()), ' ');
  if (text.ends_with('\\')) text.replace(text.size() - 1, 1, " ...");
  return comment;
}

bool hasPair(const Statement& tokens, bool (*isIt)(const Token&, const Token&)) {
  return std::ranges::adjacent_find(tokens, isIt) != tokens.end();
}

bool showsPython(const Statement& tokens) {
  return hasPair(tokens, [](const Token& a, const Token& b) {
    return a.text == "None" || (a.isOneOf({"np", "numpy", "scipy", "optimize"}) && b.is(".")) ||
           (a.isOneOf({"a_ub", "a_eq", "bounds", "method"}) && b.is("="));
  });
}

bool showsMatlab(const Statement& tokens) {
  return tokens[0].is("[") || hasPair(tokens, [](const Token& a, const Token& b) {
           return a.is(";") || (a.is("[") && b.is("]")) || (a.isNumber() && b.isNumber());
         });
}

bool hasNestedList(const Statement& tokens) {
  return hasPair(tokens, [](const Token& a, const Token& b) { return a.is("[") && b.is("["); });
}

/// MATLAB has several statements on a line.
std::vector<Statement> cutOutsideBrackets(const std::vector<Statement>& lines, bool isAtCommas) {
  std::vector<Statement> statements;
  for (const Statement& line : lines) {
    Statement statement;
    int depth = 0;
    for (const Token& token : line) {
      depth +=
          static_cast<int>(token.is("(") || token.is("[")) - static_cast<int>(token.is(")") || token.is("]"));
      if (token.kind != TokenKind::End && (depth > 0 || !(token.is(";") || (isAtCommas && token.is(","))))) {
        statement.push_back(token);
      } else if (!statement.empty()) {
        statement.push_back({.place = token.place});
        statements.push_back(std::move(statement));
        statement.clear();
      }
    }
  }
  return statements;
}

void assign(const Statement& statement, Scope& scope) {
  TokenCursor tokens(statement);
  const Token& name = tokens.take();
  if (std::ranges::count(kIdleWords, name.text) > 0 || statement.size() == 2) return;
  // [m, n] = size(A) changes no data, and what it sets has no value here.
  if (name.is("[") && std::ranges::count(statement, "size", &Token::text) == 1) {
    while (!tokens.atEnd() && !tokens.peek().is("]")) scope.blocks.erase(tokens.take().text);
    return;
  }
  if (!name.isName() || name.text.ends_with(']') || !tokens.takeIf("="))
    throw InputError("nothing is executed here: before linprog, only assignments such as A = [1, 2] are read",
                     name.place);
  // Options and the like need not be understood, so an error waits until the name is used.
  try {
    Block value = parseBlock(tokens, scope);
    if (!tokens.atEnd()) tokens.fail("the data to end");
    scope.blocks[name.text] = std::move(value);
  } catch (const InputError& error) {
    scope.spend(0);  // Too much work is an error at once.
    scope.blocks.erase(name.text);
    scope.failures.insert_or_assign(name.text, error);
  }
}

}  // namespace

Script readScript(const std::vector<SourceLine>& lines) {
  Script script;
  std::vector<Statement> code;
  bool hasImport = false;
  bool hasPercent = false;
  bool isInComment = false;
  int open = 0;
  int callLine = 0;
  for (SourceLine line : lines) {
    const std::string_view word = firstWordOf(line.text);
    const bool isQuoted = word.starts_with(R"(""")") || word.starts_with("'''");
    const bool closesQuote =
        line.text.find(R"(""")", isInComment ? 0 : line.text.find('"') + 3) != std::string::npos ||
        line.text.find("'''", isInComment ? 0 : line.text.find('\'') + 3) != std::string::npos;
    if (isInComment || isQuoted || word == "%{") {
      isInComment = word != "%}" && !closesQuote;
      continue;
    }
    if (isDirective(line.text)) {
      script.directives.push_back(line);
      continue;
    }
    hasImport |= word == "import" || word == "from";
    if (std::ranges::count(kIdleWords, word) > 0 &&
        line.text.find(';') >= line.text.find_last_not_of(" \t") && !callsLinprog(line.text))
      continue;
    hasPercent |= line.text.find('%') < line.text.find('#');
    if (std::string comment = takeComment(line.text); !comment.empty())
      script.comments.push_back(std::move(comment));
    if (callsLinprog(line.text) && callLine > 0)
      throw InputError("linprog is already called on line " + std::to_string(callLine) + "; keep one call",
                       {line.number, 1, 0});
    if (callLine > 0 && open <= 0) continue;
    if (callsLinprog(line.text)) callLine = line.number;
    open += static_cast<int>(std::ranges::count(line.text, '(') - std::ranges::count(line.text, ')'));
    if (Statement tokens = line.tokens(Dialect::Data); tokens.size() > 1) code.push_back(std::move(tokens));
  }
  const bool isMatlab = hasPercent || std::ranges::any_of(code, showsMatlab);
  const bool isPython = hasImport || std::ranges::any_of(code, showsPython) ||
                        (!isMatlab && std::ranges::any_of(code, hasNestedList));
  if (!isMatlab && !isPython) {
    throw InputError(
        "is this MATLAB's linprog, whose variables are free, or SciPy's, where they are at least 0? End the "
        "line with "
        "a semicolon for MATLAB, or write scipy.optimize.linprog",
        {callLine, 1, 0});
  }
  script.scope.language = isPython ? Language::Python : Language::Matlab;
  joinBracketedLines(code);
  for (const Statement& statement : cutOutsideBrackets(code, !isPython)) {
    const auto call = std::ranges::adjacent_find(
        statement, [](const Token& a, const Token& b) { return a.text == "linprog" && b.is("("); });
    if (call != statement.end()) {
      script.call.assign(call, statement.end());
      return script;
    }
    placedAt(statement[0], [&] { assign(statement, script.scope); });
  }
  throw InputError("there is no call of linprog to read", {std::max(callLine, 1), 1, 0});
}

}  // namespace dikin
