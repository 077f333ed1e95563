#pragma once

#include "core/barrier/family.h"

namespace dikin {

/// A family in the paper's manner: the term of an interval is h = b(z), where z runs from 0 to 1 across it.
/// A curved constraint has no second bound, and keeps the logarithm.
class PairedFamily : public BarrierFamily {
 public:
  using BarrierFamily::BarrierFamily;

  [[nodiscard]] Jet ofSlack(double slack) const override { return logBarrier().ofSlack(slack); }
  [[nodiscard]] double thirdOfSlack(double slack) const override { return logBarrier().thirdOfSlack(slack); }
  [[nodiscard]] WrittenTerm writtenOfSlack(const std::string& slack) const override {
    return logBarrier().writtenOfSlack(slack);
  }

  [[nodiscard]] std::vector<WrittenTerm> writtenOfInterval(Counted /*counted*/, const std::string& below,
                                                           const std::string& /*above*/,
                                                           const std::string& width) const override {
    if (width == "1") return {{"b(" + below + ")"}};
    return {{R"(b\left(\frac{)" + below + "}{" + width + R"(}\right))"}};
  }
};

}  // namespace dikin
