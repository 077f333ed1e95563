#include <algorithm>
#include <array>
#include <cctype>

#include "core/pasted/matrix_form.h"

namespace dikin {
namespace {

bool isDigitAt(std::string_view text, std::size_t at) {
  return at < text.size() && text[at] >= '0' && text[at] <= '9';
}

bool isLetterAt(std::string_view text, std::size_t at) {
  return at < text.size() && std::isalpha(static_cast<unsigned char>(text[at])) != 0;
}

std::string_view withoutTrailingSpace(std::string_view text) {
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

bool beginsWithTranspose(std::string_view text) {
  return std::ranges::any_of(std::array{"'", "’", "′", "^T", "ᵀ"},
                             [&](const char* sign) { return text.starts_with(sign); });
}

struct OpenBracket {
  std::size_t at = 0;
  bool hasEntries = false;
};

bool partsEntries(std::string_view code, std::size_t at) {
  const bool isBetweenDigits = at > 0 && isDigitAt(code, at - 1) && isDigitAt(code, at + 1);
  const bool isDecimalComma =
      isBetweenDigits && code.substr(at + 1, code.find_first_not_of("0123456789", at + 1) - at).back() != ',';
  if (code[at] == ',') return !isDecimalComma;
  return code[at] == ';' || (code[at] == ' ' && at > 0 && isDigitAt(code, at - 1) &&
                             isDigitAt(code, code.find_first_not_of(' ', at)));
}

/// Whether the text ends in `name =`, but for a sign.
bool endsInDefinition(std::string_view text) {
  text = withoutTrailingSpace(text);
  if (text.ends_with('-')) text = withoutTrailingSpace(text.substr(0, text.size() - 1));
  if (!text.ends_with('=')) return false;
  text = withoutTrailingSpace(text.substr(0, text.size() - 1));
  return !text.empty() && std::string_view("<>=").find(text.back()) == std::string_view::npos;
}

/// As in eye(2) or ones(n, 1).
bool makesMatrix(std::string_view before, std::string_view arguments) {
  const bool isSize = arguments.find(',') != std::string_view::npos ||
                      arguments.find_first_not_of("0123456789 ") == std::string_view::npos;
  return (isSize || arguments.starts_with('[')) &&
         std::ranges::any_of(
             std::array<std::string_view, 4>{"eye", "ones", "zeros", "diag"}, [&](std::string_view name) {
               return before.ends_with(name) && !isLetterAt(before, before.size() - name.size() - 1);
             });
}

struct DataSigns {
  bool isSure = false;
  bool hasBracketedNumber = false;  ///< As in c = [2,3], which is data only if something is transposed.
};

void findDataSigns(std::string_view code, DataSigns& signs) {
  std::vector<OpenBracket> open;
  for (std::size_t at = 0; at < code.size() && !signs.isSure; ++at) {
    if (code[at] == '[' || code[at] == '(') {
      open.push_back({at});
    } else if (!open.empty() && (code[at] == ']' || code[at] == ')')) {
      const OpenBracket bracket = open.back();
      open.pop_back();
      const std::string_view before = withoutTrailingSpace(code.substr(0, bracket.at));
      const std::string_view after = code.substr(std::min(code.find_first_not_of(' ', at + 1), code.size()));
      const bool isSquare = code[bracket.at] == '[' && !before.ends_with("∈") && !before.ends_with(" in");
      const bool isFactor = after.starts_with('[') || after.starts_with('*') || beginsWithTranspose(after) ||
                            (isLetterAt(after, 0) && !isLetterAt(after, 1));
      const bool isDefined = endsInDefinition(before);
      signs.isSure = bracket.hasEntries && (isDefined || (isSquare && isFactor));
      signs.isSure |=
          code[at] == ')' && makesMatrix(before, code.substr(bracket.at + 1, at - bracket.at - 1));
      signs.hasBracketedNumber |= isDefined;
    } else if (!open.empty() && partsEntries(code, at)) {
      open.back().hasEntries = true;
    }
  }
  signs.isSure |= !open.empty() && code[open[0].at] == '[' && endsInDefinition(code.substr(0, open[0].at));
  signs.isSure |= code.find("array([") != std::string_view::npos;
}

/// Whether something such as ‖x‖ or 1^T x stands beside an x1.
bool hasImpliedVector(const std::string& code) {
  for (const std::string_view opening : {"‖", "norm(", "^T"}) {
    for (std::size_t at = code.find(opening); at != std::string::npos; at = code.find(opening, at + 1)) {
      const std::size_t letter = code.find_first_not_of(' ', at + opening.size());
      if (!isLetterAt(code, letter) || isLetterAt(code, letter + 1) || isDigitAt(code, letter + 1)) continue;
      const std::string_view rest =
          std::string_view(code).substr(std::min(code.find_first_not_of(' ', letter + 1), code.size()));
      if (opening != "^T" && !rest.starts_with(opening == "‖" ? "‖" : ")")) continue;
      return code.find(std::string{code[letter], '1'}) != std::string::npos &&
             code.find(std::string{code[letter], '2'}) != std::string::npos;
    }
  }
  return false;
}

}  // namespace

bool hasMatrixData(const std::vector<SourceLine>& lines) {
  DataSigns signs;
  bool hasTranspose = false;
  std::string whole;
  for (const SourceLine& line : lines) {
    if (isDirective(line.text)) continue;
    const std::string code = codeOf(line.text);
    whole.append(code).append("\n");
    if (code.find_first_of("[('^\xE1\xE2") == std::string::npos) continue;
    findDataSigns(code, signs);
    for (std::size_t at = 0; at < code.size() && !hasTranspose; ++at) {
      const std::string_view rest = std::string_view(code).substr(at);
      hasTranspose =
          beginsWithTranspose(rest) && (rest[0] != '\'' || isLetterAt(rest, 1) || rest.starts_with("'*"));
    }
  }
  return signs.isSure || (signs.hasBracketedNumber && hasTranspose) || hasImpliedVector(whole);
}

bool joinBracketedLines(std::vector<Statement>& lines) {
  std::vector<Statement> joined;
  std::string open;
  for (Statement& line : lines) {
    const bool goesOn = !open.empty();
    const bool isInMatrix = goesOn && open.back() == '[';
    for (const Token& token : line) {
      if (token.is("[") || token.is("(") || token.is("{")) open += token.text;
      if (!open.empty() && (token.is("]") || token.is(")") || token.is("}"))) open.pop_back();
    }
    const auto isDot = [](const Token& token) { return token.is("."); };
    const bool isContinued = !joined.empty() && joined.back().size() > 4 &&
                             std::all_of(joined.back().end() - 4, joined.back().end() - 1, isDot);
    if (!goesOn && !isContinued) {
      joined.push_back(std::move(line));
      continue;
    }
    Statement& statement = joined.back();
    if (isContinued) statement.erase(statement.end() - 4, statement.end() - 1);
    const Token& last = statement.end()[-2];
    if (isInMatrix && !isContinued && !line[0].is("]") &&
        (last.kind != TokenKind::Symbol || last.is(")") || last.is("]")))
      statement.insert(statement.end() - 1, symbolToken(";", last.place));
    joinStatements(statement, line);
  }
  const bool isAnyJoined = joined.size() < lines.size();
  lines = std::move(joined);
  return isAnyJoined;
}

}  // namespace dikin
