#include "core/prepare/point_checks.h"

#include <cmath>

#include "core/model/epigraph.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

/// Why a form's `value` is not acceptable, or nothing.
std::string faultOf(const Problem& problem, const Polyhedron& region, Index form, const Vector& x) {
  constexpr double kSumRounding = 4e-16;  // Two roundings of a row's terms.
  constexpr double kLeastSlack = 1e-100;  // The Hessian holds its inverse square.
  const Vector normal = region.normalOf(form);
  const double value = normal.dot(x);
  const double magnitude = normal.cwiseAbs().dot(x.cwiseAbs());
  const Range& range = problem.form(form);
  const std::string state = formText(problem, form) + " is " + roundedText(value, 12);
  if (region.lower[form] == region.upper[form]) {
    if (std::abs(value - region.lower[form]) <= kTypedEquality * magnitude) return {};
    return "is outside the region: " + state + " there and must equal " + roundedText(region.lower[form], 12);
  }
  for (const bool isUpper : {false, true}) {
    const double level = region.level({form, isUpper});
    const double slack = isUpper ? level - value : value - level;
    const double rounding = form < region.variableCount() ? 0 : kSumRounding * magnitude;
    if (slack > std::max(rounding, kLeastSlack)) continue;
    const bool isAdded = level != (isUpper ? range.upper : range.lower);
    return (slack < -rounding ? "is outside the region: " : "is on the boundary, not strictly inside: ") +
           state + " there and must be " + (isUpper ? "below " : "above ") + roundedText(level, 12) +
           (isAdded ? ", which is an artificial bound" : "");
  }
  return {};
}

/// Why x is not strictly inside the first `formCount` forms, as the end of a sentence; empty if it is.
std::string faultAmong(const Problem& problem, const Polyhedron& region, Index formCount, const Vector& x) {
  // A constraint that the user wrote explains more than an added one that fails with it.
  std::string fault;
  for (Index form = 0; form < formCount && (fault.empty() || fault.ends_with("added")); ++form) {
    const std::string next = faultOf(problem, region, form, x);
    if (fault.empty() || (!next.empty() && !next.ends_with("added"))) fault = next;
  }
  return fault;
}

}  // namespace

void requireStrictlyInside(const Problem& problem, const Polyhedron& region, Index formCount,
                           const WrittenPoint& point, std::string_view what) {
  if (point.x.size() != region.variableCount()) {
    throw InputError(std::string(what) + " needs " + std::to_string(region.variableCount()) +
                         " values, one for each variable, but has " + std::to_string(point.x.size()),
                     point.place);
  }
  const std::string fault = faultAmong(problem, region, formCount, point.x);
  if (fault.empty()) return;
  throw InputError(std::string(what) + " " + pointText(point.x) + " " + fault, point.place);
}

GeodesicSpace spaceFor(const Prepared& prepared, GeodesicSpace asked) {
  const Problem& problem = *prepared.problem;
  const bool hasNoBox =
      problem.matrix || !problem.epigraphVariables.empty() || (problem.isCurved() && !problem.hasBox());
  return hasNoBox ? GeodesicSpace::Feasible : asked;
}

bool hasInnerStart(const Problem& problem) {
  return problem.start && !methodOf(problem.options).startsAnywhere();
}

const Method* methodFromOutside(const Problem& problem) {
  const auto method = std::ranges::find_if(
      allMethods(), [&](const Method& each) { return each.startsAnywhere() && !each.whyNotFor(problem); });
  return method == allMethods().end() ? nullptr : &*method;
}

void requireStartInside(const Problem& problem, const Polyhedron& region, const Barrier* barrier) {
  if (!problem.start) return;
  const auto& [x, place] = *problem.start;
  requireStrictlyInside(problem, region, 0, *problem.start, "the start");

  std::string fault = faultAmong(problem, region, region.formCount(), x);
  if (!fault.empty()) fault += "; without a start, the run finds its own";
  if (fault.empty() && barrier != nullptr && !barrier->curvedFaultAt(x).empty())
    fault = "is outside the region: " + barrier->curvedFaultAt(x);
  if (fault.empty()) return;

  const std::string cause = "the start " + pointText(x) + " " + fault;
  if (problem.matrix) throw InputError(cause, place);
  const Method* other = methodFromOutside(problem);
  const std::string offer =
      other != nullptr ? ", and the " + std::string(other->name) + " method can start anywhere" : "";
  throw OutsideStart(cause + ". Phase I finds a point inside" + offer, place);
}

void requireInsideCurved(const Barrier& barrier, const WrittenPoint& point, std::string_view what) {
  if (const std::string fault = barrier.curvedFaultAt(point.x); !fault.empty())
    throw InputError(std::string(what) + " " + pointText(point.x) + " is outside the region: " + fault,
                     point.place);
}

bool isStrictlyInside(const Prepared& prepared, const Vector& own, GeodesicSpace space) {
  const Vector x = withEpigraphVariables(*prepared.problem, own);
  const UnitForm& form = *prepared.setup.form;
  const bool isInBox = spaceFor(prepared, space) == GeodesicSpace::Box;
  const Index forms = isInBox ? form.variableCount() : form.formCount();
  if (x.size() != form.variableCount() ||
      !faultAmong(*prepared.problem, polyhedronOf(form), forms, x).empty())
    return false;
  return isInBox || prepared.setup.barrier->curvedFaultAt(x).empty();
}

}  // namespace dikin
