#pragma once

#include "ui/document/workspace.h"
#include "ui/scene/handles.h"

namespace dikin {

/// Deleting what a handle belongs to. Its name and its effect are made together, so that they cannot
/// disagree.
struct Removal {
  QString subject;  ///< Such as "constraint", "start" or "geodesic".
  Workspace::Change change;

  void applyTo(Workspace& workspace) const { workspace.edit("Delete the " + subject, change); }
};

/// Nothing for a handle that stands for no line of the text.
std::optional<Removal> removalOf(const Study& study, const Handle& handle);

}  // namespace dikin
