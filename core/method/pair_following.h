#pragma once

#include "core/method/method.h"
#include "core/method/primal_dual.h"

// What the primal-dual methods that stay in a neighbourhood of the path share.
namespace dikin {

/// The two choices that set such a method apart. `step` counts from the one that leaves the path.
struct PairPlan {
  std::function<double(int step, double sides)> centring;  ///< σ
  std::function<double(int step, const PrimalDualPoint& here, const PrimalDualPoint& change)> alpha;
};

/// Brings the start to x(μ₀), unless it is a full one, and goes on until the gap is within ε.
Trajectory followWithPairs(const Setup& setup, const Options& options, const Monitor& monitor,
                           const PairPlan& plan);

/// "<opening> a step of α = … takes μ from … to …<ending>", unless the start is being brought to the path.
std::string pairSentence(const Transition& now, const std::string& opening, const std::string& ending);

/// The iterate, its place in any neighbourhood, and the test of the gap. It marks the line if that is the
/// first or second, and writes a step that only brings the start to the path. True if another step follows.
bool writeUpToStep(Worksheet& sheet, const std::optional<Neighbourhood>& neighbourhood);

inline constexpr std::string_view kBringToPath = R"(go to $\term{path}{x⟨(μ₀)⟩}$, with $⟨λᵢ⟩ = ⟨μ₀/sᵢ⟩$)";
inline constexpr std::string_view kWhileGap = R"(while $\term{optimum}{\text{gap}} > ε$)";

}  // namespace dikin
