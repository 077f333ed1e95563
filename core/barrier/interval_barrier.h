#pragma once

#include <cmath>

#include "core/barrier/family.h"
#include "core/model/unit_form.h"

namespace dikin {

/// One coordinate's term w·h of a barrier: a family, the bounds that count, and a weight. BarrierFamily has
/// the equations.
class IntervalBarrier {
 public:
  /// Where the region holds a whole line, a coordinate with no bound keeps a trace of curvature, so that the
  /// Hessian can be factored. The ellipsoid is then 10⁸ widths long, and not endless.
  IntervalBarrier(const BarrierFamily& family, const Coordinate& coordinate, bool holdsLine = false)
      : family_(&family), counted_{counts(coordinate.lowerOrigin), counts(coordinate.upperOrigin)} {
    if (holdsLine && !counted_.lower && !counted_.upper)
      trace_ = kTraceOfCurvature / std::pow(coordinate.upper - coordinate.lower, 2);
  }

  static constexpr double kTraceOfCurvature = 1e-16;

  [[nodiscard]] bool countsLower() const { return counted_.lower; }
  [[nodiscard]] bool countsUpper() const { return counted_.upper; }
  [[nodiscard]] double weight() const { return weight_; }
  void setWeight(double weight) { weight_ = weight; }

  /// Its share of ν.
  [[nodiscard]] double parameter() const { return weight_ * family_->parameterOfInterval(counted_); }

  /// w·b(s) for one of its bounds.
  [[nodiscard]] Jet ofSlack(double slack) const {
    const Jet b = family_->ofSlack(slack);
    return {weight_ * b.value, weight_ * b.slope, weight_ * b.curvature};
  }

  [[nodiscard]] Jet jet(double below, double above) const {
    const Jet h = family_->ofInterval(counted_, {below, above});
    return {weight_ * h.value, weight_ * h.slope, weight_ * h.curvature + trace_};
  }

  [[nodiscard]] double value(double below, double above) const { return jet(below, above).value; }

  [[nodiscard]] double curvature(double below, double above) const {
    return weight_ * family_->curvatureOfInterval(counted_, {below, above}) + trace_;
  }

  [[nodiscard]] double thirdDerivative(double below, double above) const {
    return weight_ * family_->thirdOfInterval(counted_, {below, above});
  }

  [[nodiscard]] double dividedDifference(const Eigen::RowVector2d& high,
                                         const Eigen::RowVector2d& low) const {
    return weight_ * family_->dividedDifference({high[0], high[1]}, {low[0], low[1]});
  }

  [[nodiscard]] std::vector<WrittenTerm> written(const std::string& below, const std::string& above,
                                                 const std::string& width) const {
    return timesWeight(family_->writtenOfInterval(counted_, below, above, width), weight_);
  }

  // A weight w stretches the metric's lengths by √w.
  [[nodiscard]] double arcLength(double below, double above) const {
    return std::sqrt(weight_) * family_->arcLength(counted_, {below, above});
  }

  [[nodiscard]] std::pair<double, double> slacksAt(double length, double width) const {
    const auto [below, above] = family_->slacksAt(counted_, length / std::sqrt(weight_), width);
    return {below, above};
  }

  [[nodiscard]] double logitAt(double length, double width) const {
    return family_->logitAt(counted_, length / std::sqrt(weight_), width);
  }

 private:
  [[nodiscard]] bool counts(BoundOrigin origin) const {
    return family_->about.pairsBounds || origin == BoundOrigin::Written || origin == BoundOrigin::Artificial;
  }

  const BarrierFamily* family_;
  Counted counted_;
  double weight_ = 1;
  double trace_ = 0;
};

}  // namespace dikin
