#pragma once

#include <QDir>

// Where the user's settings, answers and unsaved work are kept. That is the system's usual place, unless the
// environment variable DIKIN_HOME names a folder. The tests set it, so that they touch nothing of the user's.

namespace dikin {

/// Must be called before the first QSettings is made.
void placeSettings();

/// A folder of this name among the program's data. It need not exist yet.
QDir dataFolder(const QString& name);

}  // namespace dikin
