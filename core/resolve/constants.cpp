#include <algorithm>

#include "core/resolve/symbols.h"
#include "core/resolve/writing_out.h"

namespace dikin {
namespace {

using Kind = Node::Kind;

constexpr std::string_view kPi = "π";

bool isPowerOfE(const Node& node) {
  return node.kind == Kind::Power && node.operands[0].isName("e");
}

/// e is Euler's number if it is raised to a power that has a name in it.
bool showsEuler(const Node& node) {
  for (std::size_t k = 0; node.kind == Kind::Product && k + 1 < node.operands.size(); ++k) {
    const Node& power =
        node.operands[k].kind == Kind::Signed ? node.operands[k].operands[0] : node.operands[k];
    const Node& next = node.operands[k + 1];
    if (!isPowerOfE(power) || next.link != Link::None || next.isApart || !next.isName()) continue;
    const Node& exponent = power.operands[1];
    if ((exponent.kind == Kind::Signed ? exponent.operands[0] : exponent).kind == Kind::Number)
      throw InputError("where does this exponent end? Write e^(2x), or e^2 * x", next.place);
  }
  return isPowerOfE(node) && anyNode(node.operands[1], [](const Node& part) { return part.isName(); });
}

/// How a text uses π.
struct PiUses {
  bool isMentioned = false;
  bool isDeclared = false;  ///< Or listed, or alone in a constraint.
  bool isFactor = false;
  bool isUnknown = false;  ///< A term of the objective, or a term beside variables.

  static bool isPi(const Node& node) { return node.isName(kPi); }
  static bool isOther(const Node& node) { return node.isName() && !isPi(node) && !node.isInfinity(); }

  static bool hasPiOutsideBrackets(const Node& node) {
    if (node.kind != Kind::Sum && node.kind != Kind::Product && node.kind != Kind::Signed &&
        node.kind != Kind::Power)
      return isPi(node);
    return std::any_of(node.operands.begin(), node.operands.end(), hasPiOutsideBrackets);
  }

  void countFactors(const Node& product) {
    for (std::size_t k = 0; k < product.operands.size(); ++k) {
      const Node& factor = product.operands[k];
      if (!isPi(factor.kind == Kind::Signed ? factor.operands[0] : factor)) continue;
      const bool isBeforeOther = k + 1 < product.operands.size() &&
                                 product.operands[k + 1].link != Link::Over &&
                                 product.operands[k + 1].kind != Kind::Number;
      isFactor = isFactor || factor.link == Link::Over || isBeforeOther;
    }
  }

  void count(const Node& side, bool isObjective) {
    forEachNode(side, [this](const Node& node) {
      isMentioned = isMentioned || isPi(node);
      isFactor = isFactor || (node.kind == Kind::Application && isPi(node.operands[0]));
      if (node.kind == Kind::Product) countFactors(node);
    });
    isDeclared = isDeclared || (side.kind == Kind::List && isBareList(side) && anyNode(side, isPi));
    isUnknown = isUnknown || (hasPiOutsideBrackets(side) && (isObjective || anyNode(side, isOther)));
  }

