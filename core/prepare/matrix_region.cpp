#include "core/prepare/matrix_region.h"

#include "core/algebra/symmetric.h"
#include "core/prepare/enclosing_box.h"

namespace dikin {

Problem withMatrixLowered(Problem problem) {
  if (!problem.matrix) return problem;
  const Vector identity = entriesOf(Matrix::Identity(problem.matrix->size, problem.matrix->size));

  CurvedConstraint aboveZero{.isGreater = true, .place = problem.matrix->place};
  CurvedConstraint belowIdentity{.isGreater = false, .place = problem.matrix->place};
  for (Index j = 0; j < identity.size(); ++j) {
    const Expression entry = variableExpression(j);
    aboveZero.entries.push_back(entry);
    belowIdentity.entries.push_back(combined(Operation::Subtract, entry, constantExpression(identity[j])));
  }

  problem.curved = {aboveZero, belowIdentity};
  problem.matrix.reset();
  return problem;
}

UnitForm liftEntries(const Polyhedron& region, Index size) {
  const Vector middle = entriesOf(Matrix::Identity(size, size) / 2);
  Box box;
  for (Index j = 0; j < middle.size(); ++j) box.push_back({j, middle[j] - 0.5, middle[j] + 0.5});
  // A bound on an entry is one more inequality, so it is lifted as a row.
  const Index entries = middle.size();
  Polyhedron rows{Matrix(region.formCount(), entries), Vector(entries + region.formCount()),
                  Vector(entries + region.formCount())};
  rows.rows << Matrix::Identity(entries, entries), region.rows;
  rows.lower << middle, region.lower;
  rows.upper << middle, region.upper;
  UnitForm form = lift(rows, box);
  form.rows = region.rows;
  form.coordinates.erase(form.coordinates.begin(), form.coordinates.begin() + entries);
  for (Coordinate& coordinate : form.coordinates) coordinate.form -= entries;
  for (Equality& equality : form.equalities) equality.form -= entries;
  return form;
}

}  // namespace dikin
