#pragma once

#include <QWidget>
#include <optional>

#include "ui/stage/stage.h"

namespace dikin {

/// A clear sheet over the stage, for a pen, an eraser and a spotlight. Qt turns a finger and a stylus into
/// mouse events. Nothing on it is saved or exported.
class Blackboard : public QWidget {
  Q_OBJECT

 public:
  enum class Implement { None, Pen, Eraser, Spotlight };

  Blackboard(Workspace& workspace, Stage& stage);

  [[nodiscard]] Implement implement() const { return implement_; }
  /// With none, the mouse goes through to the stage.
  void take(Implement implement);
  void wipe();

 signals:
  void implementChanged();

 protected:
  bool eventFilter(QObject* stage, QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void tabletEvent(QTabletEvent* event) override;

 private:
  void eraseAt(const QPointF& pixel);
  [[nodiscard]] bool erases() const { return implement_ == Implement::Eraser || isStylusTurned_; }

  Workspace& workspace_;
  Implement implement_ = Implement::None;
  std::vector<QPolygonF> strokes_;
  std::optional<QPointF> spot_;
  bool isWriting_ = false;
  bool isStylusTurned_ = false;  ///< Its other end is an eraser.
};

}  // namespace dikin
