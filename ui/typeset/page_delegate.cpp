#include "ui/typeset/page_delegate.h"

#include <QtMath>
#include <utility>

#include "ui/typeset/fading.h"

namespace dikin {
namespace {

constexpr int kRowMargin = 6;

}  // namespace

void PageDelegate::setRow(int row, std::vector<Paragraph> paragraphs) {
  rows_[row] = {std::move(paragraphs)};
}

const Page& PageDelegate::pageOf(const QModelIndex& index) const {
  Row& row = rows_[index.row()];
  const int width = list_.viewport()->width() - 2 * kRowMargin;
  if (std::exchange(row.width, width) != width) row.page = Page(row.paragraphs, list_.font(), width);
  return row.page;
}

void PageDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option,
                         const QModelIndex& index) const {
  const QColor accent = option.palette.color(QPalette::Active, QPalette::Highlight);
  if (!index.flags().testFlag(Qt::ItemIsSelectable)) painter->fillRect(option.rect, option.palette.window());
  if (option.state.testFlag(QStyle::State_Selected)) painter->fillRect(option.rect, faded(accent, 0.22));
  painter->save();
  painter->translate(option.rect.topLeft() + QPoint(kRowMargin, kRowMargin));
  const Page& page = pageOf(index);
  page.paint(*painter, page.area(), accent);
  painter->restore();
}

QSize PageDelegate::sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& index) const {
  return {list_.viewport()->width(), qCeil(pageOf(index).size().height()) + 2 * kRowMargin};
}

}  // namespace dikin
