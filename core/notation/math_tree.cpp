#include "core/notation/math_tree.h"

#include <algorithm>

#include "core/notation/math_alphabets.h"
#include "core/notation/math_symbols.h"

namespace dikin {
namespace {

bool isAsciiDigit(char c) {
  return c >= '0' && c <= '9';
}

bool isAsciiLetter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

class MathParser {
 public:
  explicit MathParser(std::string_view source) : rest_(source) {}

  MathNode whole() {
    MathNode all = row();
    while (!rest_.empty()) {
      const std::string stray(take());
      if (stray.starts_with('\\')) unknown_.push_back(stray);
      all.children.push_back({MathRole::Text, stray});
      std::ranges::move(row().children, std::back_inserter(all.children));
    }
    return all;
  }

  [[nodiscard]] const std::vector<std::string>& unknownCommands() const { return unknown_; }

 private:
  static constexpr int kDeepest = 40;

  /// A command with its backslash, or one character.
  std::string_view peek() {
    while (rest_.starts_with(' ') || rest_.starts_with('\n')) rest_.remove_prefix(1);
    if (!rest_.starts_with('\\')) return firstCharacterOf(rest_);
    std::size_t length = 1;
    while (length < rest_.size() && isAsciiLetter(rest_[length])) ++length;
    return rest_.substr(0, length > 1 ? length : 1 + firstCharacterOf(rest_.substr(1)).size());
  }

  std::string_view take() {
    const std::string_view token = peek();
    rest_.remove_prefix(token.size());
    return token;
  }

  bool accept(std::string_view token) { return peek() == token && !take().empty(); }

  bool isAtEndOfRow() {
    const std::string_view token = peek();
    return token.empty() || token == "}" || token == "&" || token == R"(\\)" || token == R"(\right)" ||
           token == R"(\end)";
  }

  /// What stands in braces, as it is.
  std::string literal() {
    if (!accept("{")) return std::string(take());
    std::string text;
    for (; !rest_.empty() && rest_[0] != '}'; rest_.remove_prefix(1)) {
      if (rest_[0] == '\\' && rest_.size() > 1) rest_.remove_prefix(1);
      text += rest_[0];
    }
    accept("}");
    return text;
  }

  MathNode row() {
    MathNode node;
    while (!isAtEndOfRow()) node.children.push_back(withScripts());
    return node;
  }

  MathNode withScripts() {
    MathNode base = peek() == "^" || peek() == "_" ? MathNode() : atom(true);
    MathNode lower;
    MathNode upper;
    while (takeScript(lower, false) || takeScript(upper, true)) {
    }
    if (lower.isEmpty() && upper.isEmpty()) return base;
    MathNode node{MathRole::Scripts};
    node.children.reserve(3);
    for (MathNode* part : {&base, &lower, &upper}) node.children.push_back(std::move(*part));
    return node;
  }

  bool takeScript(MathNode& script, bool isUpper) {
    if (accept(isUpper ? "^" : "_")) {
      script.children.push_back(argument());
      return true;
    }
    const std::string_view ordinary = unscripted(peek(), isUpper);
    if (ordinary.empty()) return false;
    take();
    script.children.push_back(character(ordinary));
    return true;
  }

  MathNode argument() { return isAtEndOfRow() ? MathNode() : atom(false); }

  static MathNode character(std::string_view token) {
    if (token.size() == 1 && (isAsciiLetter(token[0]) || isAsciiDigit(token[0])))
      return {isAsciiLetter(token[0]) ? MathRole::Letter : MathRole::Upright, std::string(token)};
    const MathSymbol* symbol = token.size() == 1 || token[0] == '\\' ? symbolByLatex(token) : nullptr;
    if (symbol == nullptr) symbol = symbolByText(token);
    if (symbol != nullptr) return {symbol->role, std::string(symbol->text)};
    return {token.starts_with('\\') ? MathRole::Text : MathRole::Upright, std::string(token)};
  }

  MathNode number(std::string_view first) {
    const auto goesOn = [this] {
      return !rest_.empty() &&
             (isAsciiDigit(rest_[0]) || (rest_[0] == '.' && rest_.size() > 1 && isAsciiDigit(rest_[1])));
    };
    MathNode node{MathRole::Upright, std::string(first)};
    for (; goesOn(); rest_.remove_prefix(1)) node.text += rest_[0];
    return node;
  }

  MathNode fence() {
    const std::string_view token = take();
    return token.empty() || token == "." ? MathNode{MathRole::Upright} : character(token);
  }

  MathNode grid() {
    const std::string kind = literal();
    MathNode node{MathRole::Grid, kind == "aligned" ? "aligned" : "bmatrix"};
    if (kind != node.text) unknown_.push_back(R"(\begin{)" + kind + "}");
    do {
      MathNode& line = node.children.emplace_back();
      do line.children.push_back(row());
      while (accept("&"));
    } while (accept(R"(\\)"));
    if (accept(R"(\end)")) literal();
    return node;
  }

