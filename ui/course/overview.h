#pragma once

#include <QDialog>
#include <QTreeWidget>

#include "ui/document/library.h"

namespace dikin {

/// The course by chapters, with what is done of each lesson.
class Overview : public QDialog {
 public:
  Overview(const std::vector<BuiltIn>& lessons, const std::function<void()>& handIn, QWidget* parent);

  /// The lesson to open, once the dialog is accepted.
  [[nodiscard]] std::size_t chosen() const { return tree_->currentItem()->data(0, Qt::UserRole).toUInt(); }

 private:
  QTreeWidget* tree_;
};

}  // namespace dikin
