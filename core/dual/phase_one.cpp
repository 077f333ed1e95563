#include "core/dual/phase_one.h"

#include <algorithm>

#include "core/algebra/decompositions.h"
#include "core/dual/answer.h"
#include "core/dual/dual_problem.h"
#include "core/edit/gestures.h"
#include "core/linear/linear_oracle.h"
#include "core/method/primal_dual.h"
#include "core/model/curved_shapes.h"
#include "core/model/number_text.h"
#include "core/prepare/attempt.h"
#include "core/prepare/curved_start.h"
#include "core/syntax/dikin_writer.h"

namespace dikin {
namespace {

Problem relaxed(const Problem& problem) {
  const Index t = problem.variableCount();
  Problem phase{.title = problem.title.empty() ? "Phase I" : "Phase I of: " + problem.title,
                .objective = linearExpression({Vector::Unit(t + 1, t), 0})};
  for (Index j = 0; j < t; ++j)
    phase.variables.push_back(problem.isEquality(j) ? problem.variables[j]
                                                    : Range{problem.variables[j].name});
  phase.variables.push_back({unusedStem(problem, {"t", "s", "u"})});
  for (const Inequality inequality : writtenInequalities(problem)) {
    const bool isEquality = problem.isEquality(inequality.form);
    if (isEquality && inequality.form < t) continue;
    Row row{{problem.form(inequality.form).name}, Vector(t + 1)};
    row.coefficients << problem.normalOf(inequality.form), isEquality ? 0 : (inequality.isUpper ? -1 : 1);
    if (isEquality || inequality.isUpper) row.upper = problem.level(inequality);
    if (!inequality.isUpper) row.lower = problem.level(inequality);
    // A row with two sides has become two, which cannot share its name.
    row.isNamed = inequality.form >= t && problem.rows[inequality.form - t].isNamed &&
                  (isEquality || !problem.has({inequality.form, !inequality.isUpper}));
    phase.rows.push_back(std::move(row));
  }
  for (const CurvedConstraint& constraint : problem.curved) phase.curved.push_back(loosened(constraint, t));
  return phase;
}

/// Only the curved constraints are relaxed, since they may be convex only within the linear ones.
Problem withCurvesRelaxed(const Problem& problem, const Problem& allRelaxed) {
  const Index t = problem.variableCount();
  Problem phase = allRelaxed;
  std::ranges::copy(problem.variables, phase.variables.begin());
  phase.rows = problem.rows;
  for (Row& row : phase.rows) row.coefficients.conservativeResizeLike(Vector::Zero(t + 1));
  return phase;
}

/// The user's start or the origin, moved onto the equalities, with a round t that leaves room.
Vector easyStart(const Problem& problem) {
  const SlackForm form = slackFormOf(problem);
  Vector x = problem.start ? problem.start->x : Vector::Zero(problem.variableCount());
  if (form.values.size() > 0) {
    constexpr int kSureDigits = 12;
    x += shortestSolution(form.equalities, form.values - form.equalities * x);
    const double rounding = kRoundingTolerance * x.norm();
    for (double& value : x)
      value = std::abs(value) > rounding ? parseNumber(roundedText(value, kSureDigits)).value_or(value) : 0;
  }
  double worst = form.levels.size() > 0 ? (form.inequalities * x - form.levels).maxCoeff() : 0;
  for (const CurvedConstraint& constraint : problem.curved)
    worst = std::fmax(worst, Excess(constraint, x.size()).at(x).value);
  Vector start(x.size() + 1);
  start << x, worst > 0 ? roundUpNicely(1.2 * worst) : 1;
  return start;
}

/// Nothing if the problem is refused, as one that is not convex is.
std::optional<Status> statusOf(const Problem& phase) {
  if (phase.curved.empty()) {
    const Monitor unwatched;
    const Vector cost = Vector::Unit(phase.variableCount(), phase.variableCount() - 1);
    const bool isUnbounded =
        LinearOracle(polyhedronOf(phase), unwatched).minimize(cost).status == LinearStatus::Unbounded;
    return isUnbounded ? Status::Unbounded : Status::Optimal;
  }
  const auto status = attempt<InputError>([&] { return prepare(phase).status(); });
  return status.index() == 0 ? std::optional(std::get<Status>(status)) : std::nullopt;
}

}  // namespace

std::string writePhaseOne(const Problem& problem) {
  if (problem.matrix)
    throw InputError("phase I is not written for the paper's matrix variable", problem.matrix->place);
  Problem phase = relaxed(problem);
  requireReadableSize(phase, "phase I");
  const std::string t = phase.variables.back().name;
  phase.notes = {"Every inequality is relaxed by " + t + ". A point with " + t + " < 0 is strictly inside.",
                 "If the least " + t + " is positive, the problem is infeasible."};
  phase.options.barrier = logBarrier().about.name;

  std::optional<Status> status = statusOf(phase);
  if (!status) {
    phase = withCurvesRelaxed(problem, phase);
    phase.notes[0] = "Each curved constraint is relaxed by " + t +
                     ", and the linear ones stay, since convexity rests on them. A point with " + t +
                     " < 0 is strictly inside.";
    status = prepare(phase).status();
  }
  if (status == Status::Unbounded || status == Status::NumericalFailure) {
    phase.variables.back().lower = -1;
    phase.notes.push_back("Since " + t + " might fall for ever, it is given a lower bound.");
  }

  if (const Vector start = easyStart(problem); isInteriorTo(phase, start)) {
    // With a μ far below the start's gap, Newton's steps would crawl along a curved boundary.
    constexpr double kLargeGap = 100;
    phase.start = {start};
    if (const double gap = start[problem.variableCount()]; !phase.curved.empty() && gap > kLargeGap)
      phase.options.mu0 = gap;
  }
  return writeDikin(phase);
}

Vector startFromPhaseOne(const Problem& original, const Study& phaseOne, std::size_t event) {
  const Index count = original.variableCount();
  const std::vector<Range>& variables = phaseOne.written().variables;
  if (std::ssize(variables) != count + 1 ||
      !std::ranges::equal(original.variables, std::span(variables).first(count), {}, &Range::name,
                          &Range::name))
    throw InputError("the variables of phase I are no longer those of the problem, and one more");
  if (!phaseOne.run.hasResult()) throw InputError("phase I has no result");
  const std::vector<Event>& events = phaseOne.run.events;
  for (const Event* candidate : {&events[std::min(event, events.size() - 1)], &events.back()}) {
    Vector x = candidate->position.x.head(count);
    const double depth = -candidate->position.x[count];
    if (!(depth > 0) || !isInteriorTo(original, x)) continue;
    for (const double fineness : {10, 1000}) {
      Vector round = settledPoint(original, x, Vector::Constant(count, roundUpNicely(depth / fineness)));
      if (isInteriorTo(original, round)) return round;
    }
    return x;
  }
  const std::string least = "the least " + variables.back().name + " is ";
  if (events.back().bound > 0)
    throw InputError(least + roundedText(events.back().objective, 4) + ", so the problem is infeasible");
  throw InputError(events.back().objective >= 0
                       ? least + "zero, so no point is strictly inside every inequality"
                       : "phase I's point is not inside the problem as it is now");
}

}  // namespace dikin
