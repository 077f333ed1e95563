#include "ui/panels/icons.h"

#include <QPainter>
#include <QPainterPath>

namespace dikin {
namespace {

/// Shapes are on a grid of 16 by 16.
class IconSheet {
 public:
  IconSheet(const Theme& theme, bool isMirrored) : theme_(theme), pixmap_(64, 64) {
    pixmap_.fill(Qt::transparent);
    painter_.begin(&pixmap_);
    painter_.setRenderHint(QPainter::Antialiasing);
    painter_.setTransform(isMirrored ? QTransform(-4, 0, 0, 4, 64, 0) : QTransform::fromScale(4, 4));
  }

  void pause() {
    for (const double left : {3, 9}) shape(QRectF(left, 2, 4, 12), theme_.ink());
  }

  void draw(Icon icon) {
    const QColor ink = theme_.ink();
    const QPolygonF region({{1.5, 7}, {7, 1.5}, {14.5, 5}, {12, 14.5}, {3.5, 13}});
    switch (icon) {
      case Icon::Play:
        return shape(QPolygonF({{3, 1}, {15, 8}, {3, 15}}), theme_.newton());
      case Icon::Back:
      case Icon::Forward:
        return shape(QPolygonF({{5, 3}, {7, 3}, {12, 8}, {7, 13}, {5, 13}, {10, 8}}), ink);
      case Icon::First:
      case Icon::Last:
        shape(QPolygonF({{3, 3}, {11, 8}, {3, 13}}), ink);
        return shape(QRectF(11, 3, 2, 10), ink);
      case Icon::Edit:
        return shape(QPolygonF({{4, 1}, {13, 9.5}, {9, 9.8}, {11, 14.2}, {9, 15}, {7, 10.7}, {4, 13.4}}),
                     ink);
      case Icon::Polygon:
        shape(region, faded(theme_.region(), 0.3), theme_.boundary());
        for (const QPointF& corner : region) dot(corner, ink);
        return;
      case Icon::Cut:
        shape(region, faded(theme_.region(), 0.3), theme_.boundary());
        return line(QPolygonF({QPointF(6, 0), QPointF(16, 13)}), theme_.path());
      case Icon::Geodesic:
      case Icon::Shoot:
        return geodesic(icon == Icon::Shoot);
      case Icon::Probe:
        painter_.translate(8, 8);
        painter_.rotate(-35);
        painter_.setPen(QPen(theme_.ellipsoid(), 1.4));
        painter_.setBrush(faded(theme_.ellipsoid(), 0.2));
        painter_.drawEllipse(QPointF(), 7.5, 4.2);
        return dot({}, ink);
      case Icon::Circle:
        painter_.setPen(QPen(theme_.boundary(), 1));
        painter_.setBrush(faded(theme_.region(), 0.3));
        painter_.drawEllipse(QPointF(8, 8), 6.5, 6.5);
        dot({14.5, 8}, ink);
        return dot({8, 8}, ink);
      case Icon::Move:
        return move();
      case Icon::Triangle:
        return triangle();
      case Icon::Fit:
        for (int corner = 0; corner < 4; ++corner) {
          line(QPolygonF({{2, 6}, {2, 2}, {6, 2}}), ink);
          painter_.translate(16, 0);
          painter_.rotate(90);
        }
        return;
      case Icon::LeftPanel:
      case Icon::RightPanel:
        shape(QRectF(10, 2.5, 4.5, 11), theme_.faint());
        return shape(QRectF(1.5, 2.5, 13, 11), Qt::transparent, ink);
    }
  }

  QPixmap finish() {
    painter_.end();
    return pixmap_;
  }

 private:
  void shape(const QPolygonF& outline, const QColor& fill, const QColor& edge = Qt::transparent) {
    painter_.setPen(QPen(edge, 1));
    painter_.setBrush(fill);
    painter_.drawPolygon(outline);
  }
  void line(const QPolygonF& points, const QColor& colour) {
    painter_.setPen(QPen(colour, 1.5));
    painter_.drawPolyline(points);
  }
  void dot(const QPointF& point, const QColor& colour) {
    painter_.setPen(Qt::NoPen);
    painter_.setBrush(colour);
    painter_.drawEllipse(point, 1.6, 1.6);
  }
  void geodesic(bool isShot) {
    QPainterPath curve({2.5, 13.5});
    isShot ? curve.quadTo(3, 5, 11, 4) : curve.cubicTo(12, 13, 4, 3, 13.5, 2.5);
    painter_.strokePath(curve, QPen(theme_.geodesic(), 1.7));
    dot({2.5, 13.5}, theme_.ink());
    isShot ? shape(QPolygonF({{10, 0.5}, {15.5, 3.5}, {10.5, 7.5}}), theme_.geodesic())
           : dot({13.5, 2.5}, theme_.ink());
  }

  void move() {
    painter_.setPen(QPen(theme_.ellipsoid(), 1.2));
    painter_.setBrush(faded(theme_.ellipsoid(), 0.2));
    painter_.drawEllipse(QPointF(6.5, 9.5), 6, 5);
    line(QPolygonF({QPointF(6.5, 9.5), QPointF(13, 3)}), theme_.newton());
    shape(QPolygonF({{15.5, 0.5}, {14, 6}, {10, 2}}), theme_.newton());
    dot({6.5, 9.5}, theme_.ink());
  }
  void triangle() {
    const QPolygonF corners({{2, 13.5}, {14, 12.5}, {8, 2}});
    QPainterPath sides(corners.back());
    for (const QPointF& corner : corners)
      sides.quadTo((sides.currentPosition() + corner + QPointF(8, 9.3)) / 3, corner);
    painter_.strokePath(sides, QPen(theme_.geodesic(), 1.5));
    for (const QPointF& corner : corners) dot(corner, theme_.ink());
  }

  const Theme& theme_;
  QPixmap pixmap_;
  QPainter painter_;
};

}  // namespace

QIcon iconOf(Icon icon, const Theme& theme) {
  IconSheet sheet(theme, icon == Icon::First || icon == Icon::Back || icon == Icon::LeftPanel);
  sheet.draw(icon);
  QIcon drawn(sheet.finish());
  if (icon != Icon::Play) return drawn;
  IconSheet playing(theme, false);
  playing.pause();
  drawn.addPixmap(playing.finish(), QIcon::Normal, QIcon::On);
  return drawn;
}

}  // namespace dikin
