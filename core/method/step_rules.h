#pragma once

#include <span>
#include <string_view>

#include "core/method/newton.h"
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
};

std::span<const StepRule> stepRules();
const StepRule& stepRuleNamed(std::string_view name);

}  // namespace dikin
