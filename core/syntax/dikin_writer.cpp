#include "core/syntax/dikin_writer.h"

#include <cmath>

#include "core/algebra/symmetric.h"
#include "core/method/option_table.h"
#include "core/model/number_text.h"
#include "core/syntax/lexer.h"
#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

enum class Binding { Sum, Product, Sign, Power, Atom };

struct Printed {
  std::string text;
  Binding binding = Binding::Atom;

  std::string atLeast(Binding needed) && { return binding >= needed ? std::move(text) : "(" + text + ")"; }
};

/// 3x where that reads back as meant; 3 e1 where it would not.
std::string juxtaposed(const std::string& number, const std::string& factor) {
  const bool mayMerge = factor[0] == 'e' || factor[0] == 'E' || number.find('e') != std::string::npos;
  return number + (mayMerge ? " " : "") + factor;
}

Printed printProduct(const Expression::Node& leftNode, Printed left, Printed right) {
  const bool isCoefficient = leftNode.degree == 0 && parseNumber(left.text).has_value();
  if (isCoefficient && leftNode.value == 1) return right;
  const std::string factor = std::move(right).atLeast(Binding::Power);
  if (!isCoefficient || (factor[0] >= '0' && factor[0] <= '9')) {
    return {std::move(left).atLeast(Binding::Product).append("*").append(factor), Binding::Product};
  }
  if (leftNode.value == -1) return {"-" + factor, Binding::Product};
  return {juxtaposed(left.text, factor), Binding::Product};
}

Printed printOperation(const Expression::Node& node, const Expression::Node& leftNode, Printed left,
                       Printed right) {
  const auto infix = [&](Binding own, Binding leftNeeds, const char* symbol, Binding rightNeeds) {
    return Printed{
        std::move(left).atLeast(leftNeeds).append(symbol).append(std::move(right).atLeast(rightNeeds)), own};
  };
  switch (node.operation) {
    case Operation::Add:
      return infix(Binding::Sum, Binding::Sum, " + ", Binding::Product);
    case Operation::Subtract:
      return infix(Binding::Sum, Binding::Sum, " - ", Binding::Product);
    case Operation::Multiply:
      return printProduct(leftNode, std::move(left), std::move(right));
    case Operation::Divide:
      return infix(Binding::Product, Binding::Product, "/", Binding::Power);
    case Operation::Power:
      if (lowerCase(left.text) == "e") left.text = '"' + left.text + '"';
      // Unbracketed, x^T would be read as a transpose.
      if (right.text.starts_with('T') || right.text.starts_with("\"T")) right.binding = Binding::Sum;
      return infix(Binding::Power, Binding::Atom, "^", Binding::Sign);
    case Operation::Negate:
      return {"-" + std::move(left).atLeast(Binding::Power), Binding::Sign};
    case Operation::Exp:
      return {"exp(" + left.text + ")"};
    case Operation::Log:
      return {"log(" + left.text + ")"};
    case Operation::Sqrt:
      return {"sqrt(" + left.text + ")"};
    case Operation::Abs:
      return {"abs(" + left.text + ")"};
    default:
      if (leftNode.operation == node.operation) {
        left.text.pop_back();
      } else {
        left.text.insert(0, node.operation == Operation::Norm
                                ? "norm("
                                : (node.operation == Operation::Max ? "max(" : "min("));
      }
      return {std::move(left.text.append(node.right < 0 ? "" : ", ").append(right.text).append(")"))};
  }
}

std::string weightText(const Weight& weight, const Problem& problem) {
  return weight.isWritten() ? ", weight " + expressionText(weight.written(), problem) : "";
}

std::string rangeText(const Range& range, const std::string& middle, const Problem& problem) {
  const auto bound = [&](bool isUpper) { return expressionText(range.written(isUpper), problem); };
  if (std::isinf(range.lower)) return middle + " <= " + (std::isinf(range.upper) ? "inf" : bound(true));
  if (std::isinf(range.upper)) return middle + " >= " + bound(false);
  return bound(false) + " <= " + middle + " <= " + bound(true);
}

/// The point that comes at place `k` in a line.
std::string pointInLine(const Vector& point, SourcePlace line, std::size_t k, const Problem& problem) {
  std::string text;
  for (Index j = 0; j < point.size(); ++j)
    text += (j == 0 ? "(" : ", ") + settingText(constructionKey(line, k, j), point[j], problem);
  return text + ")";
}

std::string anchorText(const Anchor& anchor, SourcePlace line, std::size_t k, const Problem& problem) {
  return anchor.object.empty() ? pointInLine(anchor.point, line, k, problem) : anchor.object;
}

std::string startText(const Vector& x, SourcePlace further, const Problem& problem) {
  std::string text;
  for (Index j = 0; j < x.size(); ++j) {
    const std::string& name = problem.variables[j].name;
    text += (j == 0 ? "start " : ", ") + nameText(name) + " = " +
            settingText(startKey(further, name), x[j], problem);
  }
  return text;
}

std::string inQuotes(const std::string& text) {
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

}  // namespace

