#include "core/method/option_text.h"

#include <algorithm>
#include <span>
#include <vector>

#include "core/method/method.h"
#include "core/method/step_rules.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

template <typename Description>
std::string chosenName(std::string_view option, std::span<const Description> choices,
                       std::string_view value) {
  std::vector<std::string> names;
  for (const Description& choice : choices) names.emplace_back(choice.name);
  if (std::ranges::find(names, lowerCase(value)) != names.end()) return lowerCase(value);
  throw InputError("unknown " + std::string(option) + " '" + std::string(value) + "'; the choices are " +
                   listText(names));
}

double numeric(std::string_view option, std::string_view value) {
  const std::size_t slash = value.find('/');
  const auto numerator = parseNumber(value.substr(0, slash));
  const auto denominator = slash == std::string_view::npos ? 1.0 : parseNumber(value.substr(slash + 1));
  if (!numerator || !denominator || *denominator == 0) {
    throw InputError(std::string(option) + " must be a number, not '" + std::string(value) + "'");
  }
  return *numerator / *denominator;
}

double properFraction(std::string_view option, std::string_view value, std::string_view advice = {}) {
  const double number = numeric(option, value);
  if (number > 0 && number < 1) return number;
  throw InputError(std::string(option) + " must lie strictly between 0 and 1, not " + std::string(value) +
                   std::string(advice));
}

std::optional<double> positiveOrAutomatic(std::string_view option, std::string_view value) {
  if (lowerCase(value) == "auto") return std::nullopt;
  const double number = numeric(option, value);
  if (number >= limits::kSmallestMu && number <= limits::kLargestMu) return number;
  throw InputError(std::string(option) + " must be positive (from 1e-100 to 1e100), not " +
                   std::string(value));
}

}  // namespace

void setOption(Options& options, std::string_view name, std::string_view value) {
  if (name == "barrier") {
    std::vector<BarrierFamily::Description> families;
    for (const BarrierFamily* family : barrierFamilies()) families.push_back(family->about);
    options.barrier = chosenName<BarrierFamily::Description>(name, families, value);
  } else if (name == "method") {
    options.method = chosenName(name, allMethods(), value);
  } else if (name == "step") {
    options.step = chosenName(name, stepRules(), value);
  } else if (name == "theta") {
    options.theta = properFraction(name, value);
  } else if (name == "tau") {
    options.tau = properFraction(name, value);
  } else if (name == "mu0") {
    options.mu0 = positiveOrAutomatic(name, value);
  } else if (name == "epsilon") {
    options.epsilon = positiveOrAutomatic(name, value);
  } else if (name == "fraction") {
    options.fraction = lowerCase(value) == "auto" ? std::nullopt : std::optional(properFraction(name, value));
  } else if (name == "sigma") {
    options.sigma = properFraction(name, value, ": at 0 nothing centres, and at 1 μ never falls. Try 0.1");
  } else if (name == "gamma") {
    options.gamma = properFraction(
        name, value, ": at 0 a step ends on the boundary, and at 1 it cannot leave the path. Try 0.001");
  } else if (name == "start") {
    throw InputError("the start has a line of its own, as in: start x = 1, y = 2");
  } else {
    throw InputError("unknown option '" + std::string(name) + "'; the options are " +
                     listText({kOptionNames.begin(), kOptionNames.end()}));
  }
}

std::string optionText(const Options& options, std::string_view name) {
  if (name == "barrier") return options.barrier;
  if (name == "method") return options.method;
  if (name == "step") return options.step;
  if (name == "theta") return exactText(options.theta);
  if (name == "sigma") return exactText(options.sigma);
  if (name == "gamma") return exactText(options.gamma);
  if (name == "tau") return options.tau == 1.0 / 3 ? "1/3" : exactText(options.tau);
  const std::optional<double>& value =
      name == "mu0" ? options.mu0 : (name == "epsilon" ? options.epsilon : options.fraction);
  return value ? exactText(*value) : "auto";
}

}  // namespace dikin
