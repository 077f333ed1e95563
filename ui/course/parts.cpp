#include "ui/course/parts.h"

#include <algorithm>
#include <array>

#include "core/io/readers.h"
#include "core/method/option_table.h"
#include "ui/scene/subject.h"

namespace dikin {
namespace {

/// Besides these, each option's control is a part, and so is each chart.
constexpr std::array kPartNames{"text",   "table", "answer",   "result", "explain",  "plots",   "compare",
                                "theory", "size",  "start",    "mu",     "playback", "counter", "sentence",
                                "drag",   "tools", "subjects", "term",   "sliders"};

bool isChartName(const std::string& name) {
  return std::ranges::any_of(allSubjects(), [&](const Subject* subject) {
    return std::ranges::count(subject->plots(), name, &Plot::name) > 0;
  });
}

}  // namespace

LayerSet Parts::withheldLayers() const {
  LayerSet layers;
  for (const LayerInfo& info : switchableLayers())
    layers.set(info.layer, withheld.contains(std::string(info.key)));
  return layers;
}

Parts partsOf(const LessonStep& step, bool isSettled) {
  Parts parts;
  if (step.shown) parts.only = step.shown->names;
  if (!isSettled && !step.prompt.empty()) parts.withheld = step.revealed.names;
  return parts;
}

std::vector<LessonWarning> warningsOf(const Lesson& lesson) {
  std::vector<LessonWarning> warnings = lesson.warnings;
  const auto check = [&](const NameList& list, bool takesLayers) {
    for (const std::string& name : list.names) {
      const bool isLayer = takesLayers && std::ranges::count(switchableLayers(), name, &LayerInfo::key) > 0;
      if (!isLayer && std::ranges::count(kPartNames, name) == 0 && !isChartName(name) &&
          optionNamed(name) == nullptr)
        warnings.push_back(
            {"'" + name + (takesLayers ? "' is no layer, panel or control" : "' is no panel or control"),
             list.place});
    }
  };
  for (const LessonStep& step : lesson.steps) {
    check(step.shown.value_or(NameList()), false);
    check(step.revealed, true);
    try {
      viewOf(readDikin(step.problem));
    } catch (const InputError& error) {
      warnings.push_back({error.what(), step.placeOf(error.place())});
    }
  }
  const auto order = [](const LessonWarning& warning) {
    return std::pair(warning.place.line, warning.cause);
  };
  std::ranges::sort(warnings, {}, order);
  warnings.erase(std::unique(warnings.begin(), warnings.end(),
                             [&](const auto& a, const auto& b) { return order(a) == order(b); }),
                 warnings.end());
  return warnings;
}

}  // namespace dikin
