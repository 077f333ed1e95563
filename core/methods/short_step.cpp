#include <cmath>

#include "core/method/central_path.h"
#include "core/method/line_search.h"
#include "core/method/method.h"
#include "core/method/path_following.h"
#include "core/method/recorder.h"
#include "core/method/worksheet.h"

namespace dikin {
namespace {

constexpr double kNear = 1.0 / 9;

// From ‖p‖ ≤ 1/9, this reduction gives ‖p‖ ≤ (1/9 + θ√ν)/(1 − θ) ≤ 1/4, and by Lemma 7.3 a full step
// brings that back to 1/9.
double shortStepTheta(const Setup& setup) {
  return 1 / (9 * std::sqrt(std::max(1.0, setup.parameter)));
}

Trajectory runShortStep(const Setup& setup, const Options& options, const Monitor& monitor) {
  Recorder recorder(options, monitor);
  return recorder.run([&] {
    Newton newton(*setup.objective, *setup.start, firstMu(setup, options));
    recorder.record(EventKind::Start, newton);
    const auto step = [&](double alpha) {
      newton.step(alpha);
      recorder.record(EventKind::Newton, newton, alpha);
    };
    // After the start, this only has work to do for an objective that is not self-concordant.
    const auto returnToPath = [&] {
      while (newton.decrement() > kNear) step(exactStep(newton));
    };

    returnToPath();
    if (isConstantOnRegion(setup)) return;
    while (needsSmallerMu(papersMuLimit(setup), recorder)) {
      newton.setMu((1 - shortStepTheta(setup)) * newton.mu());
      recorder.record(EventKind::Reduce, newton);
      if (newton.decrement() < 1 && newton.longestStep() > 1) step(1);
      returnToPath();
    }
  });
}

std::string narrateShortStep(const Transition& now) {
  return pathSentence(now, "‖p‖ = " + now.number(now.event.decrement, 3),
                      now.next.alpha == 1 ? "one full Newton step is enough." : "take a Newton step.");
}

void explainShortStep(Worksheet& sheet) {
  writePhi(sheet);
  writePoint(sheet);
  writeNewtonDirection(sheet);
  writeComparison(sheet, kDecrementSource, sheet.event.decrement, R"(\frac{1}{9})", kNear);
  if (sheet.isAboutToMove()) {
    const bool isFull = sheet.event.kind == EventKind::Reduce && sheet.event.decrement < 1;
    sheet.markLine(isFull ? 4 : 1);
    writeMove(sheet, isFull ? "" : std::string(stepRuleNamed("exact").explanation) + ".");
  } else {
    sheet.markLine(sheet.next != nullptr ? 3 : 2);
    sheet.formula(
        R"(θ = \frac{1}{9\sqrt{ν}} = #, \quad ν = #)",
        {math::number(shortStepTheta(sheet.setup)), math::number(std::max(1.0, sheet.setup.parameter))});
    writeReduction(sheet, papersMuLimit(sheet.setup), shortStepTheta(sheet.setup));
  }
}

}  // namespace

Method shortStep() {
  return {
      .name = "short-step",
      .title = "Short step",
      .algorithm =
          {R"(repeat)", R"(  while $‖p‖ > 1/9$: $\term{iterates}{x} ← x + \term{newton}{αp}$)",
           R"(  stop if $⟨μ ≤ ε/(6n)⟩$ and $\term{optimum}{\text{gap}} ≤ ε$)",
           R"(  $\term{path}{⟨μ⟩ ← ⟨(1 − θ)μ⟩}$, with $θ = 1/(9\sqrt{ν})$)",
           R"(  $\term{iterates}{x} ← x + \term{newton}{p}$, where $\term{ellipsoid}{H}p = −\term{levels}{∇φ}$)"},
      .options = {"barrier", "mu0", "epsilon"},
      .needs = {.parameter = true},
      .direction = Method::Direction::NewtonForPhi,
      .run = runShortStep,
      .narrate = narrateShortStep,
      .explain = explainShortStep,
      .nearness = [](const Options&) {
        return Method::Nearness{kNear, "‖p‖ ≤ 1/9"};
      }};
}

}  // namespace dikin
