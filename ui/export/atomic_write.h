#pragma once

#include <QByteArray>
#include <QString>
#include <optional>

namespace dikin {

/// Writes all of the bytes or leaves the old file whole. Returns the reason if it fails.
[[nodiscard]] std::optional<QString> writeAtomically(const QString& file, const QByteArray& bytes);

}  // namespace dikin
