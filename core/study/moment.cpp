#include "core/study/moment.h"

#include <algorithm>
#include <cmath>

#include "core/algebra/decompositions.h"
#include "core/geometry/ellipsoid.h"
#include "core/method/line_search.h"
#include "core/model/epigraph.h"

namespace dikin {
namespace {

/// The square roots of the two shapes are mixed, since the semi-axes may swap or change sign between them.
Matrix3 blendedEllipsoid(const Matrix3& from, const Matrix3& to, double blend) {
  const auto root = [](const Matrix3& axes) -> Matrix3 {
    Matrix3 sum = Matrix3::Zero();
    for (int k = 0; k < 3; ++k) sum += axes.col(k) * axes.col(k).stableNormalized().transpose();
    return sum;
  };
  const Eigensystem mixed = eigensystemOf((1 - blend) * root(from) + blend * root(to));
  return (mixed.vectors * mixed.values.asDiagonal()).rowwise().reverse();
}

Matrix3 inView(const Study& study, const Enclosure& enclosure) {
  const Matrix principal = principalAxes(study.embedding.movesInView(enclosure.axes));
  Matrix3 axes = Matrix3::Zero();
  axes.leftCols(principal.cols()) = principal;
  return axes;
}

}  // namespace

double stepsAt(const Study& study, double time) {
  const std::vector<Event>& events = study.run.events;
  if (events.empty()) return kNotANumber;
  const auto takenAt = [&](double whole) {
    return events[std::min(static_cast<std::size_t>(whole), events.size() - 1)].steps;
  };
  return std::lerp(takenAt(time), takenAt(std::ceil(time)), time - std::floor(time));
}

double timeAfterSteps(const Study& study, double steps) {
  const std::vector<Event>& events = study.run.events;
  const auto nextMove = std::ranges::upper_bound(events, std::floor(steps), {}, &Event::steps);
  const auto before = static_cast<double>(nextMove - events.begin() - 1);
  return nextMove == events.end() ? before : before + steps - std::floor(steps);
}

Moment momentAt(const Study& study, double time) {
  const std::vector<Event>& events = study.run.events;
  time = std::clamp(time, 0.0, static_cast<double>(events.size() - 1));
  const double part = time - std::floor(time);
  Moment moment{.isOfRun = true,
                .event = static_cast<std::size_t>(time),
                .next = static_cast<std::size_t>(std::ceil(time)),
                .blend = eased(part)};
  const Event& from = events[moment.event];
  const Event& to = events[moment.next];
  const double blend = moment.blend;
  moment.mu = from.mu * std::pow(to.mu / from.mu, blend);
  moment.position = positionBetween(from, to, blend);
  moment.point = study.embedding.toView(moment.position.x);
  if (!study.details.empty()) {
    moment.ellipsoid =
        blendedEllipsoid(study.details[moment.event].ellipsoid, study.details[moment.next].ellipsoid, blend);
  } else if (study.method().isInterior()) {
    if (const auto point = barrierAt(study, moment.position))
      moment.ellipsoid = ellipsoidInView(study, *point);
  }
  if (from.enclosure && to.enclosure)
    moment.enclosure = blendedEllipsoid(inView(study, *from.enclosure), inView(study, *to.enclosure), blend);
  if (std::isfinite(moment.mu) && !study.path.points.empty()) {
    moment.target = study.embedding.toView(study.path.xAt(moment.mu));
  }
  return moment;
}

Moment momentOnPath(const Study& study, double mu) {
  Moment moment{.mu = mu, .position = study.path.at(mu)};
  if (const auto point = study.isSmall() ? barrierAt(study, moment.position) : nullptr) {
    try {
      Newton newton(*study.setup().objective, *point, mu);
      centre(newton, {});
      moment.position = newton.point().position();
      moment.ellipsoid = ellipsoidInView(study, newton.point());
    } catch (const std::runtime_error&) {
      moment.ellipsoid = ellipsoidInView(study, *point);  // Below the floor that rounding sets under μ.
    }
  }
  moment.target = moment.point = study.embedding.toView(moment.position.x);
  return moment;
}

Moment momentInMetric(const Study& study, const Metric& metric, const GeodesicPoint& point,
                      const Vector& vector) {
  constexpr double kLeastWidth = 1e-13;  // Of x: a narrower ellipsoid is lost in its rounding.
  const Vector& x = point.position.x;
  const bool isOwnMetric = &metric.barrier() == study.setup().barrier.get();
  Moment moment{.position = isOwnMetric ? point.position : positionOf(*study.setup().form, x),
                .point = study.embedding.toView(x)};
  if (point.logits.size() > 0) moment.logits = study.embedding.moveInView(point.logits);
  if (!study.isSmall()) return moment;

  try {
    const Matrix3 ellipsoid = ellipsoidInView(study, *metric.barrierAt(point.position));
    const Eigen::Array3d widths = ellipsoid.rowwise().norm();
    if ((widths > 0 && widths < kLeastWidth * moment.point.array().abs()).any()) return moment;
    moment.ellipsoid = ellipsoid;

    const Vector3 unit = study.embedding.moveInView(vector) / metric.speed(point.position, vector);
    if (unit.allFinite()) moment.vector = unit;
  } catch (const NumericalFailure&) {
    moment.ellipsoid.setZero();  // A slack has underflowed.
  }
  return moment;
}

std::optional<Reading> readingAt(const Study& study, const Vector3& point, double mu) {
  if (!study.isSmall() || !study.embedding.isFaithful()) return std::nullopt;
  const auto barrier =
      barrierAt(study, positionOf(*study.setup().form,
                                  withEpigraphVariables(study.problem(), study.embedding.fromView(point))));
  if (!barrier) return std::nullopt;
  try {
    const Newton newton(*study.setup().objective, *barrier, std::isnan(mu) ? kInfinity : mu);
    return Reading{barrier->position(), ellipsoidInView(study, *barrier),
                   study.embedding.moveInView(newton.direction()), newton.decrement()};
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
}

}  // namespace dikin
