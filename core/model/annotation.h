#pragma once

#include <array>
#include <optional>
#include <string>

#include "core/algebra/algebra.h"
#include "core/model/input_error.h"

// The lines with which a user makes a figure their own. They change the picture, and nothing that is
// computed.

namespace dikin {

/// What a label or an arrow is fixed to.
struct Anchor {
  std::string object;  ///< One of kAnchorObjects, or empty for a point.
  Vector point;        ///< In the problem's variables.
};

/// `target` is the point x(μ) that the iterate is heading for.
inline constexpr std::array kAnchorObjects{"iterate", "start", "target", "optimum", "centre"};

/// A `label` line. With an anchor it adds a label, and without one it changes the picture's label of that
/// name.
struct WrittenLabel {
  std::string name;
  std::optional<Anchor> anchor;
  std::string newText;  ///< Empty if it is not renamed.
  /// From the anchor to the label's middle, in pixels to the right and upwards. Otherwise it finds its own
  /// place.
  std::optional<Eigen::Vector2d> offset;
  bool isHidden = false;
  SourcePlace place;
};

struct WrittenArrow {
  Anchor from;
  Anchor to;
  SourcePlace place;
};

/// A `style` line. It chooses a ready style, or says how one layer is drawn. The window interprets its words.
struct WrittenStyle {
  std::string subject;
  std::string colour;  ///< A name or #rrggbb; empty for the usual one.
  double width = 1;    ///< As a multiple of the usual one.
  std::string dashes;  ///< solid, dashed or dotted; empty for the usual ones.
  bool isHidden = false;
  SourcePlace place;
};

}  // namespace dikin
