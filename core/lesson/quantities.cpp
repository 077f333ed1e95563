#include "core/lesson/quantities.h"

#include <cmath>

#include "core/io/expression_parser.h"
#include "core/model/derivatives.h"
#include "core/model/number_text.h"
#include "core/notation/math_source.h"
#include "core/notation/math_tree.h"
#include "core/study/moment.h"

namespace dikin {
namespace {

double valueOf(TokenCursor& tokens, const Quantities& quantities) {
  ProblemBuilder names(0);
  const Expression expression = parseExpression(tokens, names);
  const std::vector<Range>& variables = names.problem().variables;
  const Vector values = Vector::NullaryExpr(std::ssize(variables), [&](Index j) {
    const auto found = quantities.find(variables[j].name);
    return found == quantities.end() ? kNotANumber : found->second;
  });
  return Derivatives(expression, values).value();
}

void addRun(Quantities& all, const Study& study, std::size_t index, std::optional<double> mu) {
  const std::vector<Event>& events = study.run.events;
  index = std::min(index, events.size() - 1);
  const Event& event = events[index];
  const bool isOnPath = mu && !study.path.points.empty();
  const Moment moment = isOnPath ? momentOnPath(study, *mu) : momentAt(study, static_cast<double>(index));
  const Objective& objective = *study.setup().objective;
  const Vector best = optimumOf(study);
  all.insert({{"event", index},
              {"last", events.size() - 1},
              {"steps", study.run.newtonSteps},
              {"outer", study.run.outerIterations},
              {"mu", moment.mu},
              {"decrement", event.decrement},
              {"gap", event.gap},
              {"bound", event.bound},
              {"objective", objective.sign() * objective.value(moment.position.x)},
              {"optimum", optimalValueOf(study)},
              {"alpha", index + 1 < events.size() && events[index + 1].isMove() ? events[index + 1].alpha
                                                                                : kNotANumber},
              {"long_axis", moment.ellipsoid.col(0).norm()},
              {"short_axis", moment.ellipsoid.col(study.embedding.dimension - 1).norm()}});
  for (Index j = 0; j < best.size(); ++j) {
    const std::string& name = study.problem().variables[j].name;
    all.insert({{name, moment.position.x[j]},
                {"best_" + name, best[j]},
                {"centre_" + name, !study.prepared.hasRegion() || !study.setup().hasAnalyticCentre()
                                       ? kNotANumber
                                       : study.setup().centre->position().x[j]}});
  }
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

Quantities quantitiesOf(const Study& study, std::size_t event, std::optional<double> mu,
                        const std::string& prefix) {
  const Problem& problem = study.problem();
  Quantities all{{"n", study.setup().size},
                 {"theta", problem.options.theta},
                 {"tau", problem.options.tau},
                 {"rows", problem.rows.size()},
                 {"geodesics", study.geodesics.size()}};
  if (study.hasRun()) addRun(all, study, event, mu);
  if (const auto curve = study.geodesics.empty() ? std::nullopt : study.geodesics.back().curve) {
    all.insert({{"length", curve->length}, {"straight", curve->straightLength}});
  }
  Quantities named;
  for (const auto& [name, value] : all) named[prefix + name] = value;
  return named;
}

double evaluate(const std::string& formula, const Quantities& quantities) {
  TokenCursor tokens(tokenize(formula, 1));
  const double value = valueOf(tokens, quantities);
  if (!tokens.atEnd()) tokens.fail("the end of the formula");
  return value;
}

bool isMet(const std::string& goal, const Quantities& quantities) {
  constexpr double kEqualEnough = 1e-6;  // A run's default accuracy.
  TokenCursor tokens(tokenize(goal, 1));
  bool areAllTrue = true;
  do {
    const double left = valueOf(tokens, quantities);
    if (!tokens.peek().isRelation()) tokens.fail("<=, >= or =");
    const std::string relation = tokens.take().text;
    const double right = valueOf(tokens, quantities);
    const bool isEqual = std::abs(left - right) <= kEqualEnough * std::max(1.0, std::abs(right));
    const bool isOrdered = (relation[0] == '<' && left < right) || (relation[0] == '>' && left > right);
    areAllTrue =
        areAllTrue && (isOrdered || (relation == "=" ? isEqual : relation.back() == '=' && left == right));
  } while (tokens.takeIf(","));
  if (!tokens.atEnd()) tokens.fail("',' or the end");
  return areAllTrue;
}

std::string fillIn(const std::string& text, const Quantities& quantities,
                   const std::function<std::string(double)>& print) {
  std::string filled;
  for (const TextSpan& span : spansOf(text)) {
    const std::string done = withValues(span, [&](const std::string& formula) {
      const double value = evaluate(formula, quantities);
      if (span.isMath) return "{" + math::number(value) + "}";
      return print ? print(value) : roundedText(value, 4);
    });
    filled += span.isMath ? "$" + done + "$" : withoutMath(done);
  }
  return filled;
}

bool isRightAnswer(const std::string& reply, double answer) {
  constexpr double kAsGoodAsZero = 1e-9;  // A computed zero is seldom exact.
  try {
    return std::abs(evaluate(reply, {}) - answer) <= 0.02 * std::abs(answer) + kAsGoodAsZero;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace dikin
