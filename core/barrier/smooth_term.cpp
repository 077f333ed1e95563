#include "core/algebra/decompositions.h"
#include "core/algebra/symmetric.h"
#include "core/barrier/constraint_term.h"
#include "core/model/derivatives.h"
#include "core/model/number_text.h"
#include "core/notation/math_source.h"

namespace dikin {
namespace {

/// A convex function of the variables that it mentions, and of no others.
struct SmoothFunction {
  SmoothFunction(Expression excess, Index count) : g(std::move(excess)), variableCount(count) {
    std::vector<int> places(count, -1);
    for (const Expression::Node& node : g.nodes()) {
      if (node.operation != Operation::Variable || places[node.left] >= 0) continue;
      places[node.left] = static_cast<int>(support.size());
      support.push_back(node.left);
    }
    g.renumberVariables(places);
  }

  Expression g;
  std::vector<Index> support;
  Index variableCount;
};

/// Coordinates in which a positive semidefinite Hessian is diagonal.
struct CurvatureAxes {
  explicit CurvatureAxes(const Matrix& hessian) {
    constexpr double kLeastDiagonal = 1e-200;  // Its inverse root is still a number.
    constexpr double kClearlyNegative = -1e-7;
    // A unit diagonal makes a slight curvature as precise as a strong one.
    const Vector scale =
        (hessian.diagonal().array() > kLeastDiagonal).select(hessian.diagonal().cwiseSqrt(), 1);
    const Matrix balanced = hessian.cwiseQuotient(scale * scale.transpose());
    const auto [values, vectors] =
        balanced.isDiagonal(0)
            ? Eigensystem{balanced.diagonal(), Matrix::Identity(scale.size(), scale.size())}
            : eigensystemOf(balanced);
    if (!(values.array() > kClearlyNegative).all())
      throw NumericalFailure("a constraint's curvature is not that of a convex function");
    curvatures =
        (values.array() > static_cast<double>(values.size()) * std::numeric_limits<double>::epsilon())
            .select(values, 0);
    toAxes = vectors.transpose() * scale.asDiagonal();
    toVariables = scale.cwiseInverse().asDiagonal() * vectors;
  }

  Vector curvatures;
  Matrix toAxes;
  Matrix toVariables;
};

/// b(−g(x)) for a smooth convex g and a family's b. Its parts are g's own change, and then the axes of g's
/// Hessian.
class SmoothTerm final : public ConstraintTerm {
 public:
  SmoothTerm(const Problem& problem, std::size_t index, const BarrierFamily& family)
      : ConstraintTerm(problem, index, 1),
        family_(&family),
        function_(
            std::make_shared<const SmoothFunction>(problem.curved[index].excess(), problem.variableCount())) {
    if (isQuadratic()) axes_ = std::make_shared<const CurvatureAxes>(at(Vector::Zero(size())).hessian());
  }

  [[nodiscard]] std::unique_ptr<BarrierTerm> clone() const override {
    return std::make_unique<SmoothTerm>(*this);
  }
  [[nodiscard]] double parameter() const override { return family_->parameterOfSlack(); }
  [[nodiscard]] bool isSelfConcordant() const override { return isQuadratic() && !std::isnan(parameter()); }

  [[nodiscard]] std::vector<WrittenTerm> written(const Problem& problem) const override {
    const CurvedConstraint& own = problem.curved[constraint().value_or(0)];
    Expression slack = own.excess();
    slack.apply(Operation::Negate, slack.root());
    std::vector<math::WrittenSummand> summands = math::summandsOf(slack, problem.variables);
    std::erase_if(summands, [](const math::WrittenSummand& summand) { return summand.source == "0"; });
    std::stable_partition(summands.begin(), summands.end(),
                          [](const math::WrittenSummand& summand) { return !summand.isNegative; });
    return {
        family_->writtenOfSlack(summands.empty() ? "s_{" + math::name(own.name) + "}" : math::sum(summands))};
  }

  [[nodiscard]] std::string faultAt(const Vector& x) const override {
    const Derivatives there = at(x(function_->support));
    return faultOf(there.isDefined() && there.gradient().allFinite() ? -there.value() : kNotANumber,
                   there.rounding());
  }

