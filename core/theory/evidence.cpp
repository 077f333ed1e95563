#include "core/theory/evidence.h"

#include <cmath>

#include "core/barrier/dikin_ellipsoid.h"
#include "core/geometry/ellipsoid.h"
#include "core/io/readers.h"
#include "core/linear/linear_oracle.h"
#include "core/method/line_search.h"
#include "core/method/recorder.h"
#include "core/prepare/interior.h"

namespace dikin {

Finding atMost(double left, double right, double rounding) {
  const double allowed = kClaimTolerance * std::min(std::abs(left), std::abs(right)) + rounding;
  return {left <= right + allowed ? Verdict::Holds : Verdict::Fails, left, right};
}

Finding agrees(double left, double right, double tolerance) {
  return {std::abs(left - right) <= tolerance ? Verdict::Holds : Verdict::Fails, left, right};
}

Evidence::Evidence(const Study& examined, const Monitor& monitor)
    : study(examined),
      objective(*study.setup().objective),
      form(*study.setup().form),
      n(study.setup().size),
      slackForm(slackFormOf(*study.setup().barrier)),
      monitor_(monitor) {}

double Evidence::rounding(const Vector& x) const {
  constexpr double kTermRounding = 1e-13;  // A few hundred roundings of each term.
  const Vector size = x.cwiseAbs().cwiseMax(study.setup().centre->position().x.cwiseAbs());
  return kTermRounding * (std::abs(objective.value(x)) + objective.at(x).magnitudeAlong(size).slope);
}

double Evidence::phiAt(const Event& event) const {
  double phi = objective.value(event.position.x) / event.mu;
  for (Index i = 0; i < form.size(); ++i)
    phi +=
        study.setup().barrier->intervals[i].value(event.position.slacks(i, 0), event.position.slacks(i, 1));
  return phi;
}

Newton Evidence::newtonAt(const Event& event) const {
  const auto point = barrierAt(study, event.position);
  if (!point) throw NumericalFailure("the point is not strictly inside");
  return {objective, *point, std::isnan(event.mu) ? kInfinity : event.mu};
}

const Event& Evidence::onPath(double mu) {
  if (const auto known = path_.find(mu); known != path_.end()) return known->second;
  if (study.path.points.empty()) throw NumericalFailure("there is no path");
  Newton newton = newtonAt({.mu = mu, .position = study.path.at(mu)});
  centre(newton, monitor_);
  if (newton.decrement() > kOnPathDecrement) throw NumericalFailure("rounding hides x(μ)");
  return path_[mu] = eventOf(EventKind::Start, newton);
}

double Evidence::earlierMu(std::size_t k) const {
  const double mu = event(k).mu;
  while (k > 0 && event(k).mu <= mu) --k;
  return event(k).mu > mu ? event(k).mu : 2 * mu;
}

double Evidence::optimum() {
  if (!optimum_) {
    // The extrapolated optimum may lie just outside the region, so the path's own end serves.
    const auto& path = study.path.points;
    optimum_ = objective.value(
        objective.isLinear() ? LinearOracle(polyhedronOf(form), monitor_).minimize(objective.cost()).x
                             : (path.empty() ? study.run.events.back().position.x : path.back().position.x));
  }
  return *optimum_;
}

// The optimal face is where the inequalities with a multiplier are tight. Its centre minimises the barrier's
// other terms.
double Evidence::distanceToFaceCentre() {
  constexpr double kAsGoodAsLimit = 1e-24;  // Of the first μ: even √μ is then negligible.
  if (faceDistance_) return *faceDistance_;
  Polyhedron face = polyhedronOf(form);
  for (const Inequality inequality : LinearOracle(face, monitor_).minimize(objective.cost()).inequalities) {
    face.lower[inequality.form] = face.upper[inequality.form] = face.level(inequality);
  }
  const Interior interior = findInterior(face, monitor_);
  const Polyhedron& rest = interior.polyhedron;
  auto faceForm = std::make_shared<UnitForm>(
      UnitForm{.rows = form.rows, .boxLower = form.boxLower, .boxUpper = form.boxUpper});
  for (Index i = 0; i < rest.formCount(); ++i) {
    if (rest.lower[i] == rest.upper[i]) faceForm->equalities.push_back({i, rest.lower[i]});
  }
  std::ranges::copy_if(form.coordinates, std::back_inserter(faceForm->coordinates),
                       [&](const Coordinate& coordinate) {
                         return rest.lower[coordinate.form] < rest.upper[coordinate.form] &&
                                std::ranges::count(interior.dependents, coordinate.form) == 0;
                       });
  const auto faceBarrier = std::make_shared<const Barrier>(faceForm, familyOf(study.problem().options));
  const Vector centre =
      faceForm->freeDirections() == 0
          ? interior.x
          : analyticCentre(pointOf(faceBarrier, Vector::Zero(form.variableCount()), interior.x), monitor_)
                ->position()
                .x;
  const Vector limit =
      pathPointsAt(study.setup(), {kAsGoodAsLimit * muForDecrement(study.setup(), 1)}, monitor_)[0]
          .position.x;
  const Vector widths =
      (form.boxUpper - form.boxLower).unaryExpr([](double width) { return width > 0 ? width : 1; });
  return *(faceDistance_ = (limit - centre).cwiseQuotient(widths).cwiseAbs().maxCoeff());
}

const PathSurvey& Evidence::pathSurvey() {
  const double firstMu = study.run.events.front().mu;
  const double lastMu = std::min(study.run.events.back().mu, firstMu);
  if (!pathSurvey_) pathSurvey_ = surveyPath(study.setup(), study.path, firstMu, lastMu, monitor_);
  return *pathSurvey_;
}

const std::vector<Vector>& Evidence::farVertices() {
  constexpr Index kMostAxes = 4;
  if (!farVertices_.empty()) return farVertices_;
  const Matrix axes = principalAxes(ellipsoidAxes(*study.setup().centre));
  LinearOracle oracle(polyhedronOf(form), monitor_);
  for (Index k = 0; k < 2 * std::min(axes.cols(), kMostAxes); ++k)
    farVertices_.push_back(oracle.minimize((k % 2 == 0 ? 1 : -1) * axes.col(k / 2)).x);
  return farVertices_;
}

Evidence& Evidence::textbookCase(int slope) {
  auto& [reduced, evidence] = cases_[slope];
  if (!evidence) {
    reduced = std::make_unique<Study>(makeStudy(
        readDikin("min -" + std::to_string(slope) + "x\n0 <= x <= 1\nstart x = 0.5\noptions mu0 = 1")));
    evidence = std::make_unique<Evidence>(*reduced, monitor_);
  }
  return *evidence;
}

}  // namespace dikin
