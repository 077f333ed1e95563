#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/algebra/algebra.h"
#include "core/model/options.h"

namespace dikin {

/// A summand of a barrier, as the source of a formula.
struct WrittenTerm {
  std::string source;
  bool isNegative = false;
  std::optional<bool> isUpper;  ///< If it belongs to one bound alone.
};

std::vector<WrittenTerm> timesWeight(std::vector<WrittenTerm> terms, double weight);

/// Which bounds of an interval have a term in the barrier.
struct Counted {
  bool lower = true;
  bool upper = true;
};

/// A point of an interval, given by its distances to the two bounds. A small one cannot be had from the other
/// by subtraction.
struct SlackPair {
  double below = 0;
  double above = 0;
};

/// A question about one interval, with room for the answer.
struct IntervalSample {
  Counted counted;
  SlackPair at;
  Jet jet;
};

/// A way to keep x inside its inequalities. With a slack sᵢ(x) > 0 for each of them, the barrier is
///
///     B(x) = Σ b(sᵢ(x)).
///
/// A family gives b, which must be convex and falling, with b′(s) → −∞ as s → 0. That is all that Newton's
/// method, the central path, the Dikin ellipsoid and the geodesics need. On the path, the multiplier of an
/// inequality is λᵢ = −μ·b′(sᵢ). Cones and matrix inequalities keep their logarithms under every family.
///
/// A variable or a row with the value t and the bounds l ≤ t ≤ u is an *interval*, and its term is
///
///     h(t) = b(t − l) + b(u − t),
///
/// without the part of a bound that is missing. A family overrides the functions of an interval only if its
/// h is no such sum, or if it has a closed form for what is otherwise computed by quadrature.
class BarrierFamily {
 public:
  /// The body of claims that is checked on a run.
  enum class Theory { None, Hypercube, Logarithm };

  struct Description {
    std::string_view name;  ///< In files and on the command line.
    std::string_view title;
    std::string_view formula;
    std::string definition;    ///< As a formula, of any function that its terms are written with.
    bool pairsBounds = false;  ///< h needs both bounds, so one is added wherever it is missing.
    Theory theory = Theory::None;
  };

  explicit BarrierFamily(Description described) : about(std::move(described)) {}
  virtual ~BarrierFamily() = default;

  const Description about;

  /// Whether sᵢλᵢ = μ on the path, as in the books.
  [[nodiscard]] bool isLogarithmic() const { return about.theory == Theory::Logarithm; }

  /// b(s), b′(s) and b″(s)
  [[nodiscard]] virtual Jet ofSlack(double slack) const = 0;
  /// b‴(s)
  [[nodiscard]] virtual double thirdOfSlack(double slack) const = 0;
  /// b, of a formula for the slack.
  [[nodiscard]] virtual WrittenTerm writtenOfSlack(const std::string& slack) const = 0;
  /// The ν with b′² ≤ νb″, if b is also self-concordant: |b‴| ≤ 2b″^(3/2). Otherwise not a number, and then
  /// the Dikin ellipsoid may leave the region.
  [[nodiscard]] virtual double parameterOfSlack() const { return kNotANumber; }

  /// h(t), h′(t) and h″(t)
  [[nodiscard]] virtual Jet ofInterval(Counted counted, SlackPair at) const;
  /// The same for several intervals. Newton's method spends most of its time here, so it may pay to override.
  virtual void ofIntervals(std::span<IntervalSample> samples) const;
  /// h″(t) alone, which may take less work.
  [[nodiscard]] virtual double curvatureOfInterval(Counted counted, SlackPair at) const {
    return ofInterval(counted, at).curvature;
  }
  [[nodiscard]] virtual double thirdOfInterval(Counted counted, SlackPair at) const;
  [[nodiscard]] virtual double parameterOfInterval(Counted counted) const;
  /// From formulas for the two slacks and for the width.
  [[nodiscard]] virtual std::vector<WrittenTerm> writtenOfInterval(Counted counted, const std::string& below,
                                                                   const std::string& above,
                                                                   const std::string& width) const;

  /// (h′(high) − h′(low))/(high − low), where both bounds count. A matrix's Hessian is made of these.
  [[nodiscard]] virtual double dividedDifference(SlackPair high, SlackPair low) const;

  /// ∫ √h″ dt, from an arbitrary origin. Geodesics are straight in this coordinate.
  [[nodiscard]] virtual double arcLength(Counted counted, SlackPair at) const;
  /// The reverse, in an interval of that width. A slack is infinite if the metric ends before that length.
  [[nodiscard]] virtual SlackPair slacksAt(Counted counted, double length, double width) const;
  /// ln(below/above) at that length. A closed form holds also where a slack underflows.
  [[nodiscard]] virtual double logitAt(Counted counted, double length, double width) const;
};

#define DIKIN_BARRIER(family) const BarrierFamily& family();
#include "core/barrier/families.def"
#undef DIKIN_BARRIER

std::span<const BarrierFamily* const> barrierFamilies();

/// Throws InputError, without a place, if the choice is the text's own barrier and it has none.
const BarrierFamily& familyOf(const Options& options);

}  // namespace dikin
