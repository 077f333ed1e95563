#include "ui/charts/chart_figure.h"

#include <QPainter>
#include <array>

#include "ui/charts/chart_view.h"
#include "ui/scene/subject.h"

namespace dikin {

Figure chartFigure(Scene scene) {
  const QString title = QString::fromStdString(scene.study->problem().title);
  const QColor paper = scene.theme.paper();
  return {title, paper, [scene = std::move(scene)](QPainter& painter, const QSizeF& size) {
            const std::vector<const Plot*> plots = plotsOf(scene);
            const std::size_t columns = plots.size() > 3 ? 2 : 1;
            const std::size_t rows = (plots.size() + columns - 1) / columns;
            const QSizeF cell(size.width() / static_cast<double>(columns),
                              size.height() / static_cast<double>(rows));

            painter.fillRect(QRectF({}, size), scene.theme.paper());
            for (std::size_t k = 0; k < plots.size(); ++k) {
              const std::size_t row = k / columns;
              const QRectF area(
                  {static_cast<double>(k % columns) * cell.width(), static_cast<double>(row) * cell.height()},
                  cell);
              ChartView view;
              view.resize(area.size().toSize());
              view.setChart(plots[k]->chart(scene), {.isDark = scene.theme.isDark});
              view.setCursorAt(plots[k]->cursor(scene, view.chart()));
              view.paintInto(painter, area.adjusted(6, 6, -6, -6));
            }
          }};
}

}  // namespace dikin
