#pragma once

#include "core/barrier/term.h"

namespace dikin {

/// What the terms of curved constraints share. Each carries its slacks from step to step, since near the
/// boundary they are far below the rounding of x.
class ConstraintTerm : public BarrierTerm {
 public:
  [[nodiscard]] std::optional<std::size_t> constraint() const override { return index_; }
  [[nodiscard]] const Slacks& slacks() const override { return slacks_; }

 protected:
  /// The second slack of what has one side only.
  static constexpr double kNoBound = 1e150;
  /// A carried value that differs from the one at x by more roundings than this has drifted.
  static constexpr double kMostDrift = 64;

  ConstraintTerm(const Problem& problem, std::size_t index, Index slackCount);

  /// For faultAt(): `value` is the least slack.
  [[nodiscard]] std::string faultOf(double value, double rounding) const;

  Slacks slacks_;

 private:
  std::size_t index_;
  std::shared_ptr<const std::string> name_;
};

/// The first positive root of slack − α·rate − α²·curvature, where the slack is positive; infinite if there
/// is none.
double firstRoot(double slack, double rate, double curvature);

/// b(s(α)) and its derivatives by α, from those of the slack s. Outside the set they are not numbers.
inline Jet barrierOf(const BarrierFamily& family, const Jet& slack) {
  if (!(slack.value >= 0)) return {kNotANumber, kNotANumber, kNotANumber};
  const Jet b = family.ofSlack(slack.value);
  return {b.value, b.slope * slack.slope,
          b.curvature * slack.slope * slack.slope + b.slope * slack.curvature};
}

}  // namespace dikin
