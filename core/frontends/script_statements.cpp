#include "core/frontends/script_statements.h"

#include <algorithm>
#include <cctype>
#include <set>
#include <utility>

#include "core/syntax/layout.h"
#include "core/syntax/lexer.h"
#include "core/syntax/text.h"
#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

/// The lines of a script without their prompts and long comments. Every place stays where it was.
struct ScriptLines {
  std::vector<std::string> code;
  std::set<int> prompted;  ///< The lines that were typed into a console.
};

/// Blanks what stands in Python's triple quotes. `open` is the quote that the line begins in, and ends in.
void blankLongStrings(std::string& line, std::string& open) {
  for (std::size_t at = 0; at < line.size();) {
    if (open.empty() && line[at] == '#') return;
    const std::string next = line.substr(at, 3);
    const bool isQuote = open.empty() ? next == R"(""")" || next == "'''" : next == open;
    if (isQuote) open = open.empty() ? next : "";
    const std::size_t length = isQuote ? 3 : 1;
    if (isQuote || !open.empty()) line.replace(at, length, length, ' ');
    at += length;
  }
}

ScriptLines scriptLinesOf(std::string_view text, Transcript& transcript) {
  ScriptLines lines;
  std::string openQuote;
  bool isInBlockComment = false;
  for (const std::string_view each : splitLines(text)) {
    std::string& line = lines.code.emplace_back(each);
    const int number = static_cast<int>(lines.code.size());
    const std::size_t first = std::min(line.find_first_not_of(" \t"), line.size());
    const std::string_view bare = each.substr(first, each.find_last_not_of(" \t") + 1 - first);
    if (isInBlockComment || bare == "%{") {
      isInBlockComment = bare != "%}";
      line.clear();
      continue;
    }

    if (bare.starts_with(">>") || (bare.starts_with("...") && lines.prompted.contains(number - 1))) {
      const std::size_t length = bare.starts_with(">>") && !bare.starts_with(">>>") ? 2 : 3;
      line.replace(first, length, length, ' ');
      lines.prompted.insert(number);
    }
    blankLongStrings(line, openQuote);
    if (isDirectiveText(line)) {
      transcript.addPlainLine(line, number);
      line.clear();
    }
  }
  return lines;
}

/// What only one of the two languages would hold.
struct LanguageSigns {
  bool ofPython = false;
  bool ofMatlab = false;
  bool hasNestedList = false;  ///< MATLAB allows it, but nobody writes it there.
  int depth = 0;

  void lookAt(const Token& token, const Token& next, bool isFirst) {
    depth += static_cast<int>(token.opens()) - static_cast<int>(token.closes());
    const bool isSciPyKeyword =
        depth > 0 && next.is("=") && token.isOneOf({"c", "a_ub", "a_eq", "bounds", "method"});
    ofPython = ofPython || isSciPyKeyword || (token.kind == TokenKind::Name && token.text == "None") ||
               (isFirst && token.isOneOf({"import", "from"}) && next.isName()) ||
               (token.isOneOf({"np", "numpy", "scipy", "optimize"}) && next.is("."));
    ofMatlab = ofMatlab || token.is(";") || (token.is("[") && next.is("]")) ||
               (token.is("]") && next.is("=")) || (token.isNumber() && next.isNumber());
    hasNestedList = hasNestedList || (token.is("[") && next.is("["));
  }
};

Language languageOf(const std::vector<std::string>& code) {
  LanguageSigns signs;
  int callLine = 0;
  for (std::size_t k = 0; k < code.size(); ++k) {
    TokenLine tokens = tokenize(code[k], 1, Dialect::Matlab).tokens;
    tokens.emplace_back();
    for (std::size_t at = 0; at + 1 < tokens.size(); ++at) signs.lookAt(tokens[at], tokens[at + 1], at == 0);
    signs.ofMatlab = signs.ofMatlab || code[k].starts_with('%');
    if (callLine == 0 && callsLinprog(code[k])) callLine = static_cast<int>(k) + 1;
  }

  if (signs.ofPython || (signs.hasNestedList && !signs.ofMatlab)) return Language::Python;
  if (signs.ofMatlab) return Language::Matlab;
  throw InputError(
      "is this MATLAB's linprog, whose variables are free, or SciPy's, where they are at least 0? End the "
      "line with a "
      "semicolon for MATLAB, or write scipy.optimize.linprog",
      {std::max(callLine, 1), 1, 0});
}

/// Keeps track of the block in which each statement stands.
class BlockTracker {
 public:
  explicit BlockTracker(ScriptText& script) : script_(script) {}

  void addLine(TokenLine line) {
    const bool isPython = script_.language == Language::Python;
    const int indent = line[0].place.column;
    while (isPython && open_.size() > 1 && indent <= open_.back().indent) open_.pop_back();

    TokenLine statement;
    int depth = 0;
    for (Token& token : line) {
      depth += static_cast<int>(token.opens()) - static_cast<int>(token.closes());
      const bool endsHeader = isPython && token.is(":") && !statement.empty() && opensBlock(statement[0]);
      if (depth <= 0 && (token.is(";") || endsHeader || (token.is(",") && !isPython))) {
        add(std::exchange(statement, {}), indent);
      } else {
        statement.push_back(std::move(token));
      }
    }
    add(std::move(statement), indent);
  }

 private:
  struct OpenBlock {
    int block = 0;
    int indent = 0;  ///< Of its header.
  };

  [[nodiscard]] bool opensBlock(const Token& word) const {
    if (script_.language == Language::Matlab)
      return word.isOneOf({"for", "parfor", "while", "if", "switch", "try", "function"}) ||
             beginsBranch(word);
    return word.isOneOf(
        {"for", "while", "if", "elif", "else", "try", "except", "finally", "with", "def", "class"});
  }

  static bool beginsBranch(const Token& word) {
    return word.isOneOf({"else", "elseif", "case", "otherwise", "catch"});
  }

  void add(TokenLine tokens, int indent) {
    if (tokens.empty()) return;
    const Token& word = tokens[0];
    if (script_.language == Language::Matlab) {
      const bool isEnd = tokens.size() == 1 &&
                         word.isOneOf({"end", "endif", "endfor", "endwhile", "endswitch", "endfunction"});
      if ((isEnd || beginsBranch(word)) && open_.size() > 1) open_.pop_back();
      if (isEnd) return;
    }

    const bool isHeader = opensBlock(word) && !(tokens.size() > 1 && tokens[1].is("="));
    const int opened = isHeader ? static_cast<int>(script_.outerBlocks.size()) : 0;
    script_.statements.push_back({std::move(tokens), open_.back().block, opened});
    if (!isHeader) return;
    script_.outerBlocks.push_back(open_.back().block);
    open_.push_back({opened, indent});
  }

  ScriptText& script_;
  std::vector<OpenBlock> open_{{}};
};

}  // namespace

ScriptText splitScript(std::string_view text, Transcript& transcript) {
  const ScriptLines source = scriptLinesOf(text, transcript);
  ScriptText script{languageOf(source.code)};

  std::vector<TokenLine> lines;
  int number = 0;
  for (const std::string& code : source.code) {
    LexedLine lexed =
        tokenize(code, ++number, script.language == Language::Matlab ? Dialect::Matlab : Dialect::Python);
    if (lexed.comment && !lexed.comment->empty()) transcript.comments.push_back(*std::move(lexed.comment));
    if (!lexed.tokens.empty()) lines.push_back(std::move(lexed.tokens));
  }
  joinBracketedLines(lines, script.language);

  BlockTracker blocks(script);
  for (TokenLine& line : lines) {
    // MATLAB's console answers an assignment with "f =" and the value below it.
    const bool isEcho =
        !source.prompted.empty() && !source.prompted.contains(line[0].place.line) && line.back().is("=");
    if (isEcho) {
      transcript.account.leaveOut(line, Account::Omission::Layout);
    } else {
      blocks.addLine(std::move(line));
    }
  }
  return script;
}

bool callsLinprog(std::string_view code) {
  constexpr std::string_view kName = "linprog";
  const std::size_t at = code.substr(0, code.find('%')).find(kName);
  if (at == std::string_view::npos || (at > 0 && std::isalnum(static_cast<unsigned char>(code[at - 1])) != 0))
    return false;
  const std::size_t next = code.find_first_not_of(' ', at + kName.size());
  return next != std::string_view::npos && code[next] == '(';
}

std::size_t placeOfLinprog(const TokenLine& statement) {
  const auto isCall = [](const Token& name, const Token& next) {
    return name.isWord("linprog") && next.is("(");
  };
  return std::adjacent_find(statement.begin(), statement.end(), isCall) - statement.begin();
}

}  // namespace dikin
