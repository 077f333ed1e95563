#include "core/method/option_notes.h"

#include "core/method/method.h"
#include "core/method/option_table.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

/// As the user would write them: "theta = 0.7". The barrier always has some effect, and is not among them.
std::vector<std::string> ignoredSettings(const Options& options) {
  const Method& method = methodOf(options);
  std::vector<std::string> settings;
  if (options.step != Options().step && !method.offers(options.step))
    settings.push_back("step = " + options.step);

  const Options usual;
  for (const Option& option : allOptions()) {
    const bool isSet = !agreeOn(option, options, usual);
    if (isSet && option.name != "step" && option.name != "barrier" && !method.uses(option.name, options))
      settings.push_back(std::string(option.name) + " = " + optionText(options, option.name));
  }
  return settings;
}

}  // namespace

std::vector<std::string> notesOnIgnoredOptions(const Problem& problem, const Options& options) {
  const Method& method = methodOf(options);
  const auto subject = [&] { return "The " + std::string(method.name) + " method"; };
  std::vector<std::string> notes;

  std::vector<std::string> ignored = ignoredSettings(options);
  if (problem.start && method.walksVertices()) ignored.emplace_back("the start");
  if (!ignored.empty()) notes.push_back(subject() + " ignores " + listText(ignored) + ".");

  const bool hasBarrier = method.reads("barrier") || method.needs.barrier != nullptr;
  if (!hasBarrier && options.barrier != defaultOptions(problem).barrier)
    notes.push_back(subject() + " has no barrier, so barrier = " + options.barrier +
                    " changes only the central path that is drawn.");
  return notes;
}

std::string adviceForShorterRun(const Options& options) {
  const Method& method = methodOf(options);
  std::vector<std::string> remedies;
  if (method.offers("exact") && options.step != "exact") remedies.emplace_back("the exact step");
  for (const Option& option : allOptions()) {
    if (method.reads(option.name) && !option.forShorterRun.empty())
      remedies.emplace_back(option.forShorterRun);
  }

  std::string advice = "You could try ";
  for (const std::string& remedy : remedies) advice += remedy + (&remedy == &remedies.back() ? " or " : ", ");
  return advice + "another method.";
}

}  // namespace dikin
