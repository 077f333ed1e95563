#pragma once

#include <algorithm>
#include <array>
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
    return weighted(family_->ofInterval(counted_, {below, above}));
  }

  /// Calls visit(i, jet) for each of the terms, which share one family, at the slacks that slacksOf(i) gives.
  template <typename SlacksOf, typename Visit>
  static void forEachJet(const std::vector<IntervalBarrier>& terms, SlacksOf slacksOf, Visit visit) {
    constexpr Index kBatchSize = 8;
    std::array<IntervalSample, kBatchSize> batch;
    for (Index first = 0; first < std::ssize(terms); first += kBatchSize) {
      const Index count = std::min(kBatchSize, std::ssize(terms) - first);
      for (Index k = 0; k < count; ++k) {
        batch[k].counted = terms[first + k].counted_;
        batch[k].at = slacksOf(first + k);
      }
      terms[first].family_->ofIntervals(std::span(batch).first(count));
      for (Index k = 0; k < count; ++k) visit(first + k, terms[first + k].weighted(batch[k].jet));
    }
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
  [[nodiscard]] Jet weighted(const Jet& h) const {
    return {weight_ * h.value, weight_ * h.slope, weight_ * h.curvature + trace_};
  }

  [[nodiscard]] bool counts(BoundOrigin origin) const {
    return family_->about.pairsBounds || origin == BoundOrigin::Written || origin == BoundOrigin::Artificial;
  }

  const BarrierFamily* family_;
  Counted counted_;
  double weight_ = 1;
  double trace_ = 0;
};

}  // namespace dikin
