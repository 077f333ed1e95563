#include "core/io/constraint_parser.h"

#include <cmath>

#include <algorithm>
#include "core/io/matrix_parser.h"
#include "core/model/monotony.h"
#include "core/syntax/expression_parser.h"

namespace dikin {
namespace {

/// What stands between two relations: an expression, a list of bare variables, or a matrix.
struct Member {
  AffineForm form;
  std::vector<int> variables;
  bool isConstant = false;
  Expression formula;
  std::vector<Expression> entries;

  [[nodiscard]] bool isCurved() const { return formula.degree() > 1 || !entries.empty(); }
};

class ConstraintParser {
 public:
  ConstraintParser(TokenCursor& tokens, ProblemBuilder& builder) : tokens_(tokens), builder_(builder) {}

  void run() {
    place_ = tokens_.peek().place;
    const Token& first = tokens_.peek();
    if ((first.isName() || first.kind == TokenKind::Number) && tokens_.peek(1).is(":")) {
      name_ = tokens_.take().text;
      tokens_.take();
    }
    std::vector<Member> members{member(true)};
    if (!members[0].variables.empty() && tokens_.takeWord("free")) return;
    std::vector<int> directions;    // 1 for ≤, −1 for ≥, 0 for =
    const Token* opening = &first;  // Of the latest member.
    while (tokens_.peek().isRelation()) {
      // In x <= 5,2y <= 6 the comma more likely parts two constraints. In a range it cannot.
      if (opening->hasDecimalComma && members.size() > (members[0].isConstant ? 2U : 1U)) {
        throw InputError("this comma is ambiguous: put a space after it to part two constraints, or write " +
                             opening->text,
                         opening->place);
      }
      const Token& relation = tokens_.take();
      opening = &tokens_.peek(tokens_.peek().is("-") ? 1 : 0);
      if (relation.is("<") || relation.is(">")) builder_.note("Strict inequalities were read as ≤ and ≥.");
      directions.push_back(relation.is("=") ? 0 : (relation.text[0] == '<' ? 1 : -1));
      if (directions.back() * directions.front() < 0) {
        throw InputError("a chain of inequalities must point one way", relation.place);
      }
      members.push_back(member(members.back().isConstant));
    }
    if (directions.empty()) tokens_.fail("<=, >= or =");
    place_ = tokens_.placeSince(place_);

    if (std::ranges::any_of(members, &Member::isCurved)) {
      // The parts of a chain share one place in the text.
      if (members.size() > 2 || members[0].variables.size() > 1 || members[1].variables.size() > 1)
        builder_.problem().isLiteral = false;
      for (std::size_t k = 0; k < directions.size(); ++k) {
        if (members[k].isCurved() || members[k + 1].isCurved()) {
          relateCurved(members[k], directions[k], members[k + 1], members.size() > 2);
        } else {
          relate(members[k], directions[k], members[k + 1]);
        }
      }
      return;
    }
    const bool isRange = members.size() == 3 && members[0].isConstant && members[2].isConstant &&
                         directions[0] == directions[1] && directions[0] != 0;
    if (isRange) {
      const double left = members[0].form.constant;
      const double right = members[2].form.constant;
      return constrain(members[1], directions[0] > 0 ? left : right, directions[0] > 0 ? right : left, false);
    }
    for (std::size_t k = 0; k < directions.size(); ++k) relate(members[k], directions[k], members[k + 1]);
  }

 private:
  [[nodiscard]] bool bareNameFollows(std::size_t ahead) const {
    const Token& name = tokens_.peek(ahead);
    const Token& after = tokens_.peek(ahead + 1);
    return name.isName() && !name.isWord("inf") && !name.isWord("infinity") &&
           (after.isRelation() || after.is(",") || after.isWord("free") || after.kind == TokenKind::End);
  }

  Member member(bool mayBeList) {
    const std::size_t signs = tokens_.peek().is("-") || tokens_.peek().is("+") ? 1 : 0;
    if (tokens_.peek(signs).isWord("inf") || tokens_.peek(signs).isWord("infinity")) {
      const double sign = signs > 0 && tokens_.take().is("-") ? -1 : 1;
      tokens_.take();
      return {.form = {Vector(), sign * kInfinity}, .isConstant = true};
    }
    if (matrixFollows(tokens_)) return {.entries = parseMatrix(tokens_, builder_)};
    Member result;
    if (bareNameFollows(0)) {
      do {
        const Token& name = tokens_.take();
        result.variables.push_back(builder_.variable(name.text, name.place));
      } while (mayBeList && bareNameFollows(1) && tokens_.takeIf(","));
      return result;
    }
    const SourcePlace first = tokens_.peek().place;
    const Expression expression = parseExpression(tokens_, builder_);
    if (expression.degree() > 1 && tokens_.atEnd() && first == place_) {
      throw InputError("this line begins with no keyword, and has no <=, >= or = to be a constraint",
                       tokens_.placeSince(first));
    }
    result.formula = expression;
    if (result.isCurved()) return result;
    result.form = affineForm(expression, builder_.problem().variableCount());
    requireUsableNumber(result.form.constant, tokens_.placeSince(first));
    result.isConstant = expression.degree() == 0;
    return result;
  }

