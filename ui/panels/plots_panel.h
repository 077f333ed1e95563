#pragma once

#include <QBoxLayout>
#include <map>
#include <set>

#include "ui/charts/chart_view.h"
#include "ui/panels/lazy_panel.h"

namespace dikin {

/// The charts of whatever the playhead plays.
class PlotsPanel : public LazyPanel {
 public:
  explicit PlotsPanel(Workspace& workspace);

  /// The charts that these parts of a lesson name, or the usual ones if they name none.
  void showOnly(const std::set<std::string>& parts);

 private:
  struct Shown {
    const Plot* plot = nullptr;
    std::optional<std::size_t> edition;
  };

  void rebuild() override;
  void followPlayhead() override;
  ChartView& viewOf(const Plot& plot);

  std::set<std::string> parts_;
  QBoxLayout* column_;
  std::map<std::string_view, ChartView*>
      views_;  ///< By the plots' names. Each is made when it is first needed.
  std::vector<Shown> shown_;
};

}  // namespace dikin
