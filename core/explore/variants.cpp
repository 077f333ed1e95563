#include "core/explore/variants.h"

#include "core/edit/choices.h"
#include "core/edit/rewrite.h"
#include "core/io/readers.h"
#include "core/method/option_table.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

bool isParameterOf(const Problem& problem, const std::string& name) {
  return std::ranges::count(problem.parameters, name, &Parameter::name) > 0;
}

/// The numbers that depend on a parameter follow only when the text is read again.
void applySetting(Problem& problem, const Setting& setting) {
  const auto& [name, value] = setting;
  if (isParameterOf(problem, name)) {
    const std::optional<double> number = parseFraction(value);
    if (!number) throw InputError(name + " must be a number, not '" + value + "'");
    return setParameter(problem, name, *number);
  }

  requireSettable(problem, name);
  chooseOption(problem, name, value);
  problem.formulas.erase(settingKey("options", name));
}

}  // namespace

void requireSettable(const Problem& problem, const std::string& name) {
  if (isParameterOf(problem, name) || optionNamed(name) != nullptr) return;
  std::vector<std::string> names;
  for (const Parameter& parameter : problem.parameters) names.push_back(parameter.name);
  for (const Option& option : allOptions()) names.emplace_back(option.name);
  throw InputError("'" + name + "' is no parameter and no option; the choices are " + listText(names));
}

Problem withSettings(Problem problem, const Settings& settings) {
  for (const Setting& setting : settings) applySetting(problem, setting);
  const auto isOfParameter = [&](const Setting& setting) { return isParameterOf(problem, setting.name); };
  if (!problem.source || std::ranges::none_of(settings, isOfParameter)) return problem;
  return readDikin(rewrite(*problem.source, readDikin(*problem.source), problem));
}

std::string textWithSettings(std::string_view text, const Problem& problem, const Settings& settings) {
  Problem edited = problem;
  for (const Setting& setting : settings) applySetting(edited, setting);
  return rewrite(text, problem, edited);
}

}  // namespace dikin
