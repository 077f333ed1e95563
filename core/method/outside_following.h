#pragma once

#include "core/method/method.h"
#include "core/method/primal_dual.h"

namespace dikin {

// What the primal-dual methods that may start anywhere share. Each step goes a fraction of the way to where a
// slack or a multiplier is zero, and shrinks the residuals by as much as its length.

/// The two choices that set such a method apart.
struct OutsidePlan {
  DirectionRule direction;
  bool hasSeparateLengths = false;
};

/// Goes on until x is feasible and the gap is within ε, or until a run with no optimum is seen to diverge.
Trajectory followFromAnywhere(const Setup& setup, const Options& options, const Monitor& monitor,
                              const OutsidePlan& plan);

inline constexpr Quantity kPrimalResidual{
    "primal_residual", "primal residual",
    [](const Event& event, const Options&) { return event.primalDual->primalResidual; }};
inline constexpr Quantity kDualResidual{
    "dual_residual", "dual residual",
    [](const Event& event, const Options&) { return event.primalDual->dualResidual; }};

QuantityChart residualsChart();

inline constexpr std::string_view kStartAnywhere = "begin anywhere with $⟨s, λ⟩ > 0$";
inline constexpr std::string_view kWhileOutside =
    R"(while $x$ is outside or $\term{optimum}{\text{gap}} > ε$)";

/// "a step of α = …", with the dual's length if that differs.
std::string stepsPhrase(const Transition& now);

}  // namespace dikin
