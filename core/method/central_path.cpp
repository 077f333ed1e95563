#include "core/method/central_path.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/algebra/decompositions.h"
#include "core/method/line_search.h"
#include "core/model/limits.h"

namespace dikin {
namespace {

/// The path's first sample is this close to the analytic centre, in the barrier's metric.
constexpr double kHeadDistance = 1e-7;

PathPoint pathPointOf(const Newton& newton) {
  return {newton.mu(), newton.point().position(), newton.objective().sign() * newton.value(),
          newton.point().barrier().value};
}

/// The point one full Newton step ahead, without evaluating the barrier there. For linear f in a box the
/// step squares the decrement, and the slacks are linear along it.
PathPoint pathPointAhead(const Newton& newton) {
  const BarrierPoint& point = newton.point();
  PathPoint ahead{newton.mu(), {newton.direction(), point.slackDerivatives()}};
  ahead.position.x += point.position().x;
  ahead.position.slacks += point.position().slacks;
  ahead.objective = newton.objective().sign() * newton.objective().value(ahead.position.x);
  ahead.barrier = point.barrier().value + point.barrier().gradient.dot(newton.localDirection());
  return ahead;
}

/// Over even strides, the tangent's miss changes by nearly the same factor each time. Allowing for that saves
/// most corrections.
class CurvatureGuess {
 public:
  [[nodiscard]] const Vector& next() const { return next_; }

  /// `left` is what was still missed with next() allowed for.
  void learn(const Vector& left) {
    constexpr double kSteadyFactor = 2;
    if (next_.size() == 0) last_ = next_ = Vector::Zero(left.size());
    for (Index j = 0; j < left.size(); ++j) {
      const double miss = next_[j] + left[j];
      const double factor = miss / std::exchange(last_[j], miss);
      next_[j] = factor > 1 / kSteadyFactor && factor < kSteadyFactor ? factor * miss : 0;
    }
  }

