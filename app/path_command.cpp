#include <iostream>

#include "app/commands.h"
#include "core/report/csv.h"

namespace dikin {

int pathCommand(const Arguments& arguments) {
  if (arguments.has("mu") && arguments.has("points")) throw UsageError("give --mu or --points, not both");
  const int count = arguments.has("points") ? arguments.count("points", 1, 100'000) : 0;
  const Vector given = arguments.has("mu") ? arguments.mus("mu") : Vector();
  const Prepared prepared = prepare(arguments.problem());
  if (prepared.status() != Status::Optimal) return reportNoOptimum(arguments, prepared);

  const std::vector<double> mus =
      count > 0 ? evenlySpacedMus(prepared.setup, count) : std::vector<double>(given.begin(), given.end());
  std::cout << pathCsv(prepared.setup, mus.empty() ? traceCentralPath(prepared.setup, {}).points
                                                   : pathPointsAt(prepared.setup, mus, {}));
  return kExitSuccess;
}

}  // namespace dikin
