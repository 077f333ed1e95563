#include "core/prepare/notes.h"

#include <algorithm>
#include <cmath>

#include "core/method/method.h"
#include "core/model/number_text.h"
#include "core/syntax/dikin_writer.h"

namespace dikin {
namespace {

Note outcome(std::string text) {
  return {std::move(text), Note::Kind::Outcome};
}

std::vector<std::string> inequalityTexts(const Problem& problem,
                                         const std::vector<Inequality>& inequalities) {
  std::vector<std::string> texts;
  for (const Inequality inequality : inequalities) {
    const std::string text = inequalityText(problem, inequality);
    if (std::ranges::find(texts, text) == texts.end()) texts.push_back(text);
  }
  return texts;
}

std::vector<std::string> witnessTexts(const Problem& problem, const Witness& witness,
                                      const std::vector<Inequality>& conflict) {
  std::vector<std::string> texts;
  texts.reserve(witness.curved.size());
  for (const std::size_t k : witness.curved) texts.push_back(curvedText(problem.curved[k]));
  std::ranges::copy(inequalityTexts(problem, conflict), std::back_inserter(texts));
  return texts;
}

std::string clashText(const std::vector<std::string>& texts) {
  return listText(texts) + (texts.size() == 1
                                ? " cannot hold"
                                : (texts.size() == 2 ? " cannot both hold" : " cannot all hold"));
}

void addNote(std::vector<std::string>& notes, const std::string& opening,
             const std::vector<std::string>& items) {
  if (!items.empty()) notes.push_back(opening + ": " + listText(items) + ".");
}

std::vector<std::string> addedBoundTexts(const Problem& problem, const Box& box, BoundOrigin origin) {
  std::vector<std::string> texts;
  for (const Coordinate& interval : box) {
    const std::string& name = problem.variables[interval.form].name;
    if (interval.lowerOrigin == origin) texts.push_back(name + " ≥ " + roundedText(interval.lower));
    if (interval.upperOrigin == origin) texts.push_back(name + " ≤ " + roundedText(interval.upper));
  }
  return texts;
}

}  // namespace

Note conflictNote(const Problem& problem, const std::vector<Inequality>& conflict) {
  return outcome("The problem is infeasible: " + clashText(inequalityTexts(problem, conflict)) + ".");
}

Note infeasibleNote(const Problem& problem, const Infeasible& infeasible, bool isProved) {
  const std::string clash =
      clashText(witnessTexts(problem, infeasible.witness.value_or(Witness()), infeasible.conflict));
  if (isProved) return outcome("The problem is infeasible: " + clash + ".");
  return outcome("The problem appears to be infeasible: " + clash +
                 " at any point that was reached. This was not proved.");
}

Note noInteriorNote(const Problem& problem, const NoInterior& thin) {
  constexpr double kRootOfRounding = 1e-6;  // The point is found no more closely.
  const std::vector<std::string> texts = witnessTexts(problem, thin.witness, thin.conflict);
  const Vector x = thin.witness.closest.head(problem.ownVariableCount());
  const std::string verbs =
      texts.size() == 1 ? " cannot hold strictly, and comes" : " cannot all hold strictly, and come";
  return outcome("The region has no interior: " + listText(texts) + verbs + " closest to it at " +
                 pointText((x.array().abs() < kRootOfRounding).select(0, x), 4) +
                 ". A barrier needs a point strictly inside; loosen a constraint, or write what is forced as "
                 "equalities.");
}

Note infeasibleMatrixNote(const MatrixVariable& matrix) {
  return outcome("The problem is infeasible: no matrix with 0 ⪯ " + matrix.name +
                 " ⪯ I meets the constraints.");
}

Note thinMatrixNote(const MatrixVariable& matrix) {
  return outcome("The region has no interior: the constraints force an eigenvalue of " + matrix.name +
                 " to 0 or 1, and the barrier needs every eigenvalue strictly between them.");
}

Note driftNote(const Problem& problem, const Vector& drift) {
  return outcome(
      "The objective goes on improving towards " + pointText(drift.head(problem.ownVariableCount()), 4) +
      ", as far out as double precision can follow it. The problem may be unbounded, or its best value may "
      "never be attained, but neither could be proved. Bounds on the variables would settle that.");
}

Note noPathNote(const std::string& cause) {
  return {"With the written constraints alone there is no central path: " + cause + "."};
}

std::string unattainedNote() {
  return "The objective goes on improving for ever, but by less than ε in all, so its best value may never "
         "be attained.";
}

std::string notSelfConcordantNote() {
  return "A term of this barrier need not be self-concordant, so the Dikin ellipsoid may leave the region.";
}

std::string openNote(const Problem& problem) {
  return std::string("The region is unbounded, so it has no analytic centre.") +
         (methodOf(problem.options).startsAnywhere() ? ""
                                                     : " With no start given, a run begins on the path.");
}

std::string epigraphNote(const Problem& problem) {
  std::vector<std::string> texts;
  for (Index j = problem.ownVariableCount(); j < problem.variableCount(); ++j) {
    const EpigraphVariable& epigraph = problem.epigraphVariables[j - problem.ownVariableCount()];
    constexpr std::size_t kLongestFormula = 60;
    const std::string formula = expressionText(epigraph.function, problem);
    texts.push_back(
        problem.variables[j].name + (epigraph.isAbove ? " ≥ " : " ≤ ") +
        (formula.size() <= kLongestFormula ? formula : formula.substr(0, formula.find('(')) + "(…)"));
  }
  return "Each non-smooth function has an epigraph variable, which the picture leaves out: " +
         listText(texts) + ".";
}

Note rayNote(const Problem& problem, const Vector& from, const Vector& ray) {
  constexpr Index kMostCoordinates = 6;
  const std::string opening = "The problem is unbounded: ";
  const std::string change = problem.sense == Sense::Maximize ? "the objective rises" : "the objective falls";
  const Vector direction = ray / ray.cwiseAbs().maxCoeff();
  const bool mayBend = !problem.curved.empty() || problem.objective.degree() > 2;

  if (ray.size() <= kMostCoordinates && mayBend)
    return outcome(opening + change + " without limit as the point runs off in the direction " +
                   pointText(direction.head(problem.ownVariableCount()), 4) + ".");
  if (ray.size() <= kMostCoordinates) {
    const Vector plain = (from.array().abs() < kRoundingTolerance * from.norm()).select(0, from);
    return outcome(opening + "from " + pointText(plain, 4) + " " + change + " for ever in the direction " +
                   pointText(direction, 4) + ".");
  }

  std::vector<std::string> moves;
  for (Index j = 0; j < ray.size(); ++j) {
    if (ray[j] != 0) moves.push_back(problem.variables[j].name + " by " + roundedText(direction[j], 4));
  }
  return outcome(opening + change + " for ever along a " + (mayBend ? "curve" : "ray") + " that changes " +
                 listText(moves) + ".");
}

Note convexityWarning(const Problem& problem, const std::vector<std::string>& constraints) {
  const std::string subject = constraints.empty() ? "the objective" : listText(constraints);
  const std::string shape = constraints.empty() && problem.sense == Sense::Maximize ? "concave" : "convex";
  return {subject + " could not be proved " + shape +
              ", but no counterexample was found either. The point may be only a local optimum, so there is "
              "no bound on its error.",
          Note::Kind::Convexity, Note::Severity::Warning};
}

std::vector<std::string> interiorNotes(const Problem& problem, const Interior& interior) {
  std::vector<std::string> fixed;
  for (const Range& variable : problem.variables) {
    if (variable.lower == variable.upper)
      fixed.push_back(variable.name + " = " + roundedText(variable.lower));
  }
  std::vector<Inequality> dependents;
  for (const Index form : interior.dependents) {
    if (problem.form(form).lower == problem.form(form).upper) dependents.push_back({form, false});
  }
  std::vector<std::string> notes;
  addNote(notes, "These variables are fixed by their bounds", fixed);
  addNote(notes,
          "These constraints are treated as equalities, because they are active at every feasible point",
          inequalityTexts(problem, interior.tightInequalities));
  addNote(notes, "These equalities were dropped, because they follow from the others",
          inequalityTexts(problem, dependents));
  return notes;
}

std::vector<std::string> boxNotes(const Problem& problem, const Box& box, const UnitForm& form,
                                  const Interior& interior, bool needsBox) {
  std::vector<Inequality> idle;
  for (Index i = form.variableCount(); i < form.formCount(); ++i) {
    const double lower = interior.polyhedron.lower[i];
    const double upper = interior.polyhedron.upper[i];
    const bool isInequality = lower < upper && (std::isfinite(lower) || std::isfinite(upper));
    if (isInequality && !std::ranges::binary_search(form.coordinates, i, {}, &Coordinate::form)) {
      idle.push_back({i, std::isfinite(upper)});
    }
  }
  std::vector<std::string> notes;
  if (needsBox) {
    addNote(notes,
            "The barrier needs both bounds on every variable, so artificial bounds were added just outside "
            "the region",
            addedBoundTexts(problem, box, BoundOrigin::Implied));
  }
  if (form.isOpen) {
    notes.push_back(openNote(problem));
  } else {
    addNote(notes, "The region is unbounded, so artificial bounds were added to close it",
            addedBoundTexts(problem, box, BoundOrigin::Artificial));
  }
  addNote(notes, "These constraints were dropped, because all their variables are fixed",
          inequalityTexts(problem, idle));
  return notes;
}

}  // namespace dikin
