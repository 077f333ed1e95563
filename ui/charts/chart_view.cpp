#include "ui/charts/chart_view.h"

#include <qcustomplot.h>
#include <QVBoxLayout>
#include <cmath>

#include <QMenu>
#include <QPointer>
#include <QScreen>
#include <QShortcut>
#include "core/model/number_text.h"
#include "ui/scene/labels.h"
#include "ui/scene/painting.h"
#include "ui/scene/polylines.h"
#include "ui/scene/typography.h"

namespace dikin {
namespace {

class PowerTicker : public QCPAxisTickerLog {
 protected:
  QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/, int /*precision*/) override {
    return tick >= 0.01 && tick <= 100 ? numberText(tick)
                                       : powerOfTenText(static_cast<int>(std::lround(std::log10(tick))));
  }
};

class PlainTicker : public QCPAxisTicker {
 public:
  explicit PlainTicker(bool isWhole) : isWhole_(isWhole) { setTickStepStrategy(tssReadability); }

 protected:
  double getTickStep(const QCPRange& range) override {
    return std::max(isWhole_ ? 1.0 : 0.0, roundUpNicely(range.size() / (tickCount() + 1)));
  }
  QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/, int /*precision*/) override {
    return numberText(tick, 8);
  }

 private:
  bool isWhole_;
};

/// A curve that is painted as the stage's are, which is faster and keeps a thin line's width on a dense
/// screen. It clips itself: QCustomPlot leads a curve round the outside, and Qt's SVG has no clipping.
class InkedCurve : public QCPCurve {
 public:
  using QCPCurve::QCPCurve;

 protected:
  void drawCurveLine(QCPPainter* painter, const QVector<QPointF>& lines) const override {
    std::vector<Mark> marks;
    for (QPolygonF& piece : piecesWithin(clipRect(), lines))
      marks.push_back({.points = std::move(piece), .ink = {pen().color(), pen().widthF(), pen().style()}});
    paintMarks(*painter, marks, {});
  }

  void drawScatterPlot(QCPPainter* painter, const QVector<QPointF>& points,
                       const QCPScatterStyle& style) const override {
    QPolygonF inside = points;
    inside.removeIf([area = QRectF(clipRect())](const QPointF& point) { return !area.contains(point); });
    paintMarks(
        *painter,
        {{.shape = Shape::Dot, .points = inside, .ink = {.fill = pen().color()}, .size = style.size() / 2}},
        {});
  }
};

/// The title, the legend and the axis's name: QCustomPlot's own take too much room.
class Captions : public QCPLayerable {
 public:
  Captions(QCustomPlot* plot, const Chart& chart) : QCPLayerable(plot, "axes"), chart_(chart) {}
  void setTheme(const Theme& theme) { theme_ = theme; }

  /// Of the title and the legend, which go on over as many lines as they need.
  [[nodiscard]] int heightFor(double width) const {
    std::vector<Mark> unused;
    return qRound(writeHeading(width, unused) + 11 * theme_.scale);
  }

 protected:
  void applyDefaultAntialiasingHint(QCPPainter* painter) const override { painter->setAntialiasing(true); }

  void draw(QCPPainter* painter) override {
    const QRectF area = mParentPlot->axisRect()->rect();
    std::vector<Mark> marks;
    writeHeading(mParentPlot->viewport().width(), marks);
    if (std::ranges::all_of(chart_.series, [](const Series& series) { return series.points.empty(); })) {
      write(chart_.emptyText, area.center(), {}, theme_.faint(), marks);
    } else {
      write(chart_.xLabel, area.bottomRight() + QPointF(1, -7), {1, 0}, theme_.faint(), marks);
    }
    paintMarks(*painter, marks, theme_);
  }

 private:
  /// Returns where it ends.
  double write(const QString& text, const QPointF& at, const QPointF& side, const QColor& colour,
               std::vector<Mark>& marks) const {
    const QRectF box = boxBeside(at, side, textSize(text, theme_, 12), 0);
    marks.push_back(textMark(Layer::Legend, Tier::Labels, text, box, {colour}, 12));
    return box.right();
  }

