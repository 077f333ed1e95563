#include "core/study/slice.h"

#include "core/algebra/decompositions.h"
#include "core/geometry/polar_mesh.h"
#include "core/method/newton.h"

namespace dikin {

Slice::Slice(const Study& study, const SlicePlane& plane) : study_(study), origin_(plane.origin) {
  back_ << plane.across, plane.up, Vector3::Zero();
}

Solid Slice::regionIn(const Extent& window) const {
  Region flat{.inequalities = study_.region.inequalities};
  for (HalfSpace& inequality : flat.inequalities) {
    inequality.level -= inequality.normal.dot(origin_);
    inequality.normal = Vector3(back_.transpose() * inequality.normal);
  }
  if (study_.region.curved) flat.curved = study_.region.curved->recast(origin_, back_, 2);
  return {flat.inequalitiesIn(window), window, 2};
}

// With E for the ellipsoid's axes, the plane's point q is in it if ‖Aq + w‖ ≤ 1, where A = E⁻¹·back and
// w = E⁻¹(origin − centre). The least-squares solution of Aq = −w is the middle of the section.
std::optional<Ellipse> Slice::ellipseOf(const Moment& moment) const {
  const Vector3 squaredLengths = moment.ellipsoid.colwise().squaredNorm();
  if (!(squaredLengths.minCoeff() > 0)) return std::nullopt;
  const Matrix3 toBall = squaredLengths.cwiseInverse().asDiagonal() * moment.ellipsoid.transpose();
  const Matrix a = toBall * back_.leftCols<2>();
  const Vector w = toBall * (origin_ - moment.point);

  const Vector middle = pivotedQr(a).solve(Vector(-w));
  const double squaredRadius = 1 - (a * middle + w).squaredNorm();
  if (!(squaredRadius > 0)) return std::nullopt;

  const SingularSystem svd = singularSystemOf(a);
  const auto semiAxis = [&](Index k) -> Vector3 {
    return std::sqrt(squaredRadius) / svd.values[k] * Vector3(svd.right(0, k), svd.right(1, k), 0);
  };
  return Ellipse{{middle[0], middle[1], 0}, semiAxis(1), semiAxis(0)};
}

std::vector<Curve> Slice::levelsOn(const Face& face, double mu, const std::vector<double>& heights) const {
  const Vector3 base = face.middle();
  const auto point =
      barrierAt(study_, positionOf(*study_.setup().form, study_.embedding.fromView(origin_ + back_ * base)));
  if (!point) return {};

  try {
    // φ is read along lines from one point, which needs no factorisation at the others.
    Newton newton(*study_.setup().objective, *point, std::isnan(mu) ? kInfinity : mu);
    const Matrix toLocal =
        pivotedQr(newton.point().directions()).solve(Matrix(study_.embedding.back * back_));
    const PolarMesh mesh(face, face.middle(), [&](const Vector3& at) {
      newton.aim(toLocal * (at - base));
      return newton.longestStep() > 1 ? newton.along(1).value : kNotANumber;
    });

    std::vector<Curve> curves;
    curves.reserve(heights.size());
    for (const double height : heights) curves.push_back(mesh.setAbove(-(mesh.least() + height), -1));
    return curves;
  } catch (const std::runtime_error&) {
    return {};  // The objective is not defined there, or rounding has reached the boundary.
  }
}

std::string_view whyNoSlice(const Study& study) {
  const bool isSolid = study.hasRun() && study.isSmall() && study.embedding.dimension == 3 &&
                       study.embedding.isFaithful() && study.setup().form->freeDirections() == 3 &&
                       study.problem().epigraphVariables.empty();
  return isSolid ? "" : "A slice needs a solid region that is shown in its true shape.";
}

}  // namespace dikin
