#pragma once

#include <QWidget>

#include "ui/stage/composer.h"
#include "ui/stage/removal.h"
#include "ui/stage/tool.h"

namespace dikin {

/// Paints the workspace's scene, and passes the mouse to the current tool or to the camera.
class Stage : public QWidget {
  Q_OBJECT

 public:
  explicit Stage(Workspace& workspace, QWidget* parent = nullptr);

  /// What is on the screen. The workspace must have a study.
  const Picture& picture();

  [[nodiscard]] ToolKind tool() const { return toolKind_; }
  void setTool(ToolKind kind);
  void setSnapping(bool snaps) { snaps_ = snaps; }
  /// Otherwise the mouse only moves the camera.
  void setEditable(bool isEditable);
  /// With the size of an exported figure, the stage lays out its labels as that will. With no size, it fills
  /// its place.
  void setFigureSize(const std::optional<QSize>& size);
  void zoom(double factor);
  /// Pans a flat picture or orbits a solid one, as a drag of that many pixels would.
  void nudge(const QPointF& pixels);

 signals:
  void toolChanged(dikin::ToolKind kind);
  void hintChanged(const QString& hint);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
  void leaveEvent(QEvent* event) override;
  void contextMenuEvent(QContextMenuEvent* event) override;

 private:
  enum class Grip { None, Tool, Pan, Orbit };

  [[nodiscard]] bool hasStudy() const { return workspace_.scene().study != nullptr; }
  Pointer pointerAt(const QPointF& pixel, Qt::KeyboardModifiers modifiers = {});
  [[nodiscard]] bool isBeside(const QPointF& pixel);
  [[nodiscard]] Projector projectorOf(bool isBeside);
  void navigate(bool isBeside, const std::function<void(Viewport&, const Projector&)>& move);
  void useTool(const std::function<void()>& use);
  void reconsiderTool();
  [[nodiscard]] std::optional<Removal> removalAt(const QPointF& pixel);

  Workspace& workspace_;
  Composer composer_;
  QImage pixels_;  ///< Kept from frame to frame, since fresh memory of this size is slow to come by.
  ToolKind toolKind_ = ToolKind::Edit;
  std::unique_ptr<Tool> tool_;
  Grip grip_ = Grip::None;
  bool snaps_ = true;
  bool isEditable_ = true;
  bool gripsBeside_ = false;
  bool isInTool_ = false;
  QPointF lastPixel_;
  std::optional<Projector> heldProjector_;
};

}  // namespace dikin
