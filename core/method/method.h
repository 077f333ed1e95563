#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/method/neighbourhood.h"
#include "core/method/option.h"
#include "core/method/quantity.h"
#include "core/method/setup.h"
#include "core/method/step_rules.h"
#include "core/method/trajectory.h"
#include "core/model/monitor.h"
#include "core/model/options.h"

namespace dikin {

class Worksheet;

/// An event and the one after it, with the reader's way of writing numbers.
struct Transition {
  const Event& event;
  const Event& next;
  const Options& options;
  std::function<std::string(double value, int digits)> number;
  std::function<std::string(const Vector& x)> point;
  std::function<std::string(double mu)> mu;

  /// "the objective goes from … to …."
  [[nodiscard]] std::string change() const {
    return "the objective goes from " + number(event.objective, 8) + " to " + number(next.objective, 8) + ".";
  }
};

/// Up to a constant, ρ ln(gap + slopeᵀd) − Σ ln sᵢ after a move d from the iterate, with any multipliers held
/// fixed.
struct Potential {
  double rho = 0;
  double gap = 0;
  Vector slope;
};

/// All that the rest of the program knows of a method.
struct Method {
  std::string_view name;  ///< In files and on the command line.
  std::string_view title;
  std::string_view group;  ///< Its heading in the list of methods, which comes from methods.def.
  std::vector<std::string_view> algorithm;  ///< In a few lines, with formulas between dollar signs.
  std::vector<std::string_view> options;    ///< The shared ones that it reads.
  std::vector<Option> ownOptions;
  std::vector<std::string_view> steps;  ///< The rules for the step that it offers, the default first.
  bool seeksOptimum = true;             ///< Otherwise it ends with the status Centred.

  struct Needs {
    int degree = Expression::kBeyondQuadratic;  ///< Of the objective, at most.
    bool polyhedron = false;
    bool parameter = false;                  ///< The barrier's ν.
    const BarrierFamily* barrier = nullptr;  ///< It takes the place of the user's.
  } needs;

  /// Where its iterates lie.
  enum class Domain {
    Interior,    ///< Strictly inside, and so each has a Dikin ellipsoid.
    Anywhere,    ///< x may start outside, and there is a run even if there is no optimum.
    Vertices,    ///< x walks along the edges, from a vertex of its own choice.
    Ellipsoids,  ///< x is the centre of one that holds the optimum. Outside the region it has no gap.
  } domain = Domain::Interior;

  /// What its direction p is.
  enum class Direction {
    Other,              ///< It has no μ.
    NewtonForPhi,       ///< Newton's for φ = f/μ + B, while x stays near x(μ).
    AffineAndCentring,  ///< Primal-dual: the sum of the affine direction and a part that centres.
    Corrected,          ///< Primal-dual: the affine direction, bent by a corrector.
  } direction = Direction::Other;

  /// Its further numbers, which the CSV, the table and the lessons list by themselves.
  std::vector<Quantity> quantities;
  /// It takes the place of the decrement's chart.
  std::optional<QuantityChart> chart;

  /// It records each event with a Recorder, and stops by its own rule.
  Trajectory (*run)(const Setup& setup, const Options& options, const Monitor& monitor) = nullptr;
  /// One sentence on what happens next. It and the algorithm may hold the marks of a Notation.
  std::string (*narrate)(const Transition& now) = nullptr;
  /// The same, worked with its numbers.
  void (*explain)(Worksheet& sheet) = nullptr;

  /// For a method that measures the distance from x(μ) by the decrement: what it counts as near.
  struct Nearness {
    double decrement = 0;
    std::string_view condition;  ///< As its algorithm has it.
  };
  Nearness (*nearness)(const Options& options) = nullptr;

  /// Those that its iterates keep to, the outer one first. Null if there are none.
  std::vector<Neighbourhood> (*neighbourhoods)(const Options& options) = nullptr;

  /// For a method that lowers a potential: how that depends on x near an event.
  Potential (*potential)(const Setup& setup, const Event& event, const Options& options) = nullptr;

  [[nodiscard]] bool isInterior() const { return domain == Domain::Interior; }
  [[nodiscard]] bool startsAnywhere() const { return domain == Domain::Anywhere; }
  [[nodiscard]] bool walksVertices() const { return domain == Domain::Vertices; }
  [[nodiscard]] bool hasMu() const { return direction != Direction::Other; }
  [[nodiscard]] bool minimisesPhi() const { return direction == Direction::NewtonForPhi; }
  [[nodiscard]] bool splitsDirection() const { return direction == Direction::AffineAndCentring; }
  /// Its events then have a PrimalDualRecord, and the affine direction.
  [[nodiscard]] bool isPrimalDual() const { return splitsDirection() || direction == Direction::Corrected; }

  [[nodiscard]] bool reads(std::string_view option) const;
  /// Whether the option has an effect on a run, which may depend on the chosen step.
  [[nodiscard]] bool uses(std::string_view option, const Options& chosen) const;
  [[nodiscard]] bool offers(std::string_view step) const;
  /// The chosen rule if it is on offer, or else the first. It must offer one.
  [[nodiscard]] const StepRule& stepRule(const Options& chosen) const;
  /// The same options for this method, with a step that it can take.
  [[nodiscard]] Options adopt(Options chosen) const;
  /// Throws InputError if the chosen step is another method's.
  void requireOwnStep(const Options& chosen, SourcePlace place) const;
  /// The reason why it cannot solve a problem, or nothing if it can.
  [[nodiscard]] std::optional<std::string> whyNotFor(const Problem& problem) const;
};

/// The primal-dual equations are those of the log barrier, for a linear or quadratic objective on a
/// polyhedron.
inline Method::Needs primalDualNeeds() {
  return {.degree = 2, .polyhedron = true, .barrier = &logBarrier()};
}

#define DIKIN_METHOD(describe, group) Method describe();
#include "core/method/methods.def"
#undef DIKIN_METHOD

std::span<const Method> allMethods();
const Method& methodOf(const Options& options);

/// Whether a run needs both bounds on every variable: for its barrier, or to walk or cut within them.
bool needsBox(const Options& options);

}  // namespace dikin
