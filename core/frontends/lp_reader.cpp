#include <algorithm>
#include <cmath>
#include <utility>

#include "core/frontends/lp_formats.h"
#include "core/frontends/lp_sections.h"
#include "core/model/number_text.h"
#include "core/resolve/problem_builder.h"
#include "core/syntax/lexer.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

class LpReader {
 public:
  ProblemBuilder run(std::string_view text) {
    requireSizeWithinLimit(text.size());
    bool hasEnd = false;
    for (LpPart& part : splitLpSections(text)) {
      if (part.section <= LpSection::Maximize) builder_.problem().objectivePlace = part.place;
      hasEnd = part.section == LpSection::End;
      if (hasEnd && !part.tokens.empty())
        builder_.note("The text after End, from line " + std::to_string(part.tokens[0].place.line) +
                      " on, was left out.");
      if (hasEnd) break;
      TokenCursor tokens(std::move(part.tokens));
      read(part.section, tokens);
    }
    if (!hasEnd) builder_.note("The file has no End line. Check that it is complete.");
    return std::move(builder_);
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

  static double sign(TokenCursor& tokens) {
    double sign = 1;
    while (tokens.peek().isSign()) sign *= tokens.take().is("-") ? -1 : 1;
    return sign;
  }

  static double side(TokenCursor& tokens) {
    const double factor = sign(tokens);
    if (!tokens.peek().isInfinity() && tokens.peek().kind != TokenKind::Number) tokens.fail("a number");
    const Token& number = tokens.take();
    return factor * importedSide(number.isInfinity() ? kInfinity : number.value);
  }

  static bool sideFollows(const TokenCursor& tokens) {
    const std::size_t signs = tokens.peek().isSign() ? 1 : 0;
    return (tokens.peek(signs).kind == TokenKind::Number || tokens.peek(signs).isInfinity()) &&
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
    } while (tokens.peek().isSign() || (!isBracketed && tokens.peek().is("[")));
    return terms;
  }

  void objective(LpSection section, TokenCursor& tokens) {
    builder_.problem().sense = section == LpSection::Maximize ? Sense::Maximize : Sense::Minimize;
    builder_.problem().objectiveName = label(tokens);
    if (tokens.atEnd()) return;
    for (const Term& each : sum(tokens)) builder_.addObjectiveTerm(each.coefficient, each.first, each.second);
    if (!tokens.atEnd()) tokens.fail("+, - or Subject To");
  }

  /// Another row may follow on the line, but a term after the right-hand side is an error.
  static void requireEndOfRow(const TokenCursor& tokens) {
    const int line = tokens.previous().place.line;
    if (tokens.atEnd() || tokens.peek().place.line != line || tokens.peek(1).is(":")) return;
    for (std::size_t k = 0; tokens.peek(k).kind != TokenKind::End && tokens.peek(k).place.line == line; ++k) {
      if (tokens.peek(k).is(":") || !tokens.peek().isApart()) break;
      if (tokens.peek(k).isRelation()) return;
    }
    tokens.fail("the line to end after the right-hand side");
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
      requireEndOfRow(tokens);
    }
    row.coefficients = Vector::Zero(builder_.problem().variableCount());
    for (const Term& each : terms) {
      if (each.second >= 0) {
        builder_.addRowTerm(builder_.problem().rows.size() - 1, each.coefficient, each.first, each.second);
      } else if (each.first >= 0) {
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

ProblemBuilder readLpFormat(std::string_view text) {
  return LpReader().run(text);
}

}  // namespace dikin
