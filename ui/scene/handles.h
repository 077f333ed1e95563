#pragma once

#include <QPointF>
#include <array>

#include "ui/scene/scene.h"

namespace dikin {

enum class HandleKind {
  Start,
  DualStart,
  Objective,
  Construction,
  SlicePush,
  SliceTurn,
  Vertex,
  Inequality,
  Centre,
  Axis,
  Rim
};

/// Something on the stage that can be dragged.
struct Handle {
  HandleKind kind = HandleKind::Inequality;
  Vector3 point = Vector3::Zero();
  QPointF pixel;
  std::size_t construction = 0;          ///< Among the problem's,
  std::size_t ordinal = 0;               ///< and which of its points. Of a start: 0 for the first, and so on.
  std::size_t curved = 0;                ///< The ellipse, among the written constraints,
  int axis = 0;                          ///< and which of its axes.
  std::vector<Inequality> inequalities;  ///< One; or the two that meet at a vertex,
  Curve pivots;                          ///< with their other ends. For the objective: the arrow's foot.
};

/// Whether the picture's axes are the problem's variables, so that constraints can be drawn in it.
bool isDrawable(const Scene& scene, const Projector& projector);

/// The handles that reshape the region. Each is drawn as a small circle while the pointer is on the stage.
std::vector<Handle> knobsOf(const Scene& scene, const Projector& projector);
/// All but the edges of a flat region, which can be taken anywhere along them.
std::vector<Handle> pointHandles(const Scene& scene, const Projector& projector);
/// Where the start lies on an ellipse's centre, the centre is taken unless the start is preferred.
std::optional<Handle> handleAt(const Scene& scene, const Projector& projector, const QPointF& pixel,
                               bool prefersStart = false);
/// One of the handle's sides, as the text numbers it.
inline Inequality writtenInequalityOf(const Study& study, const Handle& handle, std::size_t k) {
  return study.prepared.writtenInequality(handle.inequalities[k]).value_or(Inequality());
}
/// The constraint whose face is seen at this pixel of a solid region.
std::optional<Inequality> faceAt(const Scene& scene, const Projector& projector, const QPointF& pixel);

/// The point that a pixel stands for. In space it lies on the equality's plane, or else as deep as
/// `reference`, or else halfway through the region.
Vector3 pointUnder(const Study& study, const Projector& projector, const QPointF& pixel,
                   const std::optional<Vector3>& reference = {});
/// The point at this pixel that is as far from the eye as `reference`.
Vector3 pointAtDepthOf(const Projector& projector, const QPointF& pixel, const Vector3& reference);
/// For each variable, the round step to which the mouse places it.
Vector gridSteps(const Study& study, const Projector& projector, bool snaps);

}  // namespace dikin
