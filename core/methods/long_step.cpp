#include "core/method/central_path.h"
#include "core/method/method.h"
#include "core/method/path_following.h"
#include "core/method/recorder.h"
#include "core/method/worksheet.h"

namespace dikin {
namespace {

/// On the log barrier's path the gap is mμ, so the books stop when that is within ε.
MuLimit muLimitOf(const Setup& setup) {
  if (!setup.barrier->family->isLogarithmic()) return papersMuLimit(setup);
  const bool isCount = setup.barrier->isPolyhedral() && !setup.problem->isWeighted();
  return {setup.parameter, "⟨ε/m⟩", "m", setup.parameter,
          isCount ? "the number of inequalities" : "the barrier's complexity parameter"};
}

/// The algorithm of section 7.2.
Trajectory runLongStep(const Setup& setup, const Options& options, const Monitor& monitor) {
  const StepRule& rule = stepRuleNamed(options.step);
  Recorder recorder(options, monitor);
  return recorder.run([&] {
    Newton newton(*setup.objective, *setup.start, firstMu(setup, options));
    recorder.record(EventKind::Start, newton);

    const auto innerSteps = [&] {
      while (newton.decrement() >= options.tau) {
        const double alpha = rule.alpha(newton, options);
        std::vector<Position> arc = takeStep(newton, rule, alpha, setup.metric(), monitor);
        recorder.record(EventKind::Newton, newton, alpha, std::move(arc));
      }
    };

    // The paper assumes a start near x(μ₀). These steps, outer iteration 0, get there from anywhere.
    innerSteps();
    if (isConstantOnRegion(setup)) return;

    while (needsSmallerMu(muLimitOf(setup), recorder)) {
      newton.setMu((1 - options.theta) * newton.mu());
      recorder.record(EventKind::Reduce, newton);
      innerSteps();
    }
  });
}

std::string narrateLongStep(const Transition& now) {
  const double decrement = now.event.decrement;
  const double tau = now.options.tau;
  // Enough digits for the comparison to be seen to be true.
  int digits = 3;
  while (digits < 9 && decrement != tau && now.number(decrement, digits) == now.number(tau, digits)) ++digits;
  return pathSentence(
      now, "‖p‖ = " + now.number(decrement, digits) + (decrement >= tau ? " ≥ τ" : " < τ"),
      now.next.arc.empty() ? "take a Newton step." : "follow the geodesic in the Newton direction.");
}

void explainLongStep(Worksheet& sheet) {
  const Options& options = sheet.problem.options;
  if (stepRuleNamed(options.step).followsGeodesic)
    sheet.rewriteLine(2, R"(    $\term{iterates}{x} ← \exp_x(\term{newton}{αp})$)");
  if (sheet.setup.barrier->family->isLogarithmic())
    sheet.rewriteLine(3, R"(  stop if $⟨μ⟩ ⟨≤⟩ ⟨ε/m⟩$ and $\term{optimum}{\text{gap}} ≤ ε$)");
  writePhi(sheet);
  writePoint(sheet);
  writeNewtonDirection(sheet);
  writeComparison(sheet, kDecrementSource, sheet.event.decrement, R"(\term{neighbourhood}{τ})", options.tau);
  if (sheet.isAboutToMove()) {
    sheet.markLine(2);
    writeMove(sheet, std::string(stepRuleNamed(options.step).explanation) + ".");
  } else if (sheet.event.decrement < options.tau) {
    sheet.markLine(sheet.next != nullptr ? 4 : 3);
    writeReduction(sheet, muLimitOf(sheet.setup), options.theta);
  }
}

}  // namespace

Method longStep() {
  return {
      .name = "long-step",
      .title = "Long step",
      .algorithm = {R"(repeat)",
                    R"(  while $‖p‖ ≥ τ$, where $\term{ellipsoid}{H}\term{newton}{p} = −\term{levels}{∇φ}$)",
                    R"(    $\term{iterates}{x} ← x + \term{newton}{αp}$)",
                    R"(  stop if $⟨μ ≤ ε/(6n)⟩$ and $\term{optimum}{\text{gap}} ≤ ε$)",
                    R"(  $\term{path}{⟨μ⟩ ← ⟨(1 − θ)μ⟩}$)"},
      .options = {"barrier", "theta", "tau", "mu0", "epsilon"},
      .steps = {"exact", "damped", "backtracking", "geodesic", "full"},
      .direction = Method::Direction::NewtonForPhi,
      .run = runLongStep,
      .narrate = narrateLongStep,
      .explain = explainLongStep,
      .nearness = [](const Options& options) {
        return Method::Nearness{options.tau, "‖p‖ < τ"};
      }};
}

}  // namespace dikin
