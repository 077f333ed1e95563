#include <cmath>

#include "core/barrier/interval_barrier.h"
#include "core/theory/evidence.h"

namespace dikin {
namespace {

constexpr std::string_view kNotNear = "‖p‖ is not below 1/3 here";

/// The ellipsoid's reach towards each side, as a share of the way there.
Finding ellipsoidInside(Evidence& evidence, std::size_t k) {
  const Event& event = evidence.event(k);
  if (!(event.position.slacks.array() > 0).all()) return {Verdict::Fails, kInfinity, 1};
  const Newton newton = evidence.newtonAt({.mu = kInfinity, .position = event.position});
  const auto point = newton.point().clone();
  const Matrix axes = newton.unitAxes();
  Eigen::ArrayXd squared = Eigen::ArrayXd::Zero(evidence.form.size());
  for (const auto axis : axes.colwise()) {
    point->aim(axis);
    squared += point->slackDerivatives().col(0).array().square();
  }
  return atMost((squared.sqrt() / event.position.slacks.rowwise().minCoeff().array()).maxCoeff(), 1);
}

/// At x(μ) the slope of f/μ is minus the barrier's, so φ's rise is the barrier's above its tangent.
Finding nearInPhi(Evidence& evidence, std::size_t k) {
  const Event& event = evidence.event(k);
  if (event.decrement >= 1.0 / 3) return silent(kNotNear);
  const Slacks& here = event.position.slacks;
  const Slacks& there = evidence.onPath(event.mu).position.slacks;
  const std::vector<IntervalBarrier>& terms = evidence.study.setup().barrier->intervals;
  double rise = 0;
  for (Index i = 0; i < here.rows(); ++i) {
    const Jet term = terms[i].jet(there(i, 0), there(i, 1));
    const double moved = there(i, 0) < there(i, 1) ? here(i, 0) - there(i, 0) : there(i, 1) - here(i, 1);
    rise += terms[i].value(here(i, 0), here(i, 1)) - term.value - term.slope * moved;
  }
  return atMost(rise, std::pow(event.decrement, 2) / (1 - std::pow(2.25 * event.decrement, 2)), kPhiRounding);
}

Finding nearInObjective(Evidence& evidence, std::size_t k) {
  const Event& event = evidence.event(k);
  const double p = event.decrement;
  if (p >= 1.0 / 3) return silent(kNotNear);
  return atMost(std::abs(evidence.objective.value(event.position.x) - evidence.f(evidence.onPath(event.mu))),
                (1 + 2.25 * p) / (1 - 2.25 * p) * event.mu * std::sqrt(1.5 * evidence.n) * p,
                evidence.rounding(event.position.x) + kOnPathDecrement * event.mu);
}

/// The worst y is the corner of the box towards which the barrier rises.
Finding tangentBounded(Evidence& evidence, std::size_t k) {
  double rise = 0;
  for (const auto slacks : evidence.event(k).position.slacks.rowwise())
    rise += std::abs(hypercube::slope(slacks[0], slacks[1])) * slacks.minCoeff();
  return atMost(rise, 1.5 * evidence.n);
}

Finding pathGap(Evidence& evidence, std::size_t k) {
  const Event& point = evidence.onPath(evidence.event(k).mu);
  return atMost(evidence.f(point) - evidence.optimum(), 1.5 * evidence.n * point.mu,
                evidence.rounding(point.position.x));
}

double promisedFall(double decrement) {
  return decrement - std::log1p(decrement);
}

Finding stepGains(Evidence& evidence, std::size_t k) {
  constexpr double kBarrierRounding = 1e-12;  // B is a sum of logarithms of modest size.
  const std::vector<Event>& events = evidence.study.run.events;
  if (k + 1 == events.size() || !events[k + 1].isMove()) return silent("no step is taken from here");
  if (!stepRuleNamed(evidence.study.problem().options.step).isThePapers)
    return silent("it is about the damped or the exact step");
  if (events[k + 1].alpha == 1) return silent("a full step is taken, not the damped or the exact one");
  return atMost(promisedFall(events[k].decrement), evidence.phiAt(events[k]) - evidence.phiAt(events[k + 1]),
                evidence.rounding(events[k].position.x) / events[k].mu + kBarrierRounding);
}

Finding printedStep(const Evidence& evidence, std::size_t k) {
  const Newton newton = evidence.newtonAt(evidence.event(k));
  const double alpha = 1 / (1 - newton.decrement());
  if (alpha < 0)
    return {Verdict::Fails, promisedFall(newton.decrement()), kNotANumber,
            "with ‖p‖ above 1 the printed step goes backwards"};
  if (alpha >= newton.longestStep())
    return {Verdict::Fails, promisedFall(newton.decrement()), -kInfinity,
            "the printed step leaves the region"};
  return remarked(atMost(promisedFall(newton.decrement()), -newton.along(alpha).value, kPhiRounding),
                  "the printed step overshoots");
}

Finding stepAsPrinted(Evidence& evidence, std::size_t k) {
  const Finding here = printedStep(evidence, k);
  if (here.verdict == Verdict::Fails) return here;
  return remarked(
      printedStep(evidence.textbookCase(3), 0),
      "it happens to be true here, but for min −3x at x = ½, μ = 1 the printed step leaves the box");
}

Finding outerCount(Evidence& evidence, std::size_t k) {
  const double logarithm = std::log(6 * evidence.n * evidence.event(0).mu / evidence.study.run.epsilon);
  return atMost(evidence.event(k).outer,
                std::ceil(std::max(0.0, logarithm) / evidence.study.problem().options.theta));
}

Finding finalAccuracy(Evidence& evidence, std::size_t /*event*/) {
  const Trajectory& run = evidence.study.run;
  if (run.status != Status::Optimal) return silent("the run was cut short");
  return atMost(evidence.objective.value(run.events.back().position.x) - evidence.optimum(), run.epsilon,
                evidence.rounding(run.events.back().position.x));
}

Finding innerCount(Evidence& evidence, std::size_t k) {
  if (evidence.event(k).outer == 0) return silent("the first centring is not counted");
  const double theta = evidence.study.problem().options.theta;
  const double nu = 1.5 * evidence.n;
  return atMost(evidence.event(k).inner,
                22 * theta / ((1 - theta) * (1 - theta)) * (7.0 / 3 * std::sqrt(nu) + nu) + 22.0 / 3);
}

Finding totalCount(Evidence& evidence, std::size_t k) {
  const std::vector<Event>& events = evidence.study.run.events;
  const auto first = std::ranges::find(events, 1, &Event::outer);
  const double steps = first == events.end() ? 0 : std::max(0, events[k].steps - first->steps);
  return atMost(steps, newtonStepBound(evidence.n, evidence.study.problem().options.theta, events[0].mu,
                                       evidence.study.run.epsilon));
}

}  // namespace

Finding quadraticConvergence(Evidence& evidence, std::size_t k) {
  const double decrement = evidence.event(k).decrement;
  if (decrement >= 1) return silent("‖p‖ is not below 1 here");
  Newton newton = evidence.newtonAt(evidence.event(k));
  if (newton.longestStep() <= 1) return {Verdict::Fails, kInfinity, std::pow(decrement / (1 - decrement), 2)};
  newton.step(1);
  return atMost(newton.decrement(), std::pow(decrement / (1 - decrement), 2), kOnPathDecrement);
}

std::vector<Claim> methodClaims() {
  constexpr unsigned kNewton = kNeedsMu | kNeedsLinear;
  constexpr unsigned kPaper = kNewton | kNeedsHypercube;
  constexpr unsigned kAlgorithm = kPaper | kNeedsLongStep;
  return {
      {{"Lemma 7.2", ClaimGroup::Barrier,
        "Let $x ∈ (0, 1)^n$, and let $d$ be any vector. If $‖d‖_H < 1$, then $x + d ∈ (0, 1)^n$. "
        "At the iterate, such a $d$ gets this share of the way to the nearest bound",
        "≤", Topic::Move},
       kNeedsHypercube,
       ellipsoidInside},
      {{"Lemma 7.3", ClaimGroup::Run, R"($‖p(x + p)‖ ≤ \frac{‖p‖²}{(1 − ‖p‖)²}$)", "≤", Topic::Step},
       kNewton,
       quadraticConvergence},
      {{"Lemma 7.4", ClaimGroup::Run, R"($φ(x) − φ(x(μ)) ≤ \frac{‖p‖²}{1 − (9‖p‖/4)²}$)", "≤", Topic::Levels},
       kNewton,
       nearInPhi},
      {{"Lemma 7.5", ClaimGroup::Run,
        R"($|cᵀx − cᵀx(μ)|$ is at most $μ\sqrt{3n/2}‖p‖\frac{1 + 9‖p‖/4}{1 − 9‖p‖/4}$)", "≤",
        Topic::Iterates},
       kPaper,
       nearInObjective},
      {{"Lemma 7.6", ClaimGroup::Barrier, "$(y − x)ᵀ∇B(x) ≤ 3n/2$ for every $y$ in the box", "≤",
        Topic::Iterates},
       kNeedsHypercube,
       tangentBounded},
      {{"Lemma 7.7", ClaimGroup::Path, "$cᵀx(μ) − f^* ≤ 3nμ/2$", "≤", Topic::Path}, kPaper, pathGap},
      {{"Lemma 7.8", ClaimGroup::Run,
        R"($‖p‖ − \ln(1 + ‖p‖)$ is at most the fall in $φ$, with $α = \frac{1}{1 + ‖p‖}$ or the exact step)",
        "≤", Topic::Step},
       kNewton,
       stepGains},
      {{"Lemma 7.8, as printed", ClaimGroup::Errata,
        R"($‖p‖ − \ln(1 + ‖p‖)$ is at most the fall in $φ$, with $α = \frac{1}{1 − ‖p‖}$)", "≤", Topic::Step},
       kNewton,
       stepAsPrinted},
      {{"Theorem 7.1, count", ClaimGroup::Run, R"(The outer iterations are at most $⌈\ln(6nμ₀/ε)/θ⌉$)", "≤",
        Topic::Iterates},
       kAlgorithm,
       outerCount},
      {{"Theorem 7.1, accuracy", ClaimGroup::Run, "At the end, $cᵀx − f^* ≤ ε$", "≤", Topic::Optimum},
       kAlgorithm,
       finalAccuracy},
      {{"Theorem 7.2", ClaimGroup::Run,
        R"(The steps in one outer iteration are at most $\frac{22θ}{(1 − θ)²}\left(\frac{7}{3}\sqrt{3n/2} + \frac{3n}{2}\right) + \frac{22}{3}$)",
        "≤", Topic::Step},
       kAlgorithm,
       innerCount},
      {{"Theorem 7.3", ClaimGroup::Run,
        "The Newton steps after the first centring are at most the product of those two bounds", "≤",
        Topic::Iterates},
       kAlgorithm,
       totalCount},
  };
}

}  // namespace dikin