  MathNode atom(bool takesWholeNumber) {
    const std::string_view token = take();
    if (isAsciiDigit(token[0]) && takesWholeNumber) return number(token);
    if (depth_ == kDeepest) return character(token);
    ++depth_;
    MathNode node = compound(token);
    --depth_;
    return node;
  }

  MathNode compound(std::string_view token) {
    if (token == "{") {
      MathNode group = row();
      accept("}");
      return group;
    }
    if (token == R"(\frac)") return {MathRole::Fraction, {}, {argument(), argument()}};
    if (token == R"(\sqrt)" || token == "√") return {MathRole::Root, {}, {argument()}};
    if (token == R"(\term)") return {MathRole::Term, literal(), {argument()}};
    if (token == R"(\mathit)") return {MathRole::Name, literal()};
    if (token == R"(\operatorname)") return {MathRole::Function, literal()};
    if (token == R"(\text)" || token == R"(\mathrm)") return {MathRole::Text, literal()};
    if (token == R"(\begin)") return grid();
    if (token == R"(\left)")
      return {MathRole::Fenced,
              {},
              {fence(), row(), accept(R"(\right)") ? fence() : MathNode{MathRole::Upright}}};
    if (token == R"(\,)" || token == R"(\;)" || token == R"(\ )" || token == R"(\quad)")
      return {MathRole::Space, std::string(token)};
    if (accentByLatex(token) != nullptr) return {MathRole::Accent, std::string(token), {argument()}};
    if (inAlphabet(token, "")) return restyled(argument(), token);
    const MathNode node = character(token);
    return node.role == MathRole::Text ? unknown(node) : node;
  }

  static MathNode restyled(MathNode node, std::string_view alphabet) {
    for (MathNode& child : node.children) child = restyled(std::move(child), alphabet);
    if (node.role != MathRole::Letter && node.role != MathRole::Upright) return node;
    const std::string text = inAlphabet(alphabet, node.text).value_or(node.text);
    return text == node.text ? node : MathNode{MathRole::Upright, text};
  }

  /// It keeps its argument's braces, so that the author knows it again.
  MathNode unknown(const MathNode& command) {
    unknown_.push_back(command.text);
    if (peek() != "{") return command;
    return {MathRole::Row, {}, {command, {MathRole::Open, "{"}, argument(), {MathRole::Close, "}"}}};
  }

  std::string_view rest_;
  int depth_ = 0;
  std::vector<std::string> unknown_;
};

/// Where the formula that would begin at `open` ends, if it is one.
std::size_t closingDollar(std::string_view text, std::size_t open) {
  std::size_t close = open + 1;
  while (close < text.size() && text[close] != '$' && text[close] != '\n')
    close += text[close] == '\\' ? 2 : 1;
  if (close >= text.size() || close == open + 1 || text[close] != '$') return std::string_view::npos;
  const bool isPrice = close + 1 < text.size() && (isAsciiDigit(text[close + 1]) || text[close + 1] == '{');
  return text[open + 1] == ' ' || text[close - 1] == ' ' || isPrice ? std::string_view::npos : close;
}

}  // namespace

MathNode parseMath(std::string_view source) {
  return MathParser(source).whole();
}

std::vector<TextSpan> spansOf(std::string_view sentence) {
  std::vector<TextSpan> spans(1);
  for (std::size_t k = 0; k < sentence.size(); ++k) {
    const std::size_t close = sentence[k] == '$' ? closingDollar(sentence, k) : std::string_view::npos;
    if (close != std::string_view::npos) {
      spans.push_back({std::string(sentence.substr(k + 1, close - k - 1)), true});
      spans.emplace_back();
      k = close;
      continue;
    }
    if (sentence.substr(k).starts_with(R"(\$)")) ++k;
    spans.back().text += sentence[k];
  }
  std::erase_if(spans, [](const TextSpan& span) { return span.text.empty(); });
  return spans;
}

std::vector<TextSpan> spansToSet(std::string_view sentence) {
  const auto isBlank = [](const TextSpan& span) {
    return !span.isMath && span.text.find_first_not_of(' ') == std::string::npos;
  };
  std::vector<TextSpan> spans = spansOf(sentence);
  if (std::ranges::all_of(spans, [&](const TextSpan& span) { return span.isMath || isBlank(span); })) {
    std::erase_if(spans, isBlank);
    return spans;
  }
  for (std::size_t k = 1; k + 1 < spans.size(); ++k) {
    if (isBlank(spans[k])) spans[k].text = "\u2003";
  }
  return spans;
}

bool isDisplay(const std::vector<TextSpan>& spans) {
  return !spans.empty() && std::ranges::all_of(spans, &TextSpan::isMath);
}

std::vector<std::string> unknownCommandsIn(std::string_view sentence) {
  std::vector<std::string> commands;
  for (const TextSpan& span : spansOf(sentence)) {
    if (!span.isMath) continue;
    MathParser parser(span.text);
    parser.whole();
    std::ranges::copy(parser.unknownCommands(), std::back_inserter(commands));
  }
  return commands;
}

std::string withoutMath(std::string_view text) {
  std::string sentence;
  for (const char c : text) sentence += c == '$' ? std::string(R"(\$)") : std::string(1, c);
  return sentence;
}

}  // namespace dikin
