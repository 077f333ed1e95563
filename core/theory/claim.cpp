#include "core/theory/claim.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/barrier/hypercube.h"
#include "core/theory/evidence.h"

namespace dikin {
namespace {

bool isThePapersBarrier(const Options& options) {
  return familyOf(options).about.theory == BarrierFamily::Theory::Hypercube;
}

std::string_view whyNot(unsigned needs, const Study& study) {
  const Options& options = study.problem().options;
  const auto lacks = [&](Needs need, bool isMet) { return (needs & need) != 0 && !isMet; };
  if (!study.hasRun()) return "there is no run";
  if (!study.run.hasResult()) return "there is no optimum";
  if (study.prepared.isCurved() && (needs & kNeedsMatrix) == 0)
    return study.problem().matrix ? "the paper proves nothing for the matrix barrier"
                                  : "it is checked on polyhedra only";
  if (study.setup().form->freeDirections() == 0) return "the region is a single point";
  if (!study.method().isInterior() && (needs & kNeedsDuals) == 0)
    return "this method does not keep to the interior";
  if (lacks(kNeedsHypercube, isThePapersBarrier(options))) return "it is about the paper's barrier";
  if (familyOf(options).about.theory == BarrierFamily::Theory::None)
    return "no theory is checked for this barrier";
  if (study.problem().isWeighted()) return "it is stated for a barrier with no weights";
  if (lacks(kNeedsLinear, study.setup().objective->isLinear()))
    return "it is checked for linear objectives only";
  if (lacks(kNeedsMu, study.method().minimisesPhi())) {
    return "this method takes no Newton steps on φ";
  }
  if (lacks(kNeedsLongStep, study.method().reads("tau") && options.tau == 1.0 / 3 &&
                                stepRuleNamed(options.step).isThePapers)) {
    return "it is about the long-step method with τ = 1/3, and the exact or the damped step";
  }
  return {};
}

}  // namespace

std::string_view nameOf(Verdict verdict) {
  constexpr std::array kNames = {"holds", "fails", "does not apply"};
  return kNames[static_cast<int>(verdict)];
}

Finding ClaimReport::overall() const {
  Finding chosen = findings.back();
  for (const Finding& finding : findings) {
    if (finding.verdict == Verdict::Fails) return finding;
    if (finding.verdict == Verdict::Holds) chosen = finding;
  }
  return chosen;
}

std::vector<ClaimReport> checkClaims(const Study& study, const Monitor& monitor) {
  const bool isBooks = familyOf(study.problem().options).isLogarithmic() && !study.problem().matrix;
  std::vector<Claim> claims = pairClaims(study.problem().options);
  if (isBooks) std::ranges::copy(logClaims(), std::back_inserter(claims));
  std::ranges::copy(geometryClaims(), std::back_inserter(claims));
  std::ranges::copy(pathClaims(), std::back_inserter(claims));
  std::ranges::copy(methodClaims(), std::back_inserter(claims));
  std::ranges::copy(recordClaims(), std::back_inserter(claims));
  if (!study.problem().matrix)
    std::erase_if(claims, [](const Claim& claim) { return (claim.needs & kNeedsMatrix) != 0; });
  const auto evidence = study.run.hasResult() ? std::make_unique<Evidence>(study, monitor) : nullptr;

  std::vector<ClaimReport> reports;
  for (const Claim& claim : claims) {
    monitor.report("Checking the claims",
                   static_cast<double>(reports.size()) / static_cast<double>(claims.size()));
    ClaimReport& report = reports.emplace_back(claim.description);
    const std::string_view reason = whyNot(claim.needs, study);
    report.findings.assign(std::max<std::size_t>(1, study.run.events.size()), silent(reason));
    for (std::size_t k = 0; reason.empty() && k < report.findings.size(); ++k) {
      monitor.throwIfCancelled();
      try {
        report.findings[k] = claim.check(*evidence, k);
      } catch (const NumericalFailure&) {
        report.findings[k] = silent("double precision cannot resolve it here");
      }
    }
  }
  return reports;
}

double newtonStepBound(double n, double theta, double mu0, double epsilon) {
  const double perUnit =
      22 / ((1 - theta) * (1 - theta)) * (7.0 / 3 * std::sqrt(1.5 * n) + 1.5 * n) + 22 / (3 * theta);
  // The count of outer iterations is a whole number.
  return perUnit * theta * std::ceil(std::max(0.0, std::log(6 * n * mu0 / epsilon)) / theta);
}

double gradientRatio(double z) {
  return std::abs(hypercube::slope(z, 1 - z)) / std::sqrt(hypercube::curvature(z, 1 - z));
}

std::vector<SweepPoint> sweepTheta(const Prepared& prepared, const Monitor& monitor) {
  std::vector<SweepPoint> points;
  if (prepared.status() != Status::Optimal) return points;
  Options options = longStep().adopt(prepared.problem->options);
  const bool isProved = isThePapersBarrier(options) && options.tau == 1.0 / 3 &&
                        stepRuleNamed(options.step).isThePapers && !prepared.isCurved() &&
                        !prepared.problem->isWeighted() && prepared.problem->objective.degree() <= 1;
  for (const double theta : {0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99}) {
    options.theta = theta;
    const Trajectory run = solve(prepared, options, monitor);
    if (run.status != Status::Optimal) continue;
    points.push_back({theta, run.newtonSteps});
    if (isProved)
      points.back().bound = newtonStepBound(prepared.setup.size, theta, run.events[0].mu, run.epsilon);
  }
  return points;
}

}  // namespace dikin
