#pragma once

#include <array>
#include <cmath>
#include <string_view>
#include <utility>
#include <vector>

#include <optional>
#include <string>
#include "core/barrier/hypercube.h"
#include "core/model/options.h"
#include "core/model/unit_form.h"

namespace dikin {

/// A choice of the function that every interval gets: a coordinate's, or an eigenvalue's.
struct BarrierFamily {
  std::string_view name;
  std::string_view title;
  std::string_view formula;
  bool needsBox = false;        ///< Otherwise it has the written sides and no others.
  std::string_view definition;  ///< As a formula, of any function that its terms are written with.
};

inline constexpr BarrierFamily kHypercubeBarrier{
    "hypercube", "Hypercube",
    "B = Σ (2z − 1) ln(z/(1 − z)), where each variable and row runs from z = 0 to 1 between two sides", true,
    R"(b(z) = (2z − 1)\ln\frac{z}{1 − z})"};
inline constexpr BarrierFamily kLogBarrier{"log", "Log", "B = −Σ ln(slack)"};
inline constexpr std::array kBarrierFamilies = {kHypercubeBarrier, kLogBarrier};

const BarrierFamily& familyOf(const Options& options);

/// A summand of a barrier, as the source of a formula.
struct WrittenTerm {
  std::string source;
  bool isNegative = false;
  std::optional<bool> isUpper;  ///< If it belongs to one side alone.
};

/// One coordinate's term of a barrier, as a function of the distances to its two sides: the paper's, or the
/// textbook's −ln(slack) for each side that counts.
class IntervalBarrier {
 public:
  /// Where the region holds a whole line, a coordinate with no side keeps a trace of curvature, so that the
  /// Hessian can be factored. The ellipsoid is then 10⁸ widths long, and not endless.
  IntervalBarrier(const BarrierFamily& family, const Coordinate& coordinate, bool holdsLine = false)
      : isHypercube_(family.name == kHypercubeBarrier.name),
        lower_(isHypercube_ || isCounted(coordinate.lowerOrigin)),
        upper_(isHypercube_ || isCounted(coordinate.upperOrigin)),
        trace_(holdsLine && !lower_ && !upper_ ? kTrace / std::pow(coordinate.upper - coordinate.lower, 2)
                                               : 0) {}

  [[nodiscard]] bool countsLower() const { return lower_; }
  [[nodiscard]] bool countsUpper() const { return upper_; }

  /// Its share of ν: the paper's bound, or the number of sides.
  [[nodiscard]] double parameter() const {
    return isHypercube_ ? 1.5 : inverse(lower_, 1) + inverse(upper_, 1);
  }

  [[nodiscard]] double value(double below, double above) const {
    if (isHypercube_) return hypercube::value(below, above);
    return -(countsLower() ? std::log(below) : 0) - (countsUpper() ? std::log(above) : 0);
  }

  [[nodiscard]] Jet jet(double below, double above) const {
    if (isHypercube_) return hypercube::jet(below, above);
    return {value(below, above), inverse(upper_, above) - inverse(lower_, below), curvature(below, above)};
  }

  [[nodiscard]] double curvature(double below, double above) const {
    if (isHypercube_) return hypercube::curvature(below, above);
    return inverse(lower_, below * below) + inverse(upper_, above * above) + trace_;
  }

  [[nodiscard]] double thirdDerivative(double below, double above) const {
    if (isHypercube_) return hypercube::thirdDerivative(below, above);
    return 2 * (inverse(upper_, above * above * above) - inverse(lower_, below * below * below));
  }

  /// (b′(high) − b′(low))/(high − low) for two points, each as its distances to both sides, which must count.
  [[nodiscard]] double dividedDifference(const Eigen::RowVector2d& high, const Eigen::RowVector2d& low) const;

  /// From formulas for the two distances and for the width.
  [[nodiscard]] std::vector<WrittenTerm> written(const std::string& below, const std::string& above,
                                                 const std::string& width) const;

  /// Arc length in the metric b″, from an arbitrary origin. Geodesics are straight in this coordinate.
  [[nodiscard]] double arcLength(double below, double above) const;

  /// The distances to the sides at a given arc length, in an interval of that width.
  [[nodiscard]] std::pair<double, double> slacksAt(double length, double width) const;

 private:
  static constexpr double kTrace = 1e-16;

  static bool isCounted(SideOrigin origin) {
    return origin == SideOrigin::Written || origin == SideOrigin::Closing;
  }
  static double inverse(bool counts, double value) { return counts ? 1 / value : 0; }

  bool isHypercube_;
  bool lower_;
  bool upper_;
  double trace_;
};

}  // namespace dikin
