#include "ui/charts/chart_figure.h"

#include <QPainter>
#include <array>

#include "ui/charts/chart_view.h"

namespace dikin {

Figure chartFigure(Scene scene) {
  const QString title = QString::fromStdString(scene.study->problem().title);
  const QColor paper = scene.theme.paper();
  return {title, paper, [scene = std::move(scene)](QPainter& painter, const QSizeF& size) {
            const Chart search = lineSearchChart(scene, scene.study->hasRun() ? lineSearchEvent(scene) : 0);
            const std::array<std::pair<Chart, ChartCursor>, 4> charts = {
                {{gapChart(scene), {stepsAtPlayhead(scene)}},
                 {progressChart(scene), {stepsAtPlayhead(scene)}},
                 showsValues(scene) ? std::pair(valuesChart(scene), ChartCursor{stepsAtPlayhead(scene)})
                                    : std::pair(search, lineSearchCursor(scene, search)),
                 {variablesChart(scene), {scene.notation.of(muAtPlayhead(scene))}}}};
            painter.fillRect(QRectF({}, size), scene.theme.paper());
            for (int k = 0; k < 4; ++k) {
              const QRectF area(QPointF(k % 2 == 0 ? 0 : size.width() / 2, k < 2 ? 0 : size.height() / 2),
                                size / 2);
              ChartView view;
              view.resize(area.size().toSize());
              view.setChart(charts[k].first, {.isDark = scene.theme.isDark});
              view.setCursorAt(charts[k].second);
              view.paintInto(painter, area.adjusted(6, 6, -6, -6));
            }
          }};
}

}  // namespace dikin
