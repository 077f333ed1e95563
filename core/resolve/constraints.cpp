#include "core/resolve/constraints.h"

#include <algorithm>
#include <cmath>

#include "core/model/monotony.h"
#include "core/model/number_text.h"
#include "core/resolve/functions.h"

namespace dikin {
namespace {

using Direction = Relation::Direction;

Direction reversed(Direction direction) {
  return static_cast<Direction>(-static_cast<int>(direction));
}

double difference(double a, double b) {
  constexpr double kCancelledConstant = 1e-15;  // 0.1 + 0.2 on one side cancels 0.3 on the other.
  return std::abs(a - b) < kCancelledConstant * std::abs(b) ? 0 : a - b;
}

/// One entry of what stands between two relations.
struct Operand {
  Expression formula;
  bool isBareVariable = false;  ///< An inequality with no name between it and a number is a bound.

  [[nodiscard]] bool isConstant() const { return formula.degree() == 0; }
  [[nodiscard]] bool isCurved() const { return formula.degree() > 1; }
  [[nodiscard]] double level() const { return formula.nodes().back().value + 0.0; }
  [[nodiscard]] bool isInfinite() const { return std::isinf(level()); }
};

/// Adds the constraints between scalars.
class ScalarRelations {
 public:
  ScalarRelations(std::string label, Weight weight, SourcePlace place, ProblemBuilder& builder)
      : label_(std::move(label)), weight_(std::move(weight)), place_(place), builder_(builder) {}

  /// lower ≤ middle ≤ upper, of which either may be missing.
  void constrain(const Operand& middle, const Operand* lower, const Operand* upper) {
    if (middle.isInfinite()) throw InputError("only a side of a constraint can be infinite", place_);
    if (middle.isBareVariable && label_.empty() && lower != upper && mayBeBound(middle)) {
      if (weight_.isWritten()) variableOf(middle).weight = weight_;
      const auto formulaOf = [](const Operand* bound, double none) {
        return bound != nullptr ? bound->formula : constantExpression(none);
      };
      return builder_.tightenBounds(middle.formula.nodes()[0].left, formulaOf(lower, -kInfinity),
                                    formulaOf(upper, kInfinity), place_);
    }

    const AffineForm form = affineFormOf(middle);
    Row& row = addRow();
    row.coefficients = form.coefficients;
    if (lower != nullptr) row.lower = difference(lower->level(), form.constant);
    if (upper != nullptr) row.upper = difference(upper->level(), form.constant);
    keepFormulas(row, middle.formula, lower, upper);
  }

  void relate(const Operand& left, Direction direction, const Operand& right, bool isChained) {
    if (left.isCurved() || right.isCurved()) return relateCurved(left, direction, right, isChained);
    if (left.isConstant() && (!right.isConstant() || left.isInfinite()) && !right.isInfinite())
      return relate(right, reversed(direction), left, isChained);

    const bool hasLower = direction != Direction::AtMost;
    const bool hasUpper = direction != Direction::AtLeast;
    if (right.isConstant()) return constrain(left, hasLower ? &right : nullptr, hasUpper ? &right : nullptr);

    const AffineForm first = affineFormOf(left);
    const AffineForm second = affineFormOf(right);
    Row& row = addRow();
    row.coefficients = first.coefficients;
    for (Index j = 0; j < row.coefficients.size(); ++j)
      row.coefficients[j] = difference(first.coefficients[j], second.coefficients[j]);
    if (hasLower) row.lower = difference(second.constant, first.constant);
    if (hasUpper) row.upper = difference(second.constant, first.constant);

    const Operand zero{constantExpression(0)};
    if (left.formula.hasParameter() || right.formula.hasParameter())
      keepFormulas(row, combined(Operation::Subtract, left.formula, right.formula),
                   hasLower ? &zero : nullptr, hasUpper ? &zero : nullptr);
  }

  void restart(std::string label) {
    label_ = std::move(label);
    count_ = 0;
  }

  void addCurved(CurvedConstraint constraint) {
    constraint.name = nextName();
    constraint.place = place_;
    constraint.weight = weight_;
    builder_.addCurved(std::move(constraint));
  }

