#pragma once

#include <QComboBox>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QSlider>
#include <QTimer>

#include "ui/document/workspace.h"
#include "ui/export/reel.h"

namespace dikin {

/// Shows what will be exported, while its format and size are chosen.
class ExportDialog : public QDialog {
 public:
  enum class Kind { Picture, Charts, Animation };

  ExportDialog(Kind kind, Workspace& workspace, const QSize& stageSize, QWidget* parent);

  /// For the file chooser, with the chosen format first.
  [[nodiscard]] QStringList filters() const;
  [[nodiscard]] FigureSize figureSize() const;
  [[nodiscard]] Clip clip() const;
  [[nodiscard]] Figure figure() const;

 private:
  void addFormatRow(QFormLayout& form);
  void addSizeRows(QFormLayout& form);
  void addStyleRow(QFormLayout& form);
  void addFilmRows(QFormLayout& form);
  void setSize(const FigureSize& size);
  void takeFormat();
  void takeSubject();
  void refresh();
  [[nodiscard]] QString remark() const;

  Kind kind_;
  Workspace& workspace_;
  std::vector<NamedSize> presets_;
  QLabel* preview_;
  QLabel* remark_;
  QComboBox* format_;
  QComboBox* preset_;
  QComboBox* unit_;
  QDoubleSpinBox* width_;
  QDoubleSpinBox* height_;
  QSpinBox* first_ = nullptr;
  QSpinBox* last_ = nullptr;
  QDoubleSpinBox* seconds_ = nullptr;
  QSlider* position_ = nullptr;  ///< Of the preview, within the film.
  QTimer refreshing_;
};

}  // namespace dikin
