#pragma once

#include "core/method/primal_dual.h"

namespace dikin {

/// The first half of a step of Mehrotra's method. How far the predictor gets decides how much centring the
/// corrector needs, and its second-order term tells the corrector what the linear equations leave out.
struct Prediction {
  PrimalDualPoint affine;     ///< The direction for σ = 0.
  double affineMu = 0;        ///< μ after the longest primal and dual steps along it.
  double centring = 0;        ///< σ = (μ_aff/μ)³
  Eigen::ArrayXd targets;     ///< What the corrector aims at: σμ − ΔsᵢΔλᵢ for each product.
  bool isSecondOrder = true;  ///< Otherwise the targets are σμ alone.
};

inline Prediction predictionAt(const PrimalDualSystem& system, const PrimalDualPoint& here,
                               double mostCentring = kInfinity) {
  Prediction prediction{.affine = system.towards(Eigen::ArrayXd::Zero(here.slacks.size()))};
  if (here.slacks.size() == 0) return prediction;

  const PrimalDualPoint& affine = prediction.affine;
  const StepLengths longest = lengthsWithin(here, affine, 1, true);
  const Eigen::ArrayXd slacks = here.slacks + longest.primal * affine.slacks;
  const Eigen::ArrayXd multipliers = here.multipliers + longest.dual * affine.multipliers;

  prediction.affineMu = (slacks * multipliers).mean();
  prediction.centring = std::min(mostCentring, std::pow(prediction.affineMu / here.mu(), 3));
  prediction.targets = prediction.centring * here.mu() - affine.slacks * affine.multipliers;
  return prediction;
}

/// The second half: the direction that is taken.
inline PrimalDualDirection correctedDirection(const PrimalDualSystem& system, const Prediction& prediction) {
  return {prediction.centring, prediction.affine.x, system.towards(prediction.targets)};
}

}  // namespace dikin
