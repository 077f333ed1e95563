#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <utility>

#include "core/io/book_text.h"
#include "core/io/bullets.h"
#include "core/io/constraint_parser.h"
#include "core/io/likely_slips.h"
#include "core/io/matrix_parser.h"
#include "core/io/readers.h"
#include "core/io/solver_text.h"
#include "core/io/stray_names.h"
#include "core/method/option_table.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/pasted/matrix_form.h"
#include "core/pasted/membership.h"
#include "core/pasted/pasted_text.h"
#include "core/pasted/shorthand.h"
#include "core/pasted/wrapped_lines.h"
#include "core/syntax/expression_parser.h"
#include "core/syntax/spelling.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

class DikinReader {
 public:
  Problem run(std::string_view text, bool isLpSolveFile) {
    requireSizeWithinLimit(text.size());
    SolverText solverText(text, isLpSolveFile);
    const PastedText pasted =
        solverText.isForeign() ? PastedText{linesAsTyped(solverText.text())} : translatePasted(text);
    for (const std::string& note : pasted.notes) builder_.noteReading(note);
    std::vector<Statement> lines = linesOf(pasted);
    if (pasted.hasData ? joinBracketedLines(lines) : joinMatrixLines(lines)) problem().isLiteral = false;
    solverText.translate(lines);
    if (!solverText.isForeign() && pasted.notes.empty()) dropBullets(lines, builder_);
    std::vector<Statement> statements = withoutShorthand(std::move(lines), builder_);
    if (pasted.hasData) expandMatrixForm(statements, builder_);
    book_.clean(statements);
    resolveStrayNames(statements, ranges_, builder_);
    const std::vector<Token> freed = solverText.isForeign() ? std::vector<Token>() : freedNames(statements);
    std::stable_partition(statements.begin(), statements.end(), std::not_fn(speaksOfAllVariables));
    for (Statement& statement : statements) read(withAllVariables(std::move(statement), builder_));
    solverText.addImpliedBounds(builder_);
    pasted.refuseMissingData(builder_);
    if (!problem().isLiteral) refuseSignsOn(freed);
    return finish();
  }

 private:
  Problem& problem() { return builder_.problem(); }

  /// The lines that hold tokens. The title and index ranges, which are not made of tokens, are kept aside.
  std::vector<Statement> linesOf(const PastedText& pasted) {
    std::vector<Statement> lines;
    for (SourceLine line : pasted.lines) {
      const bool isInObjective = !lines.empty() && isOpenObjective(lines.back());
      if (const auto title = isInObjective ? std::nullopt : titleIn(line.text)) {
        problem().title = *title;
        continue;
      }
      std::string_view rest = line.text;
      if (auto range = takeIndexRange(rest, line.number)) {
        range->place = line.originOf(range->place);
        ranges_[line.number] = *std::move(range);
        line.text.resize(rest.size());
      }
      Statement tokens =
          line.tokens(pasted.hasData && !isDirective(line.text) ? Dialect::Data : Dialect::Dikin);
      if (tokens.size() > 1) lines.push_back(std::move(tokens));
    }
    return lines;
  }

  /// A bound on all variables may not have been meant for one that is called free.
  void refuseSignsOn(const std::vector<Token>& freed) {
    for (const Token& name : freed) {
      const std::optional<int> variable = builder_.findVariable(name.text);
      if (!variable || problem().variables[*variable].lower != 0) continue;
      throw InputError(name.text + " is called free, but line " +
                           std::to_string(problem().variables[*variable].lowerPlace.line) +
                           " makes it at least 0; list only the others there",
                       name.place);
    }
  }

  void read(std::vector<Token> statement) {
    const bool hasRelation = std::ranges::any_of(statement, &Token::isRelation);
    TokenCursor tokens(std::move(statement));
    const Token& second = tokens.peek(1);
    const bool mayBeKeyword = !second.isRelation() && !second.is(",") && !second.is("*");
    // As in max(x, y) <= 1, whose comma may have been taken for a decimal one.
    const bool isList = second.is("(") && (tokens.scanBracket(1, ",").second ||
                                           (hasRelation && problem().objectivePlace.line > 0));
    if (mayBeKeyword && !isList && senseOf(tokens.peek())) objective(tokens);
    if (const std::size_t length = constraintHeadingLength(tokens); length > 0) {
      for (std::size_t k = 0; k < length; ++k) tokens.take();
      tokens.takeIf(":");
    } else if (mayBeKeyword && !second.is("+") && !second.is("-") && keywordLine(tokens) && !tokens.atEnd()) {
      tokens.fail("the end of the line");
    }
    if (!tokens.atEnd()) parseConstraints(tokens, builder_);
    if (!tokens.atEnd()) tokens.fail("the end of the line");
  }

