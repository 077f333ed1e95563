#include "core/resolve/writing_out.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/model/limits.h"
#include "core/resolve/dots.h"
#include "core/syntax/spelling.h"

namespace dikin {
namespace {

using Kind = Node::Kind;

bool areAllDigits(const std::string& text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string::npos;
}

/// x with 1 is x1, with 1 and 2 it is x12 or x[1,2], and with A it is x_A.
std::string nameWithIndices(const std::string& stem, const std::vector<std::string>& parts, bool hasCommas) {
  const bool hasLongPart =
      std::any_of(parts.begin(), parts.end(), [](const std::string& part) { return part.size() > 1; });
  const bool isList =
      parts.size() > 1 && std::all_of(parts.begin(), parts.end(), areAllDigits) && (hasCommas || hasLongPart);

  std::string index;
  for (const std::string& part : parts) index += (isList && !index.empty() ? "," : "") + part;
  if (isList) return stem + "[" + index + "]";
  return stem + (index.find_first_not_of("0123456789ijkmn") == std::string::npos ? "" : "_") + index;
}

/// The letters and numbers of an index such as 1j, which is two indices.
std::vector<std::string> piecesOf(const Node& index) {
  constexpr std::size_t kMostLetters = 3;  // More make a word.
  std::vector<std::string> pieces;
  forEachNode(index, [&](const Node& node) {
    if (node.kind == Kind::Number ||
        (node.isName() && (node.text.size() > kMostLetters || node.text[0] < 0))) {
      pieces.push_back(node.text);
    } else if (node.isName()) {
      for (const char letter : node.text) pieces.emplace_back(1, letter);
    } else if (node.kind != Kind::Product && node.kind != Kind::Group) {
      throw InputError("an index can be letters and numbers, or a sum such as i + 1", node.place);
    }
  });
  return pieces;
}

class IndexWriter {
 public:
  IndexWriter(SyntaxTree& tree, std::vector<Parameter>& parameters, GrowthLimit& limit)
      : tree_(tree), parameters_(parameters), limit_(limit) {
    for (const Clause& clause : tree.clauses) {
      const bool givesNumber = clause.members.size() == 2 && clause.members[0].isName() &&
                               clause.label.empty() &&
                               clause.relations[0].direction == Relation::Direction::Equal &&
                               clause.members[1].kind == Kind::Number;
      if (givesNumber)
        givenNumbers_.emplace(clause.members[0].text, GivenNumber{clause.members[1].value, clause.place});
    }
  }

  void run() {
    if (tree_.objective) {
      write(tree_.objective->formula);
      if (tree_.objective->name) write(*tree_.objective->name);
    }

    std::vector<Clause> written;
    for (Clause& clause : tree_.clauses) {
      const std::vector<IndexRange> ranges = std::move(clause.ranges);
      clause.ranges.clear();
      summed_.clear();
      writeFor(std::move(clause), ranges, written);
    }

    // The n = 3 beside a sum up to n has done its job.
    std::erase_if(written, [this](const Clause& clause) {
      const auto given = givenNumbers_.find(clause.members[0].text);
      return given != givenNumbers_.end() && given->second.isLimit && given->second.place == clause.place;
    });
    tree_.clauses = std::move(written);
  }

 private:
  struct GivenNumber {
    double value = 0;
    SourcePlace place;
    bool isLimit = false;
  };

  [[nodiscard]] std::optional<double> valueOfName(const std::string& name) {
    if (const auto index = indices_.find(name); index != indices_.end()) return index->second;
    for (Parameter& parameter : parameters_) {
      if (parameter.name != name) continue;
      parameter.isUsedByValue = true;
      return parameter.value;
    }

    const auto given = givenNumbers_.find(name);
    if (given == givenNumbers_.end()) return std::nullopt;
    given->second.isLimit = true;
    indices_[name] = given->second.value;
    return given->second.value;
  }

  /// Of 3, n or 2i + 1. Nothing if a letter has no value.
  std::optional<double> valueOf(const Node& node) {
    if (node.kind == Kind::Number) return node.value;
    if (node.isName()) return valueOfName(node.text);
    if (node.kind != Kind::Sum && node.kind != Kind::Product && node.kind != Kind::Group &&
        node.kind != Kind::Signed)
      return std::nullopt;

    double result = node.kind == Kind::Product ? 1 : 0;
    for (const Node& operand : node.operands) {
      const std::optional<double> value = valueOf(operand);
      if (!value || operand.link == Link::Over) return std::nullopt;
      result = node.kind == Kind::Product ? result * *value
                                          : result + (operand.link == Link::Minus ? -*value : *value);
    }
    return result;
  }

  std::optional<int> wholeNumberOf(const Node& node) {
    constexpr double kLargestIndex = 1e6;
    const std::optional<double> value = valueOf(node);
    if (!value) return std::nullopt;
    if (*value >= kLargestIndex) refuseLongRange(node.place);
    if (!(*value >= 0) || *value != std::floor(*value))
      throw InputError("an index must be a whole number from 0 up", node.place);
    return static_cast<int>(*value);
  }

