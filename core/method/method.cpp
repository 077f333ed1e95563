#include "core/method/method.h"

#include <algorithm>
#include <array>

namespace dikin {

bool Method::reads(std::string_view option) const {
  return option == "step" ? !steps.empty() : std::ranges::find(options, option) != options.end();
}

std::optional<std::string> Method::whyNotFor(const Problem& problem) const {
  const std::string subject = "the " + std::string(name) + " method does not apply: it needs ";
  if (needs.polyhedron && !curvedTermsOf(problem, familyOf(problem.options)).empty())
    return subject + "a polyhedron, and this region is curved";
  if (problem.objective.degree() <= needs.degree) return std::nullopt;
  return subject + (needs.degree == 1 ? "a linear objective" : "a linear or quadratic objective");
}

std::span<const Method> allMethods() {
  static const std::array kMethods = {
#define DIKIN_METHOD(describe) describe(),
#include "core/method/methods.def"
#undef DIKIN_METHOD
  };
  return kMethods;
}

const Method& methodOf(const Options& options) {
  return *std::ranges::find(allMethods(), options.method, &Method::name);
}

}  // namespace dikin
