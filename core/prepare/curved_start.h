#pragma once

#include "core/prepare/classification.h"
#include "core/prepare/interior.h"

namespace dikin {

/// A point strictly inside a curved region, or what keeps it from having one.
struct CurvedStart {
  Vector x;
  std::optional<Witness> witness;
  std::vector<Inequality> inequalities;  ///< The linear ones that take part in that.
  bool isEmpty = false;                  ///< Otherwise the constraints only touch, as far as can be told.
  bool isProved = false;
};

/// Phase I: minimises t with the curved constraints loosened by t, from a point inside the linear ones.
CurvedStart findCurvedStart(const Problem& problem, const Interior& interior, const Monitor& monitor);

/// The constraint with a variable added to its larger side, or to its matrix's diagonal.
CurvedConstraint loosened(CurvedConstraint constraint, Index variable);

}  // namespace dikin
