#include "ui/scene/run_names.h"

#include <algorithm>

#include "core/method/option_table.h"
#include "ui/scene/typography.h"

namespace dikin {
namespace {

bool isNameOfAny(const QString& name, const std::vector<PinnedRun>& pinned) {
  return std::ranges::count(pinned, name, &PinnedRun::name) > 0;
}

}  // namespace

QString runTitle(const Options& options) {
  const Method& method = methodOf(options);
  const Options usual;
  QString title = QString::fromUtf8(method.title);
  for (const Option& option : allOptions()) {
    // θ is always given, since it is what most comparisons vary.
    const std::optional<double> value = numberOf(options, option);
    const bool isNotable = option.name == "theta" || value != numberOf(usual, option);
    if (value && isNotable && option.namesRun && method.uses(option.name, options))
      title += " " + QString::fromUtf8(option.symbol).toLower() + "=" + numberText(*value);
  }
  if (method.offers(options.step) && options.step != method.steps[0])
    title += ", " + QString::fromStdString(options.step);
  if (method.reads("lengths") && options.lengths != usual.lengths) title += ", separate lengths";
  if (method.reads("barrier") && options.barrier != usual.barrier)
    title += ", " + QString::fromStdString(options.barrier);
  return title;
}

QString unusedRunName(const QString& title, const std::vector<PinnedRun>& pinned) {
  QString name = title;
  for (int number = 2; isNameOfAny(name, pinned); ++number)
    name = title + " (" + QString::number(number) + ")";
  return name;
}

QString nameOfPresentRun(const Scene& scene) {
  const QString title = runTitle(scene.study->problem().options);
  return isNameOfAny(title, scene.pinned) ? title + " (now)" : title;
}

}  // namespace dikin
