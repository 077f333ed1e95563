#include "core/study/potential_levels.h"

#include "core/method/primal_dual.h"
#include "core/study/landscape.h"

namespace dikin {
namespace {

/// The potential over the picture, less its value at the iterate. It is quasi-convex, so a ray from a low
/// point crosses each higher level once.
class PotentialRise {
 public:
  PotentialRise(const Study& study, std::size_t event) : iterate_(study.pointAt(event)) {
    const Event& here = study.run.events[event];
    const Potential potential = study.method().potential(study.setup(), here, study.problem().options);
    const SlackForm form = slackFormOf(*study.setup().barrier);

    rho_ = potential.rho;
    gapRate_ = study.embedding.normalInView(potential.slope) / potential.gap;
    const Matrix relative = slacksOf(form, here.position).cwiseInverse().asDiagonal() * -form.inequalities;
    slackRates_ = Matrix(relative * Matrix(study.embedding.back));
  }

  /// Infinite outside the region.
  [[nodiscard]] double at(const Vector3& point) const {
    const Vector3 move = point - iterate_;
    double slackShares = 1;
    for (Index i = 0; i < slackRates_.rows(); ++i)
      slackShares *= std::max(0.0, 1 + slackRates_.row(i).dot(move));

    const double rise = rho_ * std::log1p(gapRate_.dot(move)) - std::log(slackShares);
    return std::isnan(rise) ? kInfinity : rise;
  }

  [[nodiscard]] Vector3 crossing(const Vector3& from, const Vector3& ray, double level) const {
    constexpr int kMostDoublings = 80;
    constexpr int kBisections =
        48;  // Towards the optimum, a level curve runs extremely close to the boundary.

    double inside = 0;
    double outside = 1;
    for (int k = 0; k < kMostDoublings && at(from + outside * ray) < level; ++k)
      inside = std::exchange(outside, 2 * outside);
    for (int k = 0; k < kBisections; ++k) {
      const double middle = (inside + outside) / 2;
      (at(from + middle * ray) < level ? inside : outside) = middle;
    }
    return from + inside * ray;
  }

 private:
  Vector3 iterate_;
  double rho_ = 0;
  Vector3 gapRate_;
  Eigen::Matrix<double, Eigen::Dynamic, 3> slackRates_;  ///< As shares of the slacks at the iterate.
};

}  // namespace

std::string_view whyNoPotentialLevels(const Study& study) {
  if (study.method().potential == nullptr)
    return "This is for potential reduction and for Karmarkar's method.";
  if (!study.run.hasResult() || study.path.points.empty()) return "There is no run.";
  if (!study.isSmall() || !study.embedding.isFaithful() || study.setup().form->freeDirections() != 2 ||
      !study.problem().epigraphVariables.empty())
    return "The potential's level curves need a region with two free directions.";
  return {};
}

std::vector<Curve> potentialLevels(const Study& study, std::size_t event, const std::vector<double>& rises,
                                   const Curve& corners) {
  constexpr int kRays = 90;
  constexpr double kWellBelow = 0.5;
  const PotentialRise potential(study, event);
  const auto riseAt = [&](const PathPoint& point) {
    return potential.at(study.embedding.toView(point.position.x));
  };

  std::vector<Curve> curves;
  for (const double level : rises) {
    // The potential is least on the central path. The first point of that within the level is near its
    // middle.
    const std::vector<PathPoint>& path = study.path.points;
    auto middle = std::ranges::find_if(
        path, [&](const PathPoint& point) { return riseAt(point) < level - kWellBelow; });
    if (middle == path.end()) middle = std::ranges::min_element(path, {}, riseAt);

    Curve& curve = curves.emplace_back();
    const auto landscape = riseAt(*middle) < level ? Landscape::of(study, middle->mu) : nullptr;
    if (!landscape) continue;
    for (const Vector3& ray : landscape->rays(kRays, Vector3::UnitZ(), corners))
      curve.push_back(potential.crossing(landscape->bottom(), ray, level));
  }
  return curves;
}

}  // namespace dikin
