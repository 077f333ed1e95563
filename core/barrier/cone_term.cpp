#include "core/barrier/constraint_term.h"
#include "core/model/curved_shapes.h"
#include "core/notation/math_source.h"

namespace dikin {
namespace {

/// −ln(t² − ‖u‖²). Its slacks are t − ‖u‖ and t + ‖u‖. Its parts are their changes, and then that of u across
/// its own direction.
class ConeTerm final : public ConstraintTerm {
 public:
  ConeTerm(const Problem& problem, std::size_t index, AffineMap map)
      : ConstraintTerm(problem, index, 2),
        map_(std::make_shared<const AffineMap>(std::move(map))),
        heading_(Vector::Unit(size(), 0)) {}

  [[nodiscard]] std::unique_ptr<BarrierTerm> clone() const override {
    return std::make_unique<ConeTerm>(*this);
  }
  [[nodiscard]] double parameter() const override { return 2; }

  [[nodiscard]] std::vector<WrittenTerm> written(const Problem& problem) const override {
    if (size() > math::kLargestWhole || (map_->rows.array() != 0).count() > 3 * math::kLargestWhole)
      return {{R"(\ln(t² − ‖u‖²))", true}};
    std::vector<math::WrittenSummand> squares;
    for (Index k = 0; k <= size(); ++k) {
      const auto summands =
          math::summandsOf(AffineForm{map_->rows.row(k), map_->constants[k]}, problem.variables);
      const bool isBare =
          summands.size() <= 1 &&
          (map_->rows.row(k).isZero(0) ? map_->constants[k] >= 0 : map_->rows.row(k).sum() == 1);
      squares.push_back(
          {math::filled(isBare ? "{#}^2" : R"({\left(#\right)}^2)", {math::sum(summands)}), k > 0});
    }
    return {{math::filled(R"(\ln\left(#\right))", {math::sum(squares)}), true}};
  }

  [[nodiscard]] std::string faultAt(const Vector& x) const override {
    const Vector values = map_->at(x);
    return faultOf(values[0] - values.tail(size()).norm(), map_->roundingAt(x));
  }

  void moveTo(const Vector& x, const Slacks& known) override {
    const Vector values = map_->at(x);
    const double radius = values.tail(size()).norm();
    if (radius > 0) heading_ = values.tail(size()) / radius;
    slacks_.col(0) << values[0] - radius, values[0] + radius;
    if (known.rows() > 0 &&
        (known - slacks_).col(0).cwiseAbs().maxCoeff() <= kMostDrift * map_->roundingAt(x))
      slacks_.col(0) = known.col(0);
  }

  [[nodiscard]] Parts parts() const override {
    Parts parts{-std::log(inner() * outer()), Vector::Zero(2 + size()),
                Vector::Constant(2 + size(), 2 / (inner() * outer()))};
    parts.slopes.head<2>() = -slacks_.col(0).cwiseInverse();
    parts.curvatures.head<2>() = parts.slopes.head<2>().cwiseAbs2();
    return parts;
  }

  [[nodiscard]] Matrix jacobian() const override {
    const Eigen::RowVectorXd outward = heading_.transpose() * map_->rows.bottomRows(size());
    Matrix jacobian(2 + size(), outward.size());
    jacobian << map_->rows.row(0) - outward, map_->rows.row(0) + outward,
        map_->rows.bottomRows(size()) - heading_ * outward;
    return jacobian;
  }

  // With both slacks scaled to 1 the roots are the inverse eigenvalues of a 2×2 matrix.
  [[nodiscard]] double longestStep(const Vector& velocity) const override {
    const double first = velocity[0] / inner();
    const double second = velocity[1] / outer();
    const double across = velocity.tail(size()).squaredNorm() / (inner() * outer());
    const double spread = std::sqrt((first - second) * (first - second) + 4 * across);
    if (first + second <= 0) return 2 / (spread - first - second);
    return across > first * second ? (spread + first + second) / (2 * (across - first * second)) : kInfinity;
  }

