#pragma once

#include "core/study/growth.h"
#include "ui/charts/chart_view.h"
#include "ui/panels/lazy_panel.h"

namespace dikin {

/// Newton steps against the size of a problem, counted when the panel is first shown.
class SizePanel : public LazyPanel {
 public:
  explicit SizePanel(Workspace& workspace);

 protected:
  void rebuild() override;

 private:
  ChartView* view_;
  std::vector<GrowthPoint> points_;
  Worker worker_;
};

}  // namespace dikin
