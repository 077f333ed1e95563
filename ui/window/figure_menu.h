#pragma once

#include <QMenu>

#include "ui/stage/stage.h"

namespace dikin {

/// The ready styles, the styles of the layers, the axes, and the way back for labels.
void fillFigureMenu(QMenu& menu, Workspace& workspace, Stage& stage);

}  // namespace dikin
