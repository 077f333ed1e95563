#include "core/barrier/own_family.h"

#include "core/barrier/paired_family.h"
#include "core/model/number_text.h"
#include "core/model/taylor.h"
#include "core/notation/math_source.h"

namespace dikin {
namespace {

BarrierFamily::Description ownDescription(const WrittenBarrier& written) {
  const std::vector<math::WrittenSummand> summands = math::summandsOf(written.formula, {{written.letter()}});
  return {.name = kOwnBarrier,
          .title = "Your own",
          .formula = written.isOfCoordinate ? "B = Σ b(z) with your b, where each variable and each "
                                              "constraint runs from z = 0 to 1 between two bounds"
                                            : "B = Σ b(slack) with your b",
          .definition = summands.empty() ? "" : "b(" + written.letter() + ") = " + math::sum(summands),
          .pairsBounds = written.isOfCoordinate};
}

class OwnSlackFamily final : public BarrierFamily {
 public:
  explicit OwnSlackFamily(const WrittenBarrier& written)
      : BarrierFamily(ownDescription(written)), b_(written.formula) {}

  [[nodiscard]] Jet ofSlack(double slack) const override {
    // A formula such as 1/s² has values beyond the boundary too, and they must not count.
    const Taylor b = b_.at(slack > 0 ? slack : kNotANumber);
    return {b[0], b[1], b[2]};
  }

  [[nodiscard]] double thirdOfSlack(double slack) const override { return b_.at(slack)[3]; }

  [[nodiscard]] WrittenTerm writtenOfSlack(const std::string& slack) const override {
    return {R"(b\left()" + slack + R"(\right))"};
  }

 private:
  UnivariateFunction b_;
};

/// h(t) = b(z) with z = (t − l)/(u − l), so each derivative is divided by the width once more.
class OwnCoordinateFamily final : public PairedFamily {
 public:
  explicit OwnCoordinateFamily(const WrittenBarrier& written)
      : PairedFamily(ownDescription(written)), b_(written.formula) {}

  [[nodiscard]] Jet ofInterval(Counted /*counted*/, SlackPair at) const override {
    const double width = at.below + at.above;
    const Taylor b = termAt(at);
    return {b[0], b[1] / width, b[2] / (width * width)};
  }

  [[nodiscard]] double thirdOfInterval(Counted /*counted*/, SlackPair at) const override {
    return termAt(at)[3] / std::pow(at.below + at.above, 3);
  }

  [[nodiscard]] double parameterOfInterval(Counted /*counted*/) const override { return kNotANumber; }

 private:
  [[nodiscard]] Taylor termAt(SlackPair at) const {
    const double width = at.below > 0 && at.above > 0 ? at.below + at.above : kNotANumber;
    return b_.at(at.below / width, at.above / width);
  }

  UnivariateFunction b_;
};

/// Examines a term at many points. That can refute it, though it proves nothing.
class TermExaminer {
 public:
  explicit TermExaminer(const WrittenBarrier& written) : written_(written), b_(written.formula) {}

  void requireConvex() const {
    constexpr int kPerDecade = 25;
    constexpr int kDecades = 10;
    // From the middle outwards, so that a fault is named where it is plainest.
    for (int k = 0; k <= kPerDecade * kDecades; ++k) {
      const double ratio = std::pow(10.0, static_cast<double>(k) / kPerDecade);
      requireConvexAt(written_.isOfCoordinate ? 1 / (1 + ratio) : 1 / ratio, false);
      requireConvexAt(written_.isOfCoordinate ? 1 / (1 + ratio) : ratio, written_.isOfCoordinate);
    }
  }

  /// A bounded slope settles ever faster as the boundary comes near. Even that of s ln s gains as much in
  /// each decade as in the one before.
  void requireRepelling(bool isAtOne) const {
    const auto pushAt = [&](double distance) { return (isAtOne ? 1 : -1) * at(distance, isAtOne)[1]; };
    // Three distances, each `step` times the last. A steep formula overflows at the finer ones.
    constexpr double kFineStep = 1e-10;
    constexpr double kCoarseStep = 1e-4;
    const double step = std::isfinite(pushAt(std::pow(kFineStep, 3))) ? kFineStep : kCoarseStep;
    const double outer = pushAt(step);
    const double middle = pushAt(step * step);
    const double inner = pushAt(step * step * step);
    if (inner == kInfinity || (middle > outer && inner - middle > (middle - outer) / 2)) return;

    const std::string letter = written_.letter();
    throw InputError("b does not repel from the boundary: as " + letter +
                     (isAtOne ? " rises to 1" : " falls to 0") + ", its slope must go to " +
                     (isAtOne ? "+∞" : "−∞") + ", but it is " + roundedText((isAtOne ? 1 : -1) * inner, 3) +
                     " there");
  }

 private:
  /// At this distance from 0, or from 1.
  [[nodiscard]] Taylor at(double distance, bool isFromOne) const {
    if (!written_.isOfCoordinate) return b_.at(distance);
    return isFromOne ? b_.at(1 - distance, distance) : b_.at(distance, 1 - distance);
  }

  void requireConvexAt(double distance, bool isFromOne) const {
    constexpr double kRoundingOfCurvature = 1e-6;
    const Taylor b = at(distance, isFromOne);
    const std::string place = " at " + written_.letter() + " = " +
                              roundedText(isFromOne ? 1 - distance : distance, isFromOne ? 12 : 3);
    if (b[0] == kInfinity && distance < 0.01) return;  // It is steep enough to overflow.
    if (!std::isfinite(b[0])) {
      throw InputError(
          "b has no value" + place +
          (written_.isOfCoordinate
               ? ""
               : ". A slack can be any positive number; for a term between 0 and 1, write b(z)"));
    }
    if (b[2] * distance < -kRoundingOfCurvature * std::abs(b[1]))
      throw InputError("b must be convex, but its second derivative is " + roundedText(b[2], 3) + place);
  }

  const WrittenBarrier& written_;
  UnivariateFunction b_;
};

}  // namespace

std::shared_ptr<const BarrierFamily> ownFamilyOf(const WrittenBarrier& written) {
  constexpr std::size_t kMostNodesOfTerm = 1000;
  if (written.formula.isNonSmooth())
    throw InputError("Newton's method needs a smooth b, so it cannot hold abs, max, min or norm");
  if (written.formula.nodes().size() > kMostNodesOfTerm)
    throw InputError("this formula is too long for a term of the barrier");

  const TermExaminer examiner(written);
  examiner.requireConvex();
  examiner.requireRepelling(false);
  if (!written.isOfCoordinate) return std::make_shared<const OwnSlackFamily>(written);
  examiner.requireRepelling(true);
  return std::make_shared<const OwnCoordinateFamily>(written);
}

}  // namespace dikin
