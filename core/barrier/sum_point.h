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
  [[nodiscard]] const Matrix& directions() const override { return directions_; }
  [[nodiscard]] const Vector& reducedCost() const override { return reducedCost_; }
  [[nodiscard]] Matrix coordinateRates() const override { return rates_.topRows(coordinates_.rows()); }

  void moveTo(const Position& position) override;
  double aim(const Vector& direction) override;
  [[nodiscard]] Jet changeAlong(double alpha) const override;
  [[nodiscard]] Slacks slackRates() const override;
  void advance(double alpha) override;
  void certify(double mu, const Vector& gradient, const Vector& localGradient,
               Certificate& certificate) const override;
  void certifyPrices(Vector prices, const Vector& gradient, const Vector& localGradient,
                     Certificate& certificate) const override;

 private:
  struct Shared {
    std::shared_ptr<const Barrier> barrier;
    Matrix freeDirections;  ///< Orthonormal, in the user's variables.
    Vector cost;
  };

  /// A curved term at this point, and where its parts stand in the stack.
  struct Placed {
    std::shared_ptr<const BarrierTerm> term;
    Index first = 0;
    Index count = 0;

    [[nodiscard]] Vector own(const Vector& stacked) const { return stacked.segment(first, count); }
  };

  [[nodiscard]] const UnitForm& form() const { return *shared_->barrier->form; }
  [[nodiscard]] Vector velocityOf(const Vector& direction) const;
  void stackParts();
  void evaluate();

  std::shared_ptr<const Shared> shared_;
  Slacks coordinates_;
  std::vector<Placed> curved_;
  Position position_;
  BarrierTerm::Parts parts_;
  LocalBarrier local_;
  Matrix rates_;  ///< The change in each part per unit of each local coordinate.
  Matrix directions_;
  Vector reducedCost_;
  Vector line_;      ///< The aimed direction,
  Vector velocity_;  ///< and each part's rate along it.
};

}  // namespace dikin
