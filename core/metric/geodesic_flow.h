#pragma once

#include <optional>
#include <vector>

#include "core/metric/geodesic.h"
#include "core/model/monitor.h"

namespace dikin {

/// The geodesic equation as a system to integrate, in coordinates that a subclass chooses. Each coordinate is
/// held as a pair of slacks, which move in opposite ways, and a velocity is the rate of the first of each
/// pair.
class GeodesicFlow {
 public:
  /// An accepted step of the integration: the slacks, and their first two derivatives by t.
  struct Knot {
    double t = 0;
    Slacks slacks;
    Vector velocity;
    Vector acceleration;
  };

  virtual ~GeodesicFlow() = default;

  /// A point and a velocity in the flow's coordinates, and the way back.
  [[nodiscard]] virtual Slacks stateOf(const Position& position) const = 0;
  [[nodiscard]] virtual Vector ratesOf(const Vector& velocity) const = 0;
  [[nodiscard]] virtual GeodesicPoint pointOf(const Knot& knot) const = 0;

  /// From t = 0 to 1, with each coordinate's initial velocity given. Nothing if precision runs out.
  [[nodiscard]] std::optional<std::vector<Knot>> integrate(const Slacks& start, const Vector& velocity,
                                                           double tolerance, const Monitor& monitor) const;

  /// The length of a velocity in the metric.
  [[nodiscard]] virtual double speed(const Slacks& slacks, const Vector& velocity) const = 0;
  [[nodiscard]] virtual double segmentLength(const Position& from, const Position& to) const = 0;
  /// Coordinates in which a flat space would have straight geodesics.
  [[nodiscard]] virtual Vector arcLengths(const Slacks& slacks) const = 0;

  /// Velocities that are orthonormal in the metric, and how fast each changes the arc lengths.
  struct Basis {
    Matrix velocities;
    Matrix arcRates;
  };
  [[nodiscard]] virtual Basis basisAt(const Slacks& slacks) const = 0;

 private:
  [[nodiscard]] virtual Vector acceleration(const Slacks& slacks, const Vector& velocity) const = 0;
};

using Knots = std::vector<GeodesicFlow::Knot>;

/// The slacks and the velocity between knots, by the quintic that matches two derivatives at both.
GeodesicFlow::Knot knotAt(const Knots& knots, double t);

/// The change in each coordinate, taken from the smaller of its slacks.
Vector changeBetween(const Slacks& from, const Slacks& to);

}  // namespace dikin
