#include "ui/scene/raster.h"

#include <agg_conv_dash.h>
#include <agg_conv_stroke.h>
#include <agg_ellipse.h>
#include <agg_pixfmt_rgba.h>
#include <agg_rasterizer_outline_aa.h>
#include <agg_rasterizer_scanline_aa.h>
#include <agg_renderer_outline_aa.h>
#include <agg_renderer_scanline.h>
#include <agg_scanline_p.h>

#include <QPen>
#include <optional>
#include <utility>

namespace dikin {
namespace {

/// A polygon in device pixels, as the vertex source that AGG reads.
class Outline {
 public:
  Outline(const QPolygonF& points, bool isClosed, double zoom)
      : points_(points), isClosed_(isClosed), zoom_(zoom) {}

  void rewind(unsigned /*path*/) { next_ = 0; }

  unsigned vertex(double* x, double* y) {
    constexpr unsigned kClose = unsigned{agg::path_cmd_end_poly} | unsigned{agg::path_flags_close};
    const qsizetype index = next_++;

    if (index >= points_.size())
      return index == points_.size() && isClosed_ ? kClose : unsigned{agg::path_cmd_stop};
    *x = zoom_ * points_[index].x();
    *y = zoom_ * points_[index].y();
    return index == 0 ? agg::path_cmd_move_to : agg::path_cmd_line_to;
  }

 private:
  const QPolygonF& points_;
  bool isClosed_;
  double zoom_;
  qsizetype next_ = 0;
};

/// Grid lines and frames go on whole pixels, where they are sharp.
bool isRuling(const Mark& mark) {
  const auto isSlanted = [](const QPointF& a, const QPointF& b) { return a.x() != b.x() && a.y() != b.y(); };
  return mark.ink.isRuled && mark.shape == Shape::Line && mark.ink.style == Qt::SolidLine &&
         std::ranges::adjacent_find(mark.points, isSlanted) == mark.points.end();
}

}  // namespace

/// AGG's stages from a path to the pixels.
class Raster::Pipeline {
 public:
  explicit Pipeline(QImage& image)
      : rows_(image.bits(), image.width(), image.height(), static_cast<int>(image.bytesPerLine())),
        pixels_(rows_),
        renderer_(pixels_) {
    rasterizer_.clip_box(0, 0, image.width(), image.height());
  }

  template <typename Path>
  void paint(Path& path, const Ink& ink, bool isClosed, double width) {
    if (isClosed && ink.fill.alpha() > 0) fill(path, agg::fill_even_odd, ink.fill);
    if (ink.line.alpha() == 0) return;
    if (ink.style == Qt::SolidLine) return stroke(path, ink, width);

    agg::conv_dash<Path> dashes(path);
    const QList<qreal> pattern = QPen(ink.style).dashPattern();
    const double unit = std::max(width, 1.0);
    for (qsizetype k = 0; k + 1 < pattern.size(); k += 2)
      dashes.add_dash(pattern[k] * unit, pattern[k + 1] * unit);
    stroke(dashes, ink, width);
  }

  /// Colours the pixels along a line by their distance from it. That takes half as long as filling its
  /// outline.
  void trace(Outline& line, const QColor& colour, double width) {
    if (std::exchange(tracedWidth_, width) != width) profile_.width(width);
    agg::renderer_outline_aa<agg::renderer_base<Pixels>> pen(renderer_, profile_);
    pen.color(colourOf(colour));

    agg::rasterizer_outline_aa<decltype(pen)> tracer(pen);
    tracer.line_join(agg::outline_miter_join);
    tracer.add_path(line);
  }

  void fill(const QRect& box, const QColor& colour) {
    renderer_.blend_bar(box.left(), box.top(), box.right(), box.bottom(), colourOf(colour), agg::cover_full);
  }

 private:
  /// A QRgb has its blue first in memory, on a little-endian machine.
  using Pixels = std::conditional_t<QSysInfo::ByteOrder == QSysInfo::LittleEndian, agg::pixfmt_bgra32_pre,
                                    agg::pixfmt_argb32_pre>;

