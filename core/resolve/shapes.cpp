#include "core/resolve/shapes.h"

#include <algorithm>

#include "core/model/limits.h"
#include "core/resolve/constraints.h"
#include "core/syntax/spelling.h"

namespace dikin {
namespace {

using Kind = Node::Kind;

/// What the text shows of its names before anything is evaluated.
struct Hints {
  std::set<std::string> names;
  std::set<std::string> likeVectors;   ///< Such as the x of ‖x‖ or 1ᵀx.
  std::set<std::string> inTraces;      ///< Or under a determinant, or in an inner product.
  std::set<std::string> semidefinite;  ///< The X of X ⪰ 0 or X ∈ 𝕊.
  std::map<std::string, Index> sizes;  ///< From x ∈ ℝ³.
  bool hasArrays = false;

  void add(const Node& node, const Symbols& symbols) {
    if (node.isName()) names.insert(node.text);
    hasArrays = hasArrays || node.kind == Kind::Grid || node.kind == Kind::Transpose ||
                (node.kind == Kind::List && !node.text.empty());

    const bool isCall = node.kind == Kind::Call;
    const bool takesVector = node.kind == Kind::Norm || node.kind == Kind::Transpose ||
                             (isCall && (node.text == "norm" || node.text == "sum"));
    if (takesVector && node.operands.size() == 1) likeVectors.insert(node.operands[0].text);
    if (const std::size_t prime = node.text.find('\'');
        node.isName() && prime == 1 && node.text.substr(2) == node.text.substr(0, 1))
      likeVectors.insert(node.text.substr(2));

    bool takesMatrix =
        isCall && (node.text.starts_with("tr") || node.text.ends_with("det") || node.text == "dot");
    for (std::size_t k = 1; node.kind == Kind::Product && k < node.operands.size(); ++k) {
      if (node.operands[k - 1].kind == Kind::Transpose) likeVectors.insert(node.operands[k].text);
      takesMatrix = takesMatrix || node.operands[k].link == Link::Bullet;
    }
    if (takesMatrix) addFactorsIn(node, symbols);
  }

  void addFactorsIn(const Node& node, const Symbols& symbols) {
    for (const Node& operand : node.operands) {
      if (operand.isName()) {
        for (const std::string& factor : symbols.factorsOf(operand.text)) inTraces.insert(factor);
      } else if (operand.kind != Kind::Grid && operand.kind != Kind::Call) {
        addFactorsIn(operand, symbols);
      }
    }
  }