 private:
  std::string nextName() {
    ++count_;
    return count_ == 1 || label_.empty() ? label_ : label_ + "_" + std::to_string(count_);
  }

  Row& addRow() {
    Row& row = builder_.addRow(nextName(), place_);
    row.weight = weight_;
    return row;
  }

  [[nodiscard]] Range& variableOf(const Operand& bare) const {
    return builder_.problem().variables[bare.formula.nodes()[0].left];
  }

  /// A variable's bounds share one weight. So beside another bound, a weighted one becomes a row.
  [[nodiscard]] bool mayBeBound(const Operand& bare) const {
    const Range& variable = variableOf(bare);
    return !weight_.isWritten() || (std::isinf(variable.lower) && std::isinf(variable.upper));
  }

  [[nodiscard]] AffineForm affineFormOf(const Operand& operand) const {
    AffineForm form = affineForm(operand.formula, builder_.problem().variableCount());
    requireUsableNumber(form.constant, place_);
    return form;
  }

  void keepFormulas(Row& row, const Expression& middle, const Operand* lower, const Operand* upper) const {
    for (auto& [variable, formula] : affineFormulas(middle)) {
      if (variable >= 0)
        row.coefficientFormulas[builder_.problem().variables[variable].name] = std::move(formula);
    }
    for (const auto& [bound, formula] :
         {std::pair(lower, &row.lowerFormula), std::pair(upper, &row.upperFormula)}) {
      if (bound == nullptr || bound->isInfinite() ||
          (!bound->formula.hasParameter() && !middle.hasParameter()))
        continue;
      *formula = affineFormulas(combined(Operation::Subtract, bound->formula, middle))[-1];
    }
  }

  void relateCurved(const Operand& left, Direction direction, const Operand& right, bool isChained) {
    if (direction == Direction::Equal) {
      throw InputError(
          "an equality must be linear: the points of a curve make no convex set, as the midpoint of two of "
          "them lies "
          "off it. Use <= or >=",
          place_);
    }

    const Operand& lower = direction == Direction::AtMost ? left : right;
    const Operand& upper = direction == Direction::AtMost ? right : left;
    const bool isUnlimited = lower.level() == -kInfinity || upper.level() == kInfinity;
    if (!isUnlimited && (lower.isInfinite() || upper.isInfinite()))
      throw InputError("nothing can satisfy this infinite side", place_);
    const bool isEvident = isChained && lower.isConstant() && lower.level() <= 0 &&
                           !lower.formula.hasParameter() &&
                           evidentSigns(upper.formula, builder_.problem().variables).back() > 0;
    if (isUnlimited || isEvident) {
      return builder_.note("The " + std::string(upper.level() == kInfinity ? "upper" : "lower") +
                           " side on line " + std::to_string(place_.line) +
                           " always holds, and was left out.");
    }

    addCurved({.left = left.formula, .right = right.formula, .isGreater = direction == Direction::AtLeast});
  }

  std::string label_;
  Weight weight_;
  SourcePlace place_;
  ProblemBuilder& builder_;
  int count_ = 0;
};

Weight weightOf(const Clause& clause, Evaluator& evaluator) {
  constexpr double kLargestWeight = 1e9;
  if (!clause.weight) return {};
  const auto isEquality = [](const Relation& relation) { return relation.direction == Direction::Equal; };
  if (clause.relations.empty() || std::any_of(clause.relations.begin(), clause.relations.end(), isEquality))
    throw InputError("only an inequality has a term in the barrier, and so only it can have a weight",
                     clause.weight->place);

  const Expression formula = evaluator.constant(*clause.weight);
  const double value = formula.nodes().back().value;
  if (!(value >= 1 / kLargestWeight && value <= kLargestWeight))
    throw InputError("a weight must be positive (from 1e-9 to 1e9), and this is " + roundedText(value),
                     clause.weight->place);
  return {value, formula.hasParameter() ? formula : Expression()};
}

class ClauseResolver {
 public:
  ClauseResolver(const Clause& clause, Evaluator& evaluator, ProblemBuilder& builder)
      : clause_(clause),
        evaluator_(evaluator),
        builder_(builder),
        relations_(clause.label, weightOf(clause, evaluator), clause.place, builder) {
    for (const Node& member : clause.members) values_.push_back(evaluator.evaluate(member));
  }

