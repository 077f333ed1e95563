#include <iostream>

#include "app/commands.h"
#include "core/report/csv.h"

namespace dikin {

int geodesicCommand(const Arguments& arguments) {
  if (arguments.has("to") == arguments.has("velocity")) throw UsageError("give either --to or --velocity");
  const QString within = arguments.has("within") ? arguments.text("within") : "box";
  if (within != "box" && within != "feasible") throw UsageError("--within must be box or feasible");
  const int points = arguments.has("points") ? arguments.count("points", 2, 100'000) : 101;
  const Construction request{
      .kind = arguments.has("to") ? Construction::Kind::Geodesic : Construction::Kind::Shot,
      .points = {arguments.numbers("from"), arguments.numbers(arguments.has("to") ? "to" : "velocity")},
      .within = within == "box" ? GeodesicSpace::Box : GeodesicSpace::Feasible};
  Problem problem = arguments.problem();
  problem.constructions.push_back(request);
  const Prepared prepared = prepare(std::move(problem));
  if (!prepared.hasRegion()) return reportNoOptimum(arguments, prepared);

  const TracedGeodesic geodesic = traceGeodesic(prepared, request);
  std::cout << geodesicCsv(*prepared.problem, geodesic, points);
  if (geodesic.leavesRegion) reportAt(arguments.file(), {}, "note: this geodesic leaves the feasible set");
  return kExitSuccess;
}

}  // namespace dikin
