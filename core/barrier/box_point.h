#pragma once

#include <memory>
#include <vector>

#include "core/barrier/barrier.h"
#include "core/barrier/vertex_frame.h"

namespace dikin {

/// A point of the unit form, under a barrier that is a sum of one term for each coordinate.
class BoxPoint final : public BarrierPoint {
 public:
  BoxPoint(const Barrier& barrier, const Vector& cost, const Vector& x);

  [[nodiscard]] std::unique_ptr<BarrierPoint> clone() const override {
    return std::make_unique<BoxPoint>(*this);
  }
  [[nodiscard]] const Position& position() const override { return position_; }
  [[nodiscard]] const LocalBarrier& barrier() const override { return barrier_; }
  void writeHessian(Matrix& hessian) const override;
  [[nodiscard]] std::shared_ptr<const SparseHessian> sparseHessian() const override;
  [[nodiscard]] bool isSelfConcordant() const override { return shared_->isSelfConcordant; }
  [[nodiscard]] const Matrix& directions() const override { return frame_->directions; }
  [[nodiscard]] Vector inVariables(const Vector& local) const override;
  [[nodiscard]] const Vector& reducedCost() const override { return frame_->reducedCost; }
  [[nodiscard]] Matrix coordinateJacobian() const override { return frame_->wholeRates(); }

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
    std::shared_ptr<const UnitForm> form;
    std::vector<IntervalBarrier> terms;
    Vector cost;
    std::shared_ptr<const NormalPattern> normalPattern;
    bool isSelfConcordant;
  };

  [[nodiscard]] bool frameServes();
  void reframe();
  void evaluate();

  std::shared_ptr<const Shared> shared_;
  std::shared_ptr<const VertexFrame> frame_;
  Vector offsets_;
  Position position_;
  LocalBarrier barrier_;
  Vector slopes_;  ///< b′ and b″ of each coordinate.
  Vector curvatures_;
  Vector line_;           ///< The aimed direction,
  Vector velocity_;       ///< and each coordinate's rate along it.
  double travelled_ = 0;  ///< In the barrier's metric, since the frame was last found to serve.
};

}  // namespace dikin
