#pragma once

#include <QString>

namespace dikin {

/// The path's parameter is written μ, or t = 1/μ as in Boyd and Vandenberghe's Convex Optimization.
struct Notation {
  bool usesT = false;
  QString point = "x";  ///< The iterate's letter.

  /// The number to show for μ; and the reverse, since that is the same map.
  [[nodiscard]] double of(double mu) const { return usesT ? 1 / mu : mu; }
  /// A text of ours about μ, in this notation.
  [[nodiscard]] QString reworded(QString text) const;
};

}  // namespace dikin
