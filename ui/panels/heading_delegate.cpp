#include "ui/panels/heading_delegate.h"

#include <QPainter>
#include <array>
#include <utility>

namespace dikin {
namespace {

constexpr int kItemMargin = 5;
constexpr int kBodyIndent = 16;

struct TextBlock {
  QString text;
  QFont font;
  QRect box;
};

std::array<TextBlock, 2> blocksOf(const QString& text, const QFont& font, const QRect& room) {
  QFont bold = font;
  bold.setBold(true);
  std::array<TextBlock, 2> blocks{{{text.section('\n', 0, 0), bold}, {text.section('\n', 1), font}}};
  QRect box = room.adjusted(kItemMargin, kItemMargin, -kItemMargin, 0);
  for (TextBlock& block : blocks) {
    box.setHeight(QFontMetrics(block.font).boundingRect(box, Qt::TextWordWrap, block.text).height());
    block.box = box;
    box.adjust(kBodyIndent, box.height() + 2, 0, box.height() + 2);
  }
  return blocks;
}

}  // namespace

void HeadingDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option,
                            const QModelIndex& index) const {
  QStyleOptionViewItem item = option;
  initStyleOption(&item, index);
  const QString text = index.data().toString();
  item.text.clear();
  list_.style()->drawControl(QStyle::CE_ItemViewItem, &item, painter, &list_);
  painter->save();
  painter->setPen(item.palette.color(item.state.testFlag(QStyle::State_Selected) ? QPalette::HighlightedText
                                                                                 : QPalette::Text));
  for (const TextBlock& block : blocksOf(text, item.font, item.rect)) {
    painter->setFont(block.font);
    painter->drawText(block.box, Qt::TextWordWrap, block.text);
  }
  painter->restore();
}

QSize HeadingDelegate::sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const {
  const int width = list_.viewport()->width();
  return {width,
          blocksOf(index.data().toString(), option.font, {0, 0, width, 20})[1].box.bottom() + kItemMargin};
}

}  // namespace dikin