  void run(const Node& objective) {
    requireOneWay();
    for (std::size_t k = 0; k + 1 < values_.size(); ++k) {
      settleName(k, k + 1, objective);
      settleName(k + 1, k, objective);
      settleIdentity(values_[k], values_[k + 1]);
      settleIdentity(values_[k + 1], values_[k]);
    }
    if (anyValue(&Value::isTimesIdentity))
      throw InputError("I is the identity matrix here, but nothing tells its size", clause_.place);
    if (clause_.relations.empty()) return;

    if (anyValue(&Value::isMatrix)) return addMatrixRelations();
    const Value& largest = *std::max_element(
        values_.begin(), values_.end(), [](const Value& a, const Value& b) { return a.size() < b.size(); });
    for (const Value& value : values_) requireSameShape(value, largest);

    const bool isList = std::any_of(clause_.members.begin(), clause_.members.end(), isListOfNames);
    if (largest.isVector() && !isList) builder_.problem().isLiteral = false;
    for (Index k = 0; k < largest.size(); ++k) {
      if (largest.isVector() && !isList && !clause_.label.empty())
        relations_.restart(clause_.label + "_" + std::to_string(k + 1));
      addEntry(k, largest.size());
    }
  }

 private:
  static bool isListOfNames(const Node& member) {
    return member.kind == Node::Kind::List && isBareList(member);
  }

  template <typename Member>
  [[nodiscard]] bool anyValue(Member member) const {
    return std::any_of(values_.begin(), values_.end(), std::mem_fn(member));
  }

  void requireOneWay() {
    for (const Relation& relation : clause_.relations) {
      if (relation.isStrict) builder_.note("Strict inequalities were read as ≤ and ≥.");
      if (relation.direction != Direction::Equal &&
          relation.direction == reversed(clause_.relations[0].direction))
        throw InputError("a chain of inequalities must point one way", relation.place);
    }
  }

  /// Beside a vector, a bare name is a vector too, a number that is minimised, or data that were forgotten.
  void settleName(std::size_t at, std::size_t otherAt, const Node& objective) {
    const std::string name = values_[at].bareName;
    const Value& other = values_[otherAt];
    if (name.empty() || !other.isVector() || isListOfNames(clause_.members[otherAt])) return;

    if (other.isConstant()) {
      evaluator_.adoptLength(values_[at], other.size(), clause_.members[at].place);
    } else if (!anyNode(objective, [&](const Node& node) { return node.isName() && node.text == name; })) {
      refuseMissingNumbers(name, clause_.members[at].place);
    }
  }

  void addEntry(Index entry, Index count) {
    std::vector<Operand> operands;
    for (std::size_t k = 0; k < values_.size(); ++k) {
      Expression formula = count == 1 && !values_[k].formulas.empty() ? std::move(values_[k].formulas[0])
                                                                      : values_[k].entry(entry);
      const bool isVariable = formula.nodes().size() == 1 && formula.degree() == 1;
      operands.push_back(
          {std::move(formula), isVariable && (isBareList(clause_.members[k]) || !values_[k].isScalar())});
    }

    const std::vector<Relation>& relations = clause_.relations;
    const bool isCurved = std::any_of(operands.begin(), operands.end(), std::mem_fn(&Operand::isCurved));
    const bool isRange = operands.size() == 3 && operands[0].isConstant() && operands[2].isConstant() &&
                         !isCurved && relations[0].direction == relations[1].direction &&
                         relations[0].direction != Direction::Equal;
    if (isRange) {
      const bool rises = relations[0].direction == Direction::AtMost;
      return relations_.constrain(operands[1], &operands[rises ? 0 : 2], &operands[rises ? 2 : 0]);
    }

    // The parts of a curved chain share one place in the text.
    if (isCurved && (operands.size() > 2 || count > 1)) builder_.problem().isLiteral = false;
    for (std::size_t k = 0; k < relations.size(); ++k) {
      const bool isRepeated = entry > 0 && values_[k].isScalar() && values_[k + 1].isScalar();
      if (!isRepeated)
        relations_.relate(operands[k], relations[k].direction, operands[k + 1], operands.size() > 2);
    }
  }