  bool keywordLine(TokenCursor& tokens) {
    const SourcePlace place = tokens.peek().place;
    const auto opens = [&](std::string_view word) {
      // With a colon and more than one kind of thing after it, the word is a constraint's name.
      if (!tokens.peek().isWord(word)) return false;
      for (std::size_t k = 2; tokens.peek(1).is(":") && tokens.peek(k).kind != TokenKind::End; ++k) {
        if (tokens.peek(k).isRelation() && !tokens.peek(k).is("=")) return false;
      }
      tokens.take();
      tokens.takeIf(":");
      return true;
    };
    if (opens("start")) {
      start(tokens, place);
    } else if (opens("options")) {
      options(tokens);
      problem().optionPlaces.push_back(tokens.placeSince(place));
    } else if (tokens.peek(1).isName() && opens("matrix")) {
      matrix(tokens, place);
    } else if (opens("variables")) {
      variables(tokens);
    } else if (opens("geodesic")) {
      geodesic(tokens, place);
    } else if (opens("layers")) {
      problem().layers = viewLine(tokens, place);
    } else if (opens("camera")) {
      problem().camera = viewLine(tokens, place);
    } else {
      return opens("end");
    }
    return true;
  }

  void objective(TokenCursor& tokens) {
    const Token& keyword = tokens.take();
    if (problem().objectivePlace.line > 0) {
      throw InputError(
          "there is already an objective, on line " + std::to_string(problem().objectivePlace.line),
          keyword.place);
    }
    problem().sense = *senseOf(keyword);
    tokens.takeIf(":");
    if (tokens.peek().isName()) {
      // A name may list its arguments: f(x, y) = …
      std::size_t end = 1;
      if (tokens.peek(1).is("(")) {
        for (end = 2; tokens.peek(end).isName() || tokens.peek(end).is(",");) ++end;
        ++end;
      }
      if (tokens.peek(end).is("=") || tokens.peek(end).is(":")) {
        problem().objectiveName = tokens.peek().text;
        for (std::size_t k = 0; k <= end; ++k) tokens.take();
      }
    }
    const SourcePlace first = tokens.peek().place;
    problem().objective = parseExpression(tokens, builder_);
    problem().objectivePlace = tokens.placeSince(first);
    problem().objectiveEnd = tokens.previous().place;
    problem().sensePlace = keyword.place;
    const bool hasComma = tokens.takeIf(",");
    if (!tokens.atEnd() && !hasComma && constraintHeadingLength(tokens) == 0)
      tokens.fail("the objective to end");
  }

  void start(TokenCursor& tokens, SourcePlace place) {
    if (!start_.empty()) throw InputError("there is already a start", place);
    do {
      const Token& name = tokens.expectName("a variable, as in: start x = 1, y = 2");
      tokens.expect("=");
      start_.emplace_back(name, parseConstant(tokens));
    } while (tokens.takeIf(",") || tokens.takeIf(";"));
    startPlace_ = tokens.placeSince(place);
  }

  /// The tokens up to the next comma or `=`, joined: long-step, 1/3.
  static Token word(TokenCursor& tokens, std::string_view what) {
    Token joined{.place = tokens.peek().place};
    while (!tokens.atEnd() && !tokens.peek().is(",") && !tokens.peek().is(";") && !tokens.peek().is("=")) {
      const bool isNextWord =
          tokens.peek().kind != TokenKind::Symbol && tokens.previous().kind != TokenKind::Symbol;
      if (!joined.text.empty() && isNextWord) tokens.fail("',' or '='");
      joined.text += tokens.take().text;
    }
    if (joined.text.empty()) tokens.fail(what);
    joined.place = tokens.placeSince(joined.place);
    return joined;
  }

