#include "core/study/landscape.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/algebra/decompositions.h"
#include "core/geometry/ellipsoid.h"
#include "core/method/line_search.h"

namespace dikin {

std::unique_ptr<Landscape> Landscape::of(const Study& study, double mu) {
  if (!study.embedding.isFaithful() || study.path.points.empty() || !std::isfinite(mu) ||
      study.setup().form->freeDirections() <= std::ssize(study.problem().epigraphVariables) ||
      study.setup().form->size() > 200) {
    return nullptr;
  }
  const auto bottom = barrierAt(study, study.path.at(mu));
  try {
    return bottom ? std::make_unique<Landscape>(study, *bottom, mu) : nullptr;
  } catch (const std::runtime_error&) {
    return nullptr;
  }
}

Landscape::Landscape(const Study& study, const BarrierPoint& bottom, double mu)
    : newton_(*study.setup().objective, bottom, mu),
      bottom_(study.embedding.toView(bottom.position().x)),
      unitAxes_(study.embedding.movesInView(bottom.directions()) * newton_.unitAxes()),
      toUnit_(pseudoInverseOf(unitAxes_)),
      toLocal_(newton_.unitAxes() * toUnit_),
      toPicture_(study.embedding.axes),
      epigraphCount_(std::ssize(study.problem().epigraphVariables)) {
  if (epigraphCount_ == 0) return;
  const Index rank = study.setup().form->freeDirections() - epigraphCount_;
  unitAxes_ = Matrix(principalAxes(unitAxes_).leftCols(rank));
  toUnit_ = pseudoInverseOf(unitAxes_);
}

ValleyWalk Landscape::walkAlong(const Vector3& ray) const {
  return {newton_, toPicture_, epigraphCount_, ray};
}

double Landscape::heightAt(const Vector3& point) {
  if (epigraphCount_ > 0 && point != bottom_) {
    ValleyWalk walk = walkAlong(point - bottom_);
    walk.goOn(1, kInfinity);
    return walk.distance() == 1 ? walk.height() : kInfinity;
  }
  newton_.aim(toLocal_ * (point - bottom_));
  return newton_.longestStep() > 1 ? newton_.along(1).value : kInfinity;
}

std::vector<Vector3> Landscape::rays(int count, const Vector3& sight, const Curve& corners) const {
  if (unitAxes_.cols() == 1) return {unitAxes_.col(0), -unitAxes_.col(0)};
  Matrix plane = Matrix::Identity(unitAxes_.cols(), 2);
  if (unitAxes_.cols() == 3) {
    const Vector3 normal = Vector3(toUnit_ * sight).stableNormalized();
    plane << normal.unitOrthogonal(), normal.cross(normal.unitOrthogonal());
  }
  std::vector<double> angles;
  angles.reserve(count + corners.size());
  for (int k = 0; k < count; ++k) angles.push_back(std::numbers::pi * (2.0 * k / count - 1));
  for (const Vector3& corner : corners) {
    const Eigen::Vector2d towards = plane.transpose() * Vector(toUnit_ * (corner - bottom_));
    angles.push_back(std::atan2(towards.y(), towards.x()));
  }
  std::ranges::sort(angles);
  const Eigen::Matrix<double, 3, 2> inView = Matrix(unitAxes_ * plane);
  std::vector<Vector3> directions;
  directions.reserve(angles.size());
  for (const double angle : angles)
    directions.emplace_back(inView * Eigen::Vector2d(std::cos(angle), std::sin(angle)));
  return directions;
}

// Newton's method on the logarithm of the room that is left, in which φ is nearly linear close to the
// boundary.
double Landscape::stepToHeight(double height, double low, double guess) const {
  constexpr double kShortOfPole = 1e-9;  // φ is still finite there.
  constexpr double kBracket =
      1e-3;  // Of the ray, and of the room that is left: under a pixel, also on a chart.
  constexpr double kNearLevel = 0.04;  // Of the height. One more step leaves a thousandth, under a pixel.
  const double pole = stepLimit(newton_, [&](const Jet& phi) { return phi.value < height; });
  double high = pole * (1 - kShortOfPole);
  double alpha =
      guess > low && guess < high ? guess : std::min(low + std::sqrt(height) / 2, (low + high) / 2);
  for (int trial = 0; trial < 40 && high - low > kBracket * std::min(high, pole - high); ++trial) {
    const Jet phi = newton_.along(alpha);
    (phi.value < height ? low : high) = alpha;
    const double next =
        alpha - (pole - alpha) * std::expm1((phi.value - height) / (phi.slope * (pole - alpha)));
    if (std::abs(phi.value - height) < kNearLevel * height && next >= low && next <= high) return next;
    alpha = next > low ? std::min(next, high - (high - low) / 4096) : (low + high) / 2;
  }
  return alpha;
}

std::vector<Curve> Landscape::levelCurves(const std::vector<double>& heights,
                                          const std::vector<Vector3>& rays) {
  std::vector<Curve> curves(heights.size());
  // From one ray to the next, a low level keeps about its distance, and a high one its share of the way to
  // the boundary.
  std::vector<double> before(heights.size());
  double poleBefore = 1;
  for (const Vector3& ray : rays) {
    if (epigraphCount_ > 0 && !ray.isZero(0)) {
      ValleyWalk walk = walkAlong(ray);
      for (std::size_t k = 0; k < heights.size(); ++k) {
        walk.goOn(kInfinity, heights[k]);
        curves[k].emplace_back(bottom_ + walk.distance() * ray);
      }
      continue;
    }
    newton_.aim(toLocal_ * ray);
    const double pole = newton_.longestStep();
    double alpha = 0;
    for (std::size_t k = 0; k < heights.size(); ++k) {
      const double share = before[k] / poleBefore;
      const double guess = before[k] * pole / (pole + share * share * (poleBefore - pole));
      if (!ray.isZero(0)) before[k] = alpha = stepToHeight(heights[k], alpha, guess);
      curves[k].emplace_back(bottom_ + alpha * ray);
    }
    poleBefore = pole;
  }
  return curves;
}

double Landscape::decrementAt(const Vector3& ray, double alpha) const {
  try {
    if (epigraphCount_ > 0) {
      ValleyWalk walk = walkAlong(ray);
      walk.goOn(alpha, kInfinity);
      return walk.distance() == alpha ? walk.decrement() : kInfinity;
    }
    Newton there(newton_.objective(), newton_.point(), newton_.mu());
    there.aim(toLocal_ * ray);
    there.step(alpha);
    return there.decrement();
  } catch (const std::runtime_error&) {
    return kInfinity;  // Too close to the boundary.
  }
}

Curve Landscape::neighbourhood(double tau, const std::vector<Vector3>& rays) {
  constexpr double kOnEdge = 1e-3;  // Of τ: under a pixel.
  Curve curve;
  for (const Vector3& ray : rays) {
    double low = 0;
    newton_.aim(toLocal_ * ray);
    double high = stepLimit(newton_, [](const Jet& phi) { return phi.value < 2; });
    double alpha = std::min(tau, high / 2);
    for (int trial = 0; trial < 12; ++trial) {
      const double decrement = decrementAt(ray, alpha);
      if (std::abs(decrement - tau) < kOnEdge * tau) break;
      (decrement < tau ? low : high) = alpha;
      const double next = alpha * tau / decrement;
      alpha = next > low && next < high ? next : (low + high) / 2;
    }
    curve.emplace_back(bottom_ + alpha * ray);
  }
  return curve;
}

}  // namespace dikin
