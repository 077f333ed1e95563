#include "core/method/trajectory.h"

#include <array>

namespace dikin {

std::string_view nameOf(Status status) {
  constexpr std::array kNames = {"optimal", "infeasible", "unbounded", "iteration-limit",
                                 "numerical-failure"};
  return kNames[static_cast<int>(status)];
}

std::string_view nameOf(EventKind kind) {
  constexpr std::array kNames = {"start", "reduce", "newton", "step", "pivot"};
  return kNames[static_cast<int>(kind)];
}

}  // namespace dikin
