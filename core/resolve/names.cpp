// The part of Evaluator that says what a name stands for.
#include <numbers>

#include "core/resolve/evaluator.h"
#include "core/syntax/spelling.h"

namespace dikin {
namespace {

/// Where the entry with these indices stands, counted column by column. 12 may be one index or two.
std::optional<Index> placeOfEntry(const std::vector<int>& indices, const Value& array) {
  const int first = indices[0];
  if (indices.size() == 1 && !array.isMatrix())
    return first >= 1 && first <= array.size() ? std::optional<Index>(first - 1) : std::nullopt;

  const int row = indices.size() == 1 ? first / 10 : first;
  const int column = indices.size() == 1 ? first % 10 : indices[1];
  if (indices.size() > 2 || row < 1 || row > array.rows || column < 1 || column > array.columns)
    return std::nullopt;
  return row - 1 + (column - 1) * array.rows;
}

}  // namespace

Value Evaluator::variable(const std::string& name, SourcePlace place) {
  if (isConstantWanted_) throw InputError("expected a number, found '" + name + "'", place);
  return scalarValue(variableExpression(builder_.variable(name, place)));
}

Value Evaluator::arrayOfVariables(const std::string& name, SourcePlace place) {
  const auto vector = symbols_.vectors.find(name);
  const Index rows = vector != symbols_.vectors.end() ? vector->second : symbols_.matrices.at(name);
  Value array{rows, vector != symbols_.vectors.end() ? 1 : rows};
  work_.spend(static_cast<double>(array.size()));
  for (Index k = 0; k < array.size(); ++k) {
    const Index row = k % rows + 1;
    const Index column = k / rows + 1;
    const std::string index =
        array.columns == 1 ? std::to_string(row)
                           : std::to_string(std::min(row, column)) + std::to_string(std::max(row, column));
    array.formulas.push_back(variable(name + index, place).formulas[0]);
  }
  return array;
}

void Evaluator::adoptLength(Value& name, Index length, SourcePlace place) {
  const std::string stem = name.bareName;
  if (stem.empty() || (stem.back() >= '0' && stem.back() <= '9') || symbols_.declared.contains(stem)) return;

  symbols_.vectors.emplace(stem, length);
  const bool isTransposed = name.isTransposed;
  name = arrayOfVariables(stem, place);
  if (isTransposed) name = transposed(std::move(name));
}

Value Evaluator::defined(const Definition& definition, const Node& use) {
  const std::string& name = definition.name.text;
  used_.insert(name);
  builder_.problem().isLiteral = false;
  hasMultipliedOut_ = hasMultipliedOut_ || !definition.isFunction;
  if (const auto known = data_.find(name); known != data_.end()) {
    work_.spend(static_cast<double>(known->second.size()));
    return known->second;
  }

  if (!open_.insert(name).second) throw InputError(name + " is defined by itself", use.place);
  Value value = evaluate(definition.value);
  open_.erase(name);
  if (definition.isTransposed) value = transposed(std::move(value));
  value.isTransposed = false;
  value.bareName.clear();

  for (const Expression& formula : value.formulas) work_.spend(static_cast<double>(formula.nodes().size()));
  if (!definition.isFunction) data_[name] = value;
  return value;
}

Value Evaluator::applyDefinition(const Definition& function, const Node& application) {
  const std::span<const Node> given = std::span(application.operands).subspan(1);
  const auto isSame = [](const Node& argument, const std::string& name) {
    return argument.isName() && argument.text == name;
  };
  if (std::equal(given.begin(), given.end(), function.arguments.begin(), function.arguments.end(), isSame))
    return defined(function, application);

  const auto isUsed = [&](const std::string& name) {
    return anyNode(function.value, [&](const Node& node) { return node.isName() && node.text == name; });
  };
  if (given.size() != function.arguments.size() ||
      !std::all_of(function.arguments.begin(), function.arguments.end(), isUsed))
    throw InputError("give " + function.name.text + " the arguments that its definition has",
                     application.place);

  std::map<std::string, Value> arguments;
  for (std::size_t k = 0; k < given.size(); ++k) arguments[function.arguments[k]] = evaluate(given[k]);
  std::swap(arguments, arguments_);
  Value value = defined(function, application);
  arguments_ = std::move(arguments);
  return value;
}

/// c1 and a12 are entries of c and A, and so are x_1 and X21 of a vector or matrix of variables.
std::optional<Value> Evaluator::entryNamed(const Node& name) {
  const std::string stem = stemOf(name.text);
  if (stem.empty() || symbols_.declared.contains(name.text) || open_.contains(stem)) return std::nullopt;
  const bool isSmallLetter = stem.size() == 1 && stem[0] >= 'a' && stem[0] <= 'z';
  const std::string array = symbols_.isArray(stem) || !isSmallLetter
                                ? stem
                                : std::string(1, static_cast<char>(stem[0] - 'a' + 'A'));
  const std::optional<std::vector<int>> indices = indicesIn(name.text, stem);
  if (!symbols_.isArray(array) || open_.contains(array) || !indices || indices->empty()) return std::nullopt;

  const Value whole = valueOfName(nameNode(array, name.place));
  if (const std::optional<Index> at = placeOfEntry(*indices, whole)) return scalarValue(whole.entry(*at));
  if (!whole.isConstant()) return std::nullopt;
  throw InputError(name.text + " is no entry of " + array + ", which is " + whole.shape(), name.place);
}

Value Evaluator::valueOfName(const Node& name) {
  const std::string& text = name.text;
  if (const auto argument = arguments_.find(text); argument != arguments_.end()) {
    for (const Expression& formula : argument->second.formulas)
      work_.spend(static_cast<double>(formula.nodes().size()));
    return argument->second;
  }
  if (const int index = symbols_.parameterIndex(text); index >= 0) {
    used_.insert(text);
    return scalarValue(parameterExpression(index, symbols_.parameters[index].value));
  }
  if (name.isInfinity()) return scalarValue(constantExpression(kInfinity));
  if (symbols_.hasPi && name.isName("π")) return scalarValue(constantExpression(std::numbers::pi));
  if (symbols_.hasEuler && name.isName("e"))
    throw InputError("is e a variable or Euler's number? Write exp(…) for the exponential, and exp(1) for e",
                     name.place);
  if (symbols_.hasIdentity && name.isName("I")) {
    hasMultipliedOut_ = true;
    Value identity = scalarValue(constantExpression(1));
    identity.isTimesIdentity = true;
    return identity;
  }

  const auto definition = symbols_.definitions.find(text);
  const bool isObjectiveName = definition != symbols_.definitions.end() && definition->second.isFunction &&
                               definition->second.isOnlyName;
  if (definition != symbols_.definitions.end() && !isObjectiveName) return defined(definition->second, name);
  if (symbols_.isArray(text)) {
    hasMultipliedOut_ = true;
    return arrayOfVariables(text, name.place);
  }
  if (std::optional<Value> entry = entryNamed(name)) return *std::move(entry);

  refuseForgottenData(name, nullptr);
  Value value = variable(text, name.place);
  value.bareName = text;
  return value;
}

Evaluator::Factors Evaluator::nameFactors(const Node& name) {
  const std::vector<std::string> parts =
      name.isQuoted ? std::vector{name.text} : symbols_.factorsOf(name.text);
  Factors factors;
  if (parts.size() == 1) {
    factors.push_back({.value = valueOfName(name), .place = name.place});
    return factors;
  }

  for (const std::string& part : parts) {
    if (part == "'") {
      factors.back().value = transposed(std::move(factors.back().value));
    } else {
      factors.push_back({.value = valueOfName(nameNode(part, name.place)), .place = name.place});
    }
  }
  return factors;
}

void Evaluator::markSizes(std::span<const Node> sizes) {
  for (const Node& size : sizes) {
    forEachNode(size, [this](const Node& node) {
      const int index = node.isName() ? symbols_.parameterIndex(node.text) : -1;
      if (index >= 0) symbols_.parameters[index].isUsedByValue = true;
    });
  }
}

/// The G of Gx and the c₁ of c₁x₁ are data. Without numbers they would silently become variables.
void Evaluator::refuseForgottenData(const Node& name, const Node* next) const {
  if (!name.isName() || name.isQuoted || symbols_.declared.contains(name.text)) return;
  const std::string& text = name.text;

  if (next == nullptr) {
    const bool isMatrixTimesVector = text.size() == 2 &&
                                     ((text[0] >= 'A' && text[0] <= 'Z') || text[0] == 'c') &&
                                     (text[1] == 'x' || symbols_.vectors.contains(text.substr(1)));
    if (symbols_.hasData && isMatrixTimesVector && symbols_.factorsOf(text).size() == 1 &&
        !symbols_.isArray(text))
      refuseMissingNumbers(text.substr(0, 1), name.place);
    return;
  }

  const std::string stem = stemOf(text);
  const Node& variable = next->kind == Node::Kind::Power ? next->operands[0] : *next;
  const bool isCoefficient =
      name.hadIndex && variable.hadIndex && next->link == Link::None && stem.size() == 1 &&
      stem != stemOf(variable.text) && !symbols_.isArray(variable.text) &&
      (name.isRunning || std::string_view("abcABC").find(stem) != std::string_view::npos);
  const std::string capital(1, static_cast<char>(text[0] >= 'a' ? text[0] - 'a' + 'A' : text[0]));
  if (!isCoefficient || symbols_.isArray(stem) || symbols_.isArray(capital) || symbols_.isArray(text) ||
      symbols_.parameterIndex(text) >= 0 || symbols_.isData(stemOf(variable.text)))
    return;
  throw InputError("the coefficient " + text + " has no number; give them all in a line such as " + stem +
                       R"( = [2; 3], or write \cdot between two variables)",
                   name.place);
}

}  // namespace dikin
