#pragma once

#include <memory>

#include "core/barrier/barrier.h"
#include "core/metric/metric.h"
#include "core/model/objective.h"
#include "core/model/options.h"

namespace dikin {

/// What a method needs to begin.
struct Setup {
  std::shared_ptr<const Problem> problem;
  std::shared_ptr<const Objective> objective;
  std::shared_ptr<const UnitForm> form;
  std::shared_ptr<const Barrier> barrier;
  std::shared_ptr<const BarrierPoint> centre;  ///< The analytic centre; or x(anchorMu) if the region is open.
  std::shared_ptr<const BarrierPoint> start;   ///< The user's start, or the centre.
  double size = 0;                             ///< The paper's n: coordinates, and a matrix's eigenvalues.
  double parameter = 0;                        ///< The barrier's ν; not a number if it has none.
  double anchorMu = kInfinity;
  bool hasOptimum = true;  ///< Otherwise there may be no form, and only a method that starts outside runs.

  [[nodiscard]] bool hasAnalyticCentre() const { return centre != nullptr && std::isinf(anchorMu); }
  /// About the gap on the path, in units of μ: ν, or without one the number of terms.
  [[nodiscard]] double gapPerMu() const { return std::isnan(parameter) ? size : parameter; }
  /// Also sets the form, the size and the parameter.
  void adopt(Barrier sum);
  [[nodiscard]] Metric metric() const { return {barrier, centre}; }
  [[nodiscard]] std::unique_ptr<BarrierPoint> pointAt(const Vector& x) const {
    return pointOf(barrier, objective->cost(), x);
  }
};

}  // namespace dikin
