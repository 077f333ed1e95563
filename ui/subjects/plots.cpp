#include "ui/subjects/plots.h"

#include "ui/charts/chart.h"
#include "ui/scene/typography.h"

namespace dikin {

Plot variablesPlot() {
  return {.name = "variables-chart",
          .tip =
              [](const Scene& scene) {
                return scene.worded("x⟨(μ)⟩ as ⟨μ⟩ ⟨falls⟩. Click to show that point of the path");
              },
          .chart = variablesChart,
          .cursor = [](const Scene& scene,
                       const Chart&) { return ChartCursor{scene.notation().of(muAtPlayhead(scene))}; },
          .pick =
              [](Scene& scene, double x) {
                const std::vector<PathPoint>& points = scene.study->path.points;
                if (!points.empty())
                  showOnPath(scene, std::clamp(scene.notation().of(x), points.back().mu, points.front().mu));
              }};
}

std::vector<Series> sampledSeries(const Scene& scene, const QStringList& names, double first, double last,
                                  const std::function<Vector(double)>& values) {
  constexpr qsizetype kMostWithNames = 8;
  constexpr qsizetype kColours = 6;
  const int pieces = scene.study->isSmall() ? 180 : 40;
  const bool areNamed = names.size() <= kMostWithNames;
  std::vector<Series> all;
  for (qsizetype j = 0; j < names.size(); ++j) {
    const Qt::PenStyle style = areNamed && j >= kColours ? Qt::DashLine : Qt::SolidLine;
    all.push_back({.name = areNamed ? names[j] : QString(),
                   .ink = {scene.theme.series(j + 1), areNamed ? 1.6 : 1, style}});
  }

  for (int k = 0; k <= pieces; ++k) {
    const double x = std::lerp(first, last, static_cast<double>(k) / pieces);
    Vector here;
    try {
      here = values(x);
    } catch (const NumericalFailure&) {
      continue;  // The point is within rounding of the boundary.
    }
    for (qsizetype j = 0; j < names.size(); ++j) {
      if (std::isfinite(here[j])) all[j].points.emplace_back(x, here[j]);
    }
  }
  return all;
}

QStringList variableNames(const Study& study) {
  QStringList names;
  for (const Range& variable : study.written().variables) names << symbolText(variable.name);
  return names;
}

ChartCursor cursorAlong(const Scene& scene, const Chart& /*chart*/) {
  return {subjectOf(scene).valueOf(scene).value_or(Subject::Value()).number};
}

void pickAlong(Scene& scene, double x) {
  try {
    subjectOf(scene).placeAtValue(scene, x);
  } catch (const InputError&) {
    // The click was in the chart's margin, beyond one of the ends.
    subjectOf(scene).placeAt(scene, x <= 0 ? 0 : subjectOf(scene).lastBeat(scene));
  }
}

}  // namespace dikin
