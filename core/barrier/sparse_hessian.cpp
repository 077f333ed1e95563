#include "core/barrier/sparse_hessian.h"

#include <cmath>
#include <utility>

#include "core/barrier/sparse_frame.h"

namespace dikin {
namespace {

Vector weightsOfForms(const UnitForm& form, const Slacks& slacks, const Vector& curvatures) {
  constexpr double kFreeWidths = 1e3;  // How far a coordinate with no term is taken to move.
  Vector weights = Vector::Zero(form.formCount());
  for (Index i = 0; i < form.size(); ++i) {
    weights[form.coordinates[i].form] =
        curvatures[i] > 0 ? 1 / curvatures[i] : std::pow(kFreeWidths * slacks.row(i).cwiseAbs().sum(), 2);
  }
  return weights;
}

}  // namespace

std::shared_ptr<const NormalPattern> normalPatternOf(const UnitForm& form) {
  constexpr Index kLeastDirections = 50;
  if (form.freeDirections() < kLeastDirections) return nullptr;
  std::vector<Index> kept;
  const auto keep = [&](Index i) {
    if (i >= form.variableCount()) kept.push_back(i - form.variableCount());
  };
  for (const Coordinate& coordinate : form.coordinates) keep(coordinate.form);
  for (const Equality& equality : form.equalities) keep(equality.form);
  // A dense Cholesky factorisation takes a sixth of the cube.
  return normalPatternOf(form.rows, kept, std::pow(static_cast<double>(form.freeDirections()), 3) / 6);
}

SparseHessian::SparseHessian(const UnitForm& form, std::shared_ptr<const NormalPattern> pattern,
                             const VertexFrame& frame, const Slacks& slacks, Vector curvatures)
    : formCount_(form.formCount()),
      frame_(frame.sparse),
      curvatures_(std::move(curvatures)),
      equations_(std::move(pattern), weightsOfForms(form, slacks, curvatures_)) {
  axisForms_.reserve(frame.axes.size());
  for (const Index axis : frame.axes) axisForms_.push_back(form.coordinates[axis].form);
}

Vector SparseHessian::preconditioned(const Vector& residual) const {
  Vector right = Vector::Zero(formCount_);
  right(axisForms_) = residual;
  return equations_.responseTo(right)(axisForms_);
}

// The preconditioner errs on the large side, so `miss` bounds the square of the error in the Hessian's norm.
std::optional<double> SparseHessian::solveInPlace(Vector& vector) const {
  constexpr double kRelativeError = 1e-13;  // What a dense factorisation leaves.
  constexpr int kMostRounds = 60;           // By then that would have been quicker.
  if (vector.isZero(0)) return 0;
  if (!equations_.isFactored()) return std::nullopt;
  Vector solution = Vector::Zero(vector.size());
  Vector residual = vector;
  Vector search = preconditioned(residual);
  double miss = residual.dot(search);
  for (int round = 0; round < kMostRounds && miss > 0; ++round) {
    const Vector speeds = frame_->jacobian * search;
    const Vector forces = curvatures_.cwiseProduct(speeds);
    const double step = miss / speeds.dot(forces);
    solution += step * search;
    residual -= step * (frame_->jacobian.transpose() * forces);
    const Vector guess = preconditioned(residual);
    const double before = std::exchange(miss, residual.dot(guess));
    if (const double squared = vector.dot(solution);
        std::abs(miss) <= kRelativeError * kRelativeError * squared) {
      vector = solution;
      return std::sqrt(squared);
    }
    search = guess + miss / before * search;
  }
  return std::nullopt;
}

}  // namespace dikin
