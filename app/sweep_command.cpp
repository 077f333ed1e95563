#include <iostream>

#include "app/commands.h"
#include "core/explore/experiment.h"

namespace dikin {

int sweepCommand(const Arguments& arguments) {
  const bool isRandom = arguments.has("random");
  Experiment experiment{.isRandom = isRandom};
  if (isRandom && arguments.file().isEmpty()) {
    arguments.applyTo(experiment.problem);
  } else {
    experiment.problem = arguments.problem();
  }

  for (const QString& variation : arguments.texts("vary")) {
    if (!variation.contains('='))
      throw UsageError("--vary needs a name and its values, as in --vary a=0:4:9 or --vary a=1,2,5");
    try {
      experiment.vary(variation.section('=', 0, 0).trimmed().toStdString(),
                      variation.section('=', 1).toStdString());
    } catch (const InputError& error) {
      throw UsageError(std::string("--vary: ") + error.what());
    }
  }

  std::cout << experimentCsv(experiment, runExperiment(experiment));
  return kExitSuccess;
}

}  // namespace dikin
