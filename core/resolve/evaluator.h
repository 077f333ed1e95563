#pragma once

#include "core/resolve/problem_builder.h"
#include "core/resolve/symbols.h"
#include "core/resolve/value.h"

namespace dikin {

/// Turns the formulas of a tree into values, by what the symbols say of each name. Throws InputError.
class Evaluator {
 public:
  /// New variables are registered with `builder`.
  Evaluator(Symbols& symbols, ProblemBuilder& builder) : symbols_(symbols), builder_(builder) {}

  Value evaluate(const Node& node);
  /// The formula must be one number. `what` names it in a message.
  Expression scalar(const Node& node, std::string_view what);
  /// The formula may hold parameters, but no variables.
  Expression constant(const Node& node);
  /// The same, but for this one name, which becomes the variable 0.
  Expression functionOf(const std::string& argument, const Node& node);

  Value valueOfName(const Node& name);

  /// A bare name that meets a vector is a vector of that length. This enters it in the symbols.
  void adoptLength(Value& name, Index length, SourcePlace place);

  [[nodiscard]] bool isMatrixVariable(const Node& node) const {
    return node.isName() && symbols_.matrices.contains(node.text);
  }
  [[nodiscard]] const std::vector<Parameter>& parameters() const { return symbols_.parameters; }

  /// Whether a definition or a parameter of this name has had a part in any formula so far.
  [[nodiscard]] bool hasUsed(const std::string& name) const { return used_.contains(name); }
  [[nodiscard]] bool hasMultipliedOut() const { return hasMultipliedOut_; }
  /// After an InputError, makes it fit for the next formula.
  void recover();
  WorkLimit& work() { return work_; }

 private:
  struct Factor {
    Value value;
    Link link = Link::None;
    SourcePlace linkPlace;
    SourcePlace place;
  };
  using Factors = std::vector<Factor>;

  // evaluator.cpp
  Value dispatch(const Node& node);
  Value number(const Node& node);
  Value sum(const Node& node);
  Value group(const Node& node);
  Value matrix(const Node& node);
  Value call(const Node& node);
  std::vector<Value> values(std::span<const Node> nodes);
  Factors factorsOf(const Node& node);
  Factors powerFactors(const Node& node);
  Factors applicationFactors(const Node& node);
  void meet(Factor& left, Factor& right);
  Value multiplied(Factors factors);
  Value timesFactor(Value left, Factor right);

  // names.cpp
  Factors nameFactors(const Node& name);
  Value variable(const std::string& name, SourcePlace place);
  Value arrayOfVariables(const std::string& name, SourcePlace place);
  Value defined(const Definition& definition, const Node& use);
  Value applyDefinition(const Definition& function, const Node& application);
  std::optional<Value> entryNamed(const Node& name);
  void markSizes(std::span<const Node> sizes);
  void refuseForgottenData(const Node& name, const Node* next) const;

  Symbols& symbols_;
  ProblemBuilder& builder_;
  WorkLimit work_;
  std::map<std::string, Value> data_;       ///< The definitions that have been evaluated.
  std::map<std::string, Value> arguments_;  ///< Of the function that is being applied.
  std::set<std::string> open_;              ///< The definitions that are being evaluated.
  std::set<std::string> used_;
  bool hasMultipliedOut_ = false;
  bool isConstantWanted_ = false;
  int depth_ = 0;
};

/// Gives an error without a place this one.
template <typename Work>
auto placedAt(SourcePlace place, const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    if (error.place().line > 0) throw;
    throw InputError(error.what(), place);
  }
}

[[noreturn]] void refuseMissingNumbers(const std::string& name, SourcePlace place);

}  // namespace dikin
