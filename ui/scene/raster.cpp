#include "ui/scene/raster.h"

#include <agg_conv_dash.h>
#include <agg_conv_stroke.h>
#include <agg_ellipse.h>
#include <agg_rasterizer_scanline_aa.h>
#include <QPen>

#include <QPaintEngine>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include "ui/scene/second_core.h"

namespace dikin {
namespace {

using Rasterizer = agg::rasterizer_scanline_aa<agg::rasterizer_sl_clip_dbl>;

/// A polygon in device pixels, as the vertex source that AGG reads.
class Outline {
 public:
  Outline(const QPolygonF& points, bool isClosed, const QTransform& toDevice)
      : points_(points), isClosed_(isClosed), zoom_(toDevice.m11()), shift_(toDevice.dx(), toDevice.dy()) {}

  void rewind(unsigned /*path*/) { next_ = 0; }

  unsigned vertex(double* x, double* y) {
    constexpr unsigned kClose = unsigned{agg::path_cmd_end_poly} | unsigned{agg::path_flags_close};
    const qsizetype index = next_++;

    if (index >= points_.size())
      return index == points_.size() && isClosed_ ? kClose : unsigned{agg::path_cmd_stop};
    *x = zoom_ * points_[index].x() + shift_.x();
    *y = zoom_ * points_[index].y() + shift_.y();
    return index == 0 ? agg::path_cmd_move_to : agg::path_cmd_line_to;
  }

 private:
  const QPolygonF& points_;
  bool isClosed_;
  double zoom_;
  QPointF shift_;
  qsizetype next_ = 0;
};

/// Lays one colour on an image. It takes the place of AGG's scanline, so coverage is blended as it is found.
class Blender {
 public:
  Blender(QImage& image, const QColor& colour)
      : pixels_(reinterpret_cast<QRgb*>(image.bits())),
        stride_(image.bytesPerLine() / 4),
        size_(image.size()),
        colour_(colour.rgb()),
        opacity_(colour.alpha() + 1) {}

  void sweep(Rasterizer& rasterizer) {
    if (!rasterizer.rewind_scanlines()) return;
    for (y_ = rasterizer.min_y(); rasterizer.sweep_scanline(*this);) {
    }
  }

  void fill(const QRect& box) {
    const QRect inside = box & QRect({}, size_);
    for (y_ = inside.top(); y_ <= inside.bottom(); ++y_)
      add_span(inside.left(), inside.width(), agg::cover_full);
  }

  /// A thin piece of a line, one slice of pixels at a time. Pieces that meet share no slice.
  void trace(QPointF from, QPointF to, double width) {
    const bool isSteep = std::abs(to.y() - from.y()) > std::abs(to.x() - from.x());
    if (isSteep) std::tie(from, to) = std::pair(from.transposed(), to.transposed());
    if (from.x() > to.x()) std::swap(from, to);
    const QSize limit = isSteep ? size_.transposed() : size_;
    const auto sliceAt = [&](double x) {
      return static_cast<int>(std::clamp<double>(x + 0.5, 0, limit.width()));
    };
    const double slope = (to.y() - from.y()) / (to.x() - from.x());
    const double reach = width / 2 * std::sqrt(1 + slope * slope);
    const qsizetype along = isSteep ? stride_ : 1;
    const qsizetype across = isSteep ? 1 : stride_;
    for (int x = sliceAt(from.x()), end = sliceAt(to.x()); x < end; ++x) {
      // In 256ths of a pixel.
      const double middle = from.y() + slope * (x + 0.5 - from.x());
      const auto edgeAt = [&](double y) {
        return static_cast<int>(256 * std::clamp<double>(y, 0, limit.height()));
      };
      for (int low = edgeAt(middle - reach), high = edgeAt(middle + reach); low < high;
           low = (low | 255) + 1) {
        blend(pixels_[x * along + (low >> 8) * across], std::min(high - 1, low | 255) - low);
      }
    }
  }

  void add_cell(int x, unsigned cover) {
    if (x < size_.width() && y_ < size_.height()) blend(pixels_[y_ * stride_ + x], cover);
  }

