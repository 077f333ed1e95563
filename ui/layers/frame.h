#pragma once

#include <memory>

#include "core/study/landscape.h"
#include "core/study/moment.h"
#include "ui/scene/scene.h"
#include "ui/scene/sketch.h"
#include "ui/scene/typography.h"

namespace dikin {

/// What all layers share while one picture is drawn.
struct Frame {
  const Scene& scene;
  const Study& study;
  const Theme& theme;
  const View& view;
  const Projector& projector;
  const std::optional<Moment>& moment;
  LayerSet layers;
  Extent window;                         ///< What is visible; of a surface, its floor.
  std::vector<HalfSpace> sides;          ///< Of the region in that window,
  std::vector<Face> faces;               ///< and its faces there.
  std::unique_ptr<Landscape> landscape;  ///< If a layer needs it and it exists.
  double heightScale = 0;                ///< Where φ has an axis: its rise at the top of that.

  [[nodiscard]] bool isSolid() const { return study.embedding.dimension == 3; }
  [[nodiscard]] bool isGraph() const { return study.embedding.kind == EmbeddingKind::Graph; }
  [[nodiscard]] bool isCharted() const { return projector.framing().chart.has_value(); }
  [[nodiscard]] bool showsRun() const { return moment && !scene.freeMu; }
  [[nodiscard]] Curve regionCorners() const;
};

// One function for each layer. Each draws nothing where it has nothing to show.
void drawAxes(const Frame& frame, Sketch& sketch);
void drawBox(const Frame& frame, Sketch& sketch);
void drawRegion(const Frame& frame, Sketch& sketch);
void drawObjective(const Frame& frame, Sketch& sketch);
void drawLevels(const Frame& frame, Sketch& sketch);
void drawNeighbourhood(const Frame& frame, Sketch& sketch);
void drawSurface(const Frame& frame, Sketch& sketch);
void drawField(const Frame& frame, Sketch& sketch);
void drawEllipsoid(const Frame& frame, Sketch& sketch);
void drawProbe(const Frame& frame, Sketch& sketch);
void drawPath(const Frame& frame, Sketch& sketch);
void drawOptimum(const Frame& frame, Sketch& sketch);
void drawPinned(const Frame& frame, Sketch& sketch);
void drawNewton(const Frame& frame, Sketch& sketch);
void drawIterates(const Frame& frame, Sketch& sketch);
void drawGeodesics(const Frame& frame, Sketch& sketch);
void drawFan(const Frame& frame, Sketch& sketch);
void drawBall(const Frame& frame, Sketch& sketch);
void drawVerdict(const Frame& frame, Sketch& sketch);
void drawHandles(const Frame& frame, Sketch& sketch);

/// An interval, an ellipse or, if the ink has a fill, a shaded ellipsoid.
void drawSolidEllipsoid(const Frame& frame, Sketch& sketch, const Vector3& middle, const Matrix3& axes,
                        const Ink& ink);
/// The curve's shadow on the floor of a 3D room.
Curve onFloor(const Frame& frame, Curve curve);

}  // namespace dikin
