#pragma once

#include <QMap>
#include <QString>
#include <QStringList>
#include <optional>

#include <functional>
#include "core/lesson/marking.h"

namespace dikin {

/// What a student has done in one lesson. It is written to a file at every change.
struct Progress {
  struct Step {
    StepRecord record;
    QString editedText;  ///< Empty while the problem is as it was given.
  };

  QString title;
  QStringList questions;      ///< The keys of the steps that ask something, in the lesson's present form.
  QMap<QString, Step> steps;  ///< Also those of its earlier forms.
  int place = 0;              ///< The step to go on from.

  [[nodiscard]] int settledCount() const;
  [[nodiscard]] bool isDone() const { return !questions.isEmpty() && settledCount() == questions.size(); }
  [[nodiscard]] bool isBegun() const;
};

/// A step keeps its key while its title, what it asks, and everything that decides the answer stay the same.
QStringList keysOf(const Lesson& lesson);

/// Gives today's keys to the records of steps that have only been reworded, and to those of the first format
/// of progress, which made a step's key of its words alone.
void adoptEarlierKeys(Progress& progress, const Lesson& lesson);

Progress progressOf(const QString& title);
std::vector<Progress> allProgress();
/// Reads, changes and writes, so that two windows do not undo each other's work. Returns the reason if it
/// fails.
[[nodiscard]] std::optional<QString> changeProgress(const QString& title,
                                                    const std::function<void(Progress&)>& change);

}  // namespace dikin
