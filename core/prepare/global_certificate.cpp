#include "core/prepare/global_certificate.h"

#include "core/method/recorder.h"

namespace dikin {

bool GlobalCertificate::covers(const Event& event, const Options& options, double sign) const {
  return sign * event.objective - lowerBound <= options.epsilon.value_or(defaultEpsilon(event.objective));
}

void GlobalCertificate::correct(Event& event, double sign) const {
  if (!certifies()) {
    event.bound = kNotANumber;
  } else if (lowerBound < sign * event.bound) {
    event.bound = sign * lowerBound;
    event.gap = sign * event.objective - lowerBound;
  }
}

void GlobalCertificate::correct(Trajectory& run, const Options& options, double sign) const {
  run.isCertified = certifies();
  if (certifies() && lowerBound == kInfinity) return;
  for (Event& event : run.events) correct(event, sign);
  if (run.status != Status::Optimal || !isConvex) return;
  if (covers(run.events.back(), options, sign)) {
    run.epsilon = std::max(run.epsilon, run.events.back().gap);
    return;
  }
  run.status = Status::NumericalFailure;
  run.notes.push_back(
      {"This is the best point within the artificial bounds, but it could not be proved that no better one "
       "lies "
       "beyond them. Bounds on the variables would settle that.",
       Note::Kind::Outcome});
}

}  // namespace dikin
