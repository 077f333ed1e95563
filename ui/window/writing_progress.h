#pragma once

#include <QWidget>
#include <functional>
#include <optional>

#include "core/model/monitor.h"

namespace dikin {

/// Runs `write` in the background, behind a dialog that can cancel it. It returns why it failed, which is
/// told. Whether the file was written.
bool writeWithProgress(QWidget* parent, const QString& title, const QString& file,
                       const std::function<std::optional<QString>(const Monitor&)>& write);

}  // namespace dikin
