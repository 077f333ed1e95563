#pragma once

#include "core/barrier/barrier.h"

namespace dikin {

/// A point under any sum of terms. All their parts are stacked, the intervals' first, and the local
/// coordinates are those that make the Hessian the identity.
class SumPoint final : public BarrierPoint {
 public:
  SumPoint(std::shared_ptr<const Barrier> barrier, const Vector& cost, const Vector& x);

  [[nodiscard]] std::unique_ptr<BarrierPoint> clone() const override {
    return std::make_unique<SumPoint>(*this);
  }
  [[nodiscard]] const Position& position() const override { return position_; }
  [[nodiscard]] const LocalBarrier& barrier() const override { return local_; }
  void writeHessian(Matrix& hessian) const override {
    hessian.setIdentity(jacobian_.cols(), jacobian_.cols());
  }
  [[nodiscard]] const Matrix& directions() const override { return directions_; }
  [[nodiscard]] const Vector& reducedCost() const override { return reducedCost_; }
  [[nodiscard]] Matrix coordinateJacobian() const override { return jacobian_.topRows(coordinates_.rows()); }

  [[nodiscard]] bool isSelfConcordant() const override { return shared_->barrier->isSelfConcordant(); }
  [[nodiscard]] bool isPolyhedral() const override { return curved_.empty(); }

  /// The second derivative of a geodesic with this velocity, both in the user's variables. Every term must
  /// know its bending.
  [[nodiscard]] Vector geodesicAcceleration(const Vector& velocity) const;
  /// A change of the user's variables, in local coordinates.
  [[nodiscard]] Vector toLocal(const Vector& change) const;
  /// By the user's variables.
  [[nodiscard]] Vector gradient() const { return normals_.transpose() * parts_.slopes; }

  void moveTo(const Position& position) override;
  void aim(const Vector& direction) override;
  [[nodiscard]] double longestStep() const override;
  [[nodiscard]] Jet changeAlong(double alpha) const override;
  [[nodiscard]] Slacks slackDerivatives() const override;
  void advance(double alpha) override;
  void certify(double mu, const Vector& gradient, const Vector& localGradient,
               Certificate& certificate) const override;
  void certifyMultipliers(Vector multipliers, const Vector& gradient, const Vector& localGradient,
                          Certificate& certificate) const override;

 private:
  struct Shared {
    std::shared_ptr<const Barrier> barrier;
    Matrix freeDirections;  ///< Orthonormal, in the user's variables.
    Vector cost;
    Matrix coordinateNormals;
  };

  /// A curved term at this point, and where its parts stand in the stack.
  struct Placed {
    std::shared_ptr<const BarrierTerm> term;
    Index first = 0;
    Index count = 0;
    Vector velocity;  ///< Along the aimed line.

    [[nodiscard]] Vector own(const Vector& stacked) const { return stacked.segment(first, count); }
  };

  [[nodiscard]] const UnitForm& form() const { return *shared_->barrier->form; }
  /// The most by which a linear function of x can fall within the box.
  [[nodiscard]] double fallInBox(const Vector& slope) const;
  void stackParts();
  void evaluate();

  std::shared_ptr<const Shared> shared_;
  Slacks coordinates_;
  std::vector<Placed> curved_;
  Position position_;
  BarrierTerm::Parts parts_;
  Matrix normals_;  ///< Each part as a row, in the user's variables.
  LocalBarrier local_;
  Matrix jacobian_;  ///< The change in each part per unit of each local coordinate.
  Matrix directions_;
  Vector reducedCost_;
  Vector line_;      ///< The aimed direction,
  Vector velocity_;  ///< and each part's rate along it.
};

}  // namespace dikin
