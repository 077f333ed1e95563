#include <algorithm>
#include <cmath>

#include "core/frontends/lp_formats.h"
#include "core/model/number_text.h"
#include "core/syntax/lexer.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

/// One member of a relation. Its terms need no signs between them: 3 x 2 y is a sum.
struct LinearSum {
  std::vector<std::pair<int, double>>
      terms;  ///< Each is a variable and its coefficient. A variable may come again.
  double constant = 0;
  bool isEmpty = true;
};

/// Follows the section "LP file format" of lp_solve's manual.
class LpSolveReader {
 public:
  explicit LpSolveReader(TokenLine tokens) : tokens_(std::move(tokens)) {}

  ProblemBuilder run() {
    objective();
    while (!tokens_.atEnd()) {
      if (tokens_.takeIf(";")) continue;
      if (!declaration()) relation();
      endStatement();
    }

    // Unlike in LP and MPS files, a negative upper bound leaves the lower one at 0.
    for (Range& variable : builder_.problem().variables) {
      if (variable.upper < 0 && variable.lowerPlace.line == 0) variable.lowerPlace = variable.upperPlace;
    }
    return std::move(builder_);
  }

 private:
  void endStatement() {
    if (!tokens_.atEnd()) tokens_.expect(";");
  }

  int variable() {
    const Token& name = tokens_.expectName("a variable");
    return builder_.variable(name.text, name.place);
  }

  LinearSum sum() {
    LinearSum result;
    while (tokens_.peek().isSign() || tokens_.peek().isNumber() || tokens_.peek().isName()) {
      if (tokens_.peek(1).is(":")) break;
      double coefficient = 1;
      while (tokens_.peek().isSign()) coefficient *= tokens_.take().is("-") ? -1 : 1;
      result.isEmpty = false;

      const bool hasNumber = tokens_.peek().isNumber() || tokens_.peek().isInfinity();
      if (hasNumber) {
        const Token& number = tokens_.take();
        coefficient *= number.isNumber() ? number.value : kInfinity;
      }
      if (!hasNumber || tokens_.takeIf("*") || (tokens_.peek().isName() && !tokens_.peek(1).is(":"))) {
        requireUsableNumber(coefficient, tokens_.previous().place);
        result.terms.emplace_back(variable(), coefficient);
      } else {
        result.constant += importedSide(coefficient);
      }
    }
    if (std::isnan(result.constant))
      throw InputError("infinity cannot be taken from infinity", tokens_.previous().place);
    return result;
  }

  void objective() {
    Problem& problem = builder_.problem();
    problem.objectivePlace = tokens_.peek().place;
    const bool isMinimum = tokens_.peek().isOneOf({"min", "minimize", "minimise"});
    const bool hasSense =
        tokens_.peek(1).is(":") && (isMinimum || tokens_.peek().isOneOf({"max", "maximize", "maximise"}));
    if (hasSense) tokens_.skip(2);
    problem.sense = hasSense && isMinimum ? Sense::Minimize : Sense::Maximize;

    const LinearSum costs = sum();
    if (!tokens_.peek().is(";")) tokens_.fail("the objective to end in a semicolon, as in: max: 3x + 2y;");
    for (const auto& [index, cost] : costs.terms) builder_.addObjectiveTerm(cost, index);
    builder_.addObjectiveTerm(requireUsableNumber(costs.constant, problem.objectivePlace));
    if (!hasSense && !costs.terms.empty())
      builder_.note(
          "The objective has neither max: nor min: before it. It is maximised, as lp_solve does with such a "
          "file.");
  }

  /// Whether the statement is one such as `int x, y`, which is then read.
  bool declaration() {
    const Token& word = tokens_.peek();
    const bool listsNames =
        tokens_.peek(1).isName() && !tokens_.peek(2).isRelation() && !tokens_.peek(2).isSign();
    if (word.isOneOf({"sec", "sin", "sos", "sos1", "sos2"}) && tokens_.peek(1).isName())
      throw InputError("a section '" + word.text + "' makes the problem non-convex; leave it out",
                       word.place);
    if (!word.isOneOf({"int", "bin", "free"}) || !listsNames) return false;

    tokens_.take();
    while (tokens_.peek().isName()) {
      const Token& name = tokens_.take();
      tokens_.takeIf(",");
      const std::optional<int> index = builder_.findVariable(name.text);
      if (!index) {
        builder_.note(name.text + " is declared on line " + std::to_string(name.place.line) +
                      " but is no variable of the problem, so it was left out.");
        continue;
      }
      if (!word.isWord("free")) builder_.relaxInteger(*index);
      if (word.isWord("int")) continue;
      builder_.setImportedBound(*index, false, word.isWord("bin") ? 0 : -kInfinity, name.place);
      if (word.isWord("bin")) builder_.setImportedBound(*index, true, 1, name.place);
    }
    return true;
  }

