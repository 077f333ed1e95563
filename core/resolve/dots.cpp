#include "core/resolve/dots.h"

#include <algorithm>
#include <map>
#include <set>

#include "core/model/limits.h"

namespace dikin {
namespace {

/// x12 or x[12], taken apart.
struct NumberedName {
  std::string stem;
  int index = 0;
  std::string ending;

  [[nodiscard]] std::string with(int other) const { return stem + std::to_string(other) + ending; }
};

std::optional<NumberedName> numbered(const Node& node) {
  constexpr std::size_t kMostDigits = 6;
  if (!node.isName()) return std::nullopt;
  const std::string& name = node.text;
  const std::size_t end = name.size() - (name.ends_with(']') ? 1 : 0);
  const std::size_t start = name.find_last_not_of("0123456789", end - 1) + 1;
  if (start == 0 || start >= end || end - start > kMostDigits) return std::nullopt;
  return NumberedName{name.substr(0, start), std::stoi(name.substr(start)), name.substr(end)};
}

bool areDots(const Node& node) {
  return node.kind == Node::Kind::Dots;
}

/// How two terms differ, if that is only in indices that all grow alike.
struct Difference {
  int growth = 0;
  std::optional<NumberedName> firstMoving;

  bool add(const Node& first, const Node& last) {
    if (first.kind != last.kind || first.operands.size() != last.operands.size()) return false;
    for (std::size_t k = 0; k < first.operands.size(); ++k) {
      if (first.operands[k].link != last.operands[k].link || !add(first.operands[k], last.operands[k]))
        return false;
    }
    if (first.text == last.text) return true;

    const std::optional<NumberedName> from = numbered(first);
    const std::optional<NumberedName> to = numbered(last);
    if (!from || !to || from->stem != to->stem || to->index <= from->index) return false;
    if (!firstMoving) *this = {to->index - from->index, from};
    return to->index - from->index == growth;
  }
};

std::optional<Difference> differenceOf(const Node& first, const Node& last) {
  Difference difference;
  return difference.add(first, last) && difference.firstMoving ? std::optional(difference) : std::nullopt;
}

void shift(Node& term, const Node& last, int amount) {
  for (std::size_t k = 0; k < term.operands.size(); ++k) shift(term.operands[k], last.operands[k], amount);
  if (const std::optional<NumberedName> name = numbered(term); name && term.text != last.text)
    term.text = name->with(name->index + amount);
}

[[noreturn]] void refuseDots(SourcePlace place) {
  throw InputError(
      "which terms do the dots stand for? Those on both sides may differ only in their index, as in x1 + ... "
      "+ x4",
      place);
}

class DotsWriter {
 public:
  DotsWriter(const SyntaxTree& tree, GrowthLimit& limit, Account& account)
      : limit_(limit), account_(account) {
    forEachFormula(tree, [this](const Node& formula) {
      forEachNode(formula, [this](const Node& node) {
        if (const std::optional<NumberedName> name = numbered(node))
          families_[name->stem].insert(name->index);
      });
    });
  }

  void write(Node& node) {
    for (Node& operand : node.operands) write(operand);
    if (std::none_of(node.operands.begin(), node.operands.end(), areDots)) return;
    if (node.kind == Node::Kind::Power || node.kind == Node::Kind::Product) refuseDots(node.place);
    fill(node.operands, node.kind != Node::Kind::Sum, [](std::size_t, std::size_t) {});
  }

  void write(Clause& clause) {
    for (Node& member : clause.members) write(member);
    fill(clause.members, false, [&clause](std::size_t at, std::size_t count) {
      const Relation relation = clause.relations[at];
      clause.relations.erase(clause.relations.begin() + static_cast<std::ptrdiff_t>(at));
      clause.relations.insert(clause.relations.begin() + static_cast<std::ptrdiff_t>(at), count, relation);
    });
  }

