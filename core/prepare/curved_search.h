#pragma once

#include <functional>
#include <optional>

#include "core/method/newton.h"
#include "core/method/setup.h"
#include "core/prepare/enclosing_box.h"

namespace dikin {

/// Quick runs on a curved problem, to learn where its optimum is and whether it has one.
class CurvedSearch {
 public:
  /// `region` is the linear part, with a strict interior.
  CurvedSearch(std::shared_ptr<const Problem> problem, Polyhedron region, const Monitor& monitor);

  struct Goal {
    /// The gap that is wanted at a point with this value of f.
    std::function<double(const Vector& x, double value)> accuracy;
    /// A point at which the search may end early.
    std::function<bool(const Vector& x)> isEnough = [](const Vector&) { return false; };
    /// Of the first point's scale. Farther out, rounding in a skew direction could pass for an optimum.
    double farthest = 1e11;
    int leastStrides = 2;  ///< Each takes μ down tenfold.
  };

  /// The end of a way down the central path.
  struct Descent {
    Setup setup;         ///< Its centre is where the way began,
    double firstMu = 0;  ///< which is x(μ) for this μ.
    Position earlier;    ///< At a hundred times the last μ.
    Position last;
    double mu = 0;
    double value = 0;
    double floor = -kInfinity;  ///< Proved of the region as it was written.

    [[nodiscard]] double gap() const { return 2 * (setup.parameter + 1) * mu; }
  };

  /// With the written sides alone. Nothing if there is then no central path. `x` is strictly inside.
  [[nodiscard]] std::optional<Descent> inOpen(const Box& box, const Vector& x, const Goal& goal) const;

  struct Closed {
    Descent descent;
    Box box;
    Vector ray;  ///< If f still falls at the added sides, however far out they are.
    bool isRayProved = false;
  };
  /// Within added sides that move outward until they are proved to cost nothing, or as far as they can.
  [[nodiscard]] Closed inBoxes(const Vector& x, const Goal& goal) const;

  /// For each variable, the size of x there, or of the region along that axis where that is larger and ends.
  [[nodiscard]] Vector scaleAt(const Vector& x) const;
  /// A missing bound is put at a round number, at least this far from x.
  [[nodiscard]] Box boxAround(const Vector& x, const Vector& reach) const;
  /// It has no centre yet.
  [[nodiscard]] Setup setupIn(const Box& box, bool isOpen, const BarrierFamily& family = logBarrier()) const;

  /// Takes Newton steps to x(μ); with `mayRaiseMu`, for the first μ that the point is not far from.
  /// False if there is no such single point.
  bool reachPath(Newton& newton, double parameter, bool mayRaiseMu) const;

 private:
  [[nodiscard]] std::optional<Descent> descend(Setup setup, const Vector& x, const Goal& goal) const;
  [[nodiscard]] double provedFloor(const Descent& closed, const Box& box, const Goal& goal) const;
  [[nodiscard]] bool isRay(const Vector& x, const Vector& direction) const;

  Setup blank_;
  BarrierTerms terms_;
  Polyhedron region_;
  const Monitor& monitor_;
};

}  // namespace dikin
