#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/geometry/region.h"
#include "core/method/central_path.h"
#include "core/method/method.h"
#include "core/model/lazy.h"
#include "core/study/figures.h"

namespace dikin {

/// A step with a smaller decrement changes φ by no more than its rounding, and is not shown.
inline constexpr double kUnseenDecrement = 1e-7;

/// φ(x + αp) − φ(x) along one direction, from α = 0 to a little past the minimum.
struct LineProfile {
  std::vector<double> alphas;
  std::vector<double> changes;
  double boundary = kInfinity;  ///< The step that meets the boundary.
  double decrement = 0;
};

/// What pictures need of one event beyond its record.
struct EventDetail {
  Matrix3 ellipsoid =
      Matrix3::Zero();  ///< The principal semi-axes of its shadow in the picture, longest first.
  LineProfile line;
};

struct ColourMap;
struct DualStudy;
struct PathSurvey;

/// Everything that is computed from one problem for the window: plain results that any thread may read.
struct Study {
  Prepared prepared;
  Trajectory run;
  CentralPath path;
  Embedding embedding;
  Region region;
  bool isInStandardForm = false;     ///< Whether its run works on Ax = b and x ≥ 0 under the log barrier.
  std::vector<Constructed> figures;  ///< One for each of the problem's constructions, if it has a region.
  std::vector<EventDetail>
      details;  ///< Only for large problems, where they take too long to compute on demand.
  // Each of these is made by the function of its name: dualStudyOf(), and so on.
  Lazy<std::shared_ptr<const DualStudy>> dualStudy;
  Lazy<ColourMap> curvatureMap;
  Lazy<ColourMap> stepMap;
  Lazy<PathSurvey> pathSurvey;

  [[nodiscard]] const Problem& problem() const { return *prepared.problem; }
  [[nodiscard]] const Problem& written() const { return *prepared.written; }
  [[nodiscard]] const Setup& setup() const { return prepared.setup; }
  [[nodiscard]] const Method& method() const { return methodOf(problem().options); }
  [[nodiscard]] bool hasRun() const { return !run.events.empty(); }
  /// Whether the barrier can be evaluated many times within one frame.
  [[nodiscard]] bool isSmall() const;
  /// The user's own variables at a point of a faithful picture.
  [[nodiscard]] Vector ownAt(const Vector3& point) const {
    return embedding.fromView(point).head(written().variableCount());
  }
  /// The move that leads to an event, as far as this share of it, without its two ends. Empty if it is
  /// straight.
  [[nodiscard]] Curve arcTo(std::size_t event, double share = 1) const;
  [[nodiscard]] Vector3 pointAt(std::size_t event) const {
    return embedding.toView(run.events[event].position.x);
  }
};

/// `shown` names the variables of a projection. Throws InputError, as prepare() and solve() do.
Study makeStudy(Problem problem, const std::vector<std::string>& shown = {}, const Monitor& monitor = {});

/// The same for a run that is already there.
Study studyOf(Prepared prepared, Trajectory run, const std::vector<std::string>& shown,
              const Monitor& monitor);

/// The end of the central path, or of the run if there is no path. An entry that is still falling towards
/// zero there is zero, and one that still creeps, as under a flat objective, is extrapolated and rounded.
/// The study must have a run.
Vector optimumOf(const Study& study);

/// Whether a linear objective is optimal on a whole face. Only told for a small problem.
bool hasManyOptima(const Study& study);
/// The objective there, in the user's sense; zero if it is within rounding of that.
double optimalValueOf(const Study& study);

/// The objective in the user's sense; not a number where it is undefined.
double objectiveOf(const Study& study, const Vector& x);
/// The same at a point of a faithful picture.
double objectiveAt(const Study& study, const Vector3& point);
/// The direction in the picture in which it improves fastest at x.
Vector3 improvementAt(const Study& study, const Vector& x);

/// The barrier at a position, or nothing if that is not strictly inside.
std::unique_ptr<BarrierPoint> barrierAt(const Study& study, const Position& position);

/// The principal semi-axes, longest first, of the Dikin ellipsoid's shadow in the picture.
Matrix3 ellipsoidInView(const Study& study, const BarrierPoint& point);

/// Empty for an event that has no Newton direction.
LineProfile lineProfileAt(const Study& study, std::size_t event);

}  // namespace dikin
