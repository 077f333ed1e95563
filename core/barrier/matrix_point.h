#pragma once

#include <memory>
#include <vector>

#include "core/barrier/barrier_point.h"
#include "core/barrier/interval_barrier.h"
#include "core/barrier/spectrum.h"

namespace dikin {

/// A symmetric matrix under the barrier of section 8, Σ b(λᵢ), plus one term for each inequality on its
/// entries. Its slacks are those of the form's coordinates, followed by the eigenvalues'.
class MatrixPoint final : public BarrierPoint {
 public:
  /// The eigenvalues range over (−margin, 1 + margin); a margin is for finding a first interior point.
  MatrixPoint(std::shared_ptr<const UnitForm> form, BarrierKind kind, const Vector& cost, const Vector& x,
              double margin = 0);

  [[nodiscard]] std::unique_ptr<BarrierPoint> clone() const override {
    return std::make_unique<MatrixPoint>(*this);
  }
  [[nodiscard]] const Position& position() const override { return position_; }
  [[nodiscard]] const LocalBarrier& barrier() const override { return barrier_; }
  [[nodiscard]] const Matrix& directions() const override { return directions_; }
  [[nodiscard]] const Vector& reducedCost() const override { return reducedCost_; }

  void moveTo(const Position& position) override;
  double aim(const Vector& direction) override;
  [[nodiscard]] Jet changeAlong(double alpha) const override;
  [[nodiscard]] Slacks slackRates() const override;
  void advance(double alpha) override;
  void certify(double mu, const Vector& gradient, const Vector& localGradient,
               Certificate& certificate) const override;

 private:
  struct Shared {
    std::shared_ptr<const UnitForm> form;
    BarrierKind kind;
    std::vector<IntervalBarrier> terms;
    Matrix freeDirections;  ///< Orthonormal, in the user's variables.
    Vector cost;
    double margin;
  };

  /// The barrier by its *parts*: the coordinates, then the entries of X in its own eigenbasis.
  /// The Hessian is diagonal in them.
  struct Parts {
    double value = 0;
    Vector slopes;
    Vector curvatures;
  };

  [[nodiscard]] Parts partsAt(const Slacks& coordinates, const Slacks& eigenvalues) const;
  [[nodiscard]] Slacks coordinatesAt(double alpha) const;
  [[nodiscard]] Matrix matrixVelocity() const { return symmetricOf(velocity_.tail(position_.x.size())); }
  void evaluate();

  std::shared_ptr<const Shared> shared_;
  Slacks coordinates_;
  Spectrum spectrum_;
  Position position_;
  Parts parts_;
  LocalBarrier barrier_;
  Matrix rates_;  ///< The change in each part per unit of each local coordinate.
  Matrix directions_;
  Vector reducedCost_;
  Vector velocity_;  ///< Of each part, along the aimed line.
};

}  // namespace dikin
