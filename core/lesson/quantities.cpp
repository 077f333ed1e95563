#include "core/lesson/quantities.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/dual/answer.h"
#include "core/geometry/probe.h"
#include "core/method/option_table.h"
#include "core/study/moment.h"

namespace dikin {
namespace {

// Of two quantities with one name the first counts: these, then the variables, then the rest.
constexpr std::array kFirstNames{"n",         "theta",    "tau",       "rows",      "geodesics",
                                 "length",    "straight", "event",     "last",      "steps",
                                 "outer",     "mu",       "decrement", "gap",       "bound",
                                 "objective", "optimum",  "alpha",     "long_axis", "short_axis"};
constexpr std::array kLastNames{"nu", "step", "barrier", "move_norm", "move_inside", "angle_sum", "turn"};
constexpr std::array kVariablePrefixes{"", "best_", "centre_", "start_", "p_"};
constexpr std::array kRowPrefixes{"slack_", "lambda_", "price_"};

void addVariables(Quantities& all, const Study& study, const Vector& x, const Vector& direction) {
  const Vector best = optimumOf(study);
  const bool hasCentre = study.setup().hasAnalyticCentre();
  const std::vector<Range>& variables = study.problem().variables;
  for (Index j = 0; j < best.size(); ++j) {
    all.insert(
        {{variables[j].name, x[j]},
         {"best_" + variables[j].name, best[j]},
         {"centre_" + variables[j].name, hasCentre ? study.setup().centre->position().x[j] : kNotANumber}});
  }
  for (Index j = 0; j < best.size(); ++j) {
    all.insert({{"start_" + variables[j].name, study.run.events[0].position.x[j]},
                {"p_" + variables[j].name, j < direction.size() ? direction[j] : kNotANumber}});
  }
}

void addRows(Quantities& all, const Study& study, const Event& event) {
  const Problem& problem = study.problem();
  if (!study.isSmall() || !study.run.hasResult() || std::ranges::none_of(problem.rows, &Row::isNamed)) return;
  const auto isRow = [&](const ConstraintState& state) {
    return !state.curved && state.inequality.form >= problem.variableCount();
  };
  for (const ConstraintState& state : constraintsAt(study.prepared, event, {})) {
    const std::string& name = problem.form(state.inequality.form).name;
    if (isRow(state))
      all.insert({{"slack_" + name, state.slack}, {"lambda_" + name, std::abs(state.multiplier)}});
  }
  for (const ConstraintState& state : optimalConstraints(study)) {
    if (isRow(state)) all["price_" + problem.form(state.inequality.form).name] += state.multiplier;
  }
}

Event eventOnPath(const Study& study, const Moment& moment, const Event& otherwise) {
  try {
    return probeAt(study.prepared, moment.position.x, moment.mu).state;
  } catch (const std::runtime_error&) {
    return otherwise;  // x(μ) is within rounding of the boundary.
  }
}

void addRun(Quantities& all, const Study& study, std::size_t index, std::optional<double> mu) {
  const std::vector<Event>& events = study.run.events;
  index = std::min(index, events.size() - 1);
  const Event& event = events[index];
  const bool isOnPath = mu && !study.path.points.empty();
  const Moment moment = isOnPath ? momentOnPath(study, *mu) : momentAt(study, static_cast<double>(index));
  const Objective& objective = *study.setup().objective;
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
  const Event here = isOnPath && study.isSmall() ? eventOnPath(study, moment, event) : event;
  addVariables(all, study, moment.position.x, here.direction);
  all.insert({{"step", event.steps}, {"barrier", here.barrier}});
  addRows(all, study, here);
}

Quantities ownQuantities(const Study& study, std::size_t event, std::optional<double> mu) {
  const Options& options = study.problem().options;
  Quantities all{{"n", study.setup().size},
                 {"theta", options.theta},
                 {"tau", options.tau},
                 {"rows", study.problem().rows.size()},
                 {"geodesics", placesOf<TracedGeodesic>(study.figures).size()}};
  if (study.hasRun()) addRun(all, study, event, mu);
  if (const auto* curve = figureOf<TracedGeodesic>(study.figures)) {
    all.insert({{"length", curve->length}, {"straight", curve->straightLength}});
  }
  all.emplace("nu", study.setup().parameter);
  if (const auto* move = figureOf<Move>(study.figures))
    all.insert({{"move_norm", move->norm}, {"move_inside", move->isInside ? 1 : 0}});
  if (const auto* triangle = figureOf<Triangle>(study.figures))
    all.insert({{"angle_sum", degreesOf(triangle->angleSum())}, {"turn", degreesOf(triangle->turn)}});

  for (const Option& option : allOptions()) {
    if (option.isNumber()) all.emplace(option.name, numberOf(options, option).value_or(kNotANumber));
  }
  for (const Parameter& parameter : study.problem().parameters) all.emplace(parameter.name, parameter.value);
  const std::vector<Event>& events = study.run.events;
  for (const Quantity& quantity : study.method().quantities) {
    if (!events.empty())
      all.emplace(quantity.name, quantity.at(events[std::min(event, events.size() - 1)], options));
  }
  return all;
}

}  // namespace

Quantities quantitiesOf(const Study& study, const Study* pinned, std::size_t event,
                        std::optional<double> mu) {
  Quantities all = ownQuantities(study, event, mu);
  const auto add = [&](const std::string& prefix, const Quantities& others) {
    for (const auto& [name, value] : others) all.emplace(prefix + name, value);
  };
  if (pinned != nullptr) add("pinned_", ownQuantities(*pinned, event, mu));
  if (!mu && event < study.run.events.size()) add("next_", ownQuantities(study, event + 1, mu));
  return all;
}

bool isQuantity(const std::string& name, const Problem& problem) {
  const auto isOwn = [&](const std::string& own) {
    const auto names = [&](const auto& prefixes, const auto& things) {
      return std::ranges::any_of(prefixes, [&](const char* prefix) {
        return std::ranges::any_of(things, [&](const Range& thing) { return own == prefix + thing.name; });
      });
    };
    const Option* option = optionNamed(own);
    if (option != nullptr && option->isNumber()) return true;
    if (std::ranges::count(problem.parameters, own, &Parameter::name) > 0) return true;
    if (std::ranges::count(methodOf(problem.options).quantities, own, &Quantity::name) > 0) return true;
    return std::ranges::count(kFirstNames, own) + std::ranges::count(kLastNames, own) > 0 ||
           names(kVariablePrefixes, problem.variables) || names(kRowPrefixes, problem.rows);
  };
  return isOwn(name) || ((name.starts_with("pinned_") || name.starts_with("next_")) &&
                         isOwn(name.substr(name.find('_') + 1)));
}

Lookup lookupIn(Quantities quantities) {
  return [all = std::move(quantities)](const std::string& name) {
    const auto found = all.find(name);
    return found == all.end() ? kNotANumber : found->second;
  };
}

}  // namespace dikin