  void count(const Clause& clause) {
    const auto holds = [&](bool (*test)(const Node&)) {
      return std::any_of(clause.members.begin(), clause.members.end(),
                         [&](const Node& member) { return anyNode(member, test); });
    };
    for (const Node& member : clause.members) count(member, false);
    isDeclared = isDeclared || (holds(isPi) && !holds(isOther));
  }
};

/// πr is a product if r stands by itself somewhere, and πr never does. So is ax beside a parameter a.
void findGluedProducts(const SyntaxTree& tree, Symbols& symbols, Account& account) {
  std::set<std::string> names;
  std::set<std::string> standingAlone = symbols.declared;
  forEachFormula(tree, symbols, [&](const Node& formula) {
    forEachNode(formula, [&](const Node& node) {
      if (node.isName()) names.insert(node.text);
    });
    for (const Node& item : isBareList(formula) ? itemsOf(formula) : std::span<const Node>())
      standingAlone.insert(item.text);
  });

  std::vector<std::string> heads{std::string(kPi)};
  for (const Parameter& parameter : symbols.parameters) heads.push_back(parameter.name);
  for (const std::string& name : names) {
    if (standingAlone.contains(name) || symbols.parameterIndex(name) >= 0 ||
        symbols.definitions.contains(name))
      continue;
    for (const std::string& head : heads) {
      if (!name.starts_with(head) || !names.contains(name.substr(head.size()))) continue;
      symbols.gluedProducts.emplace(name, head);
      if (head != kPi)
        account.noteReading(std::string(name)
                                .append(" was read as the parameter ")
                                .append(head)
                                .append(" times ")
                                .append(name.substr(head.size())) +
                            ".");
    }
  }
}

void settlePi(const SyntaxTree& tree, Symbols& symbols, Account& account) {
  const bool isGlued =
      std::ranges::any_of(symbols.gluedProducts, [](const auto& product) { return product.second == kPi; });
  PiUses uses{.isMentioned = isGlued,
              .isDeclared = symbols.declared.contains(std::string(kPi)) ||
                            symbols.parameterIndex(std::string(kPi)) >= 0,
              .isFactor = isGlued};
  if (tree.objective) uses.count(tree.objective->formula, true);
  for (const Clause& clause : tree.clauses) uses.count(clause);
  for (const auto& [name, definition] : symbols.definitions) uses.count(definition.value, false);

  if (uses.isDeclared) return;
  symbols.hasPi = !uses.isUnknown || uses.isFactor;
  if (!uses.isMentioned) return;
  if (symbols.hasPi) return account.noteReading("π was read as the number 3.14159…");
  account.note("π was read as a variable. For the number, write (π).");
}

/// I is the identity if it only stands in matrix inequalities, and there is no entry of a matrix.
bool showsIdentity(const SyntaxTree& tree, const Symbols& symbols) {
  if (symbols.declared.contains("I") || symbols.definitions.contains("I") || symbols.parameterIndex("I") >= 0)
    return false;
  const auto isMatrix = [&](const Node& node) {
    const auto data = node.isName() ? symbols.definitions.find(node.text) : symbols.definitions.end();
    const Node& value = data != symbols.definitions.end() ? data->second.value : node;
    return value.kind == Kind::Grid && value.operands.size() > 1 && value.operands[0].operands.size() > 1;
  };
  const auto isIdentity = [](const Node& node) { return node.isName("I"); };
  const auto mayHoldIdentity = [](const Node& node) {
    return node.isName() && !node.isQuoted && node.text.ends_with('I') && node.text.size() <= 3;
  };
  const auto isEntry = [&](const Node& node) { return node.kind == Kind::Grid && anyNode(node, isIdentity); };
  if (tree.objective && anyNode(tree.objective->formula, isIdentity)) return false;

  bool isFound = false;
  for (const Clause& clause : tree.clauses) {
    const auto holds = [&](const auto& test) {
      return std::any_of(clause.members.begin(), clause.members.end(),
                         [&](const Node& member) { return anyNode(member, test); });
    };
    const bool isConic = std::any_of(clause.relations.begin(), clause.relations.end(),
                                     [](const Relation& each) { return each.isConic; });
    const bool isOfMatrices = (isConic && !isPlainBound(clause, symbols.parameters)) || holds(isMatrix);
    if (holds(isIdentity) && (!isOfMatrices || holds(isEntry))) return false;
    isFound = isFound || holds(isIdentity) || (isConic && holds(mayHoldIdentity));
  }
  return isFound;
}

}  // namespace

void settleConstants(const SyntaxTree& tree, Symbols& symbols, Account& account) {
  forEachFormula(tree, symbols, [&](const Node& formula) {
    forEachNode(formula, [&](const Node& node) { symbols.hasEuler = showsEuler(node) || symbols.hasEuler; });
  });
  symbols.hasEuler = symbols.hasEuler && symbols.parameterIndex("e") < 0;
  if (symbols.hasEuler) account.markNotLiteral();

  findGluedProducts(tree, symbols, account);
  settlePi(tree, symbols, account);
  symbols.hasIdentity = showsIdentity(tree, symbols);
}

}  // namespace dikin
