#pragma once

#include <memory>

#include "ui/document/workspace.h"
#include "ui/scene/handles.h"

namespace dikin {

/// The mouse on the stage, with the camera that was in force there.
struct Pointer {
  QPointF pixel;
  Projector projector;
  bool snaps = true;
  bool isShifted = false;
  bool hasBeside = false;
  bool isOnDual = false;           ///< Then the camera is that of the dual view.
  std::optional<Mark> annotation;  ///< The label or the arrow that it is on.
};

/// One way of using the left button. The workspace has a study whenever a tool is called.
class Tool {
 public:
  explicit Tool(Workspace& workspace) : workspace_(workspace) {}
  virtual ~Tool() = default;

  /// False leaves the drag to the camera.
  virtual bool press(const Pointer& pointer) = 0;
  virtual void drag(const Pointer& /*pointer*/) {}
  virtual void release() {}
  virtual void hover(const Pointer& /*pointer*/) {}
  /// Enter, or a double click.
  virtual void finish() {}
  /// Escape: takes back what is under way.
  virtual void abandon() {}
  [[nodiscard]] virtual QString hint() const = 0;
  /// Whether the tool has done its one job, and the Edit tool should take over.
  [[nodiscard]] bool isDone() const { return isDone_; }

 protected:
  [[nodiscard]] Workspace& workspace() const { return workspace_; }
  [[nodiscard]] const Study& study() const { return *workspace_.scene().study; }
  void markDone() { isDone_ = true; }

 private:
  Workspace& workspace_;
  bool isDone_ = false;
};

enum class ToolKind { Edit, Polygon, Constraint, Geodesic, Shoot, Probe, Ellipse, Move, Triangle, Arrow };

struct ToolInfo {
  const char* title;
  const char* key;
  const char* explanation;
};
ToolInfo infoOf(ToolKind kind);
/// Why the tool cannot be used on this scene; empty if it can.
QString whyUnavailable(ToolKind kind, const Scene& scene);
std::unique_ptr<Tool> makeTool(ToolKind kind, Workspace& workspace);

std::unique_ptr<Tool> makeEditTool(Workspace& workspace);
std::unique_ptr<Tool> makePolygonTool(Workspace& workspace);
std::unique_ptr<Tool> makeConstraintTool(Workspace& workspace);
std::unique_ptr<Tool> makeEllipseTool(Workspace& workspace);
std::unique_ptr<Tool> makeGeodesicTool(Workspace& workspace);
std::unique_ptr<Tool> makeShootTool(Workspace& workspace);
std::unique_ptr<Tool> makeMoveTool(Workspace& workspace);
std::unique_ptr<Tool> makeTriangleTool(Workspace& workspace);
std::unique_ptr<Tool> makeProbeTool(Workspace& workspace);
std::unique_ptr<Tool> makeArrowTool(Workspace& workspace);

/// The point under the pointer, on the grid or as near it as lies strictly inside; nothing if it is outside.
std::optional<Vector> innerPointUnder(const Study& study, const Pointer& pointer, GeodesicSpace within,
                                      const std::optional<Vector3>& reference = {});

/// The grid point there, inside or not.
Vector gridPointUnder(const Study& study, const Pointer& pointer, const std::optional<Vector3>& reference);
/// A start there, if the method can take it.
std::optional<Vector> startUnder(const Study& study, const Pointer& pointer,
                                 const std::optional<Vector3>& reference = std::nullopt);

}  // namespace dikin
