#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/method/neighbourhood.h"
#include "core/method/option.h"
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

/// All that the rest of the program knows of a method.
struct Method {
  std::string_view name;  ///< In files and on the command line.
  std::string_view title;
  std::vector<std::string_view> algorithm;  ///< In a few lines, with formulas between dollar signs.
  std::vector<std::string_view> options;    ///< The shared ones that it reads.
  std::vector<Option> ownOptions;
  std::vector<std::string_view> steps;  ///< The rules for the step that it offers, the default first.

  struct Needs {
    int degree = Expression::kBeyondQuadratic;  ///< Of the objective, at most.
    bool polyhedron = false;
    bool parameter = false;                  ///< The barrier's ν.
    const BarrierFamily* barrier = nullptr;  ///< It takes the place of the user's.
  } needs;

  /// What its events hold, besides x and the objective. The rest is not a number, or empty.
  struct Holds {
    bool barrier = false;  ///< x is strictly inside, and so has a Dikin ellipsoid.
    bool mu = false;
    bool newton = false;     ///< The direction is Newton's for φ, and x stays near x(μ).
    bool duals = false;      ///< s, λ and y of its own, and the affine direction.
    bool predictor = false;  ///< The direction is the affine one bent, and no sum of it and a centring part.
    bool enclosure = false;  ///< x is its centre, and may lie outside the region, where it has no gap.
    bool outside = false;    ///< x may start anywhere, and there is a run even if there is no optimum.
    bool vertex = false;     ///< x walks along the edges, from a vertex of its own choice.

    /// Whether the direction is the sum of an affine and a centring part.
    [[nodiscard]] bool hasParts() const { return duals && !predictor; }
  } holds;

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

#define DIKIN_METHOD(describe) Method describe();
#include "core/method/methods.def"
#undef DIKIN_METHOD

std::span<const Method> allMethods();
const Method& methodOf(const Options& options);

/// Whether a run needs both bounds on every variable: for its barrier, or to walk or cut within them.
bool needsBox(const Options& options);

}  // namespace dikin
