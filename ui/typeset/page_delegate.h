#pragma once

#include <QAbstractItemView>
#include <QStyledItemDelegate>
#include <map>

#include "ui/typeset/page.h"

namespace dikin {

/// Sets each row of a list as a page.
class PageDelegate : public QStyledItemDelegate {
 public:
  explicit PageDelegate(QAbstractItemView& list) : QStyledItemDelegate(&list), list_(list) {}

  void setRow(int row, std::vector<Paragraph> paragraphs);

  void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
  [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override;

 private:
  struct Row {
    std::vector<Paragraph> paragraphs;
    Page page;
    int width = 0;  ///< That the page was set for.
  };
  [[nodiscard]] const Page& pageOf(const QModelIndex& index) const;

  QAbstractItemView& list_;
  mutable std::map<int, Row> rows_;
};

}  // namespace dikin
