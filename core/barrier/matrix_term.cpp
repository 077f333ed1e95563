#include <algorithm>
#include <array>

#include "core/algebra/decompositions.h"
#include "core/algebra/products.h"
#include "core/barrier/spectrum.h"
#include "core/barrier/term.h"
#include "core/notation/math_source.h"

namespace dikin {
namespace {

/// The barrier of section 8, Σ b(λᵢ), on 0 ≺ X ≺ I. Its slacks are the eigenvalues', and its
/// parts the entries of X in its own eigenbasis.
class MatrixTerm final : public BarrierTerm, private BarrierTerm::Chart {
 public:
  MatrixTerm(const MatrixVariable& matrix, const BarrierFamily& family)
      : name_(matrix.name), interval_(family, {}), spectrum_{{}, Slacks::Ones(matrix.size, 2)} {}

  [[nodiscard]] std::unique_ptr<BarrierTerm> clone() const override {
    return std::make_unique<MatrixTerm>(*this);
  }
  [[nodiscard]] double parameter() const override {
    return static_cast<double>(size()) * interval_.parameter();
  }

  [[nodiscard]] std::vector<WrittenTerm> written(const Problem& /*problem*/) const override {
    const std::string eigenvalue = "λ_i(" + math::name(name_) + ")";
    std::vector<WrittenTerm> terms = interval_.written(eigenvalue, "1 − " + eigenvalue, "1");
    for (WrittenTerm& term : terms) term.source.insert(0, R"(\sum_i )");
    return terms;
  }

  [[nodiscard]] std::string faultAt(const Vector& x) const override {
    constexpr double kEigenvalueRounding = 1e-15;  // An eigenvalue of a rounded matrix is no surer.
    if (spectralExcess(x) < -kEigenvalueRounding) return {};
    return "the eigenvalues of " + name_ + " must lie strictly between 0 and 1";
  }

  void moveTo(const Vector& x, const Slacks& known) override {
    constexpr double kSameMatrix = 1e-14;  // What rounding the entries can do to an eigenvalue.
    Slacks ends(size(), 2);
    ends.rowwise() = Eigen::RowVector2d(0, 1);
    spectrum_ = perturbed(ends, symmetricOf(x));
    if (known.rows() > 0 && (known - spectrum_.values).isZero(kSameMatrix)) spectrum_.values = known;
  }
  [[nodiscard]] const Slacks& slacks() const override { return spectrum_.values; }

  [[nodiscard]] Parts parts() const override { return partsAt(spectrum_.values); }
  [[nodiscard]] Matrix jacobian() const override { return turningOf(spectrum_.vectors); }

  [[nodiscard]] double longestStep(const Vector& velocity) const override {
    double fastest = 0;
    for (const int end : {0, 1}) {
      const Vector scale = spectrum_.values.col(end).cwiseSqrt().cwiseInverse();
      const Matrix approach = (end == 0 ? -1 : 1) * symmetricOf(velocity);
      fastest =
          std::max(fastest, eigenvaluesOf(scale.asDiagonal() * approach * scale.asDiagonal()).maxCoeff());
    }
    return 1 / fastest;
  }

  [[nodiscard]] Jet along(const Vector& velocity, double alpha) const override {
    const Matrix change = symmetricOf(velocity);
    const Spectrum there = perturbed(spectrum_.values, alpha * change);
    const Parts parts = partsAt(there.values);
    const Vector turned = entriesOf(formInBasis(change, there.vectors));
    return {parts.value, parts.slopes.dot(turned), parts.curvatures.dot(turned.cwiseAbs2())};
  }

  [[nodiscard]] Vector slackDerivatives(const Vector& velocity) const override {
    return symmetricOf(velocity).diagonal();
  }

  void advance(const Vector& velocity, double alpha, const Vector& /*x*/) override {
    const Spectrum there = perturbed(spectrum_.values, alpha * symmetricOf(velocity));
    spectrum_ = {spectrum_.vectors * there.vectors, there.values};
  }

