#pragma once

namespace dikin {

/// What the user last chose, or else what the desktop uses.
bool prefersDarkTheme();
/// Colours all widgets to match the stage.
void applyWidgetTheme(bool isDark);

}  // namespace dikin
