#include "core/io/mps_quadratic.h"

namespace dikin {

void MpsQuadratic::add(int row, int column, double value, bool isQmatrix, SourcePlace place) {
  isQmatrix_ = isQmatrix;
  if (!entries_.emplace(std::pair(row, column), value).second)
    throw InputError("this entry is given twice", place);
  const auto mirror = entries_.find({column, row});
  if (row == column || mirror == entries_.end()) return;
  hasMirroredPair_ = true;
  if (!isQmatrix && mirror->second != value) {
    throw InputError(
        "this entry differs from its mirror image; QUADOBJ lists one triangle of a symmetric matrix", place);
  }
}

std::map<std::pair<int, int>, double> MpsQuadratic::productsOfHalf(ProblemBuilder& builder) const {
  const bool isWhole = isQmatrix_ && hasMirroredPair_;
  std::map<std::pair<int, int>, double> products;
  for (const auto& [at, value] : entries_) {
    const auto mirror = entries_.find({at.second, at.first});
    const bool isMirrored = mirror != entries_.end();
    products[std::minmax(at.first, at.second)] += isMirrored || isWhole ? value / 2 : value;
    if (at.first == at.second) continue;
    if (isWhole && value != (isMirrored ? mirror->second : 0)) {
      builder.note(name_ + " is not symmetric, so each entry was averaged with its mirror image.");
    } else if (isQmatrix_ && !isWhole) {
      builder.note(name_ + " lists one triangle only, which was mirrored. Some solvers would halve it.");
    } else if (!isQmatrix_ && isMirrored) {
      builder.note(
          "QUADOBJ lists both triangles, so each pair was counted once. Some solvers would count it twice.");
    }
  }
  return products;
}

void MpsQuadratic::addToObjective(ProblemBuilder& builder) const {
  for (const auto& [at, value] : productsOfHalf(builder))
    builder.addObjectiveTerm(value, at.first, at.second);
}

void MpsQuadratic::addToRow(ProblemBuilder& builder, std::size_t row) const {
  for (const auto& [at, value] : productsOfHalf(builder))
    builder.addRowTerm(row, (isQmatrix_ ? 2 : 1) * value, at.first, at.second);
}

}  // namespace dikin