 private:
  /// Tells `onFilled` at which place, and by how many terms, it has replaced dots.
  template <typename Filled>
  void fill(std::vector<Node>& terms, bool isList, Filled onFilled) {
    std::vector<Node> written;
    for (std::size_t k = 0; k < terms.size(); ++k) {
      if (!areDots(terms[k])) {
        written.push_back(std::move(terms[k]));
        continue;
      }
      if (written.empty() || k + 1 == terms.size() || terms[k].link != terms[k + 1].link)
        refuseDots(terms[k].place);
      if (isList) settleLastOfFamily(written.back(), terms[k + 1]);

      const std::size_t at = written.size();
      appendBetween(written, terms[k], terms[k + 1], isList);
      onFilled(at, written.size() - at);
      account_.markNotLiteral();
    }
    terms = std::move(written);
  }

  /// In a list, x1, …, xn goes as far as the problem's variables do.
  void settleLastOfFamily(const Node& first, Node& last) {
    const std::optional<NumberedName> name = numbered(first);
    if (!name || !last.isName()) return;
    if (last.text != name->stem + "n" + name->ending && last.text != name->stem + "m" + name->ending) return;
    const std::set<int>& family = families_[name->stem];
    if (family.empty()) return;

    const std::string meant = name->with(*family.rbegin());
    account_.noteReading(last.text + " was read as " + meant + ", the last of its kind.");
    last.text = meant;
  }

  void appendBetween(std::vector<Node>& written, const Node& dots, const Node& last, bool isList) {
    const Node first = written.back();
    const std::optional<Difference> difference = differenceOf(first, last);
    if (!difference || !difference->firstMoving || (first.link == Link::Minus && dots.link == Link::Plus))
      refuseDots(dots.place);
    const NumberedName& moving = *difference->firstMoving;

    const bool hasEarlier = written.size() > 1 && first.link == dots.link;
    const std::optional<Difference> earlier =
        hasEarlier ? differenceOf(written.end()[-2], first) : std::nullopt;
    const int stride = earlier ? earlier->growth : 1;

    // x11, …, x23 has two indices, so that x14 is none of them.
    const std::set<int>& family = families_[moving.stem];
    const bool hasTwoIndices =
        !family.empty() && *family.begin() > 10 && moving.index % 10 + difference->growth > 9;
    if (difference->growth % stride != 0 || (hasTwoIndices && !isList)) refuseDots(dots.place);
    if (difference->growth / stride >= limits::kVariables)
      throw InputError("too many variables: the limit is " + std::to_string(limits::kVariables), dots.place);

    for (int amount = stride; amount < difference->growth; amount += stride) {
      if (hasTwoIndices && !family.contains(moving.index + amount)) continue;
      Node& term = written.emplace_back(first);
      shift(term, last, amount);
      term.link = dots.link;
      forEachNode(term, [&](Node& node) {
        limit_.count(1, dots.place);
        node.place = node.last = dots.place;
      });
    }
  }

  GrowthLimit& limit_;
  Account& account_;
  std::map<std::string, std::set<int>> families_;
};

}  // namespace

void writeOutDots(SyntaxTree& tree, GrowthLimit& limit, Account& account) {
  bool hasDots = false;
  forEachFormula(tree, [&](const Node& formula) { hasDots = hasDots || anyNode(formula, areDots); });
  std::vector<Node*> lists;
  for (DirectiveLine& directive : tree.directives) {
    std::optional<Node>* names =
        directive.kind == DirectiveLine::Kind::Variables ? &directive.entries[0].value : nullptr;
    if (names != nullptr && names->has_value() && anyNode(**names, areDots)) lists.push_back(&**names);
  }
  if (!hasDots && lists.empty()) return;

  DotsWriter writer(tree, limit, account);
  if (tree.objective) writer.write(tree.objective->formula);
  for (Clause& clause : tree.clauses) writer.write(clause);
  for (Node* list : lists) writer.write(*list);
}

}  // namespace dikin
