#include "core/method/methods.h"

#include <array>

namespace dikin {

std::optional<std::string> whyNotApplicable(MethodKind method, const Problem& problem) {
  if (method != MethodKind::PrimalDual && method != MethodKind::Simplex) return std::nullopt;
  const std::string subject =
      "the " + optionText({.method = method}, "method") + " method does not apply: it needs ";
  if (problem.matrix) return subject + "a polyhedron, and a matrix's region is curved";
  const int degree = problem.objective.degree();
  if (method == MethodKind::Simplex && degree > 1) return subject + "a linear objective";
  if (degree > 2) return subject + "a linear or quadratic objective";
  return std::nullopt;
}

Trajectory runMethod(const Setup& setup, const Options& options, const Monitor& monitor) {
  constexpr std::array kMethods = {longStep, shortStep, affineScaling, primalDual, simplex};
  return kMethods[static_cast<int>(options.method)](setup, options, monitor);
}

}  // namespace dikin
