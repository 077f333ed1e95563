#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/study/study.h"

namespace dikin {

enum class Verdict { Holds, Fails, DoesNotApply };
std::string_view nameOf(Verdict verdict);

/// A claim at one event: the numbers on its two sides, or the reason why it says nothing there.
struct Finding {
  Verdict verdict = Verdict::DoesNotApply;
  double left = kNotANumber;
  double right = kNotANumber;
  std::string_view remark;  ///< Always a literal.
};

/// What on the stage a claim is about.
enum class Topic { Geodesics, Curvature, Move, Ellipsoid, Path, Optimum, Step, Levels, Iterates };

enum class ClaimGroup {
  Barrier,  ///< True at any point; the iterates are only where it is measured.
  Path,     ///< About x(μ), which is computed apart from the run.
  Run,      ///< It reads what was recorded, and fails if that is wrong.
  Errata,   ///< A misprint or error of the paper, which is expected to fail.
};

struct ClaimReport {
  std::string_view name;
  ClaimGroup group = ClaimGroup::Run;
  std::string_view formula;   ///< A sentence, with its mathematics between dollar signs.
  std::string_view relation;  ///< Between the two numbers.
  Topic topic = Topic::Path;
  bool isIdentity = false;  ///< True by algebra or by definition, so that it tests arithmetic and no theorem.
  std::vector<Finding> findings;  ///< One for each event.

  [[nodiscard]] bool isAsPrinted() const { return group == ClaimGroup::Errata; }
  /// For the whole run: the first failure, else the last event at which the claim says something.
  [[nodiscard]] Finding overall() const;
};

inline constexpr std::string_view kCitation =
    "E. A. Papa Quiroz and P. R. Oliveira, A new self-concordant barrier for the hypercube (2004)";

/// An inequality may be missed by this share of its sides, plus the rounding error of their terms.
inline constexpr double kClaimTolerance = 1e-7;

/// The paper's claims, checked on the study's run as it was recorded. Under the log barrier, the books' come
/// first.
std::vector<ClaimReport> checkClaims(const Study& study, const Monitor& monitor = {});

/// Theorem 7.3's bound on the Newton steps after the first centring.
double newtonStepBound(double n, double theta, double mu0, double epsilon);
/// |b′|/√b″ at z, whose peak is the square root of the barrier's true parameter per coordinate.
double gradientRatio(double z);

struct SweepPoint {
  double theta = 0;
  int steps = 0;
  double bound = kNotANumber;  ///< Only where Theorem 7.3 applies.
};
/// The long-step method's work for a range of θ.
std::vector<SweepPoint> sweepTheta(const Prepared& prepared, const Monitor& monitor = {});

}  // namespace dikin
