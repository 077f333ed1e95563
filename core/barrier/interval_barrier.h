#pragma once

#include <cmath>
#include <utility>
#include <vector>

#include "core/barrier/hypercube.h"
#include "core/model/options.h"
#include "core/model/unit_form.h"

namespace dikin {

/// One coordinate's term of a barrier, as a function of the distances to its two sides: the paper's, or the
/// textbook's −ln(slack) for each side that counts.
class IntervalBarrier {
 public:
  IntervalBarrier(BarrierKind kind, const Coordinate& coordinate)
      : isHypercube_(kind == BarrierKind::Hypercube),
        lower_(isHypercube_ || coordinate.lowerOrigin != SideOrigin::Implied ? 1 : 0),
        upper_(isHypercube_ || coordinate.upperOrigin != SideOrigin::Implied ? 1 : 0) {}

  [[nodiscard]] bool countsLower() const { return lower_ > 0; }
  [[nodiscard]] bool countsUpper() const { return upper_ > 0; }

  [[nodiscard]] double value(double below, double above) const {
    if (isHypercube_) return hypercube::value(below, above);
    return -(countsLower() ? std::log(below) : 0) - (countsUpper() ? std::log(above) : 0);
  }

  [[nodiscard]] Jet jet(double below, double above) const {
    if (isHypercube_) return hypercube::jet(below, above);
    return {value(below, above), upper_ / above - lower_ / below, curvature(below, above)};
  }

  [[nodiscard]] double curvature(double below, double above) const {
    if (isHypercube_) return hypercube::curvature(below, above);
    return lower_ / (below * below) + upper_ / (above * above);
  }

  [[nodiscard]] double thirdDerivative(double below, double above) const {
    if (isHypercube_) return hypercube::thirdDerivative(below, above);
    return 2 * (upper_ / (above * above * above) - lower_ / (below * below * below));
  }

  /// Arc length in the metric b″, from an arbitrary origin. Geodesics are straight in this coordinate.
  [[nodiscard]] double arcLength(double below, double above) const;

  /// The distances to the sides at a given arc length, in an interval of that width.
  [[nodiscard]] std::pair<double, double> slacksAt(double length, double width) const;

 private:
  bool isHypercube_;
  double lower_;
  double upper_;
};

std::vector<IntervalBarrier> barrierTerms(BarrierKind kind, const UnitForm& form);

}  // namespace dikin