  void add_span(int x, int length, unsigned cover) {
    // Four pixels at a time, in 16-bit lanes, which compilers turn into vector instructions.
    const auto kept = static_cast<std::uint16_t>(256 - shareOf(cover));
    const int end = std::min(x + length, size_.width());
    if (end - x >= 8 && y_ < size_.height()) {
      std::array<std::uint16_t, 16> added{};
      for (int k = 0; k < 16; ++k)
        added[k] = reinterpret_cast<const uchar*>(&colour_)[k % 4] * (256 - kept) + 128;
      for (auto* bytes = reinterpret_cast<uchar*>(pixels_ + y_ * stride_ + x); x + 4 <= end;
           x += 4, bytes += 16) {
        for (int k = 0; k < 16; ++k) bytes[k] = static_cast<std::uint16_t>(bytes[k] * kept + added[k]) >> 8;
      }
    }
    for (; x < end; ++x) add_cell(x, cover);
  }

  void reset_spans() {}
  static unsigned num_spans() { return 1; }
  void finalize(int y) { y_ = y + 1; }

 private:
  /// Out of 256.
  [[nodiscard]] unsigned shareOf(unsigned cover) const { return ((cover + 1) * opacity_) >> 8; }

  void blend(QRgb& pixel, unsigned cover) const {
    const unsigned share = shareOf(cover);
    // Two channels at a time. With premultiplied alpha, all four mix alike.
    const auto mixed = [&](int shift) {
      return (((pixel >> shift) & 0xff00ff) * (256 - share) + ((colour_ >> shift) & 0xff00ff) * share +
              0x800080) &
             0xff00ff00;
    };
    pixel = mixed(0) >> 8 | mixed(8);
  }

