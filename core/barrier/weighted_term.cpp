#include "core/barrier/weighted_term.h"

namespace dikin {
namespace {

/// The weight multiplies the value and its derivatives. The set, the parts and the slacks are the term's own.
class WeightedTerm final : public BarrierTerm {
 public:
  WeightedTerm(const BarrierTerm& term, double weight) : term_(term.clone()), weight_(weight) {}

  [[nodiscard]] std::unique_ptr<BarrierTerm> clone() const override {
    return std::make_unique<WeightedTerm>(*term_, weight_);
  }

  [[nodiscard]] double parameter() const override { return weight_ * term_->parameter(); }

  // The ratio |T‴|/T″^(3/2) is divided by √w.
  [[nodiscard]] bool isSelfConcordant() const override { return weight_ >= 1 && term_->isSelfConcordant(); }

  [[nodiscard]] std::vector<WrittenTerm> written(const Problem& problem) const override {
    return timesWeight(term_->written(problem), weight_);
  }

  [[nodiscard]] Parts parts() const override {
    const Parts own = term_->parts();
    return {weight_ * own.value, weight_ * own.slopes, weight_ * own.curvatures};
  }

  [[nodiscard]] Jet along(const Vector& velocity, double alpha) const override {
    const Jet own = term_->along(velocity, alpha);
    return {weight_ * own.value, weight_ * own.slope, weight_ * own.curvature};
  }

  [[nodiscard]] Vector thirdDerivative(const Vector& velocity) const override {
    return weight_ * term_->thirdDerivative(velocity);
  }

  [[nodiscard]] std::optional<std::size_t> constraint() const override { return term_->constraint(); }
  [[nodiscard]] std::string faultAt(const Vector& x) const override { return term_->faultAt(x); }
  void moveTo(const Vector& x, const Slacks& known) override { term_->moveTo(x, known); }
  [[nodiscard]] const Slacks& slacks() const override { return term_->slacks(); }
  [[nodiscard]] Matrix jacobian() const override { return term_->jacobian(); }
  [[nodiscard]] double longestStep(const Vector& velocity) const override {
    return term_->longestStep(velocity);
  }
  [[nodiscard]] Vector slackDerivatives(const Vector& velocity) const override {
    return term_->slackDerivatives(velocity);
  }
  void advance(const Vector& velocity, double alpha, const Vector& x) override {
    term_->advance(velocity, alpha, x);
  }
  [[nodiscard]] double gapFor(Vector& multipliers) const override { return term_->gapFor(multipliers); }
  [[nodiscard]] double multiplierOf(const Vector& multipliers) const override {
    return term_->multiplierOf(multipliers);
  }

 private:
  std::unique_ptr<BarrierTerm> term_;
  double weight_;
};

}  // namespace

std::shared_ptr<const BarrierTerm> weightedTerm(const BarrierTerm& term, double weight) {
  return std::make_shared<const WeightedTerm>(term, weight);
}

}  // namespace dikin
