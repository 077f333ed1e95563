#pragma once

#include <QWidget>

#include "ui/charts/chart.h"

namespace dikin {

/// Shows a Chart with QCustomPlot. The playhead has a buffered layer of its own, so that playback repaints
/// nothing else.
class ChartView : public QWidget {
  Q_OBJECT

 public:
  explicit ChartView(QWidget* parent = nullptr);
  ~ChartView() override;

  void setChart(Chart chart, const Theme& theme);
  void setCursorAt(const ChartCursor& cursor);
  [[nodiscard]] const Chart& chart() const { return chart_; }
  [[nodiscard]] QPoint pixelOf(const QPointF& point) const;

  void paintInto(QPainter& painter, const QRectF& area);

 signals:
  /// A click or drag at this value of the horizontal axis.
  void picked(double x);

  /// A click on one of the dots.
  void dotChosen(std::size_t series, std::size_t point);

 protected:
  void resizeEvent(QResizeEvent* event) override;
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;

 private:
  struct Parts;
  void enlarge();
  void chooseDotAt(const QPointF& pixel);
  void offerMenu(const QPoint& pixel);
  void applyTheme(const Theme& theme);
  void fitAxes();
  void fitMargins(double width);

  Chart chart_;
  std::unique_ptr<Parts> parts_;
};

}  // namespace dikin
