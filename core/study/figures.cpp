#include "core/study/figures.h"

namespace dikin {
namespace {

Constructed constructed(const Prepared& prepared, const Construction& asked, const Monitor& monitor) {
  try {
    if (asked.kind == Construction::Kind::Move) return traceMove(prepared, asked, monitor);
    if (asked.kind == Construction::Kind::Triangle) return traceTriangle(prepared, asked, monitor);
    return traceGeodesic(prepared, asked, monitor);
  } catch (const std::runtime_error& error) {
    return NoFigure{error.what()};
  }
}

}  // namespace

std::vector<Constructed> constructAll(const Prepared& prepared,
                                      const std::vector<Construction>& constructions,
                                      const Monitor& monitor) {
  std::vector<Constructed> all;
  all.reserve(constructions.size());
  for (const Construction& asked : constructions) all.push_back(constructed(prepared, asked, monitor));
  return all;
}

}  // namespace dikin
