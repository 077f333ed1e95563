#include "ui/document/workspace.h"

#include <QScopedValueRollback>
#include <utility>

#include "core/dual/dual_study.h"
#include "core/edit/rewrite.h"
#include "core/explore/pins.h"
#include "core/io/readers.h"
#include "core/prepare/point_checks.h"
#include "ui/scene/pinned_runs.h"

namespace dikin {
namespace {

using namespace std::chrono_literals;

constexpr auto kPatience = 40ms;

std::optional<Diagnostic> diagnosticOf(const Study& study) {
  if (!study.run.hasSucceeded())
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
      preparer_(this,
                [this](const QString& reason) { emit noted("The path could not be measured: " + reason); }) {
  connect(&document_, &Document::noted, this, &Workspace::noted);
  connect(&document_, &Document::textChanged, this, [this] {
    emit aboutToRead();
    reader_.cancel();
    parsed_ = std::make_shared<ParsedText>(document_.text());
    if (!isStoringView_) analyse();
  });
  connect(&document_, &Document::replaced, this, [this] {
    view_.reset();
    problem_.reset();
    scene_ = {.theme = scene_.theme, .usualBook = scene_.usualBook};
    isCurrent_ = false;
    playing_ = nullptr;
    playback_.setLast(0);
    playback_.seek(0);
    emit studyChanged();
  });
  connect(&playback_, &Playback::timeChanged, this, &Workspace::followPlayhead);
  connect(&view_, &ViewKeeper::changed, this, &Workspace::followView);
}

void Workspace::analyse() {
  isCurrent_ = false;
  const bool showsDual = scene_.view.shows(dualView().key);
  const auto job = [this, showsDual, parsed = parsed_, known = scene_.pinned, guests = guests_,
                    shownFor = view_.projectionChooser()](const Monitor& monitor) -> Worker::Delivery {
    try {
      const Problem& problem = parsed->problem();
      const auto study = std::make_shared<const Study>(makeStudy(problem, shownFor(problem), monitor));
      if (showsDual) dualStudyOf(*study, monitor);  // Or else the first frame would wait for it.

      return [this, study, pinned = pinnedRunsOf(problem, shownFor(problem), monitor, guests, known)] {
        scene_.pinned = pinned.runs;
        const std::optional<Diagnostic> own = diagnosticOf(*study);
        adopt(study, own || !pinned.fault ? own : Diagnostic{pinned.fault->what(), pinned.fault->place()});
      };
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
    const bool isNewCamera =
        view_.read(*problem_, scene_.study && scene_.study->embedding.names != study->embedding.names);
    // The camera must not swing round while a number changes, but it may once the solid has other facets.
    const auto constraintsOf = [](const Study& each) {
      return each.region.inequalities.size() + each.written().curved.size();
    };
    view_.aimAt(*study, scene_.study && !scene_.overlay.held &&
                            constraintsOf(*scene_.study) != constraintsOf(*study));
    scene_.view = view_.view();
    scene_.study = study;
    scene_.time = std::min(scene_.time, runSubject().lastBeat(scene_));
    // A value of μ or of a parameter means the same in the next study. Every other subject keeps its beat.
    const bool isSameSubject = playing_ == nullptr || plays(scene_, *playing_);
    const bool keepsValue = (scene_.mu && plays(scene_, pathSubject())) || plays(scene_, parameterSubject());
    if (!scene_.slid) takeUpSubject(isSameSubject && !keepsValue);
    if (isNewCamera && scene_.view.openingBeat > 0 && !document_.isLent())
      playback_.seek(scene_.view.openingBeat);
  }
  emit sceneChanged();
  if (study) emit studyChanged();
  emit statusChanged();
}

void Workspace::fail(const QString& cause) {
  adopt(nullptr, Diagnostic{cause});
  if (!problem_) readWithoutSolving();
}

void Workspace::lend(const QString& text, const QString& name, std::vector<Pin> guests) {
  guests_ = std::move(guests);
  if (!document_.isLent()) putBy_ = scene_;
  document_.lend(text, name);
}

void Workspace::takeBack() {
  const std::optional<Scene> own = std::exchange(putBy_, std::nullopt);
  if (!document_.isLent() || !own) return;
  guests_.clear();
  document_.takeBack();
  if (isCurrent_) changeView([&](View& view) { view = own->view; });
  placePlayhead([&](Scene& scene) {
    std::tie(scene.view.subject, scene.time, scene.mu, scene.along) =
        std::tie(own->view.subject, own->time, own->mu, own->along);
  });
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

void Workspace::storeViewInText(const QString& action) {
  const Snapshot base = snapshot();
  {
    const QScopedValueRollback storing(isStoringView_, true);
    const auto store = [&](Problem& problem) {
      view_.write(problem, playback_.time());
      view_.wrote(*base.problem, problem);
    };
    editFrom(base, action, store, 0);
  }
  if (document_.text() == base.text) return;
  // The picture stands. Only a solution on its way, or an error's place, belongs to the text as it was.
  solver_.isBusy() || diagnostic_ ? analyse() : readWithoutSolving();
}

std::string Workspace::textWithView() const {
  const Snapshot base = snapshot();
  Problem problem = *base.problem;
  View view = scene_.view;
  view.openingBeat = 0;
  storeView(view, problem);
  return rewrite(base.text.toStdString(), *base.problem, problem);
}

void Workspace::followPlayhead() {
  subjectOf(scene_).placeAt(scene_, playback_.time());
  emit sceneChanged();
  emit playheadChanged();
}

/// Either the playback's beat decides where the scene stands, or the reverse.
void Workspace::takeUpSubject(bool keepsBeat) {
  const Subject& subject = subjectOf(scene_);
  if (scene_.study) playing_ = &subject;
  playback_.setLast(subject.lastBeat(scene_));
  if (keepsBeat) {
    subject.placeAt(scene_, playback_.time());
  } else {
    playback_.catchUp(subject.beatOf(scene_));
  }

  if (!scene_.study || subject.isPrepared(*scene_.study) || preparing_.lock() == scene_.study) return;
  preparing_ = scene_.study;
  const auto job = [this, &subject, study = scene_.study](const Monitor& monitor) -> Worker::Delivery {
    subject.prepare(*study, monitor);
    return [this] {
      emit sceneChanged();
      emit subjectChanged();
    };
  };
  preparer_.start(job, kPatience / 2);
}

void Workspace::choose(const Subject& subject) {
  if (hasRun() && subject.lacksFigure(*scene_.study)) {
    const std::optional<Construction> added = suggestedFigure(scene_, subject);
    if (!added) return emit noted("This region has too few free directions for that figure.");
    edit("Add a " + QString::fromStdString(added->keyword()),
         [&](Problem& problem) { problem.constructions.push_back(*added); });
    changeView([](View& view) { view.runsOn = false; });
  }
  changeView([&](View& view) {
    view.subject = subject.about.key;
    if (view.layers && subject.about.layer != Layer::Count) view.layers->set(subject.about.layer, true);
  });
}

void Workspace::placePlayhead(const std::function<void(Scene&)>& place) {
  Scene placed = scene_;
  place(placed);
  playback_.setPlaying(false);
  if (placed.view.subject != scene_.view.subject)
    changeView([&](View& view) { view.subject = placed.view.subject; });

  std::tie(scene_.time, scene_.mu, scene_.along) = std::tie(placed.time, placed.mu, placed.along);
  if (plays(scene_, parameterSubject())) scene_.slid = placed.slid;
  takeUpSubject(false);
  scene_.time = std::min(scene_.time, runSubject().lastBeat(scene_));
  emit sceneChanged();
  emit playheadChanged();
}

void Workspace::showRunAt(double time) {
  placePlayhead([&](Scene& scene) {
    scene.view.subject = runSubject().about.key;
    scene.time = time;
  });
}

void Workspace::showOnPath(double mu) {
  placePlayhead([&](Scene& scene) { dikin::showOnPath(scene, mu); });
}

void Workspace::followView() {
  const View before = std::exchange(scene_.view, view_.view());
  const View& view = scene_.view;
  const bool isOtherSubject = view.subject != before.subject;
  const bool isOtherCourse = isOtherSubject || view.figure != before.figure || view.runsOn != before.runsOn ||
                             view.parameter != before.parameter;
  if (isOtherCourse) scene_.slid.reset();
  if (isOtherSubject) {
    playback_.setPlaying(false);
    scene_.along = 0;
  }
  if (isOtherCourse) takeUpSubject(false);
  if (view.shown != before.shown) analyse();
  if (view.book != before.book) setTheme(scene_.theme);

  emit sceneChanged();
  emit viewChanged();
  if (!isOtherCourse) return;
  emit subjectChanged();
  emit playheadChanged();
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

void Workspace::setUsualBook(const Notation::Book& book) {
  scene_.usualBook = &book;
  setTheme(scene_.theme);  // Everything that is written is written again.
}

void Workspace::setTraces(std::vector<std::shared_ptr<const Curve>> traces) {
  scene_.traces = std::move(traces);
  emit sceneChanged();
}

void Workspace::setLocus(std::shared_ptr<const Locus> locus) {
  if (scene_.locus == locus) return;
  scene_.locus = std::move(locus);
  emit sceneChanged();
  emit subjectChanged();
}

void Workspace::leaveParameterToText() {
  if (std::exchange(scene_.slid, std::nullopt)) playback_.setPlaying(false);
}

void Workspace::pinCurrentRun() {
  if (!hasRun()) return;
  try {
    edit("Pin the run", [](Problem& problem) { addPin(problem, frozenPin(problem)); });
  } catch (const InputError& refusal) {
    emit noted(QString("The run was not pinned: %1.").arg(refusal.what()));
  }
}

void Workspace::clearPinnedRuns() {
  edit("Clear the pinned runs", [](Problem& problem) {
    problem.pins.clear();
    problem.furtherStarts.clear();
  });
}

}  // namespace dikin