  /// Returns the middle of its last line.
  double writeHeading(double width, std::vector<Mark>& marks) const {
    const double unit = theme_.scale;
    QPointF pen(4, 11 * unit);
    pen.rx() = write(chart_.title, pen, {1, 0}, theme_.ink(), marks) + 8 * unit;
    for (const Series& series : chart_.series) {
      if (series.name.isEmpty()) continue;
      if (pen.x() + 22 * unit + textSize(series.name, theme_, 12).width() > width)
        pen = {2, pen.y() + 15 * unit};
      marks.push_back({.points = QPolygonF({pen + QPointF(4 * unit, 0), pen + QPointF(20 * unit, 0)}),
                       .ink = series.ink});
      pen.rx() = write(series.name, pen + QPointF(22 * unit, 0), {1, 0}, series.ink.line, marks);
    }
    return pen.y();
  }

  const Chart& chart_;
  Theme theme_;
};

/// QCustomPlot 2.1.0 sizes its buffers once, for the screen that it was made on. On a denser one the chart is
/// blurred.
class ScreenAwarePlot : public QCustomPlot {
 public:
  using QCustomPlot::QCustomPlot;

 protected:
  void paintEvent(QPaintEvent* event) override {
    if (bufferDevicePixelRatio() != devicePixelRatio()) {
      setBufferDevicePixelRatio(devicePixelRatio());
      replot(rpQueuedRefresh);
    }
    QCustomPlot::paintEvent(event);
  }
};

void fitAxis(QCPAxis& axis, QCPRange range, bool isLog, bool isWhole, double margin, int ticks) {
  constexpr double kLeastPlottedRange = 1e-9;  // A smaller range has no ticks that differ.
  constexpr double kRoomRoundConstant = 1e-3;  // Of its value.
  axis.setScaleType(isLog ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
  axis.setTicker(isLog ? QSharedPointer<QCPAxisTicker>(new PowerTicker)
                       : QSharedPointer<QCPAxisTicker>(new PlainTicker(isWhole)));
  axis.ticker()->setTickCount(ticks);
  if (!(range.lower <= range.upper)) range = {1, 2};
  if (isLog && isWhole) {
    axis.setRange(range.lower / 1.1, std::max(range.upper, 10.0) * 1.1);
  } else if (isLog) {
    // At least two powers of ten stay in view, so that the scale can be read.
    const double factor =
        std::max(std::pow(range.upper / range.lower, margin), std::sqrt(110 * range.lower / range.upper));
    axis.setRange(range.lower / factor, range.upper * factor);
  } else {
    const double room = range.size() > kLeastPlottedRange * std::abs(range.upper)
                            ? margin * range.size()
                            : std::max(kRoomRoundConstant * std::abs(range.upper), 0.5);
    axis.setRange(range.lower - room, range.upper + room);
  }
}

}  // namespace

struct ChartView::Parts {
  QCustomPlot* plot = nullptr;
  Captions* captions = nullptr;
  QCPItemStraightLine* line = nullptr;
  QCPItemTracer* dot = nullptr;
  std::vector<QCPCurve*> curves;
  std::optional<Theme> theme;
  ChartCursor cursor;
  QPointer<ChartView> enlarged;  ///< A window of its own, which shows the same.
  bool isStale = true;
};

ChartView::ChartView(QWidget* parent) : QWidget(parent), parts_(std::make_unique<Parts>()) {
  QCustomPlot* plot = parts_->plot = new ScreenAwarePlot(this);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins({});
  layout->addWidget(plot);
  setMinimumHeight(92);
  plot->setFocusPolicy(Qt::NoFocus);
  plot->setMinimumSize(1, 1);  // With no pixels it could not paint its buffers.
  plot->setPlottingHint(QCP::phImmediateRefresh, false);
  plot->axisRect()->setAutoMargins(QCP::msLeft);

  plot->axisRect()->setMinimumMargins({44, 0, 0, 0});
  parts_->captions = new Captions(plot, chart_);
  parts_->line = new QCPItemStraightLine(plot);
  parts_->dot = new QCPItemTracer(plot);
  parts_->dot->setStyle(QCPItemTracer::tsCircle);
  parts_->dot->setSize(8);
  parts_->dot->setPen(Qt::NoPen);
  parts_->line->setLayer("overlay");
  parts_->dot->setLayer("overlay");
  const auto pick = [this, plot](QMouseEvent* event) {
    if (event->buttons().testFlag(Qt::LeftButton))
      emit picked(plot->xAxis->pixelToCoord(event->position().x()));
  };
  connect(plot, &QCustomPlot::mousePress, this, pick);
  connect(plot, &QCustomPlot::mouseMove, this, pick);
  connect(plot, &QCustomPlot::mousePress, this, [this](QMouseEvent* event) {
    if (event->button() == Qt::LeftButton) chooseDotAt(event->position());
  });

  plot->setInteraction(QCP::iRangeZoom);
  plot->setContextMenuPolicy(Qt::CustomContextMenu);
  connect(plot, &QWidget::customContextMenuRequested, this, &ChartView::offerMenu);
  connect(plot, &QCustomPlot::mouseDoubleClick, this, &ChartView::enlarge);
  connect(plot, &QCustomPlot::afterReplot, this, [this] { parts_->isStale = false; });
  setChart({}, {});
  setCursorAt({});
}

