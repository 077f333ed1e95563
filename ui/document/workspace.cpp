#include "ui/document/workspace.h"

#include <QScopedValueRollback>
#include <utility>

#include "core/dual/dual_study.h"
#include "core/edit/rewrite.h"
#include "core/io/readers.h"
#include "core/prepare/point_checks.h"
#include "ui/scene/run_names.h"

namespace dikin {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t kMostPinnedRuns = 8;
constexpr auto kPatience = 40ms;

std::optional<Diagnostic> diagnosticOf(const Study& study) {
  if (study.run.status != Status::Optimal)
    return Diagnostic{QString::fromStdString(outcomeOf(study.run.notes)), study.prepared.culprit()};
  for (std::size_t k = 0; k < study.figures.size(); ++k) {
    if (const auto* failure = std::get_if<NoFigure>(&study.figures[k]))
      return Diagnostic{QString::fromStdString(failure->cause), study.problem().constructions[k].place};
  }
  return std::nullopt;
}

}  // namespace

Workspace::Workspace()
    : solver_(this, [this](const QString& reason) { fail(reason); }),
      reader_(this, [this](const QString& reason) { emit noted("The text could not be read: " + reason); }),
      pinner_(this, [this](const QString& reason) {
        emit noted("The runs to compare could not be solved: " + reason);
      }) {
  connect(&document_, &Document::noted, this, &Workspace::noted);
  connect(&document_, &Document::textChanged, this, [this] {
    reader_.cancel();
    parsed_ = std::make_shared<ParsedText>(document_.text());
    if (!isStoringView_) analyse();
  });
  connect(&document_, &Document::replaced, this, [this] {
    pinner_.cancel();
    view_.reset();
    problem_.reset();
    scene_ = {.theme = scene_.theme, .notation = scene_.notation};
    isCurrent_ = false;
    playback_.setEventCount(0);
    playback_.seek(0);
    emit studyChanged();
  });
  connect(&playback_, &Playback::timeChanged, this, &Workspace::followPlayhead);
  connect(&playback_, &Playback::playingChanged, this, [this](bool isPlaying) {
    if (isPlaying) runMarker();
  });
  marker_.setDuration(3500);
  marker_.setStartValue(0.0);
  marker_.setEndValue(1.0);
  connect(&marker_, &QVariantAnimation::valueChanged, this, [this](const QVariant& phase) {
    scene_.markerPhase = phase.toDouble();
    emit sceneChanged();
  });
  connect(&marker_, &QVariantAnimation::finished, this, [this] {
    if (playback_.isPlaying()) runMarker();
  });
  connect(&view_, &ViewKeeper::changed, this, &Workspace::followView);
}

void Workspace::analyse() {
  isCurrent_ = false;
  const bool showsDual = scene_.view.shows(dualView().key);
  const auto job = [this, showsDual, parsed = parsed_,
                    shownFor = view_.projectionChooser()](const Monitor& monitor) -> Worker::Delivery {
    try {
      const Problem& problem = parsed->problem();
      const auto study = std::make_shared<const Study>(makeStudy(problem, shownFor(problem), monitor));
      if (showsDual) dualStudyOf(*study, monitor);  // Or else the first frame would wait for it.
      return [this, study] { adopt(study, diagnosticOf(*study)); };
    } catch (const InputError& error) {
      const Diagnostic diagnostic{error.what(), error.place(),
                                  dynamic_cast<const OutsideStart*>(&error) != nullptr};
      return [this, diagnostic] { adopt(nullptr, diagnostic); };
    }
  };
  // A drag can wait a little longer than typing: no picture at all is worse than a slower one.
  solver_.start(job, scene_.overlay.held ? 3 * kPatience : kPatience);
  if (!solver_.isBusy()) return;
  diagnostic_.reset();
  emit sceneChanged();
  emit statusChanged();
}

void Workspace::readWithoutSolving() {
  const auto job = [this, parsed = parsed_](const Monitor&) -> Worker::Delivery {
    return [this, problem = parsed->snapshot().problem] {
      problem_ = problem;
      emit statusChanged();
    };
  };
  reader_.start(job, kPatience);
}

void Workspace::adopt(const std::shared_ptr<const Study>& study,
                      const std::optional<Diagnostic>& diagnostic) {
  problem_ = parsed_->isDone() ? snapshot().problem : nullptr;
  diagnostic_ = diagnostic;
  isCurrent_ = study != nullptr;
  if (study) {
    view_.read(*problem_, scene_.study && scene_.study->embedding.names != study->embedding.names);
    scene_.view = view_.view();
    scene_.study = study;
    playback_.setEventCount(study->run.events.size());
    scene_.time = playback_.time();
  }
  emit sceneChanged();
  if (study) emit studyChanged();
  emit statusChanged();
}

void Workspace::fail(const QString& cause) {
  adopt(nullptr, Diagnostic{cause});
  if (!problem_) readWithoutSolving();
}

void Workspace::lend(const QString& text, const QString& name) {
  if (!document_.isLent()) putBy_ = scene_;
  document_.lend(text, name);
}

void Workspace::takeBack() {
  const std::optional<Scene> own = std::exchange(putBy_, std::nullopt);
  if (!document_.isLent() || !own) return;
  document_.takeBack();
  scene_.pinned = own->pinned;
  playback_.seek(own->time);
  if (own->freeMu) setFreeMu(own->freeMu);
  if (isCurrent_) changeView([&](View& view) { view = own->view; });
  emit studyChanged();
}

