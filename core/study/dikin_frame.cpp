#include "core/study/dikin_frame.h"

#include "core/algebra/decompositions.h"
#include "core/algebra/products.h"
#include "core/geometry/ellipsoid.h"

namespace dikin {

int rankOf(const Matrix3& ellipsoid) {
  return static_cast<int>((ellipsoid.colwise().norm().array() > kFlatAxis * ellipsoid.col(0).norm()).count());
}

DikinFrame::DikinFrame(const Moment& moment, const Matrix3& seen, double morph)
    : rank_(rankOf(moment.ellipsoid)), x_(moment.position.x), origin_(moment.point) {
  const Matrix axes = moment.ellipsoid.leftCols(rank_);
  const SingularSystem svd = singularSystemOf(seen * axes);
  const Matrix& turn = svd.left;
  const Eigen::ArrayXd lengths = svd.values;

  // With seen·axes = UΣVᵀ, the map forward is UΣ^(−morph)Uᵀ·seen, and the one back is axes·VΣ^(morph − 1)Uᵀ.
  const Matrix3 stretch = sumOverColumns(turn, lengths.pow(-morph));
  forward_ = stretch * seen;
  const Matrix principal = axes * svd.right;
  const Matrix shares = lengths.pow(morph - 1).matrix().asDiagonal() * turn.transpose();
  back_ = Matrix(principal * shares);
  if (rank_ == 2) {
    forward_.row(2).setZero();
    back_.col(2).setZero();
  }
}

HalfSpace DikinFrame::toFrame(HalfSpace inequality) const {
  inequality.level -= inequality.normal.dot(origin_);
  inequality.normal = back_.transpose() * inequality.normal;
  return inequality;
}

// The frame lies within the equalities.
std::vector<HalfSpace> DikinFrame::toFrame(std::vector<HalfSpace> inequalities) const {
  std::erase_if(inequalities, [](const HalfSpace& inequality) { return inequality.isEquality; });
  for (HalfSpace& inequality : inequalities) inequality = toFrame(inequality);
  return inequalities;
}

Study DikinFrame::applyTo(const Study& study) const {
  Study framed = study;
  framed.embedding = {.kind = study.embedding.isFaithful() ? EmbeddingKind::Hull : EmbeddingKind::Projection,
                      .dimension = rank_,
                      .axes = forward_ * study.embedding.axes,
                      .back = study.embedding.back * back_,
                      .origin = x_,
                      .names = {"v1", "v2", "v3"}};
  Region& region = framed.region;
  region.recent = std::make_shared<RecentSolids>();
  region.inequalities = toFrame(region.inequalities);
  for (auto& [added, inequality] : region.impliedBoundsOfRows) inequality = toFrame(inequality);
  const Vector3 reach = forward_.cwiseAbs() * region.box.sizes() / 2;
  const Vector3 middle = toFrame(Vector3(region.box.center()));
  region.box = region.bounds = {Vector3(middle - reach), Vector3(middle + reach)};
  if (region.curved) region.curved = region.curved->recast(origin_, back_, rank_);
  return framed;
}

}  // namespace dikin
