#include <cmath>

#include "core/barrier/interval_barrier.h"
#include "core/theory/evidence.h"

namespace dikin {
namespace {

using Logits = Eigen::ArrayXd;
constexpr double kDifferenceStep = 1e-3;
constexpr double kDifferenceError = 1e-5;  ///< Ten times the step's square.

Logits logitsOf(const Position& position) {
  return (position.slacks.col(0).array() / position.slacks.col(1).array()).log();
}

/// On the curve (3.2), the distance from the nearer bound; by symmetry it serves as z.
double nearSideAt(double logit, double shift) {
  return IntervalBarrier(hypercubeBarrier(), {}).slacksAt(shift - std::abs(logit), 1).first;
}

/// The curve's acceleration by finite differences, against −Γż², in the coordinate that is nearest to a
/// bound.
Finding geodesicEquation(const Evidence& evidence, std::size_t k, double signOfGamma) {
  const double logit =
      std::max(logitsOf(evidence.event(k).position).abs().maxCoeff(), signOfGamma < 0 ? 1.0 : 0.0);
  const double z = nearSideAt(logit, 0);
  const double ahead = nearSideAt(logit, kDifferenceStep);
  const double behind = nearSideAt(logit, -kDifferenceStep);
  const double velocity = (ahead - behind) / (2 * kDifferenceStep);
  const double gamma = signOfGamma * (2 * z - 1) / (z * (1 - z));
  return agrees((ahead - 2 * z + behind) / (kDifferenceStep * kDifferenceStep), -gamma * velocity * velocity,
                kDifferenceError * z);
}

/// The metric b″ summed along the curve (3.2), whose velocity is taken by finite differences.
double measuredLength(const Logits& from, const Logits& to) {
  constexpr int kPieces = 4;
  double length = 0;
  for (int piece = 0; piece < kPieces; ++piece) {
    double squaredSpeed = 0;
    for (Index i = 0; i < from.size(); ++i) {
      const double logit = from[i] + (piece + 0.5) / kPieces * (to[i] - from[i]);
      const double z = nearSideAt(logit, 0);
      const double rate =
          (nearSideAt(logit, kDifferenceStep) - nearSideAt(logit, -kDifferenceStep)) / (2 * kDifferenceStep);
      squaredSpeed += hypercube::curvature(z, 1 - z) * std::pow(rate * (to[i] - from[i]), 2);
    }
    length += std::sqrt(squaredSpeed) / kPieces;
  }
  return length;
}

/// Only in a flat space is the line between the midpoints of two sides of a triangle half the third side.
Finding flatness(Evidence& evidence, std::size_t k) {
  const Logits a = logitsOf(evidence.study.setup().centre->position());
  const Logits b = logitsOf(evidence.event(k).position);
  const Logits c = a + Logits::LinSpaced(a.size(), 1, -2);
  const double half = measuredLength(b, c) / 2;
  return agrees(measuredLength((a + b) / 2, (a + c) / 2), half, kDifferenceError * half);
}

/// Over all directions, the ratio is greatest along an axis.
Finding thirdDerivative(Evidence& evidence, std::size_t k) {
  double worst = 0;
  for (const auto slacks : evidence.event(k).position.slacks.rowwise()) {
    const double curvature = hypercube::curvature(slacks[0], slacks[1]);
    worst = std::max(
        worst, std::abs(hypercube::thirdDerivative(slacks[0], slacks[1])) / curvature / std::sqrt(curvature));
  }
  return atMost(worst, 2);
}

Finding firstDerivative(Evidence& evidence, std::size_t k) {
  double squared = 0;
  for (const auto slacks : evidence.event(k).position.slacks.rowwise())
    squared += std::pow(gradientRatio(slacks.minCoeff() / slacks.sum()), 2);
  return atMost(std::sqrt(squared), std::sqrt(1.5 * evidence.n));
}

Finding pathAgainstGeodesic(Evidence& evidence, std::size_t /*event*/) {
  constexpr double kMeasureError = 1e-5;  // Of the length. A straight path is itself the geodesic.
  constexpr double kNoLength = 1e-9;      // For a path that is one point.
  if (evidence.form.freeDirections() > kMostDirectionsOfShortcut)
    return silent("it is measured for up to six free directions");
  const PathSurvey& path = evidence.pathSurvey();
  if (!path.shortcut)
    return {Verdict::DoesNotApply, kNotANumber, path.length(),
            "no geodesic was found that meets the path's end"};
  return atMost(path.shortcut->length, path.length(), kMeasureError * path.length() + kNoLength);
}

/// The greatest ratio over the local axes, their diagonals and the Newton direction, by finite differences.
Finding matrixRatio(Evidence& evidence, std::size_t k) {
  constexpr double kShortStep = 1e-4;  // In the ellipsoid; its square is the difference's error.
  const Newton newton = evidence.newtonAt(evidence.event(k));
  const auto point = newton.point().clone();
  const Index count = point->directions().cols();
  double worst = 0;
  for (Index j = 0; j <= 2 * count; ++j) {
    const Vector next = Vector::Unit(count, (j + 1) % count) * (j < count ? 0 : 0.7);
    point->aim((j < 2 * count ? Vector(Vector::Unit(count, j % count) + next) : newton.localGradient())
                   .normalized());
    const double third =
        (point->changeAlong(kShortStep).curvature - point->changeAlong(-kShortStep).curvature) /
        (2 * kShortStep);
    worst = std::fmax(worst, std::abs(third) / (2 * std::pow(point->changeAlong(0).curvature, 1.5)));
  }
  return {Verdict::DoesNotApply, worst, 1,
          "the paper proves nothing for this barrier; this is a measurement, and evidence only"};
}

}  // namespace

std::vector<Claim> geometryClaims() {
  return {
      {{"Section 8: self-concordance", ClaimGroup::Barrier,
        R"($\frac{|∇³B[h,h,h]|}{2(∇²B[h,h])^{3/2}}$, greatest of those measured)", "against",
        Topic::Ellipsoid},
       kNeedsMatrix,
       matrixRatio},
      {{"Theorem 3.1", ClaimGroup::Barrier,
        R"(The cube is complete: the geodesics (3.2) go on for every $t$. They solve $z″ = −Γz′²$, with $Γ = \frac{2z − 1}{z(1 − z)}$)",
        "=", Topic::Geodesics, true},
       kNeedsHypercube,
       [](Evidence& evidence, std::size_t k) { return geodesicEquation(evidence, k, 1); }},
      {{"Theorem 3.1, as printed", ClaimGroup::Errata,
        R"($z″ = −Γz′²$ along (3.2), with $Γ = −\frac{2z − 1}{z(1 − z)}$)", "=", Topic::Geodesics},
       kNeedsHypercube,
       [](Evidence& evidence, std::size_t k) {
         return remarked(geodesicEquation(evidence, k, -1), "the sign of Γ is misprinted");
       }},
      {{"Theorem 3.2", ClaimGroup::Barrier, "Zero curvature: a triangle's midline is half its base", "=",
        Topic::Curvature, true},
       kNeedsHypercube,
       flatness},
      {{"Theorem 4.1, third derivative", ClaimGroup::Barrier,
        R"($\frac{|∇³B[h,h,h]|}{(∇²B[h,h])^{3/2}} ≤ 2$)", "≤", Topic::Ellipsoid},
       kNeedsHypercube,
       thirdDerivative},
      {{"Theorem 4.1, first derivative", ClaimGroup::Barrier,
        R"($\frac{|∇B[h]|}{\sqrt{∇²B[h,h]}} ≤ \sqrt{3n/2}$)", "≤", Topic::Ellipsoid},
       kNeedsHypercube,
       firstDerivative},
      {{"Length of the path", ClaimGroup::Path,
        "The geodesic distance from the run's first $x(μ)$ to its last is at most the Riemannian length of "
        "the path",
        "≤", Topic::Path},
       kNeedsMu,
       pathAgainstGeodesic},
  };
}

}  // namespace dikin
