#pragma once

#include <QApplication>
#include <memory>

namespace dikin {

/// For drawing figures: no display is used, so no screen's scale can affect them.
std::unique_ptr<QApplication> applicationWithoutDisplay();

/// For the window. If no display can be opened, the program ends with a message and exit code 2.
std::unique_ptr<QApplication> applicationOnDisplay();

}  // namespace dikin