  [[nodiscard]] Jet along(const Vector& velocity, double alpha) const override {
    const Jet determinant = determinantAlong(velocity, alpha);
    return inner() + alpha * velocity[0] > 0 ? barrierOf(logBarrier(), determinant)
                                             : Jet{kNotANumber, kNotANumber, kNotANumber};
  }

  [[nodiscard]] Vector slackDerivatives(const Vector& velocity) const override { return velocity.head<2>(); }

  void advance(const Vector& velocity, double alpha, const Vector& x) override {
    const double determinant = determinantAlong(velocity, alpha).value;
    const Eigen::Vector2d moved = slacks_.col(0) + alpha * velocity.head<2>();
    Vector values(1 + size());
    values << moved.mean(), (moved[1] - moved[0]) / 2 * heading_ + alpha * velocity.tail(size());
    const double radius = values.tail(size()).norm();
    slacks_.col(0) << determinant / (values[0] + radius), values[0] + radius;
    if (radius > 0) heading_ = values.tail(size()) / radius;
    if ((values - map_->at(x)).cwiseAbs().maxCoeff() > kMostDrift * map_->roundingAt(x))
      moveTo(x, Slacks(slacks_));
  }

  [[nodiscard]] Vector thirdDerivative(const Vector& velocity) const override {
    const Jet determinant = determinantAlong(velocity, 0);
    const double share = determinant.slope / determinant.value;
    Vector third(2 + size());
    third << velocity[1], velocity[0], -2 * velocity.tail(size());
    third *= 2 * share;
    third.head<2>() +=
        (determinant.curvature / determinant.value - 2 * share * share) * Eigen::Vector2d(outer(), inner());
    return third / determinant.value;
  }

  // The cone is its own dual: the first two multipliers a and b, and the rest c, need 4ab ≥ ‖c‖².
  [[nodiscard]] double gapFor(Vector& multipliers) const override {
    auto across = multipliers.tail(size());
    across -= heading_.dot(across) * heading_;
    multipliers.head<2>() = multipliers.head<2>().cwiseMax(0);
    const int larger = multipliers[0] >= multipliers[1] ? 0 : 1;
    multipliers[larger] = std::max(multipliers[larger], across.norm() / 2);
    if (multipliers[larger] > 0)
      multipliers[1 - larger] =
          std::max(multipliers[1 - larger], across.squaredNorm() / (4 * multipliers[larger]));
    return multipliers.head<2>().dot(slacks_.col(0));
  }
  [[nodiscard]] double multiplierOf(const Vector& multipliers) const override {
    return multipliers[0] + multipliers[1];
  }

 private:
  [[nodiscard]] Index size() const { return map_->rows.rows() - 1; }
  [[nodiscard]] double inner() const { return slacks_(0, 0); }
  [[nodiscard]] double outer() const { return slacks_(1, 0); }

  /// t² − ‖u‖²
  [[nodiscard]] Jet determinantAlong(const Vector& velocity, double alpha) const {
    const double first = inner() + alpha * velocity[0];
    const double second = outer() + alpha * velocity[1];
    const double across = velocity.tail(size()).squaredNorm();
    return {first * second - alpha * alpha * across,
            velocity[0] * second + velocity[1] * first - 2 * alpha * across,
            2 * (velocity[0] * velocity[1] - across)};
  }

  std::shared_ptr<const AffineMap> map_;
  Vector heading_;  ///< u/‖u‖
};

}  // namespace

BarrierTerms coneTerms(const Problem& problem, const BarrierFamily& /*family*/) {
  BarrierTerms terms;
  for (std::size_t k = 0; k < problem.curved.size(); ++k) {
    if (auto map = coneOf(problem.curved[k], problem.variableCount()))
      terms.push_back(std::make_shared<const ConeTerm>(problem, k, *std::move(map)));
  }
  return terms;
}

}  // namespace dikin
