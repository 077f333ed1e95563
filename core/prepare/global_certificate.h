#pragma once

#include "core/method/trajectory.h"
#include "core/model/options.h"

namespace dikin {

/// A method bounds a convex f within the box. This says what that proves of the problem as it was written.
struct GlobalCertificate {
  bool isConvex = true;  ///< Otherwise it is neither proved nor refuted.

  /// The lower of this and a bound within the box is a bound on the region. It is +∞ where the added bounds
  /// cost nothing, and −∞ where nothing is known of what lies beyond them.
  double lowerBound = kInfinity;

  [[nodiscard]] bool certifies() const { return isConvex && lowerBound > -kInfinity; }

  // In these, `sign` turns values of f into the user's.

  /// Whether nothing beyond the box can be better than this event by more than ε.
  [[nodiscard]] bool covers(const Event& event, const Options& options, double sign) const;
  /// A bound that is not proved becomes not a number.
  void correct(Event& event, double sign) const;
  /// A run that is not proved to be within ε of the written optimum fails, unless only convexity is in doubt.
  void correct(Trajectory& run, const Options& options, double sign) const;
};

}  // namespace dikin
