#include "core/method/recorder.h"

#include <algorithm>
#include <cmath>

#include "core/method/option_notes.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

constexpr double kDefaultAccuracy = 1e-6;

std::size_t mostEvents(const Event& event) {
  const std::size_t numbers =
      1 + event.direction.size() +
      (1 + event.arc.size()) * (event.position.x.size() + event.position.slacks.size()) +
      event.multipliers.size() + event.curvedMultipliers.size() + event.curvedShare.size() +
      (event.enclosure ? event.enclosure->axes.size() : 0) +
      (event.primalDual ? 2 * event.primalDual->x.size() + 4 * event.primalDual->slacks.size() : 0);
  return std::min(limits::kEvents, limits::kRecordedNumbers / numbers);
}

}  // namespace

double defaultEpsilon(double objective, double firstGap) {
  return kDefaultAccuracy * std::min(std::max(1.0, std::abs(objective)), firstGap > 0 ? firstGap : kInfinity);
}

Event eventOf(EventKind kind, const Newton& newton, Certificate certificate, double alpha) {
  const double sign = newton.objective().sign();
  const double barrier = newton.point().barrier().value;
  certificate.multipliers *= sign;
  return {.kind = kind,
          .mu = newton.mu(),
          .alpha = alpha,
          .objective = sign * newton.value(),
          .barrier = barrier,
          .phi = newton.value() / newton.mu() + barrier,
          .decrement = newton.decrement(),
          .gap = certificate.gap,
          .bound = sign * (newton.value() - certificate.gap),
          .position = newton.point().position(),
          .direction = newton.direction(),
          .multipliers = std::move(certificate.multipliers),
          .curvedMultipliers = std::move(certificate.curvedMultipliers),
          .curvedShare = std::move(certificate.curvedShare)};
}

Event eventWithoutMu(EventKind kind, const Newton& state, const Vector& move, double multiplier,
                     double alpha) {
  // The dual estimate is the limit of Newton's as μ → 0 with μp held fixed.
  constexpr double kFar = 1e30;
  const auto point = state.point().clone();
  point->aim(kFar * move);
  Event event = eventOf(kind, state, state.certificate(*point, multiplier / kFar), alpha);
  event.mu = event.phi = event.decrement = kNotANumber;
  return event;
}

void Recorder::record(EventKind kind, const Newton& newton, double alpha, std::vector<Position> arc) {
  if (newton.mu() < limits::kSmallestMu) throw NumericalFailure("μ fell below 1e-100");
  Event event = eventOf(kind, newton, alpha);
  event.arc = std::move(arc);
  record(std::move(event));
}

void Recorder::record(Event&& event) {
  std::vector<Event>& events = trajectory_.events;
  const bool isOutside = event.primalDual && std::isnan(event.barrier);  // It may have no bound.
  if (!std::isfinite(isOutside ? event.objective : event.bound) || std::isinf(event.phi))
    throw NumericalFailure("a value overflows");
  if (events.empty()) events.reserve(64);
  if (events.size() >= mostEvents(event)) throw TooManyEvents();
  if (event.kind == EventKind::Reduce) ++trajectory_.outerIterations;
  if (event.isMove()) {
    if (event.kind != EventKind::Pivot) watchForStall(event);
    ++trajectory_.newtonSteps;
    event.inner = last().inner + 1;
  }
  event.outer = trajectory_.outerIterations;
  event.steps = trajectory_.newtonSteps;
  events.push_back(std::move(event));

  const double firstGap = firstGap_.value_or(events.front().gap);
  trajectory_.epsilon = options_.epsilon.value_or(defaultEpsilon(last().objective, firstGap));
  if (monitor_.onProgress) {
    monitor_.report("Solving", std::log(firstGap / last().gap) / std::log(firstGap / epsilon()));
  }
  monitor_.throwIfCancelled();
}

double Recorder::plainEpsilon() const {
  return options_.epsilon.value_or(defaultEpsilon(last().objective));
}

// In exact arithmetic every step lowers φ, and near the path it also lowers the decrement.
void Recorder::watchForStall(const Event& event) {
  constexpr int kMostIdleSteps = 12;
  constexpr double kLeastGain = 1e-15;  // Of φ: less is its rounding.
  constexpr double kLeastMove = 1e-9;   // Of a slack: with less, thousands of steps would go nowhere.
  if (!last().isMove()) idleSteps_ = 0;
  const double gain = (last().phi - event.phi) / std::max(std::abs(event.phi), 1.0);
  if (event.mu < (1 - kLeastMove) * last().mu) return;  // A primal-dual step may move λ alone.
  if (gain > kLeastGain || event.decrement < last().decrement / 2) return;
  if (!(event.position.slacks.array() / last().position.slacks.array() - 1).isZero(kLeastMove)) return;
  if (++idleSteps_ > kMostIdleSteps) {
    throw NumericalFailure(std::isnan(event.decrement)
                               ? "rounding errors keep the point from moving"
                               : "rounding errors keep the decrement at " + roundedText(event.decrement, 3));
  }
}

void Recorder::endAtLimit() {
  giveUp("The run stopped at the limit of " + std::to_string(trajectory_.events.size()) + " events. " +
         adviceForShorterRun(options_));
}

void Recorder::endInFailure(const NumericalFailure& failure) {
  const bool isCertified = !trajectory_.events.empty() && last().gap <= plainEpsilon();
  if (isCertified) trajectory_.epsilon = std::max(epsilon(), last().gap);
  trajectory_.status = isCertified ? Status::Optimal : Status::NumericalFailure;
  note(std::string("The run stopped early: ") + failure.what() +
       (isCertified ? ". The gap is within ε all the same." : "."));
}

}  // namespace dikin
