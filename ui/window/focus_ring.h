#pragma once

#include <QWidget>

namespace dikin {

/// Outlines a control until it loses the focus or is clicked. The style shows no focus on a picture or a
/// page.
void showFocusRing(QWidget* control);

}  // namespace dikin
