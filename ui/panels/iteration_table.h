#pragma once

#include <QTableView>

#include "ui/panels/lazy_panel.h"

namespace dikin {

/// One row for each event. The playhead selects its row, and choosing a row moves the playhead.
class IterationTable : public LazyPanel {
 public:
  explicit IterationTable(Workspace& workspace);

 private:
  class Model;
  void rebuild() override;
  void followPlayhead() override;

  Model* model_;
  QTableView* view_;
  bool isFollowing_ = false;
};

}  // namespace dikin
