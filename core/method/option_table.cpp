#include "core/method/option_table.h"

#include <algorithm>

#include "core/method/method.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

using Choices = std::vector<Option::Choice>;

Choices methodChoices() {
  Choices choices;
  for (const Method& method : allMethods())
    choices.push_back({.name = method.name, .title = method.title, .group = method.group});
  return choices;
}

Choices barrierChoices() {
  Choices choices;
  for (const BarrierFamily* family : barrierFamilies())
    choices.push_back({family->about.name, family->about.title, family->about.formula});
  choices.push_back({kOwnBarrier, "Your own", "The term b of a line such as: barrier b(s) = 1/s"});
  return choices;
}

Choices stepChoices() {
  Choices choices;
  for (const StepRule& rule : stepRules()) choices.push_back({rule.name, rule.title, rule.explanation});
  return choices;
}

Choices lengthChoices() {
  return {{"same", "The same", "One step length for all variables"},
          {"separate", "Separate", "The primal and the dual variables each go as far as they can"}};
}

/// A primal-dual start has these besides x.
std::vector<Option> startOptions() {
  return {
      {.name = "start-slack",
       .symbol = "Start s",
       .help = "The first slacks s: one positive value for each inequality, in the order of Explain",
       .usual = "the true slack where that is positive, and otherwise 1",
       .member = &Options::startSlacks},
      {.name = "start-lambda",
       .symbol = "Start ⟨λ⟩",
       .help = "The first multipliers ⟨λ⟩: one positive value for each inequality, in the order of Explain",
       .usual = "1 for a method that starts anywhere, and otherwise the values on the central path",
       .member = &Options::startMultipliers},
      {.name = "start-y",
       .symbol = "Start ⟨y⟩",
       .help = "The first multipliers ⟨y⟩: one value for each equality",
       .usual = "0 for a method that starts anywhere, and otherwise what the dual constraints demand",
       .member = &Options::startEqualityMultipliers,
       .range = Option::Range::Any}};
}

std::vector<Option> makeTable() {
  constexpr Option::Range kFraction = Option::Range::ProperFraction;
  std::vector<Option> table{
      {.name = "method",
       .symbol = "Method",
       .help = "The method that is run",
       .member = &Options::method,
       .choices = methodChoices},
      {.name = "barrier",
       .symbol = "Barrier",
       .help = "The function that keeps x inside the region",
       .usual = "hypercube, or log if there is a curved constraint or a non-smooth function, or own if the "
                "file has a barrier line",
       .member = &Options::barrier,
       .choices = barrierChoices},
      {.name = "step",
       .symbol = "Step",
       .help = "How far a step goes along the direction p",
       .usual = "the first that the method offers",
       .member = &Options::step,
       .choices = stepChoices},
      {.name = "theta",
       .symbol = "θ",
       .help = "Each ⟨reduction multiplies⟩ ⟨μ⟩ by 1 − θ",
       .member = &Options::theta,
       .range = kFraction,
       .forShorterRun = "a larger θ"},
      {.name = "sigma",
       .symbol = "σ",
       .help = "Each step aims at ⟨sᵢλᵢ⟩ = ⟨σμ⟩",
       .member = &Options::sigma,
       .range = kFraction,
       .reasonForRange = ": at 0 nothing centres, and at 1 μ never falls. Try 0.1",
       .forShorterRun = "a smaller σ"},
      {.name = "gamma",
       .symbol = "γ",
       .help = "The iterates keep to the neighbourhood in which ⟨sᵢλᵢ⟩ ≥ ⟨γμ⟩",
       .member = &Options::gamma,
       .range = kFraction,
       .reasonForRange = ": at 0 a step ends on the boundary, and at 1 it cannot leave the path. Try 0.001",
       .forShorterRun = "a smaller γ"},
      {.name = "fraction",
       .symbol = "Fraction",
       .help =
           "A step goes this fraction of the way to the boundary, or to the surface of the ellipsoid or ball",
       .usual = "0.95 for the step ellipsoid, 2/3 for the step boundary, 0.99 for a primal-dual method, and "
                "1/4 for Karmarkar's",
       .member = &Options::fraction,
       .range = kFraction},
      {.name = "lengths",
       .symbol = "Lengths",
       .help = "Whether the primal and the dual step have the same length",
       .member = &Options::lengths,
       .choices = lengthChoices},
      {.name = "tau",
       .symbol = "τ",
       .help = "Newton steps go on while the decrement ‖p‖ is at least τ",
       .member = &Options::tau,
       .range = kFraction},
  };
  for (const Method& method : allMethods()) std::ranges::copy(method.ownOptions, std::back_inserter(table));
  table.push_back({.name = "mu0",
                   .symbol = "⟨μ₀⟩",
                   .help = "The first value of ⟨μ⟩",
                   .usual = "a value that suits the problem",
                   .member = &Options::mu0,
                   .namesRun = false,
                   .isMu = true});
  table.push_back({.name = "epsilon",
                   .symbol = "ε",
                   .help = "A run stops when the objective is sure to be within ε of the optimum",
                   .usual = "a value that gives about six correct digits of the objective",
                   .member = &Options::epsilon,
                   .forShorterRun = "a larger ε",
                   .namesRun = false});
  std::ranges::copy(startOptions(), std::back_inserter(table));
  return table;
}