 private:
  Vector last_;
  Vector next_;
};

void follow(Newton& newton, double mu, double goal, CurvatureGuess& curvature, const Monitor& monitor) {
  constexpr double kLongestStride = 10;
  while (newton.mu() > mu) {
    newton.predict(std::max(mu, newton.mu() / kLongestStride), curvature.next());
    // A curved barrier has other local coordinates at each point.
    if (newton.point().isPolyhedral()) curvature.learn(newton.localDirection());
    centre(newton, monitor, goal);
  }
}

double naturalEndMu(const Setup& setup) {
  constexpr double kShareOfFirstMu = 1e-9;  // By then the path has ended, on the problem's own scale.
  const double underLog = std::min(kShareOfFirstMu * muForDecrement(setup, 1), kPathEndMu);
  return std::max(deepeningOf(setup) * underLog, limits::kSmallestMu);
}

/// About the length of a move that doubles the small slacks. Without a ν, that grows as the barrier does.
double unitOfLength(const Setup& setup, const Newton& newton) {
  return std::isnan(setup.parameter) ? std::sqrt(std::abs(newton.point().barrier().value)) : 1;
}

/// The cubic through two samples with their tangents, applied to `part` of a Position.
template <typename Part>
auto interpolate(const CentralPath& path, double mu, Part Position::*part) -> Part {
  const auto after = std::ranges::partition_point(path.points, [&](const PathPoint& p) { return p.mu > mu; });
  if (after == path.points.begin()) return after->position.*part;
  if (after == path.points.end()) return path.points.back().position.*part;
  const std::size_t k = after - path.points.begin();
  const PathPoint& before = path.points[k - 1];
  const double span = before.mu - after->mu;
  const double t = (mu - after->mu) / span;
  return after->position.*part + t * t * (3 - 2 * t) * (before.position.*part - after->position.*part) +
         span * t * (1 - t) * ((1 - t) * (path.tangents[k].*part) - t * (path.tangents[k - 1].*part));
}

}  // namespace

Position CentralPath::at(double mu) const {
  return {xAt(mu), interpolate(*this, mu, &Position::slacks)};
}

Vector CentralPath::xAt(double mu) const {
  return interpolate(*this, mu, &Position::x);
}

bool isConstantOnRegion(const Setup& setup) {
  const Vector& reducedCost = setup.centre->reducedCost();
  return reducedCost.size() == 0 || (setup.objective->isLinear() && reducedCost.isZero(0));
}

// A slack s with the multiplier 1 belongs to μ = −1/b′(s), which is s under the log barrier.
double deepeningOf(const Setup& setup) {
  if (!std::isnan(setup.parameter)) return 1;
  const double slack = kPathEndMu;
  return std::min(1.0, -1 / (slack * setup.barrier->family->ofInterval({}, {slack, 1 - slack}).slope));
}

double muForDecrement(const Setup& setup, double decrement) {
  constexpr double kAsGoodAsCentred = 1e-3;  // Of the wanted decrement: the rest is rounding.
  constexpr double kAtAnchor = 0.2;
  if (!setup.hasAnalyticCentre()) return std::min(setup.anchorMu * kAtAnchor / decrement, limits::kLargestMu);
  // The decrement is proportional to 1/μ for linear f, so one round suffices; otherwise it takes a few.
  const Vector& x = setup.centre->position().x;
  Vector gradient = setup.objective->isLinear()
                        ? setup.centre->reducedCost()
                        : Vector(setup.centre->directions().transpose() *
                                 setup.objective->at(x).gradient().unaryExpr(
                                     [](double entry) { return std::isfinite(entry) ? entry : 0; }));
  const double gradientNorm = Cholesky(setup.centre->hessian()).solveInPlace(gradient);
  if (!(gradientNorm > 0)) return 1;
  double mu = std::clamp(gradientNorm / decrement, limits::kSmallestMu * 1e30, limits::kLargestMu);
  if (setup.objective->isLinear()) return mu;

  Newton newton(*setup.objective, *setup.centre, mu);
  if (newton.decrement() < kAsGoodAsCentred * decrement) return 1;  // The centre is optimal up to rounding.
  for (int round = 0; round < 8 && newton.decrement() < 0.95 * decrement; ++round) {
    mu *= newton.decrement() / decrement;
    newton.setMu(mu);
  }
  return mu;
}

CentralPath traceCentralPath(const Setup& setup, const Monitor& monitor, double endMu) {
  // A stride in ln μ is right when the tangent misses the path by this much, in the barrier's metric.
  const bool isFine = setup.form->freeDirections() <= kMostFinelyTracedDirections;
  const double wantedMiss = isFine ? 0.004 : 0.3;
  constexpr double kShortestStride = 0.02;
  constexpr double kNineDigits = 1e-9;  // A step is dear on a curved region, and this saves one in three.
  const double goal = setup.problem->curved.empty() ? kCentred : kNineDigits;
  const double longestStride = std::log(isFine && setup.problem->curved.empty() ? 2.0 : 5.0);

  endMu = std::min(endMu, naturalEndMu(setup));
  const double headMu = std::max(muForDecrement(setup, kHeadDistance), 1e3 * endMu);
  Newton newton(*setup.objective, *setup.centre, headMu);
  centre(newton, monitor);
  CentralPath path;
  double stride = longestStride;
  while (true) {
    path.points.push_back(pathPointOf(newton));
    path.tangents.push_back(newton.pathTangent());
    const double mu = newton.mu();
    if (mu <= endMu) return path;
    monitor.report("Tracing the central path", std::log(headMu / mu) / std::log(headMu / endMu));
    try {
      while (true) {
        newton.predict(std::max(endMu, mu * std::exp(-stride)));
        const double miss = newton.lengthInEllipsoid() / unitOfLength(setup, newton);
        const bool isAcceptable = miss < 3 * wantedMiss || stride <= kShortestStride;
        stride = std::clamp(stride * std::clamp(std::sqrt(wantedMiss / miss), 0.3, 1.5), kShortestStride,
                            longestStride);
        if (isAcceptable) break;
        newton.moveTo(path.points.back().position);
        newton.setMu(mu);
      }
      centre(newton, monitor, goal);
    } catch (const NumericalFailure&) {
      return path;  // A curved objective's rounding error sets a floor under μ.
    }
  }
}

std::vector<PathPoint> pathPointsAt(const Setup& setup, const std::vector<double>& mus,
                                    const Monitor& monitor) {
  std::vector<PathPoint> points(mus.size());
  if (mus.empty()) return points;
  std::vector<std::size_t> order(mus.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](std::size_t a, std::size_t b) { return mus[a] > mus[b]; });

  Newton newton(*setup.objective, *setup.centre, std::max(mus[order.front()], muForDecrement(setup, 0.5)));
  centre(newton, monitor);
  const bool looksAhead = setup.objective->isLinear() && setup.barrier->isPolyhedral();
  CurvatureGuess curvature;
  for (const std::size_t k : order) {
    follow(newton, mus[k], looksAhead ? std::sqrt(kCentred) : kCentred, curvature, monitor);
    points[k] = looksAhead ? pathPointAhead(newton) : pathPointOf(newton);
  }
  return points;
}

std::vector<double> evenlySpacedMus(const Setup& setup, int count) {
  double last = naturalEndMu(setup);
  if (!setup.objective->isLinear() || !setup.barrier->isPolyhedral()) {
    // Rounding may end the path sooner; close to that floor it is hit and miss.
    const double smallestMu = traceCentralPath(setup, {}).points.back().mu;
    if (smallestMu > last) last = 10 * smallestMu;
  }
  const double first = std::max(muForDecrement(setup, kHeadDistance), 1e3 * last);
  std::vector<double> mus(count, last);
  for (int k = 0; k + 1 < count; ++k) mus[k] = first * std::pow(last / first, k / (count - 1.0));
  return mus;
}

}  // namespace dikin
