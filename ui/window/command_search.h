#pragma once

#include <QMenuBar>

namespace dikin {

/// Lets the user find any command of the menus by some of its words, and runs it.
void searchCommands(QMenuBar& menus, QWidget* window);

}  // namespace dikin
