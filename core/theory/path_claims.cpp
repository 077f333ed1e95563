#include <cmath>
#include <numbers>

#include "core/theory/evidence.h"

namespace dikin {
namespace {

/// z, 1 − z and the logit of every coordinate.
struct Unit {
  explicit Unit(const Position& position)
      : width(position.slacks.rowwise().sum()),
        z(position.slacks.col(0).array() / width),
        rest(position.slacks.col(1).array() / width),
        logit((z / rest).log()) {}

  Eigen::ArrayXd width;
  Eigen::ArrayXd z;
  Eigen::ArrayXd rest;
  Eigen::ArrayXd logit;
};

/// Compares a quantity at the event's x(μ) with the same at the one before.
template <typename Quantity>
Finding falls(Evidence& evidence, double earlierMu, double mu, Quantity quantity) {
  constexpr double kCentringError = 1e-12;  // Of μ: what centring leaves of f's error on the path.
  const Event& earlier = evidence.onPath(earlierMu);
  const Event& now = evidence.onPath(mu);
  return atMost(quantity(now), quantity(earlier),
                evidence.rounding(now.position.x) + kCentringError * earlierMu);
}

Finding objectiveFalls(Evidence& evidence, std::size_t k) {
  return falls(evidence, evidence.earlierMu(k), evidence.event(k).mu,
               [&](const Event& point) { return evidence.f(point); });
}

Finding penaltyFalls(Evidence& evidence, std::size_t k) {
  return falls(evidence, evidence.earlierMu(k), evidence.event(k).mu,
               [&](const Event& point) { return evidence.f(point) + point.mu * point.barrier; });
}

Finding barrierRises(Evidence& evidence, std::size_t k) {
  constexpr double kBarrierError = 1e-7;  // What a decrement of 10⁻⁸ can leave in B.
  return atMost(evidence.onPath(evidence.earlierMu(k)).barrier, evidence.onPath(evidence.event(k).mu).barrier,
                kBarrierError);
}

Finding aboveOptimum(Evidence& evidence, std::size_t k) {
  const Event& point = evidence.onPath(evidence.event(k).mu);
  const double unknown =
      evidence.objective.isLinear() ? 0 : 2 * evidence.n * evidence.study.path.points.back().mu;
  return atMost(evidence.optimum(), evidence.f(point), evidence.rounding(point.position.x) + unknown);
}

Finding belowPenalty(Evidence& evidence, std::size_t k) {
  const Event& point = evidence.onPath(evidence.event(k).mu);
  return atMost(evidence.f(point), evidence.f(point) + point.mu * point.barrier);
}

/// Multiplying (5.4) by z° − z, for the analytic centre z°, bounds Σ sᵢz°ᵢ + wᵢ(1 − z°ᵢ) by this.
double dualBudget(Evidence& evidence, double mu) {
  const Vector& centre = evidence.study.setup().centre->position().x;
  return evidence.objective.value(centre) - evidence.optimum() +
         2 * evidence.n * mu * (1 + std::numbers::ln2) + evidence.rounding(centre);
}

Finding dualsBounded(Evidence& evidence, std::size_t k) {
  const double mu = evidence.event(k).mu;
  const Unit point(evidence.onPath(mu).position);
  const Unit centre(evidence.study.setup().centre->position());
  return atMost(mu * (centre.z / point.z + centre.rest / point.rest).sum(), dualBudget(evidence, mu));
}

Finding logitsVanish(Evidence& evidence, std::size_t k) {
  const double mu = evidence.event(k).mu;
  const Unit centre(evidence.study.setup().centre->position());
  return atMost(mu * Unit(evidence.onPath(mu).position).logit.abs().maxCoeff(),
                mu * std::log(dualBudget(evidence, mu) / (mu * centre.z.min(centre.rest).minCoeff())));
}

/// In the user's variables, where the row of a lifted inequality has y = (s − w − 2μ·logit)/width.
Finding stationarity(Evidence& evidence, std::size_t k) {
  constexpr double kPositionError = 1e-8;    // That error, over the residual that is allowed.
  constexpr double kAllowedResidual = 1e-6;  // A hundred times the decrement of a point on the path.
  const UnitForm& form = evidence.form;
  const Event& point = evidence.onPath(evidence.event(k).mu);
  const Unit unit(point.position);
  const Vector y = evidence.objective.sign() * point.multipliers;
  const Derivatives here = evidence.objective.at(point.position.x);
  Vector residual(form.formCount());
  Vector size(form.formCount());
  residual << here.gradient() - form.rows.transpose() * y, y;
  size << form.rows.cwiseAbs().transpose() * y.cwiseAbs(), y.cwiseAbs();
  if (!evidence.objective.isLinear()) {
    // x is known to about 1e-14 of the box, and a curved f passes that error on to its gradient.
    const Matrix thirdDerivative =
        evidence.objective.isQuadratic() ? evidence.objective.curvature() : here.hessian();
    size.head(form.variableCount()) += kPositionError * thirdDerivative.cwiseAbs() *
                                       form.boxLower.cwiseAbs().cwiseMax(form.boxUpper.cwiseAbs());
  }
  double worst = 0;
  for (Index i = 0; i < form.size(); ++i) {
    const Index j = form.coordinates[i].form;
    const double s = point.mu / unit.z[i];
    const double w = point.mu / unit.rest[i];
    const double ownTerms = j < form.variableCount() ? here.magnitudeAlong(form.normalOf(j)).slope : 0;
    worst = std::max(worst, std::abs(residual[j] + (2 * point.mu * unit.logit[i] - s + w) / unit.width[i]) /
                                (size[j] + ownTerms + (s + w) / unit.width[i]));
  }
  return atMost(worst, kAllowedResidual);
}

double formSize(const Evidence& evidence, Index form, const Vector& x) {
  constexpr double kShareOfBox = 1e-3;  // A variable that is zero still has a size.
  const Vector reach = x.cwiseAbs() + evidence.study.setup().centre->position().x.cwiseAbs() +
                       kShareOfBox * (evidence.form.boxUpper - evidence.form.boxLower);
  return evidence.form.normalOf(form).cwiseAbs().dot(reach);
}

Finding equalities(Evidence& evidence, std::size_t k) {
  const UnitForm& form = evidence.form;
  const Position& position = evidence.event(k).position;
  double worst = 0;
  const auto weigh = [&](Index i, double value, double extra) {
    const double miss = std::abs(form.valueOf(i, position.x) - value);
    if (miss > 0) worst = std::max(worst, miss / (formSize(evidence, i, position.x) + extra));
  };
  for (const Equality& equality : form.equalities) weigh(equality.form, equality.value, 0);
  for (Index i = 0; i < form.size(); ++i) {
    weigh(form.coordinates[i].form, form.coordinates[i].lower + position.slacks(i, 0),
          std::abs(form.coordinates[i].lower));
  }
  return atMost(worst, kTypedEquality);
}

/// The exported dual, from the carried slack, times the slack that the exported x gives.
Finding complementarity(const Evidence& evidence, std::size_t k, int side) {
  const Event& event = evidence.event(k);
  const Slacks plain = positionOf(evidence.form, event.position.x).slacks;
  Finding worst = agrees(event.mu, event.mu, 0);
  for (Index i = 0; i < plain.rows() && worst.verdict == Verdict::Holds; ++i) {
    const double dual = event.mu / event.position.slacks(i, side);
    const double rounding =
        kTypedEquality * dual * formSize(evidence, evidence.form.coordinates[i].form, event.position.x);
    const Finding finding = agrees(dual * plain(i, side), event.mu, kClaimTolerance * event.mu + rounding);
    if (finding.verdict == Verdict::Fails ||
        std::abs(finding.left - event.mu) > std::abs(worst.left - event.mu))
      worst = finding;
  }
  return worst;
}

/// bᵀy − Σw at x(μ), by the paper's formula for the gap.
Finding dualRises(Evidence& evidence, double earlierMu, double mu) {
  const auto dualObjective = [&](double at) {
    const Event& point = evidence.onPath(at);
    const Unit unit(point.position);
    return evidence.f(point) - 2 * at * (evidence.n - (unit.logit * unit.z).sum());
  };
  return atMost(dualObjective(earlierMu), dualObjective(mu),
                evidence.rounding(evidence.onPath(mu).position.x));
}

Finding dualAsPrinted(Evidence& evidence, std::size_t k) {
  const Finding here = dualRises(evidence, evidence.earlierMu(k), evidence.event(k).mu);
  if (here.verdict == Verdict::Fails) return remarked(here, "this run is a counterexample");
  return remarked(dualRises(evidence.textbookCase(1), 0.1, 0.01),
                  "it happens to be true here, but not for min −x on [0, 1] from μ = 0.1 to 0.01");
}

Finding certifiedBound(Evidence& evidence, std::size_t k) {
  constexpr double kGapRounding = 1e-12;  // The bound is f less the gap, and rounds like it.
  const Event& event = evidence.event(k);
  if (std::isnan(event.bound)) return silent("no bound is proved for this problem");
  return atMost(evidence.objective.sign() * event.bound, evidence.optimum(),
                evidence.rounding(event.position.x) + kGapRounding * event.gap);
}

}  // namespace

std::vector<Claim> pathClaims() {
  constexpr unsigned kOnPath = kNeedsHypercube | kNeedsMu;
  constexpr double kAtTheCentre = 1e-6;  // Of the box: a hundred times the centring's error.
  return {
      {{"Lemma 5.1 (1)", ClaimGroup::Path, "$f + μB$ at $x(μ)$ falls with $μ$", "≤"}, kOnPath, penaltyFalls},
      {{"Lemma 5.1 (2)", ClaimGroup::Path, "$B(x(μ))$ rises as $μ$ falls", "≤"}, kOnPath, barrierRises},
      {{"Lemma 5.1 (3)", ClaimGroup::Path, "$f(x(μ))$ falls with $μ$", "≤"}, kOnPath, objectiveFalls},
      {{"Lemma 5.2, left", ClaimGroup::Path, "$f(x^*) ≤ f(x(μ))$", "≤", Topic::Path, true},
       kOnPath,
       aboveOptimum},
      {{"Lemma 5.2, right", ClaimGroup::Path, "$f(x(μ)) ≤ f(x(μ)) + μB(x(μ))$", "≤", Topic::Path, true},
       kOnPath,
       belowPenalty},
      {{"Proposition 5.1", ClaimGroup::Path,
        R"($s$ and $w$ stay bounded: with $c$ the centre, $sᵀc + wᵀ(e − c)$ is at most $f(c) − f^* + 2nμ(1 + \ln 2)$)",
        "≤"},
       kOnPath,
       dualsBounded},
      {{"Corollary 5.1", ClaimGroup::Path,
        R"($μ|\ln zᵢ − \ln(1 − zᵢ)| → 0$, under the bound $μ\ln(C/μ)$ from Proposition 5.1)", "≤"},
       kOnPath,
       logitsVanish},
      {{"Equation (5.4)", ClaimGroup::Path,
        R"($Aᵀy + s − w = ∇f + 2μ\ln\frac{z}{1 − z}$ at $x(μ)$: relative residual)", "≤"},
       kOnPath,
       stationarity},
      {{"Equation (5.5)", ClaimGroup::Run, "$Az = b$ at the iterate: relative residual", "≤",
        Topic::Iterates},
       kNeedsNothing,
       equalities},
      {{"Equation (5.6)", ClaimGroup::Run, "$zᵢsᵢ = μ$", "=", Topic::Iterates, true},
       kOnPath,
       [](Evidence& evidence, std::size_t k) { return complementarity(evidence, k, 0); }},
      {{"Equation (5.7)", ClaimGroup::Run, "$(1 − zᵢ)wᵢ = μ$", "=", Topic::Iterates, true},
       kOnPath,
       [](Evidence& evidence, std::size_t k) { return complementarity(evidence, k, 1); }},
      {{"Theorem 6.1", ClaimGroup::Path,
        "Distance from the path's limit to the analytic centre of the optimal face", "≤", Topic::Optimum},
       kNeedsLinear,
       [](Evidence& evidence, std::size_t) { return atMost(evidence.distanceToFaceCentre(), kAtTheCentre); }},
      {{"Lemma 7.1, primal", ClaimGroup::Path, "$cᵀx(μ)$ falls with $μ$", "≤"},
       kOnPath | kNeedsLinear,
       objectiveFalls},
      {{"Lemma 7.1, dual", ClaimGroup::Run,
        R"($bᵀy − Σw$ is no bound; the certified bound is: $\text{bound} ≤ f^*$)", "≤", Topic::Iterates},
       kNeedsLinear,
       certifiedBound},
      {{"Lemma 7.1, dual, as printed", ClaimGroup::Errata, "$bᵀy − Σw$ rises as $μ$ falls", "≤", Topic::Path},
       kOnPath | kNeedsLinear,
       dualAsPrinted},
  };
}

}  // namespace dikin
