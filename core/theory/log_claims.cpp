#include <cmath>

#include "core/algebra/decompositions.h"
#include "core/theory/evidence.h"

namespace dikin {
namespace {

/// The m inequalities at an event: Gx + s = h.
struct Sides {
  Sides(const Evidence& evidence, const Event& event) : form(evidence.slackForm), slacks(form.levels.size()) {
    for (Index k = 0; k < slacks.size(); ++k)
      slacks[k] = event.position.slacks(form.origins[k].form, form.origins[k].isUpper ? 1 : 0);
  }

  [[nodiscard]] double count() const { return static_cast<double>(slacks.size()); }
  /// The share of each slack that a move takes up.
  [[nodiscard]] Eigen::ArrayXd sharesOf(const Vector& move) const {
    return (form.inequalities * move).array() / slacks;
  }
  /// The y that goes best with λ.
  [[nodiscard]] Vector equalityMultipliersFor(const Vector& gradient, const Vector& duals) const {
    return Qr(form.equalities.transpose()).solve(gradient + form.inequalities.transpose() * duals);
  }

  const SlackForm& form;
  Eigen::ArrayXd slacks;
};

/// The same shares for a move in a point's local coordinates, which keeps small slacks precise.
Matrix localShares(const Sides& sides, const BarrierPoint& point) {
  const Matrix rates = point.coordinateJacobian();
  Matrix shares(sides.slacks.size(), rates.cols());
  for (Index k = 0; k < shares.rows(); ++k) {
    const Inequality inequality = sides.form.origins[k];
    shares.row(k) = (inequality.isUpper ? 1 : -1) / sides.slacks[k] * rates.row(inequality.form);
  }
  return shares;
}

Finding gapOnPath(Evidence& evidence, std::size_t k) {
  const Event& point = evidence.onPath(evidence.event(k).mu);
  const Sides sides(evidence, point);
  const Vector& cost = evidence.objective.cost();
  const Vector duals = point.mu / sides.slacks;
  const Vector prices = sides.equalityMultipliersFor(cost, duals);
  const double dual = sides.form.values.dot(prices) - sides.form.levels.dot(duals);
  const Vector& x = point.position.x;
  const Vector size = cost.cwiseAbs() + sides.form.inequalities.cwiseAbs().transpose() * duals +
                      sides.form.equalities.cwiseAbs().transpose() * prices.cwiseAbs();
  // λ is as exact as the point is centred, and the two objectives are far larger than their difference.
  constexpr double kDualError = 1e-11;
  return agrees(cost.dot(x) - dual, sides.count() * point.mu,
                kDualError * size.dot(x.cwiseAbs() + evidence.form.boxUpper - evidence.form.boxLower) +
                    kClaimTolerance * sides.count() * point.mu);
}

/// Newton's equation says that λ = (μ/s)(1 + Gp/s) balances the cost.
Finding dualFeasibility(Evidence& evidence, std::size_t k) {
  constexpr double kAllowedResidual = 1e-6;
  const Event& event = evidence.event(k);
  if (event.decrement >= 1) return silent("‖p‖ is not below 1 here");
  const Sides sides(evidence, event);
  const Newton newton = evidence.newtonAt(event);
  const Vector duals =
      event.mu / sides.slacks * (1 + (localShares(sides, newton.point()) * newton.localDirection()).array());
  if ((duals.array() < 0).any()) return {Verdict::Fails, kInfinity, kAllowedResidual, "a λᵢ is negative"};
  const Vector& cost = evidence.objective.cost();
  const Vector prices = sides.equalityMultipliersFor(cost, duals);
  const Vector residual = residualsAt(sides.form, {event.position.x, sides.slacks, duals, prices}, cost).dual;
  const Vector widths = evidence.form.boxUpper - evidence.form.boxLower;
  const double size = widths.dot(cost.cwiseAbs() + sides.form.inequalities.cwiseAbs().transpose() * duals);
  return atMost(size > 0 ? widths.dot(residual.cwiseAbs()) / size : 0, kAllowedResidual);
}

/// Along the move to each side's nearest point, where one term's share of the Hessian is greatest.
Finding selfConcordance(Evidence& evidence, std::size_t k) {
  const Event& event = evidence.event(k);
  const Newton barrier = evidence.newtonAt({.mu = kInfinity, .position = event.position});
  const Matrix shares = localShares(Sides(evidence, event), barrier.point()) * barrier.unitAxes();
  double worst = 0;
  for (const auto row : shares.rowwise()) {
    const Eigen::ArrayXd along = shares * row.transpose();
    worst = std::fmax(worst, 2 * std::abs(along.cube().sum()) / std::pow(row.norm(), 3));
  }
  return atMost(worst, 2);
}

Finding parameterIsM(Evidence& evidence, std::size_t k) {
  const Event& event = evidence.event(k);
  return atMost(std::pow(evidence.newtonAt({.mu = kInfinity, .position = event.position}).decrement(), 2),
                Sides(evidence, event).count());
}

Finding innerEllipsoid(Evidence& evidence, std::size_t k) {
  const Event& event = evidence.event(k);
  const Sides sides(evidence, event);
  if (!(sides.slacks > 0).all()) return {Verdict::Fails, kInfinity, 1};
  const Newton barrier = evidence.newtonAt({.mu = kInfinity, .position = event.position});
  return atMost(Matrix(localShares(sides, barrier.point()) * barrier.unitAxes())
                    .rowwise()
                    .norm()
                    .lpNorm<Eigen::Infinity>(),
                1);
}

Finding outerEllipsoid(Evidence& evidence, std::size_t k) {
  if (evidence.form.isOpen) return silent("an unbounded region has no analytic centre");
  const BarrierPoint& centre = *evidence.study.setup().centre;
  const Sides sides(evidence, {.position = centre.position()});
  const auto distanceTo = [&](const Vector& x) {
    return sides.sharesOf(x - centre.position().x).matrix().norm();
  };
  double farthest = distanceTo(evidence.event(k).position.x);
  for (const Vector& vertex : evidence.farVertices()) farthest = std::max(farthest, distanceTo(vertex));
  return atMost(farthest, std::sqrt(sides.count() * (sides.count() - 1)));
}

Finding decrementSquares(Evidence& evidence, std::size_t k) {
  if (!evidence.objective.isLinear() && !evidence.objective.isQuadratic())
    return silent("φ need not be self-concordant for this objective");
  return quadraticConvergence(evidence, k);
}

}  // namespace

std::vector<Claim> logClaims() {
  constexpr unsigned kLinearPath = kNeedsMu | kNeedsLinear;
  return {
      {{"Gap on the path", ClaimGroup::Path,
        "With $λᵢ = μ/sᵢ$ at $x(μ)$, the primal value less the dual value is $mμ$", "="},
       kLinearPath,
       gapOnPath},
      {{"Dual feasibility", ClaimGroup::Run,
        R"($λ = \frac{μ}{s}\left(1 + \frac{Gp}{s}\right) ≥ 0$, and $c + Gᵀλ = Aᵀy$: relative residual)", "≤",
        Topic::Iterates},
       kLinearPath,
       dualFeasibility},
      {{"Self-concordance", ClaimGroup::Barrier,
        R"($\frac{|∇³B[h,h,h]|}{(∇²B[h,h])^{3/2}} ≤ 2$, with $h$ towards each constraint)", "≤",
        Topic::Ellipsoid},
       kNeedsNothing,
       selfConcordance},
      {{"Parameter ν = m", ClaimGroup::Barrier, "$∇Bᵀ(∇²B)⁻¹∇B ≤ m$", "≤", Topic::Ellipsoid},
       kNeedsNothing,
       parameterIsM},
      {{"Inner ellipsoid", ClaimGroup::Barrier,
        "The Dikin ellipsoid lies in the region: its reach, as a fraction of the way to the boundary", "≤",
        Topic::Move},
       kNeedsNothing,
       innerEllipsoid},
      {{"Outer ellipsoid", ClaimGroup::Barrier,
        R"(In the centre's norm, the iterate and far vertices lie within $\sqrt{m(m − 1)}$ of it)", "≤",
        Topic::Ellipsoid},
       kNeedsNothing,
       outerEllipsoid},
      {{"Quadratic convergence", ClaimGroup::Run,
        R"(After a full step, $‖p‖$ is at most $\frac{‖p‖²}{(1 − ‖p‖)²}$)", "≤", Topic::Step},
       kNeedsMu,
       decrementSquares},
  };
}

}  // namespace dikin
