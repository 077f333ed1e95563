#include <cmath>

#include "core/method/pair_following.h"
#include "core/method/worked_pair.h"

namespace dikin {
namespace {

constexpr Option kRho{
    .name = "rho",
    .symbol = "ρ",
    .help = "The weight of the gap in the potential, which must exceed the number m of inequalities",
    .usual = "m + √m",
    .forShorterRun = "a larger ρ"};

/// ρ for m inequalities.
double rhoFor(const Options& options, Index m) {
  const auto chosen = options.own.find(kRho.name);
  const auto count = static_cast<double>(m);
  return chosen != options.own.end() ? chosen->second : count + std::sqrt(count);
}

/// The potential of Tanabe, Todd and Ye: Φ = ρ ln sᵀλ − Σ ln sᵢλᵢ.
double potentialAt(const Event& event, const Options& options) {
  const PrimalDualPoint& here = *event.primalDual;
  const Eigen::ArrayXd products = here.slacks * here.multipliers;
  return rhoFor(options, here.slacks.size()) * std::log(products.sum()) - products.log().sum();
}

constexpr Quantity kPotential{"potential", "potential Φ", potentialAt};

/// With λ fixed, sᵀλ changes by −λᵀGd.
Potential potentialInX(const Setup& /*setup*/, const Event& event, const Options& options) {
  const PrimalDualRecord& here = *event.primalDual;
  return {.rho = rhoFor(options, here.slacks.size()),
          .gap = (here.slacks * here.multipliers).sum(),
          .slope = -here.form->inequalities.transpose() * here.multipliers.matrix()};
}

/// The α in (0, 1] at which Φ is least. Its slope is negative at 0, and grows without limit towards the
/// boundary.
double bestStep(double rho, const PrimalDualPoint& here, const PrimalDualPoint& change) {
  constexpr int kBisections = 60;
  const auto fallsAt = [&](double alpha) {
    const Eigen::ArrayXd slacks = here.slacks + alpha * change.slacks;
    const Eigen::ArrayXd multipliers = here.multipliers + alpha * change.multipliers;
    if (!(slacks > 0 && multipliers > 0).all()) return false;
    const Eigen::ArrayXd products = slacks * multipliers;
    const Eigen::ArrayXd slopes = slacks * change.multipliers + multipliers * change.slacks;
    return rho * slopes.sum() / products.sum() < (slopes / products).sum();
  };
  if (here.slacks.size() == 0 || fallsAt(1)) return 1;

  double low = 0;
  double high = 1;
  for (int bisection = 0; bisection < kBisections; ++bisection) {
    const double middle = (low + high) / 2;
    (fallsAt(middle) ? low : high) = middle;
  }
  return low;
}

Trajectory runPotentialReduction(const Setup& setup, const Options& options, const Monitor& monitor) {
  const Index m = std::max<Index>(1, slackFormOf(*setup.barrier).levels.size());
  const double rho = rhoFor(options, m);
  if (rho <= static_cast<double>(m)) {
    throw InputError("rho must be greater than the number of inequalities, which is " + std::to_string(m),
                     setup.problem->lastOptionsPlace());
  }
  return followWithPairs(
      setup, options, monitor,
      {.centring = [&](int, double) { return static_cast<double>(m) / rho; },
       .alpha = [&](int, const PrimalDualPoint& here,
                    const PrimalDualPoint& change) { return bestStep(rho, here, change); }});
}

std::string narratePotentialReduction(const Transition& now) {
  const double fall = potentialAt(now.event, now.options) - potentialAt(now.next, now.options);
  return pairSentence(now, "With σ = " + now.number(now.event.primalDual->centring, 3) + ",",
                      std::isnan(fall) ? "." : ", and lowers the potential by " + now.number(fall, 3) + ".");
}

void explainPotentialReduction(Worksheet& sheet) {
  const PrimalDualRecord& here = *sheet.event.primalDual;
  const Options& options = sheet.problem.options;
  if (!writeUpToStep(sheet, std::nullopt)) return;

  sheet.markLine(4);
  if (here.slacks.size() > 0) {
    sheet.formula(R"(ρ = #, \quad Φ = #)", {math::number(rhoFor(options, here.slacks.size())),
                                            math::number(potentialAt(sheet.event, options))});
    sheet.formula(R"(σ = \frac{⟨m⟩}{ρ} = #)", {math::number(here.centring)});
  }
  writePairDirection(sheet);
  writePairMove(sheet, "It makes $Φ$ least among the steps up to 1.");
}

}  // namespace

Method potentialReduction() {
  return {.name = "potential-reduction",
          .title = "Potential reduction",
          .algorithm = {kBringToPath, kWhileGap, R"(  aim at $\term{path}{⟨sᵢλᵢ⟩ = ⟨σμ⟩}$, with $σ = ⟨m⟩/ρ$)",
                        R"(  $α$ minimises $\term{potential}{Φ} = ρ\ln ⟨sᵀλ⟩ − Σ\ln ⟨sᵢλᵢ⟩$)",
                        R"(  $\term{iterates}{x} ← x + \term{newton}{α⟨p⟩}$, and likewise $⟨s, λ, y⟩$)"},
          .options = {"mu0", "epsilon", "start-slack", "start-lambda", "start-y"},
          .ownOptions = {kRho},
          .needs = primalDualNeeds(),
          .direction = Method::Direction::AffineAndCentring,
          .quantities = {kCentring, kPotential},
          .chart = QuantityChart{.title = "Potential Φ",
                                 .explanation = "The function that each step lowers",
                                 .series = {kPotential}},
          .run = runPotentialReduction,
          .narrate = narratePotentialReduction,
          .explain = explainPotentialReduction,
          .potential = potentialInX};
}

}  // namespace dikin
