#pragma once

#include <map>
#include <optional>
#include <span>

#include "core/method/newton.h"
#include "core/method/primal_dual.h"
#include "core/study/path_survey.h"
#include "core/theory/claim.h"

namespace dikin {

/// A point counts as x(μ) below this decrement.
inline constexpr double kOnPathDecrement = 1e-8;
/// What rounding leaves in a change of φ, whose terms are far larger than it.
inline constexpr double kPhiRounding = 1e-9;

/// What the checks compare a run with, each part computed apart from the run and only once.
class Evidence {
 public:
  Evidence(const Study& examined, const Monitor& monitor);

  const Study& study;
  const Objective& objective;
  const UnitForm& form;
  const double n;
  const SlackForm slackForm;

  [[nodiscard]] const Event& event(std::size_t k) const { return study.run.events[k]; }
  /// The value that is minimised, at an event.
  [[nodiscard]] double f(const Event& event) const { return objective.sign() * event.objective; }
  /// From its position, not its record.
  [[nodiscard]] double phiAt(const Event& event) const;
  /// The rounding error of f near x.
  [[nodiscard]] double rounding(const Vector& x) const;

  /// x(μ), with its multipliers. Throws NumericalFailure below the floor that rounding sets under μ.
  const Event& onPath(double mu);
  /// The value of μ before the event's; twice that at first.
  [[nodiscard]] double earlierMu(std::size_t k) const;
  /// The least f: by the simplex method if f is linear, otherwise at the end of the path.
  double optimum();
  /// From the limit of the path to the analytic centre of the optimal face, in units of the box.
  double distanceToFaceCentre();
  const PathSurvey& pathSurvey();
  /// Those that lie farthest along the longest axes of the centre's ellipsoid.
  const std::vector<Vector>& farVertices();
  /// min −slope·x on [0, 1] from x = ½ and μ = 1, for counterexamples.
  Evidence& textbookCase(int slope);

  [[nodiscard]] Newton newtonAt(const Event& event) const;

 private:
  const Monitor& monitor_;
  std::map<double, Event> path_;
  std::optional<double> optimum_;
  std::optional<double> faceDistance_;
  std::optional<PathSurvey> pathSurvey_;
  std::vector<Vector> farVertices_;
  std::map<int, std::pair<std::unique_ptr<Study>, std::unique_ptr<Evidence>>> cases_;
};

/// What a claim assumes, as bits.
enum Needs : unsigned {
  kNeedsNothing = 0,
  kNeedsHypercube = 1,
  kNeedsMu = 2,
  kNeedsLinear = 4,
  kNeedsLongStep = 8,
  kNeedsMatrix = 16,
  kNeedsDuals = 32,  ///< And not the interior.
};

struct Claim {
  ClaimReport description;
  unsigned needs;
  Finding (*check)(Evidence& evidence, std::size_t event);
};

std::vector<Claim> pairClaims(const Options& options);  ///< Those of the chosen primal-dual method.
std::vector<Claim> logClaims();                         ///< The books' results on the log barrier.
std::vector<Claim> geometryClaims();                    ///< Sections 3, 4 and 8.
std::vector<Claim> pathClaims();                        ///< Sections 5 and 6, and Lemma 7.1.
std::vector<Claim> methodClaims();                      ///< The rest of section 7.
std::vector<Claim> recordClaims();                      ///< That the run is what it says it is.

/// Lemma 7.3, which holds for any self-concordant φ.
Finding quadraticConvergence(Evidence& evidence, std::size_t k);

Finding atMost(double left, double right, double rounding = 0);
Finding agrees(double left, double right, double tolerance);
inline Finding silent(std::string_view reason) {
  return {.remark = reason};
}
inline Finding remarked(Finding finding, std::string_view remark) {
  finding.remark = remark;
  return finding;
}

}  // namespace dikin