  void add(const Clause& clause) {
    const bool isConic = std::any_of(clause.relations.begin(), clause.relations.end(),
                                     [](const Relation& each) { return each.isConic; });
    const Domain domain = clause.domain.value_or(Domain());
    for (const Node& member : clause.members) {
      if (!isBareList(member)) continue;
      for (const Node& name : itemsOf(member)) {
        if (isConic || domain.isSymmetric) semidefinite.insert(name.text);
        if (domain.size > 0) sizes[name.text] = domain.size;
      }
    }
  }
};

bool isFree(const std::string& name, const Symbols& symbols) {
  return name.size() == 1 && !symbols.isArray(name) && !symbols.definitions.contains(name) &&
         !symbols.declared.contains(name) && symbols.parameterIndex(name) < 0;
}

/// The size that all square matrices in the text have, or 0.
Index sizeOfSquares(const SyntaxTree& tree, Symbols symbols) {
  ProblemBuilder scratch(-kInfinity);
  Evaluator evaluator(symbols, scratch);
  std::set<Index> sizes;
  const auto measure = [&](const Node& node) {
    try {
      const Value value = evaluator.evaluate(node);
      if (value.isSquare()) sizes.insert(value.rows);
    } catch (const InputError&) {
      evaluator.recover();  // The real reading reports it.
    }
  };

  for (const auto& [name, definition] : symbols.definitions) measure(definition.value);
  forEachFormula(tree, [&](const Node& formula) {
    forEachNode(formula, [&](const Node& node) {
      if (node.kind == Kind::Grid) measure(node);
    });
  });
  return sizes.size() == 1 ? *sizes.begin() : 0;
}

/// The largest index among X11, X12 and so on, or 0.
Index sizeByEntries(const std::string& matrix, const std::set<std::string>& names) {
  Index size = 0;
  for (const std::string& name : names) {
    const std::string stem = stemOf(name);
    const std::vector<int> indices =
        upperCase(stem) == matrix ? indicesIn(name, stem).value_or(std::vector<int>()) : std::vector<int>();
    if (indices.size() == 2) size = std::max<Index>({size, indices[0], indices[1]});
    if (indices.size() == 1 && indices[0] > 10 && indices[0] < 100)
      size = std::max<Index>({size, indices[0] / 10, indices[0] % 10});
  }
  return size;
}

void declareMatrices(const SyntaxTree& tree, const Hints& hints, Symbols& symbols) {
  std::set<std::string> candidates = hints.semidefinite;
  candidates.insert(hints.inTraces.begin(), hints.inTraces.end());
  std::erase_if(candidates, [&](const std::string& name) {
    return !isFree(name, symbols) || name[0] < 'A' || name[0] > 'Z' || name == "I";
  });
  const Index sizeOfData = candidates.empty() ? 0 : sizeOfSquares(tree, symbols);

  for (const std::string& name : candidates) {
    const auto given = hints.sizes.find(name);
    const Index size =
        given != hints.sizes.end() ? given->second : std::max(sizeOfData, sizeByEntries(name, hints.names));
    if (size > limits::kMatrixSize)
      throw InputError("the matrix " + name + " is too large: the limit is " +
                           std::to_string(limits::kMatrixSize) + " rows and columns",
                       {1, 1, 0});
    if (size > 1) symbols.matrices[name] = size;
  }
}

/// Evaluates everything for the sake of the lengths that come to light. A vector's length may be settled
/// after its first use, so errors do not count yet.
void learnLengths(const SyntaxTree& tree, Symbols& symbols) {
  constexpr int kMostRounds = 4;
  const Node none;
  const Node& objective = tree.objective ? tree.objective->formula : none;
  for (int round = 0; round < kMostRounds; ++round) {
    const std::size_t known = symbols.vectors.size();
    ProblemBuilder scratch(-kInfinity);
    Evaluator evaluator(symbols, scratch);
    for (std::size_t k = 0; k <= tree.clauses.size(); ++k) {
      try {
        k == 0 ? void(evaluator.evaluate(objective))
               : addClause(tree.clauses[k - 1], objective, evaluator, scratch);
      } catch (const InputError&) {
        evaluator.recover();
      }
    }
    if (symbols.vectors.size() == known) return;
  }
}

/// The x of ‖x‖ or 1ᵀx is the vector of x1, x2, …, where no data give its length. Whether there was one.
bool declareFamilies(const Hints& hints, Symbols& symbols) {
  bool isAnyDeclared = false;
  for (const std::string& stem : hints.likeVectors) {
    if (!isFree(stem, symbols)) continue;
    Index length = 0;
    const auto isNamed = [&](Index j) {
      return hints.names.contains(stem + std::to_string(j)) ||
             hints.names.contains(stem + "_" + std::to_string(j));
    };
    while (length < limits::kVariables && isNamed(length + 1)) ++length;
    if (const auto given = hints.sizes.find(stem); given != hints.sizes.end()) length = given->second;

    if (length > 1) symbols.vectors[stem] = length;
    isAnyDeclared = isAnyDeclared || length > 1;
  }
  return isAnyDeclared;
}

}  // namespace

void settleShapes(const SyntaxTree& tree, Symbols& symbols) {
  Hints hints;
  forEachFormula(tree, symbols, [&](const Node& formula) {
    forEachNode(formula, [&](const Node& node) { hints.add(node, symbols); });
  });
  for (const Clause& clause : tree.clauses) hints.add(clause);

  declareMatrices(tree, hints, symbols);
  if (symbols.hasData || hints.hasArrays) learnLengths(tree, symbols);
  if (declareFamilies(hints, symbols)) learnLengths(tree, symbols);
}

}  // namespace dikin