const Option& knownOption(std::string_view name) {
  if (const Option* option = optionNamed(name)) return *option;
  if (name == "start") throw InputError("the start has a line of its own, as in: start x = 1, y = 2");
  std::vector<std::string> names;
  for (const Option& option : allOptions()) names.emplace_back(option.name);
  throw InputError("unknown option '" + std::string(name) + "'; the options are " + listText(names));
}

std::string choiceIn(const Option& option, std::string_view value) {
  std::vector<std::string> names;
  for (const Option::Choice& choice : option.choices()) names.emplace_back(choice.name);
  if (std::ranges::find(names, lowerCase(value)) != names.end()) return lowerCase(value);
  throw InputError("unknown " + std::string(option.name) + " '" + std::string(value) + "'; the choices are " +
                   listText(names));
}

/// A decimal or a fraction within the option's range.
double numberIn(const Option& option, std::string_view value) {
  const std::string name(option.name);
  const std::optional<double> read = parseFraction(value);
  if (!read) throw InputError(name + " must be a number, not '" + std::string(value) + "'");

  const double number = *read;
  const std::string ending = ", not " + std::string(value) + std::string(option.reasonForRange);
  if (option.range == Option::Range::ProperFraction && !(number > 0 && number < 1))
    throw InputError(name + " must lie strictly between 0 and 1" + ending);
  if (option.range == Option::Range::Positive &&
      !(number >= limits::kSmallestMu && number <= limits::kLargestMu))
    throw InputError(name + " must be positive (from 1e-100 to 1e100)" + ending);
  if (!(std::abs(number) <= limits::kLargestMu))
    throw InputError(name + " must be at most 1e100 in size" + ending);
  return number;
}

/// Numbers with commas between them, and perhaps brackets round them.
std::vector<double> listIn(const Option& option, std::string_view value) {
  std::string items(value);
  std::erase(items, ' ');
  if (items.starts_with('(') && items.ends_with(')')) items = items.substr(1, items.size() - 2);

  std::vector<double> numbers;
  for (std::size_t first = 0; first <= items.size();) {
    const std::size_t comma = std::min(items.find(',', first), items.size());
    numbers.push_back(numberIn(option, items.substr(first, comma - first)));
    first = comma + 1;
  }
  return numbers;
}

}  // namespace

std::span<const Option> allOptions() {
  static const std::vector<Option> kTable = makeTable();
  return kTable;
}

const Option* optionNamed(std::string_view name) {
  const auto option = std::ranges::find(allOptions(), name, &Option::name);
  return option == allOptions().end() ? nullptr : &*option;
}

void setOption(Options& options, std::string_view name, std::string_view value) {
  const Option& option = knownOption(name);
  const bool isAutomatic = lowerCase(value) == "auto";
  if (const auto* choice = std::get_if<std::string Options::*>(&option.member)) {
    options.** choice = choiceIn(option, value);
  } else if (const auto* number = std::get_if<double Options::*>(&option.member)) {
    options.** number = numberIn(option, value);
  } else if (const auto* optional = std::get_if<std::optional<double> Options::*>(&option.member)) {
    options.** optional = isAutomatic ? std::nullopt : std::optional(numberIn(option, value));
  } else if (const auto* list = std::get_if<std::vector<double> Options::*>(&option.member)) {
    options.** list = isAutomatic ? std::vector<double>() : listIn(option, value);
  } else if (isAutomatic) {
    options.own.erase(std::string(name));
  } else {
    options.own.insert_or_assign(std::string(name), numberIn(option, value));
  }
}

std::optional<double> numberOf(const Options& options, const Option& option) {
  if (const auto* number = std::get_if<double Options::*>(&option.member)) return options.**number;
  if (const auto* optional = std::get_if<std::optional<double> Options::*>(&option.member))
    return options.**optional;
  const auto own = options.own.find(option.name);
  return own == options.own.end() ? std::nullopt : std::optional(own->second);
}

bool agreeOn(const Option& option, const Options& first, const Options& second) {
  if (const auto* choice = std::get_if<std::string Options::*>(&option.member))
    return first.**choice == second.**choice;
  if (const auto* list = std::get_if<std::vector<double> Options::*>(&option.member))
    return first.**list == second.**list;
  return numberOf(first, option) == numberOf(second, option);
}

std::string optionText(const Options& options, std::string_view name) {
  const Option& option = knownOption(name);
  if (const auto* choice = std::get_if<std::string Options::*>(&option.member)) return options.**choice;
  if (const auto* list = std::get_if<std::vector<double> Options::*>(&option.member)) {
    std::string text;
    for (const double number : options.**list) text += (text.empty() ? "(" : ", ") + exactText(number);
    return text.empty() ? "auto" : text + ")";
  }

  const std::optional<double> number = numberOf(options, option);
  if (!number) return "auto";
  return *number == 1.0 / 3 ? "1/3" : exactText(*number);
}

}  // namespace dikin
