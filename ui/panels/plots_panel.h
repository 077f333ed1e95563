#pragma once

#include <set>

#include <QBoxLayout>
#include "ui/charts/chart_view.h"
#include "ui/panels/lazy_panel.h"

namespace dikin {

/// The gap, the decrement, the line search, and every variable or eigenvalue along the path.
class PlotsPanel : public LazyPanel {
 public:
  explicit PlotsPanel(Workspace& workspace);

  /// The charts that these parts of a lesson name, or the usual ones if they name none.
  void showOnly(const std::set<std::string>& parts);

 private:
  void rebuild() override;
  void followPlayhead() override;

  std::vector<const ChartView*> chosen_;
  ChartView* gap_;
  ChartView* decrement_;
  ChartView* search_;
  ChartView* values_;
  ChartView* variables_;
  QBoxLayout* column_;
  std::optional<std::size_t> searchEvent_;
};

}  // namespace dikin
