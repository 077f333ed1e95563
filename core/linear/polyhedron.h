#pragma once

#include "core/model/problem.h"
#include "core/model/unit_form.h"

namespace dikin {

/// lower ≤ forms ≤ upper, where the forms are the variables and then the rows. Bounds may be infinite.
struct Polyhedron {
  Matrix rows;
  Vector lower;
  Vector upper;

  [[nodiscard]] Index variableCount() const { return rows.cols(); }
  [[nodiscard]] Index formCount() const { return lower.size(); }
  [[nodiscard]] double level(Inequality inequality) const {
    return inequality.isUpper ? upper[inequality.form] : lower[inequality.form];
  }
  [[nodiscard]] Vector normalOf(Index form) const;
  [[nodiscard]] Vector valuesAt(const Vector& x) const;

  void addRow(const Vector& coefficients, double least, double most);
  /// With one more variable, which is in no row and has this lower bound.
  [[nodiscard]] Polyhedron withLastVariable(double least) const;
};

Polyhedron polyhedronOf(const Problem& problem);
/// The region that the methods see: the written inequalities, and the added bounds of the box unless they are
/// open.
Polyhedron polyhedronOf(const UnitForm& form);

/// The directions in which the polyhedron goes on for ever, each variable's step limited to its `reach`.
Polyhedron recessionCone(const Polyhedron& polyhedron, const Vector& reach);

/// A typical magnitude for every form, as a power of two. In these units, entries and bounds are near 1.
Vector naturalUnits(const Polyhedron& polyhedron);

}  // namespace dikin
