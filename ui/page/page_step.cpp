#include "ui/page/page_step.h"

#include <QJsonArray>

#include "core/lesson/marking.h"
#include "core/notation/markup.h"
#include "core/notation/math_tree.h"
#include "ui/course/step_scene.h"
#include "ui/course/step_texts.h"
#include "ui/page/page_run.h"
#include "ui/scene/subject.h"

namespace dikin {
namespace {

/// From well above the step's own μ down to the path's end, with that μ among them.
std::vector<Stop> pathStops(const Study& study, double mu) {
  constexpr int kAbove = 8;
  constexpr int kMostBelow = 52;
  constexpr double kRatio = 1.35;
  std::vector<Stop> stops;
  for (int k = -kAbove; k <= kMostBelow; ++k) {
    const double value = mu * std::pow(kRatio, -k);
    if (k == 0 || (value >= study.path.points.back().mu && value <= study.path.points.front().mu))
      stops.push_back({0, value});
  }
  return stops;
}

QJsonArray namesOf(const std::set<std::string>& names) {
  QJsonArray array;
  for (const std::string& name : names) array << QString::fromStdString(name);
  return array;
}

class StepRecorder {
 public:
  StepRecorder(const LessonStep& step, const Theme& theme, const QSize& panel, const Monitor& monitor)
      : step_(step), monitor_(monitor) {
    constexpr qsizetype kStepBudget = 500'000;
    request_ = {.scene = sceneOfStep(step, theme, monitor),
                .text = QString::fromStdString(step.problem),
                .parts = partsOf(step, true),
                .panel = panel,
                .budget = kStepBudget};
    values_ = lookupIn(quantitiesAtStep(step, study(), pinned()));
    chooseStops();
  }

  QJsonObject run() {
    QJsonArray paragraphs;
    for (const std::string& paragraph : step_.paragraphs) paragraphs << html(paragraph);
    QJsonObject json{
        {"title", QString::fromStdString(step_.title)},
        {"paragraphs", paragraphs},
        {"prompt", html(step_.prompt)},
        {"question", QString::fromStdString(step_.title + ": " + plainText(step_.prompt, values_))},
        {"formerTitle", QString::fromStdString(step_.formerTitle)},
        {"points", step_.points},
        {"isFreeText", step_.isFreeText},
        {"written", html(feedbackOn(step_, Result::Written))},
        {"hint", html(step_.hint)},
        {"right", html(feedbackOn(step_, Result::Right))},
        {"rightTooLate", html(feedbackOn(step_, Result::Right, kRightTooLate))},
        {"wrong", html(feedbackOn(step_, Result::Wrong))},
        {"shown", html(feedbackOn(step_, Result::Shown))},
        {"parts", request_.parts.only ? namesOf(*request_.parts.only) : QJsonValue()},
        {"withheld", namesOf(partsOf(step_, false).withheld)},
        {"run", pageRun(request_, monitor_)}};
    if (step_.answer) addNumber(json, *step_.answer);
    if (step_.goal) addTask(json, *step_.goal);
    QJsonArray choices;
    for (const Choice& choice : step_.choices) {
      choices << QJsonObject{
          {"html", html(choice.text)},
          {"plain", QString::fromStdString(plainText(choice.text, values_))},
          {"isRight", choice.isRight},
          {"feedback",
           html(feedbackOn(step_, choice.isRight ? Result::Right : Result::Wrong, choice.reason))}};
    }
    json["choices"] = choices;
    return json;
  }

 private:
  [[nodiscard]] const Study& study() const { return *request_.scene.study; }
  [[nodiscard]] const Study* pinned() const {
    return request_.scene.pinned.empty() ? nullptr : request_.scene.pinned[0].study.get();
  }

  [[nodiscard]] QString html(const std::string& text) const { return html(text, values_); }
  static QString html(const std::string& text, const Lookup& values) {
    return QString::fromStdString(htmlSentence(filledText(text, values).toStdString()));
  }

  void chooseStops() {
    const Scene& scene = request_.scene;
    const auto last = static_cast<std::size_t>(subjectOf(scene).lastBeat(scene));
    const Stop own{step_.event ? std::min(static_cast<std::size_t>(*step_.event), last) : last,
                   study().path.points.empty() ? std::nullopt : step_.mu};
    std::vector<Stop>& stops = request_.stops;
    if (own.mu) {
      stops = request_.parts.has("mu") ? pathStops(study(), *own.mu) : std::vector{own};
    } else {
      stops = request_.parts.has("playback") ? beatStops(scene, own.beat) : std::vector{own};
    }
    const auto isOwn = [&](const Stop& stop) { return own.mu ? stop.mu == own.mu : stop.beat == own.beat; };
    request_.first = std::ranges::find_if(stops, isOwn) - stops.begin();
  }

  void addNumber(QJsonObject& json, const Formula& formula) const {
    const double answer = evaluate(formula.text, values_);
    if (!std::isfinite(answer)) throw InputError("this answer has no value, so it cannot be marked");
    json["number"] = QJsonObject{
        {"value", answer}, {"tolerance", toleranceOf(step_, answer)}, {"attempts", kMostWrongNumbers}};
  }

  /// A task that only moves the playhead can be done in the page.
  void addTask(QJsonObject& json, const Formula& goal) const {
    QJsonArray stops;
    for (std::size_t k = 0; k < request_.stops.size(); ++k) {
      const Scene scene = placedAt(request_.scene, request_.stops[k]);
      if (isMet(goal.text, lookupIn(quantitiesOf(study(), pinned(), static_cast<std::size_t>(scene.time),
                                                 muOnPath(scene)))))
        stops << static_cast<int>(k);
    }
    // Its values are those of the student's own problem, which only the program has.
    const auto gap = [](double /*value*/) { return std::string("…"); };
    const std::string outcome = step_.conclusion.empty()
                                    ? "The task is done when " + withoutMath(goal.text) + "."
                                    : fillIn(step_.conclusion, lookupIn({}), gap);
    json["task"] = QJsonObject{{"stops", stops}, {"outcome", QString::fromStdString(htmlSentence(outcome))}};
  }

  const LessonStep& step_;
  const Monitor& monitor_;
  RunRequest request_;
  Lookup values_;
};

}  // namespace

QJsonObject pageStep(const LessonStep& step, const Theme& theme, const QSize& panel, const Monitor& monitor) {
  try {
    return StepRecorder(step, theme, panel, monitor).run();
  } catch (const InputError& error) {
    throw InputError("in the step '" + step.title + "': " + error.what(), step.placeOf(error.place()));
  }
}

}  // namespace dikin
