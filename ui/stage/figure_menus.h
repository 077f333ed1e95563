#pragma once

#include <QMenu>

#include "ui/stage/tool.h"

// The commands with which a user makes a figure their own. Each is one edit of the text.

namespace dikin {

/// For the label or arrow under the pointer, and for adding a label there.
void addAnnotationActions(QMenu& menu, Workspace& workspace, const Pointer& pointer);

/// Asks for the label's new text.
void renameLabel(QWidget* parent, Workspace& workspace, const Mark& label);

/// The colour, width and dashes of the layer that a `style` line calls `name`.
void addStyleActions(QMenu& menu, Workspace& workspace, const std::string& name);

QString titleOfStyleName(const std::string& name);

}  // namespace dikin
