#include "core/resolve/name_survey.h"

#include <algorithm>

#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/resolve/functions.h"
#include "core/resolve/writing_out.h"
#include "core/syntax/spelling.h"

namespace dikin {
namespace {

/// The name in "<= 4 hours", or null.
const Node* unitOf(const Clause& clause) {
  const Node& side = clause.members.back();
  if (clause.relations.empty() || side.kind != Node::Kind::Product || side.operands.size() != 2)
    return nullptr;
  const Node& number =
      side.operands[0].kind == Node::Kind::Signed ? side.operands[0].operands[0] : side.operands[0];
  const Node& name = side.operands[1];
  const bool isUnit =
      number.kind == Node::Kind::Number && name.isName() && name.link == Link::None && name.isApart;
  return isUnit && !name.hadIndex ? &name : nullptr;
}

bool isInRanges(const std::vector<int>& indices, const std::string& letters,
                const std::vector<IndexRange>& ranges) {
  for (std::size_t k = 0; k < std::min(letters.size(), indices.size()); ++k) {
    for (const IndexRange& range : ranges) {
      if (range.letter[0] == letters[k] && !range.admits(indices[k])) return false;
    }
  }
  return true;
}

}  // namespace

NameSurvey::NameSurvey(const SyntaxTree& tree, const Symbols& symbols) : symbols_(symbols) {
  if (tree.objective) count(tree.objective->formula, false);
  for (const Clause& clause : tree.clauses) {
    const bool isBound = isPlainBound(clause, symbols.parameters);
    for (const Node& member : clause.members) count(member, isBound, unitOf(clause));
  }
  for (const auto& [name, definition] : symbols.definitions) count(definition.value, false);

  for (const std::string& name : symbols.declared) count(name, {}, false, false);
  for (const auto& [stem, length] : symbols.vectors) {
    for (Index j = 1; j <= length; ++j)
      uses_[stem + std::to_string(j)] = {.isStray = false, .isAlwaysUnit = false};
  }
  for (const auto& [stem, size] : symbols.matrices) {
    for (Index k = 0; k < size * size; ++k) {
      if (k / size > k % size) continue;
      uses_[stem + std::to_string(k / size + 1) + std::to_string(k % size + 1)] = {.isStray = false,
                                                                                   .isAlwaysUnit = false};
    }
  }
}

void NameSurvey::count(const Node& formula, bool isBound, const Node* unit) {
  forEachNode(formula, [&](const Node& node) {
    const std::size_t e = node.text.find('e');
    if (node.kind == Node::Kind::Number && e != std::string::npos &&
        std::ssize(node.text) == node.place.length)
      exponents_.try_emplace(node.text.substr(e + 1), node);
    if (node.kind == Node::Kind::Product) noticeNeighbours(node);
    if (!node.isName() || node.isInfinity()) return;

    for (const std::string& factor : node.isQuoted ? std::vector{node.text} : symbols_.factorsOf(node.text))
      count(factor, node.place, isBound, &node == unit);
  });
}

void NameSurvey::count(const std::string& name, SourcePlace place, bool isBound, bool isUnit) {
  const bool isEntry = symbols_.isArray(stemOf(name)) && indicesIn(name, stemOf(name));
  const bool isVariable = name != "'" && !isEntry && !symbols_.isArray(name) &&
                          !symbols_.definitions.contains(name) && symbols_.parameterIndex(name) < 0;
  // Beyond this the problem is refused anyway, and the comparisons of names are quadratic.
  if (!isVariable || uses_.size() > 4 * std::size_t{limits::kVariables}) return;

  Uses& uses = uses_.try_emplace(name, Uses{place}).first->second;
  uses.isStray = uses.isStray && isBound;
  uses.isAlwaysUnit = uses.isAlwaysUnit && isUnit;
  uses.lines.insert(place.line);
  ++uses.count;
}

void NameSurvey::noticeNeighbours(const Node& product) {
  for (std::size_t k = 1; k < product.operands.size(); ++k) {
    const Node& left = product.operands[k - 1];
    const Node& right = product.operands[k];
    if (left.isName() && right.isName() && right.link == Link::None && right.isApart && !left.isQuoted &&
        !right.isQuoted)
      neighbours_.emplace_back(left.text, right.text);
  }
}

SourcePlace NameSurvey::firstPlaceOf(const std::string& name) const {
  const auto found = uses_.find(name);
  return found == uses_.end() ? SourcePlace() : found->second.first;
}

// Twins that meet in one line were told apart by the writer.
void NameSurvey::compareSpellings(Account& account) const {
  std::map<std::string, std::string> byLook;
  for (const auto& [name, uses] : uses_) {
    if (uses.isStray) continue;
    const auto [found, isNew] = byLook.emplace(lookOf(name), name);
    if (isNew || (symbols_.declared.contains(name) && symbols_.declared.contains(found->second))) continue;

    const Uses& other = uses_.at(found->second);
    const std::string both = name + found->second;
    const bool isOtherAlphabet =
        std::any_of(both.begin(), both.end(), [](char c) { return (c & 0x80) != 0; });
    const std::string pair =
        found->second + " and " + name + (isOtherAlphabet ? ", from two alphabets," : "");
    if (std::none_of(uses.lines.begin(), uses.lines.end(),
                     [&](int line) { return other.lines.contains(line); })) {
      throw InputError(
          "are " + pair +
              " one variable? Spell them alike, or list both in a line that begins with 'variables'",
          uses.first.line > other.first.line ? uses.first : other.first);
    }
    account.note(pair + " look alike, and were read as two variables.");
  }
}

/// The variables of the family `stem` whose indices, called `letters`, are in the ranges.
std::vector<std::string> NameSurvey::familyOf(const std::string& stem, const std::string& letters,
                                              const std::vector<IndexRange>& ranges) const {
  std::map<std::string, std::string> inOrder;
  for (const auto& [name, uses] : uses_) {
    std::optional<std::vector<int>> indices = uses.isStray ? std::nullopt : indicesIn(name, stem);
    if (!indices) continue;
    if (letters.size() == 2 && indices->size() == 1) indices = {(*indices)[0] / 10, (*indices)[0] % 10};
    if (isInRanges(*indices, letters, ranges)) inOrder.emplace(naturalKey(name), name);
  }

  std::vector<std::string> members;
  members.reserve(inOrder.size());
  for (const auto& [key, name] : inOrder) members.push_back(name);
  return members;
}

/// The x1 and x2 of x_{1,2}, if they are all variables.
std::vector<std::string> NameSurvey::listedIn(const Node& stray) const {
  const std::string stem = stemOf(stray.text);
  const std::vector<int> indices = indicesIn(stray.text, stem).value_or(std::vector<int>());
  if (indices.size() < 2 || stray.text.find(',') == std::string::npos) return {};

  std::vector<std::string> names;
  for (const int index : indices) {
    const std::vector<std::string> members = familyOf(stem, "j", {{.letter = "j", .values = {index}}});
    if (members.size() != 1 || members[0].find(',') != std::string::npos) return {};
    names.push_back(members[0]);
  }
  return names;
}

std::vector<std::string> NameSurvey::meaningOf(const Node& stray,
                                               const std::vector<IndexRange>& ranges) const {
  std::vector<std::string> twins;
  for (const auto& [name, uses] : uses_) {
    if (!uses.isStray && looseLookOf(name) == looseLookOf(stray.text)) twins.push_back(name);
  }
  std::vector<std::string> listed = listedIn(stray);
  if (!listed.empty() && !twins.empty())
    throw InputError("is this " + twins[0] + ", or " + listText(listed) + "? Write it out", stray.place);
  if (!listed.empty()) return listed;
  if (twins.size() == 1) return twins;

  constexpr std::size_t kMostIndices = 3;
  const std::string look = lookOf(stray.text);
  for (std::size_t count = 0; count <= kMostIndices && count < look.size(); ++count) {
    const std::string stem = look.substr(0, look.size() - count);
    const std::string letters = lowerCase(look.substr(stem.size()));
    if (letters.find_first_not_of(kIndexLetters) != std::string::npos) break;
    for (const std::string& spelt : {stem, lowerCase(stem), upperCase(stem)}) {
      if (auto members = familyOf(spelt, letters, ranges); !members.empty()) return members;
    }
  }
  return {};
}

bool NameSurvey::resolveStrayNames(Clause& clause, Account& account) const {
  bool isResolved = false;
  for (Node& member : clause.members) {
    if (!isBareList(member)) continue;
    std::vector<Node> names;
    for (const Node& name : itemsOf(member)) {
      const auto uses = uses_.find(name.text);
      const std::vector<std::string> meant = uses != uses_.end() && uses->second.isStray
                                                 ? meaningOf(name, clause.ranges)
                                                 : std::vector<std::string>();
      if (meant.empty()) {
        names.push_back(name);
        continue;
      }

      isResolved = true;
      account.noteReading(name.text + " on line " + std::to_string(name.place.line) +
                          " stands only in a bound, and was read as " + listText(meant) + ".");
      for (const std::string& each : meant) names.emplace_back(nameNode(each, name.place)).isQuoted = true;
    }
    member = names.size() == 1 ? std::move(names[0]) : nodeOf(Node::Kind::List, std::move(names));
  }

  if (!isResolved && !clause.ranges.empty())
    throw InputError("no variable has an index in this range, as x1 and x2 have for xj >= 0, j = 1, 2",
                     clause.ranges[0].place);
  return isResolved;
}

void NameSurvey::checkVariables(const ProblemBuilder& builder, Account& account) const {
  // A variable that only ever multiplies another makes no convex problem, so it is a word.
  for (const auto& [left, right] : neighbours_) {
    if (!has(left) || !has(right) || !builder.findVariable(left) || !builder.findVariable(right)) continue;
    const std::string& word = uses_.at(left).count == 1 ? left : right;
    if (uses_.at(word).count == 1)
      throw InputError("'" + word +
                           "' is used nowhere else: put a colon after a label, # before a remark, or * "
                           "between two variables",
                       uses_.at(word).first);
  }

  std::map<std::string, std::string> byLowerCase;
  for (const auto& [name, uses] : uses_) {
    if (!builder.findVariable(name)) continue;
    if (uses.isAlwaysUnit) {
      throw InputError(
          "'" + name + "' is used nowhere else: put # before a unit or a remark, or * before a variable",
          uses.first);
    }

    const auto number = exponents_.find(name.substr(1));
    if (number != exponents_.end() && lowerCase(name)[0] == 'e') {
      throw InputError("'" + number->second.text + "' is ambiguous beside the variable " + name +
                           ": put a space before the variable, or a sign in the exponent",
                       number->second.place);
    }
    if (const auto [other, isNew] = byLowerCase.emplace(lowerCase(name), name); !isNew)
      account.note(other->second + " and " + name + " differ only in case, and were read as two variables.");
  }
}

}  // namespace dikin
