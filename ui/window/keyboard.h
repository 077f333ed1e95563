#pragma once

#include <QKeyEvent>
#include <QMenuBar>

namespace dikin {

/// The key as the manual names it, whatever the keyboard's layout.
QKeySequence keyOf(const QKeyEvent& event);

/// While one of its menus is open, a letter is its mnemonic, and not the key for Loop or Follow.
void guardMnemonics(QMenuBar& menus);

}  // namespace dikin
