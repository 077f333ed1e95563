#pragma once

#include <QLabel>
#include <QTableView>

#include "ui/document/workspace.h"

namespace dikin {

/// The document as a table of coefficients, into which a block from a spreadsheet can be pasted.
class CoefficientTable : public QWidget {
  Q_OBJECT

 public:
  explicit CoefficientTable(Workspace& workspace);

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;
  void showEvent(QShowEvent* event) override;

 private:
  class Model;
  bool edit(const QString& action, const Workspace::Change& change);
  void refresh();
  void copySelection() const;
  void deleteRow();

  Workspace& workspace_;
  Model* model_;
  QTableView* view_;
  QLabel* message_;
};

}  // namespace dikin
