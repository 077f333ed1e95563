#pragma once

#include "core/method/newton.h"
#include "core/method/step_rules.h"
#include "core/method/trajectory.h"
#include "core/model/monitor.h"

namespace dikin {

/// Writes a run's events into a Trajectory, keeps the accuracy ε, and ends a run that cannot go on.
class Recorder {
 public:
  Recorder(const Options& options, const Monitor& monitor) : options_(options), monitor_(monitor) {}

  /// Runs `method` and returns what it recorded, up to the last good event if it was stopped.
  template <typename Method>
  Trajectory run(Method method) {
    try {
      method();
    } catch (const TooManyEvents&) {
      endAtLimit();
    } catch (const StepOutside& outside) {
      trajectory_.endsOutside = true;
      endInFailure(outside);
    } catch (const NumericalFailure& failure) {
      endInFailure(failure);
    }
    return std::move(trajectory_);
  }

  /// Each of these ends the run if it would be too long, or has stalled.
  void record(EventKind kind, const Newton& newton, double alpha = 0, std::vector<Position> arc = {});
  void record(Event&& event);

  [[nodiscard]] const Event& last() const { return trajectory_.events.back(); }

  /// The user's ε, or the default.
  [[nodiscard]] double epsilon() const { return trajectory_.epsilon; }

  /// For the default ε of a run whose start has no gap.
  void assumeFirstGap(double gap) { firstGap_ = gap; }

  void note(std::string text) { trajectory_.notes.push_back({std::move(text), Note::Kind::Outcome}); }

  /// For a method that seeks x(μ) alone, which then returns.
  void endCentred(std::string result) {
    trajectory_.status = Status::Centred;
    note(std::move(result));
  }

  /// For a method with a limit of its own, which then returns.
  void giveUp(std::string reason) {
    trajectory_.status = Status::IterationLimit;
    note(std::move(reason));
  }

 private:
  struct TooManyEvents {};

  [[nodiscard]] double plainEpsilon() const;
  void watchForStall(const Event& event);
  void endAtLimit();
  void endInFailure(const NumericalFailure& failure);

  const Options& options_;
  const Monitor& monitor_;
  Trajectory trajectory_;
  std::optional<double> firstGap_;
  int idleSteps_ = 0;
};

/// 1e-6·max(1, |f|), and at most 1e-6 of the gap at the start.
double defaultEpsilon(double objective, double firstGap = kInfinity);

/// The state of `newton` as an event, without the counters.
Event eventOf(EventKind kind, const Newton& newton, Certificate certificate, double alpha);
inline Event eventOf(EventKind kind, const Newton& newton, double alpha = 0) {
  return eventOf(kind, newton, newton.certificate(), alpha);
}

/// The event of a method that has no μ, and takes the best move within the Dikin ellipsoid. The state has μ =
/// ∞. `move` is in local coordinates, and `multiplier` is that of the ellipsoid's radius.
Event eventWithoutMu(EventKind kind, const Newton& state, const Vector& move, double multiplier,
                     double alpha);

}  // namespace dikin
