#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/io/lexer.h"
#include "core/io/problem_builder.h"
#include "core/io/readers.h"
#include "core/io/text.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

enum class LpSection { Minimize, Maximize, Constraints, Bounds, Integers, Binaries, Unsupported, End };

struct Heading {
  std::string_view first;
  std::string_view second;
  LpSection section;
};

constexpr auto kHeadings = std::to_array<Heading>({
    {"minimize", "", LpSection::Minimize},
    {"minimise", "", LpSection::Minimize},
    {"minimum", "", LpSection::Minimize},
    {"min", "", LpSection::Minimize},
    {"maximize", "", LpSection::Maximize},
    {"maximise", "", LpSection::Maximize},
    {"maximum", "", LpSection::Maximize},
    {"max", "", LpSection::Maximize},
    {"subject", "to", LpSection::Constraints},
    {"such", "that", LpSection::Constraints},
    {"st", "", LpSection::Constraints},
    {"st.", "", LpSection::Constraints},
    {"s.t.", "", LpSection::Constraints},
    {"lazy", "constraints", LpSection::Constraints},
    {"bounds", "", LpSection::Bounds},
    {"bound", "", LpSection::Bounds},
    {"general", "", LpSection::Integers},
    {"generals", "", LpSection::Integers},
    {"gen", "", LpSection::Integers},
    {"integer", "", LpSection::Integers},
    {"integers", "", LpSection::Integers},
    {"int", "", LpSection::Integers},
    {"binary", "", LpSection::Binaries},
    {"binaries", "", LpSection::Binaries},
    {"bin", "", LpSection::Binaries},
    {"semi", "", LpSection::Unsupported},
    {"semis", "", LpSection::Unsupported},
    {"sos", "", LpSection::Unsupported},
    {"end", "", LpSection::End},
});

/// The section that a line opens, if any. Its heading is removed from the tokens.
std::optional<LpSection> takeHeading(std::vector<Token>& tokens) {
  if (tokens.size() > 3 && tokens[0].isWord("semi") && tokens[2].isWord("continuous")) {
    tokens.erase(tokens.begin() + 1, tokens.begin() + 3);
  }
  for (const Heading& heading : kHeadings) {
    const int length = heading.second.empty() ? 1 : 2;
    if (!tokens[0].isWord(heading.first) || (length == 2 && !tokens[1].isWord(heading.second))) continue;
    // A variable or a row may bear a keyword's name; what follows it tells.
    const Token& next = tokens[length];
    const bool mayRunOn = heading.section <= LpSection::Constraints;
    const bool hasColon =
        next.is(":") && (tokens[length + 1].kind == TokenKind::End || heading.section <= LpSection::Maximize);
    if (next.isRelation() || next.isWord("free") ||
        (next.kind == TokenKind::Symbol && !hasColon && (!mayRunOn || next.is(":")))) {
      return std::nullopt;
    }
    tokens.erase(tokens.begin(), tokens.begin() + length + (hasColon ? 1 : 0));
    return heading.section;
  }
  return std::nullopt;
}

class LpReader {
 public:
  Problem run(std::string_view text) {
    requireSizeWithinLimit(text.size());
    std::optional<LpSection> section;
    std::vector<Token> body;
    SourcePlace end{1, 1, 0};
    const auto closeSection = [&] {
      body.push_back({.place = end});
      TokenCursor tokens(std::exchange(body, {}));
      if (section) read(*section, tokens);
    };
    int lineNumber = 0;
    for (const std::string_view line : splitLines(text)) {
      std::vector<Token> tokens = tokenize(line, ++lineNumber, Dialect::Lp);
      if (tokens.size() == 1) continue;
      const SourcePlace first = tokens.front().place;
      if (const auto opened = takeHeading(tokens)) {
        closeSection();
        if ((*opened <= LpSection::Maximize) == section.has_value()) {
          throw InputError(section ? "there is already an objective" : "expected Minimize or Maximize first",
                           first);
        }
        if (!section) builder_.problem().objectivePlace = first;
        section = opened;
        if (section == LpSection::End) return builder_.finish();
      }
      if (!section) throw InputError("expected Minimize or Maximize: this is not a CPLEX LP file", first);
      end = tokens.back().place;
      for (Token& token : tokens) {
        if (token.kind != TokenKind::End && !token.is(",") && !token.is(";") && !token.is(".")) {
          body.push_back(std::move(token));
        }
      }
    }
    if (!section) throw InputError("there is no objective: expected Minimize or Maximize", end);
    closeSection();
    builder_.note("The file has no End line. Check that it is complete.");
    return builder_.finish();
  }

