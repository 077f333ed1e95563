#include "core/frontends/script_evaluator.h"

#include <cmath>
#include <numbers>

#include "core/frontends/script_functions.h"
#include "core/resolve/evaluator.h"

namespace dikin {
namespace {

[[noreturn]] void refuseUnknown(const Node& name) {
  throw InputError("'" + name.text + "' has no value here. Nothing is executed, so write its numbers out",
                   name.place);
}

std::optional<double> constantNamed(const std::string& name) {
  if (name == "inf" || name == "Inf" || name == "infty") return kInfinity;
  return name == "pi" ? std::optional(std::numbers::pi) : std::nullopt;
}

/// Any other type would round the numbers.
bool asksForDoubles(const Node& keyword) {
  const std::string& type = keyword.operands[0].text;
  return keyword.text == "dtype" && (type == "float" || type == "float64" || type == "double");
}

}  // namespace

Datum ScriptEvaluator::evaluate(const Node& node) {
  return placedAt(node.place, [&] {
    Datum value = dispatch(node);
    work_.spend(node.kind == Node::Kind::Number ? 1 : value.weight());
    return value;
  });
}

Datum ScriptEvaluator::dispatch(const Node& node) {
  switch (node.kind) {
    case Node::Kind::Number:
      return numberDatum(node.value);
    case Node::Kind::Text:
      return {.kind = Datum::Kind::Text};
    case Node::Kind::Name:
      return named(node);
    case Node::Kind::Signed:
      return linked(numberDatum(0), node.operands[0].link, evaluate(node.operands[0]), language_, work_);
    case Node::Kind::Sum:
    case Node::Kind::Product:
      return chain(node);
    case Node::Kind::Power:
      return power(node);
    case Node::Kind::Transpose:
      return transposed(evaluate(node.operands[0]), language_);
    case Node::Kind::Group:
    case Node::Kind::List:
      return list(node);
    case Node::Kind::Comprehension:
      return comprehension(node);
    case Node::Kind::Grid:
      return matrix(node);
    case Node::Kind::Span:
      return span(node);
    case Node::Kind::Attribute:
      return attribute(node);
    case Node::Kind::Application:
      return application(node);
    default:
      throw InputError("this is not worked out here; write its numbers out");
  }
}

Datum ScriptEvaluator::named(const Node& node) {
  if (const auto found = names_.find(node.text); found != names_.end()) {
    if (const auto* error = std::get_if<InputError>(&found->second)) throw InputError(*error);
    return std::get<Datum>(found->second);
  }
  if (node.text == "None" && language_ == Language::Python) return {};
  const std::optional<double> constant = constantNamed(node.text);
  if (!constant) refuseUnknown(node);
  return numberDatum(*constant);
}

Datum ScriptEvaluator::chain(const Node& node) {
  Datum result = evaluate(node.operands[0]);
  for (const Node& operand : std::span(node.operands).subspan(1)) {
    const Datum next = evaluate(operand);
    result =
        placedAt(operand.linkPlace, [&] { return linked(result, operand.link, next, language_, work_); });
    work_.spend(result.weight());
  }
  return result;
}

Datum ScriptEvaluator::power(const Node& node) {
  const Datum base = evaluate(node.operands[0]);
  const Datum exponent = evaluate(node.operands[1]);
  if (language_ == Language::Matlab && node.text == "^" && !(base.isNumber() && exponent.isNumber()))
    throw InputError("the power of a matrix is not worked out here; write its result, or .^ for each entry");
  return broadcast(base, exponent, [](double a, double b) { return std::pow(a, b); });
}

Datum ScriptEvaluator::list(const Node& node) {
  if (node.text == "{") throw InputError("what stands in braces is not worked out here");
  const bool isComprehension =
      node.operands.size() == 1 && node.operands[0].kind == Node::Kind::Comprehension;
  if (node.kind == Node::Kind::Group || isComprehension) return evaluate(node.operands[0]);

  std::vector<Datum> items;
  items.reserve(node.operands.size());
  for (const Node& item : node.operands) items.push_back(evaluate(item));
  return listDatum(std::move(items));
}

Datum ScriptEvaluator::comprehension(const Node& node) {
  const std::vector<Datum> values = itemsOf(evaluate(node.operands[1]));

  // The counter hides a name of the script only for as long as the loop runs.
  auto hidden = names_.extract(node.text);
  const auto restore = [&] {
    names_.erase(node.text);
    names_.insert(std::move(hidden));
  };
  std::vector<Datum> items;
  try {
    for (const Datum& value : values) {
      bind(node.text, value);
      items.push_back(evaluate(node.operands[0]));
    }
  } catch (const InputError&) {
    restore();
    throw;
  }
  restore();
  return listDatum(std::move(items));
}

Datum ScriptEvaluator::matrix(const Node& node) {
  std::vector<Datum> rows;
  for (const Node& row : node.operands) {
    std::vector<Datum> entries;
    entries.reserve(row.operands.size());
    for (const Node& each : row.operands) entries.push_back(evaluate(each));
    rows.push_back(arrayDatum(placedAt(row.place, [&] { return concatenated(entries, false); })));
  }
  return arrayDatum(concatenated(rows, true));
}

Datum ScriptEvaluator::span(const Node& node) {
  if (node.operands.size() > 3) throw InputError("a range has at most two colons");
  const double step = node.operands.size() == 3 ? asNumber(evaluate(node.operands[1])) : 1;
  return matlabSpan(asNumber(evaluate(node.operands[0])), step, asNumber(evaluate(node.operands.back())));
}

bool ScriptEvaluator::isModule(const Node& node) const {
  return language_ == Language::Python &&
         (node.isName("np") || node.isName("numpy") || node.isName("math")) && !names_.contains(node.text);
}

Datum ScriptEvaluator::attribute(const Node& node) {
  const std::optional<double> constant = constantNamed(node.text);
  if (isModule(node.operands[0]) && constant) return numberDatum(*constant);

  const Datum owner = evaluate(node.operands[0]);
  const bool isKnown = node.text == "T" || node.text == "shape" || node.text == "size";
  if (language_ != Language::Python || !isKnown || owner.kind != Datum::Kind::Array) refuseUnknown(node);
  const std::string function = "np." + (node.text == "T" ? "transpose" : node.text);
  return scriptFunctionNamed(function, language_)->apply({&owner, 1});
}

/// MATLAB counts from 1, and with one index goes down the columns. Python counts from 0, or back from the
/// end.
Datum ScriptEvaluator::entry(const Datum& whole, std::span<const Node> indices) {
  const bool isMatlab = language_ == Language::Matlab;
  const auto place = [&](const Node& index, Index size) {
    const Index written = asWholeNumber(evaluate(index));
    const Index at = isMatlab ? written - 1 : written + (written < 0 ? size : 0);
    if (at < 0 || at >= size) throw InputError("there is no entry with this index", index.place);
    return at;
  };
  if (indices.empty() || indices.size() > 2) throw InputError("an entry has one or two indices");

  if (isMatlab) {
    const Matrix numbers = asArray(whole).numbers;
    if (indices.size() == 1) return numberDatum(numbers(place(indices[0], numbers.size())));
    return numberDatum(numbers(place(indices[0], numbers.rows()), place(indices[1], numbers.cols())));
  }
  const std::vector<Datum> items = itemsOf(whole);
  const Datum& item = items[place(indices[0], std::ssize(items))];
  return indices.size() == 1 ? item : entry(item, indices.subspan(1));
}

Datum ScriptEvaluator::application(const Node& node) {
  const Node& head = node.operands[0];
  const std::span<const Node> arguments = std::span(node.operands).subspan(1);
  if (language_ == Language::Matlab) {
    if (node.text != "(") throw InputError("MATLAB puts an index in round brackets");
    if (!head.isName() || names_.contains(head.text)) return entry(evaluate(head), arguments);
    return call(head.text, {}, node);
  }

  if (node.text == "[") return entry(evaluate(head), arguments);
  if (head.kind == Node::Kind::Attribute && isModule(head.operands[0]))
    return call("np." + head.text, {}, node);
  if (head.kind == Node::Kind::Attribute) {
    Datum owner = evaluate(head.operands[0]);
    if (head.text == "copy" && arguments.empty()) return owner;
    return call("np." + head.text, {std::move(owner)}, node);
  }

  if (!head.isName() || names_.contains(head.text)) refuseUnknown(head);
  const bool isInfinity = head.text == "float" && arguments.size() == 1 &&
                          arguments[0].kind == Node::Kind::Text &&
                          (arguments[0].text == "inf" || arguments[0].text == "-inf");
  if (isInfinity) return numberDatum(arguments[0].text == "inf" ? kInfinity : -kInfinity);
  // A script may have imported NumPy's functions by their own names.
  return call(scriptFunctionNamed(head.text, language_) != nullptr ? head.text : "np." + head.text, {}, node);
}

Datum ScriptEvaluator::call(const std::string& name, std::vector<Datum> arguments, const Node& application) {
  const Node& head = application.operands[0];
  const ScriptFunction* function = scriptFunctionNamed(name, language_);
  if (function == nullptr) refuseUnknown(head);

  for (const Node& argument : std::span(application.operands).subspan(1)) {
    if (argument.kind != Node::Kind::Keyword) {
      arguments.push_back(evaluate(argument));
    } else if (!asksForDoubles(argument)) {
      throw InputError("with this " + argument.text + ", " + head.text + " is not worked out here",
                       argument.place);
    }
  }
  if (arguments.size() < function->fewestArguments || arguments.size() > function->mostArguments)
    throw InputError("with this number of arguments, " + head.text + " is not worked out here");
  return function->apply(arguments);
}

}  // namespace dikin
