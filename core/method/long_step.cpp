#include "core/method/long_step.h"

#include "core/method/central_path.h"
#include "core/method/line_search.h"
#include "core/method/recorder.h"

namespace dikin {

Trajectory longStep(const Setup& setup, const Options& options, const Monitor& monitor) {
  Recorder recorder(options, monitor);
  return recorder.run([&] {
    const double mu0 = options.mu0 ? *options.mu0 : muForDecrement(setup, options.tau / 2);
    Newton newton(*setup.objective, *setup.start, mu0);
    recorder.record(EventKind::Start, newton);

    const auto innerSteps = [&] {
      while (newton.decrement() >= options.tau) {
        const double alpha = options.step == StepRule::Exact ? exactStep(newton) : dampedStep(newton);
        newton.step(alpha);
        recorder.record(EventKind::Newton, newton, alpha);
      }
    };

    // The paper assumes a start near x(μ₀). These steps, outer iteration 0, get there from anywhere.
    innerSteps();
    if (isConstantOnRegion(setup)) return;

    // The paper's test on μ implies the one on the gap for linear f and τ ≤ 1/3, but not otherwise.
    const auto n = static_cast<double>(setup.form->size());
    while (newton.mu() > recorder.epsilon() / (6 * n) || recorder.last().gap > recorder.epsilon()) {
      newton.setMu((1 - options.theta) * newton.mu());
      recorder.record(EventKind::Reduce, newton);
      innerSteps();
    }
  });
}

}  // namespace dikin
