#include "ui/panels/barrier_panel.h"

#include "core/study/term_survey.h"
#include "ui/panels/widgets.h"
#include "ui/scene/typography.h"

namespace dikin {
namespace {

struct SurveyedTerm {
  QString name;
  TermSurvey survey;
  Ink ink;
};

/// The terms are drawn where the eye can compare them. The findings cover a wider range.
Chart termChart(const QString& title, const std::vector<SurveyedTerm>& terms,
                double TermSurvey::Sample::*quantity, bool isOfCoordinate) {
  constexpr double kNearestShown = 1e-3;
  constexpr double kHighestValue = 12;
  const bool isValue = quantity == &TermSurvey::Sample::value;
  Chart chart{.title = title, .xLabel = isOfCoordinate ? "z" : "s", .isLogX = !isOfCoordinate};

  double highest = 0;
  for (const auto& [name, survey, ink] : terms) {
    Series& series = chart.series.emplace_back(Series{isValue ? name : QString(), {}, ink});
    for (const TermSurvey::Sample& sample : survey.samples) {
      const double value = sample.*quantity;
      const bool isInRange = sample.argument > kNearestShown &&
                             sample.argument < (isOfCoordinate ? 1 - kNearestShown : 1 / kNearestShown);
      if (!isInRange || !std::isfinite(value) || (isValue && std::abs(value) > kHighestValue)) continue;
      series.points.emplace_back(sample.argument, value);
      highest = std::max(highest, value);
    }
  }

  chart.isLogY = !isValue && highest > 10;
  for (Series& series : chart.series) {
    if (chart.isLogY)
      std::erase_if(series.points, [](const QPointF& point) { return point.y() < kNearestShown; });
  }
  return chart;
}

QString findingsOn(const TermSurvey& survey, const QString& letter) {
  constexpr double kRoundingOfRatio = 1e-6;
  const auto peakText = [&](const TermSurvey::Peak& peak) {
    return numberText(peak.value, 5) + " at " + letter + " = " + numberText(peak.argument, 4) +
           (peak.isStillRising ? ", and is still rising there" : "");
  };

  const TermSurvey::Peak& concordance = survey.concordance;
  const QString first = concordance.value <= 1 + kRoundingOfRatio
                            ? "The self-concordance ratio stays at or below " +
                                  numberText(concordance.value, 5) + ", and the limit is 1."
                            : "The self-concordance ratio reaches " + peakText(concordance) +
                                  ". That is above 1, so b is not self-concordant.";
  const QString second = " The ratio b′²/b″ reaches " + peakText(survey.parameter) +
                         (survey.parameter.isStillRising ? ", so b seems to have no parameter ν."
                                                         : ", which would be the parameter ν of one term.");
  return first + second + " These values are measured at " + QString::number(survey.samples.size()) +
         " points. They are evidence, and no proof.";
}

}  // namespace

BarrierPanel::BarrierPanel(Workspace& workspace)
    : LazyPanel(workspace), findings_(plainLabel()), charts_{new ChartView, new ChartView, new ChartView} {
  QBoxLayout* column = stacked(QBoxLayout::TopToBottom, {findings_}, 0, 0);
  for (ChartView* chart : charts_) column->addWidget(chart, 1);
  setLayout(column);
  findings_->setObjectName("findings");
  findings_->setMargin(4);
}

void BarrierPanel::rebuild() {
  const Problem& problem = scene().study->problem();
  if (!problem.ownBarrier || !problem.options.ownFamily) return;

  const bool isOfCoordinate = problem.ownBarrier->isOfCoordinate;
  const Theme& theme = scene().theme;
  const std::vector<SurveyedTerm> terms{
      {"yours", surveyOfTerm(*problem.options.ownFamily, isOfCoordinate), {theme.path(), 2.2}},
      {"log", surveyOfTerm(logBarrier(), isOfCoordinate), {theme.newton(), 1.3, Qt::DashLine}},
      {"the paper's", surveyOfTerm(hypercubeBarrier(), true), {theme.ellipsoid(), 1.3, Qt::DotLine}}};

  findings_->setText(findingsOn(terms[0].survey, QString::fromStdString(problem.ownBarrier->letter())));
  charts_[0]->setChart(termChart("The term b", terms, &TermSurvey::Sample::value, isOfCoordinate),
                       theme.forPanels());
  charts_[1]->setChart(termChart("Self-concordance ratio |b‴| / (2b″√b″)", terms,
                                 &TermSurvey::Sample::concordance, isOfCoordinate),
                       theme.forPanels());
  charts_[2]->setChart(termChart("b′² / b″", terms, &TermSurvey::Sample::parameter, isOfCoordinate),
                       theme.forPanels());
}

}  // namespace dikin
