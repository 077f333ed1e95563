#pragma once

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <array>

#include "ui/document/workspace.h"

namespace dikin {

void showLayer(Workspace& workspace, Layer layer, bool isShown);

/// The legend, folded until it is wanted, whose entries switch their layers; and the settings that some
/// layers and pictures have.
class LayersPanel : public QWidget {
  Q_OBJECT

 public:
  explicit LayersPanel(Workspace& workspace);

 private:
  QWidget* makeProjectionRow();
  void refresh();
  void refreshProjection(const Study& study);

  Workspace& workspace_;
  std::vector<QCheckBox*> boxes_;
  QCheckBox* within_;
  QDoubleSpinBox* radius_;
  std::array<QComboBox*, 3> axes_{};
  QWidget* projection_;
  QWidget* geodesicRow_ = nullptr;
  std::optional<bool> wasDark_;
  std::weak_ptr<const Study> projected_;
};

}  // namespace dikin
