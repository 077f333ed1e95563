#include <numbers>

#include "core/report/csv.h"

namespace dikin {

std::string moveCsv(const Prepared& prepared, const Move& move, CsvStyle style) {
  constexpr int kAngles = 72;
  const Names variables =
      variableColumns(*prepared.problem, {"degrees", "norm", "inside"}, {"d_", "straight_", "exp_"});

  CsvWriter csv(style);
  csv.add("degrees");
  csv.addAll(variables);
  csv.addAll(prefixed("d_", variables));
  csv.add("norm");
  csv.addAll(prefixed("straight_", variables));
  csv.add("inside");
  csv.addAll(prefixed("exp_", variables));
  csv.endRow();

  for (int k = 0; k <= kAngles; ++k) {
    const double angle = 2 * std::numbers::pi * k / kAngles;
    const Move turned = turnedMove(prepared, move, angle);
    csv.add(360.0 * k / kAngles);
    csv.addAll(turned.from.x);
    csv.addAll(turned.vector);
    csv.add(turned.norm);
    csv.addAll(turned.tip());
    csv.add(turned.isInside ? 1.0 : 0.0);
    csv.addAll(turned.curve ? turned.curve->at(1) : Vector::Constant(std::ssize(variables), kNotANumber));
    csv.endRow();
  }
  return csv.take();
}

std::string triangleCsv(const Problem& problem, const Triangle& triangle, CsvStyle style) {
  constexpr int kPointsPerSide = 40;
  const Names variables = variableColumns(problem, {"t", "degrees"}, {"w_"});

  CsvWriter csv(style);
  csv.add("t");
  csv.addAll(variables);
  csv.addAll(prefixed("w_", variables));
  csv.add("degrees");
  csv.endRow();

  for (int k = 0; k <= 3 * kPointsPerSide; ++k) {
    const double way = static_cast<double>(k) / kPointsPerSide;
    const bool isNewCorner = k % kPointsPerSide == 0 && way < 3;
    csv.add(way);
    csv.addAll(triangle.pointAt(way).position.x);
    csv.addAll(triangle.carriedAt(way));
    csv.add(isNewCorner ? degreesOf(triangle.angles[k / kPointsPerSide]) : kNotANumber);
    csv.endRow();
  }
  return csv.take();
}

}  // namespace dikin
