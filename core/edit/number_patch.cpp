#include "core/edit/number_patch.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/model/number_text.h"
#include "core/syntax/dikin_writer.h"
#include "core/syntax/formula_parser.h"
#include "core/syntax/parser.h"

namespace dikin {
namespace {

/// [sign] [number [*]] [name]
struct PlainTerm {
  std::optional<SourcePlace> sign;
  bool isNegative = false;
  const Node* number = nullptr;
  const Node* name = nullptr;
  bool hasStar = false;

  [[nodiscard]] double factor() const {
    return (isNegative ? -1 : 1) * (number != nullptr ? number->value : 1);
  }

  /// False if the term has a sign already.
  bool takeSignOf(const Node& node) {
    if (node.link != Link::Plus && node.link != Link::Minus) return true;
    isNegative = node.link == Link::Minus;
    return !std::exchange(sign, node.linkPlace).has_value();
  }
};

std::optional<PlainTerm> plainTermOf(const Node& node) {
  PlainTerm term;
  term.takeSignOf(node);
  const bool isProduct = node.kind == Node::Kind::Product && node.operands.size() == 2;
  const Node* first = isProduct ? node.operands.data() : &node;
  if (first->kind == Node::Kind::Signed) {
    first = first->operands.data();
    if (!term.takeSignOf(*first)) return std::nullopt;
  }

  if (first->kind == Node::Kind::Number) term.number = first;
  if (!isProduct) {
    term.name = first->isName() ? first : nullptr;
    return term.number != nullptr || term.name != nullptr ? std::optional(term) : std::nullopt;
  }
  term.name = &node.operands[1];
  term.hasStar = term.name->link == Link::Times;
  const bool isPlain =
      term.number != nullptr && term.name->isName() && (term.hasStar || term.name->link == Link::None);
  return isPlain ? std::optional(term) : std::nullopt;
}

std::optional<PlainTerm> plainNumberOf(const Node& node) {
  const std::optional<PlainTerm> term = plainTermOf(node);
  return term && term->name == nullptr ? term : std::nullopt;
}

void patchTerm(TextPatch& patch, const PlainTerm& term, double factor, bool isFirst, bool isAlone) {
  if (factor == term.factor()) return;
  // A 1 is left unwritten, unless the row would then read as a bound.
  std::string number = exactText(std::abs(factor));
  if (std::abs(factor) == 1 && term.name != nullptr && !term.hasStar && !isAlone) number.clear();
  const bool touchesName =
      term.name != nullptr && !term.hasStar && (term.number == nullptr || !term.name->isApart);
  if (touchesName && !number.empty() &&
      (lowerCase(term.name->text)[0] == 'e' || number.find('e') != std::string::npos))
    number += ' ';

  if (!term.sign) {
    number.insert(0, factor < 0 ? "-" : "");
  } else if (term.isNegative != (factor < 0)) {
    const char* plus = isFirst ? "" : "+";
    patch.replace(*term.sign, factor < 0 ? "-" : plus);
  }
  patch.replace(term.number != nullptr ? term.number->place
                                       : SourcePlace{term.name->place.line, term.name->place.column, 0},
                number);
}

bool patchSumNode(TextPatch& patch, const Node& sum, const Problem& problem, const Vector& before,
                  const Vector& after) {
  const std::span<const Node> operands =
      sum.kind == Node::Kind::Sum ? std::span(sum.operands) : std::span(&sum, 1);
  std::map<Index, PlainTerm> terms;
  Vector unwritten = before;
  Vector missing = after;
  for (const Node& operand : operands) {
    const std::optional<PlainTerm> term = plainTermOf(operand);
    if (!term) return false;
    if (term->name == nullptr) continue;
    const Index j =
        std::ranges::find(problem.variables, term->name->text, &Range::name) - problem.variables.begin();
    if (j == before.size() || !terms.emplace(j, *term).second || term->factor() != before[j]) return false;
    unwritten[j] = missing[j] = 0;
  }
  if (!unwritten.isZero(0)) return false;

  for (const auto& [j, term] : terms)
    patchTerm(patch, term, after[j], term.name->last == operands[0].last,
              operands.size() == 1 && missing.isZero(0));
  if (!missing.isZero(0)) {
    const std::string more = linearText(missing, problem);
    patch.replace({sum.last.line, sum.last.column + sum.last.length, 0},
                  more[0] == '-' ? " - " + more.substr(1) : " + " + more);
  }
  return true;
}

bool hasFormulas(const Row& row) {
  return row.lowerFormula.hasParameter() || row.upperFormula.hasParameter() ||
         !row.coefficientFormulas.empty();
}

bool hasSameShape(const Row& before, const Row& after) {
  return std::isinf(before.lower) == std::isinf(after.lower) &&
         std::isinf(before.upper) == std::isinf(after.upper) && before.isNamed == after.isNamed &&
         before.weight == after.weight && (!before.isNamed || before.name == after.name);
}

/// Nothing, if the tokens make no sense without the rest of their line.
std::optional<Clause> onlyClauseOf(const TokenLine& tokens) {
  try {
    Account unused;
    SyntaxTree tree = parseStatements({tokens}, unused);
    return tree.clauses.size() == 1 ? std::optional(std::move(tree.clauses[0])) : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

bool patchSum(TextPatch& patch, const TokenLine& tokens, const Problem& problem, const Vector& before,
              const Vector& after) {
  try {
    TokenCursor cursor(tokens);
    const Node sum = FormulaParser(cursor).formula();
    return cursor.atEnd() && patchSumNode(patch, sum, problem, before, after);
  } catch (const InputError&) {
    return false;  // An equation's label stands among its lines.
  }
}

bool patchConstraint(TextPatch& patch, const TokenLine& tokens, const Problem& problem, const Row& before,
                     const Row& after) {
  if (tokens.empty() || !hasSameShape(before, after) || hasFormulas(before) || hasFormulas(after))
    return false;
  const std::optional<Clause> clause = onlyClauseOf(tokens);
  if (!clause || clause->relations.empty() || clause->domain) return false;

  const std::vector<Node>& members = clause->members;
  const Relation::Direction direction = clause->relations.back().direction;
  const std::size_t middle = plainNumberOf(members[0]) ? 1 : 0;
  if (members.size() > middle + 2 || (direction == Relation::Direction::Equal && after.lower != after.upper))
    return false;

  std::vector<std::pair<PlainTerm, double>> levels;
  for (std::size_t k = 0; k < members.size(); ++k) {
    if (k == middle) continue;
    const std::optional<PlainTerm> level = plainNumberOf(members[k]);
    const bool isUpper = (k > middle) == (direction == Relation::Direction::AtMost);
    if (!level || level->factor() != (isUpper ? before.upper : before.lower)) return false;
    levels.emplace_back(*level, isUpper ? after.upper : after.lower);
  }

  if (!patchSumNode(patch, members[middle], problem, before.coefficients, after.coefficients)) return false;
  for (const auto& [term, level] : levels) patchTerm(patch, term, level, true, false);
  return true;
}

}  // namespace dikin
