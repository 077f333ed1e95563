#include "core/syntax/tree.h"

#include <algorithm>

#include "core/model/number_text.h"

namespace dikin {

bool Node::isInfinity() const {
  return isName() && !isQuoted && Token{TokenKind::Name, text}.isInfinity();
}

Node numberNode(double value, SourcePlace place) {
  return {
      .kind = Node::Kind::Number, .text = exactText(value), .value = value, .place = place, .last = place};
}

Node nameNode(std::string name, SourcePlace place) {
  return {.kind = Node::Kind::Name, .text = std::move(name), .place = place, .last = place};
}

Node nodeOf(Node::Kind kind, std::vector<Node> operands) {
  Node node{.kind = kind,
            .place = placeFromTo(operands.front().place, operands.back().last),
            .last = operands.back().last,
            .isApart = operands.front().isApart};
  node.operands = std::move(operands);
  return node;
}

Node nodeOf(Node::Kind kind, Node operand) {
  std::vector<Node> operands;
  operands.push_back(std::move(operand));
  return nodeOf(kind, std::move(operands));
}

Node nodeOf(Node::Kind kind, Node first, Node second) {
  std::vector<Node> operands;
  operands.push_back(std::move(first));
  operands.push_back(std::move(second));
  return nodeOf(kind, std::move(operands));
}

bool isBareList(const Node& node) {
  const auto isBare = [](const Node& item) {
    return (item.isName() && !item.isInfinity()) || item.kind == Node::Kind::Indexed ||
           item.kind == Node::Kind::Dots || item.kind == Node::Kind::AllVariables;
  };
  if (node.kind != Node::Kind::List) return isBare(node);
  return node.text.empty() && std::all_of(node.operands.begin(), node.operands.end(), isBare);
}

std::span<const Node> itemsOf(const Node& bareList) {
  return bareList.kind == Node::Kind::List ? std::span(bareList.operands) : std::span(&bareList, 1);
}

bool IndexRange::admits(int index) const {
  if (isOpen && (values.empty() || index > values.back())) return true;
  return std::find(values.begin(), values.end(), index) != values.end();
}

}  // namespace dikin
