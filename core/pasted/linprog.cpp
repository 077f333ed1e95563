#include "core/pasted/linprog.h"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "core/pasted/script.h"

namespace dikin {
namespace {

struct Argument {
  Block value;
  SourcePlace place;
};

class LinprogCall {
 public:
  explicit LinprogCall(Script script)
      : script_(std::move(script)), isPython_(script_.scope.language == Language::Python) {}

  PastedText run() {
    readArguments();
    const Argument cost = arguments_[parameters_[0]];
    if (!cost.value.isVector() && !cost.value.isScalar())
      throw InputError("the first argument must be the vector of costs",
                       cost.place.line > 0 ? cost.place : call().place);
    x_ = vectorNamed("x", cost.value.size());
    add("variables " + listed(x_, ", "), cost.place);
    placedAt({.place = cost.place}, [&] { add("minimize " + product(cost.value, x_).text(0), cost.place); });
    addRows(parameters_[1], parameters_[2], " <= ");
    addRows(parameters_[3], parameters_[4], " = ");
    isPython_
        ? addPythonBounds()
        : addBounds(matlabBounds("lb", -kInfinity), matlabBounds("ub", kInfinity), arguments_["lb"].place);
    pasted_.lines.insert(pasted_.lines.end(), script_.directives.begin(), script_.directives.end());
    pasted_.comments = script_.comments;
    pasted_.notes = {isPython_ ? "This was read as the data of SciPy's linprog, whose variables are at least "
                                 "0 unless bounds are given."
                               : "This was read as the data of MATLAB's linprog, whose variables are free "
                                 "unless bounds are given."};
    return std::move(pasted_);
  }

 private:
  [[nodiscard]] const Token& call() const { return script_.call[0]; }

  static void skipArgument(TokenCursor& tokens) {
    for (int depth = 0;
         !tokens.atEnd() && (depth > 0 || (!tokens.peek().is(",") && !tokens.peek().is(")")));) {
      const Token& token = tokens.take();
      depth += static_cast<int>(token.is("(") || token.is("[") || token.is("{")) -
               static_cast<int>(token.is(")") || token.is("]") || token.is("}"));
    }
  }

  void readArguments() {
    parameters_ = isPython_ ? std::vector<std::string>{"c", "A_ub", "b_ub", "A_eq", "b_eq", "bounds"}
                            : std::vector<std::string>{"f", "A", "b", "Aeq", "beq", "lb", "ub"};
    TokenCursor tokens(script_.call);
    tokens.take();
    tokens.expect("(");
    for (std::size_t position = 0; !tokens.peek().is(")"); ++position) {
      std::string name = position < parameters_.size() ? parameters_[position] : "options";
      const Token& first = tokens.peek();
      if (isPython_ && tokens.peek(1).is("=")) {
        name = tokens.take().text;
        tokens.take();
      }
      if (name == "integrality" && tokens.peek().text != "None")
        throw InputError("variables are continuous here; leave out 'integrality' to solve the relaxation",
                         first.place);
      if (std::ranges::count(parameters_, name) > 0) {
        if (arguments_.contains(name)) throw InputError(name + " is given twice", first.place);
        Block value = parseBlock(tokens, script_.scope);
        if (!value.isConstant()) throw InputError(name + " must hold numbers only", first.place);
        const bool isNone = value.isScalar() && std::isnan(value.numbers(0));
        arguments_[name] = {isNone ? Block() : std::move(value), tokens.placeSince(first.place)};
      } else if (name == "options" || name == "method" || name == "callback" || name == "x0" ||
                 name == "integrality") {
        skipArgument(tokens);
      } else {
        throw InputError("linprog has no argument '" + name + "'", first.place);
      }
      if (!tokens.takeIf(",")) break;
    }
    tokens.expect(")");
  }

  void add(std::string text, SourcePlace place) {
    if (place.line == 0) place = call().place;
    pasted_.lines.push_back({std::move(text), place.line, {place}});
  }

  void addRows(const std::string& leftName, const std::string& rightName, const std::string& relation) {
    const Argument& left = arguments_[leftName];
    const Argument& right = arguments_[rightName];
    if (left.value.size() == 0 && right.value.size() == 0) return;
    const SourcePlace place = left.place.line > 0 ? left.place : right.place;
    if (left.value.columns() != x_.size() || left.value.rows() != right.value.size() ||
        std::min(right.value.rows(), right.value.columns()) != 1) {
      throw InputError(leftName + " is " + left.value.shape() + " and " + rightName + " has " +
                           std::to_string(right.value.size()) +
                           " entries. It needs a row for each of them, and " + std::to_string(x_.size()) +
                           " columns",
                       place);
    }
    placedAt({.place = place}, [&] {
      for (Index i = 0; i < left.value.rows(); ++i) {
        // The factor keeps a row of one variable from being read as a bound.
        const std::string sum = product({left.value.numbers.row(i)}, x_).text(0);
        add(std::string(sum[0] == 'x' ? "1*" : "").append(sum).append(relation).append(right.value.text(i)),
            place);
      }
    });
  }

  Vector matlabBounds(const std::string& name, double missing) {
    const Argument& bounds = arguments_[name];
    if (bounds.value.size() == 0) return Vector::Constant(x_.size(), missing);
    if (bounds.value.size() != x_.size())
      throw InputError(name + " needs one entry for each of the " + std::to_string(x_.size()) + " variables",
                       bounds.place);
    return bounds.value.numbers.reshaped();
  }

  void addPythonBounds() {
    const Argument& bounds = arguments_["bounds"];
    Matrix pairs = bounds.value.size() == 0 ? Matrix{{0, kInfinity}} : bounds.value.numbers;
    if (pairs.rows() == 1) pairs = pairs.replicate(x_.size(), 1).eval();
    if (pairs.rows() != x_.size() || pairs.cols() != 2)
      throw InputError(
          "bounds needs one pair, or one for each of the " + std::to_string(x_.size()) + " variables",
          bounds.place);
    for (Index k = 0; k < pairs.size(); ++k) {
      if (std::isnan(pairs(k))) pairs(k) = k < pairs.rows() ? -kInfinity : kInfinity;
    }
    addBounds(pairs.col(0), pairs.col(1), bounds.place);
  }

  void addBounds(const Vector& lower, const Vector& upper, SourcePlace place) {
    placedAt(call(), [&] {
      for (Index j = 0; j < x_.size(); ++j)
        add(numberBlock(lower[j]).text(0) + " <= " + x_.text(j) + " <= " + numberBlock(upper[j]).text(0),
            place);
    });
  }

  Script script_;
  bool isPython_;
  std::vector<std::string> parameters_;
  std::map<std::string, Argument> arguments_;
  Block x_;
  PastedText pasted_;
};

}  // namespace

bool callsLinprog(std::string_view code) {
  constexpr std::string_view kName = "linprog";
  const std::size_t at = code.substr(0, code.find('%')).find(kName);
  if (at == std::string_view::npos || (at > 0 && std::isalnum(static_cast<unsigned char>(code[at - 1])) != 0))
    return false;
  const std::size_t next = code.find_first_not_of(' ', at + kName.size());
  return next != std::string_view::npos && code[next] == '(';
}

PastedText translateLinprog(const std::vector<SourceLine>& lines) {
  return LinprogCall(readScript(lines)).run();
}

}  // namespace dikin
