#pragma once

#include <set>
#include <string>
#include <vector>

#include "core/geometry/move.h"
#include "core/geometry/triangle.h"
#include "core/method/central_path.h"
#include "core/report/csv_writer.h"

// RFC 4180, with the shortest digits that read back exactly.
namespace dikin {

using Names = std::vector<std::string>;

/// The variables' columns. No name may repeat another column, also with one of the prefixes, or look like a
/// formula to a spreadsheet.
Names variableColumns(const Problem& problem, const Names& otherColumns, const Names& prefixes = {});

/// Names for columns that were added after the first release. They give way to those that are taken, so that
/// no earlier column is renamed, and are then taken themselves.
Names laterColumns(Names names, std::set<std::string>& taken);

Names prefixed(const std::string& prefix, Names names);

std::string trajectoryCsv(const Prepared& prepared, const Trajectory& trajectory,
                          CsvStyle style = CsvStyle::Standard);
std::string pathCsv(const Setup& setup, const std::vector<PathPoint>& points,
                    CsvStyle style = CsvStyle::Standard);
/// Even values of t.
struct Sampling {
  double first = 0;
  double last = 1;
  int points = 101;
};

/// Throws NumericalFailure if the geodesic cannot be followed that far.
std::string geodesicCsv(const Problem& problem, const TracedGeodesic& geodesic, const Sampling& sampling,
                        CsvStyle style = CsvStyle::Standard);

/// As d turns once round.
std::string moveCsv(const Prepared& prepared, const Move& move, CsvStyle style = CsvStyle::Standard);

/// Round its sides, with the carried vector.
std::string triangleCsv(const Problem& problem, const Triangle& triangle,
                        CsvStyle style = CsvStyle::Standard);

}  // namespace dikin
