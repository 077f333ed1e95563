#include "core/prepare/warrant.h"

#include "core/method/recorder.h"

namespace dikin {

bool Warrant::covers(const Event& event, const Options& options, double sign) const {
  return sign * event.objective - floor <= options.epsilon.value_or(defaultEpsilon(event.objective));
}

void Warrant::correct(Event& event, double sign) const {
  if (!certifies()) {
    event.bound = kNotANumber;
  } else if (floor < sign * event.bound) {
    event.bound = sign * floor;
    event.gap = sign * event.objective - floor;
  }
}

void Warrant::correct(Trajectory& run, const Options& options, double sign) const {
  run.isCertified = certifies();
  if (certifies() && floor == kInfinity) return;
  for (Event& event : run.events) correct(event, sign);
  if (run.status != Status::Optimal || !isConvex) return;
  if (covers(run.events.back(), options, sign)) {
    run.epsilon = std::max(run.epsilon, run.events.back().gap);
    return;
  }
  run.status = Status::NumericalFailure;
  run.notes.push_back(
      {"This is the best point within the added sides, but it could not be proved that no better one lies "
       "beyond them. Bounds on the variables would settle that.",
       Note::Kind::Outcome});
}

}  // namespace dikin
