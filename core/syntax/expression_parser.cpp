#include "core/syntax/expression_parser.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/syntax/nesting.h"

namespace dikin {
namespace {

constexpr std::array<std::pair<std::string_view, Operation>, 4> kFunctions = {
    {{"exp", Operation::Exp}, {"log", Operation::Log}, {"ln", Operation::Log}, {"sqrt", Operation::Sqrt}}};
/// These are functions only before a bracket, and names otherwise.
constexpr std::array<std::pair<std::string_view, Operation>, 4> kKinks = {
    {{"abs", Operation::Abs}, {"max", Operation::Max}, {"min", Operation::Min}, {"norm", Operation::Norm}}};
constexpr auto kMissingFunctions =
    std::to_array<std::string_view>({"sin", "cos", "tan", "sinh", "cosh", "tanh", "atan", "pow", "sum"});
constexpr auto kKeywords = std::to_array<std::string_view>(
    {"min",     "minimize", "minimise", "max",     "maximize", "maximise",  "subject",  "st",
     "such",    "title",    "start",    "options", "matrix",   "variables", "geodesic", "layers",
     "camera",  "free",     "end",      "inf",     "infinity", "and",       "where",    "with",
     "integer", "integers", "binary",   "log2",    "log10"});

std::optional<Operation> functionNamed(const Token& token, const decltype(kFunctions)& functions) {
  for (const auto& [name, operation] : functions) {
    if (token.isWord(name)) return operation;
  }
  return std::nullopt;
}

class ExpressionParser {
 public:
  ExpressionParser(TokenCursor& tokens, ProblemBuilder* builder) : tokens_(tokens), builder_(builder) {}

  Expression run() {
    sum();
    return std::move(expression_);
  }

 private:
  int apply(Operation operation, const Token& at, int left, int right = -1) {
    const auto isZero = [&](int node) { return nodes()[node].degree == 0 && nodes()[node].value == 0; };
    if (operation == Operation::Divide && isZero(right)) throw InputError("division by zero", at.place);
    const int node = expression_.apply(operation, left, right);
    if (nodes()[node].degree == 0) requireUsableNumber(nodes()[node].value, at.place);
    return node;
  }
  [[nodiscard]] const std::vector<Expression::Node>& nodes() const { return expression_.nodes(); }

  int sum() {
    int node = product();
    while (tokens_.peek().is("+") || tokens_.peek().is("-")) {
      const Token& sign = tokens_.take();
      node = apply(sign.is("+") ? Operation::Add : Operation::Subtract, sign, node, product());
    }
    return node;
  }

  [[nodiscard]] bool factorFollows() const {
    const Token& next = tokens_.peek();
    if (next.is("(") || next.is("[")) return true;
    if (next.is("|") || next.is("‖")) return next.text != openBar_;
    return next.isName() && builder_ != nullptr && constraintHeadingLength(tokens_) == 0;
  }

  int product() {
    int node = signedPower();
    std::optional<SourcePlace> division;
    while (true) {
      const Token& next = tokens_.peek();
      if (tokens_.takeIf("*") || tokens_.takeIf("/")) {
        division = next.is("/") ? std::optional(next.place) : std::nullopt;
        node = apply(division ? Operation::Divide : Operation::Multiply, next, node, signedPower());
      } else if (factorFollows()) {
        if (division) {
          tokens_.take();
          throw InputError(
              "a product right after a division, as in 1/2x, is ambiguous: write (1/2)x or 1/(2x)",
              tokens_.placeSince(*division));
        }
        node = apply(Operation::Multiply, next, node, signedPower());
      } else if (next.kind == TokenKind::Number) {
        tokens_.fail("an operator before this number");
      } else {
        return node;
      }
    }
  }

  int signedPower() {
    const Token& first = tokens_.peek();
    if (depth_++ > limits::kNesting) refuseNesting(first.place);
    bool isNegated = false;
    while (tokens_.peek().is("-") || tokens_.peek().is("+")) isNegated = isNegated != tokens_.take().is("-");
    const Token& base = tokens_.peek();
    int node = primary();
    if (const Token& caret = tokens_.peek(); tokens_.takeIf("^")) {
      if (nodes()[node].degree > 0 && tokens_.peek().kind == TokenKind::Name &&
          tokens_.peek().text[0] == 'T') {
        throw InputError("this transposed vector has no numbers; give them in a line such as " +
                             (base.isName() ? base.text : "c") + " = [2; 3]",
                         base.place);
      }
      node = apply(Operation::Power, caret, node, signedPower());
    }
    --depth_;
    return isNegated ? apply(Operation::Negate, first, node) : node;
  }

