#include "core/method/methods.h"

#include "core/method/central_path.h"
#include "core/method/line_search.h"
#include "core/method/recorder.h"

namespace dikin {

Trajectory longStep(const Setup& setup, const Options& options, const Monitor& monitor) {
  Recorder recorder(options, monitor);
  return recorder.run([&] {
    Newton newton(*setup.objective, *setup.start, firstMu(setup, options));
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

    while (recorder.needsSmallerMu(setup.size)) {
      newton.setMu((1 - options.theta) * newton.mu());
      recorder.record(EventKind::Reduce, newton);
      innerSteps();
    }
  });
}

}  // namespace dikin