  [[noreturn]] static void refuseLongRange(SourcePlace place) {
    throw InputError("this range is too long: the limit is " + std::to_string(limits::kVariables), place);
  }

  /// A range up to n covers all the variables, but one up to n − 1 does not.
  static void requireOpenEnd(const Node& limit) {
    if (anyNode(limit, [](const Node& part) { return part.link == Link::Minus; }))
      throw InputError(
          "this limit has no value, so it is not known where the range ends; write it as a number",
          limit.place);
  }

  /// Gives the range its values, as far as they are written.
  IndexRange evaluated(const IndexRange& written) {
    IndexRange range{.letter = written.letter, .place = written.place, .isOpen = written.items.empty()};
    std::vector<int>& values = range.values;
    bool followsDots = false;
    for (const Node& item : written.items) {
      const std::optional<int> value = item.kind == Kind::Dots ? std::nullopt : wholeNumberOf(item);
      if (!value && item.kind != Kind::Dots) {
        requireOpenEnd(item);
        range.isOpen = true;
      }
      if (value && followsDots && !values.empty()) {
        const int stride = values.size() > 1 ? std::max(1, values.back() - values.end()[-2]) : 1;
        if ((*value - values.back()) / stride >= limits::kVariables) refuseLongRange(written.place);
        if (*value < values.back()) values.pop_back();
        while (!values.empty() && values.back() + stride <= *value) values.push_back(values.back() + stride);
      } else if (value) {
        values.push_back(*value);
      }
      if (values.size() > limits::kVariables) refuseLongRange(written.place);
      followsDots = item.kind == Kind::Dots;
    }
    return range;
  }

  static bool usesIndex(const Node& node, const std::string& letter, bool isBelow = false) {
    if (node.kind == Kind::Summation && node.text == letter) return false;
    if (node.isName())
      return (isBelow ? node.text : indexLettersOf(node.text)).find(letter) != std::string::npos;
    return std::any_of(node.operands.begin(), node.operands.end(), [&](const Node& operand) {
      return usesIndex(operand, letter, isBelow || node.kind == Kind::Indexed);
    });
  }

  /// One clause for each value of each index that it has.
  void writeFor(Clause clause, std::span<const IndexRange> ranges, std::vector<Clause>& written) {
    if (ranges.empty()) {
      if (written.size() > 2 * std::size_t{limits::kRows + limits::kVariables} + limits::kCurvedParts)
        throw InputError("too many constraints: the limit is " + std::to_string(limits::kRows), clause.place);
      for (Node& member : clause.members) write(member);
      written.push_back(std::move(clause));
      return;
    }

    const IndexRange range = evaluated(ranges[0]);
    const auto uses = [&](const Node& member) { return usesIndex(member, range.letter); };
    if (std::none_of(clause.members.begin(), clause.members.end(), uses))
      return writeFor(std::move(clause), ranges.subspan(1), written);

    // A bound such as xj ≥ 0 means those of the problem's variables that are in the range, whatever their
    // spelling.
    const auto isIndexed = [](const Node& member) {
      return anyNode(member, [](const Node& node) { return node.kind == Kind::Indexed; });
    };
    const bool isBound = isPlainBound(clause, parameters_);
    if (range.isOpen && !isBound) {
      throw InputError(
          "this range has no end, so it can only run over a bound, as in xj >= 0; give it numbers, as in "
          "j = 1, ..., 3",
          range.place);
    }
    if (range.isOpen || (isBound && std::none_of(clause.members.begin(), clause.members.end(), isIndexed))) {
      clause.ranges.push_back(range);
      return writeFor(std::move(clause), ranges.subspan(1), written);
    }

    for (const int value : range.values) {
      Clause copy = clause;
      for (const Node& member : copy.members)
        forEachNode(member, [&](const Node&) { limit_.count(1, clause.place); });
      if (!copy.label.empty()) copy.label += "_" + std::to_string(value);
      indices_[range.letter] = value;
      writeFor(std::move(copy), ranges.subspan(1), written);
    }
    indices_.erase(range.letter);
  }

  std::string spelt(const std::string& piece, SourcePlace place) {
    const auto index = indices_.find(piece);
    if (index != indices_.end()) return std::to_string(std::lround(index->second));
    if (summed_.contains(piece))
      throw InputError("the sum over " + piece + " ends before this; put what it covers in brackets", place);

    // The n of x_n may be a parameter.
    const bool mayBeCount = piece.size() == 1 && kIndexLetters.find(piece) != std::string_view::npos;
    if (const std::optional<int> count = mayBeCount ? wholeNumberOf(nameNode(piece, place)) : std::nullopt)
      return std::to_string(*count);
    return piece;
  }

