#pragma once

#include <QLabel>

#include "ui/charts/chart_view.h"
#include "ui/panels/lazy_panel.h"

namespace dikin {

/// The text's own term b beside the logarithm and the paper's, with the two ratios of Theorem 4.1.
class BarrierPanel : public LazyPanel {
 public:
  explicit BarrierPanel(Workspace& workspace);

 private:
  void rebuild() override;

  QLabel* findings_;
  std::array<ChartView*, 3> charts_;
};

}  // namespace dikin
