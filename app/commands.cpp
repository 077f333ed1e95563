#include "app/commands.h"

#include <QJsonDocument>
#include <iostream>

#include "app/help_text.h"

namespace dikin {
namespace {

struct Command {
  QString name;
  int (*run)(const Arguments&);
  QStringList flags;
  QStringList valued;
  bool takesManyFiles = false;
};

int dispatch(const QStringList& words) {
  const std::vector<Command> commands = {
      {"solve", solveCommand, {"json"}, {"csv"}},
      {"path", pathCommand, {}, {"mu", "points"}},
      {"geodesic", geodesicCommand, {}, {"from", "to", "velocity", "within", "points", "until"}},
      {"probe", probeCommand, {"json"}, {"at", "mu", "move"}},
      {"verify", verifyCommand, {"json"}, {}},
      {"sweep", sweepCommand, {"random"}, {"vary"}},
      {"dual", dualCommand, {}, {}},
      {"standard", standardCommand, {}, {}},
      {"phase-one", phaseOneCommand, {}, {}},
      {"render",
       renderCommand,
       {"frames", "charts", "dark", "whole"},
       {"out", "size", "at", "layers", "view", "beside", "animate", "range", "duration"}},
      {"marks", marksCommand, {}, {}, true},
      {"", windowCommand, {"play"}, {}},
  };
  const auto command = std::find_if(commands.begin(), commands.end() - 1,
                                    [&](const Command& each) { return each.name == words.value(0); });
  const Arguments arguments(words.mid(command->name.isEmpty() ? 0 : 1), command->flags, command->valued);
  if (arguments.files().size() > 1 && !command->takesManyFiles)
    throw UsageError("expected a command and one file, found '" +
                     arguments.files().join("', '").toStdString() + "'");

  try {
    return command->run(arguments);
  } catch (const InputError& error) {
    reportAt(arguments.file(), error.place(), error.what());
    return kExitBadInput;
  } catch (const NumericalFailure& failure) {
    reportAt(arguments.file(), {}, failure.what());
    return kExitNoOptimum;
  }
}

}  // namespace

int runCommandLine(const QStringList& words) {
  int code = kExitSuccess;
  try {
    if (words.contains("--help") || words.contains("-h")) {
      std::cout << helpText();
    } else if (words.contains("--version")) {
      std::cout << "dikin " DIKIN_VERSION "\n";
    } else {
      code = dispatch(words);
    }
  } catch (const UsageError& error) {
    std::cerr << "dikin: " << error.what() << "\nSee dikin --help.\n";
    return kExitBadInput;
  }
  if (std::cout.flush()) return code;
  std::cerr << "dikin: cannot write to standard output\n";
  return kExitBadInput;
}

void reportAt(const QString& file, SourcePlace place, const std::string& text) {
  std::cerr << file.toStdString();
  if (place.line > 0) std::cerr << ':' << place.line << ':' << place.column;
  std::cerr << ": " << text << '\n';
}

int reportNoOptimum(const Arguments& arguments, const Prepared& prepared) {
  reportAt(arguments.file(), prepared.culprit(), outcomeOf(prepared.notes));
  return kExitNoOptimum;
}

int reportWriteFailure(const QString& file, const QString& reason) {
  reportAt(file, {}, "cannot write the file: " + reason.toStdString());
  return kExitBadInput;
}

QJsonArray jsonArray(const Vector& values) {
  QJsonArray array;
  for (const double value : values) array.append(value);
  return array;
}

void printJson(const QJsonObject& object) {
  std::cout << QJsonDocument(object).toJson().toStdString();
}

}  // namespace dikin
