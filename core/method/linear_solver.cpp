#include "core/method/linear_solver.h"

#include <utility>

#include "core/barrier/sparse_hessian.h"
#include "core/method/cholesky_solvers.h"

namespace dikin {
namespace {

/// For a linear objective and many sparse rows. K = ∇²B would fill in, so it is formed only at those points
/// where conjugate gradients do not reach full precision.
class IterativeSolver final : public LinearSolver {
 public:
  void setMetricAt(const BarrierPoint& point) override {
    point_ = &point;
    unformed_ = point.sparseHessian();
  }

  void factor(const LocalHessian& /*objective*/, double /*weight*/) override {
    if (!unformed_) factorIn(direct_);
  }

  double solveInPlace(Vector& vector) override {
    if (unformed_) {
      if (const std::optional<double> norm = unformed_->solveInPlace(vector)) return *norm;
      unformed_.reset();
      factorIn(direct_);
    }
    return direct_.solveInPlace(vector);
  }

  [[nodiscard]] Matrix unitAxes() const override {
    if (!unformed_) return direct_.unitAxes();
    SparseSolver direct;
    factorIn(direct);
    return direct.unitAxes();
  }

 private:
  void factorIn(LinearSolver& direct) const {
    direct.setMetricAt(*point_);
    direct.factor({}, 0);
  }

  const BarrierPoint* point_ = nullptr;
  std::shared_ptr<const SparseHessian> unformed_;
  SparseSolver direct_;
};

/// LDLᵀ with pivoting, which leaves x where it is along a direction that nothing restrains.
class PivotingSolver final : public LinearSolver {
 public:
  void factor(const LocalHessian& objective, double weight) override {
    matrix_ = metric_;
    if (objective.rounded.size() > 0) matrix_ += weight * objective.rounded;
    factor_ = Ldlt(matrix_);
  }

  double solveInPlace(Vector& vector) override {
    const Vector right = std::exchange(vector, factor_.solve(vector));
    return std::sqrt(std::abs(right.dot(vector)));
  }

  [[nodiscard]] Matrix unitAxes() const override {
    return Cholesky(matrix_).solveUpper(Matrix::Identity(matrix_.rows(), matrix_.cols()));
  }

 private:
  Matrix matrix_;
  Ldlt factor_;
};

}  // namespace

std::unique_ptr<LinearSolver> linearSolverFor(const Objective& objective, const BarrierPoint& point) {
  constexpr Index kLeastSparseOrder = 50;
  const Index order = point.directions().cols();
  if (objective.wide() != nullptr) return std::make_unique<WideSolver>();
  if (order == 2) return std::make_unique<UnrolledSolver<2>>();
  if (order == 3) return std::make_unique<UnrolledSolver<3>>();
  if (order < kLeastSparseOrder) return std::make_unique<DenseSolver>();
  if (objective.isLinear()) return std::make_unique<IterativeSolver>();
  return std::make_unique<SparseSolver>();
}

std::unique_ptr<LinearSolver> primalDualSolverFor(const LocalHessian& objective) {
  if (!objective.wide.empty()) return std::make_unique<WideSolver>();
  return std::make_unique<PivotingSolver>();
}

}  // namespace dikin
