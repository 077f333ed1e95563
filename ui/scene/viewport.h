#pragma once

#include <QRectF>
#include <QString>
#include <optional>
#include <span>
#include <string>

#include "core/study/moment.h"

namespace dikin {

class PixelSketch;
struct Framing;
struct Scene;

/// One picture of the scene, with its own coordinates and camera. All share the scene's playhead.
struct Viewport {
  std::string kind;  ///< A ViewKind's key; empty for the ordinary picture.
  double morph = 1;  ///< How far it has come from the ordinary picture, for a kind that morphs.
  bool follow = true;
  std::optional<Extent> window;  ///< The user's zoom, when not following; otherwise everything fits.
  bool isExact = false;          ///< The window was typed, so the axes end where it does.
  double yaw = 32;               ///< In degrees, about the vertical axis.
  double pitch = 22;
  bool perspective = true;
  QPointF pan;  ///< Of a 3D picture, in units of its size.
  std::optional<QPointF>
      opening;  ///< The yaw and pitch that were chosen for it, so that they stay while the problem is edited.

  /// Until it is turned, it looks straight at a problem that lies in a plane, and from a good side at a
  /// solid.
  [[nodiscard]] bool isUnturned() const { return yaw == Viewport().yaw && pitch == Viewport().pitch; }
  [[nodiscard]] bool showsExactWindow() const { return isExact && window && !follow; }
  [[nodiscard]] double morphTowards(std::string_view key) const { return kind == key ? morph : 0; }
};

/// All that the rest of the program knows of a way to look at a study.
struct ViewKind {
  std::string_view key;  ///< In files and on the command line.
  const char* title = "";
  const char* explanation = "";
  const char* shortcut = "";  ///< Or several, with "; " between. With Shift, it comes up beside the stage.
  const char* caption = "";
  bool morphs = false;
  /// Why it cannot show this study; empty if it can.
  QString (*whyNot)(const Study& study) = nullptr;
  /// `aspect` is the panel's width over its height.
  Framing (*framing)(const Scene& scene, const Viewport& viewport, const std::optional<Moment>& moment,
                     double aspect) = nullptr;
  /// For a kind with coordinates of its own: the scene in those.
  Scene (*recast)(const Scene& scene, const Viewport& viewport, const Moment& moment,
                  double aspect) = nullptr;
  /// For a kind that is the ordinary picture of another problem: that scene, unless it cannot be made.
  std::optional<Scene> (*substitute)(const Scene& scene) = nullptr;
  /// For a kind that is no picture of a region: its marks and labels in the area.
  void (*plot)(const Scene& scene, const Moment& moment, const QRectF& area, PixelSketch& sketch) = nullptr;
};

#define DIKIN_VIEW(describe) ViewKind describe();
#include "ui/scene/views.def"
#undef DIKIN_VIEW

std::span<const ViewKind> viewKinds();
/// Throws InputError, without a place, for an unknown key.
const ViewKind& viewKindNamed(std::string_view key);
/// Null if the viewport shows the ordinary picture, by choice or because its kind cannot show this study.
const ViewKind* kindShown(const Viewport& viewport, const Study& study);

}  // namespace dikin
