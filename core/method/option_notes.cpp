#include "core/method/option_notes.h"

#include "core/method/method.h"
#include "core/method/option_text.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

/// As the user would write them: "theta = 0.7". The barrier always has some effect, and is not among them.
std::vector<std::string> ignoredSettings(const Options& options) {
  const Method& method = methodOf(options);
  std::vector<std::string> settings;
  for (const std::string_view name : kOptionNames) {
    const std::string value = optionText(options, name);
    const bool isUsed = name == "step" ? method.offers(value) : method.uses(name, options);
    if (!isUsed && name != "barrier" && value != optionText({}, name))
      settings.push_back(std::string(name) + " = " + value);
  }
  return settings;
}

}  // namespace

std::vector<std::string> notesOnIgnoredOptions(const Problem& problem, const Options& options) {
  const Method& method = methodOf(options);
  const std::string subject = "The " + std::string(method.name) + " method";
  std::vector<std::string> notes;

  std::vector<std::string> ignored = ignoredSettings(options);
  if (problem.start && method.holds.vertex) ignored.emplace_back("the start");
  if (!ignored.empty()) notes.push_back(subject + " ignores " + listText(ignored) + ".");

  const bool hasBarrier = method.reads("barrier") || method.needs.barrier != nullptr;
  if (!hasBarrier && options.barrier != defaultOptions(problem).barrier)
    notes.push_back(subject + " has no barrier, so barrier = " + options.barrier +
                    " changes only the central path that is drawn.");
  return notes;
}

std::string adviceForShorterRun(const Options& options) {
  const Method& method = methodOf(options);
  std::string advice = "You could try ";
  if (method.reads("theta")) advice += "a larger θ, ";
  if (method.reads("sigma")) advice += "a smaller σ, ";
  if (method.reads("gamma")) advice += "a smaller γ, ";
  if (method.offers("exact") && options.step != "exact") advice += "the exact step, ";
  if (method.reads("epsilon")) advice += "a larger ε or ";
  return advice + "another method.";
}

}  // namespace dikin
