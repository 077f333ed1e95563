#include "core/method/central_path.h"
#include "core/method/path_following.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

constexpr double kCentredDecrement = 1e-10;

/// Newton's method on φ = f/μ + B, for one μ.
Trajectory runCentring(const Setup& setup, const Options& options, const Monitor& monitor) {
  // From here a step should square the decrement. One that does not even lower it has met rounding.
  constexpr double kAlmostCentred = 1e-6;

  const StepRule& rule = stepRuleNamed(options.step);
  Recorder recorder(options, monitor);
  return recorder.run([&] {
    Newton newton(*setup.objective, *setup.start, firstMu(setup, options));
    recorder.record(EventKind::Start, newton);

    for (double before = kInfinity; newton.decrement() >= kCentredDecrement;) {
      if (before < kAlmostCentred && newton.decrement() >= before) break;
      before = newton.decrement();

      const double alpha = rule.alpha(newton, options);
      std::vector<Position> arc = takeStep(newton, rule, alpha, setup.metric(), monitor);
      recorder.record(EventKind::Newton, newton, alpha, std::move(arc));
    }

    const int steps = recorder.last().steps;
    recorder.endCentred("After " + std::to_string(steps) + (steps == 1 ? " step" : " steps") +
                        ", x is on the central path, with a decrement of " +
                        roundedText(newton.decrement(), 2) + ". This method does not go on to the optimum.");
  });
}

std::string narrateCentring(const Transition& now) {
  const double decrement = now.event.decrement;
  const std::string step = "A step of α = " + now.number(now.next.alpha, 3) + " takes the decrement from " +
                           now.number(decrement, 3) + " to " + now.number(now.next.decrement, 3);
  const bool isQuadratic = decrement < 0.5 && now.next.decrement <= 2 * decrement * decrement;
  return step + (isQuadratic ? ", which is about its square or less." : ".");
}

void explainCentring(Worksheet& sheet) {
  const StepRule& rule = stepRuleNamed(sheet.problem.options.step);
  if (rule.followsGeodesic) sheet.rewriteLine(2, R"(  $\term{iterates}{x} ← \exp_x(\term{newton}{αp})$)");

  writePhi(sheet);
  writePoint(sheet);
  writeNewtonDirection(sheet);
  sheet.formula("# = #", {kDecrementSource, math::number(sheet.event.decrement)});
  sheet.markLine(sheet.isAboutToMove() ? 2 : 0);
  if (sheet.isAboutToMove()) writeMove(sheet, std::string(rule.explanation) + ".");
}

}  // namespace

Method centring() {
  return {.name = "centring",
          .title = "Newton's method alone",
          .algorithm = {R"(keep $⟨μ⟩ = ⟨μ₀⟩$, and while $‖p‖ ≥ 10^{−10}$)",
                        R"(  solve $\term{ellipsoid}{H}\term{newton}{p} = −\term{levels}{∇φ}$)",
                        R"(  $\term{iterates}{x} ← x + \term{newton}{αp}$)"},
          .options = {"barrier", "mu0"},
          .steps = {"exact", "damped", "backtracking", "geodesic", "full"},
          .seeksOptimum = false,
          .direction = Method::Direction::NewtonForPhi,
          .run = runCentring,
          .narrate = narrateCentring,
          .explain = explainCentring};
}

}  // namespace dikin
