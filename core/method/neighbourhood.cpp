#include "core/method/neighbourhood.h"

#include <cmath>

#include "core/method/primal_dual.h"

namespace dikin {
namespace {

/// Where a + bt + ct², with a ≥ 0, first turns negative for t ≥ 0.
double firstDescentThroughZero(double a, double b, double c) {
  a = std::max(a, 0.0);  // On the edge, rounding may have left it just below.
  const double discriminant = b * b - 4 * a * c;
  if (discriminant <= 0 && c >= 0) return kInfinity;
  // Of the two ways to write that root, the one in which nothing cancels.
  if (b < 0) return 2 * a / (std::sqrt(discriminant) - b);
  return c < 0 ? (b + std::sqrt(discriminant)) / (-2 * c) : kInfinity;
}

}  // namespace

double Neighbourhood::measure(const Eigen::ArrayXd& products) const {
  const Eigen::ArrayXd shares = products / products.mean();
  return isWide ? shares.minCoeff() : (shares - 1).matrix().norm();
}

std::pair<double, double> Neighbourhood::band(Index sides) const {
  const auto m = static_cast<double>(sides);
  if (isWide) return {width, m - (m - 1) * width};
  const double reach = width * std::sqrt((m - 1) / m);
  return {1 - reach, 1 + reach};
}

double Neighbourhood::longestStep(const PrimalDualPoint& point, const PrimalDualPoint& change) const {
  // Where the cone is left only at its tip, the step would end on the optimum, which is not inside.
  constexpr double kShortOfTheTip = 1 - 1e-8;
  if (point.slacks.size() == 0) return 1;
  const double mu = point.mu();
  const Eigen::ArrayXd now = point.slacks * point.multipliers / mu;
  const Eigen::ArrayXd secondOrder = change.slacks * change.multipliers / mu;
  double alpha = stepWithin(point, change, kShortOfTheTip);
  if (isWide) {
    const Eigen::ArrayXd slope = (point.slacks * change.multipliers + point.multipliers * change.slacks) / mu;
    const auto slackOf = [this](const Eigen::ArrayXd& terms) -> Eigen::ArrayXd {
      return terms - width * terms.mean();
    };
    const Eigen::ArrayXd a = slackOf(now);
    const Eigen::ArrayXd b = slackOf(slope);
    const Eigen::ArrayXd c = slackOf(secondOrder);
    for (Index i = 0; i < a.size(); ++i) alpha = std::min(alpha, firstDescentThroughZero(a[i], b[i], c[i]));
    return alpha;
  }
  // The products are (1 − α)(now + t·bend) with t = α²/(1 − α), so the cone is left along a straight line.
  const auto form = [this](const Eigen::ArrayXd& u, const Eigen::ArrayXd& v) {
    return width * width * u.mean() * v.mean() - ((u - u.mean()) * (v - v.mean())).sum();
  };
  const double t =
      firstDescentThroughZero(form(now, now), 2 * form(now, secondOrder), form(secondOrder, secondOrder));
  return std::min(alpha, 2 / (1 + std::sqrt(1 + 4 / t)));
}

}  // namespace dikin
