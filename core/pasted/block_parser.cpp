#include "core/pasted/block_parser.h"

#include <algorithm>
#include <numbers>
#include <utility>

#include "core/model/limits.h"
#include "core/pasted/block_functions.h"
#include "core/syntax/dikin_writer.h"
#include "core/syntax/expression_parser.h"
#include "core/syntax/nesting.h"

namespace dikin {
namespace {

class BlockParser {
 public:
  BlockParser(TokenCursor& tokens, Scope& scope) : tokens_(tokens), scope_(scope) {}

  Block sum() {
    Block left = term();
    while (tokens_.peek().isSign() && !startsEntry()) {
      const Token& sign = tokens_.take();
      Block right = term();
      left = counted(sign, [&] {
        if (left.isList && right.isList && sign.is("+")) return asList({left, right}, left.isTransposed);
        adoptLength(left, right);
        adoptLength(right, left);
        return entrywise(sign.text[0], std::move(left), right);
      });
    }
    return left;
  }

 private:
  [[nodiscard]] bool isBook() const { return scope_.language == Language::Book; }
  [[nodiscard]] bool isPython() const { return scope_.language == Language::Python; }

  template <typename Work>
  Block counted(const Token& at, Work work) {
    return placedAt(at, [&] {
      Block block = work();
      scope_.spend(static_cast<double>(block.size()));
      return block;
    });
  }

  /// A list of rows counts as transposed, so that [(0, 1)] * 3 grows downwards.
  [[nodiscard]] Block asList(const std::vector<Block>& items, bool isBelow) const {
    Block block = joined(items, isBelow);
    block.isList = isPython();
    block.isTransposed = isPython() && isBelow;
    return block;
  }

  /// MATLAB's rule: [1 -2] has two entries, and [1 - 2] has one.
  [[nodiscard]] bool startsEntry() const {
    const Token& next = tokens_.peek();
    if (!isInRow_ || !areApart(tokens_.previous(), next)) return false;
    return next.isSign() ? !areApart(next, tokens_.peek(1))
                         : next.kind != TokenKind::Symbol || next.is("(") || next.is("[");
  }

  void adoptLength(Block& name, const Block& vector) {
    if (!name.unknown.empty() && vector.isVector()) name = scope_.declareVector(name.unknown, vector.size());
  }

  Block multiplied(Block left, Block right) {
    if (!right.unknown.empty() && left.isConstant() && left.size() > 1 &&
        (left.columns() > 1 || left.isTransposed || right.unknown == "x"))
      right = scope_.declareVector(right.unknown, left.columns() > 1 ? left.columns() : left.rows());
    if (!left.unknown.empty() && left.isTransposed && right.isConstant() && right.size() > 1)
      left = scope_.declareVector(left.unknown, right.rows() > 1 ? right.rows() : right.columns());
    if (!left.unknown.empty() && (left.isTransposed || (right.size() > 1 && !right.isConstant())))
      refuseMissingNumbers(left.unknown);
    if (left.isTransposed && left.isScalar() && !right.unknown.empty())
      throw InputError("the length of " + right.unknown + " is not known; write the sum out");
    constexpr double kProductsPerEntry =
        50;  // Numbers are multiplied about this much faster than a formula is written.
    scope_.spend(static_cast<double>(left.size() * right.columns()) / kProductsPerEntry);
    return product(std::move(left), std::move(right));
  }

  Block repeated(const Block& list, const Block& count) {
    const Index times = filledBlock(count.numbers(0), 0, 0).rows();
    scope_.spend(static_cast<double>(times * list.size()));
    return asList(std::vector(times, list), list.isTransposed);
  }

  Block starred(Block left, Block right) {
    if (right.isList && left.isScalar() && !left.isList) std::swap(left, right);
    if (left.isList && right.isScalar()) return repeated(left, right);
    return isPython() ? entrywise('*', std::move(left), right)
                      : multiplied(std::move(left), std::move(right));
  }

  [[nodiscard]] bool factorFollows() const {
    const Token& next = tokens_.peek();
    if (!isBook() || startsEntry()) return false;
    if (next.is("|") || next.is("‖")) return next.text != openBar_;
    return next.is("(") || next.is("[") ||
           (next.isName() && constraintHeadingLength(tokens_) == 0 &&
            !next.isOneOf({"free", "and", "where", "with"}));
  }

