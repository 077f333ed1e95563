#include "core/resolve/evaluator.h"

#include <algorithm>
#include <array>

#include "core/model/number_text.h"
#include "core/resolve/functions.h"
#include "core/syntax/lexer.h"
#include "core/syntax/nesting.h"

namespace dikin {
namespace {

using Kind = Node::Kind;

constexpr auto kMissingFunctions =
    std::to_array<std::string_view>({"sin", "cos", "tan", "sinh", "cosh", "tanh", "atan", "pow"});

/// What a name with a bracket behind it is more likely to be than a product.
void refuseUnknownFunction(const Node& application) {
  const Node& name = application.operands[0];
  const std::string lower = lowerCase(name.text);
  if (!name.isQuoted &&
      std::find(kMissingFunctions.begin(), kMissingFunctions.end(), lower) != kMissingFunctions.end()) {
    throw InputError(
        "unknown function '" + name.text + "'; there are exp, log, log2, log10, sqrt, abs, max, min and norm",
        name.place);
  }

  const Node* first = application.operands.size() > 1 ? &application.operands[1] : nullptr;
  const bool hasFunctionName = std::string_view("fgh").find(lower[0]) != std::string_view::npos &&
                               lower.find_first_not_of("0123456789", 1) == std::string::npos;
  if (application.operands.size() != 2 || (hasFunctionName && first->isName() && first->text != name.text)) {
    throw InputError("unknown function '" + name.text + "'; define it, as in " + name.text +
                         "(x) = x^2, or write a product with *",
                     name.place);
  }
  if (first->kind == Kind::Number)
    throw InputError("write an index as " + name.text + "1 or " + name.text + "[1], and a product with *",
                     name.place);
}

bool isPlainScalar(const Value& value) {
  return value.isScalar() && !value.isTimesIdentity && !value.isConstant();
}

/// The matrix of log det M or log(det(M)), or null.
const Node* matrixUnderLogDet(const Node& call) {
  if (call.operands.size() != 1) return nullptr;
  if (call.text == "logdet") return call.operands.data();

  const Node* inner = call.operands.data();
  while (inner->kind == Kind::Group) inner = inner->operands.data();
  const bool isLogarithm = call.text == "log" || call.text == "ln";
  return isLogarithm && inner->kind == Kind::Call && inner->text == "det" && inner->operands.size() == 1
             ? inner->operands.data()
             : nullptr;
}

}  // namespace

void refuseMissingNumbers(const std::string& name, SourcePlace place) {
  throw InputError(name + " has no numbers; give them in a line such as " + name + " = [2; 3]", place);
}

Value Evaluator::evaluate(const Node& node) {
  // Definitions that use one another nest more deeply than any one formula.
  constexpr int kDeepest = 5 * limits::kNesting;
  if (depth_ > kDeepest) refuseNesting(node.place);
  ++depth_;
  Value value = placedAt(node.place, [&] { return dispatch(node); });
  --depth_;
  return value;
}

void Evaluator::recover() {
  depth_ = 0;
  open_.clear();
  arguments_.clear();
  isConstantWanted_ = false;
}

Expression Evaluator::scalar(const Node& node, std::string_view what) {
  Value value = evaluate(node);
  if (!value.isScalar())
    throw InputError(std::string(what) + " must be one number, and this is " + value.shape(), node.place);
  if (std::isinf(value.formulas[0].nodes().back().value))
    throw InputError("infinity can only stand alone, as one side of a constraint", node.place);
  return std::move(value.formulas[0]);
}

Expression Evaluator::functionOf(const std::string& argument, const Node& node) {
  arguments_[argument] = scalarValue(variableExpression(0));
  Expression formula = constant(node);
  arguments_.clear();
  return formula;
}

Expression Evaluator::constant(const Node& node) {
  isConstantWanted_ = true;
  Expression formula = scalar(node, "this");
  isConstantWanted_ = false;
  return formula;
}

Value Evaluator::dispatch(const Node& node) {
  switch (node.kind) {
    case Kind::Number:
      return number(node);
    case Kind::Sum:
      return sum(node);
    case Kind::Group:
      return group(node);
    case Kind::List:
      return columnOf(values(node.operands), work_);
    case Kind::Grid:
      return matrix(node);
    case Kind::Call:
      return call(node);
    case Kind::Norm:
      return normOf(columnOf(values(node.operands), work_), node.value, work_);
    case Kind::Name:
    case Kind::Signed:
    case Kind::Product:
    case Kind::Power:
    case Kind::Transpose:
    case Kind::Application:
      return multiplied(factorsOf(node));
    default:
      throw InputError("this cannot stand in a formula");
  }
}

std::vector<Value> Evaluator::values(std::span<const Node> nodes) {
  std::vector<Value> list;
  list.reserve(nodes.size());
  for (const Node& node : nodes) list.push_back(evaluate(node));
  return list;
}

Value Evaluator::number(const Node& node) {
  const std::size_t point = node.text.find('.');
  if (node.hasDecimalComma) {
    const Token number = decimalNumberOf({TokenKind::Number, node.text.substr(0, point)},
                                         {TokenKind::Number, node.text.substr(point + 1)});
    if (number.kind == TokenKind::Invalid) throw InputError(number.text);
  } else if (point <= 3 && node.text[0] != '0' && node.text.size() == point + 4 &&
             node.text.ends_with("00")) {
    builder_.note(node.text + " was read as " + exactText(node.value) +
                  ". If its point marks thousands, leave it out.");
  }
  return scalarValue(constantExpression(requireUsableNumber(node.value, node.place)));
}

Value Evaluator::sum(const Node& node) {
  Value total = evaluate(node.operands[0]);
  for (const Node& operand : std::span(node.operands).subspan(1)) {
    Value term = evaluate(operand);
    if (term.isVector()) adoptLength(total, term.size(), node.place);
    if (total.isVector()) adoptLength(term, total.size(), operand.place);
    hasMultipliedOut_ = hasMultipliedOut_ || !total.isScalar() || !term.isScalar();
    if ((total.isMatrix() && isPlainScalar(term)) || (term.isMatrix() && isPlainScalar(total))) {
      throw InputError(
          "a number is added to a matrix here. Multiply it by I, or give the matrix that it stands for",
          operand.linkPlace);
    }

    const Operation operation = operand.link == Link::Minus ? Operation::Subtract : Operation::Add;
    total = placedAt(operand.linkPlace,
                     [&] { return entrywise(operation, std::move(total), std::move(term), work_); });
  }
  return total;
}

Value Evaluator::group(const Node& node) {
  const std::optional<std::pair<double, double>> pair = symbols_.hasData ? pairIn(node) : std::nullopt;
  if (!pair) return evaluate(node.operands[0]);

  Matrix numbers(1, 2);
  numbers(0) = requireUsableNumber(pair->first, node.place);
  numbers(1) = requireUsableNumber(pair->second, node.place);
  return matrixValue(std::move(numbers));
}

Value Evaluator::matrix(const Node& node) {
  if (node.operands.empty()) throw InputError("this matrix is empty");
  std::vector<Value> rows;
  for (const Node& row : node.operands) {
    rows.push_back(joined(values(row.operands), false, work_));
    const bool isTooWide = rows.back().columns > limits::kMatrixSize && node.operands.size() > 1 &&
                           !symbols_.hasData && anyNode(node, [](const Node& part) { return part.isName(); });
    if (isTooWide)
      throw InputError("the matrix is too large: the limit is " + std::to_string(limits::kMatrixSize) +
                       " rows and columns");
  }
  return joined(rows, true, work_);
}

Value Evaluator::call(const Node& node) {
  const Node* matrix = matrixUnderLogDet(node);
  if (matrix == nullptr) {
    std::vector<Value> arguments = values(node.operands);
    if (node.text == "dot" && arguments.size() == 2) {
      if (arguments[0].isVector()) adoptLength(arguments[1], arguments[0].size(), node.place);
      if (arguments[1].isVector()) adoptLength(arguments[0], arguments[1].size(), node.place);
    }
    return applyFunction(node.text, std::move(arguments), work_);
  }

  // log det M⁻¹ is −log det M.
  const bool isInverse =
      matrix->kind == Kind::Power && constant(matrix->operands[1]).nodes().back().value == -1;
  const Value value = evaluate(isInverse ? matrix->operands[0] : *matrix);
  const Expression logarithm = logDeterminantOf(value, builder_, node.place);
  return scalarValue(isInverse ? applied(Operation::Negate, logarithm) : logarithm);
}

// A name such as Ax is two factors. A sign belongs to the first of them, and a power or a transpose to the
// last.
Evaluator::Factors Evaluator::factorsOf(const Node& node) {
  if (node.isName()) return nameFactors(node);
  if (node.kind == Kind::Power) return powerFactors(node);
  if (node.kind == Kind::Application) return applicationFactors(node);

  Factors factors;
  if (node.kind == Kind::Product) {
    for (std::size_t k = 0; k < node.operands.size(); ++k) {
      const Node& operand = node.operands[k];
      refuseForgottenData(operand, k + 1 < node.operands.size() ? &node.operands[k + 1] : nullptr);
      Factors own = factorsOf(operand);
      own[0].link = operand.link;
      own[0].linkPlace = operand.linkPlace;
      std::move(own.begin(), own.end(), std::back_inserter(factors));
    }
  } else if (node.kind == Kind::Signed) {
    factors = factorsOf(node.operands[0]);
    if (node.operands[0].link == Link::Minus)
      factors[0].value = entrywise(Operation::Negate, std::move(factors[0].value), work_);
  } else if (node.kind == Kind::Transpose) {
    factors = factorsOf(node.operands[0]);
    factors.back().value = transposed(std::move(factors.back().value));
  } else {
    factors.push_back({.value = evaluate(node), .place = node.place});
  }
  return factors;
}

Evaluator::Factors Evaluator::powerFactors(const Node& node) {
  const Node& base = node.operands[0];
  const Node& exponent = node.operands[1];
  if (symbols_.hasEuler && base.isName("e"))
    return {{.value = entrywise(Operation::Exp, evaluate(exponent), work_), .place = node.place}};

  Factors factors = factorsOf(base);
  Value& last = factors.back().value;
  if (!last.isScalar()) {
    // Some books write the transpose with a small t.
    const Node& letter = exponent.kind == Kind::Group ? exponent.operands[0] : exponent;
    if (!letter.isName("t"))
      throw InputError("a vector has no power; write x'x for the sum of its squares", exponent.linkPlace);
    last = transposed(std::move(last));
    return factors;
  }

  Value power = scalarValue(scalar(exponent, "an exponent"));
  last = placedAt(exponent.linkPlace,
                  [&] { return entrywise(Operation::Power, std::move(last), std::move(power), work_); });
  return factors;
}

Evaluator::Factors Evaluator::applicationFactors(const Node& node) {
  const Node& name = node.operands[0];
  const auto definition = symbols_.definitions.find(name.text);
  if (definition != symbols_.definitions.end() && definition->second.isFunction)
    return {{.value = applyDefinition(definition->second, node), .place = node.place}};

  const bool isKnown =
      symbols_.isArray(name.text) || symbols_.parameterIndex(name.text) >= 0 || name.isName("π");
  const std::span<const Node> arguments = std::span(node.operands).subspan(1);
  if (!isKnown && (isMatrixMaker(name.text) || isArrayFunction(name.text))) {
    if (name.text == "zeros" || name.text == "ones" || name.text == "eye") markSizes(arguments);
    hasMultipliedOut_ = true;
    return {{.value = applyFunction(name.text, values(arguments), work_), .place = node.place}};
  }

  const bool isIndex =
      symbols_.isArray(name.text) && arguments.size() == 1 && arguments[0].kind == Kind::Number;
  if (!isKnown || isIndex || arguments.empty()) refuseUnknownFunction(node);
  Factors factors = factorsOf(name);
  factors.push_back(
      {.value = columnOf(values(arguments), work_), .linkPlace = arguments[0].place, .place = node.place});
  return factors;
}

/// What two neighbouring factors tell of each other's lengths.
void Evaluator::meet(Factor& left, Factor& right) {
  const Value& first = left.value;
  const Value& second = right.value;
  if (right.link == Link::Over || right.link == Link::Bullet) return;

  if (first.isConstant() && !first.isScalar() &&
      (first.columns > 1 || first.isTransposed || second.bareName == "x"))
    adoptLength(right.value, first.columns > 1 ? first.columns : first.rows, right.place);
  if (first.isTransposed && second.isConstant() && !second.isScalar())
    adoptLength(left.value, second.rows > 1 ? second.rows : second.columns, left.place);
}

Value Evaluator::multiplied(Factors factors) {
  for (std::size_t k = 0; k + 1 < factors.size(); ++k) meet(factors[k], factors[k + 1]);

  for (std::size_t k = 0; k < factors.size(); ++k) {
    const Value& value = factors[k].value;
    const Value* next = k + 1 < factors.size() ? &factors[k + 1].value : nullptr;
    const bool meetsVariables = next != nullptr && next->isVector() && !next->isConstant();
    if (!value.bareName.empty() && (value.isTransposed || meetsVariables))
      refuseMissingNumbers(value.bareName, factors[k].place);
    if (value.isTransposed && value.isScalar() && next != nullptr && !next->bareName.empty())
      throw InputError("the length of " + next->bareName + " is not known; write the sum out",
                       factors[k + 1].place);
  }

  Value result = std::move(factors[0].value);
  for (std::size_t k = 1; k < factors.size(); ++k) {
    Factor& factor = factors[k];
    if (factor.link == Link::None && factors[k - 1].link == Link::Over) {
      throw InputError("a product right after a division, as in 1/2x, is ambiguous: write (1/2)x or 1/(2x)",
                       placeFromTo(factors[k - 1].linkPlace, factor.place));
    }
    hasMultipliedOut_ = hasMultipliedOut_ || !result.isScalar() || !factor.value.isScalar();
    result = placedAt(factor.linkPlace.line > 0 ? factor.linkPlace : factor.place,
                      [&] { return timesFactor(std::move(result), std::move(factor)); });
  }
  return result;
}

Value Evaluator::timesFactor(Value left, Factor right) {
  if (right.link == Link::Over) {
    if (!right.value.isScalar()) throw InputError("nothing is divided by a matrix here");
    return entrywise(Operation::Divide, std::move(left), std::move(right.value), work_);
  }
  if (right.link == Link::Bullet && (left.isMatrix() || right.value.isMatrix()))
    return applyFunction("dot", {std::move(left), std::move(right.value)}, work_);

  // The 2 of 2·1ᵀx leaves the row of ones a row.
  const bool staysRow = left.isScalar() && right.value.isScalar() && right.value.isTransposed;
  Value result = product(std::move(left), std::move(right.value), work_);
  result.isTransposed = result.isTransposed || staysRow;
  return result;
}

}  // namespace dikin
