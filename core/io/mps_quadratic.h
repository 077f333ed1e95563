#pragma once

#include <map>

#include "core/resolve/problem_builder.h"

namespace dikin {

/// The symmetric Q of an objective ½xᵀQx. QMATRIX should list all of it and QUADOBJ one triangle, but writers
/// mix them up, so the entries themselves decide.
class MpsQuadratic {
 public:
  /// `name` is the section that lists all of Q.
  explicit MpsQuadratic(std::string name = "QMATRIX") : name_(std::move(name)) {}

  /// Throws InputError for an entry that repeats or contradicts another.
  void add(int row, int column, double value, bool isQmatrix, SourcePlace place);
  void addToObjective(ProblemBuilder& builder) const;
  /// QCMATRIX gives a row xᵀQx, with no half; QSECTION gives it ½xᵀQx.
  void addToRow(ProblemBuilder& builder, std::size_t row) const;

 private:
  [[nodiscard]] std::map<std::pair<int, int>, double> productsOfHalf(ProblemBuilder& builder) const;

  std::string name_;
  std::map<std::pair<int, int>, double> entries_;
  bool isQmatrix_ = false;
  bool hasMirroredPair_ = false;
};

}  // namespace dikin
