#include <iostream>

#include "app/commands.h"
#include "core/geometry/move.h"
#include "core/geometry/probe.h"
#include "core/model/number_text.h"

namespace dikin {

int probeCommand(const Arguments& arguments) {
  const Vector x = arguments.numbers("at");
  const Vector mu = arguments.mus("mu");
  if (mu.size() != 1) throw UsageError("--mu takes one value here");
  const Prepared prepared = prepare(arguments.problem(), {}, {x});
  if (prepared.status() != Status::Optimal) return reportNoOptimum(arguments, prepared);

  const auto [state, axes, curvature] = probeAt(prepared, x, mu[0]);
  std::vector<std::pair<const char*, double>> numbers = {
      {"mu", state.mu},   {"objective", state.objective}, {"barrier", state.barrier},
      {"phi", state.phi}, {"bound", state.bound},         {"decrement", state.decrement}};
  std::vector<std::pair<const char*, Vector>> lists = {
      {"at", x}, {"newton_direction", state.direction}, {"dikin_semi_axes", axes}};
  std::vector<std::pair<const char*, bool>> answers;
  if (curvature) numbers.emplace_back("curvature", *curvature);

  if (arguments.has("move")) {
    const Move move = traceMove(
        prepared, {Construction::Kind::Move, {x, arguments.numbers("move")}, GeodesicSpace::Feasible});
    numbers.emplace_back("move_norm", move.norm);
    answers.emplace_back("move_inside", move.isInside);
    if (move.curve) {
      lists.emplace_back("move_exp", move.curve->at(1).head(x.size()));
    } else {
      reportAt(arguments.file(), {},
               "note: the move is too long for its geodesic to be followed, so there is no move_exp");
    }
  }

  if (arguments.has("json")) {
    QJsonObject object;
    for (const auto& [name, value] : numbers) object[name] = value;
    for (const auto& [name, values] : lists) object[name] = jsonArray(values);
    for (const auto& [name, isSo] : answers) object[name] = isSo;
    printJson(object);
    return kExitSuccess;
  }
  for (const auto& [name, value] : numbers) std::cout << name << ": " << exactText(value) << '\n';
  for (const auto& [name, values] : lists) {
    std::cout << name << ':';
    for (const double value : values) std::cout << ' ' << exactText(value);
    std::cout << '\n';
  }
  for (const auto& [name, isSo] : answers) std::cout << name << ": " << (isSo ? "true" : "false") << '\n';
  return kExitSuccess;
}

}  // namespace dikin
