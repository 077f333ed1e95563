#pragma once

#include <QKeyEvent>
#include <QMenuBar>
#include <functional>

namespace dikin {

/// The key as the manual names it, whatever the keyboard's layout.
QKeySequence keyOf(const QKeyEvent& event);

/// While one of its menus is open, a letter is its mnemonic, and not the key for Loop or Follow.
void guardMnemonics(QMenuBar& menus);

/// Keeps the window's Ctrl keys from its text fields, which have meanings of their own for some: Ctrl+K
/// deletes the rest of a line. The key of an action that is disabled does nothing but have `tell` say why.
void reserveShortcuts(QWidget& window, std::function<void(const QString&)> tell);

}  // namespace dikin