std::string parameterLine(const Parameter& parameter) {
  const std::string range = " in " + exactText(parameter.lower) + ".." + exactText(parameter.upper);
  return "parameter " + nameText(parameter.name) + " = " + exactText(parameter.value) +
         (std::isfinite(parameter.lower) ? range : "");
}

std::string nameText(const std::string& name) {
  const TokenLine tokens = tokenize(name, 1).tokens;
  const bool isOneName = !tokens.empty() && tokens[0].kind == TokenKind::Name && tokens[0].text == name;
  if (isOneName && !isReservedWord(name) && !isSenseWord(tokens[0])) return name;

  return inQuotes(name);
}

std::string expressionText(const Expression& expression, const Problem& problem) {
  const auto& nodes = expression.nodes();
  std::vector<std::string> names(problem.variables.size());
  std::vector<Printed> printed(nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const Expression::Node& node = nodes[i];
    if (const Parameter* parameter = problem.parameterOf(node)) {
      printed[i] = {nameText(parameter->name)};
    } else if (node.operation == Operation::Constant) {
      printed[i] = {exactText(node.value), node.value < 0 ? Binding::Sign : Binding::Atom};
    } else if (node.operation == Operation::Variable) {
      if (names[node.left].empty()) names[node.left] = nameText(problem.variables[node.left].name);
      printed[i] = {names[node.left]};
    } else {
      printed[i] = printOperation(node, nodes[node.left], std::move(printed[node.left]),
                                  node.right < 0 ? Printed{} : std::move(printed[node.right]));
    }
  }
  return printed.empty() ? "0" : printed.back().text;
}

std::string linearText(const Vector& coefficients, const Problem& problem) {
  return expressionText(linearExpression({coefficients, 0}), problem);
}

std::string settingText(const std::string& key, double value, const Problem& problem) {
  return expressionText(formulaWithValue(formulaAt(problem.formulas, key), value), problem);
}

std::string rowLine(const Row& row, const Problem& problem) {
  const std::string label = row.isNamed ? nameText(row.name) + ": " : "";
  const Expression sum = writtenSum(row, problem);
  std::string middle = expressionText(sum, problem);
  if (row.isWrittenAsEquality()) return label + middle + " = " + expressionText(row.written(false), problem);

  // A bare variable would be read as a bound.
  const bool isBare =
      row.coefficients.sum() == 1 && (row.coefficients.array() != 0).count() == 1 && !sum.hasParameter();
  if (isBare && !row.isNamed) middle = juxtaposed("1", middle);
  return label + rangeText(row, middle, problem) + weightText(row.weight, problem);
}

std::string curvedFormula(const CurvedConstraint& constraint, const Problem& problem) {
  const std::string relation = constraint.isGreater ? " >= " : " <= ";
  if (!constraint.isMatrix())
    return expressionText(constraint.left, problem) + relation + expressionText(constraint.right, problem);
  const Index count = std::ssize(constraint.entries);
  const Matrix places = symmetricOf(Vector::LinSpaced(count, 0, static_cast<double>(count - 1)));
  std::string text = "[";
  for (Index k = 0; k < places.size(); ++k) {
    if (k > 0) text += k % places.rows() == 0 ? "; " : ", ";
    text += expressionText(constraint.entries[std::lround(places(k))], problem);
  }
  return text + "]" + relation + "0";
}

std::string curvedLine(const CurvedConstraint& constraint, const Problem& problem) {
  return (constraint.isNamed ? nameText(constraint.name) + ": " : "") + curvedFormula(constraint, problem) +
         weightText(constraint.weight, problem);
}

std::string boundLine(const Range& variable, const Problem& problem) {
  if (std::isinf(variable.lower) && std::isinf(variable.upper)) return {};
  return rangeText(variable, nameText(variable.name), problem) + weightText(variable.weight, problem);
}

std::string startLine(const Vector& x, const Problem& problem) {
  return startText(x, {}, problem);
}

std::string furtherStartLine(const WrittenPoint& start, const Problem& problem) {
  // A new one has no line yet, and none of the first start's formulas.
  return startText(start.x, start.place.line > 0 ? start.place : SourcePlace{-1}, problem);
}

std::string pinLine(const Pin& pin, const Problem& /*problem*/) {
  const std::string head = pin.name.empty() ? "pin" : "pin " + inQuotes(pin.name);
  if (!pin.text.empty()) return head + " of " + inQuotes(pin.text);

  std::string settings;
  for (const auto& [name, value] : pin.settings)
    settings.append(", ").append(nameText(name)).append(" = ").append(value);
  if (pin.hasSameBounds) settings += ", same-bounds";
  return head + " with" + settings.substr(std::min<std::size_t>(1, settings.size()));
}

std::string labelLine(const WrittenLabel& label, const Problem& problem) {
  std::string text = "label " + inQuotes(label.name);
  if (label.anchor) text += " at " + anchorText(*label.anchor, label.place, 0, problem);
  if (!label.newText.empty()) text += " as " + inQuotes(label.newText);
  if (label.offset)
    text += " offset (" + exactText(label.offset->x()) + ", " + exactText(label.offset->y()) + ")";
  return label.isHidden ? text + " hidden" : text;
}

