#include "core/report/csv.h"

#include <set>

namespace dikin {

Names variableColumns(const Problem& problem, const Names& otherColumns, const Names& prefixes) {
  Names columns;
  for (const Range& variable : problem.variables) columns.push_back(variable.name);
  for (bool isSettled = false; !isSettled;) {
    std::set<std::string> taken(otherColumns.begin(), otherColumns.end());
    for (const std::string& prefix : prefixes) {
      for (const std::string& column : columns) taken.insert(prefix + column);
    }
    isSettled = true;
    for (std::string& column : columns) {
      if (column.find_first_of("=+-@\t\r ") != 0 && taken.insert(column).second) continue;
      column.insert(0, "var_");
      isSettled = false;
    }
  }
  return columns;
}

std::string pathCsv(const Problem& problem, const std::vector<PathPoint>& points, CsvStyle style) {
  CsvWriter csv(style);
  csv.add("mu");
  csv.addAll(variableColumns(problem, {"mu", "objective", "barrier"}));
  csv.addAll(Names{"objective", "barrier"});
  const Index eigenvalues = problem.matrix ? problem.matrix->size : 0;
  for (Index k = 1; k <= eigenvalues; ++k) csv.add("eigenvalue_" + std::to_string(k));
  csv.endRow();
  for (const PathPoint& point : points) {
    csv.add(point.mu);
    csv.addAll(point.position.x);
    csv.addAll(std::array{point.objective, point.barrier});
    csv.addAll(point.position.slacks.col(0).tail(eigenvalues));
    csv.endRow();
  }
  return csv.take();
}

std::string geodesicCsv(const Problem& problem, const Geodesic& geodesic, int points, CsvStyle style) {
  CsvWriter csv(style);
  csv.add("t");
  csv.addAll(variableColumns(problem, {"t", "length"}));
  csv.add("length");
  csv.endRow();
  for (int k = 0; k < points; ++k) {
    const double t = k / (points - 1.0);
    csv.add(t);
    csv.addAll(geodesic.at(t));
    csv.add(t * geodesic.length);
    csv.endRow();
  }
  return csv.take();
}

}  // namespace dikin
