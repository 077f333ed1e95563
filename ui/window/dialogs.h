#pragma once

#include <QSize>
#include <QStringList>
#include <QWidget>
#include <optional>

#include "core/model/input_error.h"

namespace dikin {

struct ChosenFile {
  QString path;
  qsizetype filter = 0;
};

/// Filters read "Kind (*.ending)". A name typed without one of their endings gets the chosen filter's.
std::optional<ChosenFile> askWhereToSave(QWidget* parent, const QString& title, const QString& name,
                                         const QStringList& filters);
std::optional<QString> askWhatToOpen(QWidget* parent, const QString& title, const QString& filters);
std::optional<QSize> askSize(QWidget* parent, const QSize& usual, int least, int most);

void tell(QWidget* parent, const QString& title, const QString& text);
void tellCannotRead(QWidget* parent, const QString& file, const InputError& error);
void tellCannotWrite(QWidget* parent, const QString& file, const QString& reason);

}  // namespace dikin
