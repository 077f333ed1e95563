#include "core/linear/pivots.h"

#include <cmath>

namespace dikin {

std::vector<Index> pivotRows(Matrix columns, double tolerance) {
  struct Pivot {
    Index row = 0;
    std::vector<std::pair<Index, double>> ratios;
  };
  std::vector<Pivot> pivots;
  std::vector<Index> rows;
  for (auto column : columns.colwise()) {
    const double least = tolerance * column.norm();
    for (const Pivot& pivot : pivots) {
      const double factor = column[pivot.row];
      if (factor == 0) continue;
      for (const auto& [row, ratio] : pivot.ratios) column[row] -= factor * ratio;
    }
    Index row = 0;
    const bool isIndependent = column.cwiseAbs().maxCoeff(&row) > least;
    rows.push_back(isIndependent ? row : -1);
    if (!isIndependent) continue;
    Pivot& pivot = pivots.emplace_back(Pivot{row});
    for (Index i = 0; i < column.size(); ++i) {
      if (column[i] != 0) pivot.ratios.emplace_back(i, column[i] / column[row]);
    }
  }
  return rows;
}

}  // namespace dikin
