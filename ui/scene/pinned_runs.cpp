#include "ui/scene/pinned_runs.h"

#include "core/explore/pins.h"
#include "core/method/option_table.h"
#include "core/syntax/dikin_writer.h"
#include "ui/scene/run_names.h"
#include "ui/scene/typography.h"

namespace dikin {
namespace {

QString titleOfPin(const Pin& pin, const Problem& pinned) {
  if (!pin.name.empty()) return QString::fromStdString(pin.name);
  QString title = runTitle(pinned.options);
  for (const auto& [name, value] : pin.settings) {
    if (std::ranges::count(pinned.parameters, name, &Parameter::name) > 0)
      title += ", " + symbolText(name) + "=" + QString::fromStdString(value);
  }
  return pin.hasSameBounds ? title + ", same bounds" : title;
}

class RunGatherer {
 public:
  RunGatherer(const std::vector<std::string>& shown, const std::vector<PinnedRun>& known,
              const Monitor& monitor)
      : shown_(shown), known_(known), monitor_(monitor) {}

  /// `make` gives the problem and its title.
  void add(SourcePlace place, const std::function<std::pair<Problem, QString>()>& make) {
    try {
      const auto [problem, title] = make();
      std::string text = writeDikin(problem);
      for (const std::string& name : shown_) text += name + '\n';

      const auto same = std::ranges::find(known_, text, &PinnedRun::text);
      const auto study = same != known_.end()
                             ? same->study
                             : std::make_shared<const Study>(makeStudy(problem, shown_, monitor_));
      if (!study->hasRun()) throw InputError(outcomeOf(study->run.notes));
      gathered.runs.push_back({study, unusedRunName(title, gathered.runs), place, text});
    } catch (const InputError& error) {
      if (!gathered.fault)
        gathered.fault = InputError(std::string("this run cannot be shown: ") + error.what(), place);
    }
  }

  PinnedRuns gathered;

 private:
  const std::vector<std::string>& shown_;
  const std::vector<PinnedRun>& known_;
  const Monitor& monitor_;
};

}  // namespace

PinnedRuns pinnedRunsOf(const Problem& problem, const std::vector<std::string>& shown, const Monitor& monitor,
                        const std::vector<Pin>& guests, const std::vector<PinnedRun>& known) {
  RunGatherer gatherer(shown, known, monitor);
  const auto addPinned = [&](const Pin& pin) {
    gatherer.add(pin.place, [&] {
      const Problem pinned = problemOfPin(problem, pin, monitor);
      return std::pair(pinned, titleOfPin(pin, pinned));
    });
  };

  std::ranges::for_each(guests, addPinned);
  for (const WrittenPoint& start : problem.furtherStarts)
    gatherer.add(start.place, [&] {
      return std::pair(problemFromStart(problem, start), QString("From " + tupleText(start.x)));
    });
  std::ranges::for_each(problem.pins, addPinned);
  return std::move(gatherer.gathered);
}

const PinnedRun* rivalOf(const Scene& scene) {
  return scene.pinned.empty() ? nullptr : &scene.pinned[std::min(scene.view.rival, scene.pinned.size() - 1)];
}

}  // namespace dikin
