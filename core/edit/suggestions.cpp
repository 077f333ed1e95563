#include "core/edit/suggestions.h"

#include <array>
#include <cmath>
#include <numbers>

#include "core/edit/gestures.h"
#include "core/geometry/ellipsoid.h"
#include "core/prepare/point_checks.h"

namespace dikin {
namespace {

constexpr double kFullTurn = 2 * std::numbers::pi;

/// Places points all round the centre, in a plane that is tilted, so that every variable moves.
class Compass {
 public:
  Compass(const Study& study, const std::array<Vector3, 2>& across)
      : study_(study),
        centre_(study.setup().metric().at(study.setup().centre->position())),
        axes_(principalAxes(centre_.axes())) {
    if (axes_.cols() != 3 || !study.embedding.isFaithful() || study.embedding.dimension != 3 ||
        !study.problem().epigraphVariables.empty())
      return;
    const Vector right = study.embedding.moveFromView(across[0]);
    const Vector3 first = centre_.componentsOf(right).normalized();
    const Vector3 second =
        centre_.componentsOf(centre_.orthogonalTo(right, study.embedding.moveFromView(across[1])));
    axes_ << centre_.axes() * first, centre_.axes() * second, centre_.axes() * first.cross(second) / 2;
  }

  /// This share of the way to the boundary, or to the edge of the picture.
  [[nodiscard]] Vector pointAt(double angle, double share) const {
    const Vector direction = directionAt(angle);
    const Embedding& embedding = study_.embedding;
    const Chord inPicture =
        chordOf(embedding.toView(centre_.x()), embedding.moveInView(direction), study_.region.box);
    const double reach =
        std::min(centre_.stepToBoundary(direction), inPicture.leave > 0 ? inPicture.leave : kInfinity);
    return centre_.x() + share * (std::isfinite(reach) ? reach : 1) * direction;
  }

  [[nodiscard]] Vector directionAt(double angle) const {
    constexpr double kGoldenAngle = 2.4;  // No two later axes then move in step.
    const Vector components = Vector::NullaryExpr(axes_.cols(), [&](Index k) {
      if (k < 2) return k == 0 ? std::cos(angle) : std::sin(angle);
      return 0.7 * std::cos(angle - kGoldenAngle * static_cast<double>(k));
    });
    return axes_ * components.normalized();
  }

  /// For each of the user's variables, a power of ten that is small beside the ellipsoid.
  [[nodiscard]] Vector gridSteps() const {
    const Vector widths = axes_.rowwise().norm().head(study_.written().variableCount());
    return widths.unaryExpr(
        [](double width) { return width > 0 ? std::pow(10.0, std::floor(std::log10(width / 8))) : 1; });
  }

 private:
  const Study& study_;
  LocalMetric centre_;
  Matrix axes_;
};

/// How far the geodesic from x bows away from this vector in the picture, as its acceleration tells.
double bowOf(const Study& study, const Vector& x, const Vector& vector) {
  constexpr double kWeightOfLength = 0.1;  // It decides where no geodesic bends.
  const Vector3 units =
      study.region.bounds.sizes().unaryExpr([](double size) { return size > 0 ? size : 1; });
  const Metric metric = study.setup().metric();
  const Vector3 along = study.embedding.moveInView(vector).cwiseQuotient(units);
  const Vector3 bend =
      study.embedding.moveInView(metric.at(metric.positionOf(x)).acceleration(vector)).cwiseQuotient(units);
  return bend.cross(along.normalized()).norm() + kWeightOfLength * along.norm();
}

/// Of some even angles, the one with the best score.
double bestAngle(const std::function<double(double)>& scoreAt) {
  constexpr int kTrials = 12;
  std::array<double, kTrials> scores{};
  const auto angleOf = [](std::ptrdiff_t trial) {
    return kFullTurn * (static_cast<double>(trial) + 0.3) / kTrials;
  };
  for (int trial = 0; trial < kTrials; ++trial) scores[trial] = scoreAt(angleOf(trial));
  return angleOf(std::ranges::max_element(scores) - scores.begin());
}

std::vector<Vector> wellBentEnds(const Study& study, const Compass& compass) {
  const auto endsAt = [&](double angle) {
    return std::vector{compass.pointAt(angle, 0.85), compass.pointAt(angle + 0.36 * kFullTurn, 0.85)};
  };
  return endsAt(bestAngle([&](double angle) {
    const std::vector<Vector> ends = endsAt(angle);
    return bowOf(study, (ends[0] + ends[1]) / 2, ends[1] - ends[0]);
  }));
}

/// Off the centre the ball and the ellipsoid differ, and a norm below 1 lets the lemma speak.
std::vector<Vector> wellBentMove(const Study& study, const Compass& compass) {
  constexpr double kNorm = 0.8;
  const Metric metric = study.setup().metric();
  const Vector x = compass.pointAt(0.56 * kFullTurn, 0.5);
  const auto vectorAt = [&](double angle) -> Vector {
    const Vector direction = compass.directionAt(angle);
    return kNorm / metric.speed(metric.positionOf(x), direction) * direction;
  };
  return {x, vectorAt(bestAngle([&](double angle) { return bowOf(study, x, vectorAt(angle)); }))};
}

std::vector<Vector> exactPointsFor(const Study& study, const Compass& compass, Construction::Kind kind) {
  if (kind == Construction::Kind::Triangle)
    return {compass.pointAt(0.58 * kFullTurn, 0.75), compass.pointAt(0.92 * kFullTurn, 0.75),
            compass.pointAt(0.25 * kFullTurn, 0.75)};
  return kind == Construction::Kind::Move ? wellBentMove(study, compass) : wellBentEnds(study, compass);
}

}  // namespace

std::optional<Construction> suggestedConstruction(const Study& study, Construction::Kind kind,
                                                  const std::array<Vector3, 2>& across) {
  if (study.setup().form->freeDirections() < (kind == Construction::Kind::Triangle ? 2 : 1))
    return std::nullopt;
  const Problem& written = study.written();
  const Compass compass(study, across);
  std::vector<Vector> exact;
  try {
    exact = exactPointsFor(study, compass, kind);
  } catch (const NumericalFailure&) {
    return std::nullopt;
  }

  // The roundest numbers that keep every point inside are taken.
  constexpr std::array kFinenesses{1.0, 1e-2, 1e-5};
  for (const double fineness : kFinenesses) {
    const Vector steps = fineness * compass.gridSteps();
    Construction rounded{.kind = kind, .within = GeodesicSpace::Feasible};
    bool isInside = true;
    for (std::size_t k = 0; k < exact.size(); ++k) {
      const Vector own = exact[k].head(written.variableCount());
      const Vector point = rounded.isVector(k)
                               ? settledVelocity(written, rounded.points[0], rounded.points[0] + own, steps)
                               : settledPoint(written, own, steps);
      isInside = isInside && (rounded.isVector(k) || isStrictlyInside(study.prepared, point, rounded.within));
      rounded.points.push_back(point);
    }
    if (isInside) return rounded;
  }

  // Inequalities that together make an equality leave no room for rounding.
  for (Vector& point : exact) point.conservativeResize(written.variableCount());
  return Construction{kind, exact, GeodesicSpace::Feasible};
}

}  // namespace dikin
