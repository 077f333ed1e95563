#include <iostream>

#include "app/commands.h"
#include "core/geometry/probe.h"
#include "core/model/number_text.h"

namespace dikin {

int probeCommand(const Arguments& arguments) {
  const Vector x = arguments.numbers("at");
  const Vector mu = arguments.mus("mu");
  if (mu.size() != 1) throw UsageError("--mu takes one value here");
  const Prepared prepared = prepare(arguments.problem(), {}, {x});
  if (prepared.status() != Status::Optimal) return reportNoOptimum(arguments, prepared);

  const auto [state, axes] = probeAt(prepared, x, mu[0]);
  const std::vector<std::pair<const char*, double>> numbers = {
      {"mu", state.mu},   {"objective", state.objective}, {"barrier", state.barrier},
      {"phi", state.phi}, {"bound", state.bound},         {"decrement", state.decrement}};
  const std::vector<std::pair<const char*, Vector>> lists = {
      {"at", x}, {"newton_direction", state.direction}, {"dikin_semi_axes", axes}};
  if (arguments.has("json")) {
    QJsonObject object;
    for (const auto& [name, value] : numbers) object[name] = value;
    for (const auto& [name, values] : lists) object[name] = jsonArray(values);
    printJson(object);
    return kExitSuccess;
  }
  for (const auto& [name, value] : numbers) std::cout << name << ": " << exactText(value) << '\n';
  for (const auto& [name, values] : lists) {
    std::cout << name << ':';
    for (const double value : values) std::cout << ' ' << exactText(value);
    std::cout << '\n';
  }
  return kExitSuccess;
}

}  // namespace dikin
