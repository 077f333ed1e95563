#include "core/resolve/symbols.h"

#include <algorithm>

#include "core/model/number_text.h"
#include "core/resolve/functions.h"
#include "core/syntax/text.h"
#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

using Kind = Node::Kind;

bool isOneLetter(const std::string& name) {
  return codePoints(name).size() == 1;
}

bool isCapital(const std::string& name) {
  return name[0] >= 'A' && name[0] <= 'Z';
}

/// Whether the node is a list of numbers or formulas, or a function that makes one.
bool showsData(const Node& node) {
  const bool makesMatrix = node.kind == Kind::Application && isMatrixMaker(node.operands[0].text);
  return makesMatrix || node.kind == Kind::Grid || (node.kind == Kind::List && !node.text.empty());
}

/// The bracket that a value is, apart from a sign, a factor or a transpose.
const Node& coreOf(const Node& value) {
  if (value.kind == Kind::Signed || value.kind == Kind::Transpose) return coreOf(value.operands[0]);
  if (value.kind != Kind::Product) return value;
  const auto hasName = [](const Node& factor) {
    return anyNode(factor, [](const Node& node) { return node.isName(); });
  };
  return std::none_of(value.operands.begin(), value.operands.end() - 1, hasName)
             ? coreOf(value.operands.back())
             : value;
}

/// The definition that the clause's first relation would make, whatever stands on its right.
std::optional<Definition> possibleDefinition(const Clause& clause) {
  if (clause.relations.empty() || clause.relations[0].direction != Relation::Direction::Equal)
    return std::nullopt;
  const Node& left = clause.members[0];
  const bool isFunction = left.kind == Kind::Application;
  const Node& name = isFunction || left.kind == Kind::Transpose ? left.operands[0] : left;
  if (!name.isName() || isReservedWord(name.text) || isMatrixMaker(name.text) || isArrayFunction(name.text))
    return std::nullopt;

  Definition definition{.name = name,
                        .isFunction = isFunction,
                        .isTransposed = left.kind == Kind::Transpose,
                        .isOnlyName = clause.members.size() > 2,
                        .place = clause.place,
                        .last = clause.last};
  for (const Node& argument : isFunction ? std::span(left.operands).subspan(1) : std::span<const Node>()) {
    if (!argument.isName()) return std::nullopt;
    definition.arguments.push_back(argument.text);
  }
  if (name.text.size() > 1 && name.text.ends_with('\'') && !isFunction) {
    definition.name.text.pop_back();
    definition.isTransposed = true;
  }
  return definition;
}

/// Whether the text multiplies vectors or matrices. The matrix of [1, x; x, y] ⪰ 0 is not enough.
bool hasMatrixData(const SyntaxTree& tree) {
  bool hasBracketedNumber = false;
  for (const Clause& clause : tree.clauses) {
    if (!possibleDefinition(clause)) continue;
    const Node& core = coreOf(clause.members[1]);
    if (showsData(core)) return true;
    hasBracketedNumber = hasBracketedNumber || pairIn(core) || core.text == "[";
  }

  bool hasData = false;
  forEachFormula(tree, [&](const Node& formula) {
    hasData = hasData || anyNode(formula, [&](const Node& node) {
                const std::size_t prime =
                    node.isName() && !node.isQuoted ? node.text.find('\'') : std::string::npos;
                if (node.kind == Kind::Transpose || prime != std::string::npos) return hasBracketedNumber;
                return node.kind == Kind::Product &&
                       std::any_of(node.operands.begin(), node.operands.end(), showsData);
              });
  });
  return hasData;
}

/// Ay = [5; 1] is a constraint, where A is data. So is Ax = [5; 1], where A was forgotten.
bool isProductWithData(const std::string& name, const std::set<std::string>& defined) {
  if (name.size() == 2 && isCapital(name) && name[1] == 'x') return true;
  const std::u32string letters = codePoints(name);
  const std::string head = utf8Of(letters.substr(0, letters.size() - 1));
  const std::string tail = utf8Of(letters.substr(letters.size() - 1));
  const bool isLetter = tail[0] < 0 || (tail[0] >= 'a' && tail[0] <= 'z');
  const std::string matrix = head.ends_with('\'') ? head.substr(0, head.size() - 1) : head;
  return isLetter && !head.empty() && defined.contains(matrix) && !defined.contains(tail) &&
         (isCapital(head) || head != matrix);
}

void define(Definition definition, Symbols& symbols) {
  const Node name = definition.name;
  if (symbols.parameterIndex(name.text) >= 0)
    throw InputError(name.text + " is already a parameter", name.place);
  if (!symbols.definitions.emplace(name.text, std::move(definition)).second)
    throw InputError(name.text + " is defined twice", name.place);
}