  Block term() {
    // The −½ of −½x'Qx waits, so that x meets Q as a bare name.
    const Token& first = tokens_.peek();
    double factor = isBook() && tokens_.takeIf("-") ? -1 : 1;
    Block left = signedPower();
    for (bool isQuotient = false;;) {
      const bool isDotted = tokens_.peek().is(".") && (tokens_.peek(1).is("*") || tokens_.peek(1).is("/"));
      if (isDotted) tokens_.take();
      const Token& sign = tokens_.peek();
      const bool isWritten = tokens_.takeIf("*") || tokens_.takeIf("/") || tokens_.takeIf("@");
      if (!isWritten && !factorFollows())
        return factor == 1 ? left
                           : counted(first, [&] { return product(numberBlock(factor), std::move(left)); });
      if (!isWritten && isQuotient)
        throw InputError("a product right after a division, as in 1/2x, is ambiguous: write (1/2)x or 1/(2x)",
                         sign.place);
      isQuotient = sign.is("/");
      Block right = signedPower();
      left = counted(sign, [&] {
        if (isBook() && !isQuotient && left.isScalar() && left.isConstant() && !left.isTransposed) {
          factor *= left.numbers(0);
          return std::move(right);
        }
        if (isQuotient && !isDotted && !isPython() && !right.isScalar())
          throw InputError("nothing is divided by a matrix here");
        if (isDotted || isQuotient) return entrywise(sign.text[0], std::move(left), right);
        return sign.is("*") ? starred(std::move(left), std::move(right))
                            : multiplied(std::move(left), std::move(right));
      });
    }
  }

  Block signedPower() {
    const Token& first = tokens_.peek();
    if (depth_++ > limits::kNesting) refuseNesting(first.place);
    bool isNegated = false;
    while (tokens_.peek().isSign()) isNegated = isNegated != tokens_.take().is("-");
    Block block = counted(first, [&] { return primary(); });
    if (isBook() && block.size() == 0) throw InputError("this is empty", first.place);
    while (takeTranspose()) block = counted(first, [&] { return transposed(std::move(block)); });
    const bool isDotted = tokens_.peek().is(".") && tokens_.peek(1).is("^") && tokens_.takeIf(".");
    if (const Token& caret = tokens_.peek(); tokens_.takeIf("^")) {
      const Block exponent = signedPower();
      if (!block.isScalar() && !isDotted && !isPython())
        throw InputError("a vector has no power; write x'x for the sum of its squares", caret.place);
      block = counted(caret, [&] { return entrywise('^', std::move(block), exponent); });
    }
    --depth_;
    if (!isNegated) return block;
    return counted(first, [&] { return product(numberBlock(-1), std::move(block)); });
  }

  bool takeTranspose() {
    const Token& second = tokens_.peek(1);
    const bool isLong = (tokens_.peek().is("^") && second.text == "T") ||
                        (tokens_.peek().is(".") && (second.text == "T" || second.is("'")));
    if (isLong) tokens_.take();
    if (!isLong && !tokens_.peek().is("'")) return false;
    tokens_.take();
    return true;
  }

  /// What stands between commas, up to and with `closing`.
  std::vector<Block> list(const Token& opening, const std::string& closing) {
    const bool wasInRow = std::exchange(isInRow_, false);
    const std::string outerBar = std::exchange(openBar_, closing);
    std::vector<Block> items;
    while (!tokens_.peek().is(closing) && !tokens_.atEnd()) {
      if (tokens_.peek().isWord("dtype") && tokens_.peek(1).is("=")) {
        while (!tokens_.atEnd() && !tokens_.peek().is(closing) && !tokens_.peek().text.starts_with("int"))
          tokens_.take();
        break;
      }
      items.push_back(sum());
      if (isPython() && tokens_.peek().isWord("for")) items = comprehension(items.back());
      if (!tokens_.takeIf(",")) break;
    }
    if (tokens_.atEnd()) throw InputError("this bracket is never closed", opening.place);
    tokens_.expect(closing);
    isInRow_ = wasInRow;
    openBar_ = outerBar;
    return items;
  }

  /// `item for _ in range(3)`. The item has been read, so it cannot depend on the counter.
  std::vector<Block> comprehension(const Block& item) {
    tokens_.take();
    const Token& counter = tokens_.expectName("a name");
    if (scope_.blocks.contains(counter.text) || !tokens_.takeWord("in") || !tokens_.takeWord("range"))
      throw InputError("nothing is executed: write this list out", counter.place);
    tokens_.expect("(");
    const Block count = sum();
    tokens_.expect(")");
    const Index times = filledBlock(count.isScalar() ? count.numbers(0) : -1, 0, 0).rows();
    scope_.spend(static_cast<double>(times * item.size()));
    return std::vector(times, item);
  }

  /// Numbers make a row, and rows make a matrix.
  [[nodiscard]] Block nested(const std::vector<Block>& items) const {
    return asList(items, !items.empty() && (items[0].size() > 1 || items[0].isList));
  }

