#pragma once

#include <QMenu>

namespace dikin {

void addHelp(QMenu& menu, QWidget* window);

}  // namespace dikin