ChartView::~ChartView() = default;

void ChartView::chooseDotAt(const QPointF& pixel) {
  double least = 10;
  std::optional<std::pair<std::size_t, std::size_t>> nearest;
  for (std::size_t series = 0; series < chart_.series.size(); ++series) {
    const std::vector<QPointF>& points = chart_.series[series].points;
    for (std::size_t k = 0; k < points.size() && chart_.series[series].hasDots; ++k) {
      const double distance = QLineF(pixelOf(points[k]), pixel).length();
      if (distance < least) std::tie(least, nearest) = std::pair(distance, std::pair(series, k));
    }
  }
  if (nearest) emit dotChosen(nearest->first, nearest->second);
}

void ChartView::offerMenu(const QPoint& pixel) {
  QMenu menu(this);
  if (!isWindow()) menu.addAction("&Enlarge", this, &ChartView::enlarge);
  menu.addAction("&Undo the zoom", this, [this] {
    fitAxes();
    parts_->plot->replot();
  });
  menu.exec(mapToGlobal(pixel));
}

void ChartView::enlarge() {
  if (isWindow()) return;
  if (!parts_->enlarged) {
    ChartView* large = parts_->enlarged = new ChartView(this);
    large->setWindowFlag(Qt::Window);
    large->setAttribute(Qt::WA_DeleteOnClose);
    large->setToolTip("Turn the wheel to zoom");
    large->resize(QSize(900, 600).boundedTo(screen()->availableSize()));
    connect(large, &ChartView::picked, this, &ChartView::picked);
    connect(large, &ChartView::dotChosen, this, &ChartView::dotChosen);
    connect(new QShortcut(QKeySequence::Cancel, large), &QShortcut::activated, large, &QWidget::close);
  }
  setChart(chart_, parts_->theme.value_or(Theme()));
  setCursorAt(parts_->cursor);
  parts_->enlarged->show();
  parts_->enlarged->raise();
}

void ChartView::hideEvent(QHideEvent* event) {
  // A hidden chart is not kept up to date, so its copy would show old numbers.
  if (parts_->enlarged && !event->spontaneous()) parts_->enlarged->close();
}

void ChartView::applyTheme(const Theme& theme) {
  parts_->theme = theme;
  parts_->plot->setBackground(theme.paper());
  parts_->captions->setTheme(theme);
  parts_->line->setPen(faded(theme.ink(), 0.55));
  parts_->dot->setBrush(theme.ink());
  for (QCPAxis* axis : {parts_->plot->xAxis, parts_->plot->yAxis}) {
    axis->setBasePen(faded(theme.faint(), 0.6));
    axis->setTickPen(Qt::NoPen);
    axis->setSubTicks(false);
    axis->setTickLabelColor(theme.faint());
    axis->setTickLabelFont(theme.font(11));
    axis->setTickLabelPadding(3);
    axis->setNumberFormat("g");
    axis->grid()->setPen(theme.grid());
    axis->grid()->setZeroLinePen(faded(theme.faint(), 0.4));
  }
}

void ChartView::fitAxes() {
  QCPRange x;
  x.lower = kInfinity;
  x.upper = -kInfinity;
  QCPRange y = x;
  for (const Series& series : chart_.series) {
    for (const QPointF& point : series.points) {
      x.expand(point.x());
      if (point.y() >= chart_.leastFittedY) y.expand(point.y());
    }
  }
  QCustomPlot& plot = *parts_->plot;
  plot.xAxis->setRangeReversed(chart_.isReversed);
  fitAxis(*plot.xAxis, x, chart_.isLogX, chart_.hasWholeX, 0.025, chart_.isLogX && width() < 400 ? 3 : 5);
  fitAxis(*plot.yAxis, y, chart_.isLogY, false, 0.1, height() > 200 ? 5 : 3);
  for (QCPAxis* axis : {plot.xAxis, plot.yAxis}) axis->setTicks(x.lower <= x.upper);
}

