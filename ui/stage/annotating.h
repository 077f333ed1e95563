#pragma once

#include "ui/stage/tool.h"

namespace dikin {

/// The object under the pointer, such as the iterate; or else the point there, at the depth of `reference`.
Anchor anchorUnder(const Scene& scene, const Pointer& pointer, const std::optional<Vector3>& reference = {});

/// Has `label` stand with its middle at the pointer, fixed to the problem's point there.
void standAt(WrittenLabel& label, const Study& study, const Pointer& pointer,
             const std::optional<Vector3>& reference = {});

/// Changes the line about the label with this tag, whether that is ours or the user's own.
void changeTaggedLabel(Problem& problem, const Tag& tag, const std::function<void(WrittenLabel&)>& change);

/// A drag of the label or the arrow that the pointer is on.
std::unique_ptr<Tool> makeAnnotationDrag(Workspace& workspace);

}  // namespace dikin
