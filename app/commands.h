#pragma once

#include <QJsonArray>
#include <QJsonObject>

#include "app/arguments.h"

// Each command returns its exit code, and throws UsageError, InputError or NumericalFailure.
namespace dikin {

int solveCommand(const Arguments& arguments);
int pathCommand(const Arguments& arguments);
int geodesicCommand(const Arguments& arguments);
int probeCommand(const Arguments& arguments);
int verifyCommand(const Arguments& arguments);
int sweepCommand(const Arguments& arguments);
int dualCommand(const Arguments& arguments);
int standardCommand(const Arguments& arguments);
int phaseOneCommand(const Arguments& arguments);
int renderCommand(const Arguments& arguments);
int marksCommand(const Arguments& arguments);
int windowCommand(const Arguments& arguments);

/// Runs the command that the words name, and reports errors on standard error.
int runCommandLine(const QStringList& words);

/// `file:line:column: text` on standard error.
void reportAt(const QString& file, SourcePlace place, const std::string& text);

/// Reports why there is no optimum, at the constraint or objective that is the reason.
int reportNoOptimum(const Arguments& arguments, const Prepared& prepared);

int reportWriteFailure(const QString& file, const QString& reason);

QJsonArray jsonArray(const Vector& values);
void printJson(const QJsonObject& object);

}  // namespace dikin