 private:
  struct Term {
    double coefficient = 1;
    int first = -1;
    int second = -1;
  };

  void read(LpSection section, TokenCursor& tokens) {
    if (section <= LpSection::Maximize) return objective(section, tokens);
    while (!tokens.atEnd()) {
      if (section == LpSection::Constraints) {
        constraint(tokens);
      } else if (section == LpSection::Bounds) {
        bound(tokens);
      } else if (section == LpSection::Unsupported) {
        throw InputError("semi-continuous variables and SOS constraints are not convex", tokens.peek().place);
      } else {
        const int integer = variable(tokens);
        builder_.relaxInteger(integer);
        Range& range = builder_.problem().variables[integer];
        if (section != LpSection::Binaries) continue;
        range.lower = std::max(range.lower, 0.0);
        range.upper = std::min(range.upper, 1.0);
      }
    }
  }

  int variable(TokenCursor& tokens) {
    const Token& name = tokens.expectName("a variable");
    return builder_.variable(name.text, name.place);
  }

  static std::string label(TokenCursor& tokens) {
    if (!tokens.peek(1).is(":") || tokens.peek().kind == TokenKind::Symbol) return {};
    std::string name = tokens.take().text;
    tokens.take();
    return name;
  }

  static bool isInfinity(const Token& token) { return token.isWord("inf") || token.isWord("infinity"); }
  static bool isSign(const Token& token) { return token.is("+") || token.is("-"); }

  static double sign(TokenCursor& tokens) {
    double sign = 1;
    while (isSign(tokens.peek())) sign *= tokens.take().is("-") ? -1 : 1;
    return sign;
  }

  static double side(TokenCursor& tokens) {
    const double factor = sign(tokens);
    if (!isInfinity(tokens.peek()) && tokens.peek().kind != TokenKind::Number) tokens.fail("a number");
    const Token& number = tokens.take();
    return factor * importedSide(isInfinity(number) ? kInfinity : number.value);
  }

  static bool sideFollows(const TokenCursor& tokens) {
    const std::size_t signs = isSign(tokens.peek()) ? 1 : 0;
    return (tokens.peek(signs).kind == TokenKind::Number || isInfinity(tokens.peek(signs))) &&
           tokens.peek(signs + 1).isRelation();
  }

  /// 1 for ≤, −1 for ≥, 0 for =.
  static int relation(TokenCursor& tokens) {
    if (!tokens.peek().isRelation()) tokens.fail("+, -, <=, >= or =");
    const Token& token = tokens.take();
    return token.is("=") ? 0 : (token.text[0] == '<' ? 1 : -1);
  }

  Term term(TokenCursor& tokens, double factor) {
    Term term{factor};
    if (tokens.peek().kind == TokenKind::Number) {
      const Token& number = tokens.take();
      term.coefficient *= requireUsableNumber(number.value, number.place);
      if (!tokens.takeIf("*") && !tokens.peek().isName()) return term;
    }
    term.first = variable(tokens);
    if (tokens.takeIf("*")) {
      term.second = variable(tokens);
    } else if (tokens.takeIf("^")) {
      if (tokens.peek().value != 2) tokens.fail("the exponent 2");
      tokens.take();
      term.second = term.first;
    }
    return term;
  }

