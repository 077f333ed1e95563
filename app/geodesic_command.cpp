#include <iostream>

#include "app/commands.h"
#include "core/report/csv.h"

namespace dikin {

int geodesicCommand(const Arguments& arguments) {
  if (arguments.has("to") == arguments.has("velocity")) throw UsageError("give either --to or --velocity");
  const QString within = arguments.has("within") ? arguments.text("within") : "box";
  if (within != "box" && within != "feasible") throw UsageError("--within must be box or feasible");
  Sampling sampling;
  if (arguments.has("points")) sampling.points = arguments.count("points", 2, 100'000);
  if (arguments.has("until")) {
    const Vector until = arguments.numbers("until");
    if (until.size() != 1) throw UsageError("--until takes one value, the last t");
    sampling.last = until[0];
  }

  const Construction request{
      .kind = arguments.has("to") ? Construction::Kind::Geodesic : Construction::Kind::Shot,
      .points = {arguments.numbers("from"), arguments.numbers(arguments.has("to") ? "to" : "velocity")},
      .within = within == "box" ? GeodesicSpace::Box : GeodesicSpace::Feasible};
  Problem problem = arguments.problem();
  problem.constructions.push_back(request);
  const Prepared prepared = prepare(std::move(problem));
  if (!prepared.hasRegion()) return reportNoOptimum(arguments, prepared);

  const TracedGeodesic geodesic = traceGeodesic(prepared, request);
  std::cout << geodesicCsv(*prepared.problem, geodesic, sampling);
  if (leavesRegion(prepared, geodesic, sampling.last))
    reportAt(arguments.file(), {}, "note: this geodesic leaves the feasible set");
  return kExitSuccess;
}

}  // namespace dikin
