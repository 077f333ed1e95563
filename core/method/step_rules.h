#pragma once

#include <span>
#include <string_view>

#include "core/method/newton.h"
#include "core/metric/metric.h"
#include "core/model/options.h"

namespace dikin {

/// How far a step goes along the direction that a Newton state is aimed in.
struct StepRule {
  std::string_view name;
  std::string_view title;
  std::string_view explanation;
  double (*alpha)(const Newton& state, const Options& options) = nullptr;
  /// It gains as much as Lemma 7.8 promises. Files name such a rule with any method, which then ignores it.
  bool isThePapers = false;
  bool readsFraction = false;
  bool followsGeodesic = false;  ///< It goes to expₓ(αp), and not to x + αp.
};

std::span<const StepRule> stepRules();
const StepRule& stepRuleNamed(std::string_view name);

/// Moves the state along a geodesic that starts at its point, as far as t = `end`. Returns the event's arc.
std::vector<Position> moveAlong(const Geodesic& geodesic, double end, Newton& state);

/// A geodesic that a method steps along is integrated to this.
inline constexpr double kToleranceOfAStep = 1e-9;

/// Only the full step can do this, since every other rule keeps clear of the boundary.
struct StepOutside : NumericalFailure {
  using NumericalFailure::NumericalFailure;
};

/// Moves the state by αp, as the rule has it. Returns the event's arc, which is empty for a straight step.
/// Throws StepOutside.
std::vector<Position> takeStep(Newton& state, const StepRule& rule, double alpha, const Metric& metric,
                               const Monitor& monitor);

}  // namespace dikin
