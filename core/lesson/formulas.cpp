#include "core/lesson/formulas.h"

#include <cmath>

#include "core/model/derivatives.h"
#include "core/model/number_text.h"
#include "core/notation/math_source.h"
#include "core/notation/math_tree.h"
#include "core/resolve/resolver.h"
#include "core/syntax/lexer.h"

namespace dikin {
namespace {

double valueOf(TokenCursor& tokens, const Lookup& lookup) {
  ProblemBuilder names(0);
  const Expression expression = readFormula(tokens, names);
  const std::vector<Range>& variables = names.problem().variables;
  Vector values(std::ssize(variables));
  for (Index j = 0; j < values.size(); ++j) values[j] = lookup(variables[j].name);
  return Derivatives(expression, values).value();
}

/// LaTeX's own braces follow a script's sign, a command's name or another argument.
bool isArgument(std::string_view before) {
  const std::size_t last = before.find_last_not_of("abcdefghijklmnopqrstuvwxyz");
  if (last == std::string_view::npos) return false;
  return before[last] == '\\' ||
         (last + 1 == before.size() && std::string_view("^_}").find(before[last]) != std::string_view::npos);
}

std::string withValues(const TextSpan& span, const std::function<std::string(const std::string&)>& valueOf) {
  const std::string& text = span.text;
  std::string filled;
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (text[k] != '{' || (span.isMath && isArgument(std::string_view(text).substr(0, k)))) {
      filled += text[k];
      continue;
    }
    const std::size_t close = text.find('}', k);
    if (close == std::string::npos) throw InputError("a '{' has no '}'");
    filled += valueOf(text.substr(k + 1, close - k - 1));
    k = close;
  }
  return filled;
}

}  // namespace

double evaluate(const std::string& formula, const Lookup& lookup) {
  TokenCursor tokens(tokenize(formula, 1).tokens);
  const double value = valueOf(tokens, lookup);
  if (!tokens.atEnd()) tokens.fail("the end of the formula");
  return value;
}

bool isMet(const std::string& goal, const Lookup& lookup) {
  constexpr double kEqualEnough = 1e-6;  // A run's default accuracy.
  TokenCursor tokens(tokenize(goal, 1).tokens);
  bool areAllTrue = true;
  do {
    const double left = valueOf(tokens, lookup);
    if (!tokens.peek().isRelation()) tokens.fail("<=, >= or =");
    const std::string relation = tokens.take().text;
    const double right = valueOf(tokens, lookup);
    const bool isEqual = std::abs(left - right) <= kEqualEnough * std::max(1.0, std::abs(right));
    const bool isOrdered = (relation[0] == '<' && left < right) || (relation[0] == '>' && left > right);
    areAllTrue =
        areAllTrue && (isOrdered || (relation == "=" ? isEqual : relation.back() == '=' && left == right));
  } while (tokens.takeIf(","));
  if (!tokens.atEnd()) tokens.fail("',' or the end");
  return areAllTrue;
}

std::string fillIn(const std::string& text, const Lookup& lookup,
                   const std::function<std::string(double)>& print) {
  std::string filled;
  for (const TextSpan& span : spansOf(text)) {
    const std::string done = withValues(span, [&](const std::string& formula) {
      const double value = evaluate(formula, lookup);
      if (span.isMath) return "{" + math::number(value) + "}";
      return print ? print(value) : roundedText(value, 4);
    });
    filled += span.isMath ? "$" + done + "$" : withoutMath(done);
  }
  return filled;
}

}  // namespace dikin