void Workspace::cancelSolving() {
  if (!solver_.isBusy()) return;
  solver_.cancel();
  fail("Solving was cancelled. Any edit starts it again.");
}

void Workspace::editFrom(const Snapshot& base, const QString& action, const Change& change, int group) {
  if (!base.problem) return;
  Problem edited = *base.problem;
  change(edited);
  setRewritten([&] { return rewrite(base.text.toStdString(), *base.problem, edited); }, action, group);
}

void Workspace::rewriteAsPlainText() {
  if (const Snapshot base = snapshot(); base.problem)
    setRewritten([&] { return rewritePlainly(base.text.toStdString(), *base.problem); },
                 "Rewrite as plain text", 0);
}

void Workspace::setRewritten(const std::function<std::string()>& rewritten, const QString& action,
                             int group) {
  try {
    document_.setText(QString::fromStdString(rewritten()), action, group);
  } catch (const InputError& refusal) {
    emit noted(QString("The text was left as it is: %1.").arg(refusal.what()));
  }
}

void Workspace::storeViewInText() {
  const Snapshot base = snapshot();
  {
    const QScopedValueRollback storing(isStoringView_, true);
    const auto store = [&](Problem& problem) {
      view_.write(problem);
      view_.wrote(*base.problem, problem);
    };
    editFrom(base, "Store the view", store, 0);
  }
  if (document_.text() == base.text) return;
  // The picture stands. Only a solution on its way, or an error's place, belongs to the text as it was.
  solver_.isBusy() || diagnostic_ ? analyse() : readWithoutSolving();
}

void Workspace::followPlayhead() {
  scene_.time = playback_.time();
  scene_.freeMu.reset();
  emit sceneChanged();
  emit playheadChanged();
}

void Workspace::setFreeMu(std::optional<double> mu) {
  playback_.setPlaying(false);
  scene_.freeMu = mu;
  emit sceneChanged();
  emit playheadChanged();
}

void Workspace::followView() {
  const bool isOtherProjection = scene_.view.shown != view_.view().shown;
  scene_.view = view_.view();
  if (isOtherProjection) analyse();
  emit sceneChanged();
  emit viewChanged();
}

void Workspace::light(const std::vector<Inequality>& inequalities, const std::vector<SourcePlace>& curves) {
  if (inequalities == scene().overlay.litInequalities && curves == scene().overlay.litCurves) return;
  changeOverlay([&](Overlay& overlay) {
    overlay.litInequalities = inequalities;
    overlay.litCurves = curves;
  });
}

void Workspace::changeOverlay(const std::function<void(Overlay&)>& change) {
  change(scene_.overlay);
  emit sceneChanged();
  emit overlayChanged();
}

void Workspace::pointAt(std::optional<Layer> layer) {
  if (std::exchange(pointed_, layer) != layer) emit pointedChanged();
}

void Workspace::setTheme(const Theme& theme) {
  scene_.theme = theme;
  emit sceneChanged();
  emit studyChanged();
  emit statusChanged();
}

void Workspace::setNotation(Notation notation) {
  scene_.notation = notation;
  setTheme(scene_.theme);  // Everything that is written is written again.
}

void Workspace::setTraces(std::vector<std::shared_ptr<const Curve>> traces) {
  scene_.traces = std::move(traces);
  emit sceneChanged();
}

void Workspace::runMarker() {
  if (scene_.study && !scene_.study->figures.empty()) marker_.start();
}

void Workspace::pinCurrentRun() {
  if (!hasRun()) return;
  if (scene_.pinned.size() == kMostPinnedRuns) scene_.pinned.erase(scene_.pinned.begin());
  pin(scene_.pinned, scene_.study);
  emit sceneChanged();
  emit studyChanged();
}

void Workspace::pinRuns(const std::function<std::vector<RunToPin>(const Monitor&)>& find) {
  const auto job = [this, find, shown = scene_.view.shown](const Monitor& monitor) -> Worker::Delivery {
    std::vector<PinnedRun> runs;
    for (const auto& [problem, remark] : find(monitor)) {
      if (runs.size() == kMostPinnedRuns) break;
      const auto study = std::make_shared<const Study>(makeStudy(problem, shown, monitor));
      if (study->hasRun()) pin(runs, study, remark);
    }
    return [this, runs] {
      scene_.pinned = runs;
      emit sceneChanged();
      emit studyChanged();
    };
  };
  pinner_.start(job, 150ms);
}

void Workspace::pinRunsOf(const std::vector<std::string>& texts) {
  pinRuns([texts](const Monitor&) {
    std::vector<RunToPin> runs;
    runs.reserve(texts.size());
    for (const std::string& text : texts) runs.push_back({readDikin(text)});
    return runs;
  });
}

Problem Workspace::variantWith(const Options& options) const {
  const Prepared& prepared = scene_.study->prepared;
  Problem variant = *problem_;
  variant.options = options;
  const bool isOutside =
      variant.start &&
      !(prepared.hasRegion() && isStrictlyInside(prepared, variant.start->x, GeodesicSpace::Feasible));
  if (isOutside && hasInnerStart(variant)) variant.start.reset();
  return variant;
}

}  // namespace dikin
