#include "ui/course/tutor.h"

#include <QScopedValueRollback>

#include "core/io/readers.h"
#include "core/notation/math_tree.h"
#include "ui/course/step_texts.h"

namespace dikin {
namespace {

/// As a text in which nothing is a formula or a value.
std::string literal(std::string text) {
  std::ranges::replace(text, '{', '(');
  std::ranges::replace(text, '}', ')');
  return withoutMath(text);
}

}  // namespace

Tutor::Tutor(Workspace& workspace)
    : workspace_(workspace), values_(lookupIn({})), solver_(this, [this](const QString& reason) {
        say(Result::Wrong, literal("This step cannot be solved: " + reason.toStdString() + "."));
      }) {
  keeping_.setSingleShot(true);
  keeping_.setInterval(400);
  connect(&keeping_, &QTimer::timeout, this, &Tutor::keep);
  connect(&workspace, &Workspace::studyChanged, this, &Tutor::follow);
  connect(&workspace, &Workspace::playheadChanged, this, &Tutor::watchGoal);
  connect(&workspace.document(), &Document::textChanged, this, [this] {
    if (!isActive() || isEntering_) return;
    text_ = workspace_.document().text();
    if (!keeping_.isActive()) keeping_.start();
  });
  connect(&workspace.document(), &Document::replaced, this, [this] {
    if (!workspace_.document().isLent()) stop();
  });
}

Tutor::~Tutor() {
  if (keeping_.isActive()) keep();
}

void Tutor::start(Lesson lesson, std::optional<std::size_t> index) {
  if (keeping_.isActive()) keep();
  lesson_ = std::move(lesson);
  keys_ = keysOf(lesson_);
  const auto takeUp = [this](Progress& saved) {
    adoptEarlierKeys(saved, lesson_);
    progress_ = saved;
  };
  if (lesson_.isDeck) {
    progress_ = {};
  } else if (const auto failure = changeProgress(QString::fromStdString(lesson_.title), takeUp)) {
    emit workspace_.noted(*failure);
  }

  const auto place = static_cast<std::size_t>(progress_.isDone() ? 0 : std::max(progress_.place, 0));
  enter(std::min(index.value_or(place), lesson_.steps.size() - 1));
}

void Tutor::stop() {
  if (!isActive()) return;
  keep();
  solver_.cancel();
  lesson_ = {};
  workspace_.takeBack();
  emit stepChanged();
  emit changed();
}

void Tutor::goTo(std::size_t index) {
  if (index >= lesson_.steps.size()) return;
  keep();
  enter(index);
}

void Tutor::resetStep() {
  workspace_.document().setText(QString::fromStdString(step().problem), "Reset the step");
  if (const auto& problem = workspace_.problem(); problem && workspace_.isCurrent())
    workspace_.changeView([&](View& view) { view = viewOf(*problem); });
  withhold();
  placePlayhead();
}

void Tutor::enter(std::size_t index) {
  {
    const QScopedValueRollback entering(isEntering_, true);
    index_ = index;
    recall(progress_.steps.value(keys_[static_cast<qsizetype>(index)]));
    workspace_.lend(text_, "lesson-step-" + QString::number(index + 1) + ".dikin", pinsOf(step()));
    withhold();
    placePlayhead();

    solveGiven();
  }
  emit stepChanged();
  follow();
  keep();
}

void Tutor::recall(const Progress::Step& saved) {
  record_ = saved.record;
  record_.points = step().points;
  text_ = saved.editedText.isEmpty() ? QString::fromStdString(step().problem) : saved.editedText;
  chosen_.reset();
  verdict_ = record_.result;
  feedback_ = feedbackOn(step(), verdict_);
  values_ = lookupIn({});
}

void Tutor::placePlayhead() {
  workspace_.playback().seek(step().event ? *step().event : kInfinity);
  if (step().mu) workspace_.showOnPath(*step().mu);
}

void Tutor::solveGiven() {
  given_.reset();
  earlyReply_.clear();
  solver_.start(
      [this, given = step()](const Monitor& monitor) -> Worker::Delivery {
        const Study study = makeStudy(readDikin(given.problem), {}, monitor);
        std::optional<Study> pinned;
        if (!given.comparisons.empty()) pinned = makeStudy(readDikin(given.comparisons[0]), {}, monitor);
        return [this, all = quantitiesAtStep(given, study, pinned ? &*pinned : nullptr)] {
          given_ = all;
          follow();
          reply(std::exchange(earlyReply_, {}));
        };
      },
      std::chrono::milliseconds(150));
}

void Tutor::withhold() {
  workspace_.changeView([this](View& view) { view.withheld = parts().withheldLayers(); });
}

Quantities Tutor::quantities(bool isAtPlayhead) const {
  const Scene& scene = workspace_.scene();
  if (!scene.study) return {};
  const Study* pinned = scene.pinned.empty() ? nullptr : scene.pinned[0].study.get();
  return isAtPlayhead
             ? quantitiesOf(*scene.study, pinned, static_cast<std::size_t>(scene.time), muOnPath(scene))
             : quantitiesAtStep(step(), *scene.study, pinned);
}

QString Tutor::filled(const std::string& text) const {
  return filledText(text, values_);
}

void Tutor::follow() {
  if (!isActive() || isEntering_) return;
  const bool isQuestion = !step().prompt.empty() && !step().goal;
  values_ = lookupIn(isQuestion ? given_.value_or(Quantities()) : quantities(false));
  for (std::size_t k = 0; k < step().choices.size() && !chosen_; ++k) {
    if (plainText(step().choices[k].text, values_) != record_.answer || record_.attempts == 0) continue;
    chosen_ = k;
    feedback_ = feedbackOn(step(), verdict_, step().choices[k].reason);
  }
  emit changed();
  watchGoal();
}

void Tutor::watchGoal() {
  if (!isActive() || isEntering_ || record_.isSettled() || !workspace_.isCurrent()) return;
  const std::optional<Formula>& goal = step().goal;
  if (!goal || !isMet(goal->text, lookupIn(quantities(true)))) return;
  const std::string fault =
      whatWasNotKept(step(), readDikin(step().problem), workspace_.scene().study->written());
  if (fault.empty()) return judge("done", true);
  if (fault != feedback_) say(Result::Wrong, fault);
}

void Tutor::reply(const QString& typed) {
  const std::optional<Formula>& formula = step().answer;
  const std::string text = typed.trimmed().toStdString();
  if (!formula || text.empty()) return;
  if (!given_) {
    earlyReply_ = typed;
    return;
  }

  const double answer = evaluate(formula->text, values_);
  if (!std::isfinite(answer))
    return say(Result::Wrong, "This cannot be marked: the answer on line " +
                                  std::to_string(formula->place.line) + " of the lesson has no value.");
  try {
    judge(text, std::abs(valueOfReply(text) - answer) <= toleranceOf(step(), answer));
  } catch (const InputError& error) {
    if (!record_.isSettled()) record_.answer = text;
    keep();
    say(Result::Open, literal("That cannot be read: " + std::string(error.what()) +
                              ". Type a number or a formula, such as 1/2."));
  }
}

void Tutor::choose(std::size_t choice) {
  if (std::exchange(chosen_, choice) == choice) return;
  const Choice& taken = step().choices[choice];
  judge(plainText(taken.text, values_), taken.isRight, taken.reason);
}

void Tutor::draft(const QString& words) {
  const std::string answer = words.trimmed().toStdString();
  if (!isActive() || !step().isFreeText || answer == record_.answer) return;
  record_.answer = answer;
  record_.attempts = 1;
  record_.result = answer.empty() ? Result::Open : Result::Written;
  if (!keeping_.isActive()) keeping_.start();
}

void Tutor::submitDraft() {
  keep();
  withhold();
  say(record_.result, feedbackOn(step(), record_.result));
}

QString Tutor::summary() const {
  std::map<std::size_t, StepRecord> records;
  for (std::size_t k = 0; k < lesson_.steps.size(); ++k) {
    if (!lesson_.steps[k].prompt.empty())
      records[k] = progress_.steps[keys_[static_cast<qsizetype>(k)]].record;
  }
  return records.empty() ? QString() : QString::fromStdString(summaryOf(records));
}

void Tutor::showHint() {
  say(Result::Open, step().hint);
}

void Tutor::judge(const std::string& reply, bool isRight, const std::string& reason) {
  record_.attempt(step(), reply, isRight);
  keep();
  withhold();
  const Result miss = step().answer && record_.isSettled() ? Result::Shown : Result::Wrong;
  const Result verdict = isRight ? Result::Right : miss;
  const bool isTooLate = isRight && record_.result == Result::Shown;
  say(verdict, feedbackOn(step(), verdict, isTooLate ? kRightTooLate : reason));
}

void Tutor::say(Result verdict, std::string feedback) {
  verdict_ = verdict;
  feedback_ = std::move(feedback);
  emit changed();
  emit judged();
}

void Tutor::keep() {
  keeping_.stop();
  if (!isActive()) return;
  if (given_) record_.question = step().title + ": " + plainText(step().prompt, lookupIn(*given_));
  const auto update = [&](Progress& progress) {
    progress.place = static_cast<int>(index_);
    progress.questions.clear();
    for (qsizetype k = 0; k < keys_.size(); ++k) {
      const LessonStep& each = lesson_.steps[k];
      if (each.prompt.empty()) continue;
      progress.questions << keys_[k];
      StepRecord& record = progress.steps[keys_[k]].record;
      if (record.question.empty()) record.question = each.title;
      record.points = each.points;
    }
    Progress::Step& saved = progress.steps[keys_[static_cast<qsizetype>(index_)]];
    saved.editedText = text_.toStdString() == step().problem ? QString() : text_;
    if (record_.question.empty()) record_.question = step().title;
    if (record_.attempts >= saved.record.attempts) saved.record = record_;
  };
  update(progress_);
  if (lesson_.isDeck) return;  // The next lecture begins afresh.
  if (const auto failure = changeProgress(progress_.title, update)) emit workspace_.noted(*failure);
}

}  // namespace dikin