  std::vector<Term> sum(TokenCursor& tokens, bool isBracketed = false) {
    std::vector<Term> terms;
    do {
      const double factor = sign(tokens);
      if (isBracketed || !tokens.takeIf("[")) {
        terms.push_back(term(tokens, factor));
        continue;
      }
      const std::vector<Term> inner = tokens.peek().is("]") ? std::vector<Term>() : sum(tokens, true);
      tokens.expect("]");
      const bool isHalved = tokens.takeIf("/");
      if (isHalved && tokens.peek().value != 2) tokens.fail("2");
      if (isHalved) tokens.take();
      for (Term each : inner) {
        each.coefficient *= isHalved ? factor / 2 : factor;
        terms.push_back(each);
      }
    } while (isSign(tokens.peek()) || (!isBracketed && tokens.peek().is("[")));
    return terms;
  }

  void objective(LpSection section, TokenCursor& tokens) {
    builder_.problem().sense = section == LpSection::Maximize ? Sense::Maximize : Sense::Minimize;
    builder_.problem().objectiveName = label(tokens);
    if (tokens.atEnd()) return;
    for (const Term& each : sum(tokens)) builder_.addObjectiveTerm(each.coefficient, each.first, each.second);
    if (!tokens.atEnd()) tokens.fail("+, - or Subject To");
  }

  void constraint(TokenCursor& tokens) {
    const SourcePlace place = tokens.peek().place;
    Row& row = builder_.addRow(label(tokens), place);
    const auto setSide = [&](int direction, double level) {
      if (direction <= 0) row.lower = std::max(row.lower, level);
      if (direction >= 0) row.upper = std::min(row.upper, level);
    };
    bool hasLeftSide = sideFollows(tokens);
    if (hasLeftSide) {
      const double level = side(tokens);
      setSide(-relation(tokens), level);
    }
    const std::vector<Term> terms = tokens.peek().isRelation() ? std::vector<Term>() : sum(tokens);
    if (!hasLeftSide || tokens.peek().isRelation()) {
      const int direction = relation(tokens);
      setSide(direction, side(tokens));
      const bool runsOn = tokens.peek().place.line == tokens.previous().place.line && !tokens.atEnd();
      if (runsOn && !tokens.peek(1).is(":")) tokens.fail("the line to end after the right-hand side");
    }
    row.coefficients = Vector::Zero(builder_.problem().variableCount());
    for (const Term& each : terms) {
      if (each.second >= 0) throw InputError("constraints must be linear, and this one is quadratic", place);
      if (each.first >= 0) {
        row.coefficients[each.first] += each.coefficient;
      } else {
        row.lower -= each.coefficient;
        row.upper -= each.coefficient;
      }
    }
  }

  void bound(TokenCursor& tokens) {
    const SourcePlace place = tokens.peek().place;
    const bool hasLeftSide = sideFollows(tokens);
    const double left = hasLeftSide ? side(tokens) : 0;
    const int leftDirection = hasLeftSide ? -relation(tokens) : 0;
    const int bounded = variable(tokens);
    const auto setSide = [&](int direction, double level) {
      if (direction <= 0) builder_.setImportedBound(bounded, false, level, place);
      if (direction >= 0) builder_.setImportedBound(bounded, true, level, place);
    };
    if (hasLeftSide) setSide(leftDirection, left);
    if (tokens.takeWord("free")) {
      setSide(-1, -kInfinity);
      setSide(1, kInfinity);
    } else if (!hasLeftSide || tokens.peek().isRelation()) {
      const int direction = relation(tokens);
      setSide(direction, side(tokens));
    }
  }

  ProblemBuilder builder_{0};
};

}  // namespace

Problem readLp(std::string_view text) {
  return LpReader().run(text);
}

}  // namespace dikin
