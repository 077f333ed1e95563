#pragma once

#include <QApplication>
#include <memory>

namespace dikin {

/// For drawing figures: no display is used, so no screen's scale can affect them.
std::unique_ptr<QApplication> applicationWithoutDisplay();

/// For the window. If Qt cannot start, the program ends with the cause and exit code 2.
std::unique_ptr<QApplication> applicationOnDisplay(const QStringList& qtOptions);

}  // namespace dikin
