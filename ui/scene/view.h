#pragma once

#include <QPointF>
#include <optional>
#include <string>
#include <vector>

#include "ui/scene/layers.h"

namespace dikin {

/// How a study is looked at. It is saved with the problem as its `layers` and `camera` lines.
struct View {
  std::optional<LayerSet> layers;  ///< Otherwise the defaults for the picture.
  bool follow = true;
  std::optional<Extent> window;  ///< The user's zoom, when not following; otherwise everything fits.
  double yaw = 32;               ///< In degrees, about the vertical axis.
  double pitch = 22;
  bool perspective = true;
  QPointF pan;                                ///< Of a 3D picture, in units of its size.
  double morph = 0;                           ///< From the ordinary picture, 0, to the logit chart, 1.
  bool chart = false;                         ///< The logit chart beside the picture.
  bool surface = false;                       ///< φ as a surface over a flat region.
  std::vector<std::string> shown;             ///< The variables of a projection.
  GeodesicSpace within = GeodesicSpace::Box;  ///< For the fan and for new geodesics.
  double radius = 1;                          ///< Of the fan and the ball.

  [[nodiscard]] LayerSet layersFor(const Study& study) const { return layers.value_or(defaultLayers(study)); }
};

/// Both throw InputError, at the line's place, for an entry that they do not know.
void applyLayersLine(View& view, const std::optional<ViewLine>& line);
void applyCameraLine(View& view, const std::optional<ViewLine>& line, const Problem& problem);
View viewOf(const Problem& problem);

/// Sets the problem's two lines to say what differs from the defaults.
void storeView(const View& view, Problem& problem);

bool hasLogitChart(const Study& study);
bool hasSurface(const Study& study);

}  // namespace dikin
