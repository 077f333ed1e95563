#pragma once

#include "core/algebra/decompositions.h"
#include "core/method/newton.h"
#include "core/method/primal_dual.h"
#include "core/method/setup.h"
#include "core/method/trajectory.h"

namespace dikin {

/// A primal-dual iterate whose x is strictly inside. It works in the point's local coordinates, where the
/// equalities hold by construction and small slacks keep their precision.
class InteriorPair {
 public:
  /// With λ = μ/s. The setup must outlive this object.
  InteriorPair(const Setup& setup, const BarrierPoint& point, double mu);
  /// As it was at an event, since that holds all that a step depends on.
  InteriorPair(const Setup& setup, const Event& event);
  InteriorPair(const InteriorPair&) = delete;
  InteriorPair& operator=(const InteriorPair&) = delete;

  [[nodiscard]] const PrimalDualPoint& here() const { return here_; }
  /// sᵀλ/m. With no inequalities, it stays as it was given.
  [[nodiscard]] double mu() const { return here_.multipliers.size() > 0 ? here_.mu() : state_.mu(); }
  /// It serves until the next step. Throws NumericalFailure.
  [[nodiscard]] PrimalDualSystem system() const;

  void setMultipliers(Eigen::ArrayXd multipliers) { here_.multipliers = std::move(multipliers); }
  [[nodiscard]] const SlackForm& form() const { return *form_; }

  /// Chooses the direction of the next step, and returns the present state as an event.
  Event aim(EventKind kind, StepLengths taken, PrimalDualDirection direction);
  void step(StepLengths lengths);

 private:
  void readSides();

  Newton state_;
  std::shared_ptr<const SlackForm> form_;
  Qr equalities_;
  Matrix localJacobian_;
  PrimalDualPoint here_;
  Eigen::ArrayXd dualChanges_;
};

}  // namespace dikin
