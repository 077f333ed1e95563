#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/method/primal_dual_point.h"
#include "core/model/note.h"
#include "core/model/unit_form.h"

namespace dikin {

enum class Status {
  Optimal,
  Infeasible,
  Unbounded,
  IterationLimit,
  NumericalFailure,
  Centred,  ///< The run sought x(μ) for one μ, and has found it.
};

enum class EventKind {
  Start,
  Reduce,  ///< μ fell and x stayed.
  Newton,  ///< x moved along a Newton direction.
  Step,    ///< x moved across an ellipsoid.
  Pivot,   ///< x moved to another vertex.
};

/// An ellipsoid about x that holds the optimum: {x + Eu : ‖u‖ ≤ 1}.
struct Enclosure {
  Matrix axes;        ///< E
  Vector cut;         ///< What lies beyond x along this normal is discarded next.
  double volume = 0;  ///< Within the equalities.
};

/// What the simplex method knows once it has met a basis for the second time.
struct Cycle {
  int length = 0;  ///< In pivots.
  int end = 0;     ///< The step that closed it. The later ones follow Bland's rule.
};

/// The state just after something happened. Objective, bound and multipliers are in the user's sense.
/// What a method does not have, such as μ in the simplex method, is not a number.
struct Event {
  EventKind kind = EventKind::Start;
  int outer = 0;
  int inner = 0;
  int steps = 0;  ///< The moves so far, this one included.
  double mu = kNotANumber;
  double alpha = 0;                ///< The step that led here, if x moved.
  double dualAlpha = kNotANumber;  ///< The same for the multipliers of a primal-dual method.
  double objective = 0;
  double barrier = kNotANumber;
  double phi = kNotANumber;  ///< f/μ + B, with the f that is minimised.
  double decrement = kNotANumber;
  double potential = kNotANumber;  ///< Karmarkar's, which cannot be told from the rest.
  double gap = 0;    ///< The optimum is no farther than this from the objective, if the run is certified.
  double bound = 0;  ///< Not a number if it is not.
  Position position;
  Vector direction;    ///< Where the method goes from here: for most, the Newton direction at this x and μ.
  Vector predictor;    ///< Of a primal-dual method: the affine direction, which aims at μ = 0.
  Vector multipliers;  ///< y, one for each row: the optimum's rate of change with the row's right-hand side.
  Vector curvedMultipliers;  ///< As in Certificate, for the f that is minimised.
  Vector curvedShare;
  /// If the move that led here was no straight line: points on it, at even intervals strictly between its
  /// ends.
  std::vector<Position> arc;
  std::optional<Cycle> cycle;                          ///< From the end of one on.
  std::shared_ptr<const Enclosure> enclosure;          ///< Of a method that cuts.
  std::shared_ptr<const PrimalDualRecord> primalDual;  ///< Of a primal-dual method.

  [[nodiscard]] bool isMove() const { return kind != EventKind::Start && kind != EventKind::Reduce; }
};

/// A run of a method. Tables, charts, the animation and exports all read this.
struct Trajectory {
  Status status = Status::Optimal;
  std::vector<Event> events;
  double epsilon = 0;  ///< The accuracy that was asked for, or chosen.
  int outerIterations = 0;
  int newtonSteps = 0;  ///< Moves of any kind.
  Notes notes;
  bool isCertified = true;   ///< Otherwise the gaps are estimates, and a note says why.
  bool endsOutside = false;  ///< The step from the last event, to x + p, would have left the region.

  [[nodiscard]] bool hasSucceeded() const { return status == Status::Optimal || status == Status::Centred; }

  /// Whether the last event is worth reporting: a run on a problem with no optimum only shows it diverge.
  [[nodiscard]] bool hasResult() const {
    return !events.empty() && status != Status::Infeasible && status != Status::Unbounded;
  }
};

/// The point that lies this share of the way from one event to the next.
Position positionBetween(const Event& from, const Event& to, double share);

std::string_view nameOf(Status status);
std::string_view nameOf(EventKind kind);

}  // namespace dikin