  void writeIndexed(Node& node) {
    std::vector<std::string> parts;
    const bool hasDots = std::any_of(node.operands.begin(), node.operands.end(),
                                     [](const Node& index) { return index.kind == Kind::Dots; });
    if (hasDots) {
      for (const int value : evaluated({.items = node.operands, .place = node.place}).values)
        parts.push_back(std::to_string(value));
    }
    for (const Node& index : hasDots ? std::span<const Node>() : std::span<const Node>(node.operands)) {
      if (index.kind != Kind::Sum) {
        for (const std::string& piece : piecesOf(index)) parts.push_back(spelt(piece, index.place));
        continue;
      }
      const std::optional<int> value = wholeNumberOf(index);
      if (!value) throw InputError("this index has no value; give its letter a written range", index.place);
      parts.push_back(std::to_string(*value));
    }

    node.isRunning = anyNode(node, [this](const Node& part) {
      return part.isName() && std::any_of(part.text.begin(), part.text.end(),
                                          [this](char c) { return indices_.contains({c}); });
    });
    const std::size_t primes = std::min(node.text.find('\''), node.text.size());
    node.text = nameWithIndices(node.text.substr(0, primes), parts, node.operands.size() > 1) +
                node.text.substr(primes);
    node.kind = Kind::Name;
    node.hadIndex = true;
    node.operands.clear();
  }

  void writeName(Node& node) {
    if (const auto index = indices_.find(node.text); index != indices_.end() && !node.isQuoted) {
      node.kind = Kind::Number;
      node.value = index->second;
      return;
    }

    // In plain text, the j of xj is an index only where it has a range.
    const std::string letters = indexLettersOf(node.text);
    if (letters.empty() ||
        !std::all_of(letters.begin(), letters.end(), [this](char c) { return indices_.contains({c}); }))
      return;
    const std::string look = lookOf(node.text);
    std::string name =
        look.substr(0, look.size() - letters.size()) + (node.text.find('_') != std::string::npos ? "_" : "");
    for (const char letter : letters) name += spelt({letter}, node.place);
    node.text = name;
  }

  void writeSummation(Node& node) {
    const std::string letter = node.text;
    const IndexRange range = evaluated({.items = node.operands[0].operands, .place = node.place});
    if (range.isOpen) {
      std::string limit;
      forEachNode(node.operands[0].operands.back(), [&](const Node& part) {
        if (part.isName()) limit = part.text;
      });
      throw InputError("the limit " + limit + (limit.empty() ? "" : " ") +
                           R"(has no value: a sum needs a written range, as in \sum_{j=1}^{3})",
                       node.place);
    }

    const std::map<std::string, double> outer = indices_;
    std::vector<Node> terms;
    for (const int value : range.values) {
      indices_[letter] = value;
      Node& term = terms.emplace_back(node.operands[1]);
      forEachNode(term, [&](const Node&) { limit_.count(1, node.place); });
      term.link = terms.size() == 1 ? Link::None : Link::Plus;
      write(term);
    }
    indices_.erase(letter);
    if (const auto hidden = outer.find(letter); hidden != outer.end()) indices_.insert(*hidden);
    summed_.insert(letter);

    if (terms.empty()) terms.push_back(numberNode(0, node.place));
    node.kind = terms.size() == 1 ? Kind::Group : Kind::Sum;
    node.text.clear();
    node.operands = std::move(terms);
  }

  void write(Node& node) {
    if (node.kind == Kind::Indexed) return writeIndexed(node);
    if (node.kind == Kind::Summation) return writeSummation(node);
    if (node.isName() && !indices_.empty()) return writeName(node);
    for (Node& operand : node.operands) write(operand);
  }

  SyntaxTree& tree_;
  std::vector<Parameter>& parameters_;
  GrowthLimit& limit_;
  std::map<std::string, double> indices_;  ///< The values that the letters have for now.
  std::map<std::string, GivenNumber> givenNumbers_;
  std::set<std::string> summed_;  ///< The indices of this formula's sums.
};

}  // namespace

void GrowthLimit::count(std::size_t nodes, SourcePlace place) {
  nodes_ += nodes;
  if (nodes_ > limits::kFileBytes / 2) throw InputError("written out, the problem is too large", place);
}

bool isPlainBound(const Clause& clause, const std::vector<Parameter>& parameters) {
  const auto isVariable = [&](const Node& node) {
    const auto isThis = [&](const Parameter& parameter) { return parameter.name == node.text; };
    if (node.isName())
      return !node.isInfinity() && std::none_of(parameters.begin(), parameters.end(), isThis);
    return node.kind == Kind::Indexed || node.kind == Kind::AllVariables;
  };

  int lists = 0;
  for (const Node& member : clause.members) {
    if (!anyNode(member, isVariable)) continue;
    if (!isBareList(member)) return false;
    ++lists;
  }
  return lists == 1;
}

void writeOut(SyntaxTree& tree, std::vector<Parameter>& parameters, Account& account) {
  GrowthLimit limit;
  IndexWriter(tree, parameters, limit).run();
  writeOutDots(tree, limit, account);
}

}  // namespace dikin
