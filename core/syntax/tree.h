#pragma once

#include <optional>
#include <span>

#include "core/model/problem.h"
#include "core/syntax/token.h"

// The syntax tree. It says what was written and where, and knows nothing of what a name stands for.
namespace dikin {

/// What joins an operand to the one before it.
enum class Link : std::uint8_t {
  None,  ///< It is the first, or it simply stands next to the one before, as the x of 3x does.
  Plus,
  Minus,
  Times,
  Over,
  Bullet,  ///< C • X
  // Only in scripts:
  EntrywiseTimes,
  EntrywiseOver,
  MatrixTimes,
  Remainder,
  FloorOver,
};

struct Node {
  enum class Kind : std::uint8_t {
    Number,
    Name,
    Signed,  ///< Its operand's link is the sign.
    Sum,     ///< Of two operands or more, as is the next.
    Product,
    Power,  ///< The base and the exponent. In MATLAB, `text` tells ^ from .^
    Transpose,
    Group,  ///< One formula in brackets. `text` is the opening one, or empty if none is to be seen.
    List,   ///< (a, b), or the bare x, y of x, y ≥ 0. `text` is the opening bracket.
    Grid,   ///< A matrix. Its operands are Lists, one for each row.
    Call,   ///< Of the built-in function `text`.
    /// Of the first operand to the others, as in g(x). In a book it is a product, unless the first is a
    /// function. In a script, `text` is the opening bracket.
    Application,
    Norm,  ///< Of its operands together. `value` is its order.
    AllVariables,
    // These are written out before anything is evaluated:
    Indexed,    ///< `text` with its operands below it.
    Summation,  ///< The List of the values of the letter `text`, and the summand.
    Dots,
    // Only in scripts:
    Text,           ///< A string.
    Attribute,      ///< operand.text
    Keyword,        ///< text=operand
    Span,           ///< MATLAB's first:last, or first:step:last.
    Comprehension,  ///< [first operand for text in second operand]
  };

  Kind kind = Kind::Number;
  std::string text;
  double value = 0;
  std::vector<Node> operands;
  SourcePlace place;  ///< From its first token to its last, as far as they are on one line.
  SourcePlace last;   ///< Of its last token.
  Link link = Link::None;
  SourcePlace linkPlace;
  bool isApart = false;          ///< A space stands before it.
  bool isQuoted = false;         ///< A name that is never split, and is no constant.
  bool hadIndex = false;         ///< A name that was written with an index below it,
  bool isRunning = false;        ///< of which a letter has been given a value.
  bool hasDecimalComma = false;  ///< A number whose `text` has a point in the comma's place.

  [[nodiscard]] bool isName() const { return kind == Kind::Name; }
  [[nodiscard]] bool isName(std::string_view name) const { return isName() && !isQuoted && text == name; }
  [[nodiscard]] bool isInfinity() const;
};

Node numberNode(double value, SourcePlace place);
Node nameNode(std::string name, SourcePlace place);
/// It reaches from the first operand to the last, of which there must be one.
Node nodeOf(Node::Kind kind, std::vector<Node> operands);
Node nodeOf(Node::Kind kind, Node operand);
Node nodeOf(Node::Kind kind, Node first, Node second);

/// Calls `visit` with the node, and then with all that it holds.
template <typename Tree, typename Visit>
void forEachNode(Tree& node, const Visit& visit) {
  visit(node);
  for (Tree& operand : node.operands) forEachNode(operand, visit);
}

template <typename Test>
bool anyNode(const Node& node, const Test& test) {
  if (test(node)) return true;
  for (const Node& operand : node.operands) {
    if (anyNode(operand, test)) return true;
  }
  return false;
}

/// Whether it is a name, or a list of names with no brackets, so that an inequality on it is a bound.
bool isBareList(const Node& node);
/// The names of such a list.
std::span<const Node> itemsOf(const Node& bareList);

/// j = 1, …, 3; or ∀j, which has no items.
struct IndexRange {
  std::string letter;
  std::vector<Node> items;
  SourcePlace place;
  // These are filled in when the ranges are written out.
  std::vector<int> values;
  bool isOpen = false;  ///< It goes on after its values, as 1, …, n does.

  [[nodiscard]] bool admits(int index) const;
};

struct Relation {
  enum class Direction { AtLeast = -1, Equal = 0, AtMost = 1 };

  Direction direction = Direction::Equal;
  SourcePlace place;
  bool isStrict = false;
  bool isConic = false;  ///< ⪯ or ⪰
};

/// What x free, x ∈ ℝ³ or X ∈ 𝕊² says, apart from any sign.
struct Domain {
  bool isCalledFree = false;
  bool isSymmetric = false;
  int size = 0;  ///< 0 if it is not given.
};

/// A chain such as 0 ≤ x + y ≤ 4. Only the resolver can tell that A = [1, 2] or g(x) = x − 1 is a definition.
struct Clause {
  std::string label;
  std::vector<Node> members;
  std::vector<Relation> relations;  ///< One fewer than the members.
  std::optional<Domain> domain;
  std::optional<Node> weight;
  std::vector<IndexRange> ranges;
  SourcePlace place;
  SourcePlace last;
};

struct WrittenObjective {
  Sense sense = Sense::Minimize;
  SourcePlace sensePlace;
  std::optional<Node> name;  ///< z, or f(x)
  Node formula;
};

/// A line that means the same beside any notation.
struct DirectiveLine {
  enum class Kind {
    Variables,
    SymmetricMatrix,
    NamedNumber,
    Start,
    Options,
    OwnBarrier,
    Geodesic,
    Move,
    Triangle,
    Marks,
    PinnedRun,
    LabelLine,
    ArrowLine,
    StyleLine,
    Layers,
    Camera
  };

  /// `name`, or `name = value`. An option's value may be a word, as long-step is, and not a formula.
  struct Entry {
    Token name;
    std::optional<Node> value;
    std::string word;
    SourcePlace valuePlace;
  };

  Kind kind = Kind::Variables;
  std::vector<Entry> entries;
  SourcePlace place;
};

struct SyntaxTree {
  std::optional<WrittenObjective> objective;
  std::vector<Clause> clauses;
  std::vector<DirectiveLine> directives;
};

/// Calls `visit` with the objective's formula, and with each member of each clause.
template <typename Tree, typename Visit>
void forEachFormula(Tree& tree, const Visit& visit) {
  if (tree.objective) visit(tree.objective->formula);
  for (auto& clause : tree.clauses) {
    for (auto& member : clause.members) visit(member);
  }
}

}  // namespace dikin
