#include "core/pasted/block_functions.h"

#include <algorithm>
#include <array>

#include "core/model/expression.h"

namespace dikin {
namespace {

constexpr auto kMakers = std::to_array<std::string_view>({"zeros", "ones", "eye", "identity", "inf", "Inf"});
constexpr auto kOthers =
    std::to_array<std::string_view>({"array", "asarray", "float", "transpose", "diag", "len", "length",
                                     "numel", "size", "vstack", "dot", "sum", "norm", "max", "min"});
constexpr std::array<std::pair<std::string_view, Operation>, 5> kEntrywise = {{{"exp", Operation::Exp},
                                                                               {"log", Operation::Log},
                                                                               {"ln", Operation::Log},
                                                                               {"sqrt", Operation::Sqrt},
                                                                               {"abs", Operation::Abs}}};

Block made(const std::string& name, const Block& sizes, Language language) {
  if (!sizes.isConstant() || sizes.size() < 1 || sizes.size() > 2)
    throw InputError(name + " takes one or two sizes");
  const bool isIdentity = name == "eye" || name == "identity";
  const bool isFlat = sizes.isScalar() && language == Language::Python && !isIdentity;
  Block block = filledBlock(isFlat ? 1 : sizes.numbers(0), sizes.numbers(sizes.size() - 1),
                            name == "ones" ? 1 : (name == "inf" || name == "Inf" ? kInfinity : 0));
  if (isIdentity) block.numbers.setIdentity();
  return block;
}

Block onEachEntry(const std::string& name, Operation operation, Block block) {
  for (double& number : block.numbers.reshaped()) number = operate(operation, number, 0);
  for (std::string& formula : block.formulas) formula.insert(0, name + "(").append(")");
  return {std::move(block.numbers), std::move(block.formulas)};
}

Block measured(const std::string& name, const std::vector<Block>& arguments, Language language) {
  const Block& block = arguments[0];
  const Matrix shape{{static_cast<double>(block.rows()), static_cast<double>(block.columns())}};
  if (name == "size" && language == Language::Matlab)
    return arguments.size() == 1 ? Block{shape} : numberBlock(shape(arguments[1].text(0) == "1" ? 0 : 1));
  if (name == "len" && block.rows() > 1) return numberBlock(shape(0));
  return numberBlock(name == "length" ? shape.maxCoeff() : shape.prod());
}

Block reduced(const std::string& name, const std::vector<Block>& arguments) {
  const Block& first = arguments[0];
  if (arguments.size() == 1 && !first.unknown.empty() && name == "sum")
    throw InputError("the length of " + first.unknown + " is not known; write the sum out");
  if (first.rows() > 1 && first.columns() > 1)
    throw InputError(name + " takes a vector, and this is " + first.shape());
  if (name == "sum") return product(transposed(numberBlock(1)), first);
  if (arguments.size() == 1 || !std::ranges::all_of(arguments, &Block::isScalar)) {
    const std::string order = name == "norm" && arguments.size() == 2 ? arguments[1].text(0) : "2";
    if (arguments.size() > (name == "norm" ? 2U : 1U))
      throw InputError(name + " takes one vector, or several numbers");
    if (order == "1") return formulaBlock("(" + listed(first, " + ", "abs(", ")") + ")");
    if (order == "inf") return formulaBlock("max(" + listed(first, ", ", "abs(", ")") + ")");
    if (order != "2") throw InputError("a norm can be of order 1, 2 or ∞");
    return formulaBlock(name + "(" + listed(first, ", ") + ")");
  }
  return formulaBlock(name + "(" + listed(joined(arguments, true), ", ") + ")");
}

}  // namespace

bool isBlockFunction(const std::string& name) {
  return std::ranges::count(kMakers, name) + std::ranges::count(kOthers, name) > 0 ||
         std::ranges::any_of(kEntrywise, [&](const auto& function) { return function.first == name; });
}

Block applyFunction(const std::string& name, const std::vector<Block>& arguments, Language language) {
  if (arguments.empty() || std::ranges::count(arguments, 0, &Block::size) > 0)
    throw InputError(name + " needs an argument with entries");
  if (std::ranges::count(kMakers, name) > 0) return made(name, joined(arguments, false), language);
  if (name == "size" || name == "len" || name == "length" || name == "numel")
    return measured(name, arguments, language);
  if (name == "norm" || name == "max" || name == "min") return reduced(name, arguments);
  if (arguments.size() != (name == "dot" ? 2U : 1U))
    throw InputError(name + " has the wrong number of arguments");
  const Block& block = arguments[0];
  for (const auto& [word, operation] : kEntrywise) {
    if (word == name) return onEachEntry(name, operation, block);
  }
  if (name == "sum") return reduced(name, arguments);
  if (name == "dot") return product(block, arguments[1]);
  if (name == "transpose") return transposed(block);
  if (name != "diag") return {block.numbers, block.formulas};
  if (!block.isConstant() || !block.isVector()) throw InputError("diag takes a vector of numbers");
  Block diagonal{Matrix::Zero(block.size(), block.size())};
  diagonal.numbers.diagonal() = block.numbers.reshaped();
  return diagonal;
}

}  // namespace dikin