  static agg::rgba8 colourOf(const QColor& colour) {
    return agg::rgba8(colour.red(), colour.green(), colour.blue(), colour.alpha()).premultiply();
  }

  template <typename Path>
  void fill(Path& path, agg::filling_rule_e rule, const QColor& colour) {
    rasterizer_.reset();
    rasterizer_.filling_rule(rule);
    path.rewind(0);
    double x = 0;
    double y = 0;
    for (unsigned command = path.vertex(&x, &y); !agg::is_stop(command); command = path.vertex(&x, &y))
      rasterizer_.add_vertex(x, y, command);
    agg::render_scanlines_aa_solid(rasterizer_, scanline_, renderer_, colourOf(colour));
  }

  template <typename Path>
  void stroke(Path& path, const Ink& ink, double width) {
    agg::conv_stroke<Path> outline(path);
    outline.width(width);
    outline.line_cap(ink.style == Qt::DotLine ? agg::square_cap : agg::butt_cap);
    outline.line_join(agg::bevel_join);
    fill(outline, agg::fill_non_zero, ink.line);
  }

  agg::rendering_buffer rows_;
  Pixels pixels_;
  agg::renderer_base<Pixels> renderer_;
  agg::rasterizer_scanline_aa<agg::rasterizer_sl_clip_dbl> rasterizer_;
  agg::scanline_p8 scanline_;

  /// How much of a pixel a line covers, by the pixel's distance from it. Computing this table takes as long
  /// as tracing a short line, so it is kept while the width stays the same.
  agg::line_profile_aa profile_;
  std::optional<double> tracedWidth_;
};

Raster::Raster(QImage& image, double zoom)
    : pipeline_(std::make_unique<Pipeline>(image)), zoom_(zoom), area_(QPointF(), image.size() / zoom) {}

Raster::~Raster() = default;

// Only on a thin line does the shape of the joins and the ends not show. AGG would drop one that is a mere
// speck. It does not clip the line first either, and turns its coordinates into integers.
bool Raster::canTrace(const Mark& mark, double width) const {
  constexpr double kThinPixels = 1.5;
  constexpr double kSpeckPixels = 4;
  constexpr double kMargin = 200;
  if (mark.shape != Shape::Line || mark.ink.style != Qt::SolidLine || width > kThinPixels) return false;

  const QRectF box = mark.points.boundingRect();
  const QRectF surroundings = area_.adjusted(-kMargin, -kMargin, kMargin, kMargin);
  return zoom_ * (box.width() + box.height()) > kSpeckPixels && surroundings.contains(box.topLeft()) &&
         surroundings.contains(box.bottomRight());
}

void Raster::paint(const Mark& mark, double scale) {
  const double width = mark.ink.width * scale * zoom_;
  if (mark.shape == Shape::Dot) {
    const double radius = mark.size * scale * zoom_;
    for (const QPointF& point : mark.points) {
      agg::ellipse circle(zoom_ * point.x(), zoom_ * point.y(), radius, radius);
      circle.approximation_scale(2);
      pipeline_->paint(circle, mark.ink, true, width);
    }
  } else if (isRuling(mark)) {
    const int thickness = std::max(1, qRound(width));
    const QPointF half(thickness / 2.0, thickness / 2.0);
    for (qsizetype k = 1; k < mark.points.size(); ++k) {
      const QRectF piece = QRectF(zoom_ * mark.points[k - 1], zoom_ * mark.points[k]).normalized();
      pipeline_->fill({(piece.topLeft() - half).toPoint(),
                       (piece.bottomRight() - half).toPoint() + QPoint(thickness - 1, thickness - 1)},
                      mark.ink.line);
    }
  } else if (canTrace(mark, width)) {
    Outline line(mark.points, false, zoom_);
    pipeline_->trace(line, mark.ink.line, width);
  } else {
    Outline outline(mark.points, mark.shape == Shape::Area, zoom_);
    pipeline_->paint(outline, mark.ink, mark.shape == Shape::Area, width);
  }
}

}  // namespace dikin
