#pragma once

#include <functional>
#include <optional>

#include "core/method/newton.h"
#include "core/method/setup.h"
#include "core/prepare/enclosing_box.h"

namespace dikin {

/// A point near x(μ).
struct PathSample {
  Position position;
  double mu = 0;
  double value = 0;  ///< Of f.
  double gap = kInfinity;
};

/// A quick way down the central path.
struct Descent {
  Setup setup;                      ///< Its centre is where the way began.
  std::vector<PathSample> samples;  ///< At least one. From each to the next, μ falls tenfold.
  double firstGap = kInfinity;      ///< As a run would begin with.

  [[nodiscard]] const PathSample& last() const { return samples.back(); }
  /// The sample whose μ is a hundred times that of another, or else the first.
  [[nodiscard]] const PathSample& before(std::size_t sample) const {
    return samples[std::max<std::size_t>(sample, 2) - 2];
  }
};

using StopRule = std::function<bool(const Descent& descent)>;

/// Makes barriers for one problem in one box after another, and follows their paths.
class PathFinder {
 public:
  /// `region` is the linear part, with a strict interior.
  PathFinder(std::shared_ptr<const Problem> problem, Polyhedron region, const Monitor& monitor);

  [[nodiscard]] const Problem& problem() const { return *blank_.problem; }
  [[nodiscard]] const Objective& objective() const { return *blank_.objective; }
  [[nodiscard]] const Polyhedron& region() const { return region_; }
  /// The log barrier's terms for the curved constraints.
  [[nodiscard]] const BarrierTerms& terms() const { return terms_; }
  [[nodiscard]] const Monitor& monitor() const { return monitor_; }

  /// For each variable, the size of x there, or of the region along that axis where that is larger and ends.
  [[nodiscard]] Vector scaleAt(const Vector& x) const;
  /// A missing bound is put at a round number, at least this far from x.
  [[nodiscard]] Box boxAround(const Vector& x, const Vector& reach) const;
  /// The same, as far as the largest scale.
  [[nodiscard]] Box boxAround(const Vector& x) const {
    return boxAround(x, Vector::Constant(x.size(), scaleAt(x).maxCoeff()));
  }

  /// The barrier has the box's artificial bounds, or the written constraints alone. There is no centre yet.
  [[nodiscard]] Setup closedSetup(const Box& box, const BarrierFamily& family = logBarrier()) const;
  [[nodiscard]] Setup openSetup(const Box& box, const BarrierFamily& family = logBarrier()) const;

  // In these, x is strictly inside, and the way ends sooner if rounding stops it.

  /// Throws NumericalFailure if the path cannot be reached.
  [[nodiscard]] Descent descendInBox(const Box& box, const Vector& x, const StopRule& isDone) const;
  /// With the written constraints alone. Nothing if there is then no central path.
  [[nodiscard]] std::optional<Descent> descendInOpen(const Box& box, const Vector& x,
                                                     const StopRule& isDone) const;

  /// Takes Newton steps to x(μ); with `mayRaiseMu`, for the first μ that the point is not far from.
  /// False if there is no such single point.
  bool reachPath(Newton& newton, double parameter, bool mayRaiseMu) const;

 private:
  [[nodiscard]] Setup setupOn(UnitForm form, const BarrierFamily& family) const;
  [[nodiscard]] std::optional<Descent> descendFrom(const Vector& x, Setup setup,
                                                   const StopRule& isDone) const;
  [[nodiscard]] Descent descendFromCentre(const Vector& x, Setup setup, const StopRule& isDone) const;

  Setup blank_;
  BarrierTerms terms_;
  Polyhedron region_;
  const Monitor& monitor_;
};

}  // namespace dikin