std::string arrowLine(const WrittenArrow& arrow, const Problem& problem) {
  return "arrow from " + anchorText(arrow.from, arrow.place, 0, problem) + " to " +
         anchorText(arrow.to, arrow.place, 1, problem);
}

std::string styleLine(const WrittenStyle& style, const Problem& /*problem*/) {
  std::string text = "style " + style.subject;
  if (!style.colour.empty()) text += " colour " + nameText(style.colour);
  if (style.width != 1) text += " width " + exactText(style.width);
  if (!style.dashes.empty()) text += " " + style.dashes;
  return style.isHidden ? text + " hidden" : text;
}

std::string optionsLine(const Problem& problem) {
  const Options defaults = defaultOptions(problem);
  ViewLine line;
  for (const Option& option : allOptions()) {
    const std::string name(option.name);
    const std::string value = optionText(problem.options, name);
    const bool hasFormula = parseNumber(value) && problem.formulas.contains(settingKey("options", name));
    if (hasFormula || !agreeOn(option, problem.options, defaults)) line.entries.emplace_back(name, value);
  }
  return line.entries.empty() ? "" : viewLineText("options", line, problem);
}

std::string barrierLine(const Problem& problem) {
  if (!problem.ownBarrier) return {};
  const std::string letter = problem.ownBarrier->letter();
  const Problem names{.variables = {{letter}}, .parameters = problem.parameters};
  return "barrier b(" + letter + ") = " + expressionText(problem.ownBarrier->formula, names);
}

std::string constructionLine(const Construction& construction, const Problem& problem) {
  const auto point = [&](std::size_t k) {
    return pointInLine(construction.points[k], construction.place, k, problem);
  };
  if (construction.kind == Construction::Kind::Move) return "move from " + point(0) + " by " + point(1);
  if (construction.kind == Construction::Kind::Triangle)
    return "triangle from " + point(0) + " to " + point(1) + " to " + point(2);
  return "geodesic from " + point(0) + (construction.isVector(1) ? " velocity " : " to ") + point(1) +
         (construction.within == GeodesicSpace::Feasible ? " within feasible region" : "");
}

std::string marksLine(const PathMarks& marks, const Problem& problem) {
  std::string text;
  for (Index k = 0; k < std::ssize(marks.mus); ++k)
    text += (k == 0 ? "mark mu = " : ", ") +
            settingText(constructionKey(marks.place, 0, k), marks.mus[k], problem);
  return text;
}

std::string viewLineText(const std::string& keyword, const ViewLine& line, const Problem& problem) {
  std::string text;
  for (const auto& [name, value] : line.entries) {
    text += (text.empty() ? " " : ", ") + name;
    if (value.empty()) continue;
    const std::string key = settingKey(keyword, name);
    const std::optional<double> number = problem.formulas.contains(key) ? parseNumber(value) : std::nullopt;
    text += " = " + (number ? settingText(key, *number, problem) : value);
  }
  return keyword + text;
}

std::string writeDikin(const Problem& problem) {
  std::string text;
  const auto add = [&](const std::string& prefix, const std::string& line) {
    if (!line.empty()) text += prefix + line + "\n";
  };
  for (const std::string& note : problem.notes) add("# ", note);
  add("title ", problem.title);
  for (const Parameter& parameter : problem.parameters) add("", parameterLine(parameter));
  std::string names;
  for (const Range& variable : problem.variables)
    names += (names.empty() ? "" : ", ") + nameText(variable.name);
  if (problem.matrix) {
    add("matrix ", nameText(problem.matrix->name) + " " + std::to_string(problem.matrix->size));
  } else {
    add("variables ", names);
  }
  add(problem.sense == Sense::Maximize ? "maximize " : "minimize ",
      (problem.objectiveName.empty() ? "" : nameText(problem.objectiveName) + " = ") +
          expressionText(problem.objective, problem));
  add("", "subject to");
  for (const CurvedConstraint& constraint : problem.curved) add("  ", curvedLine(constraint, problem));
  for (const Row& row : problem.rows) add("  ", rowLine(row, problem));
  for (const Range& variable : problem.variables) add("  ", boundLine(variable, problem));
  if (problem.start) add("", startLine(problem.start->x, problem));
  for (const WrittenPoint& each : problem.furtherStarts) add("", furtherStartLine(each, problem));
  add("", barrierLine(problem));
  add("", optionsLine(problem));
  for (const Construction& each : problem.constructions) add("", constructionLine(each, problem));
  for (const PathMarks& each : problem.marks) add("", marksLine(each, problem));
  for (const Pin& each : problem.pins) add("", pinLine(each, problem));
  for (const WrittenStyle& each : problem.styles) add("", styleLine(each, problem));
  for (const WrittenLabel& each : problem.labels) add("", labelLine(each, problem));
  for (const WrittenArrow& each : problem.arrows) add("", arrowLine(each, problem));
  if (problem.layers) add("", viewLineText("layers", *problem.layers, problem));
  if (problem.camera) add("", viewLineText("camera", *problem.camera, problem));
  return text;
}

}  // namespace dikin
