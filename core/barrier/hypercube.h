#pragma once

#include <cmath>
#include "core/algebra/algebra.h"

/// The paper's barrier (2.3) for one coordinate, b(z) = (2z − 1) ln(z/(1 − z)).
///
/// Arguments are the distances to the two sides, in any unit; derivatives are per that unit. Every formula
/// treats the two alike, so an upper side is resolved as finely as a lower one.
namespace dikin::hypercube {

/// ln(z/(1 − z)). The metric b″ is Euclidean in this coordinate, which is (3.2).
inline double logit(double below, double above) {
  return std::log(below / above);
}

/// b, b′ and b″, which share their divisions, where the logit is known.
inline Jet jetWithLogit(double below, double above, double logit) {
  const double width = below + above;
  const double inverseProduct = 1 / (below * above);
  const double logitPerWidth = logit / width;
  const double root = width * inverseProduct;
  return {(below - above) * logitPerWidth, 2 * logitPerWidth + (below - above) * inverseProduct, root * root};
}

inline Jet jet(double below, double above) {
  return jetWithLogit(below, above, logit(below, above));
}

inline double value(double below, double above) {
  return jet(below, above).value;
}

inline double slope(double below, double above) {
  return jet(below, above).slope;
}

/// Apart from jet(), since it needs no logarithm.
inline double curvature(double below, double above) {
  const double root = (below + above) / (below * above);
  return root * root;
}

inline double thirdDerivative(double below, double above) {
  return 2 * curvature(below, above) * (below - above) / (below * above);
}

}  // namespace dikin::hypercube
