#pragma once

#include <QWidget>

#include "ui/document/library.h"

// The dialogues of homework. Those that write a file return a sentence for the status line if they did.

namespace dikin {

/// Asks for the name that goes into hand-ins, and remembers it.
std::optional<QString> askStudentName(QWidget* window);

/// Writes the answers to every lesson that has been begun, those of the `course` first and in its order.
std::optional<QString> handInAnswers(QWidget* window, const std::vector<BuiltIn>& course);

/// Turns a folder of hand-ins into one table.
std::optional<QString> collectMarks(QWidget* window);

}  // namespace dikin