  Block matrix(const Token& opening) {
    const bool isNested =
        isBook() && tokens_.peek().is("[") && tokens_.peek(tokens_.scanBracket(0, "").first + 1).is(",");
    if (isPython() || isNested) return nested(list(opening, "]"));
    const bool wasInRow = std::exchange(isInRow_, true);
    std::vector<Block> rows;
    std::vector<Block> entries;
    for (bool isClosed = false; !isClosed;) {
      if (tokens_.atEnd()) throw InputError("this bracket is never closed", opening.place);
      isClosed = tokens_.takeIf("]");
      if (isClosed || tokens_.takeIf(";")) {
        rows.push_back(joined(std::exchange(entries, {}), false));
        continue;
      }
      entries.push_back(sum());
      if (!tokens_.takeIf(",") && !startsEntry() && !tokens_.peek().is(";") && !tokens_.peek().is("]") &&
          !tokens_.atEnd())
        tokens_.fail("',', ';' or ']'");
    }
    isInRow_ = wasInRow;
    return joined(rows, true);
  }

  Block bars(const Token& opening) {
    std::vector<Block> arguments = list(opening, opening.text);
    const Token& order = tokens_.peek();
    if (opening.is("‖") && !areApart(tokens_.previous(), order) &&
        (order.isNumber() || order.text.starts_with('_'))) {
      const std::string text = tokens_.take().text.substr(order.isNumber() ? 0 : 1);
      if (text != "2" && (arguments.size() != 1 || arguments[0].isScalar()))
        throw InputError("this norm needs a vector", order.place);
      if (text != "2") arguments.push_back(formulaBlock(text));
    }
    return applyFunction(opening.is("|") ? "abs" : "norm", arguments, scope_.language);
  }

  Block named() {
    if (!isBook() && tokens_.peek().isOneOf({"np", "numpy", "math"}) && tokens_.peek(1).is(".")) {
      tokens_.take();
      tokens_.take();
    }
    const Token& name = tokens_.expectName("a number, a name or a bracket");
    if (const auto known = scope_.blocks.find(name.text); known != scope_.blocks.end()) return known->second;
    if (const auto failure = scope_.failures.find(name.text); failure != scope_.failures.end())
      throw InputError(failure->second);
    if (tokens_.peek().is("(") && isBlockFunction(name.text) && name.kind == TokenKind::Name)
      return applyFunction(name.text, list(tokens_.take(), ")"), scope_.language);
    if (name.isInfinity() || (isPython() && name.text == "inf")) return numberBlock(kInfinity);
    if (name.text == "None") return numberBlock(kNotANumber);
    if (!isBook() && name.text == "pi") return numberBlock(std::numbers::pi);
    if (!isBook())
      throw InputError(
          "'" + name.text + "' has no value here. Nothing is executed: the data must be written out",
          name.place);
    if (!isVariableName(name))
      throw InputError("beside matrices, write " + name.text + "(…) with brackets", name.place);
    Block variable = formulaBlock(nameText(name.text));
    variable.unknown = name.text;
    return variable;
  }

  Block primary() {
    const Token& token = tokens_.peek();
    if (token.isNumber()) return numberBlock(tokens_.take().value);
    if (isPython() && token.is("'") && tokens_.peek(1).isInfinity() && tokens_.peek(2).is("'")) {
      for (int k = 0; k < 3; ++k) tokens_.take();
      return numberBlock(kInfinity);
    }
    if (token.is("[")) return matrix(tokens_.take());
    if (token.is("|") || token.is("‖")) return bars(tokens_.take());
    if (!token.is("(")) return named();
    std::vector<Block> items = list(tokens_.take(), ")");
    return items.size() == 1 ? std::move(items[0]) : nested(items);
  }

  TokenCursor& tokens_;
  Scope& scope_;
  int depth_ = 0;
  bool isInRow_ = false;
  std::string openBar_;
};

}  // namespace

void Scope::spend(double entries) {
  constexpr double kMostWork = 40.0 * limits::kRows * limits::kVariables;
  work += entries;
  if (work > kMostWork) throw InputError("there is too much to work out in these matrices");
}

Block Scope::declareVector(const std::string& name, Index length) {
  if (name.back() >= '0' && name.back() <= '9') return formulaBlock(nameText(name));
  return blocks[name] = vectorNamed(name, length);
}

Block parseBlock(TokenCursor& tokens, Scope& scope) {
  return BlockParser(tokens, scope).sum();
}

void refuseMissingNumbers(const std::string& name, SourcePlace place) {
  throw InputError(name + " has no numbers; give them in a line such as " + name + " = [2; 3]", place);
}

}  // namespace dikin
