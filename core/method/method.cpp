#include "core/method/method.h"

#include <algorithm>
#include <array>

#include "core/model/epigraph.h"
#include "core/model/number_text.h"

namespace dikin {

namespace {

/// Taking the non-smooth functions out may leave a linear programme.
std::optional<Problem> epigraphFormIfAny(const Problem& problem) {
  const auto isNonSmooth = [](const CurvedConstraint& constraint) {
    return constraint.left.isNonSmooth() || constraint.right.isNonSmooth();
  };
  if (!problem.objective.isNonSmooth() && std::ranges::none_of(problem.curved, isNonSmooth))
    return std::nullopt;
  try {
    return inEpigraphForm(problem);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

Method inGroup(Method method, std::string_view group) {
  method.group = group;
  return method;
}

/// What the method needs and the problem lacks. Empty if there is nothing.
std::string unmetNeed(const Method& method, const Problem& problem) {
  if (method.needs.polyhedron && problem.isCurved()) return "a polyhedron, and this region is curved";
  if (method.needs.parameter && std::isnan(familyOf(problem.options).parameterOfSlack()))
    return problem.options.barrier == kOwnBarrier
               ? "the parameter ν, which is not known for your own barrier"
               : "the parameter ν, and the " + problem.options.barrier + " barrier has none";
  if (method.needs.parameter && (problem.weights() < 1).any())
    return "a self-concordant barrier, and a weight below 1 loses that";
  if (method.isPrimalDual() && problem.isWeighted())
    return "all products sᵢλᵢ to aim at the same μ, so it cannot respect weights";
  if (method.needs.barrier != nullptr && problem.isWeighted()) return "a barrier with no weights";
  if (problem.objective.degree() <= method.needs.degree) return {};
  return method.needs.degree == 1 ? "a linear objective" : "a linear or quadratic objective";
}

}  // namespace

bool Method::reads(std::string_view option) const {
  if (option == "step") return !steps.empty();
  return std::ranges::count(options, option) > 0 || std::ranges::count(ownOptions, option, &Option::name) > 0;
}

bool Method::uses(std::string_view option, const Options& chosen) const {
  if (option == "fraction" && reads("step")) return stepRule(chosen).readsFraction;
  return option == "method" || reads(option);
}

bool Method::offers(std::string_view step) const {
  return std::ranges::find(steps, step) != steps.end();
}

const StepRule& Method::stepRule(const Options& chosen) const {
  return stepRuleNamed(offers(chosen.step) ? chosen.step : steps[0]);
}

Options Method::adopt(Options chosen) const {
  chosen.method = name;
  if (!offers(chosen.step) && !stepRuleNamed(chosen.step).isThePapers) chosen.step = Options().step;
  return chosen;
}

void Method::requireOwnStep(const Options& chosen, SourcePlace place) const {
  if (adopt(chosen).step == chosen.step) return;
  std::vector<std::string> owners;
  for (const Method& other : allMethods()) {
    if (other.offers(chosen.step)) owners.emplace_back(other.name);
  }
  throw InputError(
      "the step '" + chosen.step + "' is for the method " + listText(owners) + ", not " + std::string(name),
      place);
}

std::optional<std::string> Method::whyNotFor(const Problem& written) const {
  const std::optional<Problem> smooth = epigraphFormIfAny(written);
  const Problem& problem = smooth ? *smooth : written;
  if (unmetNeed(*this, problem).empty()) return std::nullopt;
  std::vector<std::string> others;
  for (const Method& other : allMethods()) {
    if (other.seeksOptimum && unmetNeed(other, problem).empty()) others.emplace_back(other.name);
  }
  return "the " + std::string(name) + " method does not apply: it needs " + unmetNeed(*this, problem) + "; " +
         listText(others) + " would work";
}

std::span<const Method> allMethods() {
  static const std::array kMethods = {
#define DIKIN_METHOD(describe, group) inGroup(describe(), group),
#include "core/method/methods.def"
#undef DIKIN_METHOD
  };
  return kMethods;
}

const Method& methodOf(const Options& options) {
  return *std::ranges::find(allMethods(), options.method, &Method::name);
}

bool needsBox(const Options& options) {
  const Method& method = methodOf(options);
  return familyOf(options).about.pairsBounds || !(method.isInterior() || method.startsAnywhere());
}

}  // namespace dikin
