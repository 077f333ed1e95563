#include "core/barrier/constraint_term.h"

#include "core/model/number_text.h"

namespace dikin {

ConstraintTerm::ConstraintTerm(const Problem& problem, std::size_t index, Index slackCount)
    : slacks_(Slacks::Constant(slackCount, 2, kNoBound)),
      index_(index),
      name_(std::make_shared<const std::string>(curvedText(problem.curved[index]))) {}

std::string ConstraintTerm::faultOf(double value, double rounding) const {
  if (value > rounding && std::isfinite(value)) return {};
  if (!std::isfinite(value)) return *name_ + " has no value there";
  return *name_ + (value < -rounding ? " is missed by " + roundedText(-value)
                                     : " has no slack there, and the point must be strictly inside");
}

double firstRoot(double slack, double rate, double curvature) {
  const double root = std::sqrt(std::max(0.0, rate * rate + 4 * curvature * slack));
  if (rate > 0) return 2 * slack / (rate + root);
  return curvature > 0 ? (root - rate) / (2 * curvature) : kInfinity;
}

}  // namespace dikin
