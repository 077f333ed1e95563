#pragma once

#include <functional>

#include "core/model/unit_form.h"

namespace dikin {

struct GeodesicPoint {
  Position position;
  Vector velocity;  ///< In the user's variables.
  /// ln(z/(1 − z)) for each variable, where z runs from 0 to 1 between its bounds. x rounds to its bound from
  /// a logit of 37, but the logit goes on. It is not a number if the barrier lacks one of the bounds.
  Vector logits;
};

/// A curve of constant speed in a metric, for t from 0 to 1. Its speed is therefore its length.
struct Geodesic {
  std::function<GeodesicPoint(double t)> pointAt;
  double length = 0;
  Vector velocity;  ///< At t = 0.

  [[nodiscard]] Vector at(double t) const { return pointAt(t).position.x; }
};

/// From the position's slacks. A fixed variable's logit is zero.
inline Vector logitsAt(const UnitForm& form, const Position& position) {
  Vector logits = Vector::Zero(form.variableCount());
  for (Index i = 0; i < form.size() && form.coordinates[i].form < logits.size(); ++i)
    logits[form.coordinates[i].form] = std::log(position.slacks(i, 0) / position.slacks(i, 1));
  return logits;
}

}  // namespace dikin