  void moveTo(const Vector& x, const Slacks& known) override {
    x_ = x(function_->support);
    const Derivatives here = at(x_);
    gradient_ = here.gradient();
    drift_ = kMostDrift * here.rounding();
    slacks_(0, 0) =
        known.rows() > 0 && std::abs(known(0, 0) + here.value()) <= drift_ ? known(0, 0) : -here.value();
    if (isQuadratic()) return;
    const Matrix hessian = here.hessian();
    if (!here.isDefined() || !hessian.allFinite() || !gradient_.allFinite())
      throw NumericalFailure("a constraint has no derivatives at " + pointText(x));
    axes_ = std::make_shared<const CurvatureAxes>(hessian);
  }

  [[nodiscard]] Parts parts() const override {
    // ∇B = −b′∇g, and ∇²B = b″∇g∇gᵀ − b′∇²g.
    const Jet b = family_->ofSlack(slack());
    Parts parts{b.value, Vector::Zero(1 + size()), Vector(1 + size())};
    parts.slopes[0] = -b.slope;
    parts.curvatures << b.curvature, -b.slope * axes_->curvatures;
    return parts;
  }

  [[nodiscard]] Matrix jacobian() const override {
    Matrix jacobian = Matrix::Zero(1 + size(), function_->variableCount);
    for (Index k = 0; k < size(); ++k)
      jacobian.col(function_->support[k]) << gradient_[k], axes_->toAxes.col(k);
    return jacobian;
  }

  // The slack is concave along the line, so Newton's method closes in on its root from beyond.
  [[nodiscard]] double longestStep(const Vector& velocity) const override {
    constexpr double kOnBoundary = 1e-13;
    constexpr double kFarthest = 1e100;
    constexpr int kMostTrials = 300;
    const double model = firstRoot(slack(), velocity[0], curvatureAlong(velocity) / 2);
    if (isQuadratic() || velocity.isZero(0)) return model;
    double low = 0;
    double high = kInfinity;
    double alpha = std::min(model, 2.0);
    for (int trial = 0; trial < kMostTrials && low < (1 - kOnBoundary) * high; ++trial) {
      const Jet there = slackAlong(velocity, alpha);
      (there.value > 0 ? low : high) = alpha;
      const double next =
          std::isfinite(there.slope) && there.slope < 0 ? alpha - there.value / there.slope : kNotANumber;
      if (std::abs(next - alpha) <= kOnBoundary * alpha) return (1 - kOnBoundary) * next;
      if (low > kFarthest) return kInfinity;
      // Far up an exponential it creeps, so every third trial halves.
      if (next > low && next < std::min(high, kFarthest) && (trial < 8 || trial % 3 != 0)) {
        alpha = next;
      } else if (std::isinf(high)) {
        alpha = 4 * low * std::max(1.0, low);
      } else {
        alpha = high > 8 * low ? std::max(std::sqrt(low * high), high / 1e4) : (low + high) / 2;
        if (low == 0) alpha = high / 8;
      }
    }
    return low;
  }

  [[nodiscard]] Jet along(const Vector& velocity, double alpha) const override {
    return barrierOf(*family_, slackAlong(velocity, alpha));
  }
  [[nodiscard]] Vector slackDerivatives(const Vector& velocity) const override { return -velocity.head<1>(); }

  void advance(const Vector& velocity, double alpha, const Vector& x) override {
    moveTo(x, Slacks::Constant(1, 2, slackAlong(velocity, alpha).value));
  }

  // ∇³B[v, v] = (b″·vᵀ∇²g v − b‴(∇gᵀv)²)∇g + 2b″(∇gᵀv)∇²g v − b′∇³g[v, v]
  [[nodiscard]] Vector thirdDerivative(const Vector& velocity) const override {
    constexpr double kNudge = 1e-5;  // In the log barrier's metric. The central difference has ten digits.
    const Jet b = family_->ofSlack(slack());
    const double rate = velocity[0];
    Vector third(1 + size());
    third << b.curvature * curvatureAlong(velocity) - family_->thirdOfSlack(slack()) * rate * rate,
        2 * b.curvature * rate * axes_->curvatures.cwiseProduct(velocity.tail(size()));

    const double speed = std::sqrt(std::pow(rate / slack(), 2) + curvatureAlong(velocity) / slack());
    if (isQuadratic() || !(speed > 0)) return third;
    const Vector direction = axes_->toVariables * velocity.tail(size());
    const Vector nudge = kNudge / speed * direction;
    const Vector change = (at(x_ + nudge).hessian() - at(x_ - nudge).hessian()) * direction;
    third.tail(size()) -= b.slope * speed / (2 * kNudge) * (axes_->toVariables.transpose() * change);
    return third;
  }

