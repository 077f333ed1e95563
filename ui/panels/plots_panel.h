#pragma once

#include "ui/charts/chart_view.h"
#include "ui/panels/lazy_panel.h"

namespace dikin {

/// The gap, the decrement and the line search.
class PlotsPanel : public LazyPanel {
 public:
  explicit PlotsPanel(Workspace& workspace);

 private:
  void rebuild() override;
  void followPlayhead() override;

  ChartView* gap_;
  ChartView* decrement_;
  ChartView* search_;
  std::optional<std::size_t> searchEvent_;
};

/// Every variable, or eigenvalue, against log μ.
class VariablesPanel : public LazyPanel {
 public:
  explicit VariablesPanel(Workspace& workspace);

 private:
  void rebuild() override;
  void followPlayhead() override;

  ChartView* view_;
};

}  // namespace dikin
