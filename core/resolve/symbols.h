#pragma once

#include <map>
#include <set>

#include "core/syntax/account.h"
#include "core/syntax/tree.h"

namespace dikin {

/// c = [2; 3], or g(x) = x − 1.
struct Definition {
  Node name;
  std::vector<std::string> arguments;  ///< Of a function.
  Node value;
  bool isFunction = false;
  bool isTransposed = false;  ///< As in c' = [2, 3].
  bool isOnlyName = false;    ///< It names the objective or a constraint, and need not be used elsewhere.
  SourcePlace place;
  SourcePlace last;
};

/// What the names of a text stand for. Any other name is a variable.
struct Symbols {
  std::vector<Parameter> parameters;
  std::map<std::string, Definition> definitions;  ///< Data and functions.
  std::map<std::string, Index> vectors;           ///< Vectors of variables, with their lengths.
  std::map<std::string, Index> matrices;          ///< Symmetric matrices of variables, with their sizes.
  std::set<std::string> declared;                 ///< In a `variables` or `start` line, and so never split.
  bool hasData = false;                           ///< Then [2,3] is two numbers, and not 2.3.
  bool hasEuler = false;                          ///< Whether e is Euler's number,
  bool hasPi = false;                             ///< π the circle's,
  bool hasIdentity = false;                       ///< and I the identity matrix.
  /// Names such as πr or ax, which the lexer took for one, with their first factors.
  std::map<std::string, std::string> gluedProducts;

  [[nodiscard]] int parameterIndex(const std::string& name) const;
  [[nodiscard]] bool isData(const std::string& name) const;
  /// Whether it is data, or a vector or matrix of variables.
  [[nodiscard]] bool isArray(const std::string& name) const {
    return isData(name) || vectors.contains(name) || matrices.contains(name);
  }

  /// The lexer takes Ax, c'x or πr for one name. These are its factors, with ' as one of them.
  [[nodiscard]] std::vector<std::string> factorsOf(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> factorsAroundPrime(const std::string& name, std::size_t prime) const;
  [[nodiscard]] std::vector<std::string> factorsWithArray(const std::string& name) const;
};

/// Moves the definitions from the tree into the symbols. Throws InputError.
void takeDefinitions(SyntaxTree& tree, Symbols& symbols, Account& account);

/// e, π and I are legal names of variables, so the whole text decides. Throws InputError.
void settleConstants(const SyntaxTree& tree, Symbols& symbols, Account& account);

/// The two numbers of a bracket such as [2,3] or (-1,5), if that is what the node is.
std::optional<std::pair<double, double>> pairIn(const Node& node);

/// Calls `visit` with each formula of the tree and of the definitions.
template <typename Visit>
void forEachFormula(const SyntaxTree& tree, const Symbols& symbols, const Visit& visit) {
  forEachFormula(tree, visit);
  for (const auto& [name, definition] : symbols.definitions) visit(definition.value);
}

}  // namespace dikin
