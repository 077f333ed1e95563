#pragma once

#include <memory>

#include "core/model/unit_form.h"

namespace dikin {

class SparseHessian;

/// The barrier B at a point, in *local coordinates*: one for each free direction, so that the equalities
/// hold by construction. The point chooses them to keep the Hessian well conditioned, and may choose anew
/// whenever it moves.
struct LocalBarrier {
  double value = 0;
  Vector gradient;
};

/// What a Newton direction proves about a point.
struct Certificate {
  double gap = 0;            ///< No feasible point is better by more than this.
  Vector multipliers;        ///< y = μλ, one for each row of the problem.
  Vector curvedMultipliers;  ///< One for each curved term; none is negative.
  Vector curvedShare;        ///< What those terms take of the gradient. Empty if there are none.
};

/// A point strictly inside the region, with the barrier around it. All methods work through this interface.
class BarrierPoint {
 public:
  virtual ~BarrierPoint() = default;
  [[nodiscard]] virtual std::unique_ptr<BarrierPoint> clone() const = 0;

  [[nodiscard]] virtual const Position& position() const = 0;
  [[nodiscard]] virtual const LocalBarrier& barrier() const = 0;

  /// ∇²B in local coordinates. It is formed on each call, since it is dear when there are many.
  virtual void writeHessian(Matrix& hessian) const = 0;
  [[nodiscard]] Matrix hessian() const {
    Matrix formed;
    writeHessian(formed);
    return formed;
  }
  /// A quicker way to solve with it, if there is one.
  [[nodiscard]] virtual std::shared_ptr<const SparseHessian> sparseHessian() const { return nullptr; }

  /// Whether the Dikin ellipsoid is sure to lie in the region.
  [[nodiscard]] virtual bool isSelfConcordant() const = 0;
  [[nodiscard]] virtual bool isPolyhedral() const { return true; }

  /// Column j is the change in the user's variables per unit of local coordinate j.
  [[nodiscard]] virtual const Matrix& directions() const = 0;
  /// The change in the user's variables for a move in local coordinates.
  [[nodiscard]] virtual Vector inVariables(const Vector& local) const;

  /// The gradient of a linear objective in local coordinates: the reduced cost, exactly zero along a face.
  [[nodiscard]] virtual const Vector& reducedCost() const = 0;

  /// The change in each coordinate of the form per unit of each local one.
  [[nodiscard]] virtual Matrix coordinateJacobian() const = 0;

  virtual void moveTo(const Position& position) = 0;

  /// Chooses the line for the calls below.
  virtual void aim(const Vector& direction) = 0;

  /// The step at which the line meets the boundary. In a curved region, finding it takes a search.
  [[nodiscard]] virtual double longestStep() const = 0;

  /// B along the line. Value and slope are the *changes* since α = 0, which do not cancel as the totals do.
  [[nodiscard]] virtual Jet changeAlong(double alpha) const = 0;

  /// The change in the slacks per unit step along the line.
  [[nodiscard]] virtual Slacks slackDerivatives() const = 0;

  virtual void advance(double alpha) = 0;

  /// Bounds the objective's tangent plane over the region, given that the line is the Newton direction at μ.
  /// `gradient` is the plane's in the user's variables and `localGradient` the same in local coordinates.
  virtual void certify(double mu, const Vector& gradient, const Vector& localGradient,
                       Certificate& certificate) const = 0;
  /// The same, from any guess at each coordinate's share of the gradient.
  virtual void certifyMultipliers(Vector multipliers, const Vector& gradient, const Vector& localGradient,
                                  Certificate& certificate) const = 0;
};

}  // namespace dikin
