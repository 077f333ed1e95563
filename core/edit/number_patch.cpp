#include "core/edit/number_patch.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/model/number_text.h"
#include "core/syntax/dikin_writer.h"

namespace dikin {
namespace {

/// [sign] [number [*]] [name]
struct Term {
  const Token* sign = nullptr;
  const Token* number = nullptr;
  const Token* name = nullptr;
  bool hasStar = false;

  [[nodiscard]] double factor() const {
    return (sign != nullptr && sign->is("-") ? -1 : 1) * (number != nullptr ? number->value : 1);
  }
};

std::optional<std::vector<Term>> termsOf(std::span<const Token> tokens) {
  std::vector<Term> terms;
  for (auto next = tokens.begin(); next != tokens.end();) {
    const auto takeIf = [&](auto test) { return next != tokens.end() && test(*next) ? &*next++ : nullptr; };
    Term term;
    term.sign = takeIf([](const Token& token) { return token.is("+") || token.is("-"); });
    term.number = takeIf([](const Token& token) { return token.kind == TokenKind::Number; });
    term.hasStar = takeIf([](const Token& token) { return token.is("*"); }) != nullptr;
    term.name = takeIf([](const Token& token) { return token.isName(); });
    if ((term.name == nullptr && (term.number == nullptr || term.hasStar)) ||
        (term.sign == nullptr && !terms.empty()))
      return std::nullopt;
    terms.push_back(term);
  }
  return terms;
}

SourcePlace before(const Token& token) {
  return {token.place.line, token.place.column, 0};
}

void patchTerm(TextPatch& patch, const Term& term, double factor, bool isFirst, bool isAlone) {
  if (factor == term.factor()) return;
  // A 1 is left unwritten, unless the row would then read as a bound.
  std::string number = exactText(std::abs(factor));
  if (std::abs(factor) == 1 && term.name != nullptr && !term.hasStar && !isAlone) number.clear();
  const Token& first = term.number != nullptr ? *term.number : *term.name;
  const bool touchesName =
      term.name != nullptr &&
      term.name->place.column == first.place.column + (term.number != nullptr ? first.place.length : 0);
  if (touchesName && !number.empty() &&
      (lowerCase(term.name->text)[0] == 'e' || number.find('e') != std::string::npos))
    number += ' ';

  if (term.sign == nullptr) {
    number.insert(0, factor < 0 ? "-" : "");
  } else if (term.sign->is("-") != (factor < 0)) {
    patch.replace(term.sign->place, factor < 0 ? "-" : (isFirst ? "" : "+"));
  }
  patch.replace(term.number != nullptr ? first.place : before(first), number);
}

std::optional<Term> constantOf(std::span<const Token> tokens) {
  const auto terms = termsOf(tokens);
  return terms && terms->size() == 1 && terms->front().name == nullptr ? std::optional(terms->front())
                                                                       : std::nullopt;
}

}  // namespace

bool patchSum(TextPatch& patch, std::span<const Token> tokens, const Problem& problem, const Vector& before,
              const Vector& after) {
  const auto terms = termsOf(tokens);
  if (!terms || terms->empty()) return false;
  std::vector<const Term*> byVariable(before.size());
  for (const Term& term : *terms) {
    if (term.name == nullptr) continue;
    const Index j =
        std::ranges::find(problem.variables, term.name->text, &Range::name) - problem.variables.begin();
    if (j == before.size() || byVariable[j] != nullptr || term.factor() != before[j]) return false;
    byVariable[j] = &term;
  }
  Vector missing = after;
  for (Index j = 0; j < before.size(); ++j) {
    if (byVariable[j] == nullptr && before[j] != 0) return false;
    if (byVariable[j] != nullptr) missing[j] = 0;
  }
  for (Index j = 0; j < before.size(); ++j) {
    if (byVariable[j] != nullptr)
      patchTerm(patch, *byVariable[j], after[j], byVariable[j] == terms->data(),
                terms->size() == 1 && missing.isZero(0));
  }
  if (!missing.isZero(0)) {
    const std::string more = linearText(missing, problem);
    const SourcePlace last = tokens.back().place;
    patch.replace({last.line, last.column + last.length, 0},
                  more[0] == '-' ? " - " + more.substr(1) : " + " + more);
  }
  return true;
}

bool patchConstraint(TextPatch& patch, std::span<const Token> tokens, const Problem& problem,
                     const Row& before, const Row& after) {
  if (std::isinf(before.lower) != std::isinf(after.lower) ||
      std::isinf(before.upper) != std::isinf(after.upper) || before.isNamed != after.isNamed ||
      (before.isNamed && before.name != after.name)) {
    return false;
  }
  if (tokens.size() > 2 && tokens[1].is(":")) tokens = tokens.subspan(2);
  std::vector<std::span<const Token>> members;
  std::string relation;
  for (auto from = tokens.begin();;) {
    const auto end = std::find_if(from, tokens.end(), [](const Token& token) { return token.isRelation(); });
    members.emplace_back(from, end);
    if (end == tokens.end()) break;
    relation = end->text;
    from = end + 1;
  }
  const std::size_t middle = constantOf(members[0]) ? 1 : 0;
  if (members.size() < 2 || members.size() > middle + 2 || (relation == "=" && after.lower != after.upper))
    return false;

  std::vector<std::pair<Term, double>> levels;
  for (std::size_t k = 0; k < members.size(); ++k) {
    if (k == middle) continue;
    const std::optional<Term> constant = constantOf(members[k]);
    const bool isUpper = (k > middle) == (relation[0] == '<');
    if (!constant || constant->factor() != (isUpper ? before.upper : before.lower)) return false;
    levels.emplace_back(*constant, isUpper ? after.upper : after.lower);
  }
  if (!patchSum(patch, members[middle], problem, before.coefficients, after.coefficients)) return false;
  for (const auto& [constant, level] : levels) patchTerm(patch, constant, level, true, false);
  return true;
}

}  // namespace dikin
