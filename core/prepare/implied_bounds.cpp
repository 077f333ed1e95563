#include "core/prepare/implied_bounds.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace dikin {
namespace {

using Reach = Eigen::MatrixX2d;

/// Σ factor·x ≤ level
struct SparseInequality {
  Inequality inequality;
  std::vector<std::pair<Index, double>> terms;
  double level = 0;
};

std::vector<SparseInequality> inequalitiesOf(const Polyhedron& polyhedron) {
  const Index variables = polyhedron.variableCount();
  std::vector<SparseInequality> all(2 * polyhedron.rows.rows());
  for (Index j = 0; j < variables; ++j) {
    for (Index i = 0; i < polyhedron.rows.rows(); ++i) {
      if (polyhedron.rows(i, j) == 0) continue;
      all[2 * i].terms.emplace_back(j, -polyhedron.rows(i, j));
      all[2 * i + 1].terms.emplace_back(j, polyhedron.rows(i, j));
    }
  }
  for (Index k = 0; k < std::ssize(all); ++k) {
    all[k].inequality = {variables + k / 2, k % 2 == 1};
    all[k].level = (k % 2 == 1 ? 1 : -1) * polyhedron.level(all[k].inequality);
  }
  std::erase_if(all, [](const SparseInequality& each) { return std::isinf(each.level); });
  return all;
}

Reach writtenReach(const Polyhedron& polyhedron) {
  Reach reach(polyhedron.variableCount(), 2);
  reach << -polyhedron.lower.head(reach.rows()), polyhedron.upper.head(reach.rows());
  return reach;
}

/// How far the left side can be below the level, leaving out the terms that can fall for ever.
struct GreatestSlack {
  double slack = 0;
  double size = 0;  ///< Of its terms, which sets its rounding.
  int endless = 0;
};

double fallOf(const Reach& reach, Index j, double factor) {
  return std::abs(factor) * reach(j, factor > 0 ? 0 : 1);
}

GreatestSlack greatestSlackOf(const SparseInequality& inequality, const Reach& reach) {
  GreatestSlack slack{inequality.level, std::abs(inequality.level)};
  for (const auto& [j, factor] : inequality.terms) {
    const double fall = fallOf(reach, j, factor);
    slack.endless += std::isfinite(fall) ? 0 : 1;
    slack.slack += std::isfinite(fall) ? fall : 0;
    slack.size += std::isfinite(fall) ? std::abs(fall) : 0;
  }
  return slack;
}

/// Beside large terms, a small one leaves room that the sum does not show.
bool hasLostTerm(const SparseInequality& inequality, const Reach& reach, const GreatestSlack& slack) {
  const auto isLost = [&](double term) {
    return term != 0 && std::abs(term) < kRoundingTolerance * slack.size;
  };
  return isLost(inequality.level) || std::ranges::any_of(inequality.terms, [&](const auto& term) {
           return isLost(fallOf(reach, term.first, term.second));
         });
}

void propagate(const std::vector<SparseInequality>& inequalities, const Reach& written, Reach& reach) {
  constexpr int kPasses = 8;
  for (int pass = 0; pass < kPasses; ++pass) {
    for (const SparseInequality& inequality : inequalities) {
      const GreatestSlack slack = greatestSlackOf(inequality, reach);
      for (const auto& [j, factor] : inequality.terms) {
        const double fall = fallOf(reach, j, factor);
        const int side = factor > 0 ? 1 : 0;
        if (slack.endless > (std::isfinite(fall) ? 0 : 1) || std::isfinite(written(j, side))) continue;
        const double others =
            slack.slack - (std::isfinite(fall) ? fall : 0) + kRoundingTolerance * slack.size;
        reach(j, side) = std::fmin(reach(j, side), others / std::abs(factor));
      }
    }
  }
}

/// 1 or −1 for each variable that has a limit behind it and an unknown one ahead, in its natural units.
Vector outwardWeights(const Reach& reach, const Vector& units) {
  Vector weights = Vector::Zero(reach.rows());
  for (Index j = 0; j < reach.rows(); ++j) {
    for (const int side : {0, 1}) {
      if (std::isnan(reach(j, side)) && std::isfinite(reach(j, 1 - side)))
        weights[j] = (side == 1 ? 1 : -1) / units[j];
    }
  }
  return weights;
}

/// Each ray that is found shows which bounds do not exist, and the next must run through others.
void findUnboundedDirections(const Polyhedron& polyhedron, const Vector& units, Reach& reach,
                             const Monitor& monitor) {
  constexpr int kMostRays = 12;
  constexpr double kOnRay = 1e-7;  // Well above the simplex method's tolerance.
  LinearOracle cone(recessionCone(polyhedron, units), monitor);
  for (int round = 0; round < kMostRays; ++round) {
    const Vector weights = outwardWeights(reach, units);
    if (weights.isZero(0)) return;
    const Vector shares = weights.cwiseProduct(cone.estimateMinimum(-weights).x);
    if (!(shares.maxCoeff() > kOnRay)) return;
    for (Index j = 0; j < shares.size(); ++j) {
      if (shares[j] > kOnRay) reach(j, weights[j] > 0 ? 1 : 0) = kInfinity;
    }
  }
}

/// No term of a sum of distances can exceed the most that the sum can be. False if it has no most.
bool limitTogether(LinearOracle& oracle, Reach& reach) {
  const Vector weights = outwardWeights(reach, oracle.units());
  if (weights.isZero(0)) return true;
  const LinearAnswer farthest = oracle.estimateMinimum(-weights);
  if (farthest.status != LinearStatus::Optimal) return false;
  double most = weights.dot(farthest.x);
  for (Index j = 0; j < weights.size(); ++j) most += weights[j] != 0 ? fallOf(reach, j, weights[j]) : 0;
  for (Index j = 0; j < weights.size(); ++j) {
    if (weights[j] != 0)
      reach(j, weights[j] > 0 ? 1 : 0) = (most - fallOf(reach, j, weights[j])) / std::abs(weights[j]);
  }
  return true;
}

/// A row that can only just be met fixes each of its variables at the bound that serves it best.
void fixVariablesOf(const SparseInequality& row, Reach& reach, std::vector<Inequality>& forced) {
  for (const auto& [j, factor] : row.terms) {
    if (reach(j, 0) == -reach(j, 1)) continue;
    forced.push_back({j, factor < 0});
    reach(j, factor > 0 ? 1 : 0) = -reach(j, factor > 0 ? 0 : 1);
  }
}

}  // namespace