  void options(TokenCursor& tokens) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kSymbols = {
        {{"θ", "theta"}, {"τ", "tau"}, {"μ0", "mu0"}, {"µ0", "mu0"}, {"ε", "epsilon"}}};
    do {
      const Token key = word(tokens, "an option, as in: options theta = 0.7");
      std::string name = lowerCase(key.text);
      for (const auto& [symbol, spelt] : kSymbols) name = name == symbol ? spelt : name;
      tokens.expect("=");
      const Token value = word(tokens, "a value");
      try {
        setOption(problem().options, name, value.text);
        if (name == "barrier") builder_.markBarrierChosen();
      } catch (const InputError& error) {
        throw InputError(error.what(), optionNamed(name) != nullptr ? value.place : key.place);
      }
    } while (tokens.takeIf(",") || tokens.takeIf(";"));
  }

  void variables(TokenCursor& tokens) {
    do {
      const Token& name = tokens.expectName("a variable");
      const int variable = builder_.variable(name.text, name.place);
      if (std::ranges::find(order_, variable) != order_.end()) {
        throw InputError("'" + name.text + "' is listed twice", name.place);
      }
      order_.push_back(variable);
    } while (tokens.takeIf(",") || !tokens.atEnd());
  }

  void matrix(TokenCursor& tokens, SourcePlace place) {
    if (problem().matrix) throw InputError("there is already a matrix; a problem can have one", place);
    const std::string name = tokens.take().text;
    const Token& size = tokens.peek();
    if (size.kind != TokenKind::Number || size.value != std::floor(size.value) || size.value < 1 ||
        size.value > limits::kMatrixSize) {
      tokens.fail("the matrix's size, a whole number from 1 to " + std::to_string(limits::kMatrixSize));
    }
    const int k = static_cast<int>(tokens.take().value);
    problem().matrix = {name, k, tokens.placeSince(place)};
    for (int i = 1; i <= k; ++i) {
      for (int j = i; j <= k; ++j) {
        entries_.push_back(builder_.variable(name + std::to_string(i) + std::to_string(j), place));
        builder_.alias(name + std::to_string(j) + std::to_string(i), entries_.back());
      }
    }
  }

  void requireMatrixProblem(const MatrixVariable& matrix) {
    for (int j = 0; j < problem().variableCount(); ++j) {
      if (std::ranges::find(entries_, j) != entries_.end()) continue;
      throw InputError("'" + problem().variables[j].name + "' is no entry of " + matrix.name + ", such as " +
                           matrix.name + "11, and a problem with a matrix has no other variables",
                       book_.firstPlaceOf(problem().variables[j].name));
    }
    if (problem().objective.degree() > 1) {
      throw InputError("with a matrix, the objective must be linear", problem().objectivePlace);
    }
    if (!problem().curved.empty()) {
      throw InputError("beside 'matrix " + matrix.name +
                           "' the constraints must be linear; a matrix inequality such as [a, b; b, c] >= 0 "
                           "mixes with any",
                       problem().curved[0].place);
    }
    order_ = entries_;
  }

  static Vector point(TokenCursor& tokens) {
    tokens.expect("(");
    std::vector<double> values;
    do {
      values.push_back(parseConstant(tokens));
    } while (tokens.takeIf(",") || tokens.takeIf(";"));
    tokens.expect(")");
    return Vector::Map(values.data(), std::ssize(values));
  }

  void geodesic(TokenCursor& tokens, SourcePlace place) {
    constexpr std::size_t kMostGeodesics = 100;
    if (problem().geodesics.size() == kMostGeodesics)
      throw InputError("too many geodesics: the limit is 100", place);
    GeodesicRequest request;
    if (!tokens.takeWord("from")) tokens.fail("'from', as in: geodesic from (1, 2) to (3, 1)");
    request.from = point(tokens);
    request.byVelocity = tokens.takeWord("velocity");
    if (!request.byVelocity && !tokens.takeWord("to")) tokens.fail("'to' or 'velocity'");
    request.target = point(tokens);
    if (tokens.takeWord("within") && !tokens.takeWord("box")) {
      if (!tokens.takeWord("feasible")) tokens.fail("'box' or 'feasible'");
      request.within = GeodesicSpace::Feasible;
    }
    request.place = tokens.placeSince(place);
    problem().geodesics.push_back(std::move(request));
  }

  static ViewLine viewLine(TokenCursor& tokens, SourcePlace place) {
    ViewLine line;
    while (!tokens.atEnd()) {
      const std::string name = lowerCase(word(tokens, "a name").text);
      line.entries.emplace_back(name, tokens.takeIf("=") ? word(tokens, "a value").text : "");
      if (!tokens.atEnd()) tokens.expect(",");
    }
    line.place = tokens.placeSince(place);
    return line;
  }

  void resolveStart() {
    Vector x = Vector::Constant(problem().variableCount(), kNotANumber);
    for (const auto& [name, value] : start_) {
      const std::optional<int> variable = builder_.findVariable(name.text);
      if (!variable) throw InputError("the problem has no variable '" + name.text + "'", name.place);
      if (!std::isnan(x[*variable]))
        throw InputError("the start gives '" + name.text + "' twice", name.place);
      x[*variable] = value;
    }
    std::vector<std::string> missing;
    for (const int j : order_) {
      if (std::isnan(x[j])) missing.push_back(problem().variables[j].name);
    }
    if (!missing.empty())
      throw InputError("the start has no value for " + listText(missing) + "; complete or delete this line",
                       startPlace_);
    problem().start = {x(order_), startPlace_};
  }

  SourcePlace firstConstraintOn(int variable) {
    const auto row = std::ranges::find_if(problem().rows, [&](const Row& each) {
      return variable < each.coefficients.size() && each.coefficients[variable] != 0;
    });
    const Range& range = row != problem().rows.end() ? *row : problem().variables[variable];
    return std::isfinite(range.lower) ? range.lowerPlace : range.upperPlace;
  }

  /// The variable that the reader made of the objective's name, as in `max z = …` with `z <= 20`, if any.
  std::optional<int> substituteObjective() {
    const std::string& name = problem().objectiveName;
    const std::optional<int> variable = builder_.findVariable(name);
    const auto isStarted = [&](const auto& entry) { return entry.first.text == name; };
    if (!variable || problem().objective.mentions(*variable) || std::ranges::count(order_, *variable) > 0 ||
        std::ranges::any_of(start_, isStarted))
      return std::nullopt;
    const auto curved = std::ranges::find_if(
        problem().curved, [&](const CurvedConstraint& each) { return each.mentions(*variable); });
    if (problem().objective.degree() > 1 || curved != problem().curved.end()) {
      throw InputError(
          name + " names the objective, and can stand for it only where both are linear; write it out here",
          curved != problem().curved.end() ? curved->place : firstConstraintOn(*variable));
    }
    builder_.substitute(*variable, affineForm(problem().objective, problem().variableCount()));
    builder_.noteReading(name + " in a constraint was read as the objective, whose name it is.");
    return variable;
  }

  Problem finish() {
    if (problem().objectivePlace.line == 0) {
      throw InputError("there is no objective; begin with a line such as: maximize 3x + 5y", {1, 1, 0});
    }
    book_.finish();
    if (const auto& declared = problem().matrix) requireMatrixProblem(*declared);
    const std::optional<int> substituted = substituteObjective();
    if (order_.empty()) noteLikelySlips(builder_);
    std::vector<std::pair<std::string, int>> unlisted;
    for (int j = 0; j < problem().variableCount(); ++j) {
      if (std::ranges::find(order_, j) == order_.end() && j != substituted)
        unlisted.emplace_back(naturalKey(problem().variables[j].name), j);
    }
    std::ranges::sort(unlisted);
    for (const auto& [key, variable] : unlisted) order_.push_back(variable);
    if (order_.empty()) throw InputError("the problem has no variables", problem().objectivePlace);
    if (!start_.empty()) resolveStart();
    return builder_.finish(order_);
  }

  ProblemBuilder builder_{-kInfinity};
  BookText book_{builder_};
  std::map<int, IndexRange> ranges_;
  std::vector<int> order_;
  std::vector<int> entries_;
  std::vector<std::pair<Token, double>> start_;
  SourcePlace startPlace_;
};

}  // namespace

Problem readDikin(std::string_view text) {
  return DikinReader().run(text, false);
}

Problem readLpSolve(std::string_view text) {
  return DikinReader().run(text, true);
}

}  // namespace dikin
