#include "core/model/parameter.h"

#include <cmath>

#include "core/model/number_text.h"

namespace dikin {
namespace {

/// sum ± term, where an empty sum is zero.
void addSigned(Expression& sum, bool isNegative, Expression term) {
  if (!sum.nodes().empty()) {
    sum = combined(isNegative ? Operation::Subtract : Operation::Add, std::move(sum), term);
    return;
  }
  if (isNegative) term.apply(Operation::Negate, term.root());
  sum = std::move(term);
}

/// A node of an affine expression, with what multiplies it. An empty factor is 1.
struct ScaledNode {
  int node = 0;
  bool isNegative = false;
  Expression factor;
};

Expression scaledBy(Operation operation, Expression factor, const Expression& other) {
  if (!factor.nodes().empty()) return combined(operation, std::move(factor), other);
  return operation == Operation::Multiply ? other : combined(operation, constantExpression(1), other);
}

/// The operands of an operation of degree one that hold variables, or are terms of a sum.
void openOperands(const Expression& affine, const ScaledNode& part, std::vector<ScaledNode>& open) {
  const Expression::Node& node = affine.nodes()[part.node];
  const auto scaled = [&](int variablePart, int constantPart) {
    open.push_back(
        {variablePart, part.isNegative, scaledBy(node.operation, part.factor, affine.part(constantPart))});
  };

  if (node.operation == Operation::Add || node.operation == Operation::Subtract) {
    open.push_back({node.right, part.isNegative != (node.operation == Operation::Subtract), part.factor});
    open.push_back({node.left, part.isNegative, part.factor});
  } else if (node.operation == Operation::Multiply && affine.nodes()[node.left].degree == 0) {
    scaled(node.right, node.left);
  } else if (node.operation == Operation::Multiply || node.operation == Operation::Divide) {
    scaled(node.left, node.right);
  } else {
    open.push_back({node.left, part.isNegative != (node.operation == Operation::Negate), part.factor});
  }
}

}  // namespace

std::string settingKey(const std::string& keyword, const std::string& name) {
  return keyword + " " + name;
}

std::string constructionKey(SourcePlace line, std::size_t point, Index coordinate) {
  return settingKey("line " + std::to_string(line.line),
                    std::to_string(point) + " " + std::to_string(coordinate));
}

const Expression& formulaAt(const Formulas& formulas, const std::string& key) {
  static const Expression kNone;
  const auto found = formulas.find(key);
  return found == formulas.end() ? kNone : found->second;
}

void keepFormula(Formulas& formulas, const std::string& key, const Expression& formula) {
  formulas.erase(key);
  if (formula.hasParameter()) formulas.emplace(key, formula);
}

Expression formulaWithValue(const Expression& formula, double value) {
  constexpr int kDigitsOfChange = 12;
  constexpr double kUnchanged = 1e-12;  // The number and its formula were rounded in different orders.
  if (formula.nodes().empty() || !std::isfinite(value)) return constantExpression(value);
  const auto isUnchanged = [value](const Expression& base) {
    return std::abs(value - base.nodes().back().value) <= kUnchanged * std::abs(value);
  };
  if (isUnchanged(formula)) return formula;

  // An earlier edit's number is replaced, so that a drag does not leave a trail of them.
  const Expression::Node& last = formula.nodes().back();
  const bool endsInNumber = (last.operation == Operation::Add || last.operation == Operation::Subtract) &&
                            !formula.part(last.right).hasParameter();
  Expression base = endsInNumber ? formula.part(last.left) : formula;
  if (isUnchanged(base)) return base;

  const double change = value - base.nodes().back().value;
  const double size = parseNumber(roundedText(std::abs(change), kDigitsOfChange)).value_or(std::abs(change));
  addSigned(base, change < 0, constantExpression(size));
  return base;
}

std::map<int, Expression> affineFormulas(const Expression& affine) {
  std::map<int, Expression> formulas;
  if (!affine.hasParameter()) return formulas;

  for (std::vector<ScaledNode> open{{affine.root()}}; !open.empty();) {
    const ScaledNode part = std::move(open.back());
    open.pop_back();
    const Expression::Node& node = affine.nodes()[part.node];
    const bool isSum = node.operation == Operation::Add || node.operation == Operation::Subtract;
    if (node.degree == 0 && !isSum) {
      const bool isZero = node.value == 0 && !affine.part(part.node).hasParameter();
      if (!isZero)
        addSigned(formulas[-1], part.isNegative,
                  scaledBy(Operation::Multiply, part.factor, affine.part(part.node)));
    } else if (node.operation == Operation::Variable) {
      addSigned(formulas[node.left], part.isNegative,
                part.factor.nodes().empty() ? constantExpression(1) : part.factor);
    } else {
      openOperands(affine, part, open);
    }
  }

  std::erase_if(formulas, [](const auto& entry) { return !entry.second.hasParameter(); });
  return formulas;
}

Expression linearExpression(const AffineForm& form, const std::map<int, Expression>& formulas) {
  Expression sum;
  const auto add = [&](int index, double value) {
    const auto formula = formulas.find(index);
    if (formula == formulas.end() && value == 0) return;

    // After the first term, a coefficient's own sign becomes the term's.
    Expression term =
        formula == formulas.end() ? constantExpression(value) : formulaWithValue(formula->second, value);
    const Expression::Node last = term.nodes().back();
    const bool isNegative =
        !sum.nodes().empty() && (term.hasParameter() ? last.operation == Operation::Negate : value < 0);
    if (isNegative) term = term.hasParameter() ? term.part(last.left) : constantExpression(-value);

    if (index >= 0) term = combined(Operation::Multiply, std::move(term), variableExpression(index));
    addSigned(sum, isNegative, std::move(term));
  };

  for (int j = 0; j < form.coefficients.size(); ++j) add(j, form.coefficients[j]);
  add(-1, form.constant);
  return sum.nodes().empty() ? constantExpression(0) : sum;
}

}  // namespace dikin
