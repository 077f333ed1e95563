#pragma once

#include <QLabel>
#include <QTableWidget>

#include "core/theory/claim.h"
#include "ui/charts/chart_view.h"
#include "ui/panels/lazy_panel.h"

namespace dikin {

// Both pin other runs of the present problem.
void compareBarriers(Workspace& workspace);
void compareMethods(Workspace& workspace);

/// The present run beside the pinned ones, and the long-step method's work against θ.
class ComparePanel : public LazyPanel {
  Q_OBJECT

 public:
  explicit ComparePanel(Workspace& workspace);

 signals:
  void experimentWanted();

 private:
  void rebuild() override;
  void addRun(const Study& study, const QString& name, const QColor& colour, bool hasPinLine);
  void rename(const QTableWidgetItem* item);

  QTableWidget* table_;
  QLabel* caution_;
  ChartView* gaps_;
  ChartView* sweep_;
  Worker worker_;
};

}  // namespace dikin
