#include "core/metric/local_metric.h"

#include <cmath>

namespace dikin {

// Half the chord over half the sum is the tangent of half the angle. An arc cosine would lose half the digits
// of a small angle.
double angleBetween(const Vector& u, const Vector& v) {
  const Vector first = u.stableNormalized();
  const Vector second = v.stableNormalized();
  return 2 * std::atan2((first - second).norm(), (first + second).norm());
}

Vector LocalMetric::orthogonalTo(const Vector& u, const Vector& v) const {
  const Vector along = componentsOf(u).normalized();
  const Vector other = componentsOf(v);
  return axes() * Vector(other - along.dot(other) * along).normalized();
}

Vector LocalMetric::orthogonalTo(const Vector& u) const {
  if (axes().cols() < 2) return Vector::Zero(u.size());
  const Vector along = componentsOf(u).normalized();
  const Matrix others = axes() - axes() * along * along.transpose();
  Index longest = 0;
  others.colwise().norm().maxCoeff(&longest);
  return orthogonalTo(u, axes().col(longest));
}

double LocalMetric::stepToBoundary(const Vector& v) const {
  SumPoint aimed = point_;
  aimed.aim(componentsOf(v));
  return aimed.longestStep();
}

// The acceleration is a(v) = −Γ(v, v), and Γ is symmetric, so 4Γ(u, v) = a(u − v) − a(u + v). The two vectors
// are first given one length, or the longer one would swamp the difference.
Vector LocalMetric::christoffel(const Vector& u, const Vector& v) const {
  const double normOfU = norm(u);
  const double normOfV = norm(v);
  if (normOfU == 0 || normOfV == 0) return Vector::Zero(u.size());

  const Vector unitU = u / normOfU;
  const Vector unitV = v / normOfV;
  return normOfU * normOfV / 4 * (acceleration(unitU - unitV) - acceleration(unitU + unitV));
}

// The fourth derivatives of B cancel in the curvature of a Hessian metric. For orthonormal u and v,
//
//     K = ‖Γ(u, v)‖² − ⟨Γ(u, u), Γ(v, v)⟩.
double LocalMetric::curvature() const {
  const Vector u = axes().col(0);
  const Vector v = axes().col(1);
  const Vector mixed = componentsOf(christoffel(u, v));
  return mixed.squaredNorm() - inner(acceleration(u), acceleration(v));
}

}  // namespace dikin