  /// 1 for ≤, −1 for ≥, 0 for =.
  int direction() {
    if (!tokens_.peek().isRelation()) tokens_.fail("+, -, <=, >= or =");
    const Token& token = tokens_.take();
    if (token.is("=")) return 0;
    return token.text[0] == '<' ? 1 : -1;
  }

  /// The terms, with the bounds that one or two relations put on them.
  struct Constraint {
    std::vector<std::pair<int, double>> terms;
    std::optional<double> lower;
    std::optional<double> upper;

    void limit(int direction, double level) {
      if (direction <= 0) lower = level;
      if (direction >= 0) upper = level;
    }
  };

  Constraint constraint() {
    const SourcePlace place = tokens_.peek().place;
    const LinearSum left = sum();
    const int first = direction();
    const LinearSum right = sum();
    if (right.isEmpty) tokens_.fail("a number or a variable");
    if (std::isinf(left.constant) && std::isinf(right.constant))
      throw InputError("both sides of this relation are infinite", place);

    Constraint result;
    if (left.terms.empty() && !right.terms.empty()) {
      result.terms = right.terms;
      result.limit(-first, left.constant - right.constant);
    } else {
      result.terms = left.terms;
      for (const auto& [index, coefficient] : right.terms) result.terms.emplace_back(index, -coefficient);
      result.limit(first, right.constant - left.constant);
    }
    if (!tokens_.peek().isRelation()) return result;

    const int second = direction();
    const LinearSum last = sum();
    const bool isRange = left.terms.empty() && !right.terms.empty() && last.terms.empty() && !last.isEmpty &&
                         std::isfinite(right.constant);
    if (!isRange || first != second || first == 0)
      throw InputError("a double inequality points one way, and has numbers at both ends",
                       tokens_.placeSince(place));
    result.limit(second, last.constant - right.constant);
    return result;
  }

  void relation() {
    const SourcePlace place = tokens_.peek().place;
    const std::string name = tokens_.peek().isName() && tokens_.peek(1).is(":") ? tokens_.peek().text : "";
    tokens_.skip(name.empty() ? 0 : 2);
    const bool isRange = !name.empty() && tokens_.peek().isRelation();
    const Constraint read = constraint();

    // Without a name, a relation on one variable is a bound, and so takes the place of x ≥ 0.
    if (name.empty() && read.terms.size() == 1 && read.terms[0].second != 0) {
      const auto [index, factor] = read.terms[0];
      if (read.lower) bound(index, factor < 0, *read.lower / factor, place);
      if (read.upper) bound(index, factor > 0, *read.upper / factor, place);
      return;
    }

    Row& row = isRange && read.terms.empty() ? rowNamed(name, place) : builder_.addRow(name, place);
    row.coefficients.conservativeResizeLike(Vector::Zero(builder_.problem().variableCount()));
    for (const auto& [index, coefficient] : read.terms) row.coefficients[index] += coefficient;
    row.lower = read.lower.value_or(row.lower);
    row.upper = read.upper.value_or(row.upper);
  }

  /// The first lower bound replaces the 0. Of several, lp_solve keeps the tightest.
  void bound(int index, bool isUpper, double level, SourcePlace place) {
    if (!isUpper && builder_.problem().variables[index].lowerPlace.line == 0)
      builder_.setImportedBound(index, false, -kInfinity, place);
    builder_.tightenBounds(index, constantExpression(isUpper ? -kInfinity : level),
                           constantExpression(isUpper ? level : kInfinity), place);
  }

  /// `cap: >= 2` gives the row of that name its other bound. The rows without names are R1, R2, …
  Row& rowNamed(const std::string& name, SourcePlace place) {
    std::vector<Row>& rows = builder_.problem().rows;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (rows[i].isNamed ? rows[i].name == name : name == "R" + std::to_string(i + 1)) return rows[i];
    }
    throw InputError("there is no constraint named '" + name + "' before this line", place);
  }

  TokenCursor tokens_;
  ProblemBuilder builder_{0};
};

}  // namespace

ProblemBuilder readLpSolveFormat(std::string_view text) {
  TokenLine tokens;
  int number = 0;
  for (const std::string_view line : splitLines(text)) {
    for (Token& token : tokenize(line, ++number, Dialect::LpSolve).tokens) tokens.push_back(std::move(token));
  }
  return LpSolveReader(std::move(tokens)).run();
}

}  // namespace dikin
