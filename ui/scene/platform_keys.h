#pragma once

#include <QtGlobal>

// Shortcuts whose usual keys macOS keeps for itself: Command+M minimises a window, Command+H hides the
// program, and F11 shows the desktop. There Qt calls the Command key Ctrl, and the Control key Meta.

namespace dikin::keys {

#ifdef Q_OS_MACOS
inline constexpr const char* kCompareMethods = "Ctrl+Shift+M";
inline constexpr const char* kSlice = "Ctrl+Y";
inline constexpr const char* kPresent = "Ctrl+Meta+F";
inline constexpr const char* kGiveLecture = "Ctrl+Meta+Shift+F";
#else
inline constexpr const char* kCompareMethods = "Ctrl+M";
inline constexpr const char* kSlice = "Ctrl+H";
inline constexpr const char* kPresent = "F11";
inline constexpr const char* kGiveLecture = "Shift+F11";
#endif

}  // namespace dikin::keys