  /// One form for each variable of a list, or the member's own, over all variables seen so far.
  std::vector<AffineForm> formsOf(const Member& member) {
    const Index count = builder_.problem().variableCount();
    std::vector<AffineForm> forms;
    for (const int variable : member.variables) forms.push_back({Vector::Unit(count, variable), 0});
    if (forms.empty()) forms.push_back(member.form);
    forms.front().coefficients.conservativeResizeLike(Vector::Zero(count));
    return forms;
  }

  void relate(const Member& left, int direction, const Member& right) {
    if (left.isConstant && (!right.isConstant || std::isinf(left.form.constant)) &&
        !std::isinf(right.form.constant)) {
      return relate(right, -direction, left);
    }
    const auto apply = [&](const Member& member, double level) {
      constrain(member, direction <= 0 ? level : -kInfinity, direction >= 0 ? level : kInfinity,
                direction == 0);
    };
    if (right.isConstant) return apply(left, right.form.constant);
    for (const AffineForm& a : formsOf(left)) {
      for (const AffineForm& b : formsOf(right)) {
        apply({.form = {a.coefficients.binaryExpr(b.coefficients, &difference), a.constant}}, b.constant);
      }
    }
  }

  static std::vector<Expression> formulasOf(const Member& member) {
    std::vector<Expression> formulas;
    formulas.reserve(member.variables.size());
    for (const int variable : member.variables) formulas.push_back(variableExpression(variable));
    return formulas.empty() ? std::vector{member.formula} : formulas;
  }

  void relateCurved(const Member& left, int direction, const Member& right, bool isChained) {
    if (direction == 0) {
      throw InputError(
          "an equality must be linear: the points of a curve make no convex set, as the midpoint of two of "
          "them lies off it. Use <= or >=",
          place_);
    }
    if (!left.entries.empty() || !right.entries.empty()) return relateMatrices(left, direction, right);
    const Member& lower = direction > 0 ? left : right;
    const Member& upper = direction > 0 ? right : left;
    if (lower.form.constant == -kInfinity || upper.form.constant == kInfinity) return;
    if (std::isinf(lower.form.constant) || std::isinf(upper.form.constant))
      throw InputError("nothing can satisfy this infinite side", place_);
    if (isChained && lower.isConstant && lower.form.constant <= 0 &&
        evidentSigns(upper.formula, builder_.problem().variables).back() > 0)
      return builder_.note("The lower side on line " + std::to_string(place_.line) +
                           " always holds, and was left out.");
    for (const Expression& a : formulasOf(left)) {
      for (const Expression& b : formulasOf(right))
        builder_.addCurved(
            {.name = nextName(), .left = a, .right = b, .isGreater = direction < 0, .place = place_});
    }
  }

  void relateMatrices(const Member& left, int direction, const Member& right) {
    if (left.entries.empty()) return relateMatrices(right, -direction, left);
    std::vector<Expression> entries = left.entries;
    if (right.entries.size() == entries.size()) {
      for (std::size_t k = 0; k < entries.size(); ++k)
        entries[k] = combined(Operation::Subtract, entries[k], right.entries[k]);
    } else if (!right.isConstant || right.form.constant != 0) {
      throw InputError("compare a matrix with 0, or with another of its size", place_);
    }
    builder_.addCurved(
        {.name = nextName(), .entries = std::move(entries), .isGreater = direction < 0, .place = place_});
  }

  std::string nextName() {
    ++rows_;
    return rows_ == 1 || name_.empty() ? name_ : name_ + "_" + std::to_string(rows_);
  }

  static double difference(double a, double b) {
    constexpr double kCancelledConstant = 1e-15;  // 0.1 + 0.2 on one side cancels 0.3 on the other.
    return std::abs(a - b) < kCancelledConstant * std::abs(b) ? 0 : a - b;
  }

  void constrain(const Member& member, double lower, double upper, bool isEquality) {
    if (std::isinf(member.form.constant))
      throw InputError("only a side of a constraint can be infinite", place_);
    if (!member.variables.empty() && name_.empty() && !isEquality) {
      for (const int variable : member.variables) builder_.tightenBounds(variable, lower, upper, place_);
      return;
    }
    for (const AffineForm& form : formsOf(member)) {
      Row& row = builder_.addRow(nextName(), place_);
      row.coefficients = form.coefficients;
      row.lower = difference(lower, form.constant);
      row.upper = difference(upper, form.constant);
    }
  }

  TokenCursor& tokens_;
  ProblemBuilder& builder_;
  std::string name_;
  SourcePlace place_;
  int rows_ = 0;
};

}  // namespace

void parseConstraints(TokenCursor& tokens, ProblemBuilder& builder) {
  do {
    ConstraintParser(tokens, builder).run();
  } while (tokens.takeIf(",") || tokens.takeIf(";"));
}

}  // namespace dikin
