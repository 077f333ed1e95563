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
  Extent window;                               ///< What is visible; of a surface, its floor.
  const Solid& solid;                          ///< The region in that window.
  const std::vector<HalfSpace>& inequalities;  ///< The solid's.
  const std::vector<Face>& faces;              ///< The solid's, or none if the region has no interior.
  std::vector<Approach> approaches;            ///< The facets of a solid that the ellipsoid is nearest to.
  std::unique_ptr<Landscape> landscape;        ///< If a layer needs it and it exists.
  double heightScale = 0;                      ///< Where φ has an axis: its rise at the top of that.
  Styling styling{study.written()};

  [[nodiscard]] bool isSolid() const { return study.embedding.dimension == 3; }
  [[nodiscard]] bool hasVolume() const {
    return isSolid() && std::ranges::none_of(study.region.inequalities, &HalfSpace::isEquality);
  }
  /// Shadows on the floor tell the depth of what lies in space, but only confuse what lies in a plane.
  [[nodiscard]] bool castsShadows() const { return hasVolume() && layers.has(Layer::Axes); }
  [[nodiscard]] bool isGraph() const { return study.embedding.kind == EmbeddingKind::Graph; }
  [[nodiscard]] bool isCharted() const { return projector.framing().chart.has_value(); }
  [[nodiscard]] bool showsRun() const { return moment && moment->isOfRun; }
  /// Null unless that is one of the facets that the ellipsoid is nearest to.
  [[nodiscard]] const Approach* approachTo(const HalfSpace& facet) const;
  /// Whether the ellipsoid is solid, and large enough for a spot on each facet that it is nearest to.
  [[nodiscard]] bool showsApproaches() const;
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

/// A line that looks different in front of the Dikin ellipsoid of a solid picture, inside it, and behind it.
void drawRoundEllipsoid(const Frame& frame, Sketch& sketch, const Curve& curve, const Ink& ink);

/// The same, with its shadow on the floor and plumb lines down to that.
void drawInSpace(const Frame& frame, Sketch& sketch, const Curve& curve, const Ink& ink);

/// A central path, sampled as finely as the picture needs.
Curve pathIn(const Embedding& embedding, const CentralPath& path, const Sketch& sketch);

/// On the logit chart the box's boundary is infinitely far, though rounding brings it within reach.
bool isInfinitelyFar(const Frame& frame, const Vector3& point);

}  // namespace dikin
