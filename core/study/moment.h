#pragma once

#include <optional>

#include "core/study/study.h"

namespace dikin {

/// A point in motion, with what the picture shows about it.
struct Moment {
  bool isOfRun = false;   ///< Otherwise the next three mean nothing.
  std::size_t event = 0;  ///< The last event reached,
  std::size_t next = 0;   ///< and the one under way; the same when the time is whole.
  double blend = 0;       ///< How far along, eased so that each motion starts and ends gently.
  double mu = kNotANumber;
  Position position;
  Vector3 point = Vector3::Zero();  ///< In the picture, as are the following.
  Matrix3 ellipsoid = Matrix3::Zero();
  Matrix3 enclosure = Matrix3::Zero();  ///< The principal semi-axes of the method's own ellipsoid.
  std::optional<Vector3> target;        ///< x(μ)

  std::optional<Vector3> vector;  ///< What the point carries. It has length 1, so it ends on the ellipsoid.
  std::optional<Vector3> logits;  ///< Of a point on a geodesic, whose x may have rounded to a bound.
};

inline double eased(double part) {
  return part * part * (3 - 2 * part);
}

/// Time k is event k, and in between everything moves continuously. The study must have a run.
Moment momentAt(const Study& study, double time);

/// The steps that the run has taken by that time, with the share of one that is under way.
double stepsAt(const Study& study, double time);

/// The reverse: the last time at which it has taken no more than these. The study must have a run.
double timeAfterSteps(const Study& study, double steps);

/// x(μ) and its ellipsoid on the exact path, apart from the run. The study must have a path.
Moment momentOnPath(const Study& study, double mu);

/// A point of a geodesic with a vector there, and the ellipsoid of that geodesic's own metric.
Moment momentInMetric(const Study& study, const Metric& metric, const GeodesicPoint& point,
                      const Vector& vector);

/// The picture of any point, if it is strictly inside: its ellipsoid, and its Newton direction at μ.
struct Reading {
  Position position;
  Matrix3 ellipsoid;
  Vector3 direction = Vector3::Zero();
  double decrement = 0;
};
std::optional<Reading> readingAt(const Study& study, const Vector3& point, double mu);

}  // namespace dikin
