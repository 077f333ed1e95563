#include "ui/present/blackboard.h"

#include <QMouseEvent>
#include <QPainter>
#include <QPainterPath>

namespace dikin {

Blackboard::Blackboard(Workspace& workspace, Stage& stage) : QWidget(&stage), workspace_(workspace) {
  setObjectName("blackboard");
  setMouseTracking(true);
  setCursor(Qt::CrossCursor);
  stage.installEventFilter(this);
  connect(&workspace.document(), &Document::replaced, this, &Blackboard::wipe);
  take(Implement::None);
}

void Blackboard::take(Implement implement) {
  implement_ = implement;
  spot_.reset();
  isWriting_ = false;
  setAttribute(Qt::WA_TransparentForMouseEvents, implement == Implement::None);
  setGeometry(parentWidget()->rect());
  setVisible(implement != Implement::None || !strokes_.empty());
  update();
  emit implementChanged();
}

void Blackboard::wipe() {
  strokes_.clear();
  take(implement_);
}

bool Blackboard::eventFilter(QObject* /*stage*/, QEvent* event) {
  if (event->type() == QEvent::Resize) setGeometry(parentWidget()->rect());
  return false;
}

void Blackboard::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  const QColor chalk = workspace_.scene().stageTheme().isDark ? QColor(0xff6b9d) : QColor(0xd0104c);
  painter.setPen(QPen(chalk, 4, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
  for (const QPolygonF& stroke : strokes_)
    stroke.size() == 1 ? painter.drawPoint(stroke[0]) : painter.drawPolyline(stroke);
  if (!spot_) return;

  const double radius = height() / 7.0;
  QPainterPath shade;
  shade.addRect(rect());
  shade.addEllipse(*spot_, radius, radius);
  painter.fillPath(shade, QColor(0, 0, 0, 140));
}

void Blackboard::mousePressEvent(QMouseEvent* event) {
  isWriting_ = implement_ == Implement::Pen && !erases() && event->button() == Qt::LeftButton;
  if (isWriting_) strokes_.emplace_back();
  mouseMoveEvent(event);
}

void Blackboard::mouseMoveEvent(QMouseEvent* event) {
  if (implement_ == Implement::Spotlight) spot_ = event->position();
  if (isWriting_) strokes_.back() << event->position();
  if (erases() && event->buttons().testFlag(Qt::LeftButton)) eraseAt(event->position());
  update();
}

void Blackboard::mouseReleaseEvent(QMouseEvent* /*event*/) {
  isWriting_ = isStylusTurned_ = false;
}

void Blackboard::tabletEvent(QTabletEvent* event) {
  isStylusTurned_ =
      event->pointerType() == QPointingDevice::PointerType::Eraser && event->buttons() != Qt::NoButton;
  event->ignore();  // It then comes again as a mouse event.
}

void Blackboard::eraseAt(const QPointF& pixel) {
  constexpr double kEraserWidth = 36;
  isWriting_ = false;
  std::erase_if(strokes_, [&](const QPolygonF& stroke) {
    QPainterPath line;
    line.addPolygon(stroke);
    QPainterPathStroker widener;
    widener.setWidth(kEraserWidth);
    return QLineF(stroke[0], pixel).length() < kEraserWidth / 2 || widener.createStroke(line).contains(pixel);
  });
}

}  // namespace dikin
