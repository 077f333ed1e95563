#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/notation/notation.h"
#include "ui/scene/layers.h"
#include "ui/scene/viewport.h"

namespace dikin {

/// Where the plane of the slice stands.
struct SliceSetting {
  std::optional<QPointF>
      angles;         ///< The yaw and pitch of its normal. Otherwise it stands upright, along the path.
  double offset = 0;  ///< From the point that is played, as a share of the picture's size.
};

/// How a study is looked at: the stage's own viewport, one beside it, and what they share. It is saved with
/// the problem as its `layers` and `camera` lines.
struct View : Viewport {
  std::optional<Viewport> beside;
  bool isAlone = false;  ///< Otherwise, with nothing beside, Dikin's frame comes up there when it is needed.
  std::optional<LayerSet> layers;             ///< Otherwise the defaults for the picture.
  LayerSet withheld;                          ///< By a lesson, until its question is answered.
  std::vector<std::string> shown;             ///< The variables of a projection.
  GeodesicSpace within = GeodesicSpace::Box;  ///< For the fan.
  double radius = 1;                          ///< Of the fan and the ball.
  std::string subject = "run";                ///< The key of what the playhead plays,
  std::optional<std::size_t>
      figure;              ///< and which of the text's figures. Otherwise it is the last of its kind.
  bool runsOn = false;     ///< Whether a geodesic is played past its ends.
  double openingBeat = 0;  ///< Where the playhead stands when the file is opened.
  SliceSetting slice;
  std::size_t parameter = 0;             ///< The one that is played or traced,
  std::string trace;                     ///< and what it leaves: "optimum", "centre", "path" or nothing.
  std::size_t rival = 0;                 ///< The pinned run that a second view shows.
  const Notation::Book* book = nullptr;  ///< Otherwise the reader's usual notation holds.

  [[nodiscard]] LayerSet chosenFor(const Study& study) const { return layers.value_or(defaultLayers(study)); }
  [[nodiscard]] LayerSet layersFor(const Study& study) const { return chosenFor(study).without(withheld); }

  [[nodiscard]] bool shows(std::string_view key) const {
    return morphTowards(key) > 0 || (beside && beside->kind == key);
  }

  /// Each takes the kind away from the other place. An empty key is the ordinary picture, or nothing beside.
  void showOnStage(std::string_view key, double reached = 1);
  void showBeside(std::string_view key);

  template <typename Change>
  void forEachViewport(Change change) {
    change(static_cast<Viewport&>(*this));
    if (beside) change(*beside);
  }
};

/// Both throw InputError, at the line's place, for an entry that they do not know.
void applyLayersLine(View& view, const std::optional<ViewLine>& line);
void applyCameraLine(View& view, const std::optional<ViewLine>& line, const Problem& problem);
View viewOf(const Problem& problem);

/// Sets the problem's two lines to say what differs from the defaults.
void storeView(const View& view, Problem& problem);

}  // namespace dikin
