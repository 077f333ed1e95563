#pragma once

#include <functional>
#include "core/barrier/barrier.h"
#include "core/method/linear_solver.h"
#include "core/method/primal_dual_point.h"

namespace dikin {

/// Gx + s = h for the inequalities, first the rows and then the bounds, and Ax = b.
struct SlackForm {
  Matrix inequalities;  ///< G
  Vector levels;
  Matrix equalities;  ///< A
  Vector values;
  std::vector<Inequality> constraints;  ///< The problem's inequality for each row of G,
  std::vector<Index> equalityForms;     ///< and its form for each row of A.
  std::vector<Inequality>
      origins;  ///< A barrier's inequalities again, with `form` numbering its coordinates.

  /// Whether it is Ax = b and x ≥ 0, so that the slacks are the variables themselves.
  [[nodiscard]] bool isStandard() const {
    return values.size() > 0 && levels.isZero(0) && inequalities.rows() == inequalities.cols() &&
           (-inequalities).isIdentity(0);
  }
};

/// The inequalities that a barrier counts, and its independent equalities.
SlackForm slackFormOf(const Barrier& barrier);
/// All of them, as they were written.
SlackForm slackFormOf(const Problem& problem);

/// s at a position, with all the digits of the small ones. The form must be a barrier's.
Vector slacksOf(const SlackForm& form, const Position& position);

/// Each is zero at a feasible point.
struct Residuals {
  Vector dual;          ///< ∇f + Gᵀλ − Aᵀy
  Vector inequalities;  ///< Gx + s − h
  Vector equalities;    ///< Ax − b
};

Residuals residualsAt(const SlackForm& form, const PrimalDualPoint& point, const Vector& gradient);

struct PrimalDualDirection {
  double centring = 0;  ///< σ
  Vector affine;        ///< What Δx would be for σ = 0.
  PrimalDualPoint change;
};

/// The Newton equations of the perturbed optimality conditions at one iterate, in coordinates for x that keep
/// to the equalities.
class PrimalDualSystem {
 public:
  /// `misses` is Gx + s − h. The inequalities and the point must outlive this object.
  PrimalDualSystem(const Matrix& inequalities, const PrimalDualPoint& point, Vector misses, Vector gradient,
                   const LocalHessian& objective);

  /// The change that aims at no residuals and at sᵢλᵢ = targetᵢ. Throws NumericalFailure.
  [[nodiscard]] PrimalDualPoint towards(const Eigen::ArrayXd& targets) const;

  /// The same for sᵢλᵢ = σμ.
  [[nodiscard]] PrimalDualDirection centredBy(double centring) const;

 private:
  const Matrix& inequalities_;
  const PrimalDualPoint& point_;
  Vector misses_;
  Vector gradient_;
  std::unique_ptr<LinearSolver> solver_;
};

/// Of the way to where a slack or a multiplier is zero.
inline constexpr double kUsualFraction = 0.99;
/// Of the radius of the simplex's inscribed ball.
inline constexpr double kKarmarkarsFraction = 0.25;

/// The longest step, 1 at most, that covers no more than `share` of the way to zero.
double stepWithin(const Eigen::ArrayXd& values, const Eigen::ArrayXd& changes, double share);

/// The same for s and λ together.
inline double stepWithin(const PrimalDualPoint& point, const PrimalDualPoint& change, double share) {
  return std::min(stepWithin(point.slacks, change.slacks, share),
                  stepWithin(point.multipliers, change.multipliers, share));
}

struct StepLengths {
  double primal = 0;  ///< For x and s.
  double dual = 0;    ///< For λ and y.
};

/// The longest steps within that share. Unless they are separate, both are the shorter one.
inline StepLengths lengthsWithin(const PrimalDualPoint& point, const PrimalDualPoint& change, double share,
                                 bool areSeparate) {
  const double primal = stepWithin(point.slacks, change.slacks, share);
  const double dual = stepWithin(point.multipliers, change.multipliers, share);
  if (areSeparate) return {primal, dual};
  return {std::min(primal, dual), std::min(primal, dual)};
}

/// How a method chooses its direction, from the Newton equations at its iterate.
using DirectionRule =
    std::function<PrimalDualDirection(const PrimalDualSystem& system, const PrimalDualPoint& here)>;

}  // namespace dikin
