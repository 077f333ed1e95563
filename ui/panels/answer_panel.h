#pragma once

#include <QCheckBox>
#include <QLabel>
#include <QTableView>

#include "ui/panels/lazy_panel.h"

namespace dikin {

/// Every constraint with its slack, shadow price and product; or the weights that prove a problem infeasible.
/// The row under the pointer, or the one chosen by keyboard, lights its side in the pictures.
class AnswerPanel : public LazyPanel {
 public:
  explicit AnswerPanel(Workspace& workspace);

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  class Model;
  void rebuild() override;
  void followPlayhead() override;
  void light(int row);

  Model* model_;
  QLabel* summary_;
  QCheckBox* follows_;
  QTableView* view_;
  std::vector<bool> active_;
  std::optional<std::size_t> event_;  ///< The one that is shown.
};

}  // namespace dikin
