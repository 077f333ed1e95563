#include <cmath>

#include "core/dual/multipliers.h"
#include "core/method/worksheet.h"
#include "core/theory/evidence.h"

namespace dikin {
namespace {

/// A product is known to this share of μ, since a step that takes μ down by 10⁸ leaves eight digits.
constexpr double kProductError = 1e-6;
constexpr std::string_view kNoStep = "no primal-dual step is taken from here";

/// An event's record and the next one's.
struct PairStep {
  PairStep(const Evidence& evidence, std::size_t k)
      : here(*evidence.event(k).primalDual),
        isOwn(!std::isnan(here.centring) && here.slacks.size() > 0),
        next(isOwn && k + 1 < evidence.study.run.events.size() ? evidence.event(k + 1).primalDual.get()
                                                               : nullptr),
        alpha(next != nullptr ? evidence.event(k + 1).alpha : 0),
        dualAlpha(next != nullptr ? evidence.event(k + 1).dualAlpha : 0),
        inequalities(static_cast<double>(here.slacks.size())) {}

  const PrimalDualRecord& here;
  bool isOwn;  ///< There are inequalities, and the start is not being brought to the path.
  const PrimalDualRecord* next;
  double alpha;
  double dualAlpha;
  double inequalities;
};

Neighbourhood neighbourhoodOf(const Evidence& evidence, std::size_t which = 0) {
  return evidence.study.method().neighbourhoods(evidence.study.problem().options)[which];
}

Vector curvingOf(const Evidence& evidence, const Vector& move) {
  return evidence.objective.isLinear() ? Vector::Zero(move.size())
                                       : Vector(evidence.objective.curvature() * move);
}

/// The residuals, with the size of the terms that they are differences of.
struct SizedResiduals {
  SizedResiduals(const Evidence& evidence, const PrimalDualRecord& record, const PrimalDualPoint& point) {
    const SlackForm& form = *record.form;
    const Vector gradient = objectiveDerivativesAt(evidence.objective, point.x).gradient;
    const Residuals parts = residualsAt(form, point, gradient);
    const Vector reach =
        point.x.cwiseAbs() + record.x.cwiseAbs() + evidence.form.boxUpper - evidence.form.boxLower;
    const Vector widths = (evidence.form.boxUpper - evidence.form.boxLower).unaryExpr([](double width) {
      return width > 0 ? width : 1;
    });
    primal.resize(parts.inequalities.size() + parts.equalities.size());
    primal << parts.inequalities, parts.equalities;
    primalSize = (form.inequalities.cwiseAbs() * reach).norm() + (form.equalities.cwiseAbs() * reach).norm() +
                 record.slacks.matrix().norm();
    dual = widths.cwiseProduct(parts.dual);
    dualSize = widths.dot(gradient.cwiseAbs() + curvingOf(evidence, reach).cwiseAbs() +
                          form.inequalities.cwiseAbs().transpose() *
                              (record.multipliers + point.multipliers.abs()).matrix() +
                          form.equalities.cwiseAbs().transpose() *
                              (record.equalityMultipliers.cwiseAbs() + point.equalityMultipliers.cwiseAbs()));
  }