ImpliedBounds impliedBounds(const Polyhedron& polyhedron, LinearOracle& oracle, const Monitor& monitor) {
  const std::vector<SparseInequality> inequalities = inequalitiesOf(polyhedron);
  const Reach written = writtenReach(polyhedron);
  Reach reach = written.array().isFinite().select(written, kNotANumber);
  propagate(inequalities, written, reach);
  if (!limitTogether(oracle, reach)) {
    findUnboundedDirections(polyhedron, oracle.units(), reach, monitor);
    limitTogether(oracle, reach);
  }
  propagate(inequalities, written, reach);
  return {reach};
}

std::vector<Inequality> forcedInequalities(const Polyhedron& polyhedron) {
  const std::vector<SparseInequality> inequalities = inequalitiesOf(polyhedron);
  Reach reach = writtenReach(polyhedron);
  std::vector<bool> isSettled(inequalities.size(), false);
  std::vector<Inequality> forced;
  for (bool goesOn = true; std::exchange(goesOn, false);) {
    for (std::size_t k = 0; k < inequalities.size(); ++k) {
      if (isSettled[k]) continue;
      // Only an exact zero counts. Whatever rounding hides is left to the linear programmes.
      const GreatestSlack slack = greatestSlackOf(inequalities[k], reach);
      if (slack.endless > 0 || slack.slack != 0 || hasLostTerm(inequalities[k], reach, slack)) continue;

      goesOn = isSettled[k] = true;
      const Inequality row = inequalities[k].inequality;
      if (polyhedron.lower[row.form] < polyhedron.upper[row.form]) forced.push_back(row);
      fixVariablesOf(inequalities[k], reach, forced);
    }
  }
  return forced;
}

}  // namespace dikin
