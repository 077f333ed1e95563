#include "ui/window/experiment_dialog.h"

#include <QFormLayout>

#include "core/explore/sliding.h"
#include "core/explore/variants.h"
#include "core/method/option_table.h"
#include "core/syntax/dikin_writer.h"
#include "ui/export/atomic_write.h"
#include "ui/panels/widgets.h"
#include "ui/scene/typography.h"
#include "ui/window/dialogs.h"

namespace dikin {
namespace {

constexpr const char* kUsualSeeds = "1:9:9";
constexpr int kResultsBeforeVariables = 3;

std::string keyIn(const QComboBox& box) {
  return box.currentData().toString().toStdString();
}

/// The barriers, or the methods, that can solve the problem.
std::string choicesFor(const std::string& option, const Problem& problem) {
  if (option == "barrier") return problem.ownBarrier ? "hypercube,log,own" : "hypercube,log";
  std::string names;
  for (const Method& method : allMethods()) {
    if (method.seeksOptimum && !method.whyNotFor(problem))
      names.append(names.empty() ? "" : ",").append(method.name);
  }
  return names;
}

double resultIn(const RunSummary& outcome, int result) {
  const std::array counts{outcome.steps, outcome.outerIterations, outcome.objective};
  return result < kResultsBeforeVariables ? counts[result] : outcome.x[result - kResultsBeforeVariables];
}

QString nameOfCurve(const Settings& settings) {
  QStringList parts;
  for (const auto& [name, value] : settings)
    parts << (parseFraction(value) ? symbolText(name) + " = " : "") + QString::fromStdString(value);
  return parts.join(", ");
}

/// The medians come first, one series for each curve. Thin lines for the least and the most follow.
std::vector<Series> seriesOfCurves(const std::vector<ResultCurve>& curves, const Theme& theme,
                                   bool hasSpread) {
  std::vector<Series> all;
  const auto add = [&](const ResultCurve& curve, double ResultCurve::Point::*height, Series series) {
    for (const ResultCurve::Point& point : curve.points) series.points.emplace_back(point.at, point.*height);
    all.push_back(std::move(series));
  };

  for (std::size_t k = 0; k < curves.size(); ++k) {
    const Qt::PenStyle style = k < 6 ? Qt::SolidLine : Theme::seriesStyle(k / 6 - 1);
    add(curves[k], &ResultCurve::Point::median,
        {nameOfCurve(curves[k].settings), {}, {theme.series(k + 1), 2, style}, true});
  }
  for (std::size_t k = 0; k < curves.size() && hasSpread; ++k) {
    for (const auto height : {&ResultCurve::Point::least, &ResultCurve::Point::most})
      add(curves[k], height, {.ink = {faded(theme.series(k + 1), 0.6), 1, Qt::DotLine}});
  }
  return all;
}

/// Whether the values span so many powers of ten that a logarithmic axis shows them better.
bool spansDecades(const std::vector<Series>& all, double (QPointF::*coordinate)() const) {
  double least = kInfinity;
  double most = 0;
  for (const Series& series : all) {
    for (const QPointF& point : series.points) {
      least = std::min(least, (point.*coordinate)());
      most = std::max(most, (point.*coordinate)());
    }
  }
  return least > 0 && most >= 100 * least;
}

}  // namespace

ExperimentDialog::ExperimentDialog(Workspace& workspace, QWidget* parent)
    : QDialog(parent),
      workspace_(workspace),
      source_(described(new QComboBox, "Problems", "Random problems take the options of the text")),
      first_(makeVaried("first")),
      second_(makeVaried("second")),
      curves_(described(new QComboBox, "Curves", "Each of these gets a curve of its own")),
      result_(described(new QComboBox, "Result", "What the chart shows")),
      run_(pushButton("Run", "Run the experiment, or cancel it", [this] { runOrCancel(); })),
      export_(pushButton("Export as CSV…", "Save one row for each run", [this] { exportCsv(); })),
      progress_(described(new QProgressBar, "Progress", "How far the experiment has come")),
      message_(plainLabel("Choose what to vary, and press Run. An experiment may have up to 10,000 runs.")),
      chart_(new ChartView),
      worker_(this, [this](const QString& reason) { finish("The experiment failed: " + reason); }) {
  setWindowTitle("Experiment");
  source_->addItems({"This problem", "Random problems of growing size"});
  for (const auto& [title, key] :
       {std::pair("Nothing else", ""), {"Each barrier", "barrier"}, {"Each method", "method"}})
    curves_->addItem(title, key);
  for (const auto& [widget, name] : {std::pair<QWidget*, const char*>(source_, "source"),
                                     {curves_, "curves"},
                                     {run_, "run-experiment"},
                                     {result_, "result"},
                                     {message_, "message"},
                                     {chart_, "experiment-chart"}})
    widget->setObjectName(name);

  auto* form = new QFormLayout;
  form->addRow("Solve", source_);
  form->addRow("Vary", stacked(QBoxLayout::LeftToRight, {first_.name, first_.values}));
  form->addRow("And also", stacked(QBoxLayout::LeftToRight, {second_.name, second_.values}));
  form->addRow("Compare", curves_);
  form->addRow("Chart", result_);
  QBoxLayout* column = stacked(
      QBoxLayout::TopToBottom,
      {holding(form), holding(stacked(QBoxLayout::LeftToRight, {run_, progress_, export_})), message_}, 8);
  column->addWidget(chart_, 1);
  setLayout(column);
  resize(720, 680);
  export_->setEnabled(false);

  connect(source_, &QComboBox::activated, this, &ExperimentDialog::offerNames);
  connect(result_, &QComboBox::activated, this, &ExperimentDialog::showChart);
  connect(chart_, &ChartView::dotChosen, this, &ExperimentDialog::openRun);
  connect(&worker_, &Worker::progressed, progress_,
          [this](const QString&, double share) { progress_->setValue(static_cast<int>(100 * share)); });
  connect(this, &QDialog::finished, this, [this] {
    if (worker_.isBusy()) runOrCancel();
  });
}

ExperimentDialog::Varied ExperimentDialog::makeVaried(const QString& objectName) {
  const Varied varied{
      described(new QComboBox, "What is varied", "A parameter of the text, or an option of the method"),
      described(new QLineEdit, "Its values",
                "A list such as 1, 2, 5, or a range such as 0:4:9 for nine values from 0 to 4")};
  varied.name->setObjectName(objectName);
  varied.name->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  varied.values->setObjectName(objectName + "-values");
  connect(varied.name, &QComboBox::activated, this, [this, varied] { suggestValues(varied); });
  return varied;
}

void ExperimentDialog::showEvent(QShowEvent* event) {
  QDialog::showEvent(event);
  if (event->spontaneous()) return;
  offerNames();
  showChart();
}

void ExperimentDialog::offerNames() {
  const std::shared_ptr<const Problem> problem = workspace_.snapshot().problem;
  const Options options = problem ? problem->options : Options();
  for (const Varied& varied : {first_, second_}) {
    QComboBox& names = *varied.name;
    names.clear();
    if (&names == second_.name) names.addItem("Nothing", "");
    if (isRandom()) names.addItem("The number n of variables", QString::fromUtf8(kRandomSize));
    for (const Parameter& parameter : problem && !isRandom() ? problem->parameters : std::vector<Parameter>())
      names.addItem(symbolText(parameter.name), QString::fromStdString(parameter.name));
    for (const Option& option : allOptions()) {
      if (option.isNumber() && methodOf(options).uses(option.name, options))
        names.addItem(Scene().worded(QString::fromUtf8(option.symbol)), QString::fromUtf8(option.name));
    }
    suggestValues(varied);
  }
  if (isRandom() && keyIn(*curves_).empty()) curves_->setCurrentIndex(curves_->findData("barrier"));
  if (outcomes_.empty()) offerResults();
}

void ExperimentDialog::suggestValues(const Varied& varied) {
  const std::string name = keyIn(*varied.name);
  const bool isFirst = varied.name == first_.name;
  const Option* option = optionNamed(name);
  QString values = isFirst ? "2, 4, 8, 16, 32, 64" : "2, 8, 32";
  if (option != nullptr)
    values = option->range == Option::Range::ProperFraction ? (isFirst ? "0.05:0.95:19" : "0.1, 0.5, 0.9")
                                                            : "0.0001, 0.01, 1, 100";

  const std::shared_ptr<const Problem> problem = isRandom() ? nullptr : workspace_.snapshot().problem;
  for (const Parameter& parameter : problem ? problem->parameters : std::vector<Parameter>()) {
    const Parameter ranged = withRange(parameter);
    if (parameter.name == name)
      values = QString::fromStdString(exactText(ranged.lower) + ":" + exactText(ranged.upper) +
                                      (isFirst ? ":41" : ":3"));
  }
  varied.values->setText(name.empty() ? "" : values);
  varied.values->setEnabled(!name.empty());
}

Experiment ExperimentDialog::experimentAsked(const Problem& problem) const {
  Experiment experiment{problem, isRandom()};
  for (const Varied& varied : {first_, second_}) {
    if (!keyIn(*varied.name).empty())
      experiment.vary(keyIn(*varied.name), varied.values->text().toStdString());
  }
  if (experiment.variations.empty())
    throw InputError("this problem has no parameter, and its method has no number to vary");
  if (const std::string option = keyIn(*curves_); !option.empty())
    experiment.vary(option, choicesFor(option, isRandom() ? experiment.problemOf({}) : problem));
  if (isRandom()) experiment.vary(std::string(kRandomSeed), kUsualSeeds);
  return experiment;
}

void ExperimentDialog::runOrCancel() {
  if (worker_.isBusy()) {
    worker_.cancel();
    return finish("The experiment was cancelled.");
  }

  try {
    const Snapshot base = workspace_.snapshot();
    if (!base.problem) throw InputError("the text has an error");
    const auto job = [this, base, experiment = experimentAsked(*base.problem)](
                         const Monitor& monitor) -> Worker::Delivery {
      return [this, base, experiment, outcomes = runExperiment(experiment, monitor)] {
        std::tie(base_, experiment_, outcomes_) = std::tie(base, experiment, outcomes);
        const auto failed = std::ranges::count_if(
            outcomes_, [](const RunSummary& outcome) { return !outcome.cause.empty(); });
        finish(
            QString("There were %1 runs. ").arg(outcomes_.size()) +
            (failed > 0
                 ? QString("Of these, %1 found no optimum and are left out of the chart; the CSV says why. ")
                       .arg(failed)
                 : "") +
            (experiment_.isRandom ? "Each point is the median of nine problems, and the dotted lines are the "
                                    "least and the most. "
                                  : "") +
            "Click a point to open its run.");
        offerResults();
        showChart();
      };
    };
    run_->setText("Cancel");
    message_->setText("Running…");
    worker_.start(job);
  } catch (const InputError& refusal) {
    finish(QString("The experiment cannot be run: %1.").arg(refusal.what()));
  }
}

void ExperimentDialog::finish(const QString& message) {
  run_->setText("Run");
  progress_->reset();
  message_->setText(message);
  export_->setEnabled(!outcomes_.empty());
}

void ExperimentDialog::offerResults() {
  const QString chosen = result_->currentText();
  result_->clear();
  result_->addItems({"Steps", "Outer iterations", "Objective"});
  for (Index j = 0; !outcomes_.empty() && j < outcomes_[0].x.size(); ++j)
    result_->addItem(symbolText(experiment_.problem.variables[j].name));
  result_->setCurrentText(chosen);
}

void ExperimentDialog::showChart() {
  const Theme theme{workspace_.scene().theme.isDark, 1.1};
  if (outcomes_.empty()) return chart_->setChart({.emptyText = "No experiment has been run yet"}, theme);

  const int result = result_->currentIndex();
  shown_ = resultCurves(
      outcomes_, [result](const RunSummary& outcome) { return resultIn(outcome, result); },
      experiment_.isRandom);
  Chart chart{.title = result_->currentText(),
              .xLabel = symbolText(experiment_.variations[0].name).left(2),
              .series = seriesOfCurves(shown_, theme, experiment_.isRandom),
              .emptyText = "No run found an optimum"};
  const Option* option = optionNamed(experiment_.variations[0].name);
  if (option != nullptr) chart.xLabel = Scene().worded(QString::fromUtf8(option->symbol)).left(2);
  chart.isLogX = spansDecades(chart.series, &QPointF::x);
  chart.isLogY = result < 2 && spansDecades(chart.series, &QPointF::y);
  chart_->setChart(std::move(chart), theme);
}

void ExperimentDialog::openRun(std::size_t series, std::size_t point) {
  const Settings settings = outcomes_[shown_[series].points[point].outcome].settings;
  try {
    if (experiment_.isRandom)
      return emit problemChosen(QString::fromStdString(writeDikin(experiment_.problemOf(settings))));
    workspace_.document().setText(
        QString::fromStdString(textWithSettings(base_.text.toStdString(), *base_.problem, settings)),
        "Open a run of the experiment");
  } catch (const InputError& refusal) {
    message_->setText(QString("That run cannot be opened: %1.").arg(refusal.what()));
  }
}

void ExperimentDialog::exportCsv() {
  const std::optional<ChosenCsv> file = askWhereToSaveCsv(this, "Export the experiment as CSV", "experiment");
  if (!file) return;
  if (const auto failure = writeAtomically(
          file->path, QByteArray::fromStdString(experimentCsv(experiment_, outcomes_, file->style))))
    tellCannotWrite(this, file->path, *failure);
}

}  // namespace dikin
