#include "core/report/csv.h"

#include <set>

#include "core/geometry/path_measure.h"
#include "core/model/number_text.h"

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

Names laterColumns(Names names, std::set<std::string>& taken) {
  for (std::string& name : names) {
    while (!taken.insert(name).second) name += '_';
  }
  return names;
}

Names prefixed(const std::string& prefix, Names names) {
  for (std::string& name : names) name.insert(0, prefix);
  return names;
}

std::string pathCsv(const Setup& setup, const std::vector<PathPoint>& points, CsvStyle style) {
  const Problem& problem = *setup.problem;
  const Names variables = variableColumns(problem, {"mu", "objective", "barrier"});
  std::set<std::string> taken(variables.begin(), variables.end());
  const Index eigenvalues = problem.matrix ? problem.matrix->size : 0;

  CsvWriter csv(style);
  csv.add("mu");
  csv.addAll(variables);
  csv.addAll(Names{"objective", "barrier"});
  for (Index k = 1; k <= eigenvalues; ++k) csv.add("eigenvalue_" + std::to_string(k));
  csv.addAll(laterColumns({"length", "turning"}, taken));
  csv.endRow();

  const std::vector<PathMeasure> measures = measurePath(setup, points);
  for (std::size_t k = 0; k < points.size(); ++k) {
    const PathPoint& point = points[k];
    csv.add(point.mu);
    csv.addAll(point.position.x);
    csv.addAll(std::array{point.objective, point.barrier});
    csv.addAll(point.position.slacks.col(0).tail(eigenvalues));
    csv.addAll(std::array{measures[k].length, measures[k].turning});
    csv.endRow();
  }
  return csv.take();
}

std::string geodesicCsv(const Problem& problem, const TracedGeodesic& geodesic, const Sampling& sampling,
                        CsvStyle style) {
  const Names variables = variableColumns(problem, {"t", "length"});
  std::set<std::string> taken(variables.begin(), variables.end());
  const bool hasLogits = geodesic.metric.isSeparable();

  CsvWriter csv(style);
  csv.add("t");
  csv.addAll(variables);
  csv.add("length");
  csv.addAll(laterColumns(prefixed("v_", variables), taken));
  if (hasLogits) csv.addAll(laterColumns(prefixed("logit_", variables), taken));
  csv.endRow();

  const Geodesic whole = geodesic.metric.extend(geodesic, std::min(sampling.first, sampling.last),
                                                std::max(sampling.first, sampling.last));
  for (int k = 0; k < sampling.points; ++k) {
    const double t = std::lerp(sampling.first, sampling.last, k / (sampling.points - 1.0));
    const GeodesicPoint point = whole.pointAt(t);
    if (!point.position.x.allFinite())
      throw NumericalFailure("the geodesic has left every bound behind by t = " + roundedText(t));

    csv.add(t);
    csv.addAll(point.position.x);
    csv.add(t * geodesic.length + 0.0);
    csv.addAll(point.velocity);
    if (hasLogits) csv.addAll(point.logits);
    csv.endRow();
  }
  return csv.take();
}

}  // namespace dikin
