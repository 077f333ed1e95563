#pragma once

#include <QIcon>

#include "ui/scene/theme.h"

namespace dikin {

enum class Icon {
  First,
  Back,
  Play,
  Forward,
  Last,
  Edit,
  Polygon,
  Cut,
  Geodesic,
  Shoot,
  Probe,
  Circle,
  Move,
  Triangle,
  Fit,
  LeftPanel,
  RightPanel
};

/// Drawn, since fonts and icon themes cannot be relied on for these.
QIcon iconOf(Icon icon, const Theme& theme);

}  // namespace dikin
