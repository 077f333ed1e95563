#include "core/study/projective_map.h"

#include "core/algebra/decompositions.h"

namespace dikin {

std::string_view whyNoProjectiveMap(const Study& study) {
  if (!study.hasRun() || std::isnan(study.run.events[0].potential))
    return "This view needs a run of Karmarkar's method.";
  if (!study.isSmall() || study.setup().form->freeDirections() > 2)
    return "The simplex is drawn for a region with one or two free directions.";
  return {};
}

ProjectiveMap::ProjectiveMap(const Study& study, const Position& centre)
    : form_(slackFormOf(*study.setup().barrier)), slacks_(slacksOf(form_, centre)) {
  // A flat picture's own axes serve if they are free, so that the image is turned as little as can be.
  const Matrix& free = study.setup().centre->directions();
  const bool usesAxes = free.cols() == 2 && study.embedding.dimension == 2 && study.embedding.isFaithful() &&
                        study.problem().epigraphVariables.empty();
  const Matrix moves = usesAxes ? Matrix(study.embedding.back.leftCols(2)) : free;

  // The derivative of u by those moves, and the nearest matrix to it that has orthonormal columns.
  const Matrix relative = slacks_.cwiseInverse().asDiagonal() * -form_.inequalities;
  Matrix rates = relative * moves;
  rates.rowwise() -= rates.colwise().mean().eval();
  const SingularSystem parts = singularSystemOf(rates);
  const Matrix nearest = parts.left * Matrix(parts.right.transpose());
  plane_ = Matrix::Zero(slacks_.size(), 2);
  plane_.leftCols(moves.cols()) = nearest;
  if (moves.cols() == 2) return;

  if (slacks_.size() == 3) plane_ = Matrix{{-1, -1}, {1, -1}, {0, 2}}.colwise().normalized();
  line_ = Vector3::Zero();
  line_->head(2) = Vector(plane_.transpose() * Vector(rates)).normalized();
}

Vector3 ProjectiveMap::imageOf(const Position& position) const {
  const Vector ratios = slacksOf(form_, position).cwiseQuotient(slacks_);
  const Vector inPlane = plane_.transpose() * ratios / ratios.sum();
  return {inPlane[0], inPlane[1], 0};
}

std::vector<HalfSpace> ProjectiveMap::sidesOfSimplex() const {
  std::vector<HalfSpace> sides;
  for (Index i = 0; i < slacks_.size(); ++i) {
    sides.push_back({.normal = {-plane_(i, 0), -plane_(i, 1), 0},
                     .level = 1 / static_cast<double>(slacks_.size()),
                     .inequality = form_.constraints[i]});
  }
  return sides;
}

double ProjectiveMap::inscribedRadius() const {
  const auto m = static_cast<double>(slacks_.size());
  return 1 / std::sqrt(m * (m - 1));
}

}  // namespace dikin
