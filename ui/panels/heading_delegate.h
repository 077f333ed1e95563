#pragma once

#include <QListView>
#include <QStyledItemDelegate>

namespace dikin {

/// Shows each item of a list as a bold first line, with the rest of its text wrapped beneath.
class HeadingDelegate : public QStyledItemDelegate {
 public:
  explicit HeadingDelegate(QListView& list) : QStyledItemDelegate(&list), list_(list) {}

  void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
  [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override;

 private:
  const QListView& list_;
};

}  // namespace dikin
