#include "ui/scene/narration.h"

#include <cmath>

#include "core/method/methods.h"
#include "core/study/moment.h"
#include "ui/scene/typography.h"

namespace dikin {
namespace {

QString brief(double value) {
  return numberText(value, 3);
}

/// Enough digits for the comparison to be seen to be true.
QString compared(double decrement, double tau) {
  int digits = 3;
  while (digits < 9 && decrement != tau && numberText(decrement, digits) == numberText(tau, digits)) ++digits;
  return "‖p‖ = " + numberText(decrement, digits) + (decrement >= tau ? " ≥ τ" : " < τ");
}

QString ending(const Study& study) {
  const Trajectory& run = study.run;
  if (run.status != Status::Optimal) return QString::fromStdString(run.notes.back());
  const Event& last = run.events.back();
  const QString steps = QString::number(run.newtonSteps) +
                        (last.kind == EventKind::Pivot ? " pivot" : " step") +
                        (run.newtonSteps == 1 ? "" : "s");
  const QString result = "Done after " + steps + ": the objective is " + numberText(last.objective, 9);
  if (!run.isCertified)
    return result + ". Warning: convexity is not proved, so this may be only a local optimum.";
  return result + (last.gap > 0 ? ", certified within " + numberText(last.gap, 2) + " of the optimum."
                                : ", which is the optimum.");
}

QString pathFollowing(const Study& study, const Event& event, const Event& next) {
  const Options& options = study.problem().options;
  const bool isShort = options.method == MethodKind::ShortStep;
  const QString decrement =
      isShort ? "‖p‖ = " + brief(event.decrement) : compared(event.decrement, options.tau);
  QString plan = next.isMove() ? "take a Newton step." : "x is near x(μ), so reduce μ.";
  if (isShort && next.isMove() && next.alpha == 1) plan = "one full Newton step is enough.";
  if (event.kind == EventKind::Start)
    return "Start at μ = " + brief(event.mu) + ", where " + decrement + ": " + plan;
  if (event.kind == EventKind::Reduce)
    return "μ fell to " + brief(event.mu) + ", so " + decrement + ": " + plan;
  return "A step of α = " + brief(event.alpha) + " along p left " + decrement + ": " + plan;
}

}  // namespace

QString narrationOf(const Scene& scene) {
  const Study& study = *scene.study;
  if (!study.hasRun())
    return study.run.notes.empty() ? QString() : QString::fromStdString(study.run.notes.back());
  if (scene.freeMu && !study.path.points.empty()) {
    return "On the central path at μ = " + brief(*scene.freeMu) +
           ": x(μ) = " + tupleText(momentOnPath(study, *scene.freeMu).position.x, 7) + ".";
  }
  const std::vector<Event>& events = study.run.events;
  const auto index = static_cast<std::size_t>(scene.time);
  if (index + 1 >= events.size()) return ending(study);
  const Event& event = events[index];
  const Event& next = events[index + 1];
  const QString change = "the objective goes from " + numberText(event.objective, 8) + " to " +
                         numberText(next.objective, 8) + ".";
  switch (study.problem().options.method) {
    case MethodKind::Simplex:
      return next.position.x == event.position.x
                 ? "A degenerate pivot: the basis changes, and the vertex stays."
                 : "Pivot along an edge to " + tupleText(next.position.x) + ": " + change;
    case MethodKind::AffineScaling:
      return "Go " + brief(100 * next.alpha) +
             "% of the way to the best point of the Dikin ellipsoid: " + change;
    case MethodKind::PrimalDual:
      return "The predictor aims at μ = 0 and the corrector bends it towards the path; a step of α = " +
             brief(next.alpha) + " takes μ from " + brief(event.mu) + " to " + brief(next.mu) + ".";
    default:
      return pathFollowing(study, event, next);
  }
}

}  // namespace dikin
