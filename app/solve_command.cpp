#include <QFileInfo>
#include <iostream>

#include "app/commands.h"
#include "core/dual/answer.h"
#include "core/report/csv.h"
#include "core/report/report.h"
#include "ui/export/atomic_write.h"

namespace dikin {
namespace {

QJsonObject inequalityJson(const Problem& problem, Inequality inequality) {
  return {{"name", QString::fromStdString(problem.form(inequality.form).name)},
          {"kind", inequality.form < problem.variableCount() ? "bound" : "row"},
          {"side", inequality.isUpper ? "upper" : "lower"}};
}

QJsonObject curvedJson(const CurvedConstraint& constraint) {
  return {{"name", QString::fromStdString(constraint.name)},
          {"kind", "curved"},
          {"side", constraint.isGreater ? "lower" : "upper"}};
}

QJsonArray constraintsJson(const Prepared& prepared, const Trajectory& trajectory) {
  QJsonArray constraints;
  for (const ConstraintState& state : finalConstraints(prepared, trajectory)) {
    QJsonObject entry = state.curved ? curvedJson(prepared.problem->curved[*state.curved])
                                     : inequalityJson(*prepared.problem, state.inequality);
    if (state.isEquality) entry["side"] = "equality";
    entry["slack"] = state.slack;
    entry["multiplier"] = state.multiplier;
    entry["product"] = state.product;
    entry["active"] = state.isActive;
    constraints.append(entry);
  }
  return constraints;
}

QJsonArray farkasJson(const Prepared& prepared) {
  QJsonArray weights;
  for (const double weight : farkasProofOf(prepared).weights) {
    QJsonObject entry = inequalityJson(*prepared.problem, prepared.conflict()[weights.size()]);
    entry["weight"] = weight;
    weights.append(entry);
  }
  return weights;
}

QJsonObject summaryJson(const Prepared& prepared, const Trajectory& trajectory) {
  const Problem& problem = *prepared.problem;
  QJsonArray notes;
  for (const std::string& note : sentencesOf(trajectory.notes)) notes.append(QString::fromStdString(note));
  QJsonObject summary{
      {"status", QString::fromUtf8(nameOf(trajectory.status))},
      {"objective", QJsonValue()},
      {"bound", QJsonValue()},
      {"x", QJsonValue()},
      {"outer_iterations", trajectory.outerIterations},
      {"newton_steps", trajectory.newtonSteps},
      {"notes", notes},
      {"constraints",
       trajectory.status == Status::Optimal ? constraintsJson(prepared, trajectory) : QJsonValue()},
      {"farkas", prepared.hasFarkasWeights() ? farkasJson(prepared) : QJsonValue()}};
  if (!trajectory.hasResult()) return summary;
  const Event& last = trajectory.events.back();
  QJsonObject x;
  for (Index j = 0; j < problem.ownVariableCount(); ++j) {
    x[QString::fromStdString(problem.variables[j].name)] = last.position.x[j];
  }
  summary["objective"] = last.objective;
  if (trajectory.isCertified) summary["bound"] = last.bound;
  summary["x"] = x;
  return summary;
}

}  // namespace

int solveCommand(const Arguments& arguments) {
  const QString csvFile = arguments.has("csv") ? arguments.text("csv") : QString();
  const bool isCsvAlone = csvFile == "-";
  if (arguments.has("csv") && QFileInfo::exists(csvFile) &&
      QFileInfo(csvFile) == QFileInfo(arguments.file())) {
    throw UsageError("--csv names the problem file, which would be overwritten");
  }
  const Prepared prepared = prepare(arguments.problem());
  const Trajectory trajectory = solve(prepared);
  if (isCsvAlone) {
    std::cout << trajectoryCsv(prepared, trajectory);
  } else if (arguments.has("csv")) {
    if (const auto failure =
            writeAtomically(csvFile, QByteArray::fromStdString(trajectoryCsv(prepared, trajectory)))) {
      return reportWriteFailure(csvFile, *failure);
    }
  }
  if (!isCsvAlone && arguments.has("json")) {
    printJson(summaryJson(prepared, trajectory));
  } else if (!isCsvAlone) {
    std::cout << runReport(*prepared.problem, trajectory);
  }
  // The CSV alone has no place for a note.
  for (const Note& note : trajectory.notes) {
    if (isCsvAlone && note.severity == Note::Severity::Warning)
      reportAt(arguments.file(), prepared.culprit(), note.sentence());
  }
  if (trajectory.hasSucceeded()) return kExitSuccess;
  reportAt(arguments.file(), prepared.culprit(), outcomeOf(trajectory.notes));
  return kExitNoOptimum;
}

}  // namespace dikin
