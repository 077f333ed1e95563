#pragma once

#include <QComboBox>
#include <QGridLayout>
#include <QLineEdit>
#include <QScrollArea>
#include <QSlider>
#include <QToolButton>

#include "ui/document/slider_keeper.h"

namespace dikin {

/// A slider for each parameter of the text.
class SlidersPanel : public QWidget {
  Q_OBJECT

 public:
  explicit SlidersPanel(Workspace& workspace);

  [[nodiscard]] bool isEmpty() const { return rows_.empty(); }

 signals:
  /// It has its first slider, or has lost its last.
  void emptinessChanged();

 private:
  struct SliderRow {
    std::string name;
    QSlider* slider;
    QLineEdit* value;
    QToolButton* play;
  };

  void refresh();
  void rebuild();
  void addRow(QGridLayout& grid, const std::string& name);
  void takeTypedValue(std::size_t row);

  Workspace& workspace_;
  SliderKeeper keeper_;
  QScrollArea* area_;
  QComboBox* trace_;
  std::vector<SliderRow> rows_;
};

}  // namespace dikin