  int bracketed() {
    const Token& opening = tokens_.take();
    const std::string outerBar = std::exchange(openBar_, {});
    const int node = sum();
    openBar_ = outerBar;
    if (opening.is("[") && (tokens_.peek().is(",") || tokens_.peek().is(";"))) {
      throw InputError(
          "a matrix stands alone on its side, with semicolons between its rows, as in [1, x; x, y] >= 0",
          opening.place);
    }
    const std::string closing = opening.is("(") ? ")" : "]";
    if (tokens_.atEnd()) throw InputError("this bracket is never closed", opening.place);
    tokens_.expect(closing);
    return node;
  }

  /// In brackets, or one factor without them, as in x log x.
  int argumentOf(const Token& function) {
    if (tokens_.peek().is("(")) return bracketed();
    if (!tokens_.peek().isName() && !tokens_.peek().isNumber() && !tokens_.peek().is("|") &&
        !tokens_.peek().is("["))
      tokens_.fail("an argument after " + function.text);
    const int node = signedPower();
    const bool isCoefficient = nodes()[node].degree == 0 && areApart(tokens_.previous(), tokens_.peek());
    if (tokens_.peek().is("/") || (factorFollows() && !(isCoefficient && function.isWord("sqrt")))) {
      throw InputError("where does the argument of " + function.text + " end? Put it in brackets",
                       tokens_.peek().place);
    }
    return node;
  }

  /// Of log2 or log10, which are names unless an argument follows. Otherwise 0.
  [[nodiscard]] double logarithmBase() const {
    const Token& next = tokens_.peek(1);
    const bool hasArgument = next.is("(") || next.isNumber() ||
                             (next.isName() && constraintHeadingLength(next, tokens_.peek(2)) == 0);
    if (hasArgument && tokens_.peek().isOneOf({"log2", "log_2"})) return 2;
    return hasArgument && tokens_.peek().isOneOf({"log10", "log_10"}) ? 10 : 0;
  }

  /// The arguments after `opening`, up to and with the symbol that closes them.
  int kink(Operation operation, const Token& opening, const std::string& closing) {
    const std::string outerBar = std::exchange(openBar_, closing);
    const bool wasInList = std::exchange(isInList_, isInList_ || operation != Operation::Abs);
    int node = sum();
    const bool isAlone = operation == Operation::Abs || !tokens_.peek().is(",");
    if (isAlone && operation == Operation::Norm) refuseVector(node);
    while (operation != Operation::Abs && tokens_.takeIf(",")) node = apply(operation, opening, node, sum());
    if (tokens_.atEnd())
      throw InputError("this " + std::string(closing == ")" ? "bracket" : "bar") + " is never closed",
                       opening.place);
    if (isAlone && (operation == Operation::Max || operation == Operation::Min))
      tokens_.fail("a comma and a second argument");
    tokens_.expect(closing);
    openBar_ = outerBar;
    isInList_ = wasInList;
    return isAlone ? apply(operation, opening, node) : node;
  }

  void refuseVector(int node) const {
    const std::string& name = tokens_.previous().text;
    if (nodes()[node].operation != Operation::Variable || !builder_->findVariable(name + "1")) return;
    throw InputError("list the norm's entries, as in norm(" + name + "1, " + name + "2)",
                     tokens_.previous().place);
  }

  int doubleBars() {
    const Token& opening = tokens_.take();
    const bool isBracketed =
        tokens_.peek().is("(") && tokens_.peek(tokens_.scanBracket(0, ",").first + 1).is("‖");
    const int node =
        isBracketed ? kink(Operation::Norm, tokens_.take(), ")") : kink(Operation::Norm, opening, "‖");
    if (isBracketed) tokens_.take();
    const Token& index = tokens_.peek();
    if (areApart(tokens_.previous(), index) || (!index.isNumber() && !index.text.starts_with('_')))
      return node;
    if (index.text != "2" && index.text != "_2")
      throw InputError("this is the Euclidean norm; write others with abs and max", index.place);
    tokens_.take();
    return node;
  }