void ChartView::setChart(Chart chart, const Theme& theme) {
  chart_ = std::move(chart);
  if (parts_->theme != theme) applyTheme(theme);
  setAccessibleName(chart_.title);
  setWindowTitle(chart_.title);
  if (parts_->enlarged) parts_->enlarged->setChart(chart_, {theme.isDark, std::max(theme.scale, 1.3)});
  std::vector<QCPCurve*>& curves = parts_->curves;
  for (; curves.size() > chart_.series.size(); curves.pop_back())
    parts_->plot->removePlottable(curves.back());
  while (curves.size() < chart_.series.size())
    curves.push_back(new InkedCurve(parts_->plot->xAxis, parts_->plot->yAxis));
  for (std::size_t k = 0; k < curves.size(); ++k) {
    const Series& series = chart_.series[k];
    QVector<QCPCurveData> samples;
    for (const QPointF& point : series.points)
      samples << QCPCurveData(static_cast<double>(samples.size()), point.x(), point.y());
    curves[k]->data()->set(samples, true);
    curves[k]->setPen(QPen(series.ink.line, series.ink.width, series.ink.style));
    curves[k]->setScatterStyle(series.hasDots ? QCPScatterStyle(QCPScatterStyle::ssDisc, 4.5)
                                              : QCPScatterStyle());
  }
  fitAxes();
  fitMargins(width());
  parts_->isStale = true;
  if (isVisible()) parts_->plot->replot(QCustomPlot::rpQueuedReplot);
}

void ChartView::fitMargins(double width) {
  const double scale = parts_->theme.value_or(Theme()).scale;
  parts_->plot->axisRect()->setMargins(
      {0, parts_->captions->heightFor(width), qRound(16 * scale), qRound(20 * scale)});
}

void ChartView::resizeEvent(QResizeEvent* /*event*/) {
  fitMargins(width());
  parts_->plot->replot(QCustomPlot::rpQueuedReplot);
}

void ChartView::showEvent(QShowEvent* /*event*/) {
  if (parts_->isStale) parts_->plot->replot(QCustomPlot::rpQueuedReplot);
}

void ChartView::setCursorAt(const ChartCursor& cursor) {
  parts_->cursor = cursor;
  if (parts_->enlarged) parts_->enlarged->setCursorAt(cursor);
  const bool hasData = !chart_.series.empty() && !chart_.series[0].points.empty();
  parts_->line->setVisible(hasData && std::isfinite(cursor.x) && (!chart_.isLogX || cursor.x > 0));
  parts_->line->point1->setCoords(cursor.x, parts_->plot->yAxis->range().lower);
  parts_->line->point2->setCoords(cursor.x, parts_->plot->yAxis->range().upper);
  parts_->dot->setVisible(hasData && std::isfinite(cursor.y));
  parts_->dot->position->setCoords(cursor.x, cursor.y);
  if (!parts_->isStale && isVisible()) parts_->plot->layer("overlay")->replot();
}

QPoint ChartView::pixelOf(const QPointF& point) const {
  return QPointF(parts_->plot->xAxis->coordToPixel(point.x()), parts_->plot->yAxis->coordToPixel(point.y()))
      .toPoint();
}

void ChartView::paintInto(QPainter& painter, const QRectF& area) {
  // QCustomPlot needs a painter of its own kind, so it records into a picture, which keeps the vectors.
  fitMargins(area.width());
  QPicture recording;
  QCPPainter recorder(&recording);
  recorder.setMode(QCPPainter::pmVectorized);
  recorder.setMode(QCPPainter::pmNonCosmetic);
  parts_->plot->toPainter(&recorder, static_cast<int>(area.width()), static_cast<int>(area.height()));
  recorder.end();
  painter.save();
  painter.translate(area.topLeft());
  // A picture is played back at the ratio of the two devices' resolutions.
  painter.scale(static_cast<double>(recording.logicalDpiX()) / painter.device()->logicalDpiX(),
                static_cast<double>(recording.logicalDpiY()) / painter.device()->logicalDpiY());
  recording.play(&painter);
  painter.restore();
}

}  // namespace dikin
