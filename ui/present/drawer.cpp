#include "ui/present/drawer.h"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>

#include "ui/panels/widgets.h"

namespace dikin {

Drawer::Drawer(QWidget& stage)
    : QFrame(&stage),
      buttons_(stacked(QBoxLayout::LeftToRight, {}, 0, 2)),
      sliders_(stacked(QBoxLayout::TopToBottom, {})),
      method_(stacked(QBoxLayout::TopToBottom, {})) {
  setObjectName("drawer");
  setAttribute(Qt::WA_NoMousePropagation);
  setCursor(Qt::ArrowCursor);

  QWidget* options = holding(method_);
  auto* unfold = described(new QToolButton, "Method", "Show the method and its options");
  unfold->setText("Method");
  unfold->setCheckable(true);
  unfold->setAutoRaise(true);
  unfold->setFocusPolicy(Qt::TabFocus);
  connect(unfold, &QToolButton::toggled, options, &QWidget::setVisible);
  addButton(unfold);
  setLayout(stacked(QBoxLayout::TopToBottom, {holding(buttons_), holding(sliders_), options}, 6, 2));
  options->hide();
  hide();

  idle_.setSingleShot(true);
  idle_.setInterval(2500);
  connect(&idle_, &QTimer::timeout, this, &Drawer::goAwayUnlessInUse);
  stage.installEventFilter(this);
  for (QWidget* watched : stage.findChildren<QWidget*>(Qt::FindDirectChildrenOnly)) {
    if (watched != this) watched->installEventFilter(this);
  }
}

void Drawer::setPresenting(bool isPresenting) {
  isPresenting_ = isPresenting;
  isPresenting ? comeUp() : hide();
}

void Drawer::comeUp() {
  takePlace();
  show();
  raise();
  idle_.start();
}

void Drawer::goAwayUnlessInUse() {
  if (underMouse() || QApplication::activePopupWidget() != nullptr) return idle_.start();
  if (isAncestorOf(QApplication::focusWidget())) parentWidget()->setFocus();
  hide();
}

void Drawer::takePlace() {
  constexpr int kFromTheTop = 6;
  resize(sizeHint());
  move((parentWidget()->width() - width()) / 2, kFromTheTop);
}

bool Drawer::eventFilter(QObject* /*stage*/, QEvent* event) {
  if (!isPresenting_) return false;
  if (event->type() == QEvent::Resize) takePlace();

  // A finger cannot hover, so a tap near the top calls it too. It keeps out of the way of a drag.
  const auto* mouse = dynamic_cast<QMouseEvent*>(event);
  const bool isHover = event->type() == QEvent::MouseMove && mouse->buttons() == Qt::NoButton;
  const bool isTap =
      event->type() == QEvent::MouseButtonRelease && mouse->position().y() < parentWidget()->height() / 4.0;
  if (isHover || isTap) comeUp();
  return false;
}

bool Drawer::event(QEvent* event) {
  if (event->type() == QEvent::LayoutRequest) takePlace();
  return QFrame::event(event);
}

void Drawer::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(palette().mid().color());
  painter.setBrush(palette().window());
  painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 8, 8);
}

}  // namespace dikin