  int primary() {
    const Token& token = tokens_.peek();
    if (token.hasDecimalComma && isInList_) {
      throw InputError(
          "this comma is ambiguous: put a space after it to part two arguments, or write " + token.text,
          token.place);
    }
    if (token.kind == TokenKind::Number) return expression_.constant(tokens_.take().value);
    if (token.is("|")) return kink(Operation::Abs, tokens_.take(), "|");
    if (token.is("‖")) return doubleBars();
    if (const auto function = tokens_.peek(1).is("(") ? functionNamed(token, kKinks) : std::nullopt) {
      tokens_.take();
      return kink(*function, tokens_.take(), ")");
    }
    if (token.is("(") || token.is("[")) return bracketed();
    if (const auto function = functionNamed(token, kFunctions)) {
      return apply(*function, token, argumentOf(tokens_.take()));
    }
    if (const double base = logarithmBase(); base > 0) {
      const int logarithm = apply(Operation::Log, token, argumentOf(tokens_.take()));
      return apply(Operation::Divide, token, logarithm, expression_.constant(std::log(base)));
    }
    if (builder_ == nullptr) tokens_.fail("a number");
    if (!token.isName()) tokens_.fail("a number, a variable or '('");
    if (token.isWord("inf") || token.isWord("infinity")) {
      throw InputError("infinity can only stand alone, as one side of a constraint", token.place);
    }
    const auto isThis = [&](std::string_view name) { return token.isWord(name); };
    if (tokens_.peek(1).is("(") && std::ranges::any_of(kMissingFunctions, isThis)) {
      throw InputError("unknown function '" + token.text +
                           "'; there are exp, log, log2, log10, sqrt, abs, max, min and norm",
                       token.place);
    }
    if (token.isOneOf({"f", "g", "h"}) && tokens_.peek(1).is("(") && !areApart(token, tokens_.peek(1)) &&
        tokens_.peek(2).isName() && tokens_.peek(2).text != token.text &&
        (tokens_.peek(3).is(")") || tokens_.peek(3).is(",")))
      throw InputError("unknown function '" + token.text + "'; write its formula here, or a product with *",
                       token.place);
    if (tokens_.peek(1).is("(") && tokens_.peek(2).kind == TokenKind::Number && tokens_.peek(3).is(")")) {
      throw InputError("write an index as " + token.text + "1 or " + token.text + "[1], and a product with *",
                       token.place);
    }
    return expression_.variable(builder_->variable(tokens_.take().text, token.place));
  }

  TokenCursor& tokens_;
  ProblemBuilder* builder_;
  Expression expression_;
  int depth_ = 0;
  std::string openBar_;  ///< What closes the innermost bars; any other bar opens new ones.
  bool isInList_ = false;
};

}  // namespace

Expression parseExpression(TokenCursor& tokens, ProblemBuilder& builder) {
  return ExpressionParser(tokens, &builder).run();
}

double parseConstant(TokenCursor& tokens) {
  return ExpressionParser(tokens, nullptr).run().nodes().back().value;
}

bool isReservedWord(std::string_view word) {
  if (word.size() < 2 || (word[1] >= '0' && word[1] <= '9')) return false;
  const std::string lower = lowerCase(word);
  const auto isThis = [&](std::string_view name) { return name == lower; };
  const auto isFunction = [&](const auto& function) { return isThis(function.first); };
  return std::ranges::any_of(kKeywords, isThis) || std::ranges::any_of(kMissingFunctions, isThis) ||
         std::ranges::any_of(kFunctions, isFunction) || std::ranges::any_of(kKinks, isFunction);
}

std::optional<Sense> senseOf(const Token& token) {
  if (token.isOneOf({"min", "minimize", "minimise"})) return Sense::Minimize;
  if (token.isOneOf({"max", "maximize", "maximise"})) return Sense::Maximize;
  return std::nullopt;
}

bool isKeywordLine(const Statement& statement) {
  return statement[0].isOneOf(
             {"start", "options", "geodesic", "layers", "camera", "matrix", "variables", "end"}) &&
         (statement[1].kind != TokenKind::Symbol || statement[1].is(":"));
}

std::size_t constraintHeadingLength(const Token& first, const Token& second) {
  if ((first.isWord("subject") && second.isWord("to")) || (first.isWord("such") && second.isWord("that")))
    return 2;
  const bool isUsedAsName = second.kind == TokenKind::Symbol && !second.is(":") && !second.is("-") &&
                            !second.is("(") && !second.is(".");
  return first.isWord("s.t.") || (first.isWord("st") && !isUsedAsName) ? 1 : 0;
}

}  // namespace dikin