  Vector primal;
  Vector dual;
  double primalSize;
  double dualSize;
};

double share(double part, double whole) {
  return part > 0 ? part / whole : 0;
}

// The equations are linear, so the whole step leaves no residual.
Finding perturbedSystem(Evidence& evidence, std::size_t k) {
  const PairStep step(evidence, k);
  if (step.next == nullptr) return silent(kNoStep);
  const PrimalDualRecord& here = step.here;
  const PrimalDualPoint& change = here.change;
  const SizedResiduals whole(
      evidence, here,
      {here.x + evidence.event(k).direction, here.slacks + change.slacks,
       here.multipliers + change.multipliers, here.equalityMultipliers + change.equalityMultipliers});
  const Eigen::ArrayXd bySlack = here.multipliers * change.slacks;
  const Eigen::ArrayXd aims =
      bySlack + here.slacks * (here.multipliers + change.multipliers) - here.centring * here.mu();
  return atMost(
      std::max({share(whole.primal.norm(), whole.primalSize), share(whole.dual.norm(), whole.dualSize),
                aims.abs().maxCoeff() / (here.mu() + bySlack.abs().maxCoeff())}),
      kProductError);
}

Finding gapIsSumOfProducts(Evidence& evidence, std::size_t k) {
  constexpr double kValueError = 1e-11;  // The two values are far larger than their difference.
  const PairStep step(evidence, k);
  if (!step.isOwn) return silent("λ is not dual feasible yet");
  const Event& event = evidence.event(k);
  const double dual = evidence.objective.sign() * Multipliers(evidence.study.prepared, event).dualValue();
  const SlackForm& form = *step.here.form;
  const Vector size = event.position.x.cwiseAbs();
  const double terms =
      (evidence.objective.isLinear() ? 0 : size.dot(evidence.objective.curvature().cwiseAbs() * size)) +
      form.levels.cwiseAbs().dot(step.here.multipliers.matrix()) +
      form.values.cwiseAbs().dot(step.here.equalityMultipliers.cwiseAbs());
  return agrees(evidence.f(event) - dual, step.inequalities * event.mu,
                kProductError * step.inequalities * event.mu + kValueError * terms +
                    100 * evidence.rounding(event.position.x));
}

Finding fallOfMu(Evidence& evidence, std::size_t k) {
  const PairStep step(evidence, k);
  if (step.next == nullptr) return silent(kNoStep);
  const Vector move = step.alpha * evidence.event(k).direction;
  const double mu = step.here.mu();
  return agrees(step.next->mu(),
                (1 - step.alpha * (1 - step.here.centring)) * mu +
                    move.dot(curvingOf(evidence, move)) / step.inequalities,
                kProductError * mu);
}

Finding staysIn(const Neighbourhood& neighbourhood, const PrimalDualPoint& point) {
  const double measure = neighbourhood.measure(point.slacks * point.multipliers);
  return neighbourhood.isWide ? atMost(neighbourhood.width, measure, kProductError)
                              : atMost(measure, neighbourhood.width, kProductError);
}

Finding inNeighbourhood(Evidence& evidence, std::size_t k) {
  const PairStep step(evidence, k);
  return step.isOwn ? staysIn(neighbourhoodOf(evidence), step.here)
                    : silent("the run has not reached the path yet");
}

Finding correctorReturns(Evidence& evidence, std::size_t k) {
  const PairStep step(evidence, k);
  if (step.next == nullptr || step.here.centring == 0) return silent("no corrector step is taken from here");
  return staysIn(neighbourhoodOf(evidence, 1), *step.next);
}

Finding reachesTheEdge(Evidence& evidence, std::size_t k) {
  constexpr double kAsGoodAsWhole = 1 - 1e-6;  // What is left of the products is then mostly rounding.
  const PairStep step(evidence, k);
  if (step.next == nullptr) return silent(kNoStep);
  if (step.alpha > kAsGoodAsWhole) return silent("the whole step is taken");
  const Neighbourhood neighbourhood = neighbourhoodOf(evidence);
  return agrees(neighbourhood.measure(step.next->slacks * step.next->multipliers), neighbourhood.width,
                kProductError);
}

Finding predictorIsLong(Evidence& evidence, std::size_t k) {
  const PairStep step(evidence, k);
  if (step.next == nullptr || step.here.centring != 0) return silent("no predictor step is taken from here");
  return atMost(0.4 / std::sqrt(step.inequalities), step.alpha);
}

Finding wideStepIsLong(Evidence& evidence, std::size_t k) {
  const PairStep step(evidence, k);
  if (step.next == nullptr) return silent(kNoStep);
  const double gamma = neighbourhoodOf(evidence).width;
  return atMost(std::sqrt(8.0) * gamma * (1 - gamma) / (1 + gamma) * step.here.centring / step.inequalities,
                step.alpha);
}

Finding residualsShrink(Evidence& evidence, std::size_t k) {
  constexpr double kResidualError = 1e-9;
  const PairStep step(evidence, k);
  if (step.next == nullptr) return silent(kNoStep);
  const SizedResiduals before(evidence, step.here, step.here);
  const SizedResiduals after(evidence, step.here, *step.next);
  return atMost(std::max(share((after.primal - (1 - step.alpha) * before.primal).norm(), after.primalSize),
                         share((after.dual - (1 - step.dualAlpha) * before.dual).norm(), after.dualSize)),
                kResidualError);
}

Finding keepsClearOfZero(Evidence& evidence, std::size_t k) {
  const PairStep step(evidence, k);
  if (step.next == nullptr) return silent(kNoStep);
  const double lost = 1 - std::min((step.next->slacks / step.here.slacks).minCoeff(),
                                   (step.next->multipliers / step.here.multipliers).minCoeff());
  const double fraction = evidence.study.problem().options.fraction.value_or(kUsualFraction);
  return std::min(step.alpha, step.dualAlpha) < 1 ? agrees(lost, fraction, kProductError)
                                                  : atMost(lost, fraction);
}

/// The predictor's Δs and Δλ follow from its recorded Δx.
Finding correctorMeetsTargets(Evidence& evidence, std::size_t k) {
  const PairStep step(evidence, k);
  if (step.next == nullptr) return silent(kNoStep);

  const PrimalDualRecord& here = step.here;
  const Eigen::ArrayXd products = here.slacks * here.multipliers;
  const Vector misses = here.form->inequalities * here.x + here.slacks.matrix() - here.form->levels;
  const Eigen::ArrayXd affineSlacks = -misses - here.form->inequalities * evidence.event(k).predictor;
  const Eigen::ArrayXd affineMultipliers = -(products + here.multipliers * affineSlacks) / here.slacks;
  const double rounding =
      kRoundingTolerance * (here.form->inequalities.cwiseAbs() * here.x.cwiseAbs()).maxCoeff();
  if (rounding > kProductError * here.slacks.minCoeff() / 100)
    return silent("double precision cannot resolve it here");

  const Eigen::ArrayXd secondOrder = affineSlacks * affineMultipliers;
  const Eigen::ArrayXd bySlack = here.multipliers * here.change.slacks;
  const Eigen::ArrayXd reached = products + bySlack + here.slacks * here.change.multipliers;
  const double miss = (reached - here.centring * here.mu() + secondOrder).abs().maxCoeff();
  return atMost(miss / (here.mu() + secondOrder.abs().maxCoeff() + bySlack.abs().maxCoeff()), kProductError);
}

double fallOfPotential(const Evidence& evidence, std::size_t k) {
  const std::vector<Quantity>& quantities = evidence.study.method().quantities;
  const Quantity& potential = *std::ranges::find(quantities, "potential", &Quantity::name);
  const Options& options = evidence.study.problem().options;
  return potential.at(evidence.event(k), options) - potential.at(evidence.event(k + 1), options);
}

Finding pairPotentialFalls(Evidence& evidence, std::size_t k) {
  constexpr double kPromisedFall = 0.15;
  const PairStep step(evidence, k);
  if (step.next == nullptr) return silent(kNoStep);

  const double rho = step.inequalities / step.here.centring;
  if (rho < (step.inequalities + std::sqrt(step.inequalities)) * (1 - kClaimTolerance))
    return silent("it is promised for ρ ≥ m + √m");
  return atMost(kPromisedFall, fallOfPotential(evidence, k));
}

// The step lowers the linear function by the share a/(m − 1) at least, since the simplex lies within m − 1
// times its inscribed ball. It changes the slacks by the relative norm β, which raises the barrier by −β −
// ln(1 − β) at most.
Finding projectivePotentialFalls(Evidence& evidence, std::size_t k) {
  if (k + 1 == evidence.study.run.events.size()) return silent("no step is taken from here");

  const double m = evidence.study.setup().parameter;
  const double fraction = evidence.study.problem().options.fraction.value_or(kKarmarkarsFraction);
  const double beta = fraction * std::sqrt(m / (m - 1));
  const double promised = fraction * m / (m - 1) + beta + std::log1p(-beta);
  if (!(promised > 0)) return silent("so long a step has no guarantee");
  return atMost(promised, fallOfPotential(evidence, k));
}

}  // namespace

std::vector<Claim> pairClaims(const Options& options) {
  const Method& method = methodOf(options);
  std::vector<Claim> claims;
  const auto add = [&](std::string_view name, std::string_view formula, std::string_view relation,
                       Finding (*check)(Evidence&, std::size_t), unsigned needs = kNeedsNothing) {
    claims.push_back({{name, ClaimGroup::Run, formula, relation, Topic::Step}, needs | kNeedsDuals, check});
  };
  if (method.potential != nullptr && !method.isPrimalDual()) {
    add("The potential falls",
        R"(With the fraction $a$ and $β = a\sqrt{m/(m − 1)}$, it falls by at least $\frac{am}{m − 1} + β + \ln(1 − β)$)",
        "≤", projectivePotentialFalls);
  }
  if (!method.splitsDirection() && !method.startsAnywhere()) return claims;
  if (method.splitsDirection()) {
    add("Perturbed KKT system", "The direction aims at no residuals and at $sᵢλᵢ = σμ$: relative residual",
        "≤", perturbedSystem);
  } else {
    add("Second-order correction",
        "The corrector aims at $sᵢλᵢ = σμ − ΔsᵢΔλᵢ$, with the predictor's changes: relative residual", "≤",
        correctorMeetsTargets);
  }
  if (method.startsAnywhere()) {
    add("Residuals shrink", "A step multiplies each residual by $1 − α$, with its own $α$: relative error",
        "≤", residualsShrink);
    add("Fraction to the boundary",
        "The greatest share that an $sᵢ$ or $λᵢ$ loses is the fraction, unless $α = 1$", "≤",
        keepsClearOfZero);
    return claims;
  }
  add("Duality gap", "The primal value less the dual value is $sᵀλ = mμ$", "=", gapIsSumOfProducts);
  add("Fall of μ", R"(The next $μ$ is $(1 − α(1 − σ))μ + \frac{α²pᵀ∇²f\,p}{m}$)", "=", fallOfMu);
  if (method.potential != nullptr)
    add("The potential falls", "Each step lowers $Φ$ by at least 0.15", "≤", pairPotentialFalls,
        kNeedsLinear);
  if (method.neighbourhoods == nullptr) return claims;
  const std::vector<Neighbourhood> neighbourhoods = method.neighbourhoods(options);
  if (neighbourhoods[0].isWide) {
    add("Wide neighbourhood", R"($γ ≤ \frac{sᵢλᵢ}{μ}$ for every inequality)", "≤", inNeighbourhood);
    add("Longest step", R"(A step with $α < 1$ ends where the least $\frac{sᵢλᵢ}{μ}$ is $γ$)", "=",
        reachesTheEdge);
    add("Least step", R"($\frac{\sqrt{8}γ(1 − γ)σ}{(1 + γ)m} ≤ α$)", "≤", wideStepIsLong, kNeedsLinear);
    return claims;
  }
  add("Narrow neighbourhood", R"($‖\frac{s∘λ}{μ} − 1‖ ≤ β$)", "≤", inNeighbourhood);
  if (neighbourhoods.size() == 1) return claims;
  add("Longest step", "The predictor ends on the edge of $N₂(0.5)$", "=", reachesTheEdge);
  add("Least step", R"(The predictor has $\frac{0.4}{\sqrt{m}} ≤ α$)", "≤", predictorIsLong, kNeedsLinear);
  add("The corrector returns", R"(After it, $‖\frac{s∘λ}{μ} − 1‖ ≤ 0.25$)", "≤", correctorReturns);
  return claims;
}

}  // namespace dikin
