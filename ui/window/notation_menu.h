#pragma once

#include <QMenu>

#include "ui/document/workspace.h"

namespace dikin {

/// Adds the choice of notation. It holds for the present file, which is saved with it, and for all that name
/// none.
void addNotationMenu(QMenu& parent, Workspace& workspace);

}  // namespace dikin
