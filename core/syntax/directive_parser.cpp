#include <algorithm>
#include <array>

#include "core/model/annotation.h"
#include "core/model/number_text.h"
#include "core/syntax/formula_parser.h"
#include "core/syntax/lexer.h"
#include "core/syntax/parser.h"

namespace dikin {
namespace {

using Entry = DirectiveLine::Entry;
using Names = std::set<std::string>;

bool takeSeparator(TokenCursor& tokens) {
  return tokens.takeIf(",") || tokens.takeIf(";");
}

Entry withValue(const Token& name, TokenCursor& tokens, Node value) {
  const SourcePlace place = tokens.placeSince(value.place);
  return {.name = name, .value = std::move(value), .valuePlace = place};
}

/// The number of tokens up to the next comma or `=`. A decimal comma does not count.
std::size_t lengthOfWord(const TokenCursor& tokens) {
  std::size_t length = 0;
  while (!tokens.peek(length).isEnd() && !tokens.peek(length).isAmong({",", ";", "="})) {
    const bool isDecimal =
        mayBeDecimalComma(tokens.peek(length), tokens.peek(length + 1), tokens.peek(length + 2));
    length = isDecimal ? length + 3 : tokens.behind(length);
  }
  return length;
}

/// Those tokens, joined: long-step, 1/3, (1,2). Only in brackets is a comma no decimal one.
Token word(TokenCursor& tokens, std::string_view what) {
  Token joined{.kind = TokenKind::Name, .place = tokens.peek().place};
  const std::size_t end = tokens.position() + lengthOfWord(tokens);
  while (tokens.position() < end && !tokens.atEnd()) {
    const Token& next = tokens.peek();
    const bool isNextWord = next.kind != TokenKind::Symbol && tokens.previous().kind != TokenKind::Symbol;
    if (next.kind == TokenKind::Invalid || (!joined.text.empty() && isNextWord && next.isApart()))
      tokens.fail("',' or '='");
    joined.text += next.is(",") && !joined.text.starts_with('(') ? "." : next.text;
    tokens.take();
  }

  if (joined.text.empty()) tokens.fail(what);
  joined.place = tokens.placeSince(joined.place);
  return joined;
}

/// A value is a word, as long-step is, unless it has a parameter in it.
Entry setting(TokenCursor& tokens, const Names& parameters, std::string_view what) {
  Entry entry{word(tokens, what)};
  entry.name.text = lowerCase(entry.name.text);
  if (!tokens.takeIf("=")) return entry;

  const TokenLine value = tokens.slice(0, lengthOfWord(tokens));
  const Token joined = word(tokens, "a value");
  entry.word = joined.text;
  entry.valuePlace = joined.place;
  if (std::any_of(value.begin(), value.end(),
                  [&](const Token& token) { return token.isName() && parameters.contains(token.text); })) {
    TokenCursor formula(value);
    entry.value = FormulaParser(formula).formula();
    if (!formula.atEnd()) formula.fail("',' or the end of the line");
  }
  return entry;
}

std::vector<Entry> options(TokenCursor& tokens, const Names& parameters) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kSymbols = {
      {{"θ", "theta"}, {"τ", "tau"}, {"μ0", "mu0"}, {"µ0", "mu0"}, {"ε", "epsilon"}}};
  std::vector<Entry> entries;
  do {
    Entry& entry = entries.emplace_back(setting(tokens, parameters, "an option, as in: options theta = 0.7"));
    if (entry.word.empty()) tokens.expect("=");
    if (entry.name.text.starts_with("start-") && !entry.word.starts_with('(') && entry.word != "auto")
      throw InputError("write this list in brackets, as in: " + entry.name.text + " = (1, 2)",
                       entry.valuePlace);
    for (const auto& [symbol, spelt] : kSymbols) {
      if (entry.name.text == symbol) entry.name.text = spelt;
    }
  } while (takeSeparator(tokens) && !tokens.atEnd());
  return entries;
}

std::vector<Entry> viewSettings(TokenCursor& tokens, const Names& parameters) {
  std::vector<Entry> entries;
  while (!tokens.atEnd()) {
    entries.push_back(setting(tokens, parameters, "a name"));
    if (!tokens.atEnd()) tokens.expect(",");
  }
  return entries;
}

std::vector<Entry> start(TokenCursor& tokens, const Names& /*parameters*/) {
  std::vector<Entry> entries;
  do {
    const Token& name = tokens.expectName("a variable, as in: start x = 1, y = 2");
    tokens.expect("=");
    entries.push_back(withValue(name, tokens, FormulaParser(tokens).formula()));
  } while (takeSeparator(tokens) && !tokens.atEnd());
  return entries;
}

/// The names are the value of its only entry, as a list that may have dots in it.
std::vector<Entry> variables(TokenCursor& tokens, const Names& /*parameters*/) {
  const Token& first = tokens.peek();
  std::vector<Node> names;
  do {
    const bool areDots = tokens.takeIf("…");
    names.push_back(areDots ? Node{.kind = Node::Kind::Dots, .place = tokens.previous().place}
                            : FormulaParser(tokens).name());
    tokens.takeIf(",");
  } while (!tokens.atEnd());
  return {withValue(first, tokens, nodeOf(Node::Kind::List, std::move(names)))};
}

std::vector<Entry> matrix(TokenCursor& tokens, const Names& /*parameters*/) {
  const Token& name = tokens.take();
  if (!tokens.peek().isNumber()) tokens.fail("the matrix's size, a whole number from 1 to 10");
  const Token& size = tokens.take();
  return {withValue(name, tokens, numberNode(size.value, size.place))};
}

/// Its entries are the name with its value, and then the two ends of the range if it has one.
std::vector<Entry> parameter(TokenCursor& tokens, const Names& /*parameters*/) {
  const auto number = [&tokens](const Token& name) {
    FormulaParser parser(tokens, Language::Book, [&tokens] { return tokens.peek().isWord("in"); });
    return withValue(name, tokens, parser.formula());
  };

  const Token& name = tokens.take();
  tokens.expect("=");
  std::vector<Entry> entries{number(name)};
  if (!tokens.takeWord("in")) return entries;

  entries.push_back(number(name));
  if (!tokens.takeIf("…")) tokens.fail("two dots, as in: parameter a = 2 in 0..4");
  entries.push_back(number(name));
  return entries;
}

/// A word, and the coordinates after it.
Entry keyedPoint(TokenCursor& tokens, std::initializer_list<std::string_view> keys,
                 std::string_view expected) {
  if (!tokens.peek().isOneOf(keys)) tokens.fail(expected);
  const Token& key = tokens.take();
  if (!tokens.peek().is("(")) tokens.expect("(");
  return withValue(key, tokens, FormulaParser(tokens).coordinates());
}

std::vector<Entry> moveEntries(TokenCursor& tokens, const Names& /*parameters*/) {
  return {keyedPoint(tokens, {"from"}, "'from'"),
          keyedPoint(tokens, {"by"}, "'by', as in: move from (1, 2) by (0.5, 0)")};
}

std::vector<Entry> triangle(TokenCursor& tokens, const Names& /*parameters*/) {
  constexpr std::string_view kExpected = "'to', as in: triangle from (1, 1) to (3, 1) to (2, 3)";
  return {keyedPoint(tokens, {"from"}, "'from'"), keyedPoint(tokens, {"to"}, kExpected),
          keyedPoint(tokens, {"to"}, kExpected)};
}

std::vector<Entry> marks(TokenCursor& tokens, const Names& /*parameters*/) {
  const Token& name = tokens.take();
  tokens.expect("=");
  std::vector<Entry> entries;
  do {
    entries.push_back(withValue(name, tokens, FormulaParser(tokens).formula()));
  } while (takeSeparator(tokens) && !tokens.atEnd());
  return entries;
}

std::vector<Entry> geodesic(TokenCursor& tokens, const Names& /*parameters*/) {
  std::vector<Entry> entries{keyedPoint(tokens, {"from"}, "'from', as in: geodesic from (1, 2) to (3, 1)"),
                             keyedPoint(tokens, {"to", "velocity"}, "'to' or 'velocity'")};

  if (!tokens.takeWord("within")) return entries;
  if (!tokens.peek().isOneOf({"box", "feasible"})) tokens.fail("'box' or 'feasible'");
  entries.push_back({tokens.take()});
  if (entries.back().name.isWord("feasible")) tokens.takeWord("region");
  return entries;
}

/// b(s) = formula. Its entry has the name of the argument.
std::vector<Entry> ownBarrier(TokenCursor& tokens, const Names& /*parameters*/) {
  tokens.take();
  tokens.expect("(");
  if (tokens.peek().text != "s" && tokens.peek().text != "z")
    tokens.fail("s for a slack, or z for the paper's coordinate between 0 and 1");
  const Token& argument = tokens.take();
  tokens.expect(")");
  tokens.expect("=");
  return {withValue(argument, tokens, FormulaParser(tokens).formula())};
}

/// The first entry is `with` or `of`, and its word is the run's name. The settings or the text follow.
std::vector<Entry> pinEntries(TokenCursor& tokens, const Names& parameters) {
  const std::string name = tokens.peek().kind == TokenKind::QuotedName ? tokens.take().text : "";
  std::vector<Entry> entries{{.name = tokens.take(), .word = name}};
  if (entries[0].name.isWord("of")) {
    if (tokens.peek().kind != TokenKind::QuotedName)
      tokens.fail("a problem in double quotes, with // between its lines");
    entries.push_back({tokens.take()});
    return entries;
  }

  do {
    const Token first = tokens.peek();
    Entry& entry = entries.emplace_back(setting(tokens, {}, "a setting, as in: pin with theta = 0.9"));
    if (parameters.contains(first.text)) entry.name.text = first.text;
  } while (takeSeparator(tokens) && !tokens.atEnd());
  return entries;
}

/// A word, and then a point or the name of an object.
Entry anchorEntry(TokenCursor& tokens, std::string_view key, std::string_view expected) {
  if (tokens.peek(1).is("(") || !tokens.peek().isWord(key)) return keyedPoint(tokens, {key}, expected);

  const Token& name = tokens.take();
  const auto isNext = [&](const char* object) { return tokens.peek().isWord(object); };
  if (std::ranges::none_of(kAnchorObjects, isNext))
    tokens.fail("a point in brackets, or one of the words iterate, start, target, optimum and centre");
  const Token& object = tokens.take();
  return {.name = name, .word = lowerCase(object.text), .valuePlace = object.place};
}

/// The first entry is the label's name. Each of the others is a word, with what follows it.
std::vector<Entry> labelEntries(TokenCursor& tokens, const Names& /*parameters*/) {
  std::vector<Entry> entries{{tokens.take()}};
  do {
    if (tokens.peek().isWord("at")) {
      entries.push_back(anchorEntry(tokens, "at", "'at'"));
    } else if (tokens.peek().isWord("hidden")) {
      entries.push_back({tokens.take()});
    } else if (tokens.peek().isWord("as")) {
      const Token& key = tokens.take();
      if (tokens.peek().kind != TokenKind::QuotedName) tokens.fail("the new text in double quotes");
      entries.push_back({.name = key, .word = tokens.take().text});
    } else {
      entries.push_back(keyedPoint(tokens, {"offset"}, "'at', 'as', 'offset' or 'hidden'"));
    }
  } while (!tokens.atEnd());
  return entries;
}

std::vector<Entry> arrowEntries(TokenCursor& tokens, const Names& /*parameters*/) {
  return {anchorEntry(tokens, "from", "'from'"),
          anchorEntry(tokens, "to", "'to', as in: arrow from (1, 2) to iterate")};
}

/// The first entry is the name of a layer or of a ready style.
std::vector<Entry> styleEntries(TokenCursor& tokens, const Names& /*parameters*/) {
  std::vector<Entry> entries{{tokens.take()}};
  while (tokens.takeIf("-"))
    entries[0].name.text += "-" + tokens.expectName("the rest of the layer's name").text;

  while (!tokens.atEnd()) {
    if (!tokens.peek().isOneOf({"colour", "color", "width", "solid", "dashed", "dotted", "hidden"}))
      tokens.fail("'colour', 'width', 'solid', 'dashed', 'dotted' or 'hidden'");
    Entry& entry = entries.emplace_back(Entry{tokens.take()});
    entry.valuePlace = tokens.peek().place;
    if (entry.name.isWord("width")) {
      if (!tokens.peek().isNumber()) tokens.fail("a multiple of the usual width, as in: width 1.5");
      entry.value = numberNode(tokens.take().value, entry.valuePlace);
    } else if (entry.name.isOneOf({"colour", "color"})) {
      if (!tokens.peek().isName()) tokens.fail(R"(a colour, as in: colour navy, or: colour "#0072b2")");
      entry.word = tokens.take().text;
    }
  }
  return entries;
}

struct Grammar {
  std::string_view keyword;
  DirectiveLine::Kind kind;
  std::vector<Entry> (*entries)(TokenCursor&, const Names&);
};

constexpr auto kGrammars = std::to_array<Grammar>({{"variables", DirectiveLine::Kind::Variables, variables},
                                                   {"matrix", DirectiveLine::Kind::SymmetricMatrix, matrix},
                                                   {"parameter", DirectiveLine::Kind::NamedNumber, parameter},
                                                   {"start", DirectiveLine::Kind::Start, start},
                                                   {"options", DirectiveLine::Kind::Options, options},
                                                   {"barrier", DirectiveLine::Kind::OwnBarrier, ownBarrier},
                                                   {"geodesic", DirectiveLine::Kind::Geodesic, geodesic},
                                                   {"move", DirectiveLine::Kind::Move, moveEntries},
                                                   {"triangle", DirectiveLine::Kind::Triangle, triangle},
                                                   {"mark", DirectiveLine::Kind::Marks, marks},
                                                   {"pin", DirectiveLine::Kind::PinnedRun, pinEntries},
                                                   {"label", DirectiveLine::Kind::LabelLine, labelEntries},
                                                   {"arrow", DirectiveLine::Kind::ArrowLine, arrowEntries},
                                                   {"style", DirectiveLine::Kind::StyleLine, styleEntries},
                                                   {"layers", DirectiveLine::Kind::Layers, viewSettings},
                                                   {"camera", DirectiveLine::Kind::Camera, viewSettings}});

}  // namespace

std::optional<DirectiveLine> parseDirective(TokenCursor& tokens, const std::set<std::string>& parameters) {
  const Token& keyword = tokens.take();
  tokens.takeIf(":");

  std::optional<DirectiveLine> directive;
  for (const Grammar& grammar : kGrammars) {
    if (keyword.isWord(grammar.keyword)) directive = {grammar.kind, grammar.entries(tokens, parameters)};
  }
  if (!tokens.atEnd()) tokens.fail("the end of the line");
  if (directive) directive->place = tokens.placeSince(keyword.place);
  return directive;
}

}  // namespace dikin
