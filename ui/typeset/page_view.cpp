#include "ui/typeset/page_view.h"

#include <QAccessible>
#include <QMouseEvent>
#include <QScrollBar>
#include <QtMath>
#include <utility>

namespace dikin {

PageView::PageView(Kind kind, int margin) : kind_(kind), margin_(margin) {
  setFrameShape(QFrame::NoFrame);
  viewport()->setMouseTracking(true);
  const bool isLabel = kind == Kind::Label;
  QSizePolicy policy(QSizePolicy::Expanding, isLabel ? QSizePolicy::Minimum : QSizePolicy::Expanding);
  policy.setHeightForWidth(isLabel);
  setSizePolicy(policy);
  setFocusPolicy(isLabel ? Qt::NoFocus : Qt::TabFocus);
  if (isLabel) setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  viewport()->setAutoFillBackground(!isLabel);
  for (QScrollBar* bar : {horizontalScrollBar(), verticalScrollBar()}) bar->setSingleStep(20);
}

void PageView::setParagraphs(std::vector<Paragraph> paragraphs) {
  const double before = page_.size().height();
  paragraphs_ = std::move(paragraphs);
  if (QAccessible::isActive()) setAccessibleDescription(text());
  breakLines();
  if (kind_ == Kind::Label && page_.size().height() != before) updateGeometry();
}

void PageView::setSentence(const QString& sentence, const QColor& colour, bool isBold) {
  setParagraphs({{spansToSet(sentence.toStdString()), colour, isBold}});
}

void PageView::light(const QColor& accent, std::function<bool(const std::string& key)> isLit) {
  accent_ = accent;
  isLit_ = std::move(isLit);
}

int PageView::heightForWidth(int width) const {
  const double room = width - 2 * margin_;
  const QSizeF size = Page(paragraphs_, font(), room, &page_).size();
  return qCeil(size.height()) + 2 * margin_ +
         (size.width() > room ? horizontalScrollBar()->sizeHint().height() : 0);
}

// The lines leave room for the scroll bar, or its coming would change them, and so perhaps send it away
// again.
void PageView::breakLines() {
  const int bar = kind_ == Kind::Scrolling ? verticalScrollBar()->sizeHint().width() : 0;
  const Page before = std::exchange(page_, Page(paragraphs_, font(), width() - bar - 2 * margin_, &page_));
  const QSize beyond =
      QSize(qFloor(page_.size().width()) + 2 * margin_, qCeil(page_.size().height()) + 2 * margin_) -
      viewport()->size();
  horizontalScrollBar()->setRange(0, std::max(0, beyond.width()));
  horizontalScrollBar()->setPageStep(viewport()->width());
  verticalScrollBar()->setRange(0, kind_ == Kind::Scrolling ? std::max(0, beyond.height()) : 0);
  verticalScrollBar()->setPageStep(viewport()->height());
  viewport()->update(page_.changeFrom(before).translated(origin()));
}

QPoint PageView::origin() const {
  return {margin_ - horizontalScrollBar()->value(), margin_ - verticalScrollBar()->value()};
}

QRectF PageView::boxOf(const std::string& key) const {
  const auto term = std::ranges::find(page_.terms(), key, &SetFormula::Term::key);
  return term == page_.terms().end() ? QRectF() : term->box.translated(origin());
}

void PageView::paintEvent(QPaintEvent* event) {
  QPainter painter(viewport());
  painter.translate(origin());
  page_.paint(painter, event->region().translated(-origin()), accent_, isLit_);
}

void PageView::resizeEvent(QResizeEvent* /*event*/) {
  breakLines();
}

void PageView::pointAt(const std::string& key) {
  if (std::exchange(pointed_, key) != key) emit termPointed(key);
}

void PageView::mouseMoveEvent(QMouseEvent* event) {
  pointAt(page_.termAt(event->position() - origin()));
}

void PageView::mousePressEvent(QMouseEvent* /*event*/) {
  emit clicked();
}

void PageView::leaveEvent(QEvent* /*event*/) {
  pointAt({});
}

void PageView::hideEvent(QHideEvent* /*event*/) {
  pointAt({});
}

}  // namespace dikin
