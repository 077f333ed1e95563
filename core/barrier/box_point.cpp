#include "core/barrier/box_point.h"

#include <algorithm>

#include "core/algebra/fixed_size.h"
#include "core/algebra/products.h"
#include "core/barrier/sparse_frame.h"
#include "core/barrier/sparse_hessian.h"
#include "core/model/input_error.h"

namespace dikin {

namespace {

template <int Size>
auto jacobianRow(const VertexFrame& frame, Index coordinate) {
  return Eigen::Map<const Eigen::Matrix<double, Size, 1>>(frame.jacobian.row(coordinate).data(),
                                                          frame.jacobian.cols());
}

/// jacobianᵀ·diag(weights)·jacobian. Of a large one, only a triangle is multiplied out.
void weighJacobian(const RowMajorMatrix& jacobian, const Vector& weights, Matrix& product) {
  constexpr Index kLargestWholeProduct = 16;
  if (jacobian.cols() <= kLargestWholeProduct) {
    product = sumOverRows(jacobian, weights);
    return;
  }
  const RowMajorMatrix weighted = weights.asDiagonal() * jacobian;
  product.triangularView<Eigen::Lower>() = jacobian.transpose() * weighted;
  product.triangularView<Eigen::StrictlyUpper>() = product.transpose();
}

/// The change in a coordinate for a move in local ones.
template <int Size>
double changeOf(const VertexFrame& frame, Index coordinate, const Vector& move) {
  if (Size == Eigen::Dynamic && frame.sparse) return frame.sparse->jacobian.row(coordinate).dot(move);
  return jacobianRow<Size>(frame, coordinate).dot(sized<Size>(move));
}

/// jacobianᵀ·weights
template <int Size>
Eigen::Matrix<double, Size, 1> combinationOfRows(const VertexFrame& frame, const Vector& weights) {
  if constexpr (Size == Eigen::Dynamic) {
    if (frame.sparse) return frame.sparse->jacobian.transpose() * weights;
    return frame.jacobian.transpose() * weights;
  } else {
    Eigen::Matrix<double, Size, 1> sum = decltype(sum)::Zero();
    for (Index i = 0; i < weights.size(); ++i) sum += weights[i] * jacobianRow<Size>(frame, i);
    return sum;
  }
}

/// The axes take up what the coordinates' multipliers y miss of the gradient, so that Jᵀy = ∇f. The bound
/// then holds for any direction at all. An axis has an entry in its own column only, so none disturbs
/// another.
void balanceOnAxes(const VertexFrame& frame, const Vector& localGradient, Vector& multipliers) {
  withFixedSize(localGradient.size(), [&](auto size) {
    const auto combined = combinationOfRows<size>(frame, multipliers);
    for (Index j = 0; j < combined.size(); ++j) multipliers[frame.axes[j]] += localGradient[j] - combined[j];
  });
}

/// The equalities take the rest of the gradient.
Vector equalityMultipliers(const VertexFrame& frame, const Vector& gradient, const Vector& multipliers) {
  if (const SparseFrame* sparse = frame.sparse.get())
    return sparse->equalityDirections.transpose() * gradient -
           sparse->equalityTableau.transpose() * multipliers;
  return frame.equalityDirections.transpose() * gradient - frame.equalityTableau.transpose() * multipliers;
}

}  // namespace

BoxPoint::BoxPoint(const Barrier& barrier, const Vector& cost, const Vector& x)
    : shared_(std::make_shared<const Shared>(
          Shared{barrier.form, barrier.intervals, cost, barrier.normalPattern, barrier.isSelfConcordant()})),
      position_(positionOf(*barrier.form, x)),
      slopes_(barrier.form->size()),
      curvatures_(barrier.form->size()),
      velocity_(Vector::Zero(barrier.form->size())) {
  reframe();
  evaluate();
}

bool BoxPoint::frameServes() {
  for (Index i = 0; i < curvatures_.size(); ++i) {
    curvatures_[i] = shared_->terms[i].curvature(position_.slacks(i, 0), position_.slacks(i, 1));
  }
  return frameFits(*frame_, *shared_->form, position_, offsets_, curvatures_);
}

void BoxPoint::reframe() {
  if (!isInside(*shared_->form, position_.slacks)) {
    throw NumericalFailure("the point is closer to a bound than double precision can tell");
  }
  frame_ = chooseFrame(*shared_->form, shared_->terms, shared_->cost, position_, frame_.get());
  offsets_ = offsetsIn(*frame_, *shared_->form, position_);
}

void BoxPoint::evaluate() {
  const VertexFrame& frame = *frame_;
  const Index free = offsets_.size();
  barrier_.gradient.resize(free);
  withFixedSize(free, [&](auto size) {
    const auto offsets = sized<size>(offsets_);
    if (frame.sparse) position_.x = frame.origin.x + frame.sparse->directions * offsets_;
    for (Index j = 0; !frame.sparse && j < position_.x.size(); ++j) {
      position_.x[j] = frame.origin.x[j] + offsets.dot(frame.directions.row(j));
    }

    const auto placeCoordinate = [&](Index i) {
      const double moved = changeOf<size>(frame, i, offsets_);
      const SlackPair at{frame.origin.slacks(i, 0) + moved, frame.origin.slacks(i, 1) - moved};
      position_.slacks(i, 0) = at.below;
      position_.slacks(i, 1) = at.above;
      return at;
    };
    double value = 0;
    IntervalBarrier::forEachJet(shared_->terms, placeCoordinate, [&](Index i, const Jet& term) {
      value += term.value;
      slopes_[i] = term.slope;
      curvatures_[i] = term.curvature;
    });
    barrier_.value = value;
    sized<size>(barrier_.gradient) = combinationOfRows<size>(frame, slopes_);
  });
}

void BoxPoint::writeHessian(Matrix& hessian) const {
  const VertexFrame& frame = *frame_;
  hessian.resize(offsets_.size(), offsets_.size());
  withFixedSize(offsets_.size(), [&](auto size) {
    if constexpr (size != Eigen::Dynamic) {
      Eigen::Matrix<double, size, size> sum = decltype(sum)::Zero();
      for (Index i = 0; i < curvatures_.size(); ++i) {
        const auto row = jacobianRow<size>(frame, i);
        sum.noalias() += (curvatures_[i] * row).lazyProduct(row.transpose());
      }
      sized<size>(hessian) = sum;
    } else if (!frame.sparse) {
      weighJacobian(frame.jacobian, curvatures_, hessian);
    } else if (frame.sparse->isThin()) {
      frame.sparse->weigh(curvatures_, hessian);
    } else {
      weighJacobian(RowMajorMatrix(frame.sparse->jacobian), curvatures_, hessian);
    }
  });
}

std::shared_ptr<const SparseHessian> BoxPoint::sparseHessian() const {
  if (!shared_->normalPattern || !frame_->sparse) return nullptr;
  return std::make_shared<const SparseHessian>(*shared_->form, shared_->normalPattern, *frame_,
                                               position_.slacks, curvatures_);
}

Vector BoxPoint::inVariables(const Vector& local) const {
  if (frame_->sparse) return frame_->sparse->directions * local;
  return BarrierPoint::inVariables(local);
}

void BoxPoint::moveTo(const Position& position) {
  position_ = position;
  offsets_ = offsetsIn(*frame_, *shared_->form, position_);
  if (!frameServes()) reframe();
  evaluate();
}

void BoxPoint::aim(const Vector& direction) {
  line_.resize(direction.size());
  withFixedSize(direction.size(), [&](auto size) {
    sized<size>(line_) = sized<size>(direction);
    for (Index i = 0; i < velocity_.size(); ++i) velocity_[i] = changeOf<size>(*frame_, i, direction);
  });
}

double BoxPoint::longestStep() const {
  const UnitForm& form = *shared_->form;
  double fastest = 0;
  for (Index i = 0; i < velocity_.size(); ++i) {
    const bool isRising = velocity_[i] > 0;
    if (form.isOpen && !form.coordinates[i].isEnforced(isRising)) continue;
    fastest = std::max(fastest, std::abs(velocity_[i]) / position_.slacks(i, isRising ? 1 : 0));
  }
  return 1 / fastest;
}

Jet BoxPoint::changeAlong(double alpha) const {
  const auto slacksThere = [&](Index i) {
    const double moved = alpha * velocity_[i];
    return SlackPair{position_.slacks(i, 0) + moved, position_.slacks(i, 1) - moved};
  };

  double value = -barrier_.value;
  double slope = 0;
  double curvature = 0;
  IntervalBarrier::forEachJet(shared_->terms, slacksThere, [&](Index i, const Jet& term) {
    const double speed = velocity_[i];
    value += term.value;
    slope += (term.slope - slopes_[i]) * speed;
    curvature += term.curvature * speed * speed;
  });
  return {value, slope, curvature};
}

Slacks BoxPoint::slackDerivatives() const {
  Slacks jacobian(velocity_.size(), 2);
  jacobian << velocity_, -velocity_;
  return jacobian;
}

void BoxPoint::advance(double alpha) {
  // Over this distance no slack changes by much, and a frame is kept with a wide margin.
  constexpr double kUncheckedDistance = 0.4;
  offsets_ += alpha * line_;
  travelled_ += std::abs(alpha) * std::sqrt(curvatures_.dot(velocity_.cwiseAbs2()));
  if (!(travelled_ < kUncheckedDistance)) {
    travelled_ = 0;
    for (Index i = 0; i < velocity_.size(); ++i)
      position_.slacks.row(i) += Eigen::RowVector2d(alpha, -alpha) * velocity_[i];
    if (!frameServes()) {
      position_.x.noalias() += alpha * (frame_->directions * line_);
      reframe();
    }
  }
  evaluate();
}

// By (7.40) the gradient is a combination of the coordinates, with multipliers −μ(b′ + b″p), and the
// equalities. No coordinate of the optimum lies beyond its side, even an open one, so the gain is at most
// each multiplier times the slack that it pushes on.
void BoxPoint::certify(double mu, const Vector& gradient, const Vector& localGradient,
                       Certificate& certificate) const {
  certifyMultipliers(-mu * (slopes_ + curvatures_.cwiseProduct(velocity_)), gradient, localGradient,
                     certificate);
}

void BoxPoint::certifyMultipliers(Vector multipliers, const Vector& gradient, const Vector& localGradient,
                                  Certificate& certificate) const {
  const UnitForm& form = *shared_->form;
  balanceOnAxes(*frame_, localGradient, multipliers);

  double gap = 0;
  certificate.multipliers.setZero(form.rows.rows());
  for (Index i = 0; i < multipliers.size(); ++i) {
    gap += std::max(multipliers[i] * position_.slacks(i, 0), -multipliers[i] * position_.slacks(i, 1));
    const Index row = form.coordinates[i].form - form.variableCount();
    if (row >= 0) certificate.multipliers[row] = multipliers[i];
  }
  certificate.gap = gap;
  if (form.equalities.empty()) return;

  const Vector ofEqualities = equalityMultipliers(*frame_, gradient, multipliers);
  for (Index k = 0; k < ofEqualities.size(); ++k) {
    const Index row = form.equalities[k].form - form.variableCount();
    if (row >= 0) certificate.multipliers[row] = ofEqualities[k];
  }
}

}  // namespace dikin