  // In the eigenbasis, ∇³B[H, H] is the matrix with the entries 2 Σₖ b′[λᵢ, λₖ, λⱼ]·Hᵢₖ·Hₖⱼ, where the
  // bracket is the second divided difference.
  [[nodiscard]] Vector thirdDerivative(const Vector& velocity) const override {
    const Matrix change = symmetricOf(velocity);
    Matrix third = Matrix::Zero(size(), size());
    for (Index i = 0; i < size(); ++i) {
      for (Index j = 0; j < size(); ++j) {
        for (Index k = 0; k < size(); ++k)
          third(i, j) += 2 * secondDividedDifference({i, j, k}) * change(i, k) * change(k, j);
      }
    }
    return coefficientsOf(third);
  }

  // Over 0 ⪯ Y ⪯ I, the least value of S•Y is the sum of S's negative eigenvalues.
  [[nodiscard]] double gapFor(Vector& multipliers) const override {
    const Matrix dual = dualMatrixOf(multipliers);
    return std::max(0.0,
                    dual.diagonal().dot(spectrum_.values.col(0)) - eigenvaluesOf(dual).cwiseMin(0).sum());
  }

  [[nodiscard]] const BarrierTerm::Chart* chart() const override { return this; }

 private:
  [[nodiscard]] Index size() const { return spectrum_.values.rows(); }

  /// Of b′, at three of the eigenvalues.
  [[nodiscard]] double secondDividedDifference(std::array<Index, 3> indices) const {
    constexpr double kCloseTogether = 1e-5;  // Of a slack. Either way then has ten digits.
    std::ranges::sort(indices);
    const Eigen::RowVector2d low = spectrum_.values.row(indices[0]);
    const Eigen::RowVector2d middle = spectrum_.values.row(indices[1]);
    const Eigen::RowVector2d high = spectrum_.values.row(indices[2]);

    const double spread = high[0] < high[1] ? high[0] - low[0] : low[1] - high[1];
    if (spread > kCloseTogether * std::min(low[0], high[1]))
      return (interval_.dividedDifference(high, middle) - interval_.dividedDifference(middle, low)) / spread;
    const Eigen::RowVector2d mean = (low + middle + high) / 3;
    return interval_.thirdDerivative(mean[0], mean[1]) / 2;
  }

  [[nodiscard]] Parts partsAt(const Slacks& eigenvalues) const {
    const Index count = size() * (size() + 1) / 2;
    Parts parts{0, Vector::Zero(count), Vector(count)};
    for (Index i = 0, next = 0; i < size(); ++i) {
      const Jet own = interval_.jet(eigenvalues(i, 0), eigenvalues(i, 1));
      parts.value += own.value;
      parts.slopes[next] = own.slope;
      parts.curvatures[next++] = own.curvature;
      for (Index j = i + 1; j < size(); ++j)
        parts.curvatures[next++] = 2 * interval_.dividedDifference(eigenvalues.row(j), eigenvalues.row(i));
    }
    return parts;
  }

  [[nodiscard]] Vector x() const override {
    const Vector eigenvalues = spectrum_.values.col(0);
    return entriesOf(sumOverColumns(spectrum_.vectors, eigenvalues));
  }
  [[nodiscard]] Vector directionOf(const Vector& velocity) const override {
    return entriesOf(formInBasis(symmetricOf(velocity), spectrum_.vectors.transpose()));
  }
  [[nodiscard]] Vector multipliersOf(const Vector& cost) const override {
    return coefficientsOf(formInBasis(dualMatrixOf(cost), spectrum_.vectors));
  }

  std::string name_;
  IntervalBarrier interval_;
  Spectrum spectrum_;
};

}  // namespace

BarrierTerms matrixTerms(const Problem& problem, const BarrierFamily& family) {
  if (!problem.matrix) return {};
  return {std::make_shared<const MatrixTerm>(*problem.matrix, family)};
}

}  // namespace dikin