void defineObjective(const WrittenObjective& objective, Symbols& symbols) {
  if (!objective.name || objective.name->kind != Kind::Application) return;
  const Node& name = objective.name->operands[0];
  const auto isThis = [&](const Node& node) { return node.isName() && node.text == name.text; };
  if (anyNode(objective.formula, isThis) || symbols.definitions.contains(name.text)) return;

  Definition definition{.name = name, .value = objective.formula, .isFunction = true, .isOnlyName = true};
  for (const Node& argument : std::span(objective.name->operands).subspan(1))
    definition.arguments.push_back(argument.text);
  symbols.definitions.emplace(name.text, std::move(definition));
}

}  // namespace

std::optional<std::pair<double, double>> pairIn(const Node& node) {
  if (node.kind != Kind::Group || node.text.empty()) return std::nullopt;
  const bool isSigned = node.operands[0].kind == Kind::Signed;
  const Node& number = isSigned ? node.operands[0].operands[0] : node.operands[0];
  if (!number.hasDecimalComma) return std::nullopt;

  const std::size_t point = number.text.find('.');
  const double first = parseNumber(number.text.substr(0, point)).value_or(0);
  return std::pair(number.link == Link::Minus ? -first : first,
                   parseNumber(number.text.substr(point + 1)).value_or(0));
}

int Symbols::parameterIndex(const std::string& name) const {
  for (int k = 0; k < std::ssize(parameters); ++k) {
    if (parameters[k].name == name) return k;
  }
  return -1;
}

bool Symbols::isData(const std::string& name) const {
  const auto found = definitions.find(name);
  return found != definitions.end() && !found->second.isFunction;
}

std::vector<std::string> Symbols::factorsOf(const std::string& name) const {
  constexpr std::size_t kLongestProduct = 40;
  if (const auto glued = gluedProducts.find(name); glued != gluedProducts.end())
    return {glued->second, name.substr(glued->second.size())};
  const bool isKnown =
      definitions.contains(name) || isArray(name) || declared.contains(name) || parameterIndex(name) >= 0;
  if (isKnown || name.size() > kLongestProduct || (definitions.empty() && vectors.empty() && !hasIdentity))
    return {name};

  const std::size_t prime = name.find('\'');
  return prime != std::string::npos && prime > 0 ? factorsAroundPrime(name, prime) : factorsWithArray(name);
}

std::vector<std::string> Symbols::factorsAroundPrime(const std::string& name, std::size_t prime) const {
  std::vector<std::string> factors = factorsOf(name.substr(0, prime));
  const std::vector<std::string> rest =
      prime + 1 < name.size() ? factorsOf(name.substr(prime + 1)) : std::vector<std::string>();
  if (!isArray(factors.back()) && (rest.empty() || !isArray(rest[0]))) return {name};
  factors.emplace_back("'");
  factors.insert(factors.end(), rest.begin(), rest.end());
  return factors;
}

std::vector<std::string> Symbols::factorsWithArray(const std::string& name) const {
  for (std::size_t length = name.size() - 1; length > 0; --length) {
    const std::string head = name.substr(0, length);
    const std::string tail = name.substr(length);
    if (isData(head) && tail.size() == 2 && tail[0] == 'T') return {head, "'", tail.substr(1)};
    // The row of multipliers in yA ≥ c.
    if (isData(tail) && (head == "y" || vectors.contains(head))) return {head, "'", tail};
    if (hasIdentity && tail == "I" && isOneLetter(head)) return {head, tail};

    // Only a capital makes a product with any letter, so that `cy` and `ab` stay names beside c and b.
    const bool isLetter = isOneLetter(tail) && (tail[0] < '0' || tail[0] > '9');
    if (isData(head) && (isArray(tail) || tail == "x" || (isLetter && isCapital(head)))) return {head, tail};
    if (isData(tail) && isCapital(tail) && isOneLetter(head)) return {head, tail};
  }
  return {name};
}

void takeDefinitions(SyntaxTree& tree, Symbols& symbols, Account& account) {
  symbols.hasData = hasMatrixData(tree);
  const auto givesData = [&](const Node& value) {
    const Node& core = coreOf(value);
    return showsData(core) ||
           (symbols.hasData && (pairIn(core) || (core.kind == Kind::Group && core.text == "[")));
  };

  std::set<std::string> defined;
  for (const Clause& clause : tree.clauses) {
    const std::optional<Definition> definition = possibleDefinition(clause);
    if (definition && givesData(clause.members[1])) defined.insert(definition->name.text);
  }

  std::vector<Clause> constraints;
  for (Clause& clause : tree.clauses) {
    std::optional<Definition> definition = possibleDefinition(clause);
    const bool isDefinition =
        definition && (definition->isFunction ||
                       (givesData(clause.members[1]) && !isProductWithData(definition->name.text, defined)));
    if (isDefinition) {
      definition->value = clause.members[1];
      define(*std::move(definition), symbols);
      clause.members.erase(clause.members.begin());
      clause.relations.erase(clause.relations.begin());
      account.markNotLiteral();
    }
    if (!isDefinition || !clause.relations.empty() || clause.domain) constraints.push_back(std::move(clause));
  }
  tree.clauses = std::move(constraints);
  if (tree.objective) defineObjective(*tree.objective, symbols);
}

}  // namespace dikin
