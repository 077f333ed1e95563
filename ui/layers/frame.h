#pragma once

#include <algorithm>
#include <memory>

#include "core/study/landscape.h"
#include "core/study/moment.h"
#include "ui/layers/swatch.h"
#include "ui/scene/scene.h"
#include "ui/scene/sketch.h"
#include "ui/scene/subject.h"
#include "ui/scene/ticks.h"
#include "ui/scene/typography.h"

namespace dikin {

/// What all layers share while one picture is drawn.
struct Frame {
  const Scene& scene;
  const Study& study;
  const Theme& theme;
  const Viewport& viewport;
  const Projector& projector;
  const std::optional<Moment>& moment;
  LayerSet layers;
  Extent window;                         ///< What is visible; of a surface, its floor.
  std::vector<HalfSpace> inequalities;   ///< Of the region in that window,
  std::vector<Face> faces;               ///< and its faces there.
  std::unique_ptr<Landscape> landscape;  ///< If a layer needs it and it exists.
  double heightScale = 0;                ///< Where φ has an axis: its rise at the top of that.

  [[nodiscard]] bool isSolid() const { return study.embedding.dimension == 3; }
  /// Shadows on the floor tell the depth of what lies in space, but only confuse what lies in a plane.
  [[nodiscard]] bool castsShadows() const {
    return isSolid() && std::ranges::count(inequalities, true, &HalfSpace::isEquality) == 0;
  }
  [[nodiscard]] bool isGraph() const { return study.embedding.kind == EmbeddingKind::Graph; }
  [[nodiscard]] bool isCharted() const { return projector.framing().chart.has_value(); }
  [[nodiscard]] bool showsRun() const { return moment && moment->isOfRun; }
  [[nodiscard]] Curve regionCorners() const;
};

/// Why the barrier cannot be read at any point of the picture; empty if it can.
QString whyNoReadings(const Study& study);

/// The grid, ticks, titles and frame of a flat picture.
void drawFlatAxes(const Projector& projector, const std::array<Ticks, 2>& both, Sketch& sketch);

/// An interval, an ellipse or, if the ink has a fill, a shaded ellipsoid.
void drawSolidEllipsoid(const Frame& frame, Sketch& sketch, const Vector3& middle, const Matrix3& axes,
                        const Ink& ink);
/// The curve's shadow on the floor of a 3D room.
Curve onFloor(const Frame& frame, Curve curve);

}  // namespace dikin
