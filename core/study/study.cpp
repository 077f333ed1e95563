#include "core/study/study.h"

#include <cmath>
#include <future>

#include "core/barrier/dikin_ellipsoid.h"
#include "core/geometry/ellipsoid.h"
#include "core/method/line_search.h"
#include "core/method/primal_dual.h"
#include "core/model/number_text.h"
#include "core/study/thread_pool.h"

namespace dikin {
namespace {

LineProfile profileOf(const Study& study, const BarrierPoint& point, std::size_t event) {
  constexpr int kSamples = 80;
  constexpr double kShortOfBoundary = 1e-6;  // φ is still finite there.
  const std::vector<Event>& events = study.run.events;
  if (!study.method().minimisesPhi()) return {};
  const Newton newton(*study.setup().objective, point, events[event].mu);
  if (newton.decrement() < kUnseenDecrement) return {};
  LineProfile line{.boundary = newton.longestStep(), .decrement = newton.decrement()};
  const double taken = event + 1 < events.size() && events[event + 1].isMove() ? events[event + 1].alpha : 0;
  const double reach =
      std::min(line.boundary * (1 - kShortOfBoundary), 2.2 * std::max(exactStep(newton), taken));
  for (int k = 0; k <= kSamples; ++k) {
    // The samples crowd towards the boundary, where φ turns up sharply.
    const double alpha = reach * (1 - std::pow(1 - static_cast<double>(k) / kSamples, 2));
    const double change = newton.along(alpha).value;
    if (!std::isfinite(change)) break;
    line.alphas.push_back(alpha);
    line.changes.push_back(change);
  }
  return line;
}

std::vector<EventDetail> detailsOf(const Study& study, const Monitor& monitor) {
  std::vector<EventDetail> details(study.run.events.size());
  const auto point = study.setup().start->clone();
  for (std::size_t k = 0; k < details.size(); ++k) {
    monitor.report("Projecting the ellipsoids", static_cast<double>(k) / static_cast<double>(details.size()));
    const Event& event = study.run.events[k];
    if (!study.method().isInterior()) continue;
    try {
      if (event.isMove()) point->moveTo(event.position);
      details[k].ellipsoid =
          event.kind == EventKind::Reduce ? details[k - 1].ellipsoid : ellipsoidInView(study, *point);
      if (k + 1 < details.size() && study.run.events[k + 1].isMove())
        details[k].line = profileOf(study, *point, k);
    } catch (const NumericalFailure&) {
      break;
    }
  }
  return details;
}

/// It is traced on another core while the run and the region are found.
std::future<CentralPath> startPath(const Prepared& prepared, const Monitor& monitor) {
  auto trace = [setup = prepared.setup, stop = monitor.stop] { return traceCentralPath(setup, {stop}); };
  // A run that only shows how a method fails needs no path.
  if (!prepared.hasRegion() || prepared.status() != Status::Optimal)
    return std::async(std::launch::deferred, std::move(trace));
  static ThreadPool pool;
  return pool.start(std::move(trace));
}

bool runsInStandardForm(const Study& study) {
  if (!study.problem().isInStandardForm() || !study.hasRun()) return false;

  // A method that keeps to the interior may have had to drop or add an inequality.
  if (const auto& pair = study.run.events[0].primalDual) return pair->form->isStandard();
  const Barrier* barrier = study.setup().barrier.get();
  return barrier != nullptr && barrier->family->isLogarithmic() && slackFormOf(*barrier).isStandard();
}

Study completed(Study study, std::future<CentralPath> path, const std::vector<std::string>& shown,
                const Monitor& monitor) {
  study.isInStandardForm = runsInStandardForm(study);
  study.embedding = embeddingOf(study.prepared, shown);
  study.region = regionOf(study.prepared, study.embedding, monitor);
  if (!study.prepared.hasRegion()) return study;
  study.figures = constructAll(study.prepared, study.problem().constructions, monitor);
  if (!study.run.hasResult()) return study;
  if (!study.isSmall()) study.details = detailsOf(study, monitor);
  try {
    study.path = path.get();
    // A run with a tiny ε goes on beyond the path's usual end.
    if (const double lastMu = study.run.events.back().mu;
        lastMu < std::min(kPathEndMu, study.path.points.back().mu))
      study.path = traceCentralPath(study.setup(), {monitor.stop}, lastMu);
  } catch (const NumericalFailure& failure) {
    study.run.notes.push_back({std::string("The central path could not be traced: ") + failure.what() + "."});
  }
  return study;
}

}  // namespace

bool Study::isSmall() const {
  return prepared.hasRegion() && problem().variableCount() <= 30 && setup().form->size() <= 200;
}

Curve Study::arcTo(std::size_t event, double share) const {
  const std::vector<Position>& arc = run.events[event].arc;
  const auto passed = static_cast<std::size_t>(share * static_cast<double>(arc.size() + 1));
  Curve points;
  for (std::size_t k = 0; k < std::min(passed, arc.size()); ++k) points.push_back(embedding.toView(arc[k].x));
  return points;
}

Study makeStudy(Problem problem, const std::vector<std::string>& shown, const Monitor& monitor) {
  Prepared prepared = prepare(std::move(problem), monitor);
  std::future<CentralPath> path = startPath(prepared, monitor);
  Trajectory run = solve(prepared, monitor);
  return completed({.prepared = std::move(prepared), .run = std::move(run)}, std::move(path), shown, monitor);
}

Study studyOf(Prepared prepared, Trajectory run, const std::vector<std::string>& shown,
              const Monitor& monitor) {
  std::future<CentralPath> path = startPath(prepared, monitor);
  return completed({.prepared = std::move(prepared), .run = std::move(run)}, std::move(path), shown, monitor);
}

Vector optimumOf(const Study& study) {
  constexpr double kPointRounding = 1e-15;  // Of the point's size.
  constexpr double kVisibleDrift = 1e-5;    // It changes one of the five digits that are shown.
  if (study.path.points.empty()) return study.run.events.back().position.x;
  const PathPoint& end = study.path.points.back();
  const Vector before = study.path.xAt(100 * end.mu);
  const Vector drift = end.position.x - before;
  const Vector earlierDrift = before - study.path.xAt(1e4 * end.mu);
  Vector x = end.position.x;
  for (Index j = 0; j < x.size(); ++j) {
    const double ratio = drift[j] / earlierDrift[j];
    if (std::abs(x[j]) <= std::abs(drift[j]) + kPointRounding * end.position.x.norm()) {
      x[j] = 0;
    } else if (std::abs(drift[j]) > kVisibleDrift * std::abs(x[j]) && ratio > 0 && ratio < 0.95) {
      // The drifts to come are taken to shrink at the same rate.
      const double step = roundUpNicely(std::abs(drift[j]) / 4);
      x[j] = step * std::round((x[j] + drift[j] * ratio / (1 - ratio)) / step);
    }
  }
  return x;
}

// Towards a single optimum the ellipsoid shrinks in every direction; along an optimal face it does not.
bool hasManyOptima(const Study& study) {
  if (!study.isSmall() || study.path.points.empty() || !study.setup().objective->isLinear()) return false;
  const double mu = study.path.points.back().mu;
  const auto last = barrierAt(study, study.path.at(mu));
  const auto before = barrierAt(study, study.path.at(100 * mu));
  return last && before && ellipsoidAxes(*last).norm() > 0.9 * ellipsoidAxes(*before).norm();
}

double optimalValueOf(const Study& study) {
  if (study.path.points.empty()) return study.run.events.back().objective;
  const PathPoint& end = study.path.points.back();
  const Objective& objective = *study.setup().objective;
  const double rounding =
      objective.wide() != nullptr
          ? 0
          : kRoundingTolerance * objective.at(end.position.x).magnitudeAlong(end.position.x.cwiseAbs()).slope;
  const double gap = study.setup().gapPerMu() * end.mu / deepeningOf(study.setup());
  return std::abs(end.objective) <= 2 * gap + rounding ? 0 : end.objective;
}

double objectiveOf(const Study& study, const Vector& x) {
  if (!study.problem().epigraphVariables.empty()) return Derivatives(study.written().objective, x).value();
  const Objective& objective = *study.setup().objective;
  return objective.sign() * objective.value(x);
}

double objectiveAt(const Study& study, const Vector3& point) {
  return objectiveOf(study, study.embedding.fromView(point));
}

Vector3 improvementAt(const Study& study, const Vector& x) {
  const Vector gradient =
      study.setup().objective->sign() * Derivatives(study.written().objective, x).gradient();
  return gradient.allFinite() ? Vector3(-study.embedding.normalInView(gradient)) : Vector3::Zero();
}

std::unique_ptr<BarrierPoint> barrierAt(const Study& study, const Position& position) {
  if (!study.prepared.hasRegion() || !isInside(*study.setup().form, position.slacks)) return nullptr;
  try {
    auto point = study.setup().centre->clone();
    point->moveTo(position);
    return point;
  } catch (const NumericalFailure&) {
    return nullptr;
  }
}

Matrix3 ellipsoidInView(const Study& study, const BarrierPoint& point) {
  const Matrix principal = principalAxes(ellipsoidAxes(point, study.embedding.axes));
  Matrix3 axes = Matrix3::Zero();
  if (principal.allFinite()) axes.leftCols(principal.cols()) = principal;
  return axes;
}

LineProfile lineProfileAt(const Study& study, std::size_t event) {
  if (!study.details.empty()) return study.details[event].line;
  const auto point = barrierAt(study, study.run.events[event].position);
  try {
    return point ? profileOf(study, *point, event) : LineProfile();
  } catch (const std::runtime_error&) {
    return {};
  }
}

}  // namespace dikin
