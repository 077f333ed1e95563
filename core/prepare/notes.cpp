#include "core/prepare/notes.h"

#include <algorithm>
#include <cmath>

#include "core/method/method.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

std::vector<std::string> sideTexts(const Problem& problem, const std::vector<Side>& sides) {
  std::vector<std::string> texts;
  for (const Side side : sides) {
    const std::string text = sideText(problem, side);
    if (std::ranges::find(texts, text) == texts.end()) texts.push_back(text);
  }
  return texts;
}

void addNote(std::vector<std::string>& notes, const std::string& opening,
             const std::vector<std::string>& items) {
  if (!items.empty()) notes.push_back(opening + ": " + listText(items) + ".");
}

std::vector<std::string> addedSides(const Problem& problem, const Box& box, SideOrigin origin) {
  std::vector<std::string> texts;
  for (const Coordinate& interval : box) {
    const std::string& name = problem.variables[interval.form].name;
    if (interval.lowerOrigin == origin) texts.push_back(name + " ≥ " + roundedText(interval.lower));
    if (interval.upperOrigin == origin) texts.push_back(name + " ≤ " + roundedText(interval.upper));
  }
  return texts;
}

}  // namespace

std::string conflictNote(const Problem& problem, const std::vector<Side>& conflict) {
  const std::vector<std::string> texts = sideTexts(problem, conflict);
  const std::string verb = texts.size() == 2 ? " cannot both hold." : " cannot all hold.";
  return "The problem is infeasible: " + listText(texts) + (texts.size() == 1 ? " cannot hold." : verb);
}

std::string rayNote(const Problem& problem, const Vector& from, const Vector& ray, bool isProved) {
  constexpr Index kMostCoordinates = 6;
  const std::string verb = problem.sense == Sense::Maximize ? "rises" : "falls";
  const std::string caveat = problem.objective.degree() > 2 ? ", or its best value is never attained" : "";
  const std::string opening =
      std::string("The problem ") + (isProved ? "is" : "appears to be") + " unbounded" + caveat + ": ";
  const std::string ending = isProved ? "." : ". This was tested far out, but not proved.";
  const Vector direction = ray / ray.cwiseAbs().maxCoeff();
  if (ray.size() <= kMostCoordinates) {
    return opening + "from " + pointText(from, 4) + " the objective " + verb + " for ever in the direction " +
           pointText(direction, 4) + ending;
  }
  std::vector<std::string> moves;
  for (Index j = 0; j < ray.size(); ++j) {
    if (ray[j] != 0) moves.push_back(problem.variables[j].name + " by " + roundedText(direction[j], 4));
  }
  return opening + "the objective " + verb + " for ever along a ray that changes " + listText(moves) + ending;
}

std::string convexityWarning(const Problem& problem) {
  return std::string(kWarning) + "the objective could not be proved " +
         (problem.sense == Sense::Maximize ? "concave" : "convex") +
         ", nor was a fault found. The point may be only a local optimum, and there is no bound.";
}

std::vector<std::string> interiorNotes(const Problem& problem, const Interior& interior) {
  std::vector<std::string> fixed;
  for (const Range& variable : problem.variables) {
    if (variable.lower == variable.upper)
      fixed.push_back(variable.name + " = " + roundedText(variable.lower));
  }
  std::vector<Side> dependents;
  for (const Index form : interior.dependents) {
    if (problem.form(form).lower == problem.form(form).upper) dependents.push_back({form, false});
  }
  std::vector<std::string> notes;
  addNote(notes, "Fixed by their bounds", fixed);
  addNote(notes, "Treated as equalities, because they are tight on the whole feasible set",
          sideTexts(problem, interior.tightSides));
  addNote(notes, "Dropped as dependent on the other equalities", sideTexts(problem, dependents));
  return notes;
}

std::vector<std::string> boxNotes(const Problem& problem, const Box& box, const UnitForm& form,
                                  const Interior& interior, bool needsBox) {
  std::vector<Side> idle;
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
    addNote(notes, "The barrier needs a box, so sides were added just beyond the region",
            addedSides(problem, box, SideOrigin::Implied));
  }
  if (form.isOpen) {
    notes.emplace_back(
        std::string("The region is open, so it has no analytic centre.") +
        (methodOf(problem.options).holds.outside ? "" : " With no start given, a run begins on the path."));
  } else {
    addNote(notes, "The region is open, so sides were added to close it",
            addedSides(problem, box, SideOrigin::Closing));
  }
  addNote(notes, "Dropped because no variable in them can move", sideTexts(problem, idle));
  return notes;
}

}  // namespace dikin
