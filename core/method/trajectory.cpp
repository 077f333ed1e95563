#include "core/method/trajectory.h"

#include <array>

namespace dikin {

Position positionBetween(const Event& from, const Event& to, double share) {
  const std::size_t pieces = to.arc.size() + 1;
  const double along = share * static_cast<double>(pieces);
  const std::size_t piece = std::min(static_cast<std::size_t>(along), pieces - 1);
  const Position& start = piece == 0 ? from.position : to.arc[piece - 1];
  const Position& end = piece + 1 == pieces ? to.position : to.arc[piece];

  const double blend = along - static_cast<double>(piece);
  return {start.x + blend * (end.x - start.x), (1 - blend) * start.slacks + blend * end.slacks};
}

std::string_view nameOf(Status status) {
  constexpr std::array kNames = {"optimal",         "infeasible",        "unbounded",
                                 "iteration-limit", "numerical-failure", "centred"};
  return kNames[static_cast<int>(status)];
}

std::string_view nameOf(EventKind kind) {
  constexpr std::array kNames = {"start", "reduce", "newton", "step", "pivot"};
  return kNames[static_cast<int>(kind)];
}

}  // namespace dikin