  // The multipliers are a multiple of g's gradient at a point nearby, and the set lies behind the tangent
  // plane there.
  [[nodiscard]] double gapFor(Vector& multipliers) const override {
    const double weight = std::max(0.0, -multipliers[0]);
    const Vector gradientMultipliers = multipliers.tail(size());
    multipliers = -weight * Vector::Unit(1 + size(), 0);
    if (weight == 0) return 0;
    const Vector shift = (axes_->curvatures.array() > 0)
                             .select(-gradientMultipliers.cwiseQuotient(axes_->curvatures) / weight, 0);
    Vector turn = axes_->curvatures.cwiseProduct(shift);
    double depth = turn.dot(shift) / 2;
    if (!isQuadratic()) {
      const Vector move = axes_->toVariables * shift;
      const Derivatives there = at(x_ + move);
      const Vector gradient = there.gradient();
      turn = axes_->toVariables.transpose() * (gradient - gradient_);
      depth =
          there.isDefined() ? gradient.dot(move) - there.value() - slack() + there.rounding() : kNotANumber;
    }
    if (!std::isfinite(depth) || !turn.allFinite()) return weight * slack();
    multipliers.tail(size()) = -weight * turn;
    return weight * (slack() + std::max(0.0, depth));
  }
  [[nodiscard]] double multiplierOf(const Vector& multipliers) const override { return -multipliers[0]; }

 private:
  [[nodiscard]] bool isQuadratic() const { return function_->g.degree() <= 2; }
  [[nodiscard]] Index size() const { return std::ssize(function_->support); }
  [[nodiscard]] double slack() const { return slacks_(0, 0); }
  [[nodiscard]] Derivatives at(const Vector& own) const { return {function_->g, own}; }
  [[nodiscard]] double curvatureAlong(const Vector& velocity) const {
    return axes_->curvatures.dot(velocity.tail(size()).cwiseAbs2());
  }

  /// −g on the line. Where the formula's rounding allows it, the value is carried on by its derivatives.
  [[nodiscard]] Jet slackAlong(const Vector& velocity, double alpha) const {
    const double curvature = curvatureAlong(velocity);
    if (isQuadratic())
      return {slack() - alpha * (velocity[0] + alpha * curvature / 2), -velocity[0] - alpha * curvature,
              -curvature};
    const Vector direction = axes_->toVariables * velocity.tail(size());
    const Derivatives there = at(x_ + alpha * direction);
    if (!there.isDefined()) return {kNotANumber, kNotANumber, kNotANumber};
    const Jet g = there.along(direction);
    const double carried = slack() - alpha * (velocity[0] + alpha * (curvature / 3 + g.curvature / 6));
    if (!(std::abs(carried + g.value) <= drift_)) return {-g.value, -g.slope, -g.curvature};
    return {carried, -velocity[0] - alpha * (curvature + g.curvature) / 2, -g.curvature};
  }

  const BarrierFamily* family_;
  std::shared_ptr<const SmoothFunction> function_;
  std::shared_ptr<const CurvatureAxes> axes_;
  Vector x_;
  Vector gradient_;
  double drift_ = 0;
};

}  // namespace

BarrierTerms smoothTerms(const Problem& problem, const BarrierFamily& family) {
  BarrierTerms terms;
  for (std::size_t k = 0; k < problem.curved.size(); ++k) {
    const CurvedConstraint& constraint = problem.curved[k];
    if (!constraint.isMatrix() && !constraint.left.isNonSmooth() && !constraint.right.isNonSmooth())
      terms.push_back(std::make_shared<const SmoothTerm>(problem, k, family));
  }
  return terms;
}

}  // namespace dikin
