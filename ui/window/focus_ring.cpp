#include "ui/window/focus_ring.h"

#include <QFocusEvent>
#include <QPainter>

namespace dikin {
namespace {

constexpr const char* kRingName = "focus ring";

class FocusRing : public QWidget {
 public:
  explicit FocusRing(QWidget* control) : QWidget(control) {
    setObjectName(kRingName);
    setAttribute(Qt::WA_TransparentForMouseEvents);
    setAttribute(Qt::WA_DeleteOnClose);
    setGeometry(control->rect());
    control->installEventFilter(this);
  }

  bool eventFilter(QObject* /*control*/, QEvent* event) override {
    const bool hasLeft = event->type() == QEvent::FocusOut && window()->focusWidget() != parentWidget();
    if (hasLeft || event->type() == QEvent::MouseButtonPress) close();
    if (event->type() == QEvent::Resize) setGeometry(parentWidget()->rect());
    return false;
  }

 protected:
  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter painter(this);
    painter.setPen(QPen(palette().link(), 2, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
    painter.drawRect(rect().adjusted(1, 1, -1, -1));
  }
};

}  // namespace

void showFocusRing(QWidget* control) {
  if (control == nullptr) return;
  delete control->findChild<QWidget*>(kRingName, Qt::FindDirectChildrenOnly);
  (new FocusRing(control))->show();
}

}  // namespace dikin