  std::vector<Expression> entriesOf(std::size_t at) {
    const Node& node = clause_.members[at];
    return upperTriangleOf(values_[at], builder_.problem().variableCount(), [&node](Index row, Index column) {
      const bool isWrittenOut = node.kind == Node::Kind::Grid && row < std::ssize(node.operands) &&
                                column < std::ssize(node.operands[row].operands);
      return isWrittenOut ? node.operands[row].operands[column].place : node.place;
    });
  }

  [[noreturn]] void refuseMatrixComparison() const {
    throw InputError("compare a matrix with 0, or with another of its size", clause_.place);
  }

  void equateMatrices(const Value& left, const Value& right) {
    requireSameShape(left, right);
    const Value& other = left.isMatrix() ? right : left;
    if (other.isScalar() && other.entry(0) != constantExpression(0)) refuseMatrixComparison();
    builder_.problem().isLiteral = false;
    const Value& matrix = left.isMatrix() ? left : right;
    for (Index k = 0; k < matrix.size(); ++k) {
      const Index mirror = k / matrix.rows + k % matrix.rows * matrix.rows;
      const bool isRepeated = matrix.isSquare() && mirror < k && left.entry(k) == left.entry(mirror) &&
                              right.entry(k) == right.entry(mirror);
      if (!isRepeated) relations_.relate({left.entry(k)}, Direction::Equal, {right.entry(k)}, false);
    }
  }

  void compareMatrices(std::size_t left, Direction direction, std::size_t right) {
    if (!values_[left].isMatrix()) return compareMatrices(right, reversed(direction), left);
    std::vector<Expression> entries = entriesOf(left);

    const Value& other = values_[right];
    if (other.isMatrix() && other.rows == values_[left].rows) {
      const std::vector<Expression> subtracted = entriesOf(right);
      for (std::size_t k = 0; k < entries.size(); ++k) {
        if (subtracted[k] != constantExpression(0))
          entries[k] = combined(Operation::Subtract, entries[k], subtracted[k]);
      }
    } else if (!other.isScalar() || !other.isConstant() || other.entry(0).nodes().back().value != 0 ||
               other.entry(0).hasParameter()) {
      refuseMatrixComparison();
    }
    relations_.addCurved({.entries = std::move(entries), .isGreater = direction == Direction::AtLeast});
  }

  void addMatrixRelations() {
    if (values_.size() > 2) builder_.problem().isLiteral = false;
    for (std::size_t k = 0; k < clause_.relations.size(); ++k) {
      const Relation& relation = clause_.relations[k];
      const auto isMatrixVariable = [&](std::size_t at) {
        return evaluator_.isMatrixVariable(clause_.members[at]);
      };
      if (!values_[k].isMatrix() && !values_[k + 1].isMatrix()) refuseMatrixComparison();

      if (relation.direction == Direction::Equal) {
        equateMatrices(values_[k], values_[k + 1]);
      } else if (!relation.isConic && (isMatrixVariable(k) || isMatrixVariable(k + 1))) {
        throw InputError(
            "is this about the matrix or about each entry? Write ⪰ for the one, and list the entries for the "
            "other",
            relation.place);
      } else {
        compareMatrices(k, relation.direction, k + 1);
      }
    }
  }

  const Clause& clause_;
  Evaluator& evaluator_;
  ProblemBuilder& builder_;
  ScalarRelations relations_;
  std::vector<Value> values_;
};

}  // namespace

void addClause(const Clause& clause, const Node& objective, Evaluator& evaluator, ProblemBuilder& builder) {
  placedAt(clause.place, [&] { ClauseResolver(clause, evaluator, builder).run(objective); });
}

}  // namespace dikin
