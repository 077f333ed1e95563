#pragma once

#include <optional>
#include <variant>

#include "core/model/input_error.h"

// Newton's method throws when rounding stops it, and an objective when it is unfit. Where a stage has a plan
// for such an end, it turns the exception into a value here.
namespace dikin {

template <typename Failure, typename Work>
auto attempt(Work work) -> std::variant<decltype(work()), Failure> {
  try {
    return work();
  } catch (const Failure& failure) {
    return failure;
  }
}

template <typename Work>
auto unlessRoundingFails(Work work) -> std::optional<decltype(work())> {
  auto outcome = attempt<NumericalFailure>(work);
  if (outcome.index() != 0) return std::nullopt;
  return std::get<0>(std::move(outcome));
}

}  // namespace dikin
