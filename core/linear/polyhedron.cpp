#include "core/linear/polyhedron.h"

#include <algorithm>
#include <cmath>

namespace dikin {

Vector Polyhedron::normalOf(Index form) const {
  if (form < variableCount()) return Vector::Unit(variableCount(), form);
  return rows.row(form - variableCount());
}

Vector Polyhedron::valuesAt(const Vector& x) const {
  Vector values(formCount());
  values << x, rows * x;
  return values;
}

void Polyhedron::addRow(const Vector& coefficients, double least, double most) {
  rows.conservativeResize(rows.rows() + 1, Eigen::NoChange);
  rows.bottomRows(1) = coefficients.transpose();
  lower.conservativeResizeLike(Vector::Constant(lower.size() + 1, least));
  upper.conservativeResizeLike(Vector::Constant(upper.size() + 1, most));
}

Polyhedron Polyhedron::withLastVariable(double least) const {
  const Index count = variableCount();
  Polyhedron wider{Matrix::Zero(rows.rows(), count + 1), Vector(formCount() + 1), Vector(formCount() + 1)};
  wider.rows.leftCols(count) = rows;
  wider.lower << lower.head(count), least, lower.tail(rows.rows());
  wider.upper << upper.head(count), kInfinity, upper.tail(rows.rows());
  return wider;
}

Polyhedron polyhedronOf(const Problem& problem) {
  Polyhedron polyhedron{Matrix(std::ssize(problem.rows), problem.variableCount()),
                        Vector(problem.formCount()), Vector(problem.formCount())};
  for (Index i = 0; i < polyhedron.rows.rows(); ++i) polyhedron.rows.row(i) = problem.rows[i].coefficients;
  for (Index i = 0; i < problem.formCount(); ++i) {
    polyhedron.lower[i] = problem.form(i).lower;
    polyhedron.upper[i] = problem.form(i).upper;
  }
  return polyhedron;
}

Polyhedron polyhedronOf(const UnitForm& form) {
  Polyhedron region{form.rows, Vector::Constant(form.formCount(), -kInfinity),
                    Vector::Constant(form.formCount(), kInfinity)};
  for (const Coordinate& coordinate : form.coordinates) {
    if (coordinate.lowerOrigin == BoundOrigin::Written) region.lower[coordinate.form] = coordinate.lower;
    if (coordinate.upperOrigin == BoundOrigin::Written) region.upper[coordinate.form] = coordinate.upper;
  }
  region.lower.head(form.variableCount()) = form.boxLower;
  region.upper.head(form.variableCount()) = form.boxUpper;
  for (const Coordinate& coordinate : form.coordinates) {
    if (!coordinate.isEnforced(false)) region.lower[coordinate.form] = -kInfinity;
    if (!coordinate.isEnforced(true)) region.upper[coordinate.form] = kInfinity;
  }
  for (const Equality& equality : form.equalities) {
    region.lower[equality.form] = region.upper[equality.form] = equality.value;
  }
  return region;
}

Polyhedron recessionCone(const Polyhedron& polyhedron, const Vector& reach) {
  Polyhedron cone = polyhedron;
  for (Index i = 0; i < cone.formCount(); ++i) {
    const double limit = i < cone.variableCount() ? reach[i] : kInfinity;
    cone.lower[i] = std::isfinite(cone.lower[i]) ? 0 : -limit;
    cone.upper[i] = std::isfinite(cone.upper[i]) ? 0 : limit;
  }
  return cone;
}

namespace {

/// An entry a of the matrix asks that its row's exponent be its variable's plus log₂|a|.
struct ScaleLink {
  Index other;
  double offset;
};

std::vector<std::vector<ScaleLink>> scaleLinksOf(const Polyhedron& polyhedron) {
  const Index variables = polyhedron.variableCount();
  std::vector<std::vector<ScaleLink>> links(polyhedron.formCount());
  for (Index j = 0; j < variables; ++j) {
    for (Index i = 0; i < polyhedron.rows.rows(); ++i) {
      if (polyhedron.rows(i, j) == 0) continue;
      const double size = std::log2(std::abs(polyhedron.rows(i, j)));
      links[variables + i].push_back({j, size});
      links[j].push_back({variables + i, -size});
    }
  }
  return links;
}

/// log₂ of each form's nearer bound. The other is often a large stand-in for infinity.
Vector boundExponentsOf(const Polyhedron& polyhedron) {
  Vector exponents = Vector::Constant(polyhedron.formCount(), kInfinity);
  for (Index i = 0; i < exponents.size(); ++i) {
    for (const double level : {polyhedron.lower[i], polyhedron.upper[i]}) {
      if (level != 0) exponents[i] = std::min(exponents[i], std::log2(std::abs(level)));
    }
  }
  return exponents;
}

}  // namespace

// Least squares on the logarithms of entries and bounds (Curtis and Reid's scaling), by Gauss–Seidel sweeps.
Vector naturalUnits(const Polyhedron& polyhedron) {
  constexpr int kMostSweeps = 100;
  const std::vector<std::vector<ScaleLink>> links = scaleLinksOf(polyhedron);
  const Vector ofBound = boundExponentsOf(polyhedron);

  Vector exponent = Vector::Zero(ofBound.size());
  for (int sweep = 0; sweep < kMostSweeps; ++sweep) {
    const Vector before = exponent;
    for (Index i = exponent.size() - 1; i >= 0; --i) {
      const bool hasBound = std::isfinite(ofBound[i]);
      double sum = hasBound ? ofBound[i] : 0;
      for (const ScaleLink& link : links[i]) sum += exponent[link.other] + link.offset;
      const std::size_t count = links[i].size() + (hasBound ? 1 : 0);
      if (count > 0) exponent[i] = sum / static_cast<double>(count);
    }
    if ((exponent - before).isZero(0.02)) break;
  }
  return exponent.unaryExpr([](double e) { return std::exp2(std::clamp(std::round(e), -200.0, 200.0)); });
}

}  // namespace dikin