  QRgb* pixels_;
  qsizetype stride_;
  QSize size_;
  QRgb colour_;
  unsigned opacity_;
  int y_ = 0;
};

template <typename Source>
void fillPath(Source& path, agg::filling_rule_e rule, const QColor& colour, QImage& image) {
  thread_local Rasterizer rasterizer;  // It keeps its memory from shape to shape.
  rasterizer.clip_box(0, 0, image.width(), image.height());
  rasterizer.filling_rule(rule);
  rasterizer.reset();
  path.rewind(0);
  double x = 0;
  double y = 0;
  for (unsigned command = 0; !agg::is_stop(command = path.vertex(&x, &y));)
    rasterizer.add_vertex(x, y, command);
  Blender(image, colour).sweep(rasterizer);
}

template <typename Source>
void strokePath(Source& path, const Ink& ink, double width, QImage& image) {
  agg::conv_stroke<Source> stroke(path);
  stroke.width(width);
  stroke.line_cap(ink.style == Qt::DotLine ? agg::square_cap : agg::butt_cap);
  stroke.line_join(agg::bevel_join);
  fillPath(stroke, agg::fill_non_zero, ink.line, image);
}

template <typename Source>
void paintPath(Source& path, const Ink& ink, bool isClosed, double width, QImage& image) {
  if (isClosed && ink.fill.alpha() > 0) fillPath(path, agg::fill_even_odd, ink.fill, image);
  if (ink.line.alpha() == 0) return;
  if (ink.style == Qt::SolidLine) return strokePath(path, ink, width, image);
  agg::conv_dash<Source> dashes(path);
  const QList<qreal> pattern = QPen(ink.style).dashPattern();
  const double unit = std::max(width, 1.0);
  for (qsizetype k = 0; k + 1 < pattern.size(); k += 2)
    dashes.add_dash(pattern[k] * unit, pattern[k + 1] * unit);
  strokePath(dashes, ink, width, image);
}

bool isHairline(const Mark& mark) {
  return mark.ink.style == Qt::SolidLine && mark.ink.width <= 1;
}

/// Whether a mark's line can be painted slice by slice, which is several times quicker than as a polygon. The
/// gaps at its joins, and the slant of its ends, must be too small to see.
bool isTraceable(const Mark& mark, double width) {
  constexpr double kWidestTraced = 2;
  constexpr double kShortestTraced = 20;
  const bool isLongEdge = mark.ink.style == Qt::SolidLine && mark.points.size() == 2 &&
                          (mark.points[1] - mark.points[0]).manhattanLength() > kShortestTraced;
  const bool isLargeFrame = mark.shape == Shape::Area && mark.points.size() <= 5 &&
                            mark.points.boundingRect().height() > kShortestTraced;
  return width <= kWidestTraced &&
         (isLongEdge || (isHairline(mark) && (mark.shape == Shape::Line || isLargeFrame)));
}

/// Grid lines and frames go on whole pixels, where they are sharp and cheap. False for any other mark.
bool paintRuling(const Mark& mark, double width, const QTransform& toDevice, QImage& image) {
  const QPolygonF& points = mark.points;
  const auto isSlanted = [](const QPointF& a, const QPointF& b) { return a.x() != b.x() && a.y() != b.y(); };
  if (!mark.ink.isRuled || mark.shape != Shape::Line || !isHairline(mark) ||
      std::ranges::adjacent_find(points, isSlanted) != points.end())
    return false;
  const int thickness = std::max(1, qRound(width));
  const QPointF half(thickness / 2.0, thickness / 2.0);
  for (qsizetype k = 1; k < points.size(); ++k) {
    const QRectF piece = toDevice.mapRect(QRectF(points[k - 1], points[k]).normalized());
    Blender(image, mark.ink.line)
        .fill({(piece.topLeft() - half).toPoint(),
               (piece.bottomRight() - half).toPoint() + QPoint(thickness - 1, thickness - 1)});
  }
  return true;
}

}  // namespace

std::optional<Raster> Raster::under(const QPainter& painter) {
  const QPaintEngine& engine = *painter.paintEngine();
  auto* whole = dynamic_cast<QImage*>(engine.paintDevice());
  const QTransform toDevice = painter.deviceTransform();
  if (whole == nullptr || toDevice.isRotating() || toDevice.m11() <= 0 || toDevice.m11() != toDevice.m22())
    return std::nullopt;
  if (whole->format() != QImage::Format_RGB32 && whole->format() != QImage::Format_ARGB32_Premultiplied)
    return std::nullopt;
  // A widget paints into its part of the window's image.
  QRegion clip = whole->rect();
  if (!engine.systemClip().isEmpty()) clip &= engine.systemClip();
  if (painter.hasClipping()) clip &= toDevice.mapRect(painter.clipBoundingRect()).toRect();
  if (clip.rectCount() != 1) return std::nullopt;
  const QRect part = clip.boundingRect();
  Raster raster;
  raster.image_ = QImage(whole->scanLine(part.top()) + sizeof(QRgb) * part.left(), part.width(),
                         part.height(), whole->bytesPerLine(), whole->format());
  raster.toImage_ = toDevice * QTransform::fromTranslate(-part.left(), -part.top());
  return raster;
}

void Raster::inTwoBands(double height, const std::function<void(QPainter&, const QRectF& band)>& paint) {
  uchar* const pixels = image_.bits();
  const auto paintRows = [&](int top, int bottom) {
    if (top == bottom) return;
    QImage band(pixels + top * image_.bytesPerLine(), image_.width(), bottom - top, image_.bytesPerLine(),
                image_.format());
    QPainter painter(&band);
    painter.setTransform(toImage_ * QTransform::fromTranslate(0, -top));
    paint(painter, painter.transform().inverted().mapRect(QRectF(band.rect())));
  };
  const int seam = std::clamp(qRound(toImage_.map(QPointF(0, height)).y()), 0, image_.height());
  auto lower = secondCore().start([&] { paintRows(seam, image_.height()); });
  paintRows(0, seam);
  lower.get();
}

void Raster::paint(const Mark& mark, double scale) {
  const double zoom = scale * toImage_.m11();
  const double width = mark.ink.width * zoom;
  if (mark.shape == Shape::Dot) {
    for (const QPointF& point : toImage_.map(mark.points)) {
      agg::ellipse circle(point.x(), point.y(), mark.size * zoom, mark.size * zoom);
      circle.approximation_scale(2);
      paintPath(circle, mark.ink, true, width, image_);
    }
  } else if (paintRuling(mark, width, toImage_, image_)) {
    return;
  } else {
    const bool isArea = mark.shape == Shape::Area;
    Outline outline(mark.points, isArea, toImage_);
    if (mark.ink.line.alpha() == 0 || !isTraceable(mark, width))
      return paintPath(outline, mark.ink, isArea, width, image_);
    paintPath(outline, {.fill = mark.ink.fill}, isArea, width, image_);
    Blender blender(image_, mark.ink.line);
    const QPolygonF points = toImage_.map(mark.points);
    for (qsizetype k = isArea ? 0 : 1; k < points.size(); ++k)
      blender.trace(points[(k > 0 ? k : points.size()) - 1], points[k], width);
  }
}

}  // namespace dikin
