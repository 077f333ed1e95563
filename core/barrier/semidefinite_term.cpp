#include "core/algebra/decompositions.h"
#include "core/algebra/products.h"
#include "core/barrier/constraint_term.h"
#include "core/barrier/spectrum.h"
#include "core/model/curved_shapes.h"
#include "core/notation/math_source.h"

namespace dikin {
namespace {

/// −ln det F(x). Its slacks are the eigenvalues, and its parts the entries of F in its own eigenbasis.
class SemidefiniteTerm final : public ConstraintTerm {
 public:
  SemidefiniteTerm(const Problem& problem, std::size_t index)
      : ConstraintTerm(problem, index, symmetricSize(std::ssize(problem.curved[index].entries))),
        map_(std::make_shared<const AffineMap>(entriesOf(problem.curved[index], problem.variableCount()))) {}

  [[nodiscard]] std::unique_ptr<BarrierTerm> clone() const override {
    return std::make_unique<SemidefiniteTerm>(*this);
  }
  [[nodiscard]] double parameter() const override { return static_cast<double>(size()); }

  [[nodiscard]] std::vector<WrittenTerm> written(const Problem& problem) const override {
    constexpr Index kLargestShown = 4;
    if (size() > kLargestShown || (map_->rows.array() != 0).rowwise().count().maxCoeff() > kLargestShown)
      return {{R"(\ln\det F(x))", true}};
    std::vector<std::vector<std::string>> rows(size(), std::vector<std::string>(size()));
    for (Index i = 0, next = 0; i < size(); ++i) {
      for (Index j = i; j < size(); ++j, ++next)
        rows[i][j] = rows[j][i] = math::sum(
            math::summandsOf(AffineForm{map_->rows.row(next), map_->constants[next]}, problem.variables));
    }
    return {{R"(\ln\det)" + math::grid(rows), true}};
  }

  [[nodiscard]] std::string faultAt(const Vector& x) const override {
    return faultOf(eigenvaluesOf(symmetricOf(map_->at(x)))[0], roundingAt(x));
  }

  void moveTo(const Vector& x, const Slacks& known) override {
    Slacks zero = slacks_;
    zero.col(0).setZero();
    const Spectrum spectrum = perturbed(zero, symmetricOf(map_->at(x)));
    vectors_ = spectrum.vectors;
    slacks_.col(0) = spectrum.values.col(0);
    if (known.rows() > 0 && (known - slacks_).col(0).cwiseAbs().maxCoeff() <= kMostDrift * roundingAt(x))
      slacks_.col(0) = known.col(0);
  }

  [[nodiscard]] Parts parts() const override {
    const Vector inverse = slacks_.col(0).cwiseInverse();
    return {inverse.array().log().sum(), entriesOf(Matrix((-inverse).asDiagonal())),
            coefficientsOf(inverse * inverse.transpose())};
  }
  [[nodiscard]] Matrix jacobian() const override { return turningOf(vectors_) * map_->rows; }

  [[nodiscard]] double longestStep(const Vector& velocity) const override {
    const double fastest = -eigenvaluesOf(relative(velocity))[0];
    return fastest > 0 ? 1 / fastest : kInfinity;
  }

  [[nodiscard]] Jet along(const Vector& velocity, double alpha) const override {
    const Eigen::ArrayXd growth = eigenvaluesOf(relative(velocity));
    const Eigen::ArrayXd slopes = growth / (1 + alpha * growth);
    return {-slacks_.col(0).array().log().sum() - (alpha * growth).log1p().sum(), -slopes.sum(),
            slopes.square().sum()};
  }

  [[nodiscard]] Vector slackDerivatives(const Vector& velocity) const override {
    return symmetricOf(velocity).diagonal();
  }

  void advance(const Vector& velocity, double alpha, const Vector& x) override {
    const Spectrum there = perturbed(slacks_, alpha * symmetricOf(velocity));
    vectors_ *= there.vectors;
    slacks_.col(0) = there.values.col(0);
    const Vector carried = entriesOf(sumOverColumns(vectors_, slacks_.col(0)));
    if ((carried - map_->at(x)).cwiseAbs().maxCoeff() > kMostDrift * roundingAt(x))
      moveTo(x, Slacks(slacks_));
  }

  [[nodiscard]] Vector thirdDerivative(const Vector& velocity) const override {
    // ∇³T[V, V] = −2F⁻¹VF⁻¹VF⁻¹, and F is diagonal here.
    const Vector inverse = slacks_.col(0).cwiseInverse();
    const Matrix half = inverse.asDiagonal() * symmetricOf(velocity);
    return coefficientsOf(-2 * sumOverColumns(half, inverse));
  }

  // The cone is its own dual. The test is made where F is the identity, since small eigenvalues count there.
  [[nodiscard]] double gapFor(Vector& multipliers) const override {
    Matrix dual = dualMatrixOf(multipliers);
    const Vector root = slacks_.col(0).cwiseSqrt();
    if (eigenvaluesOf(root.asDiagonal() * dual * root.asDiagonal())[0] < 0) {
      const auto [values, vectors] = eigensystemOf(dual);
      dual -= sumOverColumns(vectors, values.cwiseMin(0));
      multipliers = coefficientsOf(dual);
    }
    return dual.diagonal().cwiseMax(0).dot(slacks_.col(0));
  }
  [[nodiscard]] double multiplierOf(const Vector& multipliers) const override {
    return symmetricOf(multipliers).trace();
  }

 private:
  [[nodiscard]] Index size() const { return slacks_.rows(); }
  [[nodiscard]] double roundingAt(const Vector& x) const {
    return static_cast<double>(size()) * map_->roundingAt(x);
  }

  /// The change in F, where F is the identity.
  [[nodiscard]] Matrix relative(const Vector& velocity) const {
    const Vector scale = slacks_.col(0).cwiseSqrt().cwiseInverse();
    return scale.asDiagonal() * symmetricOf(velocity) * scale.asDiagonal();
  }

  std::shared_ptr<const AffineMap> map_;
  Matrix vectors_;
};

}  // namespace

BarrierTerms semidefiniteTerms(const Problem& problem, const BarrierFamily& /*family*/) {
  BarrierTerms terms;
  for (std::size_t k = 0; k < problem.curved.size(); ++k) {
    if (problem.curved[k].isMatrix()) terms.push_back(std::make_shared<const SemidefiniteTerm>(problem, k));
  }
  return terms;
}

}  // namespace dikin
