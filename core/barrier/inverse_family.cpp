#include "core/barrier/family.h"

namespace dikin {
namespace {

/// Carroll's barrier, b(s) = 1/s. It is not self-concordant, since |b‴|/b″^(3/2) grows like √s, and so has no
/// ν.
class InverseFamily final : public BarrierFamily {
 public:
  InverseFamily() : BarrierFamily({.name = "inverse", .title = "Inverse", .formula = "B = Σ 1/slack"}) {}

  [[nodiscard]] Jet ofSlack(double slack) const override {
    const double inverse = 1 / slack;
    return {inverse, -inverse * inverse, 2 * inverse * inverse * inverse};
  }
  [[nodiscard]] double thirdOfSlack(double slack) const override {
    return -3 * ofSlack(slack).curvature / slack;
  }
  [[nodiscard]] WrittenTerm writtenOfSlack(const std::string& slack) const override {
    return {R"(\frac{1}{)" + slack + "}"};
  }
};

}  // namespace

const BarrierFamily& inverseBarrier() {
  static const InverseFamily kFamily;
  return kFamily;
}

}  // namespace dikin
