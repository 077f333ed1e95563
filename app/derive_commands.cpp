#include <iostream>

#include "app/commands.h"
#include "core/dual/dual_problem.h"
#include "core/dual/phase_one.h"
#include "core/dual/standard_form.h"

namespace dikin {

int dualCommand(const Arguments& arguments) {
  std::cout << writeDual(arguments.problem());
  return kExitSuccess;
}

int standardCommand(const Arguments& arguments) {
  std::cout << writeStandardForm(arguments.problem());
  return kExitSuccess;
}

int phaseOneCommand(const Arguments& arguments) {
  std::cout << writePhaseOne(arguments.problem());
  return kExitSuccess;
}

}  // namespace dikin
